"""Writes what was found on a board as a commented configuration."""

import json
from collections import Counter
from collections.abc import Iterator

from sprintbot.base.names import UnclearName, everyone
from sprintbot.base.plain_text import safe
from sprintbot.base.units import to_size
from sprintbot.model.proposal import NOBODY
from sprintbot.model.warnings.team import AssumedCapacity
from sprintbot.planning.situation import Situation
from sprintbot.planning.team.capacity import Teammate
from sprintbot.settings.model import JiraSettings

_COMMENT_COLUMN = 36


def configuration_text(jira: JiraSettings, situation: Situation) -> str:
    board, rhythm = situation.backlog.board, situation.history.rhythm
    lines = [
        "# Settings of sprintbot, as found on the board. config.example.toml lists every setting.",
        "# The token is never stored here: set JIRA_API_TOKEN.",
        "",
        "[jira]",
        *(
            _line(name, value)
            for name, value in jira.model_dump(mode="json", exclude_defaults=True, exclude={"proxy"}).items()
        ),
        "",
        "[[boards]]",
        _line(
            "board", int(board.id) if board.id.isdecimal() else board.id, f"{board.name}; sizes are in {situation.unit}"
        ),
        _line("# write", "draft", 'or "comment"; without it, nothing is written'),
        _line("timezone", rhythm.zone.key),
        _line(
            "sprint_days",
            rhythm.sprint_days,
            "working days, " + ("as in recent sprints" if rhythm.measured_days else "assumed"),
        ),
        _line("# holidays", "DE-BY", "a country, or a country and region"),
        _line("lead_days", situation.settings.lead_days, "the bot drafts this many working days before the start"),
        "",
        *_members(situation),
    ]
    return "\n".join(lines).rstrip() + "\n"


def found_team(situation: Situation) -> list[Teammate]:
    return [mate for mate in situation.members if mate.person.id != NOBODY]


def _members(situation: Situation) -> Iterator[str]:
    team = found_team(situation)
    if not team:
        yield "# Nobody holds an issue yet. Name each member like this:"
        yield from ("# [[boards.members]]", _line("# name", "Member 1"), _line("# capacity", 10))
        return
    measured = any(isinstance(warning, AssumedCapacity) for warning in situation.warnings)
    yield "# The team, from who held issues lately. Capacities are " + ("recent velocity." if measured else "guesses.")
    yield "# Remove a capacity to let it follow velocity, or all members to let the team follow the board."
    yield "# A capacity is for a full-time sprint: a member's `working_days` and `share` reduce it."
    directory, named = everyone(situation.backlog), Counter(mate.person.name for mate in team)
    for index, mate in enumerate(team):
        person = mate.person
        try:
            by_name = named[person.name] == 1 and directory.find(safe(person.name)) == person
        except UnclearName:
            by_name = False
        yield "[[boards.members]]"
        yield _line("name", person.name) if by_name else _line("name", person.id, person.name)
        size = to_size(mate.full)
        yield _line("capacity" if measured else "# capacity", int(size) if size.is_integer() else size)
        if index == 0:
            yield '# off = ["2027-01-05", "2027-01-07..2027-01-08"]'
            yield "# speed = { backend = 1.5, design = 0 }   # by label, component or type; 0 means never"
        yield ""


def _line(name: str, value: object, comment: str = "") -> str:
    """JSON's strings, numbers and booleans are TOML's too."""
    setting = f"{name} = {json.dumps(safe(value) if isinstance(value, str) else value, ensure_ascii=False)}"
    return f"{setting:{_COMMENT_COLUMN - 1}} # {safe(comment)}" if comment else setting
