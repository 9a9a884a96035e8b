"""Seeded random problems that are small enough for brute force, and tight enough to be hard."""

from itertools import product

from guillotine import Bin, Cuts, FirstCut, Item, Objective, Problem, Trim
from guillotine.constraints import (
    KeepOrdersTogether,
    MaxItemsPerBin,
    MaxOpenOrders,
    MaxWeightPerBin,
    SeparateGroups,
)

VARIANTS = list(product(Objective, (2, 3), (False, True), FirstCut, (False, True)))


def tiny_problem(chance, variant, pieces=4):
    objective, stages, exact, first_cut, rotation = variant
    items = []
    while left := pieces - sum(item.copies for item in items):
        items.append(
            Item(
                chance.randint(1, 5),
                chance.randint(1, 5),
                copies=min(left, chance.choice([1, 1, 2])),
                can_rotate=rotation and chance.random() < 0.7,
                profit=chance.choice([None, chance.randint(0, 9)]),
            )
        )
    roll = objective is Objective.STRIP
    bins = [
        Bin(
            chance.randint(5, 7),
            chance.randint(5, 7),
            copies=None if roll else chance.choice([None, None, 1, 2]),
            cost=chance.choice([None, chance.randint(0, 40)]),
            trim=chance.choice(
                [Trim(), Trim(), Trim(left=1), Trim(bottom=1), Trim(right=1, top=1)]
            ),
        )
        for _ in range(1 if roll else chance.choice([1, 1, 2]))
    ]
    cuts = Cuts(stages=stages, exact=exact, first_cut=first_cut, kerf=chance.choice([0, 0, 1]))
    return Problem(items=items, bins=bins, objective=objective, cuts=cuts)


def tiny_constraints(chance, problem):
    labels = [chance.choice(["a", "a", "b", "b", "c", None]) for _ in problem.items]
    groups = sorted(set(labels) - {None})
    constraints = [
        MaxItemsPerBin(chance.randint(1, 3)),
        MaxWeightPerBin(7, weights=[chance.randint(0, 5) for _ in problem.items]),
        SeparateGroups(labels),
        SeparateGroups(labels, pairs=[groups[:2]] if len(groups) > 1 else []),
        KeepOrdersTogether(labels),
        MaxOpenOrders(1, orders=labels),
    ]
    return chance.sample(constraints, chance.randint(1, 2))
