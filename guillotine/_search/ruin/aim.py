"""What it would take to beat a plan, and a start that keeps to that by leaving pieces out."""

import math
from typing import NamedTuple

from guillotine._model import FirstCut, Objective
from guillotine._task import Pattern, Plan, Task, make_pattern, make_plan
from guillotine._task.plan import Run, filled_area, placed_copies

from .sequence import strips_of


class Aim(NamedTuple):
    """Leave out less than `record`, on sheets within `budget`, starting from `patterns`.

    With a `cap`, the first pattern's sheet is cut down to that width and height.
    """

    patterns: list[Pattern]
    budget: float
    record: float = 0.5
    cap: tuple[int, int] | None = None


def is_roll(task: Task) -> bool:
    across = task.problem.cuts.first_cut is not FirstCut.VERTICAL
    return across and task.objective is Objective.STRIP and task.sheets[0].height < 2**53


def worths(task: Task) -> list[float]:
    """What each kind's piece counts for when it is left out. Due pieces outweigh any profit."""
    if task.objective is not Objective.KNAPSACK:
        return [float(kind.area) for kind in task.kinds]
    most = 1 + max(kind.profit for kind in task.kinds)
    return [float(kind.profit + (4 * most if kind.due else 0)) for kind in task.kinds]


def aim_at(task: Task, plan: Plan, *, offcut: bool) -> Aim:
    """With `offcut`, aim at a larger offcut rather than at cheaper stock."""
    patterns = [run.pattern for run in reversed(plan.runs) for _ in range(run.copies)]
    if plan.rank.missing or task.objective is Objective.KNAPSACK:
        counts = zip(task.kinds, worths(task), placed_copies(task, plan.runs), strict=True)
        missing = sum(worth * (kind.copies - placed) for kind, worth, placed in counts)
        return Aim(patterns, math.inf, record=missing - 0.5)
    if is_roll(task):
        strips = strips_of(task, patterns[0])
        strips.sort(key=lambda strip: filled_area(task, strip) / strip.top)
        return Aim(strips[1:], plan.rank.value - 1)
    if task.objective is Objective.STRIP or offcut:
        width, height = _shorter(task, patterns[0])
        return Aim(
            [_within(task, patterns[0], width, height), *patterns[1:]],
            plan.rank.value,
            cap=(width, height),
        )
    patterns.sort(key=lambda pattern: _yield(task, pattern))
    dropped = 1
    while patterns[dropped:] and _cost(task, patterns[dropped:]) >= plan.rank.value:
        dropped += 1
    return Aim(patterns[dropped:], plan.rank.value - 1)


def _shorter(task: Task, last: Pattern) -> tuple[int, int]:
    sheet, first_cut = task.sheets[last.sheet], task.problem.cuts.first_cut
    if task.objective is Objective.COST and first_cut is FirstCut.ANY:
        beside = last.right * sheet.height <= last.top * sheet.width
    elif task.objective is Objective.COST:
        beside = first_cut is FirstCut.VERTICAL
    else:
        beside = task.objective is Objective.LEFTOVER
    return (last.right - 1, sheet.height) if beside else (sheet.width, last.top - 1)


def _within(task: Task, pattern: Pattern, width: int, height: int) -> Pattern:
    singles = (make_pattern(task, pattern.sheet, [spot]) for spot in pattern.spots)
    inside = [one.spots[0] for one in singles if one.right <= width and one.top <= height]
    return make_pattern(task, pattern.sheet, inside)


def _yield(task: Task, pattern: Pattern) -> float:
    cost = task.sheets[pattern.sheet].cost
    return filled_area(task, pattern) / cost if cost else math.inf


def _cost(task: Task, patterns: list[Pattern]) -> int:
    return make_plan(task, [Run(pattern, 1) for pattern in patterns]).rank.value
