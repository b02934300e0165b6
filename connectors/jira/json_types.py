"""The type of what Jira sends and takes."""

from typing import Any

Json = dict[str, Any]
