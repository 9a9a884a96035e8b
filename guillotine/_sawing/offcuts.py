"""Tells offcuts from scrap."""

from collections.abc import Iterator

import attrs

from guillotine._model import Layout, Problem

from .boxes import box_of, overlap, usable_box
from .values import Piece

# Both are shares of the sheet's shorter side, so that they hold in any unit.
NARROWEST = 20  # An offcut is at least a twentieth of it wide,
SMALLEST = 10  # and as large as a square of a tenth of it.


def offcuts_of(problem: Problem, layout: Layout, pieces: tuple[Piece, ...]) -> tuple[Piece, ...]:
    side = min(pieces[0].width, pieces[0].height)
    kept = [
        piece
        for piece in _sound_waste(problem, layout, pieces)
        if min(piece.width, piece.height) * NARROWEST >= side
        and piece.area * SMALLEST**2 >= side**2
    ]
    return tuple(sorted(kept, key=lambda piece: -piece.area))


def _sound_waste(problem: Problem, layout: Layout, pieces: tuple[Piece, ...]) -> Iterator[Piece]:
    """Waste without a defect, less any trim that is still on it."""
    usable = usable_box(problem, layout)
    defects = [box_of(defect) for defect in problem.bins[layout.bin].defects]
    for piece in pieces:
        box = overlap(box_of(piece), usable) if piece.kind == "waste" else None
        if box and not any(overlap(box, defect) for defect in defects):
            (left, right), (bottom, top) = box
            yield attrs.evolve(piece, x=left, y=bottom, width=right - left, height=top - bottom)
