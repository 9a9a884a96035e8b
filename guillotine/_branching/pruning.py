"""The paper's dominance and symmetry rules."""

from typing import NamedTuple

from .geometry import PIECE, ROW, SHEET, STRIP, Front


class Pruning(NamedTuple):
    symmetry: int  # Sub-plates of this level and deeper are ordered. 4 orders none.
    dominance: bool


class Marks(NamedTuple):
    """The smallest kind in each open sub-plate, and in the sibling before it (0 if none)."""

    strip: int
    strip_before: int
    row: int
    row_before: int
    piece: int
    piece_before: int


def marked(marks: Marks, level: int, kind: int) -> Marks:
    if level == SHEET:
        return Marks(kind, 0, kind, 0, kind, 0)
    if level == STRIP:
        return Marks(kind, marks.strip, kind, 0, kind, 0)
    strip = min(marks.strip, kind)
    if level == ROW:
        return Marks(strip, marks.strip_before, kind, marks.row, kind, 0)
    row = min(marks.row, kind)
    return Marks(strip, marks.strip_before, row, marks.row_before, kind, marks.piece)


def shallowest_in_order(marks: Marks, symmetry: int) -> int:
    """The shallowest level that may be opened without closing a sub-plate that is out of order.

    It is out of order if its smallest kind is below that of the sibling before it: the two could
    swap places, and the tree holds that plan too.
    """
    if symmetry <= PIECE and marks.piece < marks.piece_before:
        return PIECE + 1
    if symmetry <= ROW and marks.row < marks.row_before:
        return PIECE
    if symmetry <= STRIP and marks.strip < marks.strip_before:
        return ROW
    return SHEET


def shallowest_needed(before: Front, after: Front, level: int) -> int:
    """An insertion that moves no cut of a sub-plate makes it needless to open the next one."""
    if level == SHEET:
        return SHEET
    if after.x1 > before.x1:
        return STRIP
    return ROW if after.y2 > before.y2 else PIECE


def is_better_turned(front: Front, width: int, height: int) -> bool:
    """A piece that also fits upright under the row's top cut should not lie flat."""
    return height < width <= front.y2 - front.y2_prev
