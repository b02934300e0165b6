"""The sprint's goal, and what a plan does for it and for each epic."""

from sprintbot.base.words import amount, count, listing, sentences
from sprintbot.model.proposal import PlanOutline
from sprintbot.model.purpose import EpicProgress


def word_share(plan: PlanOutline) -> str:
    """How much of the plan serves the goal. Empty where nothing is known to."""
    toward = plan.toward_goal
    if toward is None:
        return ""
    titles = {epic.key: word_title(epic) for epic in plan.epics}
    served = toward.epics or (toward.favoured or "",)
    names = listing(titles.get(name, name) for name in served)
    work = word_work(len(toward.issues), toward.size, plan.unit)
    share = f"{round(100 * toward.share)}% of the plan ({work})" if toward.issues else "Nothing in the plan"
    if served == (toward.favoured,):
        return f"{share} serves {names}, which is favoured."
    other = f"{titles.get(toward.favoured, toward.favoured)} is favoured." if toward.favoured else None
    return sentences(f"{share} serves {names}.", other)


def word_title(epic: EpicProgress) -> str:
    return f"{epic.key} {epic.summary}".strip()


def word_progress(epic: EpicProgress, unit: str) -> str:
    left = f"{word_work(epic.left_issues, epic.left, unit)} left" if epic.left_issues else ""
    if not epic.issues:
        return f"nothing planned; {left}." if left else "nothing planned; all its open work is under way."
    return f"{word_work(len(epic.issues), epic.size, unit)} planned; {left or 'that finishes it'}."


def word_work(issues: int, size: float, unit: str) -> str:
    return count(issues, "issue") if unit == "issues" else f"{count(issues, 'issue')}, {amount(size, unit)}"
