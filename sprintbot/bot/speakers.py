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

    def stranger_in(self, comment: Comment) -> Person | None:
        """Whoever edited a comment last may have written every word of it, so they must be obeyed too."""
        voices = (comment.author or _ANONYMOUS, comment.editor)
        return next((voice for voice in voices if voice and voice.id not in self.obeyed), None)


def find_speakers(
    team: Team,
    backlog: Backlog,
    settings: BoardSettings,
    me: Person,
    comments: Sequence[Comment],
    warn: Callable[[str], None],
) -> Speakers:
    planners = _planners(backlog, settings, comments, warn)
    return Speakers(frozenset(person.id for person in (me, *team.people, *team.leavers, *planners)))


def _planners(
    backlog: Backlog, settings: BoardSettings, comments: Sequence[Comment], warn: Callable[[str], None]
) -> list[Person]:
    """Anyone can take a planner's display name. It then matches two people, and gives neither any right."""
    voices = [voice for comment in comments for voice in (comment.author, comment.editor) if voice]
    directory, found = Directory((*voices, *backlog.people), backlog.aliases), []
    for name in settings.planners:
        try:
            found.append(directory.find(name))
        except UnclearName as error:
            warn(f"planners: {error}")
    return found
