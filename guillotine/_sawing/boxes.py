"""Rectangles as a span along each axis, so that one rule serves both directions."""

from collections.abc import Iterable

from guillotine._model import Defect, Layout, Objective, Placement, Problem

from .values import Piece

Span = tuple[int, int]
Box = tuple[Span, Span]
X, Y = 0, 1


def box_of(thing: Placement | Piece | Defect) -> Box:
    return (thing.x, thing.x + thing.width), (thing.y, thing.y + thing.height)


def with_span(box: Box, axis: int, span: Span) -> Box:
    return (span, box[Y]) if axis == X else (box[X], span)


def extent(boxes: Iterable[Box], axis: int) -> Span:
    starts, ends = zip(*(box[axis] for box in boxes), strict=True)
    return min(starts), max(ends)


def overlap(one: Box, other: Box) -> Box | None:
    (left, right), (bottom, top) = one
    (other_left, other_right), (other_bottom, other_top) = other
    if right <= other_left or other_right <= left or top <= other_bottom or other_top <= bottom:
        return None
    xs = max(left, other_left), min(right, other_right)
    ys = max(bottom, other_bottom), min(top, other_top)
    return (xs, ys) if xs[0] < xs[1] and ys[0] < ys[1] else None


def groups_along(boxes: Iterable[Box], axis: int, kerf: int) -> list[list[Box]]:
    """The boxes, parted wherever a blade can pass between them."""
    groups: list[list[Box]] = []
    reach = 0
    for box in sorted(boxes, key=lambda box: box[axis]):
        start, end = box[axis]
        if not groups or start >= reach + kerf:
            groups.append([])
        groups[-1].append(box)
        reach = max(reach, end)
    return groups


def sheet_box(problem: Problem, layout: Layout) -> Box:
    """The whole bin or, of a roll, the length that is used."""
    bin = problem.bins[layout.bin]
    if problem.objective is not Objective.STRIP:
        return (0, bin.width), (0, bin.height)
    tops = (spot.y + spot.height + bin.trim.top for spot in layout.placements)
    return (0, bin.width), (0, max(tops, default=0))


def usable_box(problem: Problem, layout: Layout) -> Box:
    trim = problem.bins[layout.bin].trim
    (_, width), (_, height) = sheet_box(problem, layout)
    return (trim.left, width - trim.right), (trim.bottom, height - trim.top)
