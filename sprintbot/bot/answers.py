"""The parts of a reply that can be written only once the draft has been planned again."""

from collections.abc import Iterator
from dataclasses import replace

from connectors.document import Document
from sprintbot.advice.why import explain
from sprintbot.base.errors import BadInput
from sprintbot.base.words import day
from sprintbot.bot.outlooks import when_lines
from sprintbot.bot.replies import reply_body
from sprintbot.bot.visit import Visit
from sprintbot.model.decisions import Decisions
from sprintbot.model.directives import BOT_NAME
from sprintbot.model.disclosure import disclosed, disclosed_explanation
from sprintbot.model.explanation import NoCandidate, Undisclosed
from sprintbot.model.proposal import Proposal
from sprintbot.model.readers import Readers
from sprintbot.outlook.roadmap import TeamBoard
from sprintbot.reports.public import public_fate, public_summary
from sprintbot.reports.sentences import word_explanation
from sprintbot.reports.summary import aftermath, setbacks, summary
from sprintbot.state.cursor import Owed
from sprintbot.state.reading import Reading

_LEFT_ALONE = {"approved": "is approved", "undone": "was taken back", "deleted": "was deleted"}


class Answers:
    def __init__(self, visit: Visit, reading: Reading, trouble: str | None) -> None:
        """`reading` is from before the commands. `trouble` is why the draft could not be planned."""
        self._visit, self._trouble, self._record = visit, trouble, visit.state.draft
        current = visit.outcome and visit.outcome.written and not (trouble or visit.commanded)
        self._outcome = visit.outcome if current else None
        self._reading = self._outcome.reading if self._outcome else _with_commands(reading, visit)
        self._plan = self._outcome.proposal if self._outcome else None

    def body(self, owed: Owed) -> Document:
        readers = self._reading.readers(self._reading.key_today(owed.issue), self._visit.board.settings)
        lines = [*owed.lines, *(self._draft(owed, readers) if owed.plans else ())]
        lines += [self._why(key, readers) for key in owed.why]
        return reply_body(lines, self._reading.backlog.by_key, with_help=owed.help)

    def _draft(self, owed: Owed, readers: Readers) -> Iterator[str]:
        visit = self._visit
        if self._trouble:
            yield "The draft could not be planned; the log of the run says why." if readers.public else self._trouble
        elif visit.undrafted:
            yield f"That will count when {visit.due.sprint.name} is drafted, on {day(visit.due.at)}."
        elif self._outcome:
            plan = disclosed(self._outcome.proposal, readers)
            wanted = tuple(map(self._reading.key_today, owed.pinned))
            if readers.public:
                yield from (public_summary(plan), *(public_fate(plan, key) for key in wanted))
                return
            # The commands were planned together, so what changed is told once, to the last of them.
            last = owed == next(one for one in reversed(visit.cursor.owed) if one.plans)
            yield summary(plan, self._reading.stories_among(self._reading.draft.plan) if last else ())
            yield from setbacks(plan, wanted)
            yield from aftermath(plan, wanted) if last else ()
            if visit.board.settings.write == "comment":
                yield "The plan is only in the comment; no issue was moved or assigned."
        elif self._record.phase in _LEFT_ALONE:
            state = f"The draft for {visit.state.draft.name} {_LEFT_ALONE[self._record.phase]}"
            yield f"{state}, so nothing moves until someone says `{BOT_NAME} replan`."
        else:
            yield f"The draft for {visit.state.draft.name} is up to date."

    def _why(self, key: str, readers: Readers) -> str:
        today = self._reading.key_today
        if readers.public:
            return public_fate(disclosed(self._planned(self._reading.decisions), readers), today(key))
        try:
            answer = explain(today(key), self._reading.backlog, self._reading.decisions, self._planned)
        except BadInput as error:
            return str(error)
        if answer.fate == NoCandidate("epic"):
            visit, reading = self._visit, self._reading
            board = TeamBoard(reading.backlog, visit.board.settings, reading.decisions, reading.last_draft)
            return next(when_lines([answer.key], board, readers, visit.now))
        planned = answer.key in map(today, self._visit.state.draft.plan)
        as_drafted = self._record.is_drafted and planned == answer.selected
        shown = disclosed_explanation(answer, readers, self._planned(self._reading.decisions))
        said = word_explanation(shown)
        return said if as_drafted or isinstance(shown.fate, NoCandidate | Undisclosed) else f"If planned now: {said}"

    def _planned(self, decisions: Decisions) -> Proposal:
        """The plan under the present decisions is made once, for every `why`."""
        visit, reading = self._visit, self._reading
        if decisions == reading.decisions and self._plan:
            return self._plan
        board = reading.backlog, visit.board.settings, decisions, reading.last_draft
        proposal = visit.proposer(*board, now=visit.now, advised=False)
        if decisions == reading.decisions:
            self._plan = proposal
        return proposal


def _with_commands(reading: Reading, visit: Visit) -> Reading:
    if not visit.commanded:
        return reading
    decisions = visit.state.draft.decisions.rekeyed(reading.key_today)
    return replace(reading, draft=reading.draft.but(decisions=decisions), store=visit.state.store)
