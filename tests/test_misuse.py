"""The slips that a caller without a type checker makes get an `InputError` that names them."""

import io

import attrs
import pytest

import guillotine as g
from guillotine import drawing, formats, testing, tree
from guillotine.formats import Dialect, Settings

PROBLEM = g.Problem(items=[g.Item(1, 1), g.Item(2, 3, copies=3)], bins=[g.Bin(10, 10)])
OTHER = attrs.evolve(PROBLEM, items=PROBLEM.items[:1])
LAYOUT = g.Layout(bin=0, placements=[g.Placement(item=1, x=0, y=0, width=2, height=3)])
SOLUTION = g.Solution(layouts=[LAYOUT], problem=PROBLEM)
RESULT = g.Result(status="partial", value=100, bound=100, solution=SOLUTION, history=[])
SHOWS = [drawing.to_svg, drawing.to_pdf, drawing.to_dxf, formats.certificate_csv]


class OrderAsMethod:
    start = step = ignores_order = lambda *_: False


def read(bin_sizes="9x9", **options):
    formats.read_problem(io.StringIO("Length,Width\n1,1"), bin_sizes=bin_sizes, **options)


@pytest.mark.parametrize("function", [g.verify, *SHOWS])
def test_a_result_in_place_of_its_solution(function):
    with pytest.raises(g.InputError, match="solution must be a Solution, not a Result"):
        function(PROBLEM, RESULT)


@pytest.mark.parametrize("function", SHOWS)
def test_the_plan_of_another_problem(function):
    with pytest.raises(g.InputError, match=r"not one for this problem.*there is no item 1"):
        function(OTHER, SOLUTION)


@pytest.mark.parametrize(
    ("slip", "message"),
    [
        (lambda: g.saw_plan(PROBLEM, SOLUTION), "layout must be a Layout, not a Solution"),
        (lambda: g.cut_tree(OTHER, LAYOUT), "there is no item 1"),
        (lambda: g.with_variant("G-BPP-R", PROBLEM), "problem must be a Problem, not 'G-BPP-R'"),
        (lambda: g.Solution(layouts=LAYOUT), "must be a list of Layout, not a Layout"),
        (lambda: g.Trim(soft="left"), "must be a list of Side, not 'left'"),
        (lambda: attrs.evolve(PROBLEM, constraints=[OrderAsMethod()]), "not a method"),
        (lambda: tree.root(PROBLEM, config="c0s2"), "config must be a Config"),
        (lambda: testing.problems(objectives="bins"), "must be a list of Objective"),
        (lambda: drawing.plot_history(SOLUTION), "result must be a Result"),
        (lambda: drawing.plot_history(RESULT, format="jpg"), "png, svg or pdf"),
        (lambda: formats.write(SOLUTION, "plan.pdf"), "result must be a Result"),
        (lambda: read(bin_sizes=[(9, 9)]), r"bin_sizes\[0\] must be a str"),
        (lambda: read(settings={"kerf": 3}), "settings must be a Settings"),
        (lambda: Settings(rotation="no"), "Settings.rotation must be a bool"),
        (lambda: Dialect(columns="length=L"), "must map fields to headers"),
    ],
)
def test_other_slips(slip, message):
    with pytest.raises(g.InputError, match=message):
        slip()


def test_a_result_built_from_plain_values_is_like_any_other():
    assert RESULT.status is g.Status.PARTIAL
    assert RESULT.history == ()


def test_half_a_sheet_is_no_count():
    halves = g.Solution(layouts=[attrs.evolve(LAYOUT, copies=1.5)] * 2)
    assert {fault.rule for fault in g.verify(PROBLEM, halves)} == {"copies"}
