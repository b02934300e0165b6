"""`sprintbot demo`"""

from sprintbot.cli import options
from sprintbot.cli.console import check_writable, progress


def demo(
    confidence: options.ConfidenceOption = None,
    html: options.HtmlOption = None,
    as_json: options.JsonOption = False,
    everything: options.EverythingOption = False,
) -> None:
    """Plan a sprint for a sample board, offline.

    \b
    sprintbot demo
    sprintbot demo --html plan.html
    """
    from sprintbot.advice.proposing import make_proposal
    from sprintbot.cli.outcome import show_plan
    from sprintbot.cli.plan_files import PlanFiles
    from sprintbot.flows import sample
    from sprintbot.settings.load import with_flags

    check_writable(html)
    settings = with_flags(sample.SETTINGS, {"confidence": confidence})
    with progress() as step:
        proposal = make_proposal(sample.sample_backlog(), settings, now=sample.NOW, progress=step)
    PlanFiles(html).write(proposal)
    show_plan(proposal, as_json=as_json, everything=everything)
