"""Among equal plans, the one that is easier to saw."""

from collections import Counter

import attrs

from guillotine._model import Layout, Problem, Solution

from .arrangement import arranged, placements_of
from .boxes import box_of
from .derive import fits_stages
from .plan import FIRST_AXES, effort, has_plain_saw, order_matters, saw_plan

# Tidying follows the time limit, so it must be over in a moment.
MOST_PARTS = 200


def tidy(problem: Problem, solution: Solution) -> Solution:
    """The same parts on the same sheets, moved so that the saw has less to do.

    No layout reaches further right or up than it did, so the value stays or, of a strip or a
    leftover, improves. Very large plans stay as they are, as do those under rules that the place
    of a part could break.
    """
    parts = sum(len(layout.placements) for layout in solution.layouts)
    if parts > MOST_PARTS or _is_bound(problem, solution):
        return solution
    layouts = [_tidied(problem, layout) for layout in solution.layouts]
    return attrs.evolve(solution, layouts=_folded(layouts))


def _is_bound(problem: Problem, solution: Solution) -> bool:
    return (
        order_matters(problem)
        or problem.bins_in_order
        or not has_plain_saw(problem)
        or any(bin.defects for bin in problem.bins)
        or any(layout.fixed_cuts for layout in solution.layouts)
    )


def _tidied(problem: Problem, layout: Layout) -> Layout:
    rules, trim = problem.cuts, problem.bins[layout.bin].trim
    parts = {box_of(spot): spot for spot in layout.placements}
    rivals = {frozenset(parts): layout}
    for axis in FIRST_AXES[rules.first_cut] if parts else ():
        if fits_stages(list(parts), axis, 1, rules):
            row = arranged(parts, axis, 1, rules)
            spots = placements_of(row, axis, (trim.left, trim.bottom), rules.kerf)
            rivals[frozenset(map(box_of, spots))] = attrs.evolve(layout, placements=spots)
    # The layout as it came is last, and so loses ties: tidy ones are the likelier to fold.
    layouts = list(reversed(rivals.values()))
    return (
        min(layouts, key=lambda each: effort(saw_plan(problem, each)))
        if layouts[1:]
        else layouts[0]
    )


def _folded(layouts: list[Layout]) -> list[Layout]:
    """Equal layouts join the last of them, so that the last sheet stays last."""
    copies: Counter[Layout] = Counter()
    for layout in reversed(layouts):
        copies[attrs.evolve(layout, copies=1)] += layout.copies
    return [attrs.evolve(layout, copies=count) for layout, count in reversed(copies.items())]
