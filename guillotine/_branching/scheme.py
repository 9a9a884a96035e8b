"""What the engines need to know of a branching scheme."""

from collections.abc import Callable, Sequence
from typing import Any, Generic, TypeVar

import attrs

from guillotine._task import Run, Spot, Task, make_pattern

from . import industrial
from .move import Move
from .moves import START, Cursor, visit_moves
from .space import Space, space_of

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
    space: Space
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
        space=space_of(roomy),
        tables=industrial.Tables(industrial.saw_of(roomy), industrial.stacks_of(task)),
        start=industrial.START,
        visit_moves=industrial.visit_moves,
        runs=industrial.runs_of,
        complete=False,
    )


def _plain_scheme(task: Task) -> Scheme[Any, Any]:
    space = space_of(task)
    return Scheme[Space, Cursor](
        task=task,
        space=space,
        tables=space,
        start=START,
        visit_moves=visit_moves,
        runs=_plain_runs,
        complete=task.problem.cuts.stages in (2, 3),
    )


def _plain_runs(task: Task, path: Sequence[tuple[Move, Cursor]]) -> list[Run]:
    sheets: list[tuple[int, list[Spot]]] = []
    for move, _ in path:
        if move.opens == 0:
            sheets.append((move.sheet, []))
        sheets[-1][1].append(Spot(move.kind, move.x, move.y, bool(move.rotated), move.opens))

    return [Run(make_pattern(task, sheet, spots), 1) for sheet, spots in sheets]
