"""The answers to `when` and `status`. They change nothing, so they are given as the commands are read."""

from collections.abc import Iterator, Sequence
from datetime import datetime

from sprintbot.base.errors import BadInput
from sprintbot.base.words import sentences
from sprintbot.model.directives import BOT_NAME
from sprintbot.model.disclosure import disclosed, disclosed_milestone, disclosed_status
from sprintbot.model.explanation import Explanation, NoCandidate, Undisclosed
from sprintbot.model.readers import Readers
from sprintbot.outlook.roadmap import TeamBoard
from sprintbot.outlook.status import sprint_status
from sprintbot.outlook.when import when
from sprintbot.planning.choosing.searcher import Searcher
from sprintbot.reports.sentences import word_decision, word_explanation, word_option
from sprintbot.reports.sentences.roadmap import word_when
from sprintbot.reports.sentences.status import word_outcome, word_progress_so_far, word_promises, word_stuck

_MOST_TOLD = 5


def when_lines(keys: Sequence[str], board: TeamBoard, readers: Readers, now: datetime) -> Iterator[str]:
    _check_not_public(readers, "roadmap")
    found = when(keys, board, now=now, searcher=Searcher())
    for key in keys:
        if not readers.see(key) or (key in found and not readers.see(found[key].key)):
            yield word_explanation(Explanation(key, Undisclosed(readers.issues[key].takes_comments)))
        elif key in found:
            lead = f"{key} goes with its story." if found[key].key != key else None
            yield sentences(lead, word_when(disclosed_milestone(found[key], readers)))
        else:
            issue = board.backlog.by_key[key]
            fate = NoCandidate("done" if issue.done else "subtask" if issue.level == "subtask" else "planning_issue")
            yield word_explanation(Explanation(key, fate))


def status_lines(board: TeamBoard, readers: Readers, now: datetime) -> Iterator[str]:
    _check_not_public(readers, "status")
    state = board.backlog, board.settings, board.decisions, board.last_draft
    status = disclosed_status(sprint_status(*state, now=now, searcher=Searcher()), readers)
    yield sentences(f"{status.plan.sprint.name}.", word_progress_so_far(status), word_outcome(status))
    yield from (line for line, _ in word_promises(status))
    yield from map(word_stuck, status.stuck[:_MOST_TOLD])
    decisions = disclosed(status.plan, readers).decisions
    for decision in decisions[:_MOST_TOLD]:
        yield sentences(word_decision(decision), " Or: ".join(map(word_option, decision.options)))
    if max(len(status.stuck), len(decisions)) > _MOST_TOLD:
        yield f"There is more; `{BOT_NAME} status` at a terminal lists it all."


def _check_not_public(readers: Readers, command: str) -> None:
    if readers.public:
        raise BadInput(f"Anyone can read this, so it shows no forecast. Run `{BOT_NAME} {command}` at a terminal.")
