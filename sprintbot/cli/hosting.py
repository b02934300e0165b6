"""Serves a meeting until it is stopped, for `review` and `demo --review`."""

import threading
import webbrowser
from collections.abc import Sequence
from contextlib import suppress
from pathlib import Path

from sprintbot.base.serving import listening
from sprintbot.base.words import count
from sprintbot.bot.stopping import Stopped, StopSignal
from sprintbot.cli.console import progress, show_text, tell
from sprintbot.flows.flags import Flag, decisions_from
from sprintbot.meeting.chair import Chair
from sprintbot.meeting.guard import Guard, bind_loopback
from sprintbot.meeting.minutes import opening
from sprintbot.meeting.notes import Notebook
from sprintbot.meeting.site import MeetingSite
from sprintbot.meeting.sitting import Venue


def host_meeting(
    venue: Venue,
    port: int,
    *,
    browser: bool,
    flags: Sequence[Flag] = (),
    export: Path | None = None,
    keeps_notes: bool = True,
) -> None:
    # A port that is taken shows before the wait for the board.
    with bind_loopback(port) as bound:
        with progress() as step:
            sitting = venue.read(progress=step)
            minutes = opening(
                sitting, decisions_from(flags, sitting.reading, sitting.board.settings, sitting.now), step
            )
        board = minutes.plan.board
        source = str(export.resolve()) if export else f"{board.site} {board.id}"
        chair = Chair(minutes, Notebook(source, lambda text: tell(f"Note: {text}")) if keeps_notes else None)
        guard, stop = Guard(bound.getsockname()[1]), StopSignal()
        with stop.on_signals(), listening(bound, MeetingSite(chair, guard, sitting.board.settings.assign)):
            tell(f"The plan for {minutes.plan.sprint.name} is at this address, which works on this machine only:")
            show_text(f"{guard.address}\n")
            unasked = "Nothing is written until you confirm it on the page. " if sitting.writable else ""
            tell(f"{unasked}Press Ctrl-C to stop.", "dim")
            if browser:
                # Some browsers do not return until they are closed.
                threading.Thread(target=webbrowser.open, args=[guard.address], daemon=True).start()
            with suppress(Stopped):
                while True:
                    stop.sleep(1)  # On Windows, a signal does not end a wait.
            chair.adjourn()
    if chair.unwritten:
        tell(f"Kept for the next `sprintbot review` of this board: {count(chair.unwritten, 'unwritten decision')}.")
