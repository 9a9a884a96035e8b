"""The primal heuristics, by which column generation looks for a better whole plan."""

import numpy as np

from guillotine._methods.linear_program import Effort
from guillotine._methods.pricing.columns import distinct, joined
from guillotine._methods.pricing.instance import cutting_stock_of, whole_demand
from guillotine._methods.pricing.pricer import Pricer
from guillotine._methods.pricing.prices import prices_by_area
from guillotine._methods.protocol import Context, Report
from guillotine._methods.turns import Blackboard, Work
from guillotine._task import Plan, Run

from .diving import MOST_OPEN_NODES, DiveNode, Diver
from .generation import StoppingRule, generate
from .master import TOLERANCE, FractionalPlan, penalty_rate
from .plans import Selection, plan_of, selection_of
from .quotas import level_quotas
from .recombining import recombine
from .rounding import rounded_plan

_POOL = 3000
_POOL_PLACEMENTS = 500_000
_KNOWN = 1000
_NOISE = 0.2
_BULKS = 0.0, 0.3, 1.0, 2.0
_FAR_OFF = 2.0  # In sheets, or in tallest pieces.
_ROUNDS = 1, 1, 3
_SPLITS = 30
_SPLIT_CHANCE = 0.5
_SHARED_AT_ONCE = 20
_BRANCHES, _SECONDS = 150, 0.9


