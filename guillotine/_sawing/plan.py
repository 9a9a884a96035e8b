"""Chooses, of the ways to saw a layout, the one that a sawyer would."""

import attrs

from guillotine._model import Cut, CutLimits, CutStyle, FirstCut, InputError, Layout, Problem

from .boxes import X, Y
from .derive import derive_cuts
from .offcuts import offcuts_of
from .replay import replay
from .values import Piece, SawPlan

FIRST_AXES = {FirstCut.ANY: (X, Y), FirstCut.VERTICAL: (X,), FirstCut.HORIZONTAL: (Y,)}
CUTS_PER_SHEET = 50  # One more cut is worth it if the largest offcut gains a fiftieth of the sheet.


def saw_plan(problem: Problem, layout: Layout) -> SawPlan:
    """How to saw one sheet of `layout`: by its fixed cuts, or else in the easiest way allowed.

    Of a roll, the sheet is the length that is used. Raises `InputError` if the parts cannot be
    freed by edge-to-edge cuts.
    """
    plans = [_plan(problem, layout, cuts) for cuts in _ways(problem, layout)]
    if order_matters(problem):
        plans = [plan for plan in plans if _keeps_order(plan)] or plans
    return min(plans, key=lambda plan: (_effort_of(plan), plan.cut_length))


def cut_tree(problem: Problem, layout: Layout) -> tuple[Piece, ...]:
    """The pieces of `saw_plan`: the sheet first, and each piece followed by all that it holds.

    Siblings run from left to right or from bottom to top.
    """
    return saw_plan(problem, layout).pieces


def effort(cuts: int, fence_settings: int, offcut_share: float) -> float:
    """In cuts. Setting the fence counts as half of one."""
    return cuts + fence_settings / 2 - CUTS_PER_SHEET * offcut_share


def order_matters(problem: Problem) -> bool:
    return bool(problem.constraints) or any(item.stack is not None for item in problem.items)


def has_plain_saw(problem: Problem) -> bool:
    return problem.cuts.style is CutStyle.PLAIN and problem.cuts.limits == CutLimits()


def _ways(problem: Problem, layout: Layout) -> list[tuple[Cut, ...]]:
    if layout.fixed_cuts or not layout.placements:
        return [layout.fixed_cuts]
    block_choices = (False, True) if has_plain_saw(problem) else (False,)
    # A cut style may allow more than the stages do. Judging that is left to `verify`.
    for rules in (problem.cuts, attrs.evolve(problem.cuts, stages=None)):
        ways = [
            cuts
            for axis in FIRST_AXES[rules.first_cut]
            for blocks in block_choices
            if (cuts := derive_cuts(problem, layout, rules, axis, blocks=blocks)) is not None
        ]
        if ways:
            return list(dict.fromkeys(ways))
    raise InputError("items overlap, lie closer than the kerf, or no edge-to-edge cut parts them")


def _plan(problem: Problem, layout: Layout, cuts: tuple[Cut, ...]) -> SawPlan:
    pieces, steps = replay(problem, layout, cuts)
    return SawPlan(pieces=pieces, steps=steps, offcuts=offcuts_of(problem, layout, pieces))


def _keeps_order(plan: SawPlan) -> bool:
    order = [piece.placement for piece in plan.pieces if piece.placement is not None]
    return order == sorted(order)


def _effort_of(plan: SawPlan) -> float:
    kept = plan.offcuts[0].area / plan.pieces[0].area if plan.offcuts else 0
    return effort(len(plan.steps), plan.fence_settings, kept)
