"""`sprintbot run`"""

from enum import StrEnum
from pathlib import Path
from typing import Annotated

from typer import Exit, Option

from sprintbot.base.errors import BadInput
from sprintbot.base.plain_text import safe
from sprintbot.cli import options
from sprintbot.cli.console import show_json, show_text
from sprintbot.cli.propose import Write

RUNNING = "Running"


class LogFormat(StrEnum):
    TEXT = "text"
    JSON = "json"


def run(
    board: options.BoardOption = None,
    config: options.ConfigOption = None,
    shard: Annotated[
        str | None, Option(metavar="I/N", help="Serve one of N shares of the boards.", rich_help_panel=options.SOURCE)
    ] = None,
    once: Annotated[bool, Option("--once", help="Do what is due now, and exit.", rich_help_panel=RUNNING)] = False,
    listen: Annotated[
        str | None,
        Option(metavar="HOST:PORT", help="Take webhooks; serve /healthz and /metrics.", rich_help_panel=RUNNING),
    ] = None,
    memory_dir: Annotated[
        Path | None,
        Option(
            metavar="FOLDER",
            envvar="SPRINTBOT_MEMORY_DIR",
            readable=False,  # A folder that cannot be used gets a warning, and stops no run.
            help="Remember failures here, so that each is told once.",
            rich_help_panel=RUNNING,
        ),
    ] = None,
    write: Annotated[
        Write | None,
        Option(help="What to write. Default: as configured, else none.", rich_help_panel=options.WRITING),
    ] = None,
    dry_run: Annotated[
        bool, Option("--dry-run", help="Show when each board is drafted, and exit.", rich_help_panel=options.WRITING)
    ] = False,
    as_json: Annotated[
        bool,
        Option("--json", help="Log as JSON. With --once or --dry-run, print a report.", rich_help_panel=options.OUTPUT),
    ] = False,
    log_format: Annotated[
        LogFormat | None, Option(help="Of the log, on standard error.", rich_help_panel=options.OUTPUT)
    ] = None,
) -> None:
    """Draft each sprint when it is due, keep it fresh, and answer commands in comments.

    \b
    sprintbot run --dry-run                  see when each configured board is drafted
    sprintbot run --board 7 --write draft    keep running
    sprintbot run --once --shard 1/4         for cron, CI or a Kubernetes CronJob
    """
    from connectors.files import EncodingGuess
    from sprintbot.bot.boards import boards_to_serve
    from sprintbot.bot.events import Log
    from sprintbot.bot.fleet import Fleet
    from sprintbot.bot.notices import Notices
    from sprintbot.settings.load import load_secrets, load_settings

    if listen is not None and (once or dry_run):
        raise BadInput("--listen keeps running, so it does not go with --once or --dry-run. Leave out one of them.")
    guesses: list[EncodingGuess] = []
    settings, address = load_settings(config, guesses.append), load_secrets().notify_url
    notices = Notices(address.get_secret_value(), settings.bot.notify) if address else None
    boards = boards_to_serve(settings, board, write and write.value, shard)
    log = Log(as_json=log_format == LogFormat.JSON if log_format else as_json)
    fleet = Fleet(settings, log, notices, memory_dir=None if dry_run else memory_dir)
    for guess in guesses:
        fleet.say("guessed_encoding", guess.warning, "warning")
    with fleet.stop.on_signals():
        if not (once or dry_run):
            from sprintbot.bot.running import keep_running

            keep_running(fleet, boards, listen)
            return
        result = fleet.once(boards, dry_run=dry_run)
    if as_json:
        show_json(result)
    else:
        lines = [f"{report.title}: {report.error or report.status}" for report in result.boards]
        show_text("".join(f"{safe(line)}\n" for line in lines or ["No board falls in this shard."]))
    raise Exit(result.code)
