"""Who is obeyed: the team, who seems to have just left it, the token's owner and the configured planners."""

from collections.abc import Callable, Sequence
from dataclasses import dataclass

from connectors.backlog import Backlog, Person
from connectors.protocol import Comment
from sprintbot.base.names import Directory, UnclearName
from sprintbot.planning.team.members import Team
from sprintbot.settings.model import BoardSettings

_ANONYMOUS = Person("(anonymous)", "An anonymous user")


@dataclass(frozen=True)
class Speakers:
    obeyed: frozenset[str]
    named: frozenset[str]
    """Those of them whom the settings name. On a public project, holding an issue does not make one an insider."""

    def stranger_in(self, comment: Comment) -> Person | None:
        """Whoever edited a comment last may have written every word of it, so they must be obeyed too."""
        voices = (comment.author or _ANONYMOUS, comment.editor)
        obeyed = self.named if comment.by_stranger else self.obeyed
        return next((voice for voice in voices if voice and voice.id not in obeyed), None)

    def is_owed_a_word(self, comment: Comment) -> bool:
        """A passer-by on a public project must not be able to make the bot post."""
        return not comment.by_stranger or (comment.author or _ANONYMOUS).id in self.obeyed


def find_speakers(
    team: Team,
    backlog: Backlog,
    settings: BoardSettings,
    me: Person,
    comments: Sequence[Comment],
    warn: Callable[[str], None],
) -> Speakers:
    planners = _planners(backlog, settings, comments, warn)
    named = team.listed.union(person.id for person in (me, *planners))
    return Speakers(named.union(person.id for person in (*team.people, *team.leavers)), named)


def _planners(
    backlog: Backlog, settings: BoardSettings, comments: Sequence[Comment], warn: Callable[[str], None]
) -> list[Person]:
    """Anyone can take a planner's display name. It then matches two people, and gives neither any right."""
    voices = [voice for one in comments if not one.by_stranger for voice in (one.author, one.editor) if voice]
    directory, found = Directory((*voices, *backlog.people), backlog.aliases), []
    for name in settings.planners:
        try:
            found.append(directory.find(name))
        except UnclearName as error:
            warn(f"planners: {error}")
    return found
