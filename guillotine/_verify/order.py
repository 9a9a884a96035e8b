"""Checks the order in which items leave the saw, and in which bins come to it."""

from collections import Counter, deque
from collections.abc import Iterator
from itertools import groupby

from guillotine._model import Item, Layout, Problem, Solution
from guillotine._model.bin import supplies
from guillotine._model.problem import stock_of

from .pieces import Piece
from .violation import Fault, Violation

Stack = tuple[str, int | None]


def stack_violations(problem: Problem, solution: Solution) -> Iterator[Violation]:
    """An item comes only after every copy of those ahead of it, so a plan may stop but not skip."""
    stacks: dict[Stack, deque[int]] = {}
    for index, item in enumerate(problem.items):
        if item.stack is not None:
            stacks.setdefault(_stack(item), deque()).append(index)
    placed: Counter[int] = Counter()
    for number, layout in enumerate(solution.layouts if stacks else ()):
        for index, copies in _stacked_items(problem, layout):
            item = problem.items[index]
            if not (waiting := stacks[_stack(item)]):
                continue  # Its stack is done, or has had its violation.
            if waiting[0] != index:
                message = f"item {index} comes when item {waiting[0]} of stack {item.stack} is due"
                yield Violation(rule="stack", message=message, layout=number)
                waiting.clear()
                continue
            placed[index] += copies
            if placed[index] >= item.copies:
                waiting.popleft()


def sawing_order_faults(problem: Problem, layout: Layout, pieces: list[Piece]) -> Iterator[Fault]:
    """The saw frees the items of a stack in the order in which the layout lists them."""
    last: dict[Stack, int] = {}
    for part in (piece.parts[0] for piece in pieces if piece.parts and not piece.divided):
        index = layout.placements[part].item
        item = problem.items[index]
        if item.stack is not None and index < last.get(_stack(item), index):
            yield "stack", f"item {index} leaves the saw after item {last[_stack(item)]}"
        last[_stack(item)] = index


def bin_order_violations(problem: Problem, solution: Solution) -> Iterator[Violation]:
    """A bin may stay empty, but it cannot be passed over. Unlimited stock never runs out."""
    if not problem.bins_in_order:
        return
    layouts = solution.layouts
    filled = max((number + 1 for number, each in enumerate(layouts) if each.placements), default=0)
    material = problem.items[0].material
    stock = [stock_of(problem, bin) if supplies(bin, material) else 0 for bin in problem.bins]
    due = used = 0
    for number, layout in enumerate(layouts[:filled]):
        while due < layout.bin and used == stock[due]:
            due, used = due + 1, 0
        if due != layout.bin:
            message = f"bin {layout.bin} is used when it is the turn of bin {due}"
            yield Violation(rule="bin_order", message=message, layout=number)
            return
        used += layout.copies


def _stacked_items(problem: Problem, layout: Layout) -> Iterator[tuple[int, int]]:
    """The layout's items that are in a stack, and for how many copies each stands.

    If it holds two items of one stack, its copies cannot be counted at once: its second round
    would bring back the earlier item.
    """
    items = [spot.item for spot in layout.placements if problem.items[spot.item].stack is not None]
    by_stack = sorted(items, key=lambda index: _stack(problem.items[index]))
    for _, group in groupby(by_stack, key=lambda index: _stack(problem.items[index])):
        members = list(group)
        if len(set(members)) == 1:
            yield members[0], len(members) * layout.copies
        else:
            yield from ((index, 1) for index in members * min(layout.copies, 2))


def _stack(item: Item) -> Stack:
    """Each material is a run of the saw by itself."""
    return item.material, item.stack
