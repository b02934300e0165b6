"""Prints a sprint's status or a roadmap, and writes its page."""

from pathlib import Path

from sprintbot.cli.console import show, show_json, write_file
from sprintbot.model.roadmap import Roadmap
from sprintbot.model.status import SprintStatus
from sprintbot.reports.outlook_documents import roadmap_document, status_document
from sprintbot.reports.roadmap import RoadmapView
from sprintbot.reports.status import StatusView


def show_status(status: SprintStatus, html: Path | None, *, as_json: bool, everything: bool) -> None:
    if html:
        from sprintbot.reports.page import status_page

        write_file(html, status_page(status))
    if as_json:
        show_json(status_document(status))
    else:
        show(StatusView(status, everything))


def show_roadmap(roadmap: Roadmap, html: Path | None, *, as_json: bool, everything: bool) -> None:
    if html:
        from sprintbot.reports.page import roadmap_page

        write_file(html, roadmap_page(roadmap))
    if as_json:
        show_json(roadmap_document(roadmap))
    else:
        show(RoadmapView(roadmap, everything))
