"""What has just happened in a meeting."""

from collections.abc import Sequence
from typing import assert_never, get_args

from sprintbot.base.words import count, listing, sentences
from sprintbot.model.changes import Change, Undone, failures
from sprintbot.model.directives import Directive, Verb
from sprintbot.model.meeting import CaughtUp, News, StepKind, Stepped, Wrote
from sprintbot.model.what_if import WhatIf
from sprintbot.reports import verdict
from sprintbot.reports.changes import word_left_alone
from sprintbot.reports.sentences.directives import word_directives
from sprintbot.reports.sentences.forecast import odds

_OPENINGS: dict[StepKind, str] = {
    "decided": "",
    "back": "Stepped back.",
    "forward": "Stepped forward.",
    "afresh": "Planned afresh.",
    "resumed": "Took up the earlier meeting.",
}
_MOST_SAID = 4


def word_news(news: News, source: str) -> str:
    """`source` is what the board was read from: the tracker's name, or "the board"."""
    match news:
        case Stepped(kind, decided, forgotten):
            gone = f"No longer: {word_few(forgotten)}" if forgotten else None
            return sentences(_OPENINGS[kind], word_few(decided), gone) or "That was decided already."
        case CaughtUp(stopped_a_write=True):
            return f"Nothing was written, since {source} has changed. Look at the plan again, and then write it."
        case CaughtUp():
            return f"Read {source} again."
        case Wrote(changes):
            if failures(changes):
                return f"Only partly written to {source}: {_tally(changes)} Mend the cause, and write again."
            return f"Written to {source}: {_tally(changes)}" if changes else f"{source} holds this plan."
        case Undone(changes=changes):
            if failures(changes):
                return f"Only partly taken back in {source}: {_tally(changes)} Mend the cause, and undo again."
            done = f"Taken back in {source}: {_tally(changes)}" if changes else "There was nothing to take back."
            return f"{done} The plan is still on this page."
    assert_never(news)


def news_details(news: News) -> list[str]:
    match news:
        case CaughtUp(differences, overruled):
            return [*differences, *(f"People's edit overrules this: {said}" for said in word_directives(overruled))]
        case Wrote(changes):
            return _shortfalls(changes)
        case Undone(changes=changes):
            return [*_shortfalls(changes), *word_left_alone(news)]
    return []


def word_effect(effect: WhatIf) -> str:
    """What it does to the figures and the decisions."""
    before, after = effect.before, effect.after
    work = f"Now {verdict.work(after)}." if verdict.work(after) != verdict.work(before) else None
    forecasts = (plan.forecast for plan in (before, after) if plan.forecast and plan.selected)
    chances = [odds(forecast.chance_all, forecast.rough) for forecast in forecasts]
    chance = f"Chance to finish all: {' → '.join(chances)}." if len(set(chances)) == 2 else None
    still_open = {key for one in after.decisions for key in one.keys}
    settled = listing(key for key in effect.settled if key not in still_open)
    return sentences(work, chance, settled and f"That settles the decision on {settled}.")


def word_by_verb(directives: Sequence[Directive]) -> list[str]:
    return list(word_directives(sorted(directives, key=lambda one: get_args(Verb).index(one.verb))))


def word_few(directives: Sequence[Directive]) -> str:
    said = word_by_verb(directives)
    more = len(said) - _MOST_SAID
    return " ".join([*said[:_MOST_SAID], f"And {more} more."] if more > 1 else said)


def _tally(changes: Sequence[Change]) -> str:
    made, failed = count(sum(not one.error for one in changes), "change"), len(failures(changes))
    return f"{made}, and {failed} failed." if failed else f"{made}."


def _shortfalls(changes: Sequence[Change]) -> list[str]:
    """One line for each cause."""
    keys: dict[tuple[bool, str], dict[str, None]] = {}
    for change in changes:
        if change.error:
            keys.setdefault((change.skipped, change.error), {})[change.key or change.detail] = None
    lines = [f"{'Skipped' if skipped else 'Failed'} {listing(own)}: {error}" for (skipped, error), own in keys.items()]
    return [*lines, *dict.fromkeys(change.note for change in changes if change.note)]
