"""Methods for the knapsack objective, guided and bounded by dynamic programming."""

from collections.abc import Callable
from functools import partial

from guillotine._kernels.knapsack.carving import SIDE_MASK
from guillotine._model import Objective
from guillotine._search.method import Method
from guillotine._task import Task

from .board import Board, Work, most_pieces, pieces_of
from .brief import Brief, brief_of
from .building import build_in_three_stages, build_up
from .carving import carve_up
from .lowering import lower_strip
from .several_sheets import fill_sheets
from .tally import Tally, turns_of
from .two_stages import stack_up
from .warming import warm_blocks, warm_carving, warm_strips

_MOST_PARTS = 1000
_MOST_PARTS_IN_STRIPS = 400
_MOST_SHEETS = 100
_MOST_PIECES = 2000  # On one sheet.
_MOST_PIECES_IN_A_STRIP = 500
_MOST_PROFIT = 2**62
_MANY_PIECES = 45  # On a sheet of so many, the best blocks all want the same pieces.

_SEARCHES: dict[str, tuple[Callable[[Tally], Work[None]], Callable[[], None]]] = {
    "blocks": (build_up, warm_blocks),
    "three-stage blocks": (build_in_three_stages, warm_blocks),
    "carving": (carve_up, warm_carving),
    "strips": (stack_up, warm_strips),
    "sheets": (fill_sheets, warm_carving),
}


def knapsack_methods(task: Task) -> tuple[Method, ...]:
    if task.objective is not Objective.KNAPSACK or not task.plain or not can_carve(task):
        return ()
    brief = brief_of(task)
    return tuple(_method(name, share, brief) for name, share in _shares(brief))


def can_carve(task: Task) -> bool:
    """Not where the task is too large for the tables and words."""
    if len(task.kinds) > _MOST_PARTS or len(task.sheets) > _MOST_SHEETS:
        return False
    brief = brief_of(task)
    boards = [brief.boards(sheet, None)[0] for sheet in range(len(task.sheets))]
    return any(map(pieces_of, boards)) and all(map(_within_reach, boards))


def strip_methods(task: Task) -> tuple[Method, ...]:
    """For a short strip that may be cut in more than three stages."""
    few_stages = task.problem.cuts.stages in (2, 3)
    if task.objective is not Objective.STRIP or not task.plain or few_stages:
        return ()
    if not 1 < task.pieces <= _MOST_PIECES_IN_A_STRIP or max(task.sheets[0][:2]) > SIDE_MASK:
        return ()
    return (Method(name="carving", search=lower_strip, warm_up=warm_carving),)


def has_one_sheet(task: Task) -> bool:
    return sum(sheet.copies for sheet in task.sheets) == 1


def _shares(brief: Brief) -> list[tuple[str, float]]:
    task = brief.task
    if not has_one_sheet(task):
        return [("sheets", 1)]
    stages = task.problem.cuts.stages
    strips = [("strips", 0.5)] if len(brief.parts) <= _MOST_PARTS_IN_STRIPS else []
    if strips and stages == 2:
        return [("strips", 4), ("carving", 1)]
    ordered = sum(kind.area * kind.copies for kind in task.kinds)
    if task.pieces * min(ordered, task.sheets[0].area) >= _MANY_PIECES * ordered:
        return [("carving", 1), ("carving", 1), ("blocks", 0.3), *strips]
    simpler = [] if stages in (2, 3) else [("three-stage blocks", 0.5)]
    return [("blocks", 4), ("carving", 1), *strips, *simpler]


def _method(name: str, share: float, brief: Brief) -> Method:
    search, warm_up = _SEARCHES[name]
    return Method(name=name, search=partial(turns_of, search, brief), warm_up=warm_up, share=share)


def _within_reach(board: Board) -> bool:
    area = board.width * board.height
    profit = sum(part.profit * max(1, min(part.copies, area // part.area)) for part in board.parts)
    return (
        max(board.width, board.height) <= SIDE_MASK
        and profit < _MOST_PROFIT
        and most_pieces(board) <= _MOST_PIECES
    )
