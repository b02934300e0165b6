"""`sprintbot demo`"""

from typing import Annotated

from typer import Option

from sprintbot.base.errors import BadInput
from sprintbot.cli import options
from sprintbot.cli.console import check_writable, progress


def demo(
    confidence: options.ConfidenceOption = None,
    html: options.HtmlOption = None,
    as_json: options.JsonOption = False,
    everything: options.EverythingOption = False,
    review: Annotated[
        bool, Option("--review", help="Open the plan as a page that you can change.", rich_help_panel=options.PAGE)
    ] = False,
    port: options.PortOption = 0,
    no_browser: options.NoBrowserOption = False,
) -> None:
    """Plan a sprint for a sample board, offline.

    \b
    sprintbot demo
    sprintbot demo --review
    sprintbot demo --html plan.html
    """
    from sprintbot.advice.proposing import make_proposal
    from sprintbot.cli.outcome import show_plan
    from sprintbot.cli.plan_files import PlanFiles
    from sprintbot.flows import sample
    from sprintbot.settings.load import with_flags

    settings = with_flags(sample.SETTINGS, {"confidence": confidence})
    if review:
        from sprintbot.cli.hosting import host_meeting
        from sprintbot.flows.opening import OpenBoard
        from sprintbot.meeting.sitting import Venue

        if html or as_json:
            raise BadInput("--review prints no plan and writes no file. Leave it out, or leave out --html and --json.")
        venue = Venue(lambda: OpenBoard(sample.SampleBoard(), settings), lambda: sample.NOW)
        host_meeting(venue, port, browser=not no_browser, keeps_notes=False)
        return
    if port or no_browser:
        raise BadInput("--port and --no-browser are for the live page. Add --review.")
    check_writable(html)
    with progress() as step:
        proposal = make_proposal(sample.sample_backlog(), settings, now=sample.NOW, progress=step)
    PlanFiles(html).write(proposal)
    show_plan(proposal, as_json=as_json, everything=everything)
