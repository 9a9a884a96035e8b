"""Prices for two stages: the duals of a linear program over strips, by column generation."""

from typing import NamedTuple

import numpy as np

from guillotine._kernels.jit import Ints
from guillotine._kernels.knapsack.strip_tables import fill_strip_tables

from .board import STEPS_PER_CALL, Work
from .frame import Frame
from .prices import area_prices, lawful

_MOST_ROUNDS = 200
_STRIPS_PER_ROUND = 30
_TOLERANCE = 1e-4


class StripTables(NamedTuple):
    """See `fill_strip_tables`."""

    prices: Ints
    order: Ints  # The frame's pieces, thickest first.
    pieces: Ints
    along: Ints
    across: Ints
    strips: Ints
    bound: int  # On the gain.


def strip_tables(frame: Frame, prices: Ints) -> StripTables:
    order = np.lexsort((-frame.sizes[:, 1], -frame.sizes[:, 0]))
    sizes, part, count = frame.sizes[order], frame.part[order], len(order)
    ends = np.full(count, count)
    if frame.board.exact:
        ends = np.searchsorted(-sizes[:, 0], -sizes[:, 0], side="right")
    copies = np.minimum(frame.copies[part], frame.size[1] // sizes[:, 1])
    pieces = np.column_stack(
        (sizes, frame.cells(sizes), (frame.gains - prices)[part], copies, part, ends)
    )
    across, along = (np.zeros((count + 1, n + 1), dtype=np.int64) for n in frame.cells(frame.size))
    strips = np.zeros((count, len(prices)), dtype=np.int64)
    fill_strip_tables(pieces, along, across, strips)
    bound = int(across[0, -1] + prices @ frame.copies)
    return StripTables(prices, order, pieces, along, across, strips, bound)


def priced_tables(frame: Frame) -> Work[StripTables]:
    """The tables with the lowest bound that the rounds come upon."""
    import highspy

    parts, unit = len(frame.copies), frame.gains.max()
    program = highspy.Highs()
    program.silent()
    program.setOptionValue("simplex_strategy", 4)  # Primal, since new columns keep it feasible.
    program.setOptionValue("presolve", "off")
    program.setMaximize()
    for limit in [*frame.copies, 1]:
        program.addRow(-highspy.kHighsInf, limit, 0, [], [])
    best = tables = strip_tables(frame, area_prices(frame))
    thickness = frame.sizes[best.order, 0] / frame.size[0]
    duals = np.zeros(parts + 1)
    for _ in range(_MOST_ROUNDS):
        columns = np.column_stack((tables.strips, thickness))
        values = tables.strips @ frame.gains / unit
        merits = (values - (columns * duals).sum(axis=1)) / thickness
        chosen = np.argsort(-merits)[: min(_STRIPS_PER_ROUND, np.sum(merits > _TOLERANCE))]
        if not len(chosen):
            break
        for strip in chosen:
            rows = np.flatnonzero(columns[strip]).astype(np.int32)
            program.addCol(
                values[strip], 0, highspy.kHighsInf, len(rows), rows, columns[strip, rows]
            )
        program.run()
        duals = np.array(program.getSolution().row_dual)
        tables = strip_tables(frame, lawful(frame, duals[:parts] * unit))
        best = min(best, tables, key=lambda each: each.bound)
        yield 4 * tables.along.size + 30 * STEPS_PER_CALL
    return best
