"""A problem reduced to bare geometry.

Kerf and trims are gone. Each item and each usable area has grown by one kerf in both directions,
so pieces that touch here lie one kerf apart on the bin, and none is owed at its edge. Identical
items are merged, and those that fit no bin are left out.
"""

from collections.abc import Hashable, Iterable
from typing import NamedTuple

import attrs

from guillotine._model import Bin, CutLimits, CutStyle, Item, Objective, Problem, Side
from guillotine._model.bin import cost_of, supplies
from guillotine._model.constraint import item_key
from guillotine._model.item import profit_of
from guillotine._model.problem import due_copies, materials_of, stock_of


class Kind(NamedTuple):
    """Identical items. A full plan holds at least `due` of the `copies`."""

    width: int
    height: int
    copies: int
    due: int
    can_rotate: bool  # Never for a square.
    profit: int
    items: tuple[int, ...]  # Indexes into the problem, in the order in which they are used up.

    @property
    def area(self) -> int:
        return self.width * self.height


class Sheet(NamedTuple):
    """The usable area of a bin. Endless stock, and an endless roll, are merely large enough.

    Trims can leave a sheet with no area at all.
    """

    width: int
    height: int
    copies: int
    min_copies: int
    cost: int  # What a copy adds to `Rank.value`: 1 where bins are counted, 0 where they are free.
    bin: int

    @property
    def area(self) -> int:
        return self.width * self.height


@attrs.frozen(kw_only=True, eq=False)
class Task:
    """One independent part of a problem. Each kind fits at least one sheet."""

    problem: Problem = attrs.field(repr=False)
    objective: Objective  # The problem's, but for a task that a method sets itself.
    kinds: tuple[Kind, ...]
    sheets: tuple[Sheet, ...]
    materials: tuple[str, ...]
    pieces: int  # The copies of all kinds.
    industrial: bool  # It has defects, stacks, cut limits or the like.

    @property
    def plain(self) -> bool:
        """Any packing in the allowed stages is a plan. Most methods stand aside if it is not."""
        return not self.industrial and not self.problem.constraints


def tasks_of(problem: Problem) -> tuple[Task, ...]:
    """A task for each material, unless a side constraint may tie them together."""
    if problem.constraints:
        return (whole_task(problem),)
    by_material: dict[str, list[int]] = {}
    for index, item in enumerate(problem.items):
        by_material.setdefault(item.material, []).append(index)
    industrial = is_industrial(problem)
    return tuple(_task(problem, items, (name,), industrial) for name, items in by_material.items())


def whole_task(problem: Problem) -> Task:
    return _task(problem, range(len(problem.items)), materials_of(problem), is_industrial(problem))


def is_industrial(problem: Problem) -> bool:
    cuts = problem.cuts
    return (
        cuts.stages == 1
        or cuts.style is not CutStyle.PLAIN
        or cuts.limits != CutLimits()
        or problem.bins_in_order
        or any(bin.defects or _has_dust_trim(bin, cuts.kerf) for bin in problem.bins)
        or any(item.stack is not None for item in problem.items)
    )


def _has_dust_trim(bin: Bin, kerf: int) -> bool:
    """A soft trim ahead of the items is a piece of waste, so it must be wider than the blade."""
    sides = bin.trim.soft & {Side.LEFT, Side.BOTTOM}
    return any(0 < getattr(bin.trim, side) <= kerf for side in sides)


def fits(problem: Problem, item: Item, bin: Bin, *, trimmed: bool = True) -> bool:
    trim = bin.trim
    width = bin.width - (trim.left + trim.right) * trimmed
    height = bin.height - (trim.bottom + trim.top) * trimmed
    if problem.objective is Objective.STRIP:
        height = max(item.width, item.height)
    upright = item.width <= width and item.height <= height
    return upright or (item.can_rotate and item.height <= width and item.width <= height)


def has_room(problem: Problem, item: Item) -> bool:
    return any(
        bin.copies != 0 and supplies(bin, item.material) and fits(problem, item, bin)
        for bin in problem.bins
    )


def _task(
    problem: Problem, items: Iterable[int], materials: tuple[str, ...], industrial: bool
) -> Task:
    groups: dict[Hashable, list[int]] = {}
    for index in items:
        groups.setdefault(index if industrial else _identity(problem, index), []).append(index)
    kinds = tuple(
        _kind(problem, group)
        for group in groups.values()
        if has_room(problem, problem.items[group[0]])
    )
    pieces = sum(kind.copies for kind in kinds)
    end_to_end = sum(kind.copies * max(kind.width, kind.height) for kind in kinds)
    sheets = tuple(
        _sheet(problem, index, pieces, end_to_end)
        for index, bin in enumerate(problem.bins)
        if bin.copies != 0 and any(supplies(bin, material) for material in materials)
    )
    return Task(
        problem=problem,
        objective=problem.objective,
        kinds=kinds,
        sheets=sheets,
        materials=materials,
        pieces=pieces,
        industrial=industrial,
    )


def _identity(problem: Problem, index: int) -> Hashable:
    """Equal for items that neither the objective nor a constraint can tell apart."""
    item = problem.items[index]
    knapsack = problem.objective is Objective.KNAPSACK
    if knapsack and item.min_copies:
        return index
    keys = tuple(item_key(constraint, index) for constraint in problem.constraints)
    profit = profit_of(item) if knapsack else 0
    return item.width, item.height, item.can_rotate, item.material, profit, keys


def _kind(problem: Problem, group: list[int]) -> Kind:
    items = [problem.items[index] for index in group]
    first = items[0]
    return Kind(
        width=first.width + problem.cuts.kerf,
        height=first.height + problem.cuts.kerf,
        copies=sum(item.copies for item in items),
        due=sum(due_copies(problem, item) for item in items),
        can_rotate=first.can_rotate and first.width != first.height,
        profit=profit_of(first),
        items=tuple(group),
    )


def _sheet(problem: Problem, index: int, pieces: int, end_to_end: int) -> Sheet:
    bin, kerf = problem.bins[index], problem.cuts.kerf
    stock = stock_of(problem, bin)
    height = bin.height - bin.trim.bottom - bin.trim.top + kerf
    if problem.objective is Objective.STRIP:
        height = _roll_length(problem, pieces, end_to_end)
    costs = {Objective.COST: cost_of(bin), Objective.BINS: 1, Objective.LEFTOVER: 1}
    return Sheet(
        width=max(0, bin.width - bin.trim.left - bin.trim.right + kerf),
        height=max(0, height),
        copies=max(pieces, bin.min_copies) if stock is None else stock,
        min_copies=bin.min_copies,
        cost=costs.get(problem.objective, 0),
        bin=index,
    )


def _roll_length(problem: Problem, pieces: int, end_to_end: int) -> int:
    """Enough for every piece in a row of its own, beyond the last defect."""
    limits = problem.cuts.limits
    spare = limits.min_waste + max(limits.min_first_distance, limits.min_second_distance)
    flawed = max((d.y + d.height for d in problem.bins[0].defects), default=0)
    return end_to_end + max(0, flawed) + (pieces + 2) * (spare and spare + problem.cuts.kerf)
