"""Reads an export of Jira, Azure Boards, GitHub Projects, GitLab or Linear, which it knows by its content."""

from connectors.export.reader import connect

__all__ = ["connect"]
