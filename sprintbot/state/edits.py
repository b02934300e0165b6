"""Telling people's edits from the bot's own, by comparing the record with the issues as they are now."""

from collections import defaultdict
from collections.abc import Mapping

from connectors.backlog import Issue
from sprintbot.base.data import without
from sprintbot.model.decisions import keep_out
from sprintbot.state import ledger
from sprintbot.state.draft import DraftRecord, Intent

Issues = Mapping[str, Issue]


def assignee_of(issue: Issue) -> str | None:
    return issue.assignee.id if issue.assignee else None


def contents(sprint: str | None, issues: Issues) -> frozenset[str]:
    """Sub-tasks only follow their parent, so they do not count."""
    return frozenset(key for key, issue in issues.items() if sprint and issue.sprint == sprint and _moves(issue))


def reconcile(draft: DraftRecord, issues: Issues) -> DraftRecord:
    """`issues` must not lag where it differs from the record. An issue missing from it is deleted."""
    return _notice_assignees(_notice_moves(_settle(draft, issues), issues), issues)


def pin_dragged_leftovers(before: DraftRecord, draft: DraftRecord, issues: Issues) -> DraftRecord:
    """Tells a drag from the tracker's own roll-over, which only comes as a sprint closes.

    What is new in the draft from a sprint that had closed before the last look was put there by a person.
    """
    if before.sprint != draft.sprint or not before.closed:
        return draft
    newcomers = (issues[key] for key in draft.held - before.held - before.placed if key in issues)
    running_then = before.active or frozenset()
    dragged = (
        one.key for one in newcomers if before.closed in one.past_sprints and running_then.isdisjoint(one.past_sprints)
    )
    return draft.pinning_unless_dropped(dragged)


def _settle(draft: DraftRecord, issues: Issues) -> DraftRecord:
    """Finds out which of an interrupted run's writes took effect."""
    intent, inside = draft.intent, contents(draft.sprint, issues)
    subtasks = {key for key in (*intent.add, *intent.remove) if key in issues and not _moves(issues[key])}
    there = {key for key in subtasks if draft.sprint and issues[key].sprint == draft.sprint}
    draft = ledger.followed(draft, there.intersection(intent.add), inwards=True)
    draft = ledger.followed(draft, (subtasks - there).intersection(intent.remove), inwards=False)
    for batch in _with_those_passed(_batches(without(intent.add, subtasks), issues), inside):
        done = batch & inside
        if _landed(done, batch):
            draft = ledger.added(draft, batch)
        elif 2 * len(done) == len(batch):
            # It could be either way, so both halves count as people's doing.
            draft = draft.but(held=draft.held | batch)
    for batch in _batches(without(intent.remove, subtasks), issues):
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
    return [frozenset(batches[number]) for number in sorted(batches)]


def _with_those_passed(batches: list[frozenset[str]], inside: frozenset[str]) -> list[frozenset[str]]:
    """Issues that move singly move in order, so all up to the last that is inside count as one batch, if most are."""
    reached = max((at + 1 for at, batch in enumerate(batches) if batch <= inside), default=0)
    passed = frozenset[str]().union(*batches[:reached])
    singly = len(passed) == reached
    return [passed, *batches[reached:]] if singly and _landed(passed & inside, passed) else batches


def _notice_moves(draft: DraftRecord, issues: Issues) -> DraftRecord:
    decisions, inside = draft.decisions, contents(draft.sprint, issues)
    dragged_out = {key for key in (draft.placed | draft.held) - inside if key in issues and _moves(issues[key])}
    elsewhere = {key for key in draft.removed if key not in issues or issues[key].sprint}
    leaving = decisions.leaving & inside
    dragged_back = inside - leaving
    followers = frozenset(
        key
        for key in draft.followers & issues.keys()
        if issues[key].sprint == draft.sprint or issues[key].parent in inside
    )
    return (
        draft.but(followers=followers)
        .but(placed=draft.placed & inside, held=inside - draft.placed, removed=draft.removed - elsewhere)
        .amending(dropped=decisions.dropped - dragged_back, leaving=leaving)
        .deciding(keep_out(*dragged_out))
    )


def _notice_assignees(draft: DraftRecord, issues: Issues) -> DraftRecord:
    holders = {key: assignee_of(issue) for key, issue in issues.items()}
    changed = {
        key
        for key, write in draft.assigned.items()
        if key in issues and (holders[key] != write.after or issues[key].also_assigned)
    }
    taken_up = {
        key for key, write in draft.assigned.items() if key in issues and issues[key].progress != write.progress
    }
    deleted = draft.assigned.keys() - issues.keys()
    commands = {
        key: command.but(seen=True, holder=holders[key])
        for key, command in draft.decisions.assignees.items()
        if key in issues and (not command.seen or command.holder == holders[key])
    }
    had_one = draft.decisions.unassigned.union(changed, draft.taken, draft.defaults.keys() & draft.plan.keys())
    unassigned = frozenset(key for key in had_one if key in issues and not holders[key])
    assigned = without(draft.assigned, changed | taken_up | deleted)
    by_default = {key for key, default in draft.defaults.items() if holders.get(key) == default} - changed
    lasting = assigned.keys() | {key for key in by_default if not issues[key].done}
    defaults = without(draft.defaults, draft.defaults.keys() - lasting)
    return (
        draft.but(assigned=assigned, defaults=defaults, taken=draft.taken - unassigned)
        .amending(assignees=commands, unassigned=unassigned - commands.keys())
        .pinning_unless_dropped(_given_to_someone(draft, issues, changed))
    )


def _given_to_someone(draft: DraftRecord, issues: Issues, changed: set[str]) -> frozenset[str]:
    """Whoever gives an issue of the draft to someone means it to stay, even where that overloads them."""
    vacant = draft.plan.keys() - draft.taken - draft.assigned.keys() - draft.decisions.assignees.keys()
    filled = {key for key in vacant if key in issues and assignee_of(issues[key]) != draft.defaults.get(key)}
    given = (issues[key] for key in changed | filled if issues[key].assignee)
    return draft.placed & {issue.key if _moves(issue) else issue.parent for issue in given}


def _moves(issue: Issue) -> bool:
    return issue.level != "subtask"
