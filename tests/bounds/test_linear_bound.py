import attrs
import pytest

from guillotine import Bin, Cuts, FirstCut, Item, Objective, Problem
from guillotine._search.bounds import bound_methods, first_bound
from guillotine._task import Rank, tasks_of
from tests.bounds.brute import best_rank, random_task
from tests.patterns.driving import drive


def bound_of(task):
    (method,) = bound_methods(task)
    return drive(method, task, bound=Rank(0, 0, 0))[0].bound


def in_shelves(task):
    cuts = attrs.evolve(task.problem.cuts, stages=2, first_cut=FirstCut.HORIZONTAL)
    return tasks_of(attrs.evolve(task.problem, cuts=cuts))[0]


def enlarged(task, scale):
    """The items are a little smaller than to scale, so no grid holds them exactly."""
    problem = task.problem
    items = [
        attrs.evolve(item, width=item.width * scale - 1, height=item.height * scale - 3)
        for item in problem.items
    ]
    bins = [
        attrs.evolve(bin, width=bin.width * scale, height=bin.height * scale)
        for bin in problem.bins
    ]
    return tasks_of(attrs.evolve(problem, items=items, bins=bins))[0]


@pytest.mark.parametrize("scale", [1, 10**7])
@pytest.mark.parametrize("objective", [o for o in Objective if o is not Objective.KNAPSACK])
def test_no_plan_beats_it_and_many_meet_it(objective, scale):
    tasks = [random_task(seed, objective, pieces=3 + seed % 4) for seed in range(32)]
    tasks = [in_shelves(task) if objective is Objective.STRIP else task for task in tasks]
    tasks = [enlarged(task, scale) if scale > 1 else task for task in tasks]
    found = [(bound_of(task), first_bound(task), best_rank(task)) for task in tasks if task.kinds]
    assert [row for row in found if max(row) > row[2]] == []
    assert sum(bound.value >= 0.99 * best.value for bound, _, best in found) > len(found) // 4


@pytest.mark.parametrize(("stages", "sheets"), [(2, 188), (3, 150), (None, 150)])
def test_it_knows_what_the_stages_allow(stages, sheets):
    """A large piece, two stacked beside it and a bar on top fill a sheet in three stages."""
    items = [Item(6, 8, copies=150), Item(4, 4, copies=300), Item(10, 2, copies=150)]
    items = [attrs.evolve(item, can_rotate=False) for item in items]
    cuts = Cuts(stages=stages, first_cut=FirstCut.HORIZONTAL)
    problem = Problem(items=items, bins=[Bin(10, 10)], objective=Objective.BINS, cuts=cuts)
    assert bound_of(tasks_of(problem)[0]).value == sheets
