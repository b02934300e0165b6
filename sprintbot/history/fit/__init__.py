"""Who is likely to do an issue, learned from the board's own finished work. docs/people-figures.md has the method."""

from sprintbot.history.fit.chances import SURE, Fit, learn_fit

__all__ = ["SURE", "Fit", "learn_fit"]
