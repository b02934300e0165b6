"""The variables that hold the trackers' tokens."""

import os

TOKEN_VARIABLES = {
    "jira": ("JIRA_API_TOKEN",),
    "azure": ("AZURE_DEVOPS_EXT_PAT",),
    "github": ("GH_TOKEN", "GITHUB_TOKEN"),
}
"""By the section of the settings that says where the token goes. The first that is set counts."""


def token_for(section: str) -> str | None:
    return next(filter(None, (os.environ.get(name, "").strip() for name in TOKEN_VARIABLES[section])), None)
