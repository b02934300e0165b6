"""Ends a failed command with one message and the right exit code."""

import os
import sys
import traceback
from collections.abc import Callable
from functools import wraps
from typing import NoReturn

import typer

from sprintbot.base.errors import BadInput, ConnectorError, Exit, RunFailed
from sprintbot.base.redaction import redacted
from sprintbot.cli.console import tell

_INTERRUPTED = 130


def reporting_failures(command: Callable[..., None]) -> Callable[..., None]:
    @wraps(command)
    def run(**options: object) -> None:
        try:
            command(**options)
            sys.stdout.flush()
        except (typer.Exit, typer.Abort, typer.BadParameter):
            raise
        except BadInput as error:
            _fail(str(error), Exit.BAD_INPUT)
        except (ConnectorError, RunFailed) as error:
            _fail(str(error), Exit.FAILED)
        except KeyboardInterrupt:
            _fail("Interrupted. Run the command again to finish what it began.", _INTERRUPTED)
        except Exception as error:
            if os.environ.get("SPRINTBOT_DEBUG"):
                _fail(traceback.format_exc(), Exit.FAILED)
            advice = "This is a fault in sprintbot. Please report it, with the output under SPRINTBOT_DEBUG=1."
            _fail(f"{type(error).__name__}: {str(error)[:300]}\n{advice}", Exit.FAILED)

    return run


def _fail(message: str, code: int) -> NoReturn:
    tell(f"Error: {redacted(message)}", "red")
    raise typer.Exit(code)
