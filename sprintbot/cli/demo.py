"""`sprintbot demo`"""

from sprintbot.cli import options
from sprintbot.cli.console import progress


def demo(as_json: options.Json = False, everything: options.Everything = False) -> None:
    """Plan a sprint for a sample board, offline.

    \b
    sprintbot demo
    """
    from sprintbot import sample
    from sprintbot.cli.outcome import show_plan
    from sprintbot.planning import plan

    with progress() as step:
        proposal = plan(sample.sample_backlog(), sample.SETTINGS, now=sample.NOW, progress=step)
    show_plan(proposal, as_json=as_json, everything=everything)
