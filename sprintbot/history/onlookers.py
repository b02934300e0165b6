"""Who holds issues without being a member: a product owner, a project's lead, or whoever closes what others built."""

from collections import Counter, defaultdict
from collections.abc import Collection, Sequence
from dataclasses import dataclass
from statistics import median_high

from sprintbot.history.record import FinishedWork, History

_SPRINTS = 8
_LITTLE = 0.25
"""Of what the usual member finishes. Whoever does more is a member, whatever else they do."""
_MANY_ISSUES = 4


@dataclass(frozen=True)
class _Output:
    work: Sequence[FinishedWork]
    issues_by_sprint: Sequence[int]
    """From the first sprint in which they held anything."""

    @property
    def per_sprint(self) -> float:
        return sum(one.size for one in self.work) / max(len(self.issues_by_sprint), 1)

    @property
    def issues_per_sprint(self) -> float:
        return len(self.work) / max(len(self.issues_by_sprint), 1)

    @property
    def now_and_then(self) -> bool:
        """Around for some sprints, with one issue at most in each, and none in half of them."""
        counts = self.issues_by_sprint
        return len(counts) >= 3 and max(counts) <= 1 and 2 * sum(counts) <= len(counts)


def find_onlookers(history: History, people: Collection[str]) -> set[str]:
    """Those of these ids who finish little, and who show another part in the board's work."""
    outputs = _outputs(history, people)
    working = [output for output in outputs.values() if output.per_sprint]
    if not working:
        return set()
    usual_size = median_high(output.per_sprint for output in working)
    usual_issues = median_high(output.issues_per_sprint for output in working)
    everything = [work for output in working for work in output.work]
    estimates = 2 * sum(work.guessed for work in everything) < len(everything)

    def little(output: _Output) -> bool:
        only_chores = estimates and all(work.guessed or work.story.assigned_by_default for work in output.work)
        few = 2 * output.issues_per_sprint <= usual_issues
        return output.per_sprint <= _LITTLE * usual_size or (only_chores and few)

    looking_after = _looking_after(history)
    return {id for id, output in outputs.items() if little(output) and (id in looking_after or output.now_and_then)}


def _outputs(history: History, people: Collection[str]) -> dict[str, _Output]:
    work: dict[str, list[FinishedWork]] = defaultdict(list)
    counts: dict[str, list[int]] = defaultdict(list)
    for past in history.productive[-_SPRINTS:]:
        done: Counter[str] = Counter()
        for one in past.finished:
            if one.holder:
                work[one.holder.id].append(one)
                done[one.holder.id] += 1
        for id in counts.keys() | past.holders.keys():
            counts[id].append(done[id])
    return {id: _Output(work[id], counts[id]) for id in people}


def _looking_after(history: History) -> set[str]:
    """Who files a good part of the issues, is handed what others did, or gets new issues from the tracker."""
    backlog = history.rhythm.backlog
    ours = (issue for issue in backlog.issues if not history.rhythm.is_elsewhere(issue))
    stories = [issue for issue in ours if issue.level == "standard" and not issue.given_up]
    filed = Counter(story.reporter.id for story in stories if story.reporter)
    found = {id for id, count in filed.items() if count >= max(len(stories) / 4, _MANY_ISSUES)}
    handed: Counter[str] = Counter()
    for past in history.productive[-_SPRINTS:]:
        for story in past.stories:
            last = backlog.by_key[story.key].assignee
            if last and story.assignee and last.id != story.assignee.id:
                handed[last.id] += 1
    found |= {id for id, count in handed.items() if count > 1}
    return found | {story.assignee.id for story in stories if story.assignee and story.assigned_by_default}
