"""Methods for the knapsack objective, guided and bounded by dynamic programming."""

from collections.abc import Callable
from functools import partial

from guillotine._kernels.knapsack.carving import SIDE_MASK
from guillotine._kernels.knapsack.stacking import stack_strips
from guillotine._model import Objective
from guillotine._search.method import Method
from guillotine._task import Task

from .board import Board, Part, Work, most_pieces
from .bottom_up import BottomUp
from .brief import Brief, brief_of
from .building import build_up
from .carving import carve_up
from .frame import frame_of
from .prices import area_prices
from .relaxation import outside_tables
from .tally import Tally, turns_of
from .top_down import top_down
from .two_stages import stack_up, stacking_of
from .strip_prices import priced_tables

_MOST_PARTS = 1000
_MOST_PIECES = 2000  # On one sheet.
_MOST_PROFIT = 2**62
_SAMPLE = Board(3, 3, (Part(1, 2, True, 4, 2),), None, False, 0)


def knapsack_methods(task: Task) -> tuple[Method, ...]:
    """None where the task is too large for their tables and words."""
    if task.objective is not Objective.KNAPSACK or not task.plain or len(task.kinds) > _MOST_PARTS:
        return ()
    brief = brief_of(task)
    boards = [brief.boards(sheet, None)[0] for sheet in range(len(task.sheets))]
    if not brief.parts or not all(map(_within_reach, boards)):
        return ()
    if len(task.sheets) > 1 or task.sheets[0].copies > 1:
        return ()
    if task.problem.cuts.stages == 2:
        return (_method("strips", stack_up, brief, _warm_strips, 1),)
    return (
        _method("strips", stack_up, brief, _warm_strips, 1),
        _method("blocks", build_up, brief, _warm_bottom_up, 1),
        _method("carving", carve_up, brief, _warm_top_down, 1),
    )


def _within_reach(board: Board) -> bool:
    area = board.width * board.height
    profit = sum(part.profit * max(1, min(part.copies, area // part.area)) for part in board.parts)
    return (
        max(board.width, board.height) <= SIDE_MASK
        and profit < _MOST_PROFIT
        and most_pieces(board) <= _MOST_PIECES
    )


def _method(
    name: str,
    search: Callable[[Tally], Work[None]],
    brief: Brief,
    warm_up: Callable[[], None],
    share: float,
) -> Method:
    return Method(name=name, search=partial(turns_of, search, brief), warm_up=warm_up, share=share)


def _warm_bottom_up() -> None:
    def work() -> Work[None]:
        frame = frame_of(_SAMPLE, 100)
        prices = area_prices(frame)
        BottomUp(frame, prices, (yield from outside_tables(frame, prices)), 1).advance(0)

    list(work())


def _warm_top_down() -> None:
    frame = frame_of(_SAMPLE, 100)
    list(top_down(frame, [frame.whole()], area_prices(frame), 1))


def _warm_strips() -> None:
    def work() -> Work[None]:
        frame = frame_of(_SAMPLE, 100)
        stack_strips(stacking_of(frame, (yield from priced_tables(frame)), 1, 2**10), 1)

    list(work())
