"""A node's running totals."""

from collections.abc import Sequence
from typing import NamedTuple

from guillotine._task import Task

from .move import Move
from .space import Space


class Tally(NamedTuple):
    pieces: float
    owed: float  # Pieces that are due and not placed,
    missing: float  # and their area.
    item_area: float
    squared_area: float
    profit: float
    area: float  # The paper's area(S): all that lies behind the front.
    closed_area: float  # Of the sheets before the last.
    sheet_area: float  # Of the last sheet.
    cost: float  # Of the sheets that are paid for,
    paid_area: float  # their usable area,
    stock_area: float  # and the area of their real bins.
    right: float  # How far the last sheet is used.
    top: float


def first_tally(task: Task) -> Tally:
    bins = task.problem.bins
    return Tally._make([0.0] * len(Tally._fields))._replace(
        owed=float(sum(kind.due for kind in task.kinds)),
        missing=float(sum(kind.due * kind.area for kind in task.kinds)),
        cost=float(sum(sheet.min_copies * sheet.cost for sheet in task.sheets)),
        paid_area=float(sum(sheet.min_copies * sheet.area for sheet in task.sheets)),
        stock_area=float(sum(sheet.min_copies * bins[sheet.bin].area for sheet in task.sheets)),
    )


def on_new_sheet(space: Space, tally: Tally, left: Sequence[int], sheet: int) -> Tally:
    row = space.sheets[sheet]
    area = float(row.width) * row.height
    pays = left[len(space.kinds) + sheet] <= row.unpaid
    return Tally(
        tally.pieces,
        tally.owed,
        tally.missing,
        tally.item_area,
        tally.squared_area,
        tally.profit,
        tally.closed_area + tally.sheet_area,
        tally.closed_area + tally.sheet_area,
        area,
        max(tally.cost, row.cost_ahead) + pays * row.cost,
        tally.paid_area + pays * area,
        max(tally.stock_area, row.stock_ahead) + pays * row.bin_width * row.bin_height,
        0.0,
        0.0,
    )


def tally_after(
    space: Space, tally: Tally, left: Sequence[int], move: Move, covered: float
) -> Tally:
    """`covered` is the part of the last sheet that lies behind the front after `move`."""
    if move.opens == 0:
        tally = on_new_sheet(space, tally, left, move.sheet)
    area = float(space.kinds[move.kind].width) * space.kinds[move.kind].height
    due = left[move.kind] > space.kinds[move.kind].spare
    owed = tally.owed - due
    return Tally(
        tally.pieces + 1,
        owed,
        max(1.0, tally.missing - due * area) if owed else 0.0,  # Rounding must not decide this.
        tally.item_area + area,
        tally.squared_area + area * area,
        tally.profit + space.kinds[move.kind].profit,
        tally.closed_area + covered,
        tally.closed_area,
        tally.sheet_area,
        tally.cost,
        tally.paid_area,
        tally.stock_area,
        max(tally.right, float(move.right)),
        max(tally.top, float(move.top)),
    )
