"""Carries out waiting commands, plans once for them all, and replies.

A comment enters the cursor as soon as its commands are carried out, with the reply that it is owed. A run that is
killed after that leaves only the planning and the reply to the next. One killed just before has made changes that
come to the same when made again.
"""

import json
from collections.abc import Iterator
from dataclasses import replace
from datetime import datetime
from functools import reduce

from connectors.errors import NotFound, Refused
from connectors.protocol import Comment
from sprintbot.base.errors import BadInput, RunFailed
from sprintbot.base.redaction import redacted
from sprintbot.base.words import count, listing, sentences
from sprintbot.board.request import read_request
from sprintbot.board.rhythm import Rhythm
from sprintbot.bot.answers import Answers
from sprintbot.bot.inbox import Inbox
from sprintbot.bot.interpreter import Interpreter, usage
from sprintbot.bot.outlooks import status_lines, when_lines
from sprintbot.bot.replies import ensure_reply
from sprintbot.bot.speakers import find_speakers
from sprintbot.bot.syntax import Command, commands_in
from sprintbot.bot.visit import Visit, VisitScope
from sprintbot.flows.approving import tell_approval
from sprintbot.flows.vocabulary import Vocabulary
from sprintbot.model.changes import failures
from sprintbot.model.directives import BOT_NAME, NOT_IN_PUBLIC
from sprintbot.model.disclosure import disclosed_change
from sprintbot.model.readers import Readers
from sprintbot.outlook.roadmap import TeamBoard
from sprintbot.reports.comment import word_start
from sprintbot.reports.sentences.warnings.team import INSTEAD_OF_IN_PUBLIC
from sprintbot.state.cursor import Owed
from sprintbot.state.draft import DraftRecord
from sprintbot.state.reading import Reading, observe
from sprintbot.writing.undoing import undo

_MOST_COMMANDS = 20
_MOST_WHY = 5
_ROOM = 9_000
"""Bytes for one reply, and for all those before it. The cursor must fit a property."""
_TRIES = 3
_NOT_OBEYED = (
    "Nothing was changed for {}: only the team, the token's owner and this board's planners can give commands."
    " Whoever runs the bot can add a name to the setting planners. Further commands will get no reply."
)
_NOT_IN_PUBLIC = (
    "Nothing was noted, since anyone could read what `{verb}` stores or answers here; you may want to delete your"
    f" comment. {INSTEAD_OF_IN_PUBLIC}"
)


