"""Names on the parts and numbers on the cuts, placed so that none hides another."""

from collections.abc import Iterator
from math import cos, hypot, sin, tau
from typing import NamedTuple

from guillotine._sawing.boxes import Box, X, Y, box_of, with_span
from guillotine._sawing.measures import format_size
from guillotine._sawing.wording import part_key, printable

from ._captions import caption
from ._font import text_width
from ._material import defects
from ._shapes import INK, MUTED, PAPER, Line, Rect, Shape, Text, around
from ._sheet import Sheet, cut_runs
from ._view import Room, View

BORDER = 9  # Around a view, for the tags that overhang it.
TAG_SIZE, TAG_HEIGHT = 6.5, 9
CUT_COLOUR = "#17479e"
MOST_POINTERS = 24  # More than these in one view are a thicket.
_ALONG_A_CUT = (0.5, 0.3, 0.7, 0.15, 0.85, 0.4, 0.6, 0.22, 0.78, 0.07, 0.93)
_AROUND = [
    (r * cos(tau * n / 8 + 0.4), r * sin(tau * n / 8 + 0.4)) for r in (13, 21, 31) for n in range(8)
]

Point = tuple[float, float]


class Writing(NamedTuple):
    """`clear` if each part and each run of cuts can be told, `whole` if no key is needed."""

    shapes: list[Shape]
    clear: bool
    whole: bool


class _Tag(NamedTuple):
    """A word for something that has no room for it, which lies at each of `points`."""

    text: str
    points: list[Point]
    is_cut: bool


def writing(sheet: Sheet, view: View, *, numbered: bool, pointers: bool = True) -> Writing:
    frame = view.frame
    room = Room(around(*frame.centre, frame.width + 2 * BORDER, frame.height + 2 * BORDER))
    for defect in defects(sheet, view):
        room.take(defect)
    shapes, small, whole = _captions(sheet, view, room)
    leading, following = _cut_tags(sheet, view) if numbered else ([], [])
    waiting = _group_tags(sheet, view, small)
    tags: list[Shape] = []
    for tag in leading:
        tags += (placed := _on_the_spot(tag, room))
        waiting += [] if placed else [tag]
    clear = len(waiting) <= MOST_POINTERS
    for tag in waiting if pointers else ():
        pointer, placed = _pointing(tag, room)
        shapes += pointer
        tags += placed
        clear = clear and bool(placed)
    for tag in following if pointers else ():
        tags += _on_the_spot(tag, room)
    return Writing(shapes + tags, clear, whole)


def _captions(
    sheet: Sheet, view: View, room: Room
) -> tuple[list[Shape], list[tuple[int, Box]], bool]:
    """The captions, the parts that are too small for one, and whether all say everything."""
    shapes: list[Shape] = []
    small, whole, unit = [], True, sheet.problem.unit
    for spot in sheet.layout.placements:
        if rect := view.rect(box := box_of(spot)):
            item = sheet.problem.items[spot.item]
            words = (
                part_key(spot.item),
                printable(item.name),
                format_size(item.width, item.height, unit),
            )
            if found := caption(*words, rect.width, rect.height):
                room.take(found.place(rect))
                shapes += found.texts(rect, INK)
            elif _owns(view, box):
                small.append((spot.item, box))
            whole = whole and found is not None and found.whole
    for offcut in sheet.plan.offcuts:
        if rect := view.rect(box_of(offcut)):
            size = format_size(offcut.width, offcut.height, unit)
            found = caption("offcut", "", size, rect.width, rect.height)
            if found and room.claim(found.place(rect)):
                shapes += found.texts(rect, MUTED)
    return shapes, small, whole


def _owns(view: View, box: Box) -> bool:
    """Of the views that show a part, the one with its middle must name it."""
    return all(
        2 * low <= sum(span) < 2 * high for span, (low, high) in zip(box, view.box, strict=True)
    )


