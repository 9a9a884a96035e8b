"""Windows on a sheet, and the room that is left in them for writing."""

from collections import defaultdict
from collections.abc import Iterable, Iterator
from itertools import product
from typing import NamedTuple

from guillotine._model import Cut
from guillotine._sawing.boxes import Box, X, Y, overlap

from ._shapes import Line, Rect

CELL = 24  # Of the grid that finds neighbours, in points.


class View(NamedTuple):
    """The part `box` of a sheet, at `scale` points for each unit of length."""

    box: Box
    scale: float

    @property
    def frame(self) -> Rect:
        (left, right), (bottom, top) = self.box
        return Rect(0, 0, (right - left) * self.scale, (top - bottom) * self.scale)

    def point(self, x: float, y: float) -> tuple[float, float]:
        return (x - self.box[X][0]) * self.scale, (self.box[Y][1] - y) * self.scale

    def rect(self, box: Box) -> Rect | None:
        """What can be seen of `box`."""
        if (seen := overlap(box, self.box)) is None:
            return None
        (left, right), (bottom, top) = seen
        return Rect(
            *self.point(left, top), (right - left) * self.scale, (top - bottom) * self.scale
        )

    def line(self, cut: Cut, kerf: int) -> Line | None:
        """What can be seen of the middle of the blade's path."""
        (low, high), (first, last) = self.box if cut.vertical else self.box[::-1]
        start, end = max(first, cut.start), min(last, cut.end)
        if start >= end or not low - kerf < cut.position <= high:
            return None
        middle = min(max(cut.position + kerf / 2, low), high)
        if cut.vertical:
            return Line(*self.point(middle, start), *self.point(middle, end))
        return Line(*self.point(start, middle), *self.point(end, middle))


class Room:
    """Hands out places in a frame, no two of which overlap."""

    def __init__(self, frame: Rect, taken: Iterable[Rect]) -> None:
        self._frame = frame
        self._taken: defaultdict[tuple[int, int], list[Rect]] = defaultdict(list)
        for place in taken:
            self.take(place)

    def take(self, place: Rect) -> None:
        for cell in _cells(place):
            self._taken[cell].append(place)

    def claim(self, place: Rect) -> bool:
        """Take `place` if it is free."""
        free = self.is_free(place)
        if free:
            self.take(place)
        return free

    def is_free(self, place: Rect) -> bool:
        neighbours = (other for cell in _cells(place) for other in self._taken.get(cell, ()))
        return _holds(self._frame, place) and not any(_meet(place, other) for other in neighbours)


def _cells(rect: Rect) -> Iterator[tuple[int, int]]:
    columns = range(int(rect.x // CELL), int((rect.x + rect.width) // CELL) + 1)
    rows = range(int(rect.y // CELL), int((rect.y + rect.height) // CELL) + 1)
    return product(columns, rows)


def _meet(a: Rect, b: Rect) -> bool:
    return (
        a.x < b.x + b.width
        and b.x < a.x + a.width
        and a.y < b.y + b.height
        and b.y < a.y + a.height
    )


def _holds(outer: Rect, inner: Rect) -> bool:
    return (
        outer.x <= inner.x <= outer.x + outer.width - inner.width
        and outer.y <= inner.y <= outer.y + outer.height - inner.height
    )
