"""A beam's guide sees waste and no prices, so some rounds are shown only the cheapest stock."""

import attrs

from guillotine._model import Objective
from guillotine._task import Kind, Sheet, Task

_ROOM = 1.3  # The stock that is shown has this many times the area of the order.
_ALIKE = 1.03  # Prices for an area that differ by less than this are left to the guide.


def with_cheapest_stock(task: Task) -> Task:
    """The dearer sheets keep their numbers, but only the copies that must be paid for anyway."""
    if task.objective is not Objective.COST or task.problem.bins_in_order:
        return task
    wanted, homeless = _ROOM * sum(kind.area * kind.copies for kind in task.kinds), task.kinds
    for last in sorted(task.sheets, key=_rate):
        wanted -= last.area * last.copies
        homeless = tuple(kind for kind in homeless if not _fits(kind, last))
        if wanted <= 0 and not homeless:
            break
    sheets = tuple(
        sheet if _rate(sheet) <= _ALIKE * _rate(last) else sheet._replace(copies=sheet.min_copies)
        for sheet in task.sheets
    )
    return attrs.evolve(task, sheets=sheets)


def _rate(sheet: Sheet) -> float:
    return sheet.cost / max(1, sheet.area)


def _fits(kind: Kind, sheet: Sheet) -> bool:
    upright = kind.width <= sheet.width and kind.height <= sheet.height
    return upright or (
        kind.can_rotate and kind.height <= sheet.width and kind.width <= sheet.height
    )
