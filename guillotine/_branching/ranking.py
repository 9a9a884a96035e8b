"""How good a node is as it stands, and how good its descendants can become."""

import math

from .space import BINS, COST, KNAPSACK, LEFTOVER, STRIP, Space
from .tally import Tally

Grade = tuple[float, float, float]  # A `Rank` in floats, which are exact below 2**53.
ROUNDING = 1e-12  # A product of floats is moved by this share, to the side that keeps a bound true.


def grade_of(space: Space, tally: Tally, sheet: int) -> Grade:
    if space.goal == KNAPSACK:
        return tally.missing, -tally.profit, 0.0
    if space.goal == STRIP:
        return tally.missing, tally.top, 0.0
    return tally.missing, tally.cost, _tie(space, tally, sheet)


def hope_of(space: Space, tally: Tally, sheet: int) -> Grade:
    """No descendant has a lower grade: at best, nothing more is wasted."""
    room = space.totals.room - tally.area
    missing = max(0.0, tally.missing - room)
    if space.goal == KNAPSACK:
        gain = _ceiling(-room * space.totals.best_density * (1 + ROUNDING))
        return missing, max(gain - tally.profit, -space.totals.profit), 0.0
    needed = tally.area + tally.missing - missing
    if space.goal == STRIP:
        return missing, max(tally.top, _ceiling(needed / space.sheets[sheet].width)), 0.0
    excess = needed - tally.paid_area
    if excess > 0:
        return missing, tally.cost + _least_cost(space, excess), _least_tie(space, needed)
    tie = 0.0 if space.totals.free_sheets else _tie(space, tally, sheet)
    return missing, tally.cost, max(tie, _least_tie(space, needed))


def _least_cost(space: Space, area: float) -> float:
    by_count = _ceiling(area / space.totals.largest_sheet) * space.totals.least_cost
    return max(by_count, _ceiling(area * space.totals.least_rate * (1 - ROUNDING)))


def _tie(space: Space, tally: Tally, sheet: int) -> float:
    if space.goal == BINS:
        return 0.0
    row = space.sheets[sheet]
    width, height = row.bin_width, row.bin_height
    beside = (width - row.left_trim - tally.right + space.kerf) * height
    above = (height - row.bottom_trim - tally.top + space.kerf) * width
    if space.goal == COST:
        offcut = max(beside * space.vertical_first, above * space.horizontal_first)
        return (space.totals.largest_bin if tally.cost else tally.stock_area) - offcut
    return tally.stock_area - beside


def _least_tie(space: Space, needed: float) -> float:
    """Where the front moves to the right, all that is behind it lies left of the offcut."""
    moves_right = not (space.horizontal_first or space.two_stages)
    return needed if space.goal == LEFTOVER and moves_right and space.kerf == 0 else 0.0


def _ceiling(number: float) -> float:
    """Compiled, `math.ceil` gives a 64-bit int. Floats too large for one are whole anyway."""
    return float(math.ceil(number)) if abs(number) < 2.0**53 else number
