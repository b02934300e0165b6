"""Holds each answer against who really did the work."""

from collections import Counter
from collections.abc import Iterable, Sequence
from dataclasses import dataclass
from statistics import fmean

from benchmarks.replay.assigners import Answer, busiest, by_epic_or_component
from benchmarks.replay.cases import Case

HEADINGS = (
    *("Sprints", "Issues", "Random", "Busiest", "Epic or component", "sprintbot"),
    *("Selected", "Sure", "Right when sure", "Largest share", "Really"),
)


@dataclass(frozen=True)
class SprintScore:
    """Counts of scored issues."""

    issues: int
    random: float
    """What a random member gets on average."""
    busiest: int
    by_epic_or_component: int
    right: int
    selected: int
    sure: int | None
    """None where the plan does not say."""
    sure_and_right: int
    largest_share: float
    """The most that one member was given, as a share of the issues."""
    real_largest_share: float


def score(case: Case, plan: Answer) -> SprintScore:
    def right(answer: Answer, keys: Iterable[str] = case.did) -> int:
        return sum(answer.given.get(key) == case.did[key] for key in keys)

    def largest_share(members: Iterable[str | None]) -> float:
        return max(Counter(filter(None, members)).values(), default=0) / len(case.did)

    sure = [key for key in case.did if plan.sure.get(key)]
    return SprintScore(
        issues=len(case.did),
        random=len(case.did) / len(case.team),
        busiest=right(busiest(case)),
        by_epic_or_component=right(by_epic_or_component(case)),
        right=right(plan),
        selected=sum(key in plan.given for key in case.did),
        sure=len(sure) if plan.sure else None,
        sure_and_right=right(plan, sure),
        largest_share=largest_share(map(plan.given.get, case.did)),
        real_largest_share=largest_share(case.did.values()),
    )


def figures(scores: Sequence[SprintScore]) -> list[str]:
    """One for each of `HEADINGS`. Issues weigh the same, but in the largest shares, sprints do."""
    issues, sure = sum(one.issues for one in scores), sum(one.sure or 0 for one in scores)
    shares = (
        sum(one.random for one in scores) / issues,
        sum(one.busiest for one in scores) / issues,
        sum(one.by_epic_or_component for one in scores) / issues,
        sum(one.right for one in scores) / issues,
        sum(one.selected for one in scores) / issues,
        sure / issues if any(one.sure is not None for one in scores) else None,
        sum(one.sure_and_right for one in scores) / sure if sure else None,
        fmean(one.largest_share for one in scores),
        fmean(one.real_largest_share for one in scores),
    )
    return [str(len(scores)), str(issues), *("-" if share is None else f"{share:.1%}" for share in shares)]
