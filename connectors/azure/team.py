"""A board is a team of a project: its areas, its settings and its members."""

from dataclasses import dataclass
from functools import cached_property

from connectors.azure.address import COPY_THE_ADDRESS, TeamAddress, segment
from connectors.azure.api import AzureApi, AzureJson, listed, required
from connectors.azure.failures import NAME
from connectors.azure.keys import KEYS
from connectors.azure.paths import full_path, is_same, is_under
from connectors.azure.people import Accounts
from connectors.backlog import Board, Person
from connectors.errors import BadInput, NotFound
from connectors.safe_text import brief
from connectors.traits import Traits
from connectors.vocabulary.phrasing import quoted

AREA = "System.AreaPath"
TEAM_CONFIGURATION = "Project settings > Team configuration"
TRAITS = Traits(
    name=NAME,
    keys=KEYS,
    property_limit=200_000,
    sprint_name_limit=255,
    starts_by_date=True,
    to_mend_record='Delete the paragraph of its description that starts with "(sprintbot record:"',
    mail="It goes to those who are given a work item or lose one, and to its followers.",
    to_create_sprint="Ask a team administrator to add the next sprint under Boards > Sprints, and sprintbot fills it.",
    to_record="Recording takes the permission Edit work items in this node, in the planning item's area.",
)
_WEEK = ("monday", "tuesday", "wednesday", "thursday", "friday", "saturday", "sunday")


@dataclass(frozen=True)
class TeamSettings:
    area_field: str
    """On Server, another field than the area may tell whose a work item is."""
    areas: tuple[tuple[str, bool], ...]
    """Each with whether its sub-areas count too."""
    default_area: str
    backlog_iteration: str
    working_days: tuple[int, ...]

    def has_area(self, area: str) -> bool:
        return any((is_under if with_children else is_same)(area, ours) for ours, with_children in self.areas)


class AzureTeam:
    def __init__(self, api: AzureApi, address: TeamAddress) -> None:
        self.api = api
        self.people = Accounts()
        self._address = address

    @cached_property
    def me(self) -> Person:
        return self.people.signed_in(self.api.account)

    @property
    def project(self) -> str:
        return str(required(self._project, "name", "the project"))

    @property
    def is_public(self) -> bool:
        return self._project.get("visibility") == "public"

    @property
    def project_api(self) -> str:
        return f"/{segment(self.project)}/_apis"

    @property
    def team_api(self) -> str:
        return f"/{segment(self.project)}/{segment(self.board.name)}/_apis"

    def item_url(self, id: int) -> str:
        return f"{self.api.root}/{segment(self.project)}/_workitems/edit/{id}"

    @cached_property
    def board(self) -> Board:
        default = self._project.get("defaultTeam")
        if default and self._address.team in ("", default.get("name")):
            return self._board(default)
        name = self._address.team or f"{self.project} Team"
        try:
            return self._board(self.api.get(f"{self._teams}/{segment(name)}", "show the team"))
        except NotFound:
            teams = quoted(brief(board.name) for board in self.all_boards())
            raise BadInput(
                f"The project {brief(self.project)} has no team {brief(name)!r} that this account can see. "
                f"Copy the address of the backlog of one of these: {teams}."
            ) from None

    def all_boards(self) -> list[Board]:
        return [self._board(raw) for raw in self.api.pages(self._teams, "list the project's teams")]

    def api_of(self, board: Board) -> str:
        return f"/{segment(self.project)}/{segment(board.id)}/_apis"

    def members(self) -> list[tuple[Person, bool]]:
        """Each with whether they administer the team. Azure lists a group as one member, which is left out."""
        raws = self.api.pages(f"{self._teams}/{segment(self.board.id)}/members", "list the team's members")
        found = ((self.people.person(raw.get("identity", raw)), bool(raw.get("isTeamAdmin"))) for raw in raws)
        return [(person, is_admin) for person, is_admin in found if person and not person.bot]

    def read_settings(self) -> TeamSettings:
        settings = self.api.get(f"{self.team_api}/work/teamsettings", "show the team's settings")
        owned = self.api.get(f"{self.team_api}/work/teamsettings/teamfieldvalues", "list the team's areas")
        areas = tuple((str(one.get("value")), bool(one.get("includeChildren"))) for one in listed(owned, "values"))
        if not areas:
            raise BadInput(
                f"The team {brief(self.board.name)} has no area, so it has no backlog. "
                f"Give it one under {TEAM_CONFIGURATION} > Areas."
            )
        days = {str(day).lower() for day in settings.get("workingDays") or ()}
        return TeamSettings(
            area_field=(owned.get("field") or {}).get("referenceName") or AREA,
            areas=areas,
            default_area=owned.get("defaultValue") or areas[0][0],
            backlog_iteration=full_path((settings.get("backlogIteration") or {}).get("path") or "", self.project),
            working_days=tuple(number for number, day in enumerate(_WEEK) if day in days),
        )

    @cached_property
    def _project(self) -> AzureJson:
        name = self._address.project
        if not name:
            raise BadInput(f"The address {self.api.root} names no project. {COPY_THE_ADDRESS}")
        try:
            return self.api.get(f"/_apis/projects/{segment(name)}", "show the project")
        except NotFound:
            raise BadInput(
                f"{self.api.root} has no project {brief(name)!r} that this account can see. "
                "Copy the board's address again, or ask to be added to the project."
            ) from None

    @property
    def _teams(self) -> str:
        return f"/_apis/projects/{segment(self.project)}/teams"

    def _board(self, raw: AzureJson) -> Board:
        id, name = str(required(raw, "id", "the team")), str(required(raw, "name", "the team"))
        url = f"{self.api.root}/{segment(self.project)}/_backlogs/backlog/{segment(name)}"
        return Board(id, name, self.api.root, url, projects=(self.project,), reference=url, traits=TRAITS)
