import pytest

from guillotine import Bin, Item, Layout, Placement, Problem, Solution, Unit, Unplaced
from guillotine._model.measures import format_length, format_value
from guillotine._sawing.summary import summarize
from guillotine._sawing.wording import part_key, printable, warning_of

SIXTEENTHS = Unit(name="in", scale=16, fractions=True)


@pytest.mark.parametrize(
    ("length", "unit", "text"),
    [
        (359, SIXTEENTHS, "22 7/16"),
        (2, SIXTEENTHS, "1/8"),
        (32, SIXTEENTHS, "2"),
        (0, SIXTEENTHS, "0"),
        (-24, SIXTEENTHS, "-1 1/2"),
        (359, Unit(scale=16), "22.4375"),
        (5625, Unit(scale=10), "562.5"),
        (6000, Unit(scale=10), "600"),
        (-5, Unit(scale=100), "-0.05"),
        (100, Unit(scale=3), "33 1/3"),
        (93, Unit(scale=1000, fractions=True), "0.093"),
        (10**9 - 1, Unit(scale=1000), "999999.999"),
    ],
)
def test_lengths_print_exactly(length, unit, text):
    assert format_length(length, unit) == text


@pytest.mark.parametrize(
    ("objective", "price_scale", "text"),
    [
        ("bins", 100, "4550"),
        ("strip", 100, "455"),
        ("leftover", 1, "45.5"),
        ("cost", 100, "45.50"),
        ("cost", None, "45.5"),
        ("knapsack", 1, "4550"),
    ],
)
def test_values_print_in_the_unit_of_their_objective(objective, price_scale, text):
    unit = Unit(scale=10, price_scale=price_scale)
    problem = Problem(items=[Item(1, 1)], bins=[Bin(1, 1)], objective=objective, unit=unit)
    assert format_value(problem, 4550) == text


def test_keys_are_short_and_distinct():
    keys = [part_key(item) for item in range(1000)]
    assert (keys[0], keys[23], keys[24], len(set(keys))) == ("A", "Z", "AA", 1000)


def test_printable_text_keeps_letters_and_loses_controls():
    assert printable("Cote\u0301\nЖ\x1b\ud800\u202e") == "Coté Ж\ufffd\ufffd\ufffd"


@pytest.mark.parametrize(
    ("objective", "warning"),
    [("cost", "PARTIAL PLAN: 1 of 4 parts is not placed"), ("knapsack", "")],
)
def test_a_summary_counts_sheets_yield_and_what_is_due(objective, warning):
    problem = Problem(
        items=[Item(5, 10, copies=4, material="oak")],
        bins=[Bin(10, 10, copies=3, cost=7)],
        objective=objective,
    )
    layout = Layout(bin=0, copies=3, placements=[Placement(item=0, x=0, y=0, width=5, height=10)])
    solution = Solution(layouts=[layout], unplaced=[Unplaced(item=0, copies=1, reason="no room")])
    summary = summarize(problem, solution)
    assert (summary.sheets, summary.cost, summary.yield_share, summary.placed) == (3, 21, 0.5, 3)
    assert [purchase.material for purchase in summary.purchases] == ["oak"]
    assert warning_of(summary) == warning


@pytest.mark.parametrize(
    ("item", "warning"),
    [
        (Item(50, 50), "EMPTY PLAN: no part fits the stock"),
        (Item(5, 5, profit=0), "EMPTY PLAN: no part is placed"),
        (Item(5, 5, copies=9, min_copies=2), "PARTIAL PLAN: 2 of 2 required parts are not placed"),
    ],
)
def test_the_warning_for_a_knapsack_that_holds_nothing(item, warning):
    problem = Problem(items=[item], bins=[Bin(10, 10)], objective="knapsack")
    assert warning_of(summarize(problem, Solution(layouts=[]))) == warning
