"""The pieces that are still to be placed, indexed to find the largest that fits a gap."""

import math
from bisect import bisect_left
from collections.abc import Iterable
from typing import NamedTuple


class Shape(NamedTuple):
    """A kind in one orientation, on a sheet whose first cuts are horizontal."""

    width: int
    height: int
    kind: int
    rotated: bool


class Rack:
    """Shapes in falling order of one side, under a tournament tree of the least other side."""

    def __init__(self, shapes: Iterable[Shape], left: list[int], side: int) -> None:
        self._left = left
        self._shapes = sorted(shapes, key=lambda shape: (-shape[side], -shape[1 - side]))
        self._keys = [-int(shape[side]) for shape in self._shapes]
        self._leaves = 1 << len(self._shapes).bit_length()
        self._least = [math.inf] * (2 * self._leaves)
        for place, shape in enumerate(self._shapes, self._leaves):
            self._least[place] = shape[1 - side]
        for place in reversed(range(1, self._leaves)):
            self._least[place] = min(self._least[2 * place], self._least[2 * place + 1])

    def largest(self, side: int, other_side: int) -> Shape | None:
        while place := self._find(self._leaves + bisect_left(self._keys, -side), other_side):
            shape = self._shapes[place - self._leaves]
            if self._left[shape.kind]:
                return shape
            self._remove(place)
        return None

    def _find(self, place: int, limit: int) -> int:
        """The first leaf from `place` on that is within `limit`, or 0."""
        least = self._least
        while least[place] > limit:
            while place % 2:
                place //= 2
            if not place:
                return 0
            place += 1
        while place < self._leaves:
            place = 2 * place + (least[2 * place] > limit)
        return place

    def _remove(self, place: int) -> None:
        least, value = self._least, math.inf
        while place and least[place] != value:
            least[place] = value
            value, place = min(value, least[place ^ 1]), place // 2
