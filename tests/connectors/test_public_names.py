"""Plug-ins are written against these modules, so what was released stays as it is."""

import dataclasses
import importlib
import inspect
import re
from pathlib import Path

import pytest

from connectors.diagnosis import Diagnosable
from connectors.protocol import Connector, Tracker

MODULES = ("backlog", "protocol", "document", "diagnosis", "errors", "abilities", "traits")
ENTRY_POINTS = ("jira", "export", "azure", "github")
ALIASES = {"backlog": ("Unit", "Progress"), "document": ("Line", "Document"), "diagnosis": ("Use",)}
RELEASED = Path(__file__).with_name("public_names.txt")


def public_classes():
    for name in MODULES:
        module = importlib.import_module(f"connectors.{name}")
        for value in vars(module).values():
            if inspect.isclass(value) and value.__module__ == module.__name__:
                yield value


def public_methods(cls):
    """Its own methods and properties, by name."""
    fields = getattr(cls, "__dataclass_fields__", ())
    return {name: getattr(cls, name) for name in vars(cls) if not name.startswith("_") and name not in fields}


def entry_points():
    return {f"{name}.connect": importlib.import_module(f"connectors.{name}").connect for name in ENTRY_POINTS}


def described(cls):
    name = f"{cls.__module__}.{cls.__name__}"
    bases = ", ".join(base.__name__ for base in cls.__bases__)
    yield f"{name}({bases})"
    if dataclasses.is_dataclass(cls):
        yield f"{name} frozen={cls.__dataclass_params__.frozen}"
        for place, parameter in enumerate(inspect.signature(cls).parameters.values()):
            yield f"{name} field {place} {parameter}"
    for method, value in public_methods(cls).items():
        yield f"{name}.{method}{inspect.signature(value) if callable(value) else ''}"


def public_names():
    """A line for each class, field, method, alias and entry point."""
    lines = [line for cls in public_classes() for line in described(cls)]
    for name, aliases in ALIASES.items():
        module = importlib.import_module(f"connectors.{name}")
        lines += [f"{name}.{alias} = {getattr(module, alias)}" for alias in aliases]
    lines += [f"{name}{inspect.signature(connect)}" for name, connect in entry_points().items()]
    # Python's releases differ in how they print a type's module, and a function prints its address.
    noise = r"\b(connectors|typing|collections\.abc|datetime)\.| at 0x\w+"
    return [re.sub(noise, "", line) for line in lines]


def test_every_released_name_field_and_signature_is_unchanged():
    released = RELEASED.read_text(encoding="utf-8").splitlines()
    assert len(released) > 150
    assert set(released) - set(public_names()) == set()


@pytest.mark.parametrize("protocol", [Connector, Tracker, Diagnosable])
def test_a_protocol_gains_no_method(protocol):
    """A plug-in that lacked the new method would no longer pass for one."""
    released = re.findall(rf"^\w+\.{protocol.__name__}\.(\w+)", RELEASED.read_text(encoding="utf-8"), re.MULTILINE)
    assert set(public_methods(protocol)) == set(released)


def test_every_class_and_function_is_documented_with_its_arguments():
    functions = entry_points()
    for cls in public_classes():
        # Without a docstring, a dataclass takes its signature for one.
        assert cls.__doc__ and not cls.__doc__.startswith(f"{cls.__name__}("), cls
        functions |= {f"{cls.__name__}.{name}": value for name, value in public_methods(cls).items()}
    for name, function in functions.items():
        assert function.__doc__, name
        if told := re.match(r"As `Tracker\.(\w+)`", function.__doc__):
            assert inspect.signature(function) == inspect.signature(getattr(Tracker, told[1])), name
            continue
        arguments = set(inspect.signature(function).parameters) - {"self"} if callable(function) else set()
        assert {argument for argument in arguments if f" {argument}: " not in function.__doc__} == set(), name