class Conversation:
    def __init__(self, visit: Visit, inbox: Inbox, scope: VisitScope) -> None:
        self._visit, self._inbox, self._scope = visit, inbox, scope
        self._tracker = visit.board.tracker
        self._reading = self._read()

    def hold(self) -> None:
        visit = self._visit
        words = Vocabulary(self._reading, visit.board.settings, visit.now)
        speakers = find_speakers(
            words.team,
            self._reading.backlog,
            visit.board.settings,
            self._tracker.me(),
            self._inbox.waiting,
            lambda message: visit.say("unknown_planner", message, "warning"),
        )
        for comment in self._inbox.waiting:
            if sum(map(_bytes, visit.cursor.owed)) > _ROOM:
                self._answer()
            if comment.issue in self._inbox.unlisted and comment.issue not in self._reading.backlog.by_key:
                continue  # If it is this board's after all, a poll finds it once search has caught up.
            if stranger := speakers.stranger_in(comment):
                visit.say("refused", f"{stranger.name} may not give commands ({comment.issue}).", "warning")
                visit.cursor = visit.cursor.handling(comment)
                if stranger.id not in visit.cursor.told and speakers.is_owed_a_word(comment):
                    visit.cursor = visit.cursor.telling(stranger.id)
                    self._owe(_saying(_owed_to(comment), _NOT_OBEYED.format(stranger.name)))
            else:
                visit.save_cursor(visit.cursor)  # There must be a planning issue for what follows.
                owed = self._obey(comment, Interpreter(words, comment, lambda: visit.state.draft.decisions))
                visit.cursor = visit.cursor.handling(comment)
                self._owe(owed)
        self._answer()

    def _read(self) -> Reading:
        visit, settings = self._visit, self._visit.board.settings
        given = (one for comment in self._inbox.waiting for one in commands_in(comment, self._tracker.me()))
        request = read_request(settings, open_events=any(one.verb == "status" for one in given))
        backlog = self._tracker.read(replace(request, people=(*request.people, *settings.planners)))
        return observe(self._tracker, settings, backlog, visit.state.store, visit.now)

    def _owe(self, owed: Owed) -> None:
        while _bytes(owed) > _ROOM and len(owed.lines) > 2:
            owed = owed.but(lines=(*owed.lines[:-2], "…"), pinned=owed.pinned[:_MOST_COMMANDS])
        self._visit.save_cursor(self._visit.cursor.but(owed=(*self._visit.cursor.owed, owed)))

    def _obey(self, comment: Comment, interpreter: Interpreter) -> Owed:
        owed, given = _owed_to(comment), commands_in(comment, self._tracker.me())
        verbs = listing(dict.fromkeys("a mistyped command" if one.mistake else one.verb for one in given))
        self._visit.say("command", f"{comment.author and comment.author.name} on {comment.issue}: {verbs}.", "info")
        if len(given) > _MOST_COMMANDS:
            return _saying(owed, f"Nothing was changed: a comment can hold {_MOST_COMMANDS} commands at most.")
        for command in given:
            try:
                owed = self._carry_out(command, comment, interpreter, owed)
            except BadInput as error:
                owed = _saying(owed, str(error))
        return owed

    def _carry_out(self, command: Command, comment: Comment, interpreter: Interpreter, owed: Owed) -> Owed:
        visit, verb = self._visit, command.verb
        if command.mistake:
            raise BadInput(command.mistake)
        if verb == "help":
            return owed.but(help=True)
        if verb == "why":
            why = tuple(dict.fromkeys((*owed.why, *interpreter.keys(verb, command.rest))))
            if len(why) > _MOST_WHY:
                raise BadInput(f"One comment can ask `why` of {_MOST_WHY} issues at most.")
            return owed.but(why=why)
        if verb in ("when", "status"):
            return reduce(_saying, self._outlook(command, interpreter), owed)
        self._check_not_overtaken(verb, comment.created)
        if verb in ("replan", "approve", "undo") and command.rest:
            raise BadInput(f"Nothing can follow `{verb}`, so nothing was changed. {usage(verb)}")
        if verb == "replan":
            if visit.state.draft.agreed:
                visit.state.update(lambda draft: draft.but(agreed=False))
            visit.cursor = visit.cursor.but(replan="asked")
            return owed.but(plans=True)
        if verb == "approve":
            return _saying(owed, self._approve())
        if verb == "undo":
            return _saying(owed, self._undo(interpreter.readers)).but(plans=False)
        if verb in NOT_IN_PUBLIC and (self._reading.public or interpreter.readers.public):
            raise BadInput(_NOT_IN_PUBLIC.format(verb=verb))
        instruction = interpreter.interpret(command)
        decided = instruction.decided.in_private() if self._is_private(comment) else instruction.decided
        visit.state.update(lambda draft: draft.deciding(decided))
        visit.commanded = True
        visit.cursor = visit.cursor.but(replan=visit.cursor.replan or "changed")
        return _saying(owed, instruction.said).but(plans=True, pinned=(*owed.pinned, *instruction.pinned))

    def _outlook(self, command: Command, interpreter: Interpreter) -> Iterator[str]:
        visit, reading = self._visit, self._reading
        decided = visit.state.draft.decisions.rekeyed(reading.key_today) if visit.commanded else reading.decisions
        board = TeamBoard(reading.backlog, visit.board.settings, decided, reading.last_draft)
        if command.verb == "status":
            return status_lines(board, interpreter.readers, visit.now)
        keys = interpreter.keys("when", command.rest)
        if len(keys) > _MOST_WHY or not reading.backlog.by_key.keys() >= set(keys):
            raise BadInput(f"Ask `when` of at most {_MOST_WHY} issues of this board. {usage('when')}")
        return when_lines(keys, board, interpreter.readers, visit.now)

    def _is_private(self, comment: Comment) -> bool:
        """Whether some who read the plan's comment cannot read this one."""
        readers = self._reading.readers(self._visit.state.planning_issue, self._visit.board.settings)
        return comment.audience is not None or not readers.see(self._reading.key_today(comment.issue))

    def _check_not_overtaken(self, verb: str, written: datetime) -> None:
        """After downtime, a command must not be applied to a sprint that its author did not have in mind."""
        for sprint in Rhythm(self._reading.backlog, self._visit.board.settings, self._reading.draft.sprint).started:
            if sprint.start and written < sprint.start <= self._visit.now:
                raise BadInput(f"This was written before {sprint.name} began, so nothing was changed.")
        if verb in ("approve", "undo") and self._inbox.drafted and written < self._inbox.drafted:
            raise BadInput(f"This `{verb}` was written before the present draft, so nothing was changed.")

    def _approve(self) -> str:
        visit = self._visit
        if visit.cursor.replan and (trouble := self._plan()):
            raise BadInput(f"{trouble} So it was not approved.")
        if not visit.state.draft.is_drafted:
            raise BadInput(f"There is no draft to approve. For one, say `{BOT_NAME} replan`.")
        visit.state.update(DraftRecord.approved)
        name = visit.state.draft.name
        self._tell_approval()
        visit.say("approved", f"The draft for {name} is frozen.", "info")
        start = word_start(self._reading.backlog.board.traits)
        return f"{name} is approved, and stays as it is unless someone says `{BOT_NAME} replan`. {start}"

    def _tell_approval(self) -> None:
        """The approval stands even where the comment cannot say so."""
        visit = self._visit
        try:
            errors = [one.error for one in failures(tell_approval(visit.board, now=visit.now, proposer=visit.proposer))]
        except (BadInput, RunFailed) as error:
            errors = [str(error)]
        if errors:
            visit.failures.append(f"The comment could not be marked as approved. {errors[0]}")

    def _undo(self, readers: Readers) -> str:
        visit = self._visit
        again = visit.state.draft.phase == "undone"
        undone = undo(self._tracker, visit.board.settings, now=visit.now)
        visit.load()
        visit.cursor, visit.outcome = visit.cursor.but(replan=None), None
        if visit.undrafted:
            return " ".join(["There is no draft to take back.", *(kept.reason for kept in undone.left_alone)])
        if again and not undone.changes:
            return f"The draft for {undone.sprint} was taken back already. For a new one, say `{BOT_NAME} replan`."
        said = f"The draft for {undone.sprint} was taken back."
        if undone.failed:
            said = f"{count(len(undone.failed), 'change')} could not be taken back."
            said = sentences(said, disclosed_change(undone.failed[0], readers).error)
            visit.say("failed", undone.failed[0].error or "", "error")
            visit.failures.append(said)
            return f"{said} Then say `{BOT_NAME} undo` again."
        visit.say("undone", said, "info")
        said = sentences(said, *(disclosed_change(change, readers).note for change in undone.changes))
        kept = [one.key or "the sprint itself" for one in undone.left_alone]
        left = f"Left as people had it: {listing(dict.fromkeys(kept), 6)}." if kept else None
        staying = f"What was decided counts for the next draft, until `{BOT_NAME} reset all`."
        return sentences(said, left, staying if undone.still_decided else None)

    def _plan(self) -> str | None:
        """Says what went wrong where people should hear of it. After an outage, the next visit goes on from here."""
        visit, trouble = self._visit, None
        try:
            visit.tend(
                self._scope if visit.outcome is None else VisitScope(draft=False, refresh=False), visit.cursor.replan
            )
        except (BadInput, RunFailed) as error:
            trouble = f"The draft could not be planned: {error}"
            visit.failures.append(trouble)
            visit.cursor = visit.cursor.but(fingerprint=None)
        visit.cursor = visit.cursor.but(replan=None)
        return trouble

    def _answer(self) -> None:
        visit = self._visit
        trouble = self._plan()
        answers, unpaid = Answers(visit, self._reading, trouble), []
        for owed in visit.cursor.owed:
            try:
                visit.cursor = visit.cursor.handling(ensure_reply(self._tracker, owed, answers.body(owed)))
            except NotFound:
                visit.say("unanswered", f"{owed.issue} is gone, so its command got no reply.", "warning")
            except Refused as error:
                visit.failures.append(f"A command on {owed.issue} could not be answered. {error}")
                unpaid += [owed.but(refusals=owed.refusals + 1)] if owed.refusals + 1 < _TRIES else []
        visit.cursor = visit.cursor.but(owed=tuple(unpaid))


def _owed_to(comment: Comment) -> Owed:
    return Owed(comment=comment.id, issue=comment.issue, audience=comment.audience)


def _saying(owed: Owed, line: str) -> Owed:
    return owed.but(lines=(*owed.lines, redacted(line)[:500]))


def _bytes(owed: Owed) -> int:
    return len(json.dumps(owed.model_dump(exclude_defaults=True)))
