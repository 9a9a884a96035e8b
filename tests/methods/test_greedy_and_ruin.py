from random import Random

import attrs
import pytest

from guillotine import Bin, Cuts, Item, Problem
from guillotine._methods.greedy import GREEDY, first_plan
from guillotine._methods.ruin_recreate import WITH_OFFCUT, ruin_and_recreate
from guillotine._task import PlacedItem, Run, Y, make_pattern, make_plan
from tests.driving import context_of, evaluator_of, plans_of, violations
from tests.random_problems import OBJECTIVES, random_problem


def problems(objective):
    for seed in range(OBJECTIVES.index(objective), 150, len(OBJECTIVES)):
        scale = 10**7 if seed % 4 == 0 else 1
        yield random_problem(seed, kinds=14, stages=(2, 3, 4, 5, None), scale=scale)


@pytest.mark.parametrize("objective", OBJECTIVES)
def test_greedy_plans_can_be_cut_and_are_full_while_stock_lasts(objective):
    for problem in problems(objective):
        evaluator = evaluator_of(problem, kernels=False)
        task, first = evaluator.task, first_plan(evaluator)
        assert violations(problem, task, first) == ()
        others = list(plans_of(GREEDY, problem, context_of(evaluator, first), turns=100))
        assert others or not any(each.can_rotate for each in task.item_types)
        assert all(plan.runs for plan in (first, *others))
        if all(sheet.copies >= task.pieces for sheet in task.sheets):
            assert not any(plan.rank.missing for plan in (first, *others))


@pytest.mark.parametrize(
    ("objective", "offcut"),
    [*((each, False) for each in OBJECTIVES), *((each, True) for each in WITH_OFFCUT)],
)
def test_ruin_and_recreate_finds_better_plans_that_can_be_cut(objective, offcut):
    gains = 0
    for problem in problems(objective):
        evaluator = evaluator_of(problem)
        first = first_plan(evaluator)
        method = ruin_and_recreate(evaluator.task, 0, offcut=offcut)
        plans = list(plans_of(method, problem, context_of(evaluator, first, 100), turns=7))
        gains += any(plan.rank < first.rank for plan in plans)
    assert gains >= 10


@pytest.mark.parametrize("stages", [2, 3, None])
def test_each_plan_for_a_roll_is_full_and_shorter_than_the_one_before(stages):
    dice = Random(0)
    items = [Item(dice.randint(50, 600), dice.randint(50, 600)) for _ in range(60)]
    problem = Problem(items=items, bins=[Bin(1500, 1)], objective="strip", cuts=Cuts(stages=stages))
    evaluator = evaluator_of(problem)
    first, method = first_plan(evaluator), ruin_and_recreate(evaluator.task, 0)
    plans = [first, *plans_of(method, problem, context_of(evaluator, first, 200), turns=40)]
    lengths = [plan.rank.value for plan in plans]
    assert not any(plan.rank.missing for plan in plans)
    assert lengths == sorted(set(lengths), reverse=True)
    assert len(lengths) > 3


def jigsaw(sheets):
    """Return items that fill so many sheets of 1000 x 1000, and where each lies on its sheet."""
    dice, items, places = Random(0), [], []
    for _ in range(sheets):
        places.append([])
        low, high = dice.randint(250, 400), dice.randint(600, 750)
        for y, height in ((0, low), (low, high - low), (high, 1000 - high)):
            narrow = dice.randint(200, 450)
            for x, width in ((0, narrow), (narrow, 1000 - narrow)):
                places[-1].append(PlacedItem(len(items), x, y, False, 2 if x else int(y > 0)))
                items.append(Item(width, height, can_rotate=False))
    return items, places


def test_ruin_and_recreate_starts_again_from_a_plan_whose_last_sheet_is_emptier():
    items, places = jigsaw(8)
    problem = Problem(items=items, bins=[Bin(1000, 1000)], objective="bins")
    evaluator = evaluator_of(problem)
    task, poor = evaluator.task, first_plan(evaluator)
    places.append([places[-1].pop()._replace(x=0, y=0, opens=0)])
    near = make_plan(task, [Run(make_pattern(task, 0, Y, each), 1) for each in places])
    assert (poor.rank, violations(problem, task, near)) == (near.rank, ())
    context = context_of(evaluator, poor, 1)
    search = ruin_and_recreate(task, 0).search(context)
    assert next(search).plan is None
    assert search.send(attrs.evolve(context.first, best=near)).plan.rank.value == 8
