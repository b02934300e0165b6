"""Telling people's edits from the bot's own, by comparing the record with the issues as they are now."""

from collections import defaultdict
from collections.abc import Mapping

from connectors.backlog import Issue
from sprintbot.model.decisions import Decisions
from sprintbot.state import ledger
from sprintbot.state.draft import Draft, Intent, without

Issues = Mapping[str, Issue]


def assignee_of(issue: Issue) -> str | None:
    return issue.assignee.id if issue.assignee else None


def contents(sprint: str | None, issues: Issues) -> frozenset[str]:
    """Sub-tasks only follow their parent, so they do not count."""
    return frozenset(key for key, issue in issues.items() if sprint == issue.sprint is not None and _moves(issue))


def reconcile(draft: Draft, issues: Issues) -> Draft:
    """`issues` must not lag where it differs from the record. An issue missing from it is deleted."""
    return _notice_assignees(_notice_moves(_settle(draft, issues), issues), issues)


def decisions_of(draft: Draft, planning_issue: str | None) -> Decisions:
    choices = draft.choices
    # An `assign` command that was reset gives the issue back to whoever a person had chosen.
    displaced = {key: write.before for key, write in draft.assigned.items() if write.before}
    return Decisions(
        draft=draft.sprint,
        placed=draft.placed | choices.leaving,
        assigned_by_bot={key: write.after for key, write in draft.assigned.items() if write.after},
        previous=draft.plan,
        pinned=choices.pinned,
        dropped=choices.dropped,
        assignees=displaced | {key: order.member for key, order in choices.assignees.items()},
        estimates=choices.estimates,
        off=choices.off,
        planning_issue=planning_issue,
    )


def _settle(draft: Draft, issues: Issues) -> Draft:
    """Finds out which of an interrupted run's writes took effect."""
    intent, inside = draft.intent, contents(draft.sprint, issues)
    for batch in _batches(intent.add, issues):
        done = batch & inside
        if _landed(done, batch):
            draft = ledger.added(draft, batch)
        elif 2 * len(done) == len(batch):
            # It could be either way, so both halves count as people's doing.
            draft = draft.but(held=draft.held | batch)
    for batch in _batches(intent.remove, issues):
        if _landed(batch - inside, batch):
            draft = ledger.removed(draft, batch)
    for key, write in intent.assign.items():
        if key in issues and assignee_of(issues[key]) == write.after:
            draft = ledger.assigned(draft, key, write)
    return draft.but(intent=Intent())


def _landed(done: frozenset[str], batch: frozenset[str]) -> bool:
    """One request moves a whole batch, so the issues that differ from most were moved by people since."""
    return 2 * len(done) > len(batch)


def _batches(numbers: Mapping[str, int], issues: Issues) -> list[frozenset[str]]:
    batches = defaultdict(set)
    for key, number in numbers.items():
        if key in issues:
            batches[number].add(key)
    return [frozenset(batch) for batch in batches.values()]


def _notice_moves(draft: Draft, issues: Issues) -> Draft:
    choices, inside = draft.choices, contents(draft.sprint, issues)
    dragged_out = {key for key in (draft.placed | draft.held) - inside if key in issues and _moves(issues[key])}
    elsewhere = {key for key in draft.removed if key not in issues or issues[key].sprint}
    leaving = choices.leaving & inside
    return draft.but(
        placed=draft.placed & inside,
        held=inside - draft.placed,
        removed=draft.removed - elsewhere,
    ).choosing(
        pinned=choices.pinned - dragged_out,
        dropped=(choices.dropped | dragged_out) - (inside - leaving),
        leaving=leaving,
    )


def _notice_assignees(draft: Draft, issues: Issues) -> Draft:
    holders = {key: assignee_of(issue) for key, issue in issues.items()}
    changed = {key for key, write in draft.assigned.items() if key in issues and holders[key] != write.after}
    taken_up = {
        key for key, write in draft.assigned.items() if key in issues and issues[key].progress != write.progress
    }
    deleted = draft.assigned.keys() - issues.keys()
    orders = {
        key: order.but(seen=True, holder=holders[key])
        for key, order in draft.choices.assignees.items()
        if key in issues and (not order.seen or order.holder == holders[key])
    }
    had_one = draft.choices.unassigned.union(changed, draft.taken)
    unassigned = frozenset(key for key in had_one if key in issues and not holders[key])
    return draft.but(
        assigned=without(draft.assigned, changed | taken_up | deleted), taken=draft.taken - unassigned
    ).choosing(
        assignees=orders,
        unassigned=unassigned - orders.keys(),
        pinned=draft.choices.pinned | _given_to_someone(draft, issues, changed),
    )


def _given_to_someone(draft: Draft, issues: Issues, changed: set[str]) -> frozenset[str]:
    """Whoever gives an issue of the draft to someone means it to stay, even where that overloads them."""
    vacant = draft.plan.keys() - draft.taken - draft.assigned.keys() - draft.choices.assignees.keys()
    given = (issues[key] for key in changed | vacant if key in issues and issues[key].assignee)
    return draft.placed & {issue.key if _moves(issue) else issue.parent for issue in given}


def _moves(issue: Issue) -> bool:
    return issue.level != "subtask"
