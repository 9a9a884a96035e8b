"""The knapsack methods against an exhaustive search, which shares no code with them."""

from functools import cache
from itertools import product
from random import Random

import attrs
import pytest

from guillotine import Bin, Cuts, FirstCut, Item, Objective, Problem, solve, verify
from guillotine._search.knapsack import knapsack_methods
from guillotine._search.method import Setting, Standing
from guillotine._task import Rank, make_plan, tasks_of
from guillotine._task.convert import solution_of


def optimum(problem):
    """Of a full plan on one sheet, or None. Lists every multiset that every cut can give."""
    cuts, items = problem.cuts, problem.items
    nothing = (0,) * len(items)

    @cache
    def fillings(size, axis, stage):
        """`stage` cuts along `axis`. Past the last stage, one piece may be trimmed free."""
        found = {nothing}
        for index, item in enumerate(items):
            for shape in [(item.width, item.height), (item.height, item.width)][
                : 1 + item.can_rotate
            ]:
                fits = shape[0] <= size[0] and shape[1] <= size[1]
                if fits and (shape == size or not cuts.exact):
                    found.add(tuple(int(other == index) for other in range(len(items))))
        if stage > (cuts.stages or 7):
            return found
        for length in range(1, size[axis] + 1):
            rest = max(0, size[axis] - length - cuts.kerf)
            near, far = (((n, size[1]), (size[0], n))[axis] for n in (length, rest))
            others = fillings(far, axis, stage) if rest else {nothing}
            for one, other in product(fillings(near, 1 - axis, stage + 1), others):
                both = tuple(map(sum, zip(one, other, strict=True)))
                if all(count <= item.copies for count, item in zip(both, items, strict=True)):
                    found.add(both)
        return found

    axes = {FirstCut.VERTICAL: [0], FirstCut.HORIZONTAL: [1], FirstCut.ANY: [0, 1]}[cuts.first_cut]
    size = problem.bins[0].width, problem.bins[0].height
    profits = [
        sum(count * item.profit for count, item in zip(counts, items, strict=True))
        for axis in axes
        for counts in fillings(size, axis, 1)
        if all(count >= item.min_copies for count, item in zip(counts, items, strict=True))
    ]
    return max(profits, default=None)


def small_problem(seed):
    random = Random(seed)
    stages = random.choice([2, 2, 3, 3, 4, None])
    items = []
    for _ in range(random.randint(1, 4)):
        width, height = random.randint(1, 5), random.randint(1, 5)
        items.append(
            Item(
                width,
                height,
                copies=random.randint(1, 3 if len(items) < 2 else 1),
                can_rotate=random.random() < 0.5,
                profit=random.choice([width * height, random.randint(1, 30)]),
                min_copies=int(random.random() < 0.1),
            )
        )
    cuts = Cuts(
        stages=stages,
        exact=stages is not None and random.random() < 0.4,
        first_cut=random.choice(list(FirstCut)),
        kerf=random.choice([0, 0, 1]),
    )
    bins = [Bin(random.randint(5, 7), random.randint(5, 7))]
    return Problem(items=items, bins=bins, objective=Objective.KNAPSACK, cuts=cuts)


def magnified(problem, factor, profit):
    """The same problem in other units, with a sliver added so that no divisor undoes it."""
    items = [
        attrs.evolve(
            item,
            width=item.width * factor + index % 2,
            height=item.height * factor + index % 2,
            profit=item.profit * profit + 1,
        )
        for index, item in enumerate(problem.items)
    ]
    bins = [Bin(bin.width * factor + 20, bin.height * factor + 20) for bin in problem.bins]
    cuts = attrs.evolve(problem.cuts, kerf=problem.cuts.kerf * factor)
    return attrs.evolve(problem, items=items, bins=bins, cuts=cuts)


def run(problem, name, turns, memory=2**24):
    """The best plan's rank and the best bound of one method. Every plan must be cuttable."""
    (task,) = tasks_of(problem)
    (method,) = [method for method in knapsack_methods(task) if method.name == name]
    standing = Standing(best=make_plan(task, []), bound=Rank(0, -(10**30), 0))
    setting = Setting(task=task, first=standing, seed=0, memory_limit=memory, stopped=lambda: False)
    search = method.search(setting)
    for turn in range(turns):
        try:
            report = search.send(standing if turn else None)
        except StopIteration:
            break
        if report.plan:
            violations = verify(problem, solution_of(problem, [(task, report.plan)]))
            assert not violations or report.plan.rank.missing
        bound = max(standing.bound, report.bound or standing.bound)
        standing = Standing(best=report.plan or standing.best, bound=bound)
    return standing.best.rank, standing.bound


@pytest.mark.parametrize("seed", range(150))
def test_blocks_find_and_prove_the_optimum(seed):
    problem = small_problem(seed)
    best, (rank, bound) = optimum(problem), run(problem, "blocks", 1000)
    if best is None:
        assert rank.missing
    else:
        assert rank == bound == Rank(0, -best, 0)


@pytest.mark.parametrize("seed", range(30))
def test_coarse_tables_and_rounded_profits_lose_nothing(seed):
    problem = small_problem(seed)
    problem = attrs.evolve(problem, cuts=attrs.evolve(problem.cuts, exact=False))
    items = [
        attrs.evolve(item, profit=item.profit * 10**12 + 1, min_copies=0) for item in problem.items
    ]
    best = optimum(attrs.evolve(problem, items=items))
    problem = attrs.evolve(problem, items=[attrs.evolve(i, min_copies=0) for i in problem.items])
    rank, bound = run(magnified(problem, 10**6, 10**12), "blocks", 1000, memory=2**20)
    assert rank == bound == Rank(0, -best, 0)


@pytest.mark.parametrize("seed", range(60))
def test_carving_makes_cuttable_plans(seed):
    problem = small_problem(seed)
    rank, _ = run(problem, "carving", 3)
    assert rank.value < 0
    assert rank.missing or -rank.value <= optimum(problem)


def test_identical_parts_that_need_both_orientations():
    problem = Problem(
        items=[Item(24, 18, copies=40)],
        bins=[Bin(114, 120)],
        objective=Objective.KNAPSACK,
        cuts=Cuts(stages=None),
    )
    result = solve(problem, node_limit=100_000)
    assert result.value == result.bound == 31 * 24 * 18
