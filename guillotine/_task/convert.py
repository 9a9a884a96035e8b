"""From plans to solutions, which speak of the problem's own items and bins, and back."""

from collections import Counter, deque
from collections.abc import Iterator, Sequence
from itertools import groupby

import attrs

from guillotine._model import Layout, Objective, Placement, Problem, Solution, Unplaced
from guillotine._model.problem import stock_of
from guillotine._verify.accounts import placed_copies
from guillotine._verify.value import used_width

from .plan import Pattern, Plan, Run, Spot, make_pattern, make_plan
from .task import Task, is_industrial
from .unplaced import unplaced_reason


def solution_of(problem: Problem, parts: Sequence[tuple[Task, Plan]]) -> Solution:
    layouts = _folded([layout for task, plan in parts for layout in _layouts(task, plan)])
    placed = placed_copies(Solution(layouts=layouts))
    used: Counter[int] = Counter()
    for layout in layouts:
        used[layout.bin] += layout.copies
    spare = [bin for index, bin in enumerate(problem.bins) if used[index] != stock_of(problem, bin)]
    if problem.objective is Objective.STRIP:
        spare = list(problem.bins)
    industrial = is_industrial(problem)
    unplaced = [
        Unplaced(
            item=index,
            copies=item.copies - placed[index],
            reason=unplaced_reason(problem, item, placed[index], spare, industrial),
        )
        for index, item in enumerate(problem.items)
        if placed[index] < item.copies
    ]
    return Solution(layouts=_padded(problem, layouts, used), unplaced=unplaced, problem=problem)


def plan_of(task: Task, solution: Solution) -> Plan:
    """The part of a valid solution that belongs to `task`."""
    kinds = {item: index for index, kind in enumerate(task.kinds) for item in kind.items}
    sheets = {sheet.bin: index for index, sheet in enumerate(task.sheets)}
    runs = [
        Run(_pattern(task, sheets[layout.bin], layout, kinds), layout.copies)
        for layout in solution.layouts
        if layout.bin in sheets
        and (
            layout.placements[0].item in kinds if layout.placements else task.problem.bins_in_order
        )
    ]
    return make_plan(task, runs)


def _pattern(task: Task, sheet: int, layout: Layout, kinds: dict[int, int]) -> Pattern:
    trim, kerf = task.problem.bins[layout.bin].trim, task.problem.cuts.kerf
    spots = [
        Spot(kinds[p.item], p.x - trim.left, p.y - trim.bottom, p.rotated, p.opens)
        for p in layout.placements
    ]
    pattern = make_pattern(task, sheet, spots)
    right = used_width(task.problem, layout) - trim.left + kerf if spots else 0
    return pattern._replace(right=right, fixed_cuts=layout.fixed_cuts)


def _layouts(task: Task, plan: Plan) -> Iterator[Layout]:
    """Hand out each kind's items in turn. A run splits where one of them is used up."""
    owed = {index: task.problem.items[index].copies for kind in task.kinds for index in kind.items}
    turns = [deque(kind.items) for kind in task.kinds]
    for pattern, left in plan.runs:
        counts = Counter(spot.kind for spot in pattern.spots)
        while left:
            alike = min((owed[turns[kind][0]] // n for kind, n in counts.items()), default=left)
            copies = max(1, min(left, alike))
            items = []
            for spot in pattern.spots:
                items.append(turns[spot.kind][0])
                owed[items[-1]] -= copies
                if not owed[items[-1]]:
                    turns[spot.kind].popleft()
            yield _layout(task, pattern, items, copies)
            left -= copies


def _layout(task: Task, pattern: Pattern, items: list[int], copies: int) -> Layout:
    bin = task.sheets[pattern.sheet].bin
    trim = task.problem.bins[bin].trim
    placements: list[Placement] = []
    for index, spot in zip(items, pattern.spots, strict=True):
        item = task.problem.items[index]
        placements.append(
            Placement(
                item=index,
                x=spot.x + trim.left,
                y=spot.y + trim.bottom,
                width=item.height if spot.rotated else item.width,
                height=item.width if spot.rotated else item.height,
                rotated=spot.rotated,
                opens=max(1, spot.opens) if placements else 0,
            )
        )
    return Layout(bin=bin, copies=copies, placements=placements, fixed_cuts=pattern.fixed_cuts)


def _folded(layouts: list[Layout]) -> list[Layout]:
    alike = groupby(layouts, key=lambda layout: attrs.evolve(layout, copies=1))
    return [attrs.evolve(one, copies=sum(each.copies for each in run)) for one, run in alike]


def _padded(problem: Problem, layouts: list[Layout], used: Counter[int]) -> list[Layout]:
    """Add, empty, the bins that must be used and that the plan does not need."""
    empty = [
        Layout(bin=index, copies=bin.min_copies - used[index], placements=())
        for index, bin in enumerate(problem.bins)
        if used[index] < bin.min_copies
    ]
    return layouts + empty if problem.bins_in_order else empty + layouts
