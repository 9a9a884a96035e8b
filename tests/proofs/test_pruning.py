"""Which pruning rules keep the optimum, and a counterexample for each of the others."""

from random import Random

import attrs
import pytest

from guillotine import Bin, Cuts, FirstCut, Item, Objective, Problem, solve
from guillotine._branching import moves
from guillotine.constraints import MaxItemsPerBin
from guillotine.tree import Config, children, root
from tests.proofs.brute_force import optimum
from tests.proofs.searching import UNPRUNED, tree_optimum
from tests.proofs.tiny import VARIANTS, tiny_constraints, tiny_problem

DOMINANCE = Config(symmetry=4, dominance=True)
ROWS = Cuts(stages=2, first_cut=FirstCut.HORIZONTAL)


def keep_only(rule, monkeypatch):
    """Switch off the other of the two dominance rules."""
    other = {"insertion": "is_better_turned", "rotation": "shallowest_needed"}[rule]
    monkeypatch.setattr(moves, other, lambda *arguments: 0)


def samples(seed, variants=VARIANTS, *, constrained=False):
    chance = Random(seed)
    for variant in chance.sample(variants, 25):
        problem = tiny_problem(chance, variant)
        constraints = tiny_constraints(chance, problem) if constrained else ()
        yield attrs.evolve(problem, constraints=constraints)


def assert_optimum_kept(problems, config):
    for problem in problems:
        assert tree_optimum(problem, config, bounded=True) == optimum(problem), problem


def fixed(*sizes):
    return [Item(*size, can_rotate=False) for size in sizes]


SAFE = [v for v in VARIANTS if v[0] is not Objective.LEFTOVER or v[3] is FirstCut.VERTICAL]


@pytest.mark.parametrize("depth", [1, 2, 3])
def test_symmetry_keeps_the_optimum_with_and_without_constraints(depth):
    config = Config(symmetry=depth, dominance=False)
    assert_optimum_kept(samples(depth, constrained=depth == 1), config)


def test_rotation_dominance_keeps_the_optimum(monkeypatch):
    keep_only("rotation", monkeypatch)
    assert_optimum_kept(samples(4, [v for v in VARIANTS if v[4] and not v[2]]), DOMINANCE)


def test_insertion_dominance_keeps_the_optimum_unless_an_offcut_is_at_stake(monkeypatch):
    keep_only("insertion", monkeypatch)
    assert_optimum_kept(samples(5, SAFE), DOMINANCE)


def test_so_do_all_rules_together():
    assert_optimum_kept(samples(6, SAFE), Config(symmetry=1, dominance=True))


def test_insertion_dominance_can_spoil_the_offcut(monkeypatch):
    keep_only("insertion", monkeypatch)
    items = [Item(1, 1, copies=2)]
    problem = Problem(items=items, bins=[Bin(2, 2)], objective=Objective.LEFTOVER, cuts=ROWS)
    assert (optimum(problem), tree_optimum(problem, DOMINANCE)) == (0, 2)
    assert solve(problem, engine="pure", node_limit=1000).value == 0


def test_insertion_dominance_can_spend_what_a_constraint_rations(monkeypatch):
    keep_only("insertion", monkeypatch)
    problem = Problem(
        items=fixed((2, 1), (2, 1), (1, 1)),
        bins=[Bin(3, 2)],
        objective=Objective.KNAPSACK,
        cuts=ROWS,
        constraints=[MaxItemsPerBin(2)],
    )
    assert (optimum(problem), tree_optimum(problem, DOMINANCE)) == (4, 3)
    assert solve(problem, engine="pure", node_limit=1000).value == 4


class InOrder:
    """Items are cut as they are listed, and a finished bin holds no rotated one."""

    def start(self, problem):
        return 0, False

    def step(self, state, insertion):
        due, rotated = state
        return (due + 1, rotated or insertion.rotated) if insertion.item == due else None

    def finish_bin(self, state):
        return None if state[1] else state


def test_rotation_dominance_cannot_foresee_a_late_veto(monkeypatch):
    keep_only("rotation", monkeypatch)
    problem = Problem(
        items=[*fixed((1, 2)), Item(2, 1)],
        bins=[Bin(3, 2)],
        objective=Objective.BINS,
        cuts=ROWS,
        constraints=[InOrder()],
    )
    assert (tree_optimum(problem, UNPRUNED), tree_optimum(problem, DOMINANCE)) == (1, 2)


@attrs.frozen
class LastFirst:
    ignores_order: bool

    def start(self, problem):
        return len(problem.items) - 1

    def step(self, due, insertion):
        return due - 1 if insertion.item == due else None


@pytest.mark.parametrize(("claim", "bins"), [(False, 1), (True, 2)])
def test_symmetry_loses_only_to_a_false_ignores_order(claim, bins):
    problem = Problem(
        items=fixed((1, 1), (1, 1)),
        bins=[Bin(2, 1)],
        objective=Objective.BINS,
        cuts=ROWS,
        constraints=[LastFirst(claim)],
    )
    found = tree_optimum(problem, Config(symmetry=1, dominance=False))
    assert found == bins


def without_twins(nodes):
    def dominates(one, other):
        return one.remaining == other.remaining and moves.dominates(one._cursor, other._cursor)

    kept = []
    for node in nodes:
        if not any(dominates(other, node) for other in kept):
            kept = [other for other in kept if not dominates(node, other)] + [node]
    return kept


def test_a_beam_can_drop_the_better_of_two_twins():
    problem = Problem(
        items=[Item(1, 1, copies=3)],
        bins=[Bin(3, 1)],
        objective=Objective.STRIP,
        cuts=Cuts(stages=2, first_cut=FirstCut.VERTICAL),
    )
    layer = [root(problem, config=UNPRUNED)]
    for _ in range(3):
        layer = [child for node in without_twins(layer) for child in children(node)]
    assert (optimum(problem), min(node.rank[1] for node in layer)) == (1, 2)
