"""What a connector asks about the name of a status or a resolution, in the languages that Jira ships."""

from functools import lru_cache

from connectors.backlog import Progress, Stage
from connectors.vocabulary.given_up_words import LEFT_UNDONE, REJECTED
from connectors.vocabulary.standard_statuses import StatusPhase
from connectors.vocabulary.status_meaning import is_cancelled, meaning_of, standard_meaning
from connectors.vocabulary.status_words import RELEASING

_PROGRESS: dict[StatusPhase | None, Progress] = {
    "todo": "todo",
    "building": "started",
    "checking": "started",
    "releasing": "started",
    "solved": "done",
    "closed": "done",
    "given_up": "done",
}
# Teams put "Resolved" in the category In Progress, and "Ready for release" in Done, and mean it.
_CONTRADICTS: dict[Progress, tuple[StatusPhase, ...]] = {
    "todo": ("building", "checking", "releasing", "solved", "closed", "given_up"),
    "started": ("todo", "closed", "given_up"),
    "done": ("todo", "building"),
}


def progress_named(name: str) -> Progress | None:
    """The likeliest meaning of a status or a status category."""
    return _PROGRESS.get(meaning_of(name).phase)


def is_standard_status(name: str) -> bool:
    return standard_meaning(name) is not None


@lru_cache(maxsize=1024)
def is_given_up(name: str) -> bool:
    """Whether the status or the resolution of a finished issue says that the work was not delivered."""
    if not name:
        return False
    if standard := standard_meaning(name):
        return standard.phase == "given_up" or (standard.phase == "todo" and LEFT_UNDONE.found_in(name))
    undone = LEFT_UNDONE.found_in(name) and not RELEASING.found_in(name)  # "Moved to production" was delivered.
    return undone or is_cancelled(name) or REJECTED.found_in(name)


def stage_of(name: str, progress: Progress) -> Stage:
    """In a started status somebody builds, unless its name says something else."""
    if progress != "started":
        return progress
    phase = meaning_of(name).phase
    handed_on = phase is None and name.casefold().startswith("with ")  # "With Product", "With the client"
    return "building" if phase in ("building", None) and not handed_on else "waiting"


def is_open_again(name: str) -> bool:
    """Whether the status of an issue that has a resolution shows that this is left over from before."""
    return meaning_of(name).phase in ("todo", "building")


def progress_despite(category: Progress, name: str) -> Progress | None:
    """What a status's name plainly says, where its category says otherwise."""
    return progress_named(name) if meaning_of(name).sure and sounds_unlike(category, name) else None


def sounds_unlike(category: Progress, name: str) -> bool:
    """Whether the likeliest meaning of a status's name, plain or not, is at odds with its category."""
    return meaning_of(name).phase in _CONTRADICTS[category]
