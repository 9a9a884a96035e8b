"""Among equal plans, the one that is easier to saw."""

from collections import Counter

import attrs

from guillotine._model import Layout, Problem, Solution
from guillotine._verify.saw_rules import cuts_matter
from guillotine._verify.stages import FIRST_AXES

from .arrangement import estimated_effort, found, in_order, placements_of
from .boxes import box_of, usable_box
from .derive import fits_stages

# Tidying follows the time limit, so it must be over in a moment.
MOST_PARTS = 500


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
        bool(problem.constraints)
        or problem.bins_in_order
        or any(bin.defects for bin in problem.bins)
        or any(cuts_matter(problem, layout) for layout in solution.layouts)
    )


def _tidied(problem: Problem, layout: Layout) -> Layout:
    rules, ((left, right), (bottom, top)) = problem.cuts, usable_box(problem, layout)
    parts = {box_of(spot): spot for spot in layout.placements}
    rows = []
    for axis in FIRST_AXES[rules.first_cut] if parts else ():
        if fits_stages(list(parts), axis, 1, rules):
            row = found(parts, axis, rules.kerf)
            # The sorted row wins a tie: it is the likelier to equal another layout.
            rows += [(in_order(row, axis, 1, rules), axis), (row, axis)]
    if not rows:
        return layout
    sheet = right - left, top - bottom
    row, axis = min(rows, key=lambda each: estimated_effort(each[0], each[1], sheet, rules.kerf))
    return attrs.evolve(layout, placements=placements_of(row, axis, (left, bottom), rules.kerf))


def _folded(layouts: list[Layout]) -> list[Layout]:
    """Equal layouts join the last of them, so that the last sheet stays last."""
    copies: Counter[Layout] = Counter()
    for layout in reversed(layouts):
        copies[attrs.evolve(layout, copies=1)] += layout.copies
    return [attrs.evolve(layout, copies=count) for layout, count in reversed(copies.items())]
