"""A first plan under side constraints: each sheet is filled up to the first piece they veto."""

from collections import Counter
from collections.abc import Iterable

from guillotine._branching.move import Move, insertion_of
from guillotine._branching.side_constraints import (
    States,
    constraints_of,
    first_states,
    may_end,
    states_after,
)
from guillotine._branching.space import space_of
from guillotine._task import Run, Spot, Task, make_pattern

from .fill import Filler

_MOST_COPIES = 2 * 10**6  # `verify` shows each one to the constraints.
_MOST_SPOTS = 10**5


def vetted_runs(task: Task, sheets: Iterable[int], *, transposed: bool) -> list[Run]:
    """None at all if the constraints do not let the plan end where the filling does."""
    if task.pieces > _MOST_COPIES:
        return []
    left = [kind.copies for kind in task.kinds]
    filler, fold = Filler(task, left, transposed=transposed, flat=False), _Fold(task)
    states, runs, room = fold.first, list[Run](), _MOST_SPOTS
    for index in sheets:
        sheet = task.sheets[index]
        stock = sheet.copies
        while stock and room > 0:
            offered = filler.spots(sheet.width, sheet.height)
            spots, states = fold.accepted(states, index, offered, first=not runs)
            if not spots:
                break
            counts = Counter(spot.kind for spot in spots)
            repeats = min(stock - 1, *(left[kind] // count for kind, count in counts.items()))
            if repeats and fold.accepted(states, index, spots, first=False) != (spots, states):
                repeats = 0  # Only a pattern that leaves the states as they were is sure to repeat.
            for kind, count in counts.items():
                left[kind] -= repeats * count
            stock, room = stock - 1 - repeats, room - len(spots)
            runs.append(Run(make_pattern(task, index, spots), 1 + repeats))
    return runs if runs and may_end(fold.constraints, states) else []


class _Fold:
    def __init__(self, task: Task) -> None:
        self._task, self._space = task, space_of(task)
        self.constraints = constraints_of(task)
        self.first = first_states(self.constraints, task.problem)

    def accepted(
        self, states: States, sheet: int, spots: Iterable[Spot], *, first: bool
    ) -> tuple[list[Spot], States]:
        """The spots of a new sheet up to the first veto, and the states after them."""
        taken: list[Spot] = []
        for spot in spots:
            opens = spot.opens if taken else 0
            move = Move(spot.kind, sheet, spot.x, spot.y, spot.rotated, opens, 0, 0)
            insertion = insertion_of(self._space, move, self._task.kinds[spot.kind].items[0])
            after = states_after(self.constraints, states, insertion, not (taken or first))
            if after is None:
                break
            taken.append(spot)
            states = after
        return taken, states
