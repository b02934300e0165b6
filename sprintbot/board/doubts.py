"""What the reader of a plan should know about whose sprints were counted."""

from collections.abc import Iterator
from dataclasses import replace

from sprintbot.board.numbering import numbering_of
from sprintbot.board.ownership import Ownership
from sprintbot.board.parallel import Series
from sprintbot.board.rhythm import DAY, Rhythm
from sprintbot.model.warnings.sprint import AssumedSeries, SprintsOfOthers


def of_series(rhythm: Rhythm) -> Iterator[AssumedSeries | SprintsOfOthers]:
    ownership = rhythm.ownership
    rivals = ownership.contenders[1:]
    if rivals:
        flags = (_flag_for(series, ownership) for series in ownership.contenders)
        ours, *others = (series.latest.sprint.name for series in ownership.contenders)
        yield AssumedSeries(ours, tuple(others), tuple(filter(None, flags)))
    stories = (one for one in rhythm.backlog.issues if one.level == "standard" and not one.done)
    held = {story.key: rhythm.last_sprint(story) for story in stories if rhythm.is_elsewhere(story)}
    holding = set(held.values()) - {series.latest.sprint.id for series in rivals}
    # On a board, people see for themselves what lies in a sprint that has yet to start.
    if passed_over := [one for one in rhythm.sprints.elsewhere if one.id in holding and one.state != "future"]:
        ids = {sprint.id for sprint in passed_over}
        yield SprintsOfOthers(
            tuple(one.name for one in passed_over), keys=tuple(key for key in held if held[key] in ids)
        )


def dates_depend_on_issues(rhythm: Rhythm) -> bool:
    """For a backlog that has only sprints: whether series that are out of step might each be ours."""
    ownership = rhythm.ownership
    trusted = ownership.ours and ownership.ours.latest.running and not rhythm.settings.members
    ends = [one.end for one in (ownership.contenders if trusted else ownership.likely) if one.end]
    return bool(ends) and max(ends) - min(ends) > DAY


def _flag_for(series: Series, ownership: Ownership) -> str | None:
    """A value for `sprint` that means this series and no other, and goes on doing so."""
    numbering = numbering_of([one.sprint.name for one in series.traces])
    if numbering is None:
        return None
    label = " ".join(filter(None, (part.strip(" -:#.|/") for part in (numbering.prefix, numbering.suffix))))
    words = label.split()
    for wanted in (" ".join(words[:count]) for count in range(1, len(words) + 1)):
        named = replace(ownership, settings=ownership.settings.but(sprint=wanted)).named
        if [one.latest.sprint for one in named] == [series.latest.sprint]:
            return wanted
    return None
