"""Saws a sheet on paper: a list of cuts becomes a tree of pieces."""

from bisect import bisect_right
from collections.abc import Iterable
from typing import NamedTuple

import attrs

from guillotine._model import Cut, InputError, Layout, Problem

from .boxes import Box, X, Y, box_of, overlap, sheet_box, usable_box, with_span
from .values import Piece, PieceKind, SawStep


@attrs.define(eq=False)
class _Board:
    """A piece while the sawing goes on. Its `children` lie in order along `axis`."""

    box: Box
    stage: int = 0
    axis: int | None = None
    children: list["_Board"] = attrs.Factory(list)


class _Pass(NamedTuple):
    """A cut, and the boards on either side of it: `None` where only dust is left."""

    cut: Cut
    near: _Board | None
    far: _Board | None


def replay(
    problem: Problem, layout: Layout, cuts: Iterable[Cut]
) -> tuple[tuple[Piece, ...], tuple[SawStep, ...]]:
    sheet = _Board(sheet_box(problem, layout))
    passes = [made for cut in cuts if (made := _saw(sheet, cut, problem.cuts.kerf))]
    boards = _preorder(sheet)
    pieces = _pieces(boards, layout, usable_box(problem, layout))
    freed = {piece.placement for piece in pieces}
    for index, spot in enumerate(layout.placements):
        if index not in freed:
            raise InputError(f"the cuts do not free item {spot.item} at ({spot.x}, {spot.y})")
    indexes = {board: index for index, (board, _) in enumerate(boards)}
    return pieces, tuple(_step(made, indexes, pieces) for made in passes)


def _saw(sheet: _Board, cut: Cut, kerf: int) -> _Pass | None:
    """Cut the board under the blade. There may be none: a roll's cuts can lie past its parts."""
    axis = X if cut.vertical else Y
    entry = (cut.position, cut.start) if cut.vertical else (cut.start, cut.position)
    parent, place, board = _path_to(sheet, entry)
    (start, end), (_, reach) = board.box[axis], board.box[1 - axis]
    if not start - kerf < cut.position < end or cut.start >= reach:
        return None
    near, far = (
        _Board(with_span(board.box, axis, span), cut.stage) if span[0] < span[1] else None
        for span in ((start, cut.position), (cut.position + kerf, end))
    )
    halves = [half for half in (near, far) if half]
    if parent is not None and parent.axis == axis and board.stage == cut.stage:
        parent.children[place : place + 1] = halves
    else:
        board.axis, board.children = axis, halves
    return _Pass(cut if cut.end <= reach else attrs.evolve(cut, end=reach), near, far)


def _path_to(sheet: _Board, point: tuple[int, int]) -> tuple[_Board | None, int, _Board]:
    """The uncut board at or just past `point`, after its parent and its place there."""
    parent, place, board = None, 0, sheet
    while board.children:
        parent, place = board, _place_of(board, point)
        board = board.children[place]
    return parent, place, board


def _place_of(board: _Board, point: tuple[int, int]) -> int:
    axis = board.axis or X
    last = len(board.children) - 1
    return bisect_right(board.children, point[axis], hi=last, key=lambda child: child.box[axis][1])


def _preorder(sheet: _Board) -> list[tuple[_Board, int | None]]:
    boards: list[tuple[_Board, int | None]] = []
    waiting: list[tuple[_Board, int | None]] = [(sheet, None)]
    while waiting:
        board, parent = waiting.pop()
        waiting += [(child, len(boards)) for child in reversed(board.children)]
        boards.append((board, parent))
    return boards


def _pieces(
    boards: list[tuple[_Board, int | None]], layout: Layout, usable: Box
) -> tuple[Piece, ...]:
    placements = {box_of(spot): index for index, spot in enumerate(layout.placements)}
    pieces = []
    for board, parent in boards:
        (left, right), (bottom, top) = board.box
        placement = placements.get(board.box) if board.axis is None else None
        pieces.append(
            Piece(
                x=left,
                y=bottom,
                width=right - left,
                height=top - bottom,
                kind=_kind(board, usable) if placement is None else "part",
                stage=board.stage,
                parent=parent,
                placement=placement,
            )
        )
    return tuple(pieces)


def _kind(board: _Board, usable: Box) -> PieceKind:
    if board.axis is not None:
        return "divided"
    return "waste" if board.stage or overlap(board.box, usable) else "trim"


def _step(made: _Pass, indexes: dict[_Board, int], pieces: tuple[Piece, ...]) -> SawStep:
    """A half that is not in the tree was cut again at the same stage, so it is not yet to size."""
    halves = [half for half in (made.near, made.far) if half]
    wanted = [
        half
        for half in halves
        if half not in indexes or pieces[indexes[half]].kind in ("part", "divided")
    ]
    held = wanted or halves
    start, end = held[0].box[X if made.cut.vertical else Y] if held else (0, 0)
    frees = tuple(indexes[half] for half in halves if half in indexes)
    return SawStep(cut=made.cut, fence=end - start, frees=frees)
