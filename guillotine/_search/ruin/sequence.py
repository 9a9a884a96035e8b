"""Between patterns and the sequences that ruin and recreate works on."""

from collections.abc import Sequence
from typing import NamedTuple

from guillotine._kernels.ruin.state import Rules
from guillotine._task import Pattern, Spot, Task, make_pattern

Piece = tuple[int, int, int]  # Its kind, whether it is rotated, and the stage of the cut before it.


class Filling(NamedTuple):
    sheet: int
    transposed: bool
    pieces: tuple[Piece, ...]


def pattern_of(task: Task, filling: Filling) -> Pattern:
    """Push each piece as far towards the origin as its sub-plates let it go."""
    spots = []
    corners = [[0, 0]]  # Of the open sub-plate of each level,
    reaches = [[0, 0]]  # and how far what it holds extends.
    for kind, rotated, stage in filling.pieces:
        while len(corners) <= stage:
            corners.append(corners[-1])
            reaches.append(reaches[-1][:])
        axis = (stage + 1 + filling.transposed) % 2
        corner = corners[stage - 1][:]
        corner[axis] = reaches[stage - 1][axis]
        corners[stage:], reaches[stage:] = [corner], [corner[:]]
        spots.append(Spot(kind, corner[0], corner[1], bool(rotated)))
        right, top = _far_corner(task, spots[-1])
        for reach in reaches:
            reach[:] = max(reach[0], right), max(reach[1], top)
    return make_pattern(task, filling.sheet, spots)


def filling_of(task: Task, rules: Rules, pattern: Pattern) -> Filling | None:
    """The sequence with the fewest stages, or `None` if the pattern needs too many."""
    allowed = ((False, rules.vertical_first), (True, rules.horizontal_first))
    fillings = [
        Filling(pattern.sheet, transposed, tuple(pieces))
        for transposed, is_allowed in allowed
        if is_allowed and (pieces := _sequence(task, rules, pattern.spots, int(transposed), 1))
    ]
    return min(fillings, key=lambda each: max(piece[2] for piece in each.pieces), default=None)


def strips_of(task: Task, pattern: Pattern) -> list[Pattern]:
    """What horizontal first cuts part a pattern into, each moved down to the origin."""
    return [
        make_pattern(task, pattern.sheet, [spot._replace(y=spot.y - strip[0].y) for spot in strip])
        for strip in _split(task, pattern.spots, 1)
    ]


def _sequence(
    task: Task, rules: Rules, spots: Sequence[Spot], axis: int, stage: int
) -> list[Piece]:
    """Empty if the spots cannot be parted from `stage` on."""
    if len(spots) == 1:
        return [(spots[0].kind, spots[0].rotated, stage)]
    uneven = len({_far_corner(task, spot)[1 - axis] for spot in spots}) > 1
    if stage > rules.stages or (stage == rules.stages and rules.exact and uneven):
        return []
    pieces: list[Piece] = []
    for group in _split(task, spots, axis):
        inner = _sequence(task, rules, group, 1 - axis, stage + 1)
        if not inner:
            return []
        pieces += [(inner[0][0], inner[0][1], stage), *inner[1:]]
    return pieces


def _split(task: Task, spots: Sequence[Spot], axis: int) -> list[list[Spot]]:
    groups: list[list[Spot]] = []
    reach = 0
    for spot in sorted(spots, key=lambda spot: spot.y if axis else spot.x):
        if (spot.y if axis else spot.x) >= reach:
            groups.append([])
        groups[-1].append(spot)
        reach = max(reach, _far_corner(task, spot)[axis])
    return groups


def _far_corner(task: Task, spot: Spot) -> tuple[int, int]:
    kind = task.kinds[spot.kind]
    if spot.rotated:
        return spot.x + kind.height, spot.y + kind.width
    return spot.x + kind.width, spot.y + kind.height
