"""A visit with all that can go wrong: it is put off while a failure pauses, and its own failure goes on record."""

from collections.abc import Callable
from dataclasses import dataclass, field, replace
from datetime import UTC, datetime
from typing import Any

from sprintbot.advice.proposing import Proposer
from sprintbot.base.errors import Exit
from sprintbot.base.words import day, sentences
from sprintbot.bot.events import Event, LogLevel, VisitReport
from sprintbot.bot.memory import Memory
from sprintbot.bot.notices import Notify
from sprintbot.bot.recording import Recorder
from sprintbot.bot.routine import make_visit, standing
from sprintbot.bot.setbacks import Setback, raised
from sprintbot.bot.stopping import Stopped
from sprintbot.bot.visit import Visit, VisitScope
from sprintbot.flows.opening import OpenBoard
from sprintbot.settings.model import BoardSettings
from sprintbot.state.failure import Failure

_STOPPED = "Stopped before it was done; the next run goes on from here."


@dataclass(frozen=True)
class VisitResult:
    report: VisitReport
    failure: Failure | None = None
    """The one that stands after the visit."""
    recorder: Recorder | None = None
    """Only where the visit met that failure, rather than waited it out."""
    recorded: bool = True
    """The next process will know how things stand."""
    ended: Failure | None = None


@dataclass
class VisitAttempt:
    entry: BoardSettings
    now: datetime
    setup: str
    memory: Memory
    open_board: Callable[[BoardSettings], OpenBoard]
    proposer: Proposer
    log: Callable[[str, str, LogLevel, str | None], Event]
    notify: Notify
    _visit: Visit | None = None
    _events: list[Event] = field(default_factory=list)
    _facts: dict[str, Any] = field(default_factory=dict)

    def look(self) -> VisitReport:
        """Writes nothing, anywhere."""
        try:
            setback = self._try(None, None)
        except Stopped:
            return self._report(error=_STOPPED, code=Exit.FAILED)
        if setback:
            return self._report(error=self._say_failed(setback.logged), code=_code(setback.bad_input))
        return self._report()

    def make(self, scope: VisitScope) -> VisitResult:
        known = self.memory.recall(self._board)
        self._facts |= {"name": known.name, "url": known.url}
        earlier = known.failure
        if earlier and earlier.step == "visit" and not scope.urgent and earlier.next_try(self.now, self.setup):
            return self._waiting(earlier)
        try:
            setback = self._try(scope if self.entry.write != "none" else None, earlier)
        except Stopped:
            return VisitResult(self._report(error=_STOPPED, code=Exit.FAILED), earlier)
        # A notice can then name the board even when the tracker does not.
        self.memory.keep(self._board, known.but(name=self._facts["name"], url=self._facts["url"]))
        return self._with_commands(self._settled(setback, self._visit.failure if self._visit else earlier), setback)

    @property
    def _board(self) -> str:
        return self.entry.board or ""

    def _try(self, scope: VisitScope | None, remembered: Failure | None) -> Setback | None:
        """Without a scope, it only finds out how things stand."""
        try:
            board = self.open_board(self.entry)
            found = board.tracker.board()
            self._facts |= {"id": found.id, "name": found.name, "url": found.url, "projects": found.projects}
            self._visit = visit = Visit(board, self.now, self.proposer, self._say, remembered, self.setup)
            if scope:
                make_visit(visit, scope)
            self._facts |= {"planning_issue": visit.state.planning_issue, **standing(visit)}
        except Exception as error:
            return raised(error)
        if visit.outcome and visit.outcome.written and visit.outcome.proposal.status == "incomplete":
            self._facts["code"] = Exit.PROBLEM
        return visit.setback

    def _settled(self, setback: Setback | None, earlier: Failure | None) -> VisitResult:
        state = self._visit.state if self._visit and self.entry.write != "none" else None
        recorder = Recorder(self.memory, self._board, state)
        if setback:
            failure = setback.as_failure(self.now, self.setup).following(earlier)
            report = self._failing(failure, self._say_failed(setback.logged))
            return VisitResult(report, failure, recorder, recorder.note(failure))
        if earlier and self._visit and self._visit.paused:
            return self._waiting(earlier)
        if earlier and recorder.clear():
            self._say("recovered", "The board is served again.", "info")
            return VisitResult(self._report(), ended=earlier)
        return VisitResult(self._report())

    def _with_commands(self, result: VisitResult, setback: Setback | None) -> VisitResult:
        """A command that failed is a failure of this run alone, told when the command is heard."""
        visit = self._visit
        failures = [setback.message] if setback else []
        for failure in visit.failures if visit else ():
            # The reply to a command repeats why the draft failed.
            if not any(earlier in failure for earlier in failures):
                failures.append(failure)
        others = failures[1:] if setback else failures
        if not visit or not others:
            return result
        text = self._say_failed(" ".join(others))
        report = result.report.but(
            error=sentences(result.report.error, text), code=Exit.FAILED, events=tuple(self._events)
        )
        if visit.heard:
            self.notify(f"{report.title}: a command failed. {text}", report.url)
        return replace(result, report=report)

    def _waiting(self, failure: Failure) -> VisitResult:
        next_try = (failure.next_try(self.now, self.setup) or self.now).astimezone(UTC)
        error = f"{failure.message} The next try is on {day(next_try)} at {next_try:%H:%M} UTC."
        return VisitResult(self._failing(failure, error), failure)

    def _failing(self, failure: Failure, error: str) -> VisitReport:
        next_try = failure.next_try(self.now, self.setup)
        return self._report(error=error, code=_code(failure.bad_input), failing_since=failure.since, next_try=next_try)

    def _report(self, **facts: Any) -> VisitReport:
        return VisitReport(board=self._board, write=self.entry.write, events=tuple(self._events), **self._facts | facts)

    def _say(self, name: str, message: str, level: LogLevel) -> None:
        self._events.append(self.log(name, message, level, self.entry.board))
        if name == "drafted":
            self.notify(f"{self._facts['name']}: the draft is ready. {self._events[-1].message}", self._facts["url"])

    def _say_failed(self, message: str) -> str:
        """Returns it as it was logged, without secrets."""
        self._say("failed", message, "error")
        return self._events[-1].message


def _code(bad_input: bool) -> Exit:
    return Exit.BAD_INPUT if bad_input else Exit.FAILED
