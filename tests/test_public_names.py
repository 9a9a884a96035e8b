"""What public_surface.txt lists has been promised: add to it, and never take away."""

import argparse
import importlib
import inspect
from enum import Enum
from pathlib import Path

import guillotine
from guillotine._cli.app import _parser
from guillotine.formats import _output, _plan_tables
from guillotine.tree import Node

MODULES = ["", ".constraints", ".drawing", ".formats", ".testing", ".tree"]


def parameter(spec):
    """Without its type, and with its default if that is a plain value."""
    default = spec.default.value if isinstance(spec.default, Enum) else spec.default
    is_plain = default in (spec.empty, None, ()) or isinstance(default, int | float | str)
    return spec.replace(annotation=spec.empty, default=default if is_plain else ...)


def signature(function):
    parameters = inspect.signature(function).parameters.values()
    return str(inspect.Signature(list(map(parameter, parameters)))).replace("Ellipsis", "...")


def described(value):
    if not callable(value):
        return ""
    if not isinstance(value, type):
        return signature(value)
    if issubclass(value, Enum):
        return ": " + " ".join(f"{member.name}={member}" for member in value)
    is_built = value not in (guillotine.Constraint, guillotine.InputError, Node)
    fields = inspect.signature(value).parameters if is_built else ()
    members = sorted(name for name in vars(value) if name[0] != "_" and name not in fields)
    return (signature(value) if is_built else "") + "".join(f" .{name}" for name in members)


def library():
    for module in (importlib.import_module(f"guillotine{name}") for name in MODULES):
        for name in module.__all__:
            yield f"{module.__name__}.{name}{described(getattr(module, name))}"


def command(parser):
    for action in parser._actions:
        if isinstance(action, argparse._SubParsersAction):
            yield from (line for each in action.choices.values() for line in command(each))
    words = [
        "|".join(action.option_strings or [action.metavar])
        + (f"={','.join(action.choices)}" if action.choices else "")
        for action in parser._actions
    ]
    yield f"$ {parser.prog} {' '.join(words)}"


def files():
    yield "endings: " + " ".join(_output._FORMATS)
    plan = (
        guillotine.Problem(items=[guillotine.Item(9, 9)], bins=[guillotine.Bin(1, 1)]),
        guillotine.Solution(layouts=[]),
    )
    for table in (
        _plan_tables.placement_table(*plan),
        _plan_tables.sawing_table(*plan, []),
        _plan_tables.offcut_table(*plan, []),
        _plan_tables.purchase_table(*plan),
    ):
        yield f"{table.name}: {', '.join(table.header)}"


def surface():
    return [*library(), *command(_parser()), *files()]


def test_the_public_surface_is_as_promised():
    assert surface() == Path(__file__).with_name("public_surface.txt").read_text().splitlines()
