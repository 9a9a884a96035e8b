"""A plan's offcuts, counted as stock for the next job."""

from collections import Counter
from collections.abc import Sequence
from typing import NamedTuple

from guillotine._model import Problem, Solution

from .summary import material_of
from .values import SawPlan


class Offcuts(NamedTuple):
    """Offcuts of one size from the copies of one layout."""

    layout: int
    material: str
    width: int
    height: int
    copies: int


def offcut_stock(problem: Problem, solution: Solution, plans: Sequence[SawPlan]) -> list[Offcuts]:
    """Largest first. `plans` has the saw plan of each layout."""
    stock = [
        Offcuts(index, material_of(problem, layout), width, height, count * layout.copies)
        for index, (layout, plan) in enumerate(zip(solution.layouts, plans, strict=True))
        for (width, height), count in Counter((o.width, o.height) for o in plan.offcuts).items()
    ]
    return sorted(stock, key=lambda offcuts: -offcuts.width * offcuts.height)
