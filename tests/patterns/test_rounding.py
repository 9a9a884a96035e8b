from itertools import count
from random import Random

import attrs
import pytest

from guillotine import Bin, Item, Problem, SawCosts
from guillotine._methods.column_generation import column_generation, heuristics
from guillotine._methods.greedy import first_plan
from tests.driving import context_of, evaluator_of, plans_of

STOCKS = [[Bin(2800, 2070)], [Bin(2800, 2070, copies=60, cost=50), Bin(2440, 1220, cost=30)]]


def order(stock, **more):
    dice = Random(0)
    sizes = [(dice.randint(400, 1200), dice.randint(300, 1100)) for _ in range(15)]
    items = [Item(*size, copies=dice.randint(50, 200)) for size in sizes]
    return Problem(items=items, bins=stock, **{"objective": "cost", **more})


def first_and_rounded(problem, monkeypatch, *, seconds_for_a_look):
    """Return the greedy plan, and the rounded plans that came before any other."""
    rounded, original = [], heuristics.rounded_plan

    def watched(*arguments):
        rounded.append((yield from original(*arguments)))
        return rounded[-1]

    monkeypatch.setattr(heuristics, "rounded_plan", watched)
    evaluator, clock = evaluator_of(problem), count(100.0, -seconds_for_a_look)
    first = first_plan(evaluator)
    context = attrs.evolve(context_of(evaluator, first), seconds_left=lambda: next(clock))
    next(plans_of(column_generation(evaluator.task), problem, context, turns=500))
    return first, rounded


@pytest.mark.parametrize("stock", STOCKS)
def test_when_time_is_short_the_root_is_rounded_to_a_full_plan(stock, monkeypatch):
    first, (plan,) = first_and_rounded(order(stock), monkeypatch, seconds_for_a_look=2)
    assert not plan.rank.missing
    assert plan.rank.value < first.rank.value


def test_with_time_to_spare_it_dives_at_once(monkeypatch):
    assert not first_and_rounded(order(STOCKS[0]), monkeypatch, seconds_for_a_look=0.001)[1]


def test_where_cuts_have_a_price_nothing_is_packed_greedily(monkeypatch):
    problem = order([Bin(2800, 2070, cost=5000)], objective="total", costs=SawCosts(cut=(50,)))
    assert not first_and_rounded(problem, monkeypatch, seconds_for_a_look=2)[1]
