"""Saws a layout on paper, stage by stage, into the tree of pieces that the saw's rules speak of."""

from bisect import bisect_left, bisect_right
from collections.abc import Callable, Iterable
from typing import NamedTuple

from guillotine._model import Bin, Cut, Layout, Side

from .stages import Box, Span, X, Y

ENDLESS = 2**80  # The far end of a roll.


class Piece(NamedTuple):
    """What cuts of `stage` took from `pieces[parent]`. The trimmed bin is the piece of stage 0.

    It holds the placements `parts`, and is sawn further by `cuts`, which separate along `axis`.
    One that a stage leaves whole has itself as its only child.
    """

    box: Box
    stage: int
    parent: int | None
    parts: tuple[int, ...]
    axis: int
    cuts: tuple[int, ...]
    divided: bool


Saw = Callable[[Box, int, int, list[Box]], list[int]]  # From a piece, axis, stage and its parts.


def trimmed_box(bin: Bin, height: int) -> Box:
    """What the hard trims leave of a bin that is `height` high."""
    left, right, bottom, top = (
        0 if side in bin.trim.soft else getattr(bin.trim, side)
        for side in (Side.LEFT, Side.RIGHT, Side.BOTTOM, Side.TOP)
    )
    return (left, bin.width - right), (bottom, height if height == ENDLESS else height - top)


def part_boxes(layout: Layout) -> list[Box]:
    return [((p.x, p.x + p.width), (p.y, p.y + p.height)) for p in layout.placements]


def first_axis_of(cut: Cut) -> int:
    return X if cut.vertical == (cut.stage % 2 == 1) else Y


def saw_by(cuts: Iterable[Cut], kerf: int) -> Saw:
    """Makes those of `cuts` that run from edge to edge of the piece, at their own stage."""
    lines: dict[tuple[int, int, int], list[tuple[int, int]]] = {}
    for cut in sorted(cuts, key=lambda cut: cut.position):
        key = cut.stage, X if cut.vertical else Y, cut.start
        lines.setdefault(key, []).append((cut.position, cut.end))

    def saw(box: Box, axis: int, stage: int, parts: list[Box]) -> list[int]:
        (start, end), (near, far) = box[axis], box[1 - axis]
        line = lines.get((stage, axis, near), [])
        inside = line[bisect_left(line, (start - kerf + 1,)) : bisect_left(line, (end,))]
        return [position for position, reach in inside if far in (reach, ENDLESS)]

    return saw


def saw_closely(kerf: int) -> Saw:
    """Cuts along both sides of the parts, wherever a blade can pass."""

    def saw(box: Box, axis: int, stage: int, parts: list[Box]) -> list[int]:
        positions, reach = [], box[axis][0] - kerf
        for start, end in sorted(part[axis] for part in parts):
            if start >= reach + kerf:
                positions += sorted({reach, start - kerf})
            reach = max(reach, end)
        return [at for at in (*positions, reach) if box[axis][0] - kerf < at < box[axis][1]]

    return saw


def pieces_of(root: Box, parts: list[Box], first_axis: int, saw: Saw, kerf: int) -> list[Piece]:
    """Each piece is followed by all that it holds, from left to right or from bottom to top."""
    pieces: list[Piece] = []
    waiting = [(root, 0, -1, tuple(range(len(parts))), 0)]
    while waiting:
        box, stage, parent, held, idle = waiting.pop()
        axis, boxes = (first_axis + stage) % 2, [parts[index] for index in held]
        freed = boxes == [box] and stage > 0
        cuts = () if freed else tuple(saw(box, axis, stage + 1, boxes))
        # Three stages may pass over a piece before the cut that trims an item.
        divided = bool(cuts or (held and not freed and idle < 3))
        if divided:
            spans = _spans(box[axis], cuts, kerf)
            for span, inside in zip(
                spans[::-1], _shared(spans, held, parts, axis)[::-1], strict=True
            ):
                child = (span, box[Y]) if axis == X else (box[X], span)
                waiting.append((child, stage + 1, len(pieces), inside, 0 if cuts else idle + 1))
        pieces.append(Piece(box, stage, None if parent < 0 else parent, held, axis, cuts, divided))
    return pieces


def _spans(whole: Span, cuts: tuple[int, ...], kerf: int) -> list[Span]:
    """What the blade turns to dust belongs to no piece."""
    starts, ends = (whole[0], *(cut + kerf for cut in cuts)), (*cuts, whole[1])
    return [(start, end) for start, end in zip(starts, ends, strict=True) if start < end]


def _shared(
    spans: list[Span], held: tuple[int, ...], parts: list[Box], axis: int
) -> list[tuple[int, ...]]:
    """The parts in each span. One that a cut runs through is in none."""
    shares: list[list[int]] = [[] for _ in spans]
    for index in held:
        start, end = parts[index][axis]
        place = bisect_right(spans, start, key=lambda span: span[0]) - 1
        if place >= 0 and end <= spans[place][1]:
            shares[place].append(index)
    return [tuple(share) for share in shares]
