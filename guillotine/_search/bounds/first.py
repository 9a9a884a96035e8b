"""The bound that every solve starts with. It looks at sizes alone, so it holds under any rules."""

from guillotine._model import FirstCut, Objective
from guillotine._task import Rank, Task

from .cover import cheapest_cover
from .length import least_length, least_shelves
from .offcut import rank_at
from .profit import most_profit
from .shapes import shapes_of
from .stock import least_cost

EFFORT = 400_000
_SORTING = 10  # A knapsack's measures must be sorted, which takes so many times as long.


def first_bound(task: Task, effort: int = EFFORT) -> Rank:
    if not task.kinds:
        return Rank(0, sum(sheet.cost * sheet.min_copies for sheet in task.sheets), 0)
    if task.objective is Objective.KNAPSACK:
        return Rank(0, -most_profit(task, effort // _SORTING), 0)
    shapes = shapes_of(task.kinds, task.sheets)
    if task.objective is Objective.STRIP:
        width, cuts = task.sheets[0].width, task.problem.cuts
        shelved = task.plain and cuts.stages == 2 and cuts.first_cut is FirstCut.HORIZONTAL
        length = least_length(shapes, width, effort)
        return Rank(0, max(length, least_shelves(shapes, width)) if shelved else length, 0)
    cost = least_cost(shapes, task.sheets, effort)
    return _short_of_stock(task) if cost is None else rank_at(task, cost)


def _short_of_stock(task: Task) -> Rank:
    """Some piece is left over, and so is the area for which there is no sheet."""
    area = sum(kind.area * kind.copies for kind in task.kinds)
    rooms = [sheet.area for sheet in task.sheets]
    stock = sum(sheet.area * sheet.copies for sheet in task.sheets)
    missing = max(area - stock, min(kind.area for kind in task.kinds))
    return Rank(missing, cheapest_cover(task.sheets, rooms, area - missing) or 0, 0)
