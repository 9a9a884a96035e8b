"""One pass of the bottom-up search, at one beam width and one set of prices."""

import numpy as np

from guillotine._jit.kernel import Ints
from guillotine._task import Staging

from . import bottom_up_rows as at
from .bottom_up_kernel import join_blocks
from .bottom_up_rows import BottomUpArrays
from .encoding import ItemEncoding, dearest_first, encoding_of
from .layers import DROPPED, KEY, NOTHING, THRESHOLD, WIDEST_BEAM, empty_layers
from .scaled import ScaledInstance, ScaledPlacement
from .steps import STEPS_PER_TURN
from .table_kernel import ValueTable

_LAYERS_PER_PIECE = 3
_MOST_LAYERS = 110


class BottomUpPass:
    def __init__(
        self, scaled: ScaledInstance, prices: Ints, outside: ValueTable, beam: int
    ) -> None:
        self._scaled = scaled
        self._paid = int(prices @ scaled.copies)
        self._arrays = _arrays(scaled, prices, outside, beam)

    @property
    def ended(self) -> bool:
        return bool(self._arrays.cursor[at.WEIGHT] >= len(self._arrays.layers))

    @property
    def profit(self) -> int:
        return int(self._arrays.blocks.rows[at.BEST_ROW, at.PROFIT])

    @property
    def bound(self) -> int:
        """Return a bound on the profit, once the pass has ended.

        A pattern that beats the best one holds a dropped block, so it gains no more than that
        block's score.
        """
        dropped = int(self._arrays.blocks.marks[DROPPED]) + self._paid
        return max(self._scaled.profit_within(dropped), int(self._arrays.cursor[at.BEST_PROFIT]))

    def advance(self, best_profit: int) -> int:
        """Look for more than `best_profit` for one turn, and return the steps taken."""
        cursor, marks = self._arrays.cursor, self._arrays.blocks.marks
        cursor[at.BEST_PROFIT] = best_profit = max(best_profit, self.profit)
        cursor[at.FLOOR] = max(NOTHING, self._scaled.gain_to_beat(best_profit) - self._paid)
        marks[THRESHOLD] = max(marks[THRESHOLD], cursor[at.FLOOR])
        return join_blocks(self._arrays, STEPS_PER_TURN)

    def placements(self) -> list[ScaledPlacement]:
        """Return the pieces of the most profitable block."""
        rows = self._arrays.blocks.rows
        placements, pending = [], [(at.BEST_ROW, 0, 0)]
        while pending:
            block, x, y = pending.pop()
            axis, first, second = rows[block, at.AXIS : at.SECOND + 1].tolist()
            if axis < 0:
                placements.append(ScaledPlacement(x, y, first))
                continue
            length = int(rows[first, at.SIZE + axis])
            pending += [(first, x, y), (second, x, y + length) if axis else (second, x + length, y)]
        return placements


def widest_beam(scaled: ScaledInstance, memory: int) -> int:
    encoding = _encoding(scaled)
    columns = at.COUNTS + encoding.word_count + 2 * (at.BLOCK + 1)
    layers = encoding.heaviest * (scaled.sheet.staging.stages or 2) + 8
    return min(WIDEST_BEAM, memory // (8 * columns * layers))


def _encoding(scaled: ScaledInstance) -> ItemEncoding:
    room = int(scaled.size.prod())
    most_pieces = encoding_of(scaled, room).heaviest
    return encoding_of(scaled, room, min(_MOST_LAYERS, _LAYERS_PER_PIECE * most_pieces))


def _arrays(scaled: ScaledInstance, prices: Ints, outside: ValueTable, beam: int) -> BottomUpArrays:
    encoding = _encoding(scaled)
    weights = encoding.weights[scaled.item]
    order = np.argsort(weights, kind="stable")
    pieces = _piece_rows(scaled, encoding, prices)[order]
    levels, first = len(outside), len(pieces) + 1
    closed = encoding.heaviest * levels * beam
    blocks = empty_layers(first, closed, 3 * beam + first, pieces.shape[1])
    blocks.rows[1:first] = pieces
    blocks.rows[at.BEST_ROW] = pieces[np.argmax(pieces[:, at.PROFIT])]
    lines = np.empty((2, len(blocks.rows), at.BLOCK + 1), dtype=np.int64)
    for axis in range(2):
        lined = np.lexsort((pieces[:, at.SIZE + 1 - axis], weights[order]))
        columns = [at.SIZE + 1 - axis, at.SIZE + axis, at.WORTH, at.PROFIT]
        lines[axis, 1:first] = np.column_stack((pieces[lined][:, columns], lined + 1))
    layers = np.zeros((encoding.heaviest + 1, levels + 1, 3), dtype=np.int64)
    edges = 1 + np.searchsorted(weights[order], np.arange(encoding.heaviest + 2))
    layers[:, levels, :2] = np.column_stack((edges[:-1], edges[1:]))
    cursor = np.zeros(at.BEST_PROFIT + 1, dtype=np.int64)
    cursor[[at.WEIGHT, at.LIGHT]] = 1
    return BottomUpArrays(
        blocks=blocks,
        lines=lines,
        layers=layers,
        level_pairs=_level_pairs(scaled.sheet.staging),
        cursor=cursor,
        outside=outside,
        size=scaled.size,
        grid=scaled.grid,
        headroom=encoding.packed(encoding.masks - scaled.copies),
        guards=encoding.packed(encoding.masks + 1),
        scarce=_scarce(scaled, encoding, prices),
        beam=beam,
        staged=scaled.sheet.staging.stages is not None,
        exact=scaled.sheet.staging.exact,
    )


def _piece_rows(scaled: ScaledInstance, encoding: ItemEncoding, prices: Ints) -> Ints:
    item, index = scaled.item, np.arange(len(scaled.item))
    rows = np.zeros((len(item), at.COUNTS + encoding.word_count), dtype=np.int64)
    rows[:, KEY] = encoding.keys[item]
    rows[:, at.WORTH] = (scaled.gains - prices)[item]
    rows[:, at.PROFIT] = scaled.profits[item]
    rows[:, at.AXIS], rows[:, at.FIRST] = -1, index
    rows[:, at.SIZE : at.COUNTS] = scaled.sizes
    rows[index, at.COUNTS + encoding.words[item]] = 1 << encoding.shifts[item]
    return rows


def _scarce(scaled: ScaledInstance, encoding: ItemEncoding, prices: Ints) -> Ints:
    least = np.full((len(prices), 2), scaled.size.max())
    np.minimum.at(least, scaled.item, scaled.sizes)
    columns = (
        encoding.words,
        encoding.shifts,
        encoding.masks,
        scaled.copies,
        prices,
        scaled.areas,
        least,
    )
    return np.column_stack(columns)[dearest_first(scaled, prices)]


def _level_pairs(staging: Staging) -> Ints:
    """Return, for each level, the pairs of levels whose blocks may be joined there.

    To avoid duplicates, a row grows by one member at a time and sits at the deepest level that it
    can.
    """
    stages, exact, _ = staging
    levels = stages or 2
    level_pairs = np.full((levels, (levels + 1) ** 2, 2), -1, dtype=np.int64)
    for level in range(levels):
        usable = range(level if stages else 0, levels + 1)
        sinks = level + 2 < levels - exact  # Deeper blocks can be joined two levels further down.
        allowed = [
            (one, other)
            for one in usable
            for other in usable
            if not (one == other == level or (sinks and min(one, other) > level + 1))
        ]
        level_pairs[level, : len(allowed)] = allowed
    return level_pairs
