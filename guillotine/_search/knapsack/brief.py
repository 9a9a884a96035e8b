"""A task as boards, and patterns on those boards as plans."""

from collections import defaultdict
from collections.abc import Iterable, Iterator
from itertools import chain, repeat
from operator import mul
from typing import NamedTuple

import attrs

from guillotine._model import FirstCut, Objective
from guillotine._task import Pattern, Plan, Rank, Spot, Task, make_pattern
from guillotine._task.plan import placed_copies

from .board import Board, Part, Placed, piece_of

MOST_STAGES = 6  # Beyond these, patterns are sought in fewer stages or in any number.
_MOST_URGENCY = 1024  # More would leave the tables no digits for the real profits.
_AXES = {FirstCut.ANY: (1, 0), FirstCut.HORIZONTAL: (1,), FirstCut.VERTICAL: (0,)}


class Brief(NamedTuple):
    """The copies that are due are parts of their own, with a bonus that outweighs any profit."""

    task: Task
    parts: tuple[Part, ...]
    kinds: tuple[int, ...]  # Of each part.
    bonuses: tuple[int, ...]  # For a due copy of each kind.

    def boards(self, sheet: int, stages: int | None) -> list[Board]:
        """One for each direction of the first cut that can make a difference."""
        width, height = self.task.sheets[sheet][:2]
        cuts = self.task.problem.cuts
        exact = cuts.exact and stages is not None and stages == cuts.stages
        axes = _AXES[cuts.first_cut]
        mirrored = width == height and all(p.can_rotate or p.width == p.height for p in self.parts)
        if stages is None or mirrored:
            axes = axes[:1]
        return [Board(width, height, self.parts, stages, exact, axis) for axis in axes]

    def boards_to_carve(self, sheet: int) -> list[Board]:
        stages = self.task.problem.cuts.stages
        return self.boards(sheet, stages and min(stages, MOST_STAGES))

    def pattern(self, sheet: int, placed: Iterable[Placed]) -> Pattern:
        spots = (Spot(self.kinds[piece.part], x, y, piece.rotated) for piece, x, y in placed)
        return make_pattern(self.task, sheet, spots)

    def placed(self, spots: Iterable[Spot]) -> Iterator[Placed]:
        """A kind's copies that are due are used up first."""
        supply: defaultdict[int, Iterator[int]] = defaultdict(lambda: iter(()))
        for index, (kind, part) in enumerate(zip(self.kinds, self.parts, strict=True)):
            supply[kind] = chain(supply[kind], repeat(index, part.copies))
        for spot in spots:
            if (taken := next(supply[spot.kind], None)) is not None:
                yield Placed(piece_of(self.parts[taken], taken, spot.rotated), spot.x, spot.y)

    def profit(self, plan: Plan) -> int:
        """With the bonuses."""
        placed = zip(self.task.kinds, placed_copies(self.task, plan.runs), strict=True)
        due = (min(copies, kind.due) for kind, copies in placed)
        return sum(map(mul, due, self.bonuses)) - plan.rank.value

    def bound(self, profit: int) -> Rank:
        """From a bound with the bonuses, all of which a full plan earns."""
        due = (kind.due for kind in self.task.kinds)
        return Rank(0, -max(0, profit - sum(map(mul, due, self.bonuses))), 0)


def by_area(task: Task) -> Task:
    """As a knapsack in which nothing is due, so that its brief has one part for each kind."""
    kinds = tuple(kind._replace(due=0, profit=kind.area) for kind in task.kinds)
    return attrs.evolve(task, objective=Objective.KNAPSACK, kinds=kinds)


def brief_of(task: Task) -> Brief:
    bonuses = _bonuses(task)
    parts, kinds = [], []
    for index, kind in enumerate(task.kinds):
        for copies, bonus in ((kind.due, bonuses[index]), (kind.copies - kind.due, 0)):
            if copies and kind.profit + bonus:
                size = kind.width, kind.height
                parts.append(Part(*size, kind.can_rotate, copies, kind.profit + bonus))
                kinds.append(index)
    return Brief(task, tuple(parts), tuple(kinds), bonuses)


def _bonuses(task: Task) -> tuple[int, ...]:
    """Each is more than a sheet can earn, so a full pattern beats every partial one.

    They are in proportion to the area, by which partial plans rank, except for the tiniest pieces.
    """
    density = max(kind.profit // kind.area for kind in task.kinds) + 1
    largest = max(sheet.area for sheet in task.sheets)
    least = min(density * largest, sum(kind.profit * kind.copies for kind in task.kinds) + 1)
    smallest = min((kind.area for kind in task.kinds if kind.due), default=1)
    urgency = density * min(_MOST_URGENCY, largest // smallest + 1)
    return tuple(max(least, urgency * kind.area) for kind in task.kinds)
