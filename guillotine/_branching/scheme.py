"""What the engines need to know of a branching scheme."""

from collections.abc import Callable, Sequence
from typing import Any, Generic, TypeVar

import attrs

from guillotine._task import PlacedItem, Run, Task, make_pattern

from . import industrial
from .instance import Instance, instance_of
from .move import Move
from .moves import START, Cursor, visit_moves

T = TypeVar("T")
K = TypeVar("K")


@attrs.frozen(kw_only=True, eq=False)
class Scheme(Generic[T, K]):
    """A tree over tables of type `T`, whose nodes stand at cursors of type `K`.

    Tables and cursors are named tuples, and `visit_moves` is called like the plain one.
    `runs` turns a path from the root into patterns. The scheme is `complete` if, with pruning
    off, its tree holds a best plan.
    """

    task: Task
    instance: Instance
    tables: T
    start: K
    visit_moves: Callable[..., None]
    runs: Callable[[Task, Sequence[tuple[Move, K]]], list[Run]]
    complete: bool


def scheme_of(task: Task) -> Scheme[Any, Any]:
    return _industrial_scheme(task) if task.industrial else _plain_scheme(task)


def _industrial_scheme(task: Task) -> Scheme[Any, Any]:
    roomy = industrial.with_spare_roll(task)
    return Scheme(
        task=task,
        instance=instance_of(roomy),
        tables=industrial.SawTables(industrial.saw_of(roomy), industrial.stacks_of(task)),
        start=industrial.START,
        visit_moves=industrial.visit_moves,
        runs=industrial.path_reader(),
        complete=False,
    )


def _plain_scheme(task: Task) -> Scheme[Any, Any]:
    instance = instance_of(task)
    return Scheme[Instance, Cursor](
        task=task,
        instance=instance,
        tables=instance,
        start=START,
        visit_moves=visit_moves,
        runs=_plain_runs,
        complete=task.staging.stages in (2, 3),
    )


def _plain_runs(task: Task, path: Sequence[tuple[Move, Cursor]]) -> list[Run]:
    sheets: list[tuple[int, int, list[PlacedItem]]] = []
    for move, cursor in path:
        if move.opens == 0:
            sheets.append((move.sheet, cursor.transposed ^ (task.staging.stages == 2), []))
        placement = PlacedItem(move.item_type, move.x, move.y, bool(move.rotated), move.opens)
        sheets[-1][2].append(placement)
    return [Run(make_pattern(task, *sheet), 1) for sheet in sheets]
