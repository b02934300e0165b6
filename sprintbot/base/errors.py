"""Failures that end a command with a message, and the exit codes that other programs rely on."""

from enum import IntEnum

from connectors.errors import BadInput, ConnectorError

__all__ = ["BadInput", "ConnectorError", "Exit", "RunFailed"]


class Exit(IntEnum):
    DONE = 0
    FAILED = 1
    BAD_INPUT = 2
    PROBLEM = 3
    """Mandatory work does not fit, or `check` found a problem."""


class RunFailed(Exception):
    """The run could not be completed, for a reason other than bad input. The message names the next step."""
