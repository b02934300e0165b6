"""Moving and assigning work items, each write guarded by the revision that sprintbot last saw."""

from collections.abc import Callable, Iterable
from contextlib import suppress

from connectors.azure.failures import AzureRefusal, NotPermitted, Stale
from connectors.azure.item_reader import TeamView
from connectors.azure.items import ASSIGNEE, ITERATION, PROJECT, WorkItem, WorkItems
from connectors.errors import Overtaken, Refused
from connectors.safe_text import brief

_TRIES = 3
_UNKNOWN_ITERATION = "TF401347"


class Edits:
    def __init__(self, items: WorkItems, view: Callable[[], TeamView]) -> None:
        self._items, self._view = items, view
        self._seen: dict[int, WorkItem] = {}

    def note(self, items: Iterable[WorkItem]) -> None:
        """These are the revisions that the caller decides on."""
        self._seen |= {item.id: item for item in items}

    def move(self, id: int, iteration: str) -> None:
        self._write(id, ITERATION, iteration, "move")

    def put_back(self, id: int, iteration: str) -> None:
        try:
            self.move(id, iteration)
        except AzureRefusal as refusal:
            if _UNKNOWN_ITERATION not in refusal.said:
                raise
            self.move(id, self._view().settings.backlog_iteration)

    def assign(self, id: int, person: str | None) -> None:
        account = self._account(id, person) if person else ""
        try:
            self._write(id, ASSIGNEE, account, "assign")
        except (NotPermitted, Stale):
            raise
        except AzureRefusal as refusal:
            step = "Check that they are still in the organisation, and that the work item can be saved by hand."
            raise AzureRefusal(refusal.cause, step, refusal.said) from refusal

    def _account(self, id: int, person: str) -> str:
        """One who is no member and holds nothing now may have held this item, before a draft that is being undone."""
        team = self._view().team
        if team.people.unique_name(person) is None:
            with suppress(Refused):
                team.members()
        if team.people.unique_name(person) is None:
            for revision in self._items.revisions(id):
                team.people.person(revision.fields.get(ASSIGNEE))
        if (account := team.people.unique_name(person)) is None:
            raise Refused(f"{brief(team.board.name)} has no member with the id {brief(person)}. Add them to the team.")
        return account

    def _write(self, id: int, field: str, value: str, verb: str) -> None:
        """An edit to anything else, such as a comment, raises the revision too. It is kept, and stops no write."""
        seen = now = self._seen.get(id) or self._items.one(id)
        for tries_left in reversed(range(_TRIES)):
            self._refuse_foreign(now)
            if self._standing(now) != self._standing(seen):
                raise Overtaken(f"Someone has just changed {now.key}, so it was left as they made it.")
            try:
                self._seen[id] = self._items.patch(now, {field: value}, f"{verb} {now.key}")
                return
            except Stale:
                if not tries_left:
                    raise
                now = self._items.one(id)

    def _standing(self, item: WorkItem) -> tuple[str, str | None, str]:
        view = self._view()
        holder = view.team.people.person(item.fields.get(ASSIGNEE))
        return item.text(ITERATION), holder.id if holder else None, view.process.category(item)

    def _refuse_foreign(self, item: WorkItem) -> None:
        """Ids span the organisation, so an id alone does not show whose an item is."""
        view = self._view()
        if not view.may_plan(item):
            where = item.text(view.settings.area_field if view.in_project(item) else PROJECT)
            raise Overtaken(f"{item.key} is in {brief(where)}, which is not this team's, so it was left as it is.")
