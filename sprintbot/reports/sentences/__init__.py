"""The words for what `model` holds as data, a file for each of its files. mypy finds a kind that has no sentence."""

from sprintbot.reports.sentences.conflicts import word_bottleneck
from sprintbot.reports.sentences.explanation import word_explanation
from sprintbot.reports.sentences.forecast import word_basis
from sprintbot.reports.sentences.judgement import word_fault, word_swap
from sprintbot.reports.sentences.open_decisions import word_decision, word_option
from sprintbot.reports.sentences.reasons import word_reason, word_why_out
from sprintbot.reports.sentences.refinement import word_refinement, word_refinements
from sprintbot.reports.sentences.warnings import word_warning

__all__ = [
    "word_basis",
    "word_bottleneck",
    "word_decision",
    "word_explanation",
    "word_fault",
    "word_option",
    "word_reason",
    "word_refinement",
    "word_refinements",
    "word_swap",
    "word_warning",
    "word_why_out",
]
