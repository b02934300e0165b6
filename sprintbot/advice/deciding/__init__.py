"""What needs a person, and the options that settle it.

`troubles` finds the matters in a plan, `causes` says why, `measures` thinks of what might help, and `trials` plans
again with each. `settling` lists those steps.
"""

from sprintbot.advice.deciding.settling import open_decisions

__all__ = ["open_decisions"]
