"""Why copies of an item are not in a plan."""

from collections.abc import Sequence

from guillotine._model import Bin, Item, Objective, Problem
from guillotine._model.bin import supplies

from .task import fits, has_room


def unplaced_reason(
    problem: Problem, item: Item, placed: int, spare: Sequence[Bin], industrial: bool
) -> str:
    """`spare` are the bins of which the plan leaves a copy in stock."""
    if not has_room(problem, item):
        return _misfit_reason(problem, item)
    if problem.objective is Objective.KNAPSACK and placed >= item.min_copies:
        return "left out of the most profitable plan found"
    if problem.constraints:
        return "no place was found in the stock that the side constraints allow"
    if industrial:
        return "no place was found in the stock that the cutting rules allow"
    if any(supplies(bin, item.material) and fits(problem, item, bin) for bin in spare):
        return "the search ended before it had placed everything"
    return "the stock ran out"


def _misfit_reason(problem: Problem, item: Item) -> str:
    bins = [bin for bin in problem.bins if bin.copies != 0 and supplies(bin, item.material)]
    if not bins:
        return f"there is no stock of {item.material}" if item.material else "there is no stock"
    if any(fits(problem, item, bin, trimmed=False) for bin in bins):
        return "larger than every sheet once the trim is taken off"
    if any(fits(problem, Item(item.height, item.width), bin) for bin in bins):
        return "fits only when rotated, and it may not rotate"
    return "larger than every sheet"
