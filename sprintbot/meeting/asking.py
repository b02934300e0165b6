"""Makes choices of what a form on the page sent. Mistakes raise `BadInput`."""

from collections.abc import Iterator, Sequence
from dataclasses import replace
from datetime import date
from itertools import groupby
from urllib.parse import parse_qs

from connectors.backlog import Issue
from sprintbot.base.data import without
from sprintbot.base.errors import BadInput
from sprintbot.base.names import UnclearName
from sprintbot.meeting.choices import Choices, by_aspect
from sprintbot.meeting.minutes import Minutes
from sprintbot.model.directives import Directive
from sprintbot.model.proposal import Selected
from sprintbot.model.readers import SEE_ALL
from sprintbot.settings.spans import DaySpan

ASKING = ("pin", "drop", "waive", "give", "size", "off", "goal", "capacity", "option", "forget")


class Form:
    def __init__(self, body: bytes) -> None:
        self._fields = parse_qs(body.decode(errors="replace"))

    def all(self, name: str) -> list[str]:
        return self._fields.get(name, [])

    def text(self, name: str) -> str:
        """Empty where it was not sent. Of several the last counts."""
        return "".join(self.all(name)[-1:]).strip()


def asked_for(action: str, form: Form, minutes: Minutes) -> Choices:
    """All choices as they are to be. `action` is one of `ASKING`."""
    if action == "forget":
        return without(minutes.choices, form.all("aspect"))
    try:
        return {**minutes.choices, **by_aspect(_directives(action, form, minutes))}
    except UnclearName as error:
        raise BadInput(str(error)) from None


def _directives(action: str, form: Form, minutes: Minutes) -> Iterator[Directive]:
    words = minutes.sitting.words
    match action:
        case "pin" | "drop" | "waive":
            yield Directive(action, _story(form, minutes).key)
        case "give":
            story, member = _story(form, minutes), words.member(_given(form, "member", "Name a member.")).id
            planned = next((one for one in minutes.plan.selected if one.key == story.key), None)
            # Without the pin, the issue could be the one that makes room.
            yield Directive("pin", story.key)
            keys = _handed_over(planned, form.text("from")) if planned else [story.key]
            yield from (Directive("assign", key, member) for key in keys)
        case "size":
            story = _story(form, minutes)
            yield Directive("size", story.key, amount=words.size(story, _given(form, "size", "Give a size.")))
        case "off":
            member = words.member(_given(form, "member", "Name a member.")).id
            yield from (Directive("off", member=member, days=days) for days in _days_off(form, minutes))
        case "goal":
            yield Directive("goal", words.goal(_given(form, "goal", "Name an epic or a label."), SEE_ALL))
        case "capacity":
            yield Directive("capacity", amount=words.capacity(_given(form, "capacity", "Give a capacity.")))
        case "option":
            for one in _option(form, minutes):
                yield replace(one, member=one.member and words.member(one.member).id)


def _given(form: Form, name: str, missing: str) -> str:
    if not form.text(name):
        raise BadInput(missing)
    return form.text(name)


def _story(form: Form, minutes: Minutes) -> Issue:
    key, plan = form.text("key"), minutes.plan
    if not any(one.key == key for one in (*plan.selected, *plan.left_out)):
        raise BadInput(f'"{key[:40]}" is not in the backlog on this page.')
    return minutes.sitting.reading.backlog.by_key[key]


def _handed_over(story: Selected, giver: str) -> list[str]:
    """A line of the chart is one member's part of a story. Without a giver, the whole story is meant."""
    own = [part for part in story.parts if part.assignee == (giver or story.assignee)]
    subtasks = [part.key for part in own if part.key]
    if giver and 0 < len(subtasks) == len(own) < len(story.parts):
        return subtasks
    # The sub-tasks that nobody chose a holder for follow their story.
    return [story.key, *(part.key for part in own if part.key and part.assignee_kept)]


def _days_off(form: Form, minutes: Minutes) -> list[tuple[str, ...]]:
    """Each is one span, or no span for the whole sprint."""
    sitting, ticked = minutes.sitting, set(form.all("day"))
    spans = list(_spans(minutes.plan.sprint.days, ticked))
    if said := form.text("when"):
        if not (more := sitting.words.days(said, sitting.now)):
            return [()]
        spans += more
    if not spans:
        raise BadInput("Tick the days that are off, or write them in words.")
    return [(span,) for span in spans]


def _spans(days: Sequence[date], ticked: set[str]) -> Iterator[str]:
    for is_off, run in groupby(days, key=lambda one: str(one) in ticked):
        if is_off:
            first, *others = run
            yield DaySpan(first, max(others, default=first)).written()


def _option(form: Form, minutes: Minutes) -> tuple[Directive, ...]:
    for number, decision in enumerate(minutes.plan.decisions):
        for place, option in enumerate(decision.options):
            if form.text("option") == f"{number}.{place}":
                return option.directives
    raise BadInput("That option is not on offer. Choose one of those on this page.")
