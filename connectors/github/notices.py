"""What a reading of a project assumed or passed over."""

import json
from collections.abc import Iterator, Sequence

from connectors.backlog import Issue, Notice
from connectors.errors import ConnectorError
from connectors.github.board import MOST_ARCHIVED, GitHubBoard
from connectors.github.estimates import GitHubEstimates
from connectors.github.item_reader import ProjectItemReader
from connectors.protocol import ReadRequest
from connectors.safe_text import brief
from connectors.vocabulary.phrasing import count, quoted
from connectors.vocabulary.shirt_sizes import shirt_scale
from connectors.vocabulary.status_setting import READINGS, statuses_line, unmatched_statuses

NO_TIMELINES = "no_changelog"
NO_ITERATION_FIELD = "The project has no iteration field, so it has no sprints."
ADD_ITERATION_FIELD = "Add a field of the type Iteration in the project's settings."


def of_reading(
    board: GitHubBoard, reader: ProjectItemReader, issues: Sequence[Issue], request: ReadRequest
) -> list[Notice]:
    return [
        *_iterations(board),
        *_passed_over(board),
        *_estimates(reader.estimates, request),
        *_statuses(reader, issues, request),
        *unmatched_statuses(request.statuses, reader.statuses, "GitHub"),
    ]


def no_timelines(error: ConnectorError) -> Notice:
    cause = str(error).partition(". ")[0]
    return Notice(NO_TIMELINES, f"{cause}. Today's assignees are taken to have done the finished work.")


def _iterations(board: GitHubBoard) -> Iterator[Notice]:
    chosen = board.project.iteration_field
    if chosen is None:
        yield Notice("no_iteration_field", f"{NO_ITERATION_FIELD} {ADD_ITERATION_FIELD}")
    elif len(board.project.of_type("ITERATION")) > 1 and chosen.name.casefold() != "sprint":
        message = f"Of the project's iteration fields, {quoted([chosen.name])} is taken for the sprints."
        yield Notice("iteration_field", f"{message} To use another, rename that one to Sprint.")


def _passed_over(board: GitHubBoard) -> Iterator[Notice]:
    listed = [item for item in board.items if not item.archived]
    if hidden := sum(item.kind == "hidden" for item in listed):
        message = f"Left out {count(hidden, 'item')} that this account cannot see."
        yield Notice("hidden_items", f"{message} Give the token access to all of the project's repositories.")
    if pulls := sum(item.kind == "pull request" and not item.closed for item in listed):
        yield Notice(
            "pull_requests", f"Left out {count(pulls, 'open pull request')}; only issues and drafts are planned."
        )
    if board.archive_cut_short:
        message = f"Read only {MOST_ARCHIVED:,} of the archived items, so past sprints may seem to have delivered less."
        yield Notice("long_archive", f"{message} Delete the oldest from the project's archive, or set capacity.")
    if "dependencies" in board.api.lacks:
        yield Notice("no_dependencies", "This GitHub does not tell what blocks an issue. Drop what has to wait.")


def _estimates(estimates: GitHubEstimates, request: ReadRequest) -> Iterator[Notice]:
    rivals = quoted(one.name for one in estimates.rivals)
    if estimates.field is None:
        if rivals:
            yield Notice("other_estimates", f"If {rivals} holds estimates, name it in the setting `estimate_field`.")
        return
    name = quoted([estimates.field.name])
    if rivals or estimates.guessed:
        message = f"Took the estimates from {name}" + (f", and not from {rivals}." if rivals else ", by its values.")
        line = f"estimate_field = {json.dumps(estimates.field.name, ensure_ascii=False)}"
        yield Notice("estimate_field", message, settled_by=line)
    shirts = shirt_scale(estimates.field.options.values())
    if shirts and not request.estimate_field:
        yield Notice("estimate_scale", f"Counted the sizes in {name} as {estimates.unit}: {shirts}.")


def _statuses(reader: ProjectItemReader, issues: Sequence[Issue], request: ReadRequest) -> Iterator[Notice]:
    """One notice for all, whose line keeps what is stated: a setting can be given only once."""
    unclosed = [one for one in issues if one.level != "epic" and not one.resolution and one.status in reader.statuses]
    doubtful = [issue for issue in unclosed if reader.meanings.is_doubtful(issue.status)]
    if readings := {issue.status: reader.meanings.meaning(issue.status) for issue in doubtful}:
        sentences = (
            f'Going by its place among the others, the status "{brief(name, 80)}" was read as {READINGS[meaning]}.'
            for name, meaning in readings.items()
        )
        line = statuses_line({**request.statuses, **readings})
        yield Notice("doubtful_status", " ".join(sentences), tuple(issue.key for issue in doubtful), line)
