"""The most profit that the stock can hold."""

from guillotine._task import Kind, Task

_PRECISION = 128  # Bits: enough to order any two ratios of a profit to an area.
_MOST_SHEETS = 20


def most_profit(task: Task) -> int:
    """Fill the area with the richest pieces, and a part of the next."""
    room = sum(sheet.area * sheet.copies for sheet in task.sheets)
    profit = 0
    for kind in sorted(task.kinds, key=lambda kind: -((kind.profit << _PRECISION) // kind.area)):
        copies = _most_copies(task, kind)
        if copies * kind.area > room:
            return profit + room * kind.profit // kind.area
        room, profit = room - copies * kind.area, profit + copies * kind.profit
    return profit


def _most_copies(task: Task, kind: Kind) -> int:
    if kind.copies == 1 or len(task.sheets) > _MOST_SHEETS:
        return kind.copies
    if kind.can_rotate:
        fitting = sum(s.copies * (s.area // kind.area) for s in task.sheets)
    else:
        grids = ((s.width // kind.width) * (s.height // kind.height) for s in task.sheets)
        fitting = sum(s.copies * grid for s, grid in zip(task.sheets, grids, strict=True))
    return min(kind.copies, fitting)
