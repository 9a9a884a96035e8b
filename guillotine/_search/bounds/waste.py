"""The least waste under LEFTOVER, where a plan is first judged by the number of its bins."""

import attrs

from guillotine._model.bin import supplies
from guillotine._task import Kind, Rank, Task

from .first import first_bound

_EFFORT = 20_000  # For all materials together. This runs for each result, after the search.


def least_waste(task: Task, bound: Rank, best: Rank) -> int:
    """No full plan that ranks as well as `best` wastes less.

    The tie of a `bound` holds for its own number of bins. More bins may be smaller ones, but all
    except the last count in full.
    """
    if len(task.materials) > 1:
        return _by_material(task)
    whole = bound.tie
    if best.missing or best.value > bound.value:
        whole = min(whole, _least_area(task, bound.value))
    items = task.problem.items
    return max(0, whole - sum(items[kind.items[0]].area * kind.copies for kind in task.kinds))


def _least_area(task: Task, bins: int) -> int:
    total = 0
    for area, copies in sorted((task.problem.bins[s.bin].area, s.copies) for s in task.sheets):
        taken = min(bins, copies)
        total, bins = total + taken * area, bins - taken
    return total


def _by_material(task: Task) -> int:
    """Each material has an offcut, and is bounded as if it had the stock to itself."""
    groups: dict[str, list[Kind]] = {}
    for kind in task.kinds:
        groups.setdefault(task.problem.items[kind.items[0]].material, []).append(kind)
    alone = [_alone(task, material, kinds) for material, kinds in groups.items()]
    no_plan = Rank(1, 0, 0)
    return sum(least_waste(t, first_bound(t, _EFFORT // len(alone)), no_plan) for t in alone)


def _alone(task: Task, material: str, kinds: list[Kind]) -> Task:
    """Another material may use up the bins that must be paid for."""
    sheets = tuple(
        sheet._replace(min_copies=0)
        for sheet in task.sheets
        if supplies(task.problem.bins[sheet.bin], material)
    )
    pieces = sum(kind.copies for kind in kinds)
    return attrs.evolve(
        task, kinds=tuple(kinds), sheets=sheets, materials=(material,), pieces=pieces
    )
