"""Single rounds of a beam that foresees waste, run turn by turn."""

from collections.abc import Generator
from typing import Any, NamedTuple

import attrs

from guillotine._branching.config import Config
from guillotine._branching.industrial.outlook import outlook_of
from guillotine._branching.scheme import Scheme, scheme_of
from guillotine._kernels.judge import Judge
from guillotine._search.method import Report, Setting, Standing
from guillotine._search.tree.compiled import CompiledExplorer
from guillotine._search.tree.explorer import End, explore
from guillotine._task import Plan, Rank, Run, Task, make_plan
from guillotine._task.plan import placed_copies, used_sheets


class Round(NamedTuple):
    plan: Plan | None
    nodes: int
    overflowed: bool  # Whether a wider beam would see more.


@attrs.define(eq=False)
class Rounds:
    """Runs one round after another for a method, and keeps the standing that it was last sent."""

    setting: Setting
    judge: Judge
    standing: Standing = attrs.Factory(lambda self: self.setting.first, takes_self=True)

    def run(
        self, task: Task, config: Config, width: int, to_beat: Rank, ahead: tuple[Run, ...] = ()
    ) -> Generator[Report, Standing, Round]:
        """`task` is what is left of the method's own after the runs `ahead`."""
        memory, stopped = self.setting.memory_limit, self.setting.stopped
        scheme = _foreseeing(task)
        beam = CompiledExplorer(scheme, config, memory, self.judge, layered=True, width=width)
        plan, nodes = None, 0
        while True:
            expanded, found = explore(beam, self.standing.allowance or beam.slice, to_beat, stopped)
            if found is not None:
                plan = found = make_plan(self.setting.task, (*ahead, *found.runs))
            nodes += expanded
            full = beam.end is End.OUT_OF_MEMORY
            self.standing = yield Report(nodes=expanded, plan=found, out_of_memory=full)
            if beam.end:
                return Round(plan, nodes, beam.end is End.OVERFLOWED)


def _foreseeing(task: Task) -> Scheme[Any, Any]:
    scheme = scheme_of(task)
    return attrs.evolve(scheme, tables=scheme.tables._replace(outlook=outlook_of(task)))


def rest_of(task: Task, runs: tuple[Run, ...]) -> Task:
    """What is left after `runs`. Kinds and sheets keep their numbers, even with no copy left."""
    kinds = tuple(
        kind._replace(copies=kind.copies - placed, due=max(0, kind.due - placed))
        for kind, placed in zip(task.kinds, placed_copies(task, runs), strict=True)
    )
    sheets = tuple(
        sheet._replace(copies=sheet.copies - used, min_copies=max(0, sheet.min_copies - used))
        for sheet, used in zip(task.sheets, used_sheets(task, runs), strict=True)
    )
    return attrs.evolve(task, kinds=kinds, sheets=sheets, pieces=sum(k.copies for k in kinds))
