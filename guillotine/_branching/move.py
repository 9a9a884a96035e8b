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
    width = space.kinds[move.kind].width - space.kerf
    height = space.kinds[move.kind].height - space.kerf
    return Insertion(
        item,
        space.sheets[move.sheet].bin,
        move.x + space.sheets[move.sheet].left_trim,
        move.y + space.sheets[move.sheet].bottom_trim,
        height if move.rotated else width,
        width if move.rotated else height,
        move.rotated == 1,
        move.opens,
    )
