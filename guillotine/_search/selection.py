"""Which methods a default solve runs on a task. It goes by the task's features alone."""

from guillotine._branching.config import NO_SYMMETRY, Config
from guillotine._kernels.judge import Judge
from guillotine._model import Objective
from guillotine._task import Task

from .bounds import bound_methods
from .greedy import GREEDY
from .industrial import industrial_methods
from .knapsack import has_one_sheet, knapsack_methods
from .lots import lot_methods
from .method import Method
from .mix import mix_for
from .ruin import ruin_methods
from .tree import tree_method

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
        methods += mix_for(task, threads)
    if task.pieces <= _FEW_PIECES or task.problem.constraints:
        guide = _configs(task)[0].guide
        unpruned = Config(guide=guide, symmetry=NO_SYMMETRY, dominance=False)
        methods.append(tree_method(task, unpruned, judge))
    return methods


def _for_knapsack(task: Task, judge: Judge) -> list[Method]:
    own = knapsack_methods(task)
    if own and has_one_sheet(task):
        return list(own)
    return [*own, *bound_methods(task), *ruin_methods(task, 1), *_trees(task, judge)[:1]]


def _trees(task: Task, judge: Judge | None) -> list[Method]:
    return [tree_method(task, config, judge, beam=judge is not None) for config in _configs(task)]


def _configs(task: Task) -> list[Config]:
    """Dominance can lead a search into a constraint's dead end, so one search goes without."""
    dominance = not task.problem.constraints
    if task.objective is Objective.KNAPSACK:
        return [Config(guide="c4", symmetry=2), Config(guide="c4", symmetry=4, dominance=dominance)]
    return [Config(guide="c2", symmetry=4), Config(guide="c1", symmetry=4, dominance=dominance)]
