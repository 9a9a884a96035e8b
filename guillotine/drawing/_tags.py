"""Small signs for what has no room for a caption: a part's key, or a cut's number."""

from collections.abc import Iterator
from itertools import product
from math import copysign, cos, sin, tau
from typing import NamedTuple

from ._font import text_width
from ._shapes import BLUE, INK, PAPER, Line, Rect, Shape, Text, around
from ._view import Room

SIZE, HEIGHT = 6.5, 9
_SHARES = (0.5, 0.3, 0.7, 0.15, 0.85, 0.4, 0.6, 0.22, 0.78)
_REACHES = [
    (r * cos(tau * n / 8 + 0.4), r * sin(tau * n / 8 + 0.4))
    for r in (14, 22, 32, 44)
    for n in range(8)
]


class Tag(NamedTuple):
    """`text` is about whatever lies along `line`. If that is `thin`, the tag would hide it."""

    text: str
    line: Line
    is_cut: bool = False
    thin: bool = True
    needed: bool = True


def on_the_line(tag: Tag, room: Room) -> list[Shape]:
    """Empty if there is no room."""
    for point in () if tag.thin else _points_on(tag.line):
        if room.claim(place := _place(tag, *point)):
            return list(_painted(tag, place))
    return []


def pointing(tag: Tag, room: Room, slivers: Room) -> tuple[list[Shape], list[Shape]]:
    """A pointer from a dot on the line, and the tag at its end. Both are empty if neither fits.

    The tag keeps off `slivers` if it can: among their lines, a pointer is hard to follow.
    """
    colour = BLUE if tag.is_cut else INK
    points = [point for point in _points_on(tag.line) if room.is_free(around(*point, 3, 3))]
    overhang = (_place(tag, 0, 0).width - HEIGHT) / 2
    for fussy, (dx, dy), (x, y) in product((True, False), _REACHES, points):
        dx += copysign(overhang, dx)
        place = _place(tag, x + dx, y + dy)
        way = [around(x + dx * share, y + dy * share, 2, 2) for share in (0.25, 0.5, 0.75)]
        if (not fussy or slivers.is_free(place)) and all(map(room.is_free, [place, *way])):
            for used in (place, around(x, y, 6, 6), *way):
                room.take(used)
            dot = around(x, y, 2.6, 2.6)._replace(fill=colour, stroke=PAPER, weight=0.4, radius=1.3)
            return [Line(x, y, x + dx, y + dy, colour, 0.6), dot], list(_painted(tag, place))
    return [], []


def _points_on(line: Line) -> list[tuple[float, float]]:
    """From the middle outwards, and last close to the ends, which captions leave free."""
    dx, dy = line.to_x - line.x, line.to_y - line.y
    length = line.length
    ends = (6 / length, 1 - 6 / length) if length > 14 else ()
    shares = (*_SHARES[: 1 + int(length / 6)], *ends)
    return [(line.x + dx * share, line.y + dy * share) for share in shares]


def _place(tag: Tag, x: float, y: float) -> Rect:
    return around(x, y, max(HEIGHT, text_width(tag.text, SIZE) * 1.1 + 4), HEIGHT)


def _painted(tag: Tag, place: Rect) -> Iterator[Shape]:
    x, y = place.centre
    if tag.is_cut:
        yield place._replace(fill=BLUE, stroke=PAPER, weight=0.4, radius=HEIGHT / 2)
    else:
        yield place._replace(fill=PAPER, stroke=INK)
    ink = PAPER if tag.is_cut else INK
    yield Text(x, y + SIZE * 0.36, tag.text, SIZE, ink, "middle", bold=tag.is_cut)
