"""`sprintbot demo`"""

from sprintbot.cli import options
from sprintbot.cli.console import check_writable, progress


def demo(
    confidence: options.Confidence = None,
    html: options.Html = None,
    as_json: options.Json = False,
    everything: options.Everything = False,
) -> None:
    """Plan a sprint for a sample board, offline.

    \b
    sprintbot demo
    sprintbot demo --html plan.html
    """
    from sprintbot.cli.outcome import show_plan
    from sprintbot.cli.plan_files import PlanFiles
    from sprintbot.flows import sample
    from sprintbot.planning import plan
    from sprintbot.settings.load import with_flags

    check_writable(html)
    settings = with_flags(sample.SETTINGS, {"confidence": confidence})
    with progress() as step:
        proposal = plan(sample.sample_backlog(), settings, now=sample.NOW, progress=step)
    PlanFiles(html).write(proposal)
    show_plan(proposal, as_json=as_json, everything=everything)
