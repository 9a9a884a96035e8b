"""A business rule of your own, next to ready-made ones. Run: python examples/side_constraints.py"""

import attrs

from guillotine import Bin, Cuts, Insertion, Item, Objective, Problem, solve
from guillotine.constraints import KeepOrdersTogether, MaxWeightPerBin


@attrs.frozen
class ClearOfClamps:
    """Fronts are seen, so they keep `margin` from the sheet's left edge, where the clamps bite."""

    margin: int
    is_front: tuple[bool, ...]

    def start(self, problem: Problem) -> int:
        return 0  # This rule remembers nothing.

    def step(self, state: int, insertion: Insertion) -> int | None:
        marked = self.is_front[insertion.item] and insertion.x < self.margin
        return None if marked else state


ROWS = [
    ("Adler", Item(720, 560, copies=2, name="side")),
    ("Adler", Item(715, 396, copies=2, name="front")),
    ("Adler", Item(764, 540, copies=2, name="shelf")),
    ("Brandt", Item(1100, 400, copies=2, name="side")),
    ("Brandt", Item(1095, 296, name="front")),
    ("Costa", Item(600, 300, copies=2, name="side")),
    ("Costa", Item(595, 446, name="front")),
    ("Duval", Item(900, 350, copies=3, name="shelf")),
]
ITEMS = [item for _, item in ROWS]
ORDERS = [order for order, _ in ROWS]
PROBLEM = Problem(
    items=ITEMS,
    bins=[Bin(2440, 1220)],
    objective=Objective.BINS,
    cuts=Cuts(kerf=3),
    constraints=[
        ClearOfClamps(50, tuple(item.name == "front" for item in ITEMS)),
        KeepOrdersTogether(ORDERS),
        MaxWeightPerBin(30_000, weights=[item.area * 12 // 1000 for item in ITEMS]),  # Grams.
    ],
)


def main() -> None:
    result = solve(PROBLEM, node_limit=200_000)
    print(f"{result.value} sheets, {result.status}; {result.engine} engine: {result.engine_reason}")
    for number, layout in enumerate(result.solution.layouts, start=1):
        orders = sorted({ORDERS[piece.item] for piece in layout.placements})
        print(f"sheet {number}: {len(layout.placements)} parts for {', '.join(orders)}")


if __name__ == "__main__":
    main()
