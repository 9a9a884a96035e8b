"""Where the next piece goes in a three-stage pattern.

These rules see a sheet with its first cuts vertical, transposed if need be. First cuts part it
into strips, second cuts part a strip into rows, and third cuts part a row into pieces. Pieces go
in from the left and from the bottom, and the open strip and row grow to hold them.

Two stages are the same tree with a single strip as wide as the sheet.
"""

from typing import NamedTuple

SHEET, STRIP, ROW, PIECE = range(4)  # The levels that an insertion can open.


class Front(NamedTuple):
    """The open sub-plates, with the paper's names for their cuts."""

    width: int  # Of the sheet.
    height: int
    x1_prev: int
    x1: int
    y2_prev: int
    y2: int
    x3: int


def empty_front(width: int, height: int, two_stages: bool) -> Front:
    return Front(width, height, 0, width if two_stages else 0, 0, 0, 0)


def opened(front: Front, level: int) -> Front:
    """`front` with an empty sub-plate of `level` after the last one."""
    width, height, x1_prev, x1, _, y2, _ = front
    if level == STRIP:
        return Front(width, height, x1, x1, 0, 0, x1)
    if level == ROW:
        return Front(width, height, x1_prev, x1, y2, y2, x1_prev)
    return front


def fits(front: Front, width: int, height: int, exact: bool) -> bool:
    if front.x3 + width > front.width or front.y2_prev + height > front.height:
        return False
    return not exact or front.y2 == front.y2_prev or front.y2 == front.y2_prev + height


def placed(front: Front, width: int, height: int) -> Front:
    """`front` after a piece has gone in at (`x3`, `y2_prev`)."""
    x3 = front.x3 + width
    x1, y2 = max(front.x1, x3), max(front.y2, front.y2_prev + height)
    return Front(front.width, front.height, front.x1_prev, x1, front.y2_prev, y2, x3)


def covered_area(front: Front, width: float, height: float) -> float:
    """The area behind the front, on a sheet cut down to `width` and `height`."""
    strips = front.x1_prev * height
    rows = (min(float(front.x1), width) - front.x1_prev) * front.y2_prev
    return strips + rows + float(front.x3 - front.x1_prev) * (front.y2 - front.y2_prev)


def is_behind(one: Front, other: Front) -> bool:
    """Whether `one` leaves free all that `other` does."""
    if one.x1 <= other.x1_prev:
        return True
    if one.x1_prev > other.x1_prev or one.x1 > other.x1:
        return False
    if one.y2 <= other.y2_prev:
        return True
    return one.y2_prev <= other.y2_prev and one.y2 <= other.y2 and one.x3 <= other.x3
