"""An edge of the tree."""

from typing import NamedTuple

from guillotine._model import Insertion

from .space import Space


class Move(NamedTuple):
    """One piece put in place, measured as in `Spot`. It takes the sheet up to `right` and `top`."""

    kind: int
    sheet: int
    x: int
    y: int
    rotated: int
    opens: int
    right: int
    top: int


def insertion_of(space: Space, move: Move, item: int) -> Insertion:
    """The move as side constraints see it: on the real bin, and without its kerf."""
    width = space.kinds.width[move.kind] - space.kerf
    height = space.kinds.height[move.kind] - space.kerf
    return Insertion(
        item,
        space.sheets.bin[move.sheet],
        move.x + space.sheets.left_trim[move.sheet],
        move.y + space.sheets.bottom_trim[move.sheet],
        height if move.rotated else width,
        width if move.rotated else height,
        move.rotated == 1,
        move.opens,
    )
