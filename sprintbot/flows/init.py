"""Writes what was found on a board as a commented configuration. People are only offered, so that it stays true."""

import json
from collections import Counter
from collections.abc import Iterator

from connectors.backlog import Person
from sprintbot.base.names import Directory, UnclearName, everyone
from sprintbot.base.plain_text import safe
from sprintbot.base.tokens import TOKEN_VARIABLES
from sprintbot.base.units import to_size
from sprintbot.base.words import listing
from sprintbot.history.team import recent_team
from sprintbot.model.proposal import NOBODY
from sprintbot.model.warnings.sprint import AssumedSeries
from sprintbot.planning.situation import Situation
from sprintbot.planning.team.teammate import Teammate
from sprintbot.settings.model import SiteSettings

_COMMENT_COLUMN = 36


def configuration_text(section: str, site: SiteSettings, situation: Situation) -> str:
    """`section` is the name of the site's settings."""
    own = site.model_dump(mode="json", exclude_defaults=True, exclude={"proxy"})
    board, rhythm = situation.backlog.board, situation.ground.history.rhythm
    name = board.typed
    lines = [
        "# Settings of sprintbot, as found on the board. config.example.toml lists every setting.",
        f"# The token is never stored here: set {TOKEN_VARIABLES[section][0]}.",
        "",
        *((f"[{section}]", *(_line(*setting) for setting in own.items()), "") if own else ()),
        "[[boards]]",
        _line("board", int(name) if name.isdecimal() else name, f"{board.name}; sizes are in {situation.unit}"),
        _line("# write", "draft", 'or "comment"; without it, nothing is written'),
        *_series(situation),
        _line("timezone", rhythm.zone.key),
        _line(
            "sprint_days",
            rhythm.sprint_days,
            "working days, " + ("as in recent sprints" if rhythm.measured_days else "assumed"),
        ),
        _line("# holidays", "DE-BY", "a country, or a country and region"),
        _line("lead_days", situation.settings.lead_days, "the bot drafts this many working days before the start"),
        _planners(situation),
        _line("team", "board", "whoever works in the board's sprints, as people come and go"),
        "",
        *_members(situation),
    ]
    return "\n".join(lines).rstrip() + "\n"


def found_team(situation: Situation) -> list[Teammate]:
    return [mate for mate in situation.members if mate.person.id != NOBODY]


def _series(situation: Situation) -> Iterator[str]:
    for doubt in (one for one in situation.warnings if isinstance(one, AssumedSeries)):
        yield f"# Several teams seem to share this board. Without one of these, it goes on from {safe(doubt.ours)}."
        yield from (_line("# sprint", choice) for choice in doubt.choices)


def _planners(situation: Situation) -> str:
    """Offers those who look after issues, or else the outsider who files most."""
    team = {mate.person.id for mate in situation.members}
    reporters = (issue.reporter for issue in situation.backlog.issues)
    filed = Counter(one for one in reporters if one and one.active and not one.bot and one.id not in team)
    people = recent_team(situation.ground.history).onlookers or [person for person, _ in filed.most_common(1)]
    directory = Directory((*situation.backlog.people, *people))
    names = [_name_or_id(person, directory) for person in people] or ["Name of the product owner"]
    return _line("# planners", names, "may give the bot commands without being members")


def _members(situation: Situation) -> Iterator[str]:
    team = found_team(situation)
    if not team:
        yield "# Nobody holds an issue yet. Name each member like this:"
        yield from ("# [[boards.members]]", _line("# name", "Member 1"), _line("# capacity", 10))
        return
    yield f"# Today the team is {safe(listing((mate.person.name for mate in team), 12))}."
    yield "# To say something of one of them, or to add somebody, remove the # from their first two lines and from"
    yield "# each line that you want. Whoever is listed is a member until you remove the entry."
    directory = everyone(situation.backlog)
    for index, mate in enumerate(team):
        name, size = _name_or_id(mate.person, directory), to_size(mate.full)
        source = "their recent velocity, which is followed until you set it" if situation.ground.velocity else "a guess"
        if mate.person.id in situation.ground.team.entered.members:
            source = f"from the hours in {situation.backlog.board.traits.name}, which are followed until you set it"
        yield ""
        yield "# [[boards.members]]"
        yield _line("# name", name, "" if name == safe(mate.person.name) else mate.person.name)
        yield _line("# capacity", int(size) if size.is_integer() else size, "" if index else source)
        if does := situation.ground.crafts.does(mate.person.id):
            yield _line(
                "# does",
                [safe(craft) for craft in does],
                "" if index else "as learned; set it to state what they take",
            )
        if index == 0:
            yield _line("# off", ["2027-01-05", "2027-01-07..2027-01-08"])


def _name_or_id(person: Person, directory: Directory) -> str:
    try:
        return safe(person.name) if directory.find(safe(person.name)).id == person.id else person.id
    except UnclearName:
        return person.id


def _line(name: str, value: object, comment: str = "") -> str:
    """JSON's strings, numbers, booleans and lists are TOML's too."""
    setting = f"{name} = {json.dumps(safe(value) if isinstance(value, str) else value, ensure_ascii=False)}"
    return f"{setting:{_COMMENT_COLUMN - 1}} # {safe(comment)}" if comment else setting
