"""One stage of cuts, solved as a knapsack that joins blocks into rows.

The blocks come thinnest first, so the rows that hold the newest one are as thick as it is. The
table keeps one row for each cell of length. With cells of one unit and no scarce pieces that is
exact. Otherwise every row is still feasible, but a better one may be missed.
"""

from typing import NamedTuple

import numpy as np

from guillotine._jit.kernel import Floats, Ints, kernel
from guillotine._methods.packed_counts import is_overdrawn

from .blocks import BLOCKS, LINKS, NO_LINK, WORDS, Blocks, add_link, most_repeats

_VACANT = -1.0


class RowTable(NamedTuple):
    """The most valuable row so far for each cell of length."""

    length: Ints
    value: Floats
    counts: Ints
    last_link: Ints
    last_part: Ints
    flush: Ints  # How many of its parts are as thick as the newest, and so need no trimming cut.


class CutStage(NamedTuple):
    """The direction and length of a stage's rows, and which of them are wanted."""

    axis: int
    room: int
    coarseness: int  # A cell of the table spans two to this power of lengths.
    even: bool  # The parts of a row are equally thick.
    all_lengths: bool  # Give the best rows of each length, and not only the best that fits.
    varied: bool  # Give the best rows with each block, even where other blocks do better.
    trimming: float  # What it costs to trim a part that is thinner than its row.


def make_table(cells: int, words: int) -> RowTable:
    length, last_link, last_part, flush = np.zeros((4, cells + 1), dtype=np.int64)
    counts = np.zeros((cells + 1, words), np.int64)
    return RowTable(length, np.zeros(cells + 1), counts, last_link, last_part, flush)


@kernel
def join_rows(blocks: Blocks, table: RowTable, parts: Ints, stage: CutStage) -> bool:
    """Append rows of `parts` to the blocks. Return false if some were lost for lack of memory.

    Half of the free memory is left for the later stages.
    """
    cells = _cell_of(stage, stage.room) + 1
    most_links = (blocks.used[LINKS] + len(blocks.links)) // 2 - 2 * cells
    most_blocks = (blocks.used[BLOCKS] + len(blocks.value)) // 2 - cells
    thickness = -1
    for part in parts:
        if thickness < 0 or (stage.even and blocks.size[part, 1 - stage.axis] != thickness):
            _clear(table, cells)
        elif stage.trimming and blocks.size[part, 1 - stage.axis] != thickness:
            _charge_trimming(table, cells, stage.trimming)
        thickness = blocks.size[part, 1 - stage.axis]
        if not stage.varied and _is_beaten(blocks, table, stage, part):
            continue
        fitting = min(blocks.most[part], stage.room // blocks.size[part, stage.axis])
        left, times = most_repeats(blocks, part, fitting), 1
        while left:
            if blocks.used[LINKS] > most_links:
                return False
            if not _extend(blocks, table, stage, part, times) and not stage.coarseness:
                break
            left -= times
            times = min(2 * times, left)
        if blocks.used[BLOCKS] > most_blocks:
            return False
        _give_rows(blocks, table, stage, part)
    return True


def _cell_of(stage: CutStage, length: int) -> int:
    return -(-length >> stage.coarseness)


def _clear(table: RowTable, cells: int) -> None:
    for cell in range(1, cells):
        table.value[cell] = _VACANT
    table.last_link[0] = table.last_part[0] = NO_LINK


def _charge_trimming(table: RowTable, cells: int, price: float) -> None:
    """A thicker part comes next, so every part in the table will have to be trimmed."""
    for cell in range(1, cells):
        if table.value[cell] != _VACANT:
            table.value[cell] -= price * table.flush[cell]
            table.flush[cell] = 0


def _is_beaten(blocks: Blocks, table: RowTable, stage: CutStage, part: int) -> bool:
    """Return whether a row of at most the part's length is worth as much. Pieces are exempt."""
    if blocks.last_link[part] == NO_LINK:
        return False
    for cell in range(blocks.size[part, stage.axis] >> stage.coarseness, 0, -1):
        if table.value[cell] >= blocks.value[part]:
            return True
    return False


def _extend(blocks: Blocks, table: RowTable, stage: CutStage, part: int, times: int) -> bool:
    """Try `times` more copies of `part` on each row, and return whether the table improved."""
    length, value = times * blocks.size[part, stage.axis], times * blocks.value[part]
    improved = False
    for cell in range(_cell_of(stage, stage.room - length), -1, -1):
        if table.value[cell] == _VACANT:
            continue
        longer, richer = table.length[cell] + length, table.value[cell] + value
        target = _cell_of(stage, longer)
        if longer > stage.room or richer <= table.value[target]:
            continue
        if _has_pieces_for(blocks, table, cell, part, times):
            for word in range(blocks.used[WORDS]):
                added = times * blocks.counts[part, word]
                table.counts[target, word] = table.counts[cell, word] + added
            table.last_link[target] = add_link(blocks, table.last_link[cell], part, times)
            table.length[target], table.value[target] = longer, richer
            table.last_part[target], table.flush[target] = part, table.flush[cell] + times
            improved = True
    return improved


def _has_pieces_for(blocks: Blocks, table: RowTable, cell: int, part: int, times: int) -> bool:
    for word in range(blocks.used[WORDS]):
        counts = table.counts[cell, word] + times * blocks.counts[part, word]
        if is_overdrawn(counts, blocks.headroom[word], blocks.guards[word]):
            return False
    return True


def _give_rows(blocks: Blocks, table: RowTable, stage: CutStage, part: int) -> None:
    """Append the rows with `part` that beat all shorter ones.

    They are rows of the table, or such rows with one more copy of the part.
    """
    first, best = blocks.used[BLOCKS], 0.0
    length, value = blocks.size[part, stage.axis], blocks.value[part]
    for cell in range(_cell_of(stage, stage.room) + 1):
        if table.value[cell] == _VACANT or table.value[cell] + value <= best:
            continue
        more = int(table.last_part[cell] != part)
        if more and not stage.varied:
            best = max(best, table.value[cell])
        elif (
            table.value[cell] + more * value > best
            and table.length[cell] + more * length <= stage.room
            and _has_pieces_for(blocks, table, cell, part, more)
        ):
            best = table.value[cell] + more * value
            row = blocks.used[BLOCKS] if stage.all_lengths else first
            _write_row(blocks, table, stage, row, cell, part, more)
            blocks.used[BLOCKS] = row + 1


def _write_row(
    blocks: Blocks, table: RowTable, stage: CutStage, row: int, cell: int, part: int, more: int
) -> None:
    link = table.last_link[cell]
    blocks.last_link[row] = add_link(blocks, link, part, more) if more else link
    blocks.size[row, stage.axis] = table.length[cell] + more * blocks.size[part, stage.axis]
    blocks.size[row, 1 - stage.axis] = blocks.size[part, 1 - stage.axis]
    blocks.value[row] = table.value[cell] + more * blocks.value[part]
    blocks.axis[row], blocks.most[row] = stage.axis, 1 << 62
    for word in range(blocks.used[WORDS]):
        blocks.counts[row, word] = table.counts[cell, word] + more * blocks.counts[part, word]