class Heuristics:
    """Keeps the pool of patterns, the root of all dives, and the nodes that are still open."""

    def __init__(self, context: Context, blackboard: Blackboard) -> None:
        instance = cutting_stock_of(context.evaluator)
        self._context, self._blackboard, self._instance = context, blackboard, instance
        self._pricer = Pricer(instance, context.seed)
        self._fine_pricer = Pricer(instance, context.seed, fine=True)
        nothing = selection_of(instance, ())
        demand = whole_demand(instance)._replace(quotas=level_quotas(instance))
        unsolved = FractionalPlan(nothing.columns, np.zeros(0), np.inf, prices_by_area(instance))
        self._root, self._pool = DiveNode(nothing, demand, unsolved), nothing.columns
        self._open: list[DiveNode] = []
        self._converted: tuple[Plan | None, Selection] = None, nothing

    @property
    def cutoff(self) -> float:
        """Return the highest cost that beats the best plan."""
        instance, rank = self._instance, self._blackboard.incumbent.best.rank
        # The master knows only some of the prices, so the best plan is valued as it would be there.
        cost = self._best().cost if instance.task.priced else rank.value / instance.money
        cost += rank.missing * penalty_rate(instance)
        return cost - instance.unit + TOLERANCE

    @property
    def can_improve(self) -> bool:
        return self._root.cost <= self.cutoff and not self._root.is_last

    @property
    def _is_far_off(self) -> bool:
        return self.cutoff - self._root.cost > _FAR_OFF

    def relax(self, stopping: StoppingRule) -> Work[None]:
        """Solve the root anew.

        The first time it prices coarsely and leaves out the best plan's patterns, which would stall
        it.
        """
        root, shared = self._root, self._blackboard.shared
        batches = [self._best().columns] if self._pool.size else []
        for _ in range(0, len(shared), _SHARED_AT_ONCE):
            runs = [Run(shared.pop(), 1) for _ in range(min(_SHARED_AT_ONCE, len(shared)))]
            batches.append(selection_of(self._instance, runs).columns)
            yield Report(nodes=sum(len(run.pattern.placements) for run in runs))
        pool = distinct(joined(self._pool, *batches))
        pricer = self._fine_pricer if self._pool.size else self._pricer
        rest = yield from generate(pricer, root.demand, pool, root.rest.prices, stopping)
        self._root = root._replace(rest=rest)
        pool = rest.prices.best(distinct(joined(rest.columns, self._pool, *batches)), _POOL)
        self._pool = pool.take(
            np.cumsum([len(entries) for entries in pool.sequences]) <= _POOL_PLACEMENTS
        )

    def round_down(self) -> Work[None]:
        """Make a plan at once, if the best is far off. The rest is packed without any prices."""
        instance = self._instance
        if self._is_far_off and not (instance.is_roll or instance.task.priced):
            yield Report(plan=(yield from rounded_plan(instance, self._root.rest)))

    def first_dives(self) -> Work[None]:
        """Dive without a cutoff, because even a poor plan brings patterns that fit together.

        A quick dive comes first if the best plan is far from the root's cost.
        """
        if self._is_far_off:
            quick = Diver(self._pricer, self._pool, np.inf, min(_ROUNDS), bulk=0.0)
            yield self._report((yield from quick.dive(self._root)))
        if self.can_improve:
            careful = Diver(self._pricer, self._pool, np.inf, max(_ROUNDS), bulk=1.0)
            yield self._report((yield from careful.dive(self._root)))

    def dive_again(self, splitting: bool) -> Work[None]:
        """Dive from an open node or from the root.

        Branching on quotas makes the nodes' costs comparable, so a cheap node is then preferred.
        """
        cutoff, start = self.cutoff, self._root
        self._open = [node for node in self._open if node.cost <= cutoff and not node.is_last]
        drawn = self._pricer.rng.integers(len(self._open) + 1, size=3 if splitting else 1).tolist()
        if drawn[0] < len(self._open):
            drawn = [index for index in drawn if index < len(self._open)]
            start = self._open.pop(min(drawn, key=lambda index: self._open[index].cost))
        nodes = yield from self._diver(splitting).dive(start)
        self._open = [*self._open, *nodes[:-1]][-MOST_OPEN_NODES:]
        yield self._report(nodes)

    def repair(self, shares: tuple[float, float]) -> Work[None]:
        """Dive from the best plan less a share of its patterns, above all the wasteful ones."""
        rng, (columns, times) = self._pricer.rng, self._best()
        reduced_costs = np.maximum(self._root.rest.prices.reduced_costs(columns), 0)
        blame = (
            reduced_costs + (reduced_costs.sum() + TOLERANCE) / max(1, columns.size)
        ) * rng.random(columns.size)
        times = times.copy()
        times[np.argsort(-blame)[: int(columns.size * rng.uniform(*shares)) + 2]] -= 1
        diver = self._diver(splitting=rng.random() < _SPLIT_CHANCE)
        start = yield from diver.fix(
            self._root, Selection(columns.take(times > 0), times[times > 0])
        )
        yield self._report((yield from diver.dive(start)))

    def recombine(self, scale: int) -> Work[None]:
        """Solve the pool in whole numbers, with an effort that grows with `scale`.

        Under a node limit it gets no time limit of its own, so that runs repeat.
        """
        context, known = self._context, joined(self._best().columns, self._pool)
        seconds = np.inf if self._blackboard.incumbent.allowance else _SECONDS * scale
        effort = Effort(_BRANCHES * scale, min(seconds, context.seconds_left()), context.stopped)
        return recombine(self._instance, self._root, known, self.cutoff, effort)

    def _diver(self, splitting: bool) -> Diver:
        known = self._root.rest.prices.best(self._pool, _KNOWN)
        rng, varied = self._pricer.rng, self._instance.costs_differ
        rounds = int(rng.choice(_ROUNDS)) if varied else max(_ROUNDS)
        splits = _SPLITS if splitting and varied else 0
        return Diver(self._pricer, known, self.cutoff, rounds, rng.choice(_BULKS), _NOISE, splits)

    def _best(self) -> Selection:
        best = self._blackboard.incumbent.best
        if self._converted[0] is not best:
            self._converted = best, selection_of(self._instance, best.runs)
        return self._converted[1]

    def _report(self, nodes: list[DiveNode]) -> Report:
        """Add a dive's patterns to the pool, and report its plan if it came to one."""
        used = [node.rest.support().columns for node in nodes]
        self._pool = distinct(joined(self._pool, *used))
        last = nodes[-1]
        return Report(nodes=300, plan=plan_of(self._instance, last.fixed) if last.is_last else None)
