import random

import attrs
import pytest

from guillotine import Bin, Cuts, Defect, Item, Problem, solve
from guillotine._methods import greedy
from guillotine._solve.first_plans import first_parts
from guillotine._task import tasks_of
from guillotine.constraints import KeepOrdersTogether, MaxOpenOrders


def parts(count, copies=1):
    dice = random.Random(0)
    return [
        Item(dice.randint(100, 1200), dice.randint(100, 700), copies=copies) for _ in range(count)
    ]


@pytest.mark.parametrize("first_cut", ["horizontal", "vertical"])
@pytest.mark.parametrize(
    "rule", [KeepOrdersTogether, lambda orders: MaxOpenOrders(1, orders=orders)]
)
def test_many_orders_get_a_full_first_plan(rule, first_cut):
    problem = Problem(
        items=parts(600),
        bins=[Bin(2800, 2070)],
        objective="bins",
        cuts=Cuts(kerf=4, first_cut=first_cut),
        constraints=[rule([n // 3 for n in range(600)])],
    )
    result = solve(problem, node_limit=0, engine="pure")
    assert result.status == "feasible"
    assert result.value < 2 * result.bound


def test_a_huge_order_starts_with_patterns_that_repeat():
    problem = Problem(items=parts(2100, copies=10), bins=[Bin(2800, 2070)], objective="bins")
    result = solve(problem, node_limit=0, engine="pure")
    assert (result.status, result.gap < 0.1) == ("feasible", True)
    assert len(result.solution.layouts) < result.value / 3


@pytest.mark.parametrize("most", [20, 1000])
def test_the_first_plan_of_a_huge_order_lists_most_items_once(most):
    dice = random.Random(1)
    items = [attrs.evolve(item, copies=dice.randint(1, most)) for item in parts(4000)]
    problem = Problem(items=items, bins=[Bin(2800, 2070)], objective="bins")
    result = solve(problem, node_limit=0, engine="pure")
    listed = sum(len(layout.placements) for layout in result.solution.layouts)
    assert (result.status, result.gap < 0.1) == ("feasible", True)
    assert listed < (2 if most == 20 else 3) * len(items)


def test_tiny_parts_with_many_copies_take_few_batches(monkeypatch):
    batches, filler = [], greedy.LevelFiller

    def counted(*arguments, **options):
        batches.append(options)
        assert len(batches) < 500
        return filler(*arguments, **options)

    monkeypatch.setattr(greedy, "LevelFiller", counted)
    items = [Item(40 + n % 50, 40 + n // 50, copies=1 + 50 * n) for n in range(2001)]
    (task,) = tasks_of(Problem(items=items, bins=[Bin(1400, 1000)], objective="bins"))
    assert not first_parts([task], [None], greedy=True)[0].best.rank.missing


def test_a_hasty_plan_gives_way_to_a_full_one_where_flawed_stock_is_short():
    sheet = Bin(2800, 2070, copies=65, defects=[Defect(x=2790, y=2060, width=5, height=5)])
    result = solve(Problem(items=parts(1100), bins=[sheet]), node_limit=0, engine="pure")
    assert not result.solution.unplaced


def test_when_time_is_short_many_materials_get_a_bound_by_area():
    items = [Item(6, 6, copies=4, material=str(n)) for n in range(8)]
    tasks = tasks_of(Problem(items=items, bins=[Bin(10, 10)], objective="bins"))

    def bounds(is_late):
        parts = first_parts(tasks, [None] * len(tasks), greedy=True, is_late=lambda: is_late)
        return [part.bound.value for part in parts]

    assert bounds(is_late=False) == [4] * 8
    assert bounds(is_late=True) == [4] * 5 + [2] * 3
