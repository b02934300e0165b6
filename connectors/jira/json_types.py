"""The type of what Jira sends and takes."""

from typing import Any

JiraJson = dict[str, Any]
