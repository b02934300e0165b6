"""What Jira's CSV importer expects of a plan that is exported for it."""

import re

from connectors.traits import Traits

COLUMNS = ("Issue key", "Summary", "Sprint", "Assignee")
CLEARS_A_FIELD = "<<!clear!>>"
_KEY = re.compile(r"(?!LINE-)[^\W\d]\w*-\d+")


def serves(traits: Traits) -> bool:
    """A plug-in that does not name its tracker may well read from Jira."""
    return traits.name in ("Jira", Traits().name)


def may_know(key: str) -> bool:
    """False for the keys that were made up for the rows of a file that had none."""
    return bool(_KEY.fullmatch(key))
