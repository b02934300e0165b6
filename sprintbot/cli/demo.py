"""`sprintbot demo`"""

from pathlib import Path
from typing import Annotated

from rich.text import Text
from typer import Option

from sprintbot.base.errors import BadInput
from sprintbot.cli import options
from sprintbot.cli.console import check_writable, progress, show


def demo(
    confidence: options.ConfidenceOption = None,
    html: options.HtmlOption = None,
    as_json: options.JsonOption = False,
    everything: options.EverythingOption = False,
    review: Annotated[
        bool, Option("--review", help="Open the plan as a page that you can change.", rich_help_panel=options.PAGE)
    ] = False,
    status: Annotated[
        bool, Option("--status", help="Show how its running sprint stands.", rich_help_panel=options.OUTPUT)
    ] = False,
    roadmap: Annotated[
        bool, Option("--roadmap", help="Show when its epics will be done.", rich_help_panel=options.OUTPUT)
    ] = False,
    port: options.PortOption = 0,
    no_browser: options.NoBrowserOption = False,
) -> None:
    """Plan a sprint for a sample board, offline.

    \b
    sprintbot demo
    sprintbot demo --review
    sprintbot demo --html plan.html
    sprintbot demo --status
    sprintbot demo --roadmap --html roadmap.html
    """
    from sprintbot.advice.proposing import make_proposal
    from sprintbot.cli.outcome import show_plan
    from sprintbot.cli.plan_files import PlanFiles
    from sprintbot.flows import sample
    from sprintbot.settings.load import with_flags

    settings = with_flags(sample.SETTINGS, {"confidence": confidence})
    if review + status + roadmap > 1 or (confidence and (status or roadmap)):
        raise BadInput("--status and --roadmap each show a thing of their own. Give one of them alone.")
    if review:
        from sprintbot.cli.hosting import host_meeting
        from sprintbot.flows.opening import OpenBoard
        from sprintbot.meeting.sitting import Venue

        if html or as_json:
            raise BadInput("--review prints no plan and writes no file. Leave it out, or leave out --html and --json.")
        venue = Venue(lambda: OpenBoard(sample.SampleBoard(), settings), lambda: sample.NOW)
        host_meeting(venue, port, browser=not no_browser, keeps_notes=False)
        return
    if port or no_browser:
        raise BadInput("--port and --no-browser are for the live page. Add --review.")
    check_writable(html)
    if status or roadmap:
        (_status if status else _roadmap)(html, as_json, everything)
        return
    with progress() as step:
        proposal = make_proposal(sample.sample_backlog(), settings, now=sample.NOW, progress=step)
    PlanFiles(html).write(proposal)
    show_plan(proposal, as_json=as_json, everything=everything)
    if not as_json:
        show(Text("\nSee more: sprintbot demo --review, --status or --roadmap", "dim"))


def _status(html: Path | None, as_json: bool, everything: bool) -> None:
    from sprintbot.cli.outlooks import show_status
    from sprintbot.flows.sample import SETTINGS
    from sprintbot.flows.sample_outlook import MID_SPRINT, mid_sprint_backlog
    from sprintbot.model.decisions import NO_DECISIONS
    from sprintbot.model.last_draft import NO_DRAFT
    from sprintbot.outlook.status import sprint_status
    from sprintbot.planning.choosing.searcher import Searcher

    found = sprint_status(mid_sprint_backlog(), SETTINGS, NO_DECISIONS, NO_DRAFT, now=MID_SPRINT, searcher=Searcher())
    show_status(found, html, as_json=as_json, everything=everything)


def _roadmap(html: Path | None, as_json: bool, everything: bool) -> None:
    from sprintbot.cli.outlooks import show_roadmap
    from sprintbot.flows.sample import NOW
    from sprintbot.flows.sample_outlook import two_teams
    from sprintbot.outlook.roadmap import make_roadmap
    from sprintbot.planning.choosing.searcher import Searcher

    found = make_roadmap(two_teams(), now=NOW, searcher=Searcher(), sprints=8)
    show_roadmap(found, html, as_json=as_json, everything=everything)
