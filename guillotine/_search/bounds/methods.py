"""Which bounds are worked out during the search."""

from guillotine._model import FirstCut, Objective
from guillotine._search.method import Method
from guillotine._search.patterns.columns import MOST_KINDS
from guillotine._task import Task

from .linear import LINEAR_BOUND
from .slices import SLICE_BOUND, may_gain

_MOST_SHEETS = 20


def bound_methods(task: Task) -> tuple[Method, ...]:
    if task.industrial or not 0 < len(task.kinds) <= MOST_KINDS or len(task.sheets) > _MOST_SHEETS:
        return ()
    cuts = task.problem.cuts
    shelved = cuts.stages == 2 and cuts.first_cut is FirstCut.HORIZONTAL
    if task.objective is Objective.STRIP and not shelved:
        return (SLICE_BOUND,) if may_gain(task) else ()
    return (LINEAR_BOUND,)
