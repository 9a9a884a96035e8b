"""The most valuable patterns for given prices of the pieces."""

from itertools import product

import numpy as np

from guillotine._kernels.jit import Floats, Ints
from guillotine._kernels.patterns.blocks import HEIGHT, KIND, WIDTH, words_for
from guillotine._kernels.patterns.trace import trace

from .catalogue import Catalogue, X, Y, searched_staging
from .columns import Columns, boxed
from .joiner import Joiner
from .prices import Prices

MOST_PIECES = 20_000  # In one pattern.
_CELL_BITS, _FINE_CELL_BITS = 8, 11
MOST_SHAPES = 240
_ROWS_PER_SHAPE = 2.5
_PLENTY = 8  # Copies of the average kind.
_STRIP_HEIGHTS = 1, 2, 4  # How high a strip of stacks may be, in tallest pieces.


class Pricer:
    """A heuristic: it is exact only on small sheets, and where no kind is scarce."""

    def __init__(self, catalogue: Catalogue, seed: int, *, fine: bool = False) -> None:
        self.catalogue = catalogue
        self.staging = searched_staging(catalogue.task)
        self.breadth = MOST_SHAPES  # How many shapes to look at. Time grows with it.
        self.dice = np.random.default_rng(seed)
        kinds = catalogue.task.kinds
        words = words_for(min(len(kinds), MOST_SHAPES), max(kind.copies for kind in kinds))
        self.joiner = Joiner(_FINE_CELL_BITS if fine else _CELL_BITS, words)
        # Where few kinds are scarce, the exact best pattern is good even after its surplus is gone.
        self._may_overlook = fine and catalogue.task.pieces >= _PLENTY * len(kinds)
        self._spots = np.zeros((2 * MOST_PIECES, 4), dtype=np.int64)

    @property
    def _most_rows(self) -> int:
        """Where no kind is scarce, most rows are beaten by others and cost little."""
        return int(_ROWS_PER_SHAPE * self.breadth) * (1 if self.joiner.has_scarce_kinds else 5)

    def ways(self, stock: Ints) -> list[tuple[int, int]]:
        """Each sheet that is left with each axis for its first cuts, in a random order."""
        ways = list(product(np.flatnonzero(stock).tolist(), self.staging.axes))
        return [ways[index] for index in self.dice.permutation(len(ways))]

    def best(self, sheet: int, axis: int, prices: Prices, copies: Ints, most: int) -> Columns:
        """Up to `most` patterns within `copies`, whose first cuts separate along `axis`."""
        shapes, rows = self.build(sheet, axis, prices.kinds, copies)
        merit = self.joiner.blocks.value[rows]
        if self.catalogue.is_roll:
            costs = self.joiner.blocks.size[rows, Y] / self.catalogue.money
            merit /= np.maximum(prices.net(costs), 1e-6)
        else:
            costs = np.full(len(rows), self.catalogue.costs[sheet])
        chosen = np.unique(-merit.astype(np.float32), return_index=True)[1][:most]
        columns = self._columns(sheet, shapes, rows[chosen], costs[chosen])
        return columns.within(copies) if self._may_overlook else columns

    def build(self, sheet: int, axis: int, values: Floats, copies: Ints) -> tuple[Ints, Ints]:
        """The shapes that were used, and the blocks that are whole patterns."""
        joiner, room = self.joiner, self.catalogue.sheets[sheet].tolist()
        if self.catalogue.is_roll and self.staging.stages == 3:
            room[Y] *= int(self.dice.choice(_STRIP_HEIGHTS))
        shapes = self._shapes(room, values, copies)
        area = 0 if self._may_overlook and self.dice.random() < 0.5 else room[X] * room[Y]
        pieces = joiner.start(shapes, values[shapes[:, KIND]], copies, area)
        strips = self._strips(pieces, axis, room)
        if self.catalogue.is_roll:
            return shapes, strips
        return shapes, joiner.join(joiner.densest(strips, self._most_rows), axis, room[axis])

    def _shapes(self, room: list[int], values: Floats, copies: Ints) -> Ints:
        """Of very many, the richest and a random sample, which fills the gaps between them."""
        shapes = self.catalogue.shapes
        wanted = copies[shapes[:, KIND]] > 0
        shapes = shapes[wanted & (shapes[:, WIDTH] <= room[X]) & (shapes[:, HEIGHT] <= room[Y])]
        if len(shapes) <= self.breadth:
            return shapes
        merit = (values / self.catalogue.areas)[shapes[:, KIND]]
        merit[self.dice.choice(len(shapes), self.breadth // 2, replace=False)] = np.inf
        return shapes[np.sort(np.argpartition(-merit, self.breadth)[: self.breadth])]

    def _strips(self, pieces: Ints, axis: int, room: list[int]) -> Ints:
        joiner, exact = self.joiner, self.staging.exact
        if self.staging.stages == 2:
            return joiner.join(pieces, 1 - axis, room[1 - axis], even=exact)
        stacks = joiner.join(pieces, axis, room[axis], even=exact, all_lengths=True)
        return joiner.join(joiner.densest(stacks, self._most_rows), 1 - axis, room[1 - axis])

    def _columns(self, sheet: int, shapes: Ints, rows: Ints, costs: Floats) -> Columns:
        ends = np.zeros(len(rows) + 1, dtype=np.int64)
        counts = np.zeros((len(rows), len(self.catalogue.areas)), dtype=np.int64)
        traced = trace(self.joiner.blocks, shapes, rows, self._spots, ends[1:], counts)
        spots = boxed([self._spots[ends[i] : ends[i + 1]].copy() for i in range(traced)])
        return Columns(np.full(traced, sheet), costs[:traced], counts[:traced], spots)
