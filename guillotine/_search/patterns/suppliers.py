"""Where value correction gets its patterns. Each pass may take longer than the one before."""

from random import Random
from typing import Protocol

import numpy as np

from guillotine._kernels.jit import Floats, Ints
from guillotine._search.knapsack.brief import brief_of, by_area
from guillotine._search.knapsack.one_pass import as_profits, carved, restocked
from guillotine._search.knapsack.tally import STEPS_PER_NODE
from guillotine._search.method import Report, Setting
from guillotine._search.turns import Work
from guillotine._task import Run

from .catalogue import Catalogue
from .columns import Columns
from .plans import choice_of
from .prices import Prices
from .pricing import MOST_SHAPES, Pricer

_FIRST_BREADTH = 80
_FIRST_BEAM, _WIDEST_BEAM = 8, 200
_GROWTH = 1.5


class Supplier(Protocol):
    bulk: float  # Large pieces are harder to place, so value grows with this power of the area.

    def __init__(self, catalogue: Catalogue, setting: Setting) -> None: ...

    def ways(self, stock: Ints) -> list[tuple[int, int]]:
        """The sheets that are left, each with a direction for its first cuts, in a random order."""

    def best(self, sheet: int, way: int, values: Floats, copies: Ints) -> Work[Columns]:
        """One valuable pattern, or none if nothing fits."""

    def widen(self) -> None: ...


class Joining:
    """Patterns of up to three stages, from the dynamic program."""

    bulk = 1.02

    def __init__(self, catalogue: Catalogue, setting: Setting) -> None:
        self._pricer = Pricer(catalogue, setting.seed)
        self._pricer.breadth = _FIRST_BREADTH

    def ways(self, stock: Ints) -> list[tuple[int, int]]:
        return self._pricer.ways(stock)

    def best(self, sheet: int, way: int, values: Floats, copies: Ints) -> Work[Columns]:
        prices = Prices(values, np.zeros(len(self._pricer.catalogue.sheets)))
        found = self._pricer.best(sheet, way, prices, copies, most=1)
        yield Report(nodes=self._pricer.joiner.take_nodes() + len(values) // 20)
        return found

    def widen(self) -> None:
        self._pricer.breadth = min(MOST_SHAPES, int(self._pricer.breadth * _GROWTH))


class Carving:
    """Patterns of any number of stages, from the knapsack's top-down beam."""

    bulk = 1.04

    def __init__(self, catalogue: Catalogue, setting: Setting) -> None:
        task = catalogue.task
        self._catalogue, self._brief = catalogue, brief_of(by_area(task))
        self._boards = [self._brief.boards_to_carve(sheet) for sheet in range(len(task.sheets))]
        self._random, self._memory = Random(setting.seed), setting.memory_limit
        self._beam = _FIRST_BEAM

    def ways(self, stock: Ints) -> list[tuple[int, int]]:
        sheets = np.flatnonzero(stock).tolist()
        ways = [(sheet, way) for sheet in sheets for way in range(len(self._boards[sheet]))]
        return self._random.sample(ways, len(ways))

    def best(self, sheet: int, way: int, values: Floats, copies: Ints) -> Work[Columns]:
        board = restocked(self._boards[sheet][way], copies.tolist(), as_profits(values))
        work = carved(board, self._beam, self._memory, self._random)
        try:
            while True:
                yield Report(nodes=1 + next(work) // STEPS_PER_NODE)
        except StopIteration as end:
            pattern = self._brief.pattern(sheet, end.value)
        return choice_of(self._catalogue, [Run(pattern, 1)]).columns

    def widen(self) -> None:
        self._beam = min(_WIDEST_BEAM, int(self._beam * _GROWTH))
