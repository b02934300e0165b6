"""Ends a failed command with one message and the right exit code."""

import sys
from collections.abc import Callable
from functools import wraps
from typing import NoReturn

import typer

from sprintbot.base.errors import BadInput, ConnectorError, Exit, RunFailed, unexpected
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
            _fail(unexpected(error, "\n"), Exit.FAILED)

    return run


def _fail(message: str, code: int) -> NoReturn:
    tell(f"Error: {redacted(message)}", "red")
    raise typer.Exit(code)
