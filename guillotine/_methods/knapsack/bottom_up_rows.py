"""The blocks of the bottom-up search, and what it takes for a new one to be kept."""

from typing import NamedTuple

from guillotine._jit.arrays import copy_row
from guillotine._jit.kernel import Ints
from guillotine._methods.packed_counts import is_overdrawn

from .layers import FILLED, KEY, SCORE, THRESHOLD, BeamLayers
from .table_kernel import ValueTable

# The columns of a block. From COUNTS on, each item has a bit field that counts its copies.
WORTH, PROFIT, AXIS, FIRST, SECOND, SIZE = range(2, 8)
COUNTS = SIZE + 2
# The columns of `BottomUpArrays.lines`.
BREADTH, LENGTH, LINE_WORTH, LINE_PROFIT, BLOCK = range(5)
# The columns of `BottomUpArrays.scarce`. LEAST is the item's least size along each axis.
WORD, SHIFT, MASK, COPIES, PRICE, AREA, LEAST = range(7)
# The cells of `BottomUpArrays.cursor`. A block that scores FLOOR or less cannot beat BEST_PROFIT.
WEIGHT, LEVEL, LIGHT, PAIR, PLACE, FLOOR, BEST_PROFIT = range(7)

BEST_ROW = 0  # The row that holds the most profitable block.


class BottomUpArrays(NamedTuple):
    blocks: BeamLayers
    lines: Ints  # For each axis, each layer's blocks in order of breadth.
    layers: Ints  # By weight and level: the first block, the one after the last, and a least area.
    level_pairs: (
        Ints  # For each level, the levels of the blocks that may be joined there, up to a -1.
    )
    cursor: Ints
    outside: ValueTable  # For each level, the flattened table of `fill_outside`.
    size: Ints  # Of the sheet.
    grid: Ints
    headroom: Ints  # Added to the counts, it sets a bit of `guards` if an item is overdrawn.
    guards: Ints
    scarce: Ints  # The items that have a price, the dearest for its area first.
    beam: int
    staged: bool
    exact: bool


def offer(
    search: BottomUpArrays, first: int, second: int, length: int, breadth: int, score: int
) -> int:
    """Keep the join of two blocks if it deserves it. Returns the steps that this took."""
    rows, marks, cursor = search.blocks.rows, search.blocks.marks, search.cursor
    new, axis = marks[FILLED], cursor[LEVEL] & 1
    for word in range(len(search.guards)):
        counts = rows[first, COUNTS + word] + rows[second, COUNTS + word]
        if is_overdrawn(counts, search.headroom[word], search.guards[word]):
            return 2
        rows[new, COUNTS + word] = counts
    for column in range(KEY, PROFIT + 1):
        rows[new, column] = rows[first, column] + rows[second, column]
    rows[new, SIZE + axis], rows[new, SIZE + 1 - axis] = length, breadth
    rows[new, AXIS], rows[new, FIRST], rows[new, SECOND] = axis, first, second
    if rows[new, PROFIT] > cursor[BEST_PROFIT]:
        cursor[BEST_PROFIT] = rows[new, PROFIT]
        copy_row(rows[BEST_ROW], rows[new])
    rows[new, SCORE] = score - _lost_prices(rows, new, search.scarce, search.size)
    if rows[new, SCORE] > marks[THRESHOLD]:
        _admit(search.blocks, new)
    return 8 + len(search.scarce) // 2


def _lost_prices(rows: Ints, block: int, scarce: Ints, size: Ints) -> int:
    """Return the prices of the copies that can no longer be placed, which the score counted on."""
    width, height = rows[block, SIZE], rows[block, SIZE + 1]
    beside, above = size[0] - width, size[1] - height
    room = size[0] * size[1] - width * height
    lost = 0
    for item in range(len(scarce)):
        used = rows[block, COUNTS + scarce[item, WORD]] >> scarce[item, SHIFT]
        left = scarce[item, COPIES] - (used & scarce[item, MASK])
        if room == 0 or (scarce[item, LEAST] > beside and scarce[item, LEAST + 1] > above):
            lost += left * scarce[item, PRICE]
        elif left * scarce[item, AREA] <= room:
            room -= left * scarce[item, AREA]
        else:
            lost += max(0, int((left - room / scarce[item, AREA]) * scarce[item, PRICE]) - 1)
            room = 0
    return lost


def _admit(blocks: BeamLayers, new: int) -> None:
    """Add a block. Of two with the same pieces, one that fits inside the other dominates it."""
    rows, slots = blocks.rows, blocks.slots
    slot = rows[new, KEY] & (len(slots) - 1)
    while slots[slot]:
        old = slots[slot]
        if rows[old, KEY] == rows[new, KEY] and rows[old, PROFIT] == rows[new, PROFIT]:
            wider = rows[new, SIZE] - rows[old, SIZE]
            higher = rows[new, SIZE + 1] - rows[old, SIZE + 1]
            if wider >= 0 and higher >= 0:
                return
            if wider <= 0 and higher <= 0:
                copy_row(rows[old], rows[new])
                return
        slot = (slot + 1) & (len(slots) - 1)
    slots[slot] = new
    blocks.marks[FILLED] += 1
