"""What Jira's CSV importer expects of a plan that is exported for it."""

import re

COLUMNS = ("Issue key", "Summary", "Sprint", "Assignee")
CLEARS_A_FIELD = "<<!clear!>>"
_KEY = re.compile(r"(?!LINE-)[^\W\d]\w*-\d+")


def may_know(key: str) -> bool:
    """False for the keys that were made up for the rows of a file that had none."""
    return bool(_KEY.fullmatch(key))
