"""Which methods a default solve runs on a task. It goes by the task's features alone."""

import attrs

from guillotine._branching.config import NO_SYMMETRY, Config
from guillotine._kernels.judge import Judge
from guillotine._model import Objective
from guillotine._task import Task

from .bounds import bound_methods
from .greedy import GREEDY
from .industrial import industrial_methods
from .knapsack import has_one_sheet, knapsack_methods, strip_methods
from .lots import lot_methods
from .method import Method
from .patterns import pattern_methods
from .ruin import ruin_methods
from .tree import tree_method

_BULK_PIECES, _BULK_COPIES = 200, 4  # In all, and for each kind.
_BULK_SHARE = 3.0
_FEW_PIECES = 14  # Up to here a search without pruning may well end, which is a proof.


def default_methods(task: Task, judge: Judge | None, threads: int) -> list[Method]:
    """Without a `judge`, the pure engine runs, and only the methods that need no compiler."""
    methods = [GREEDY] if task.plain else []
    methods += lot_methods(task, compiled=judge is not None)
    if judge is not None and task.industrial:
        methods += industrial_methods(task, judge, threads)
    elif judge is None or not task.plain:
        methods += _trees(task, judge)
    elif task.objective is Objective.KNAPSACK:
        methods += _for_knapsack(task, judge)
    else:
        methods += _for_all_items(task, threads)
    if task.pieces <= _FEW_PIECES or task.problem.constraints:
        guide = _configs(task)[0].guide
        unpruned = Config(guide=guide, symmetry=NO_SYMMETRY, dominance=False)
        methods.append(tree_method(task, unpruned, judge))
    return methods


def _for_knapsack(task: Task, judge: Judge) -> list[Method]:
    own = knapsack_methods(task)
    if own and has_one_sheet(task):
        return list(own)
    return [*own, *ruin_methods(task, 1), *_trees(task, judge)[:1]]


def _for_all_items(task: Task, threads: int) -> list[Method]:
    """On a bulk order, ruin and recreate would climb from the greedy plan in many small steps.

    Each costs Python time for every copy, and holds up the patterns. So it waits for their plan.
    """
    patterns, ruins = pattern_methods(task), ruin_methods(task, max(2, threads))
    if patterns and task.pieces >= max(_BULK_PIECES, _BULK_COPIES * len(task.kinds)):
        patterns = tuple(attrs.evolve(method, share=_BULK_SHARE) for method in patterns)
        ruins = [attrs.evolve(method, follows=patterns[0]) for method in ruins]
    return [*patterns, *bound_methods(task), *ruins, *strip_methods(task)]


def _trees(task: Task, judge: Judge | None) -> list[Method]:
    return [tree_method(task, config, judge, beam=judge is not None) for config in _configs(task)]


def _configs(task: Task) -> list[Config]:
    """Dominance can lead a search into a constraint's dead end, so one search goes without."""
    dominance = not task.problem.constraints
    if task.objective is Objective.KNAPSACK:
        return [Config(guide="c4", symmetry=2), Config(guide="c4", symmetry=4, dominance=dominance)]
    return [Config(guide="c2", symmetry=4), Config(guide="c1", symmetry=4, dominance=dominance)]
