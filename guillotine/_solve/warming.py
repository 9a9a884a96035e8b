"""Compiles ahead, by preparing the methods for a sample of each sort of problem."""

from collections.abc import Iterator
from itertools import product

from guillotine._kernels.judge import Judge
from guillotine._model import Bin, Cuts, Item, Objective, Problem, with_variant
from guillotine._search.selection import default_methods
from guillotine._task import tasks_of

from .compiling import compile_for
from .options import cores


def compile_all() -> None:
    tasks = [tasks_of(problem)[0] for problem in _samples()]
    methods = [method for task in tasks for method in default_methods(task, Judge(), threads=2)]
    compile_for(methods, cores(), cancelled=lambda: False)


def _samples() -> Iterator[Problem]:
    for objective, stages, copies in product(Objective, (2, 3, None), (1, 5, 1000)):
        items = [Item(20 + 3 * n, 70 - 2 * n, copies=copies) for n in range(10)]
        cuts = Cuts(stages=stages)
        problem = Problem(items=items, bins=[Bin(100, 100)], objective=objective, cuts=cuts)
        yield problem
    yield with_variant(problem, "ROADEF2018")
