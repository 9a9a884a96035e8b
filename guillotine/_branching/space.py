"""The tables that the rules look things up in."""

from collections.abc import Sequence
from typing import NamedTuple

from guillotine._model import Bin, FirstCut, Objective
from guillotine._task import Kind, Sheet, Task

BINS, KNAPSACK, STRIP, LEFTOVER, COST = range(5)
_GOALS = {
    Objective.BINS: BINS,
    Objective.KNAPSACK: KNAPSACK,
    Objective.STRIP: STRIP,
    Objective.LEFTOVER: LEFTOVER,
    Objective.COST: COST,
}


class KindRow(NamedTuple):
    """The pure engine has a tuple of these rows, and the compiled one an array of records."""

    width: int
    height: int
    turns: int  # How many orientations it has: 1 or 2.
    spare: int  # The copies that are not due.
    first_item: int
    profit: float


class SheetRow(NamedTuple):
    width: int
    height: int
    unpaid: int  # The copies beyond those that are paid for in any case.
    bin: int
    left_trim: int
    bottom_trim: int
    cost: float
    bin_width: float
    bin_height: float
    cost_ahead: float  # What is paid, at the least, when its turn comes among bins in order,
    stock_ahead: float  # and the area of those bins.


class Totals(NamedTuple):
    """What the bounds need to know. Areas are floats, so that their sums cannot overflow."""

    profit: float
    best_density: float  # Profit for each unit of area.
    room: float  # The area of all sheets in stock.
    largest_sheet: float
    largest_bin: float
    least_cost: float
    least_rate: float  # Cost for each unit of area.
    free_sheets: bool  # Some sheet can be opened at no further cost.


class Space(NamedTuple):
    """A task as the rules see it. A node's `left` counts the kinds' copies, then the sheets'."""

    kinds: Sequence[KindRow]
    sheets: Sequence[SheetRow]
    totals: Totals
    goal: int
    kerf: int
    two_stages: bool
    exact: bool
    vertical_first: bool  # Whether the first cut may be vertical,
    horizontal_first: bool  # and whether it may be horizontal.


def space_of(task: Task) -> Space:
    """More than three stages are served by the three-stage tree: its trim is a fourth cut."""
    cuts = task.problem.cuts
    return Space(
        kinds=tuple(map(_kind_row, task.kinds)),
        sheets=_sheet_rows(task),
        totals=_totals(task),
        goal=_GOALS[task.objective],
        kerf=cuts.kerf,
        two_stages=cuts.stages == 2,
        exact=cuts.exact and cuts.stages is not None and cuts.stages <= 3,
        vertical_first=cuts.first_cut is not FirstCut.HORIZONTAL,
        horizontal_first=cuts.first_cut is not FirstCut.VERTICAL,
    )


def all_left(task: Task) -> tuple[int, ...]:
    return (*(kind.copies for kind in task.kinds), *(sheet.copies for sheet in task.sheets))


def _kind_row(kind: Kind) -> KindRow:
    turns, spare = 1 + kind.can_rotate, kind.copies - kind.due
    return KindRow(kind.width, kind.height, turns, spare, kind.items[0], float(kind.profit))


def _sheet_rows(task: Task) -> tuple[SheetRow, ...]:
    """A bin in order that stays empty is paid for all the same."""
    bins, rows = task.problem.bins, []
    cost = sum(sheet.min_copies * sheet.cost for sheet in task.sheets)
    stock = sum(sheet.min_copies * bins[sheet.bin].area for sheet in task.sheets)
    for sheet in task.sheets:
        rows.append(_sheet_row(sheet, bins[sheet.bin], cost, stock))
        passed = (sheet.copies - sheet.min_copies) * task.problem.bins_in_order
        cost, stock = cost + passed * sheet.cost, stock + passed * bins[sheet.bin].area
    return tuple(rows)


def _sheet_row(sheet: Sheet, bin: Bin, cost_ahead: int, stock_ahead: int) -> SheetRow:
    return SheetRow(
        width=sheet.width,
        height=sheet.height,
        unpaid=sheet.copies - sheet.min_copies,
        bin=sheet.bin,
        left_trim=bin.trim.left,
        bottom_trim=bin.trim.bottom,
        cost=float(sheet.cost),
        bin_width=float(bin.width),
        bin_height=float(bin.height),
        cost_ahead=float(cost_ahead),
        stock_ahead=float(stock_ahead),
    )


def _totals(task: Task) -> Totals:
    sheets, bins = task.sheets, task.problem.bins
    return Totals(
        profit=float(sum(kind.profit * kind.copies for kind in task.kinds)),
        best_density=max((kind.profit / kind.area for kind in task.kinds), default=0.0),
        room=float(sum(sheet.area * sheet.copies for sheet in sheets)),
        largest_sheet=float(max((sheet.area for sheet in sheets), default=1)),
        largest_bin=float(max((bins[sheet.bin].area for sheet in sheets), default=1)),
        least_cost=float(min((sheet.cost for sheet in sheets), default=0)),
        least_rate=min((sheet.cost / sheet.area for sheet in sheets if sheet.area), default=0.0),
        free_sheets=any(sheet.min_copies or not sheet.cost for sheet in sheets),
    )
