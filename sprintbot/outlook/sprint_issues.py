"""The running sprint's issues with the day on which each came in and was finished, and the burn-up that they make."""

from collections.abc import Iterator, Mapping, Sequence
from datetime import date, datetime

from connectors.backlog import Issue, IssueEvents, Sprint
from sprintbot.base.units import to_size
from sprintbot.history.record import History
from sprintbot.model.status import BurnDay, SprintIssue, StuckCause


def sprint_issues(
    stories: Sequence[Issue],
    sprint: Sprint,
    history: History,
    stuck: Mapping[str, Sequence[StuckCause]],
    sizes: Mapping[str, float],
) -> Iterator[SprintIssue]:
    """`sizes` are those to try in place of the estimates."""
    rhythm = history.rhythm

    def day_of(moment: datetime | None) -> date | None:
        return moment.astimezone(rhythm.zone).date() if moment else None

    for story in stories:
        events = rhythm.backlog.events.get(story.key, IssueEvents())
        finished = next((change.at for change in reversed(events.stage) if change.after == "done"), story.resolved)
        portions = history.sizes.portions(story, original=True)
        helpers = (child.assignee.name for child in history.sizes.children(story) if child.assignee)
        yield SprintIssue(
            key=story.key,
            summary=story.summary,
            status=story.status,
            assignee=story.assignee.name if story.assignee else ", ".join(dict.fromkeys(helpers)) or None,
            size=sizes.get(story.key, to_size(sum(portion.size for portion in portions))),
            size_assumed=any(portion.guessed_for for portion in portions),
            done=story.done,
            done_on=day_of(finished) if story.done else None,
            added_on=day_of(_added(story, events, sprint)),
            stuck=tuple(stuck.get(story.key, ())),
        )


def _added(story: Issue, events: IssueEvents, sprint: Sprint) -> datetime | None:
    """What was in as the sprint began is not added, even if it was out for a while. Nor is what the last one left."""
    changes = [one for one in events.sprints if (sprint.id in one.after) != (sprint.id in one.before)]
    if not sprint.start:
        return None
    first_since = next((one for one in changes if one.at > sprint.start), None)
    if first_since and sprint.id in first_since.after:
        rolled_over = first_since.before and set(first_since.before) <= set(first_since.after)
        return None if rolled_over and first_since.at.date() == sprint.start.date() else first_since.at
    return story.created if story.created and story.created > sprint.start else None


def burn_up(issues: Sequence[SprintIssue], days: Sequence[date], today: date) -> Iterator[BurnDay]:
    """The last day holds all that is done by now, also what has no date or was finished on a day off."""
    so_far = [day for day in days if day <= today] or list(days[:1])
    for day in so_far:
        latest = day == so_far[-1]
        scope = sum(one.size for one in issues if latest or not one.added_on or one.added_on <= day)
        done = sum(one.size for one in issues if one.done and (latest or (one.done_on and one.done_on <= day)))
        yield BurnDay(day, round(scope, 2), round(min(done, scope), 2))
