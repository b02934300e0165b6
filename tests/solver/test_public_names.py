"""What other programs import from the solver stays where it is, with the same arguments."""

import inspect
from importlib import import_module
from typing import get_args

import pytest

import solver
from solver import formats

SIGNATURES = {
    "solver": {
        "solve": (
            "(instance, *, algorithm='auto', seed=0, time_limit=None, warm_start=None, even_load=False, effort=1.0, "
            "progress=None)"
        ),
        "fit": "(instance, *, hint=(), effort=1.0)",
        "Instance": "(*, deadline, members, tasks, limits=())",
        "Member": "(*, name, breaks=())",
        "Task": "(*, name, value, durations, mandatory=False, after=(), group=None, release=0)",
        "Limit": "(*, name, amounts, most, member=None)",
        "Assignment": "(*, task, member, start, end)",
        "Step": "(*, seconds, value, bound=None)",
        "Result": "(*, status, value, bound, seconds, schedule, trace=(), stopped=None)",
    },
    "solver.validate": {
        "violations": "(instance, schedule)",
        "missing": "(instance, schedule)",
        "value_of": "(instance, schedule)",
    },
    "solver.formats": {
        "parse_instance": "(text)",
        "parse_schedule": "(text, instance)",
        "dump_instance": "(instance, form='json')",
        "dump_result": "(result, instance, form='json')",
    },
    "solver.generate": {
        "board": "(seed=0, *, members=None, tasks=None)",
        "chains": "(seed=0, *, members=None, tasks=None)",
        "gap": "(seed=0, *, members=None, tasks=None)",
        "large": "(seed=0, *, members=30, tasks=2000)",
        "thesis": "(seed=0, *, members=10, tasks=500, deadline=100, k_q=0.1, k_p=0.2, k_t=0.5)",
    },
}
OTHER_EXPORTS = {"solver": {"ALGORITHMS"}, "solver.formats": {"Format", "FormatError"}, "solver.generate": set()}

each_callable = pytest.mark.parametrize(
    ("module", "name"), [(module, name) for module, names in SIGNATURES.items() for name in names]
)


@pytest.mark.parametrize("module", OTHER_EXPORTS)
def test_a_package_exports_just_these_names(module):
    assert set(import_module(module).__all__) == SIGNATURES[module].keys() | OTHER_EXPORTS[module]


@each_callable
def test_arguments_keep_their_names_order_and_defaults(module, name):
    parameters = inspect.signature(getattr(import_module(module), name)).parameters.values()
    without_types = inspect.Signature([one.replace(annotation=one.empty) for one in parameters])
    assert str(without_types) == SIGNATURES[module][name]


@each_callable
def test_the_docstring_explains_every_argument_and_the_result(module, name):
    public = getattr(import_module(module), name)
    text = inspect.getdoc(public)
    assert [one for one in inspect.signature(public).parameters if f"\n    {one}: " not in text] == []
    assert inspect.isclass(public) or "Returns:" in text


def test_the_algorithms_and_formats_keep_their_names():
    assert solver.ALGORITHMS == ("auto", "exact", "greedy", "descent", "annealing", "g")
    assert get_args(formats.Format) == ("json", "classic")
    assert issubclass(formats.FormatError, ValueError)