def _group_tags(sheet: Sheet, view: View, small: list[tuple[int, Box]]) -> list[_Tag]:
    """Small parts of one item that form a block share a tag."""
    blocks = [(item, box, 1) for item, box in small]
    for axis in (X, Y):
        blocks = _joined(blocks, axis, sheet.problem.cuts.kerf)
    return [
        _Tag(part_key(item) if count == 1 else f"{count} × {part_key(item)}", _spine(rect), False)
        for item, box, count in blocks
        if (rect := view.rect(box))
    ]


def _joined(blocks: list[tuple[int, Box, int]], axis: int, kerf: int) -> list[tuple[int, Box, int]]:
    joined: list[tuple[int, Box, int]] = []
    for item, box, count in sorted(blocks, key=lambda b: (b[0], b[1][1 - axis], b[1][axis])):
        if joined:
            last_item, last, so_far = joined[-1]
            level = (last_item, last[1 - axis]) == (item, box[1 - axis])
            if level and box[axis][0] <= last[axis][1] + kerf:
                joined[-1] = (
                    item,
                    with_span(box, axis, (last[axis][0], box[axis][1])),
                    so_far + count,
                )
                continue
        joined.append((item, box, count))
    return joined


def _spine(rect: Rect) -> list[Point]:
    x, y = rect.centre
    if rect.width >= rect.height:
        return _points_on(Line(rect.x, y, rect.x + rect.width, y))
    return _points_on(Line(x, rect.y, x, rect.y + rect.height))


def _points_on(line: Line) -> list[Point]:
    dx, dy = line.to_x - line.x, line.to_y - line.y
    shares = _ALONG_A_CUT[: 1 + int(hypot(dx, dy) / 6)]
    return [(line.x + dx * share, line.y + dy * share) for share in shares]


def _cut_tags(sheet: Sheet, view: View) -> tuple[list[_Tag], list[_Tag]]:
    """The cuts that start a run, and the rest, which can be counted from them."""
    leading: list[_Tag] = []
    following: list[_Tag] = []
    for run in cut_runs(sheet.plan):
        for index in run:
            if line := view.line(sheet.plan.steps[index].cut, sheet.problem.cuts.kerf):
                tag = _Tag(str(index + 1), _points_on(line), True)
                (leading if index == run.start else following).append(tag)
    return leading, following


def _on_the_spot(tag: _Tag, room: Room) -> list[Shape]:
    places = (place for point in tag.points if room.claim(place := _place(tag, *point)))
    return next((list(_painted(tag, place)) for place in places), [])


def _pointing(tag: _Tag, room: Room) -> tuple[list[Shape], list[Shape]]:
    """A dot on the thing and a line from it, and the tag at the line's other end."""
    colour = CUT_COLOUR if tag.is_cut else INK
    x, y = next((p for p in tag.points if room.claim(around(*p, 4, 4))), tag.points[0])
    for dx, dy in _AROUND:
        if room.claim(place := _place(tag, x + dx, y + dy)):
            dot = around(x, y, 2.2, 2.2)._replace(fill=colour, stroke=PAPER, weight=0.4, radius=1.1)
            return [Line(x, y, x + dx, y + dy, colour, 0.5), dot], list(_painted(tag, place))
    return [], []


def _place(tag: _Tag, x: float, y: float) -> Rect:
    return around(x, y, max(TAG_HEIGHT, text_width(tag.text, TAG_SIZE) + 4), TAG_HEIGHT)


def _painted(tag: _Tag, place: Rect) -> Iterator[Shape]:
    x, y = place.centre
    if tag.is_cut:
        yield place._replace(fill=CUT_COLOUR, stroke=PAPER, weight=0.4, radius=TAG_HEIGHT / 2)
    else:
        yield place._replace(fill=PAPER, stroke=INK)
    ink = PAPER if tag.is_cut else INK
    yield Text(x, y + TAG_SIZE * 0.36, tag.text, TAG_SIZE, ink, "middle", bold=tag.is_cut)
