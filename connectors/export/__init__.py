"""Reads Jira's CSV export, or a workbook saved from one."""

from connectors.export.reader import connect

__all__ = ["connect"]
