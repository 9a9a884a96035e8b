"""The tables that the rules look things up in."""

from collections.abc import Sequence
from typing import NamedTuple

from guillotine._model import FirstCut, Objective
from guillotine._task import Task

BINS, KNAPSACK, STRIP, LEFTOVER, COST = range(5)
_GOALS = {
    Objective.BINS: BINS,
    Objective.KNAPSACK: KNAPSACK,
    Objective.STRIP: STRIP,
    Objective.LEFTOVER: LEFTOVER,
    Objective.COST: COST,
}


class Kinds(NamedTuple):
    """A column for each field of `Kind`: tuples in the pure engine, arrays in the compiled one."""

    width: Sequence[int]
    height: Sequence[int]
    turns: Sequence[int]  # How many orientations it has: 1 or 2.
    spare: Sequence[int]  # The copies that are not due.
    item: Sequence[int]  # The first of its items.
    profit: Sequence[float]


class Sheets(NamedTuple):
    width: Sequence[int]
    height: Sequence[int]
    unpaid: Sequence[int]  # The copies beyond those that are paid for in any case.
    bin: Sequence[int]
    left_trim: Sequence[int]
    bottom_trim: Sequence[int]
    cost: Sequence[float]
    bin_width: Sequence[float]
    bin_height: Sequence[float]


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

    kinds: Kinds
    sheets: Sheets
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
        kinds=_kinds(task),
        sheets=_sheets(task),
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


def _kinds(task: Task) -> Kinds:
    return Kinds(
        width=tuple(kind.width for kind in task.kinds),
        height=tuple(kind.height for kind in task.kinds),
        turns=tuple(1 + kind.can_rotate for kind in task.kinds),
        spare=tuple(kind.copies - kind.due for kind in task.kinds),
        item=tuple(kind.items[0] for kind in task.kinds),
        profit=tuple(float(kind.profit) for kind in task.kinds),
    )


def _sheets(task: Task) -> Sheets:
    bins = [task.problem.bins[sheet.bin] for sheet in task.sheets]
    return Sheets(
        width=tuple(sheet.width for sheet in task.sheets),
        height=tuple(sheet.height for sheet in task.sheets),
        unpaid=tuple(sheet.copies - sheet.min_copies for sheet in task.sheets),
        bin=tuple(sheet.bin for sheet in task.sheets),
        left_trim=tuple(bin.trim.left for bin in bins),
        bottom_trim=tuple(bin.trim.bottom for bin in bins),
        cost=tuple(float(sheet.cost) for sheet in task.sheets),
        bin_width=tuple(float(bin.width) for bin in bins),
        bin_height=tuple(float(bin.height) for bin in bins),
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
