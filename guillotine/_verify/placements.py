"""Checks on each placement by itself."""

from collections.abc import Iterator

from guillotine._model import Bin, Layout, Objective, Placement, Problem
from guillotine._model.bin import supplies
from guillotine._model.measures import exact_length, format_point

from .violation import Violation


def placement_violations(problem: Problem, layout: Layout, index: int) -> Iterator[Violation]:
    bin = problem.bins[layout.bin]
    for spot in layout.placements:
        for rule, fault in _faults(problem, bin, spot):
            message = f"item {spot.item} at {format_point(spot.x, spot.y, problem.unit)} {fault}"
            yield Violation(rule=rule, message=message, layout=index)
    materials = sorted({problem.items[spot.item].material for spot in layout.placements})
    if len(materials) > 1:
        yield Violation(rule="material", message=f"it mixes {materials}", layout=index)


def _faults(problem: Problem, bin: Bin, spot: Placement) -> Iterator[tuple[str, str]]:
    item = problem.items[spot.item]
    size = (item.height, item.width) if spot.rotated else (item.width, item.height)
    if (spot.width, spot.height) != size:
        lengths = (exact_length(n, problem.unit) for n in (spot.width, spot.height, *size))
        yield "size", "is {} x {}, not {} x {}".format(*lengths)
    if spot.rotated and not item.can_rotate:
        yield "rotation", "is rotated, which it may not be"
    if not _inside(bin, spot, endless=problem.objective is Objective.STRIP):
        yield "outside", "leaves the usable area"
    if not supplies(bin, item.material):
        yield "material", f"needs {item.material!r}, not {bin.material!r}"


def _inside(bin: Bin, spot: Placement, *, endless: bool) -> bool:
    return (
        spot.x >= bin.trim.left
        and spot.y >= bin.trim.bottom
        and spot.x + spot.width <= bin.width - bin.trim.right
        and (endless or spot.y + spot.height <= bin.height - bin.trim.top)
    )
