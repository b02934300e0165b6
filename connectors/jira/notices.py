"""What a reading of a board assumed or passed over."""

from collections import defaultdict
from collections.abc import Iterator, Mapping, Sequence

from connectors.backlog import Issue, Notice
from connectors.jira.issue_reader import IssueReader, status_of
from connectors.jira.json_types import JiraJson
from connectors.jira.statuses import JiraStatus, StatusMeanings
from connectors.safe_text import brief
from connectors.vocabulary.status_setting import READINGS, StatusSetting, statuses_line

_CATEGORY_NAMES = {"todo": "To Do", "started": "In Progress", "done": "Done"}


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
    held = {issue.key: status_of(raws[issue.key]) for issue in issues if issue.level != "epic"}
    doubts = {status: doubt for status in dict.fromkeys(held.values()) if (doubt := _doubt(reader.meanings, status))}
    if doubts:
        message = " ".join(dict.fromkeys(sentence for sentence, _ in doubts.values()))
        line = statuses_line({**stated, **{status.name: likely for status, (_, likely) in doubts.items()}})
        yield Notice("doubtful_status", message, tuple(key for key in held if held[key] in doubts), line)


def _doubt(meanings: StatusMeanings, status: JiraStatus) -> tuple[str, str] | None:
    """A sentence on it, and its likeliest meaning."""
    start = f'The status "{brief(status.name, 80)}" is in Jira\'s category {_CATEGORY_NAMES[status.category]}'
    if meanings.contradicts_last_column(status):
        return f"{start}, but in the board's last column, so it was read as done.", status.category
    if meanings.contradicts_category(status):
        reading: StatusSetting = "given_up" if meanings.is_given_up(status, "") else meanings.progress(status)
        return f"{start}, which its name contradicts; it was read as {READINGS[reading]}.", reading
    return None


def assumptions(reader: IssueReader, issues: Sequence[Issue], priorities: Sequence[str]) -> Iterator[Notice]:
    if reader.estimate.guessed and any(issue.size for issue in issues):
        yield Notice("estimate_field", f'The board names no estimate field; used "{reader.estimate.name}".')
    if not priorities and any(issue.priority and not issue.done for issue in issues):
        yield Notice("no_priorities", "Jira did not list its priorities, so their order is not known.")
