"""Finds cuts that part a layout's placements, stage by stage."""

from collections.abc import Iterator
from itertools import groupby

from guillotine._model import Cut, Cuts, Layout, Problem, Side

from .boxes import Box, Span, X, Y, box_of, extent, groups_along, sheet_box, usable_box, with_span


def derive_cuts(
    problem: Problem, layout: Layout, rules: Cuts, first_axis: int, *, blocks: bool
) -> tuple[Cut, ...] | None:
    """The cuts in sawing order, or `None` if `rules` allow none that start along `first_axis`.

    A piece is cut up before any of its own pieces is, so that the fence moves seldom. With
    `blocks`, neighbours that end level lose their waste in one cut, and as one offcut.
    """
    boxes = [box_of(spot) for spot in layout.placements]
    if not fits_stages(boxes, first_axis, 1, rules):
        return None
    cuts, trimmed = trim_cuts(problem, layout)
    pieces = [(trimmed, boxes, first_axis, 1)]
    while pieces:
        piece, parts, axis, stage = pieces.pop()
        if parts == [piece]:
            continue
        groups = groups_along(parts, axis, rules.kerf)
        if blocks and len(groups) > 1:
            groups = list(_blocks(groups, piece, axis, stage, rules))
        spans = [extent(group, axis) for group in groups]
        cuts += [_cut(piece, axis, stage, at) for at in _positions(piece[axis], spans, rules.kerf)]
        for span, group in zip(reversed(spans), reversed(groups), strict=True):
            pieces.append((with_span(piece, axis, span), group, 1 - axis, stage + 1))
    return tuple(cuts)


def fits_stages(boxes: list[Box], axis: int, stage: int, rules: Cuts) -> bool:
    """Whether cuts from `stage` on can part `boxes`, if each stage makes every cut that it can."""
    pieces = [(boxes, axis, stage, False)]
    while pieces:
        parts, axis, stage, stuck = pieces.pop()
        groups = groups_along(parts, axis, rules.kerf)
        crowded = [group for group in groups if len(group) > 1]
        whole = len(groups) == 1
        if crowded and (stage == rules.stages or (stuck and whole)):
            return False
        if stage == rules.stages and rules.exact and len({box[1 - axis] for box in parts}) > 1:
            return False
        pieces += [(group, 1 - axis, stage + 1, whole) for group in crowded]
    return True


def _blocks(
    groups: list[list[Box]], piece: Box, axis: int, stage: int, rules: Cuts
) -> Iterator[list[Box]]:
    across = 1 - axis
    for span, level in groupby(groups, key=lambda group: extent(group, across)):
        run = list(level)
        block = [box for group in run for box in group]
        worthwhile = len(run) > 1 and span != piece[across] and stage != rules.stages
        if worthwhile and (rules.stages is None or fits_stages(block, across, stage + 1, rules)):
            yield block
        else:
            yield from run


def _positions(whole: Span, spans: list[Span], kerf: int) -> Iterator[int]:
    """Cut close on both sides of each span. Waste thinner than the blade is shaved off."""
    edge = whole[0]
    for start, end in spans:
        if start > edge:
            yield start - kerf
        if end < whole[1]:
            yield end
        edge = end + kerf


def trim_cuts(problem: Problem, layout: Layout) -> tuple[list[Cut], Box]:
    """The cuts that take off the hard trims, long edges first, and the piece that they leave."""
    soft = problem.bins[layout.bin].trim.soft
    piece, usable = sheet_box(problem, layout), usable_box(problem, layout)
    sides = {X: (Side.LEFT, Side.RIGHT), Y: (Side.BOTTOM, Side.TOP)}
    cuts: list[Cut] = []
    for axis in sorted(sides, key=lambda axis: piece[axis][1]):
        start, end = (
            (piece if side in soft else usable)[axis][n] for n, side in enumerate(sides[axis])
        )
        positions = _positions(piece[axis], [(start, end)], problem.cuts.kerf)
        cuts += [_cut(piece, axis, 0, position) for position in positions]
        piece = with_span(piece, axis, (start, end))
    return cuts, piece


def _cut(piece: Box, axis: int, stage: int, position: int) -> Cut:
    start, end = piece[1 - axis]
    return Cut(stage=stage, vertical=axis == X, position=position, start=start, end=end)
