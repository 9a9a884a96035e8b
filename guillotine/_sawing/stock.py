"""A plan's offcuts, counted as stock for the next job."""

from collections import Counter
from collections.abc import Sequence
from typing import NamedTuple

from guillotine._model import Bin, Problem, Solution

from .boxes import box_of, overlap
from .summary import material_of
from .values import Piece, SawPlan


class Offcuts(NamedTuple):
    """Offcuts of one size from the copies of one layout."""

    layout: int
    material: str
    width: int
    height: int
    flawed: bool
    copies: int


def offcut_stock(problem: Problem, solution: Solution, plans: Sequence[SawPlan]) -> list[Offcuts]:
    """Largest first. `plans` has the saw plan of each layout."""
    stock = []
    for index, (layout, plan) in enumerate(zip(solution.layouts, plans, strict=True)):
        bin, material = problem.bins[layout.bin], material_of(problem, layout)
        kinds = Counter((each.width, each.height, _is_flawed(each, bin)) for each in plan.offcuts)
        stock += [Offcuts(index, material, *kind, n * layout.copies) for kind, n in kinds.items()]
    return sorted(stock, key=lambda offcuts: -offcuts.width * offcuts.height)


def _is_flawed(offcut: Piece, bin: Bin) -> bool:
    return any(overlap(box_of(offcut), box_of(defect)) for defect in bin.defects)
