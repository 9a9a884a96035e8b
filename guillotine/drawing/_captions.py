"""Writing that fits inside a rectangle."""

from collections.abc import Iterator, Sequence
from enum import IntEnum
from functools import lru_cache
from itertools import product
from typing import NamedTuple

from ._font import shortened, text_width, wrapped
from ._shapes import Rect, Text, around

SIZES = (10, 9, 8, 7, 6.5)
LEADING = 1.2
MARGIN = 1.2


class _Detail(IntEnum):
    ALL = 0
    WRAPPED = 1
    SHORTENED = 2
    NAMELESS = 3
    KEY = 4


class Caption(NamedTuple):
    """`whole` unless something was left to the key."""

    lines: tuple[str, ...]
    size: float
    turned: bool
    whole: bool

    @property
    def length(self) -> float:
        return max(text_width(line, self.size) for line in self.lines)

    def place(self, rect: Rect) -> Rect:
        depth = len(self.lines) * self.size * LEADING - 1
        return around(
            *rect.centre, *((depth, self.length) if self.turned else (self.length, depth))
        )

    def texts(self, rect: Rect, fill: str) -> Iterator[Text]:
        x, y = rect.centre
        for n, line in enumerate(self.lines):
            shift = self.size * ((n - (len(self.lines) - 1) / 2) * LEADING + 0.36)
            at = (x + shift, y) if self.turned else (x, y + shift)
            yield Text(*at, line, self.size, fill, "middle", turned=self.turned)


@lru_cache(maxsize=1024)
def caption(key: str, name: str, size: str, width: float, height: float) -> Caption | None:
    """The most that fits, in the largest type, upright if it can be. `None` if not even `key`."""
    turns = (False, True) if height > width else (False,)
    sizes = [
        points for points in SIZES if _fits([key], points, max(width, height), min(width, height))
    ]
    details = _Detail if text_width(size, SIZES[-1]) < max(width, height) else [_Detail.KEY]
    for detail, points, turned in product(details, sizes, turns):
        length, depth = (height, width) if turned else (width, height)
        # Leave room for the numbers of the cuts at either end.
        length -= 2 * MARGIN if detail is _Detail.KEY else min(18, length / 4)
        for lines in _wordings(key, name, size, detail, points, length):
            if _fits(lines, points, length, depth):
                return Caption(tuple(lines), points, turned, detail <= _Detail.WRAPPED)
    return None


def _wordings(
    key: str, name: str, size: str, detail: _Detail, points: float, length: float
) -> list[Sequence[str]]:
    title = f"{key}  {name}".strip()
    match detail:
        case _Detail.ALL:
            return [[title, size], [f"{title}  {size}"]]
        case _Detail.WRAPPED:
            lines = wrapped(name, points, length)
            unbroken = " ".join(lines).split() == name.split()
            return [[key, *lines, size]] if name and unbroken and len(lines) <= 3 else []
        case _Detail.SHORTENED:
            short = shortened(title, points, length)
            return [[short, size]] if len(short) > len(key) + 7 else []
        case _Detail.NAMELESS:
            return [[key, size], [f"{key}  {size}"]]
        case _Detail.KEY:
            return [[key]]


def _fits(lines: Sequence[str], points: float, length: float, depth: float) -> bool:
    spare = (points - SIZES[-1]) * 4  # Large type must leave room for the numbers beside it.
    deep = (len(lines) - 1) * points * LEADING + points + spare
    return deep <= depth and all(text_width(line, points) <= length for line in lines)
