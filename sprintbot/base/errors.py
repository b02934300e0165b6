"""Failures that end a command with a message, and the exit codes that other programs rely on."""

import os
import traceback
from enum import IntEnum

from connectors.errors import BadInput, ConnectorError

__all__ = ["BadInput", "BadTeam", "ConnectorError", "Exit", "RunFailed", "unexpected"]


class Exit(IntEnum):
    DONE = 0
    FAILED = 1
    BAD_INPUT = 2
    PROBLEM = 3
    """Mandatory work does not fit, or `check` found a problem."""


class BadTeam(BadInput):
    """The members that the settings or `--team` name cannot be planned for."""


class RunFailed(Exception):
    """The run could not be completed, for a reason other than bad input. The message names the next step."""


def unexpected(error: Exception, separator: str) -> str:
    """What to say of an error that no handler knows. `separator` stands between it and the advice."""
    if os.environ.get("SPRINTBOT_DEBUG"):
        return "".join(traceback.format_exception(error))
    advice = "This is a fault in sprintbot. Please report it, with the output under SPRINTBOT_DEBUG=1."
    return f"{type(error).__name__}: {str(error)[:300]}{separator}{advice}"
