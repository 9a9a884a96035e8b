from random import Random

import attrs
import pytest

from guillotine import Bin, Cuts, Item, Objective, Problem, Status, solve
from guillotine.constraints import KeepOrdersTogether, MaxOpenOrders, MaxWeightPerBin
from tests.proofs.brute_force import optimum
from tests.proofs.searching import tree_optimum
from tests.proofs.tiny import VARIANTS, tiny_constraints, tiny_problem


def assert_solved(problem, **options):
    expected, result = optimum(problem), solve(problem, node_limit=10**6, threads=1, **options)
    if expected is None:
        assert result.status is Status.PARTIAL, problem
    else:
        assert (result.value, result.bound) == (expected, expected), problem


@pytest.mark.parametrize(
    ("cuts", "bins"),
    [
        (Cuts(stages=3, exact=True, first_cut="horizontal"), 1),
        (Cuts(stages=2, first_cut="horizontal"), 2),
        (Cuts(stages=3, first_cut="vertical"), 2),
        (Cuts(stages=4, first_cut="vertical"), 1),
        (Cuts(stages=None, kerf=1), 3),
    ],
)
def test_the_brute_force_knows_a_pattern_that_takes_three_stages(cuts, bins):
    sizes = [(5, 1), (2, 4), (3, 3), (3, 1)]
    items = [Item(*size, can_rotate=False) for size in sizes]
    problem = Problem(items=items, bins=[Bin(5, 5)], objective=Objective.BINS, cuts=cuts)
    assert optimum(problem) == bins


@pytest.mark.parametrize("objective", Objective)
def test_the_whole_tree_holds_a_best_plan_in_every_variant(objective):
    chance = Random(objective)
    for variant in (variant for variant in VARIANTS if variant[0] is objective):
        small, larger = tiny_problem(chance, variant, 3), tiny_problem(chance, variant, 4)
        assert tree_optimum(small) == optimum(small), small
        assert tree_optimum(larger, bounded=True) == optimum(larger), larger


@pytest.mark.parametrize("objective", Objective)
def test_a_default_solve_proves_the_optimum_under_random_constraints(objective):
    chance = Random(objective)
    for variant in chance.sample([variant for variant in VARIANTS if variant[0] is objective], 10):
        problem = tiny_problem(chance, variant, chance.choice([3, 4]))
        problem = attrs.evolve(problem, constraints=tiny_constraints(chance, problem))
        assert_solved(problem, engine="pure")


def test_so_does_the_compiled_engine():
    """The constraints stay the same, since each new table is compiled anew."""
    constraints = [
        MaxWeightPerBin(7, weights=[1, 2, 3, 4, 2]),
        KeepOrdersTogether(["a", "b", "a", None, None]),
        MaxOpenOrders(1, orders=[1, 2, None, 1, 2]),
    ]
    chance = Random(0)
    for variant in chance.sample(VARIANTS, 30):
        problem = tiny_problem(chance, variant, 10)
        items = [attrs.evolve(item, copies=1) for item in problem.items[:5]]
        assert_solved(
            attrs.evolve(problem, items=items, constraints=constraints), engine="compiled"
        )
