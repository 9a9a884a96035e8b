"""Plans for a task, and how they rank."""

from collections import Counter
from collections.abc import Iterable
from typing import NamedTuple

import attrs

from guillotine._model import Cut, FirstCut, Objective

from .task import Task


class Spot(NamedTuple):
    """One piece, measured from the corner of the usable area."""

    kind: int
    x: int
    y: int
    rotated: bool
    opens: int = 1  # See `Insertion`. Only side constraints read it.


class Pattern(NamedTuple):
    """One way to fill a sheet, as far as `right` and `top`."""

    sheet: int
    spots: tuple[Spot, ...]
    right: int
    top: int
    fixed_cuts: tuple[Cut, ...] = ()  # See `Layout`. These are measured on the real bin.


class Run(NamedTuple):
    pattern: Pattern
    copies: int


class Rank(NamedTuple):
    """Lower is better, field by field. `Rank(0, v, 0)` bounds the full plans' value by `v`."""

    missing: int  # The area that is due and not placed.
    value: int  # The sheets' cost, the strip's `top`, or minus the profit.
    tie: int  # Under LEFTOVER and COST: smaller as the last offcut grows. Never negative.


@attrs.frozen
class Plan:
    runs: tuple[Run, ...]
    rank: Rank


def make_pattern(task: Task, sheet: int, spots: Iterable[Spot]) -> Pattern:
    frozen = tuple(spots)
    right = top = 0
    for index, x, y, rotated, _ in frozen:
        kind = task.kinds[index]
        right = max(right, x + (kind.height if rotated else kind.width))
        top = max(top, y + (kind.width if rotated else kind.height))
    return Pattern(sheet, frozen, right, top)


def make_plan(task: Task, runs: Iterable[Run]) -> Plan:
    """Rank the runs. Where their order is free, fold equal ones and put the best offcut last."""
    kept = [run for run in runs if run.copies and (run.pattern.spots or not task.plain)]
    if task.plain:
        copies: Counter[Pattern] = Counter()
        for run in kept:
            copies[run.pattern] += run.copies
        kept = sorted(map(Run._make, copies.items()), key=lambda run: offcut(task, run.pattern))
    return Plan(tuple(kept), _rank(task, kept))


def placed_copies(task: Task, runs: Iterable[Run]) -> list[int]:
    placed = [0] * len(task.kinds)
    for pattern, copies in runs:
        for spot in pattern.spots:
            placed[spot.kind] += copies
    return placed


def used_sheets(task: Task, runs: Iterable[Run]) -> list[int]:
    used = [0] * len(task.sheets)
    for pattern, copies in runs:
        used[pattern.sheet] += copies
    return used


def filled_area(task: Task, pattern: Pattern) -> int:
    return sum(task.kinds[spot.kind].area for spot in pattern.spots)


def is_better(task: Task, plan: Plan, other: Plan) -> bool:
    """Of two plans with as many bins, the one with the larger offcut is nearer to one fewer."""
    if plan.rank != other.rank or task.objective is not Objective.BINS or not task.plain:
        return plan.rank < other.rank
    ours, theirs = ([offcut(task, run.pattern) for run in p.runs[-1:]] for p in (plan, other))
    return ours > theirs


def offcut(task: Task, pattern: Pattern) -> int:
    """The area of the real bin that one cut beyond the last piece would save."""
    bin, cuts = task.problem.bins[task.sheets[pattern.sheet].bin], task.problem.cuts
    beside = (bin.width - bin.trim.left - pattern.right + cuts.kerf) * bin.height
    above = (bin.height - bin.trim.bottom - pattern.top + cuts.kerf) * bin.width
    if task.objective is Objective.LEFTOVER or cuts.first_cut is FirstCut.VERTICAL:
        return beside
    return above if cuts.first_cut is FirstCut.HORIZONTAL else max(beside, above)


def _rank(task: Task, runs: list[Run]) -> Rank:
    placed = list(zip(task.kinds, placed_copies(task, runs), strict=True))
    missing = sum(max(0, kind.due - copies) * kind.area for kind, copies in placed)
    if task.objective is Objective.KNAPSACK:
        return Rank(missing, -sum(kind.profit * copies for kind, copies in placed), 0)
    if task.objective is Objective.STRIP:
        return Rank(missing, max((run.pattern.top for run in runs), default=0), 0)
    used = zip(task.sheets, used_sheets(task, runs), strict=True)
    paid = [(sheet, max(copies, sheet.min_copies)) for sheet, copies in used]
    cost = sum(sheet.cost * copies for sheet, copies in paid)
    if task.objective is Objective.BINS:
        return Rank(missing, cost, 0)
    bins = task.problem.bins
    # Where the stock is free, all of it counts, or one more sheet would pass for a larger offcut.
    if task.objective is Objective.LEFTOVER or not cost:
        whole = sum(bins[sheet.bin].area * copies for sheet, copies in paid)
    else:
        whole = max(bins[sheet.bin].area for sheet in task.sheets)
    last = next((run.pattern for run in reversed(runs) if run.pattern.spots), None)
    return Rank(missing, cost, whole - (offcut(task, last) if last else 0))
