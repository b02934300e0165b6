"""What a reading of a board assumed or passed over."""

import difflib
from collections import defaultdict
from collections.abc import Iterable, Iterator, Mapping, Sequence

from connectors.backlog import Issue, Notice
from connectors.jira.issue_reader import IssueReader, status_of
from connectors.jira.json_types import JiraJson
from connectors.jira.statuses import Status, name_key
from connectors.safe_text import brief
from connectors.vocabulary.status_names import statuses_line

_CATEGORY_NAMES = {"todo": "To Do", "started": "In Progress", "done": "Done"}
_READINGS = {"todo": "not started", "started": "started", "done": "done", "given_up": "given up"}


def suspect_links(reader: IssueReader, issues: Sequence[Issue], raws: Mapping[str, JiraJson]) -> Iterator[Notice]:
    suspects: dict[str, dict[str, None]] = defaultdict(dict)
    for issue in issues:
        for meaning, link in reader.links(raws[issue.key]):
            if meaning == "suspect" and not issue.done:
                suspects[brief(link["type"].get("name"), 80)][issue.key] = None
    for name, keys in suspects.items():
        message = (
            f'Links of the type "{name}" look like dependencies, but were not used. '
            "If they order work, name the type in blocks_links or depends_links."
        )
        yield Notice("suspect_link", message, tuple(keys))


def doubtful_statuses(
    reader: IssueReader, issues: Sequence[Issue], raws: Mapping[str, JiraJson], stated: Mapping[str, str]
) -> Iterator[Notice]:
    """One notice for all, whose line keeps what is `stated`: a setting can be given only once."""
    meanings = reader.meanings
    held = {issue.key: status_of(raws[issue.key]) for issue in issues if issue.level != "epic"}
    doubts = {key: status for key, status in held.items() if meanings.is_doubtful(status)}
    readings = {one: "given_up" if meanings.is_given_up(one, "") else meanings.progress(one) for one in doubts.values()}
    sentences = dict.fromkeys(
        f'The status "{brief(status.name, 80)}" is in Jira\'s category {_CATEGORY_NAMES[status.category]}, '
        f"which its name contradicts; it was read as {_READINGS[reading]}."
        for status, reading in readings.items()
    )
    if doubts:
        line = statuses_line({**stated, **{status.name: reading for status, reading in readings.items()}})
        yield Notice("doubtful_status", " ".join(sentences), tuple(doubts), line)


def unmatched_statuses(stated: Iterable[str], statuses: Iterable[Status]) -> Iterator[Notice]:
    names = {name_key(status.name): status.name for status in statuses}
    for name in stated:
        if name_key(name) not in names:
            near = difflib.get_close_matches(name_key(name), names, n=1)
            hint = f'Did you mean "{brief(names[near[0]], 80)}"?' if near else "Write it as Jira shows it."
            message = f'The setting statuses names "{brief(name, 80)}", which is no status in Jira. {hint}'
            yield Notice("unmatched_setting", message)


def assumptions(reader: IssueReader, issues: Sequence[Issue], priorities: Sequence[str]) -> Iterator[Notice]:
    if reader.estimate.guessed and any(issue.size for issue in issues):
        yield Notice("estimate_field", f'The board names no estimate field; used "{reader.estimate.name}".')
    if not priorities and any(issue.priority and not issue.done for issue in issues):
        yield Notice("no_priorities", "Jira did not list its priorities, so their order is not known.")
