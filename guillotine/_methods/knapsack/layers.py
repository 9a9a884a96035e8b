"""The layers of a beam. Rows are added to the open layer, which is thinned to the best of them."""

from typing import NamedTuple

import numpy as np

from guillotine._jit.arrays import copy_row
from guillotine._jit.kernel import Ints

SCORE, KEY = range(2)  # Every row begins with these.
OPENED, FILLED, THRESHOLD, DROPPED = range(4)  # The cells of `BeamLayers.marks`.
NOTHING = -(2**38)  # Below any score.
WIDEST_BEAM = 2**16  # Sorting a wider layer would take more than a turn.
INDEX_BITS = 24
INDEX_MASK = (1 << INDEX_BITS) - 1


class BeamLayers(NamedTuple):
    """The rows from OPENED up to FILLED are the open layer, and those before are earlier layers.

    A new row must score above THRESHOLD. DROPPED is the best score that any layer has let go.
    """

    rows: Ints
    marks: Ints
    slots: Ints  # A hash table of the open rows, by key. Row 0 is never among them.
    order: Ints  # Room to sort the open rows.


def empty_layers(first: int, closed: int, most_open: int, columns: int) -> BeamLayers:
    """Return room for `closed` rows of earlier layers, from the row `first` on, and an open one."""
    marks = np.empty(4, dtype=np.int64)
    marks[[OPENED, FILLED]], marks[[THRESHOLD, DROPPED]] = first, NOTHING
    return BeamLayers(
        rows=np.empty((first + closed + most_open + 1, columns), dtype=np.int64),
        marks=marks,
        slots=np.zeros(2 << most_open.bit_length(), dtype=np.int64),
        order=np.empty(most_open, dtype=np.int64),
    )


def open_rows(layers: BeamLayers) -> int:
    return int(layers.marks[FILLED] - layers.marks[OPENED])


def thin_out(layers: BeamLayers, keep: int) -> None:
    """Keep the best rows, and raise the threshold to the best that is dropped."""
    rows, marks, slots = layers.rows, layers.marks, layers.slots
    start, count = marks[OPENED], open_rows(layers)
    _list_by(layers, SCORE)
    last_dropped = _select(layers.order, count, count - keep - 1)
    marks[THRESHOLD] = last_dropped >> INDEX_BITS
    marks[DROPPED] = max(marks[DROPPED], marks[THRESHOLD])
    clear_slots(slots)
    kept = start
    for index in range(count):
        if (rows[start + index, SCORE] << INDEX_BITS) + index > last_dropped:
            copy_row(rows[kept], rows[start + index])
            slot = rows[kept, KEY] & (len(slots) - 1)
            while slots[slot]:
                slot = (slot + 1) & (len(slots) - 1)
            slots[slot] = kept
            kept += 1
    marks[FILLED] = kept


def _list_by(layers: BeamLayers, column: int) -> None:
    """Write each open row to `order`, as the column's value followed by the row's index."""
    for index in range(open_rows(layers)):
        value = layers.rows[layers.marks[OPENED] + index, column]
        layers.order[index] = (value << INDEX_BITS) + index


def _select(values: Ints, count: int, rank: int) -> int:
    """Return the value of that `rank` among the first `count`, which all differ, by quickselect."""
    low, high = 0, count - 1
    while low < high:
        middle = (low + high) // 2
        pivot, values[middle], lower = values[middle], values[high], low
        for index in range(low, high):  # It swaps every time, since a branch would be slower.
            value = values[index]
            values[index], values[lower] = values[lower], value
            lower += value < pivot
        values[high], values[lower] = values[lower], pivot
        low, high = lower + 1 if rank >= lower else low, lower - 1 if rank <= lower else high
    return int(values[rank])


def sort_by(layers: BeamLayers, column: int) -> None:
    """Shell-sort the open rows into `order`, as the column's value followed by the row's index."""
    order, count = layers.order, open_rows(layers)
    _list_by(layers, column)
    gap = count
    while gap > 1:
        gap = (gap * 3 // 8) | 1
        for index in range(gap, count):
            entry, place = order[index], index
            while place >= gap and order[place - gap] > entry:
                order[place] = order[place - gap]
                place -= gap
            order[place] = entry


def clear_slots(slots: Ints) -> None:
    for slot in range(len(slots)):
        slots[slot] = 0
