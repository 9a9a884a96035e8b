"""Column generation as a method: solve in fractions, then dive for whole plans again and again."""

from collections.abc import Iterator

import numpy as np

from guillotine._search.method import Report, Setting
from guillotine._task import Run

from .catalogue import catalogue_of, whole_demand
from .columns import distinct, joined
from .diving import Diver, Step
from .generation import Patience, generate
from .master import TOLERANCE, penalty_rate
from .plans import Choice, choice_of, plan_of
from .prices import fair_prices
from .pricing import Pricer
from .quotas import shelf_quotas
from .turns import Board, Work

_HASTY = Patience(rounds=3, share=2e-3)
_THOROUGH = Patience(rounds=8, share=1e-5)
_STUBBORN = Patience(rounds=30, share=1e-5)  # A good plan's patterns make a long plateau.
_DIVES_PER_ROUND = 8
_FRUITLESS_ROUNDS = 40
_POOL = 4000
_KNOWN = 1500
_OPEN_STEPS = 60
_NOISE = 0.4
_SPLITS = 30
_SPLIT_CHANCE = 0.5
_REPAIR_CHANCE = 0.5
_REOPENED = 0.2, 0.6


def cover(setting: Setting, board: Board) -> Iterator[Report]:
    """Ends when even fractions of the known patterns cannot beat the best plan."""
    search = _Search(setting, board)
    root = yield from search.root(_HASTY)
    if root.cost <= search.cutoff:
        yield from search.first_dive(root)
    fruitless = 0
    while fruitless < _FRUITLESS_ROUNDS:
        before = search.cutoff
        root = yield from search.root(_THOROUGH)
        if root.cost > search.cutoff:
            root = yield from search.root(_STUBBORN)
        if root.cost > search.cutoff or root.is_last:
            return
        for _ in range(_DIVES_PER_ROUND):
            if root.cost <= search.cutoff:
                yield from search.another_dive(root)
        fruitless = 0 if search.cutoff < before else fruitless + 1


class _Search:
    """The pool of patterns, and the steps from which a dive may still start."""

    def __init__(self, setting: Setting, board: Board) -> None:
        self._board, self._catalogue = board, catalogue_of(setting.task)
        self._pricer = Pricer(self._catalogue, setting.seed)
        self._nothing = choice_of(self._catalogue, ())
        self._pool, self._prices = self._nothing.columns, fair_prices(self._catalogue)
        self._open: list[Step] = []

    @property
    def cutoff(self) -> float:
        """The highest cost that beats the best plan."""
        catalogue, rank = self._catalogue, self._board.standing.best.rank
        cost = rank.value / catalogue.money + rank.missing * penalty_rate(catalogue)
        return cost - catalogue.unit + TOLERANCE

    def root(self, patience: Patience) -> Work[Step]:
        catalogue, shared = self._catalogue, self._board.shared
        batches = [self._pool, self._best().columns] if self._pool.size else [self._pool]
        for _ in range(0, len(shared), 50):
            runs = [Run(shared.pop(), 1) for _ in range(min(50, len(shared)))]
            batches.append(choice_of(catalogue, runs).columns)
            yield Report(nodes=sum(len(run.pattern.spots) for run in runs))
        pool = distinct(joined(*batches))
        demand = whole_demand(catalogue)._replace(quotas=shelf_quotas(catalogue))
        rest = yield from generate(self._pricer, demand, pool, self._prices, patience)
        self._prices = rest.prices
        self._pool = rest.prices.best(distinct(joined(rest.columns, pool)), _POOL)
        return Step(self._nothing, demand, rest)

    def first_dive(self, root: Step) -> Work[None]:
        """It goes to the end, for even a poor plan brings patterns that fit together."""
        steps = yield from Diver(self._pricer, self._pool, np.inf).dive(root)
        yield self._harvest(steps)

    def another_dive(self, root: Step) -> Work[None]:
        dice = self._pricer.dice
        splits = _SPLITS * (dice.random() < _SPLIT_CHANCE)
        known = self._prices.best(self._pool, _KNOWN)
        diver = Diver(self._pricer, known, self.cutoff, _NOISE, splits)
        if dice.random() < _REPAIR_CHANCE:
            start = yield from diver.fix(root, self._most_of_the_best(root))
            steps = yield from diver.dive(start)
        else:
            steps = yield from diver.dive(self._take_open(root))
            self._open = [*self._open, *steps[:-1]][-_OPEN_STEPS:]
        yield self._harvest(steps)

    def _best(self) -> Choice:
        return choice_of(self._catalogue, self._board.standing.best.runs)

    def _most_of_the_best(self, root: Step) -> Choice:
        """The best plan less some patterns, above all wasteful ones."""
        dice, (columns, times) = self._pricer.dice, self._best()
        losses = np.maximum(self._prices.losses(columns), 0)
        blame = (losses + losses.sum() / max(1, columns.size)) * dice.random(columns.size)
        reopened = int(columns.size * dice.uniform(*_REOPENED)) + 2
        times[np.argsort(-blame)[:reopened]] -= 1
        return Choice(columns.take(times > 0), times[times > 0])

    def _take_open(self, root: Step) -> Step:
        """The cheapest of a few open steps."""
        cutoff = self.cutoff
        self._open = [step for step in self._open if step.cost <= cutoff and not step.is_last]
        if not self._open:
            return root
        drawn = self._pricer.dice.integers(len(self._open), size=3).tolist()
        return self._open.pop(min(drawn, key=lambda index: self._open[index].cost))

    def _harvest(self, steps: list[Step]) -> Report:
        used = [step.rest.columns.take(step.rest.used) for step in steps]
        self._pool = distinct(joined(self._pool, *used))
        last = steps[-1]
        return Report(
            nodes=100, plan=plan_of(self._catalogue, last.fixed) if last.is_last else None
        )
