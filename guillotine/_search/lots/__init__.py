"""Fills bins with whole lots, for a constraint that judges finished bins.

Such a constraint, like an order kept on one bin, cannot veto the piece that dooms a bin. A tree
search begins more orders than it can finish, and meets only dead ends. Here the items that share
an `item_key` form a lot, and a bin takes a lot only if it can then be finished.
"""

from collections.abc import Hashable, Iterator
from random import Random
from typing import Any

from guillotine._model import Constraint, Objective
from guillotine._model.constraint import item_key
from guillotine._search.method import Method, Report, Setting, Turns
from guillotine._task import Plan, Task

from .packing import Lot, Packer

_MOST_PIECES = 20_000
_NODES_PER_TURN = {True: 2000, False: 50}  # Compiled, or not.
_PATIENCE_PER_LOT = 50  # Repackings without a gain, before it ends.
_SHARE = 6.0  # Where it applies, the tree searches seldom find a plan.


def lot_methods(task: Task, *, compiled: bool) -> list[Method]:
    """One method or none. It needs no kernel but that of the tree searches beside it."""
    owes_all = task.objective not in (Objective.KNAPSACK, Objective.STRIP)
    if not owes_all or task.industrial or task.pieces > _MOST_PIECES or not _judges(task):
        return []
    return [Method(name="lots", search=lambda setting: _turns(setting, compiled), share=_SHARE)]


def _judges(task: Task) -> list[Constraint[Any]]:
    constraints = task.problem.constraints
    return [c for c in constraints if hasattr(c, "finish_bin") and hasattr(c, "item_key")]


def _lots(task: Task) -> list[Lot]:
    judges = _judges(task)
    pieces: dict[Hashable, list[int]] = {}
    for index, kind in enumerate(task.kinds):
        key = tuple(item_key(judge, kind.items[0]) for judge in judges)
        pieces.setdefault(key, []).extend([index] * kind.copies)
    return [tuple(lot) for lot in pieces.values()]


def _turns(setting: Setting, compiled: bool) -> Turns:
    packer = Packer(setting.task, setting.stopped, Random(setting.seed), compiled=compiled)
    standing, reported = setting.first, 0
    for plan in _plans(packer, _lots(setting.task)):
        nodes = packer.oracle.nodes - reported
        is_better = plan is not None and plan.rank < standing.best.rank
        turn = standing.allowance or _NODES_PER_TURN[compiled]
        if is_better or nodes >= turn or setting.stopped():
            reported += nodes
            standing = yield Report(nodes=nodes, plan=plan)


def _plans(packer: Packer, lots: list[Lot]) -> Iterator[Plan | None]:
    """Pack in haste, then with care, then a few bins at a time. `None` is a place to pause."""
    lots = yield from packer.workable(lots)
    best = yield from packer.packed((), lots, noise=0.0)
    yield best.plan
    packer.in_haste = False
    trial, idle = (yield from packer.packed((), lots, noise=0.0)), 0
    while idle < _PATIENCE_PER_LOT * len(lots):
        idle = 0 if trial.merit < best.merit else idle + 1
        best = trial if trial.merit <= best.merit else best
        yield best.plan
        trial = yield from packer.repacked(best)
