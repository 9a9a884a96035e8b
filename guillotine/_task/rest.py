"""What a part of a plan leaves to be done, as a task of its own."""

from collections.abc import Iterable, Sequence

import attrs

from guillotine._model import Objective

from .plan import Plan, Run, make_plan, placed_copies, used_sheets
from .task import Task


@attrs.frozen(eq=False)
class Rest:
    """`task` has the pieces and the stock of `whole` that the `kept` runs do not use."""

    whole: Task
    kept: tuple[Run, ...]
    task: Task
    kinds: tuple[int, ...]  # The index in `whole` of each kind in `task`.

    def completed(self, plan: Plan) -> Plan:
        """The kept runs, and then a plan for `task`."""
        return make_plan(
            self.whole, [*self.kept, *_renamed(plan.runs, dict(enumerate(self.kinds)))]
        )

    def plan_of(self, runs: Iterable[Run]) -> Plan:
        """Runs of `whole`, as a plan for `task`."""
        names = {kind: index for index, kind in enumerate(self.kinds)}
        return make_plan(self.task, _renamed(runs, names))


def rest_of(whole: Task, kept: Sequence[Run]) -> Rest:
    """For a plain task whose pieces are all due. Where bins are counted, the offcut counts too."""
    placed = zip(whole.kinds, placed_copies(whole, kept), strict=True)
    kinds = {
        index: kind._replace(copies=kind.copies - copies, due=kind.copies - copies)
        for index, (kind, copies) in enumerate(placed)
        if copies < kind.copies
    }
    sheets = tuple(
        sheet._replace(copies=sheet.copies - used, min_copies=max(0, sheet.min_copies - used))
        for sheet, used in zip(whole.sheets, used_sheets(whole, kept), strict=True)
    )
    pieces = sum(kind.copies for kind in kinds.values())
    objective = Objective.COST if whole.objective is Objective.BINS else whole.objective
    task = attrs.evolve(
        whole, objective=objective, kinds=tuple(kinds.values()), sheets=sheets, pieces=pieces
    )
    return Rest(whole, tuple(kept), task, tuple(kinds))


def _renamed(runs: Iterable[Run], names: dict[int, int]) -> list[Run]:
    return [
        Run(pattern._replace(spots=tuple(s._replace(kind=names[s.kind]) for s in pattern.spots)), n)
        for pattern, n in runs
    ]
