"""The paper's guides c0 to c4. The node with the lowest score is expanded first."""

from typing import Final

from .tally import Tally

GUIDES: Final = ("c0", "c1", "c2", "c3", "c4")


def score(guide: int, tally: Tally) -> float:
    if guide == 4:
        return tally.area / max(tally.profit, 0.5)  # Profits are whole, and may be 0.
    waste = tally.area - tally.item_area
    if guide == 0:
        return waste / tally.area
    if guide == 1:  # Favours large items, which are hard to place late.
        return waste * tally.pieces / (tally.area * tally.item_area)
    # The added tenth keeps a plan of small items from leading just because it wastes nothing.
    size = tally.item_area if guide == 2 else tally.squared_area
    return (0.1 * tally.area + waste) * tally.pieces / (tally.area * size)
