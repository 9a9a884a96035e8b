"""What it would take to beat a plan, and a start that keeps to that by leaving pieces out."""

import math
from collections.abc import Callable
from typing import NamedTuple

from guillotine._model import Objective
from guillotine._patterns.sequence import Arrangement, arrangement_from, strips_of
from guillotine._task import Pattern, Plan, Task, X, Y, make_pattern, make_plan
from guillotine._task.plan import Run, filled_area, placed_copies
from guillotine._task.relaxation import at_stock_prices

from .state import MAX_STAGES


class OpenBin(NamedTuple):
    arrangement: Arrangement
    width: int
    height: int


class Goal(NamedTuple):
    """Leave out less than `best_value`, on sheets within `budget`, starting from `bins`."""

    bins: list[OpenBin]
    budget: float
    best_value: float = 0.5
    is_capped: bool = False  # Whether the first bin is cut down, for the sake of its offcut.


def is_roll(task: Task) -> bool:
    """Return whether the task is planned as horizontal strips that share a roll."""
    across = Y in task.staging.axes
    return across and task.objective is Objective.STRIP and task.sheets[0].height < 2**53


def worths(task: Task) -> list[float]:
    """Return what a piece of each item type counts for when it is left out."""
    if task.objective is not Objective.KNAPSACK:
        return [float(each.area) for each in task.item_types]
    most = 1 + max(each.profit for each in task.item_types)  # A due piece outweighs any profit.
    return [float(each.profit + (4 * most if each.due else 0)) for each in task.item_types]


def open_bin_of(task: Task, pattern: Pattern) -> OpenBin:
    """A pattern that needs too many stages gives an empty bin."""
    staging = task.staging.within(MAX_STAGES)
    found = arrangement_from(task, staging, pattern.sheet, pattern.placements)
    if found is None:
        found = Arrangement(pattern.sheet, staging.axes[0], ())
    return OpenBin(found, *task.sheets[pattern.sheet][:2])


def goal_for(task: Task, plan: Plan, read: Callable[[Pattern], OpenBin], *, offcut: bool) -> Goal:
    """With `offcut`, the goal is a larger offcut rather than cheaper stock."""
    patterns = [p for p, copies in reversed(plan.runs) for _ in range(copies) if p.placements]
    if is_roll(task):
        return _on_roll(task, plan)
    if plan.rank.missing or task.objective is Objective.KNAPSACK:
        return Goal(list(map(read, patterns)), math.inf, _worth_left_out(task, plan) - 0.5)
    if task.priced:  # The goal is the same stock with cheaper cuts.
        return Goal(list(map(read, patterns)), _cost(at_stock_prices(task), patterns))
    if task.objective is Objective.STRIP or offcut:
        width, height = _shorter(task, patterns[0])
        last = OpenBin(read(_within(task, patterns[0], width, height)).arrangement, width, height)
        return Goal([last, *map(read, patterns[1:])], plan.rank.value, is_capped=True)
    patterns.sort(key=lambda pattern: _yield(task, pattern))
    dropped = 1
    while patterns[dropped:] and _cost(task, patterns[dropped:]) >= plan.rank.value:
        dropped += 1
    return Goal(list(map(read, patterns[dropped:])), plan.rank.value - 1)


def left_out_at_start(task: Task, plan: Plan) -> float:
    """Return the area on the last sheet, if the goal is to do without that, and else infinity.

    Other methods may empty that sheet further, and so come to offer a better start.
    """
    drops_a_sheet = task.objective in (Objective.BINS, Objective.COST, Objective.LEFTOVER)
    if not drops_a_sheet or plan.rank.missing or not plan.runs:
        return math.inf
    return filled_area(task, plan.runs[-1].pattern)


def roll_strips(task: Task, plan: Plan) -> list[OpenBin]:
    staging, width = task.staging.within(MAX_STAGES), task.sheets[0].width
    strips = (strip for run in plan.runs for strip in strips_of(task, staging, run.pattern))
    return [OpenBin(arrangement, width, height) for arrangement, height in strips]


def _on_roll(task: Task, plan: Plan) -> Goal:
    """A full plan is kept whole, beyond its budget, for the annealing to choose what must go."""
    strips = roll_strips(task, plan)
    if plan.rank.missing:
        return Goal(strips, task.sheets[0].height, _worth_left_out(task, plan) - 0.5)
    return Goal(strips, plan.rank.value - 1)


def _worth_left_out(task: Task, plan: Plan) -> float:
    counts = zip(task.item_types, worths(task), placed_copies(task, plan.runs), strict=True)
    return sum(worth * (each.copies - placed) for each, worth, placed in counts)


def _shorter(task: Task, last: Pattern) -> tuple[int, int]:
    sheet, axes = task.sheets[last.sheet], task.staging.axes
    if task.objective is Objective.COST and len(axes) > 1:
        beside = last.right * sheet.height <= last.top * sheet.width
    elif task.objective is Objective.COST:
        beside = axes == (X,)
    else:
        beside = task.objective is Objective.LEFTOVER
    return (last.right - 1, sheet.height) if beside else (sheet.width, last.top - 1)


def _within(task: Task, pattern: Pattern, width: int, height: int) -> Pattern:
    singles = (make_pattern(task, pattern.sheet, None, [each]) for each in pattern.placements)
    inside = [one.placements[0] for one in singles if one.right <= width and one.top <= height]
    return make_pattern(task, pattern.sheet, None, inside)


def _yield(task: Task, pattern: Pattern) -> float:
    cost = task.sheets[pattern.sheet].cost
    return filled_area(task, pattern) / cost if cost else math.inf


def _cost(task: Task, patterns: list[Pattern]) -> int:
    return make_plan(task, [Run(pattern, 1) for pattern in patterns]).rank.value
