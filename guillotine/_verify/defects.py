"""Checks that items, and if need be cuts, keep clear of a bin's defects."""

from collections.abc import Iterator

from guillotine._model import Defect, Layout, Problem, Unit
from guillotine._model.measures import exact_length, format_point

from .pieces import Piece, part_boxes
from .stages import Box, X, Y
from .violation import Fault, Violation


def defect_violations(problem: Problem, layout: Layout, index: int) -> Iterator[Violation]:
    for defect in problem.bins[layout.bin].defects:
        for spot, box in zip(layout.placements, part_boxes(layout), strict=True):
            if _meets(box, defect):
                place = format_point(spot.x, spot.y, problem.unit)
                message = f"item {spot.item} at {place} covers {_named(defect, problem.unit)}"
                yield Violation(rule="defect", message=message, layout=index)


def cut_defect_faults(problem: Problem, layout: Layout, pieces: list[Piece]) -> Iterator[Fault]:
    """No part of the blade may meet a defect. Trims are exempt, as no plan can move them."""
    for defect in () if problem.cuts.through_defects else problem.bins[layout.bin].defects:
        for piece in (piece for piece in pieces if piece.cuts and _meets(piece.box, defect)):
            for position in piece.cuts:
                blade = position, position + problem.cuts.kerf
                box = (blade, piece.box[Y]) if piece.axis == X else (piece.box[X], blade)
                if _meets(box, defect):
                    cut = f"the cut at {exact_length(position, problem.unit)}"
                    yield "defect", f"{cut} runs through {_named(defect, problem.unit)}"


def _meets(box: Box, defect: Defect) -> bool:
    (left, right), (bottom, top) = box
    across = left < defect.x + defect.width and defect.x < right
    return across and bottom < defect.y + defect.height and defect.y < top


def _named(defect: Defect, unit: Unit) -> str:
    return f"the defect at {format_point(defect.x, defect.y, unit)}"
