"""Making and deleting a sprint. It is two things: an iteration of the project, and the team's choice of that."""

from contextlib import suppress
from datetime import date

from connectors.azure.address import segment
from connectors.azure.api import AzureJson, listed
from connectors.azure.failures import AzureRefusal, NotPermitted
from connectors.azure.item_reader import TeamView
from connectors.azure.items import WorkItems, under_iteration
from connectors.azure.iterations import Iteration, days_in
from connectors.azure.keys import key_of
from connectors.azure.paths import is_under, parent_of
from connectors.azure.team import TEAM_CONFIGURATION
from connectors.backlog import Sprint
from connectors.errors import ConnectorError, NotFound, Refused, Unconfirmed
from connectors.safe_text import brief

_ITERATIONS = f"{TEAM_CONFIGURATION} > Iterations"
_NO_BACKLOG_ITERATION = "TF400497"


class SprintMaker:
    def __init__(self, view: TeamView) -> None:
        self._team, self._api, self._iterations = view.team, view.team.api, view.iterations
        self._backlog_iteration = view.settings.backlog_iteration

    def exists(self, name: str) -> bool:
        return self._node(self._path_for(name)) is not None

    def create(self, name: str, days: tuple[date, date] | None) -> Sprint:
        """Takes up an iteration of that name: another team's, or one whose making was cut short."""
        path = self._path_for(name)
        found = self._node(path)
        if found and days and days_in(found.get("attributes") or {}) not in (None, days):
            raise Refused(
                f"The project has an iteration {brief(path)} already, with other dates. "
                f"If it is the team's next sprint, select it under {_ITERATIONS}."
            )
        node = found or self._create_node(path, days)
        try:
            return self._iterations.sprint(self._select(node))
        except (Refused, Unconfirmed):
            with suppress(ConnectorError):
                if not found and not self._is_selected(_id_of(node)):
                    self._delete_node(path)
            raise

    def leave(self, id: str) -> None:
        with suppress(NotFound):
            self._api.send("idempotent", "DELETE", f"{self._iterations.path}/{segment(id)}", "take the sprint away")
        self._iterations.refresh()

    def delete(self, id: str) -> None:
        """The project keeps an iteration that anything else rests on."""
        self._iterations.refresh()
        iteration = self._iterations.with_id(id)
        if iteration is None:
            return
        name, state = brief(iteration.name), self._iterations.state(iteration)
        if state != "future":
            raise Refused(f"{name} is {state}, and only a future sprint is deleted. Use Azure Boards for it.")
        node = self._node(iteration.path)
        if node and not node.get("hasChildren") and not self._is_shared(iteration):
            if inside := WorkItems(self._team).query(under_iteration(iteration.path)):
                keys = ", ".join(map(key_of, inside[:5]))
                raise Refused(f"{name} still holds {keys}. Move what is in it, and delete it under {_ITERATIONS}.")
            # This takes it from the team too, so a run that is cut short leaves no half.
            with suppress(NotPermitted):
                self._delete_node(iteration.path)
        if self._is_selected(id):
            self.leave(id)

    def _path_for(self, name: str) -> str:
        """Beside the team's latest sprint."""
        dated = [one for one in self._iterations.all if one.days] or self._iterations.all
        beside = parent_of(dated[-1].path) if dated else ""
        return f"{beside if is_under(beside, self._backlog_iteration) else self._backlog_iteration}\\{name}"

    def _create_node(self, path: str, days: tuple[date, date] | None) -> AzureJson:
        parent, _, name = path.rpartition("\\")
        body: AzureJson = {"name": name}
        if days:
            body["attributes"] = {"startDate": f"{days[0]}T00:00:00Z", "finishDate": f"{days[1]}T00:00:00Z"}
        try:
            return self._api.send("create", "POST", self._node_path(parent), f"create {brief(name)}", body)
        except NotPermitted as refusal:
            raise Refused(f"This account lacks the permission Create child nodes on {brief(parent)}.") from refusal
        except (AzureRefusal, Unconfirmed):
            # The answer was lost, or another run has made it this moment.
            if node := self._node(path):
                return node
            raise

    def _select(self, node: AzureJson) -> Iteration:
        id, name = _id_of(node), brief(node.get("name"))
        try:
            self._api.send("idempotent", "POST", self._iterations.path, f"add {name} to the team", {"id": id})
        except NotPermitted as refusal:
            raise Refused(f"Only an administrator of {brief(self._team.board.name)} may add a sprint.") from refusal
        except AzureRefusal as refusal:
            if _NO_BACKLOG_ITERATION in refusal.said:
                raise Refused(f"The team has no backlog iteration. Choose one under {_ITERATIONS}.") from refusal
            if not self._is_selected(id):
                raise
        self._iterations.refresh()
        if iteration := self._iterations.with_id(id):
            return iteration
        raise Unconfirmed(f"{name} was created, but the team does not list it. Select it under {_ITERATIONS}.")

    def _is_selected(self, id: str) -> bool:
        return any(one.id == id for one in self._iterations.refresh())

    def _is_shared(self, iteration: Iteration) -> bool:
        """True too where that cannot be told."""
        try:
            others = (board for board in self._team.all_boards() if board.id != self._team.board.id)
            paths = (f"{self._team.api_of(board)}/work/teamsettings/iterations" for board in others)
            theirs = (raw for path in paths for raw in listed(self._api.get(path, "list another team's sprints")))
            return any(self._iterations.parse(raw).id == iteration.id for raw in theirs)
        except Refused:
            return True

    def _delete_node(self, path: str) -> None:
        """Azure asks where its work items are to go, even if it has none."""
        params = {"$reclassifyId": (self._node(parent_of(path)) or {}).get("id")}
        with suppress(NotFound):
            self._api.send("idempotent", "DELETE", self._node_path(path), f"delete {brief(path)}", params=params)

    def _node(self, path: str) -> AzureJson | None:
        with suppress(NotFound):
            return self._api.get(self._node_path(path), f"show the iteration {brief(path)}")
        return None

    def _node_path(self, path: str) -> str:
        below_project = map(segment, path.split("\\")[1:])
        return "/".join([f"{self._team.project_api}/wit/classificationnodes/iterations", *below_project])


def _id_of(node: AzureJson) -> str:
    """As a team's list of iterations has it."""
    return str(node.get("identifier")).lower()
