"""Finding a board, and what it says of itself."""

from collections.abc import Sequence
from contextlib import suppress
from datetime import UTC, datetime

from connectors.backlog import Board, Sprint
from connectors.errors import BadInput, NotFound, Refused
from connectors.jira import parse
from connectors.jira.failures import Forbidden, Invalid
from connectors.jira.json_types import JiraJson
from connectors.jira.site import AGILE, Site
from connectors.jira.traits import JIRA
from connectors.safe_text import brief

_SHOWN = 15


def planning_boards(site: Site) -> list[JiraJson]:
    return [raw for raw in _listed(site) if raw.get("type") != "kanban"]


def describe(site: Site, raw: JiraJson, projects: Sequence[str] = ()) -> Board:
    own = _own_project(raw)
    page = f"secure/RapidBoard.jspa?rapidView={raw['id']}&view=planning"
    if site.cloud and own:
        # Company-managed projects have a "c" in their address, and team-managed ones do not.
        area = "jira/software" if raw.get("type") == "simple" else "jira/software/c"
        page = f"{area}/projects/{own}/boards/{raw['id']}/backlog"
    keys = tuple(dict.fromkeys(key for key in (own, *projects) if key))
    url, issue_url = f"{site.url}/{page}", f"{site.url}/browse/"
    return Board(str(raw["id"]), raw.get("name") or "", site.url, url, issue_url, keys, traits=JIRA)


class JiraBoard:
    def __init__(self, site: Site, reference: str) -> None:
        self._site, self._reference = site, reference

    @property
    def id(self) -> str:
        return str(self._record["id"])

    @property
    def _record(self) -> JiraJson:
        return self._site.fact(f"board {self._reference}", lambda: _find(self._site, self._reference))

    def described(self) -> Board:
        return describe(self._site, self._record, self._site.fact(f"projects {self.id}", self._projects))

    def configuration(self) -> JiraJson:
        try:
            found: JiraJson = self._site.get(f"{AGILE}/board/{self.id}/configuration", "show the board's settings")
        except (NotFound, Forbidden) as refusal:
            raise self._hidden() from refusal
        return found

    def sprints(self, states: str | None = None) -> list[Sprint]:
        """Closed ones from the oldest, then the active, then the future ones in the board's order."""
        try:
            listed = self._site.pages(f"{AGILE}/board/{self.id}/sprint", "list sprints", state=states, maxResults=50)
        except Invalid as refusal:
            if self._record.get("type") == "scrum":
                raise BadInput(
                    f"Jira does not list the sprints of board {_label(self._record)}. {refusal.said} "
                    "Open the board in Jira, and check its filter."
                ) from refusal
            raise _no_sprints(self._record) from refusal
        except (NotFound, Forbidden) as refusal:
            raise self._hidden() from refusal
        return in_order([sprint for raw in listed if (sprint := parse.sprint(raw, self.id))])

    def _projects(self) -> list[str]:
        with suppress(Refused):
            listed = self._site.pages(f"{AGILE}/board/{self.id}/project", "list the board's projects", maxResults=50)
            if listed:
                return [project["key"] for project in listed]
        if _own_project(self._record):
            return []
        # A filter need not name a project; its issues do.
        issues = self._site.issue_list(f"/board/{self.id}/backlog", ["issuetype"])
        return sorted({parse.project_of(issue["key"]) for issue in issues})

    def _hidden(self) -> BadInput:
        return BadInput(
            f"This account may not read board {_label(self._record)}, or it was deleted. "
            "Ask for Browse projects, and for the board's filter to be shared with the account."
        )


def in_order(sprints: Sequence[Sprint]) -> list[Sprint]:
    closed = [sprint for sprint in sprints if sprint.state == "closed"]
    active = [sprint for sprint in sprints if sprint.state == "active"]
    future = [sprint for sprint in sprints if sprint.state == "future"]
    return sorted(closed, key=_ended) + active + future


def _ended(sprint: Sprint) -> datetime:
    # A forgotten sprint can be closed months after those that followed it.
    if ends := [moment for moment in (sprint.end, sprint.completed) if moment]:
        return min(ends)
    return sprint.start or datetime.min.replace(tzinfo=UTC)


def _find(site: Site, reference: str) -> JiraJson:
    if not reference:
        raise BadInput(f"No board is named. Give --board with its id, name or URL. {_choices(site)}")
    found = _by_id(site, reference) or _by_name(site, reference)
    if found.get("type") == "kanban":
        raise _no_sprints(found)
    return found


def _by_id(site: Site, reference: str) -> JiraJson | None:
    if reference.isascii() and reference.isdecimal():
        with suppress(Refused):
            found: JiraJson = site.get(f"{AGILE}/board/{reference}", "show the board")
            return found
    return None


def _by_name(site: Site, name: str) -> JiraJson:
    """Only a whole name counts: a part of one could come to mean another team's board."""
    similar = _listed(site, name)
    named = [raw for raw in similar if str(raw.get("name")).strip().casefold() == name.casefold()]
    named = [raw for raw in named if raw.get("type") != "kanban"] or named
    if len(named) == 1:
        return named[0]
    if named:
        raise BadInput(f"{len(named)} boards are called {brief(name)!r}. Give --board one id of: {_labels(named)}.")
    choices = f"Similar: {_labels(similar)}." if similar else _choices(site)
    raise BadInput(f"This account sees no board {brief(name)!r} on {site.url}. Give its id, name or URL. {choices}")


def _listed(site: Site, name: str | None = None) -> list[JiraJson]:
    try:
        return site.pages(f"{AGILE}/board", "list boards", name=name, maxResults=50)
    except (NotFound, Forbidden) as refusal:
        raise BadInput(
            f"{site.url} shows this account no boards. Ask an administrator for access to Jira Software."
        ) from refusal


def _choices(site: Site) -> str:
    page = site.get(f"{AGILE}/board", "list boards", maxResults=50)
    boards = [raw for raw in page.get("values") or () if raw.get("type") != "kanban"]
    return f"Boards include: {_labels(boards)}." if boards else "Check that the account may browse the board's project."


def _no_sprints(raw: JiraJson) -> BadInput:
    if raw.get("type") == "simple":
        return BadInput(
            f"Board {_label(raw)} has no sprints. Turn on Sprints under Project settings > Features, "
            "or choose a Scrum board."
        )
    return BadInput(f"Board {_label(raw)} is a Kanban board, which has no sprints. Choose a Scrum board with --board.")


def _own_project(raw: JiraJson) -> str | None:
    return (raw.get("location") or {}).get("projectKey")


def _label(raw: JiraJson) -> str:
    project = _own_project(raw)
    where = f", project {project}" if project else ""
    return brief(f"{raw['id']} ({raw.get('name')}{where})", 100)


def _labels(boards: Sequence[JiraJson]) -> str:
    return ", ".join(map(_label, boards[:_SHOWN])) + (" and more" if len(boards) > _SHOWN else "")
