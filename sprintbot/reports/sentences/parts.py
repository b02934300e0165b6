"""What one member does of a story that is planned in parts."""

from collections.abc import Sequence

from sprintbot.base.words import count
from sprintbot.model.proposal import Part, Selected

_STAGE_NAME = 12
"""A sub-task with a summary as short as "Code review" is shown by it."""


def word_parts(story: Selected, theirs: Sequence[Selected | Part]) -> str:
    """In a word or two. Empty where they do the story itself, and share it with nobody."""
    subtasks = [part for part in theirs if isinstance(part, Part) and part.key]
    if len(theirs) == 1 and subtasks and 0 < len(subtasks[0].summary) <= _STAGE_NAME:
        return subtasks[0].summary
    if subtasks:
        return count(len(subtasks), "sub-task")
    return "shared" if story.shared else ""
