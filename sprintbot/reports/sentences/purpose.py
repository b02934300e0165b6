"""The sprint's goal, and what a plan does for it and for each epic."""

from sprintbot.base.words import amount, count, listing
from sprintbot.model.proposal import PlanOutline
from sprintbot.model.purpose import EpicProgress


def word_share(plan: PlanOutline) -> str:
    """How much of the plan serves the goal. Empty where nothing is known to."""
    toward = plan.toward_goal
    if toward is None:
        return ""
    titles = {epic.key: word_title(epic) for epic in plan.epics}
    names = listing(titles.get(name, name) for name in dict.fromkeys(filter(None, (*toward.epics, toward.favoured))))
    favoured = ", which is favoured" if toward.favoured and toward.epics in ((), (toward.favoured,)) else ""
    if not toward.issues:
        return f"Nothing in the plan serves {names}{favoured}."
    work = _work(len(toward.issues), toward.size, plan.unit)
    return f"{round(100 * toward.share)}% of the plan ({work}) serves {names}{favoured}."


def word_title(epic: EpicProgress) -> str:
    return f"{epic.key} {epic.summary}".strip()


def word_progress(epic: EpicProgress, unit: str) -> str:
    left = f"{_work(epic.left_issues, epic.left, unit)} left" if epic.left_issues else ""
    if not epic.issues:
        return f"nothing planned; {left}." if left else "nothing planned; all its open work is under way."
    return f"{_work(len(epic.issues), epic.size, unit)} planned; {left or 'that finishes it'}."


def _work(issues: int, size: float, unit: str) -> str:
    return count(issues, "issue") if unit == "issues" else f"{count(issues, 'issue')}, {amount(size, unit)}"
