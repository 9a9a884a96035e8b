"""Which kinds may come next. Here a kind is one item, and each is in a stack, if only its own."""

from bisect import bisect_left, bisect_right
from collections.abc import Hashable, Sequence
from itertools import accumulate, pairwise
from typing import NamedTuple

from guillotine._model import CutStyle, Objective
from guillotine._task import Task

NO_KIND = -1


class Shape(NamedTuple):
    """A kind as it lies in a frame. Its mates are the shapes of the same width."""

    kind: int
    swapped: int
    width: int
    height: int
    turns: int  # How many orientations the kind has: 1 or 2.
    ahead: int  # The kind before it in its stack.
    first_mate: int
    end_mate: int


class Stacks(NamedTuple):
    kinds: Sequence[int]  # Stack by stack,
    starts: Sequence[int]  # and where each starts, and the last ends.
    shapes: Sequence[Shape]  # At `2 * kind`, and next with its sides swapped.
    mates: Sequence[int]  # Shapes, width by width.


def next_kind(stacks: Stacks, left: Sequence[int], stack: int) -> int:
    low, high = stacks.starts[stack], stacks.starts[stack + 1] - 1
    if not left[stacks.kinds[high]]:
        return NO_KIND
    while low < high:
        middle = (low + high) >> 1
        low, high = (low, middle) if left[stacks.kinds[middle]] else (middle + 1, high)
    return stacks.kinds[low]


def may_follow(left: Sequence[int], placed: int, shape: Shape) -> bool:
    """Whether `shape` may come next, once a copy of the kind `placed` is gone from `left`."""
    waits = shape.ahead != NO_KIND and left[shape.ahead] > (shape.ahead == placed)
    return not waits and left[shape.kind] > (shape.kind == placed)


def stacks_of(task: Task) -> Stacks:
    stacks = _stacks(task)
    kinds = [kind for stack in stacks for kind in stack]
    ahead = {kind: before for stack in stacks for before, kind in pairwise(stack)}
    sides = [side for kind in task.kinds for side in (kind.width, kind.height)]
    mates = sorted(
        (2 * kind + swapped for kind in kinds for swapped in (0, 1)), key=sides.__getitem__
    )
    widths = [sides[mate] for mate in mates]
    shapes = (
        Shape(
            kind=shape // 2,
            swapped=shape % 2,
            width=width,
            height=sides[shape ^ 1],
            turns=1 + task.kinds[shape // 2].can_rotate,
            ahead=ahead.get(shape // 2, NO_KIND),
            first_mate=bisect_left(widths, width),
            end_mate=bisect_right(widths, width),
        )
        for shape, width in enumerate(sides)
    )
    starts = accumulate(map(len, stacks), initial=0)
    return Stacks(tuple(kinds), tuple(starts), tuple(shapes), tuple(mates))


def _stacks(task: Task) -> list[list[int]]:
    """An item that fits no bin holds up the rest of its stack for good."""
    kind_of = {kind.items[0]: index for index, kind in enumerate(task.kinds)}
    given: dict[Hashable, list[int]] = {}
    for index, item in enumerate(task.problem.items):
        name = index if item.stack is None else (item.material, item.stack)
        given.setdefault(name, []).append(kind_of.get(index, NO_KIND))
    stacks: dict[Hashable, list[int]] = {}
    for key, kinds in given.items():
        if usable := kinds[: kinds.index(NO_KIND)] if NO_KIND in kinds else kinds:
            twins = _likeness(task, usable[0]) if len(usable) == 1 else None
            stacks.setdefault(twins or key, []).extend(usable)
    return list(stacks.values())


def _likeness(task: Task, index: int) -> Hashable:
    """Lone items that nothing tells apart are stacked, which spares the search their orders."""
    kind, problem = task.kinds[index], task.problem
    knapsack = task.objective is Objective.KNAPSACK
    if problem.constraints or problem.cuts.style is CutStyle.HOMOGENEOUS or (knapsack and kind.due):
        return None
    sides = (kind.width, kind.height)
    return *(sorted(sides) if kind.can_rotate else sides), kind.can_rotate, knapsack * kind.profit
