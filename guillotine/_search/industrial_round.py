"""Single rounds of a beam that foresees waste, run turn by turn."""

from collections.abc import Generator
from typing import NamedTuple

import attrs

from guillotine._branching.config import Config
from guillotine._branching.industrial.outlook import outlook_of
from guillotine._kernels.jit import Ints
from guillotine._kernels.judge import Judge
from guillotine._kernels.tree.state import DROPPED, OUT_OF_MEMORY, OUTCOME, as_arrays
from guillotine._task import Plan, Rank, Run, Task, make_plan
from guillotine._task.plan import placed_copies, used_sheets

from .method import Report, Setting, Standing
from .tree.compiled import CompiledExplorer
from .tree.explorer import End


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
        beam = _Beam(task, config, self.setting.memory_limit, self.judge, width)
        plan, nodes = None, 0
        while True:
            expanded, found = self._turn(beam, to_beat)
            if found is not None:
                plan = found = make_plan(self.setting.task, (*ahead, *found.runs))
            nodes += expanded
            full = beam.end is End.OUT_OF_MEMORY
            self.standing = yield Report(nodes=expanded, plan=found, out_of_memory=full)
            if beam.end:
                return Round(plan, nodes, beam.overflowed and not full)

    def _turn(self, beam: "_Beam", to_beat: Rank) -> tuple[int, Plan | None]:
        budget, nodes, last = self.standing.allowance or beam.slice, 0, None
        while nodes < budget and not beam.end and not self.setting.stopped():
            expanded, plan = beam.explore(min(beam.slice, budget - nodes), to_beat)
            nodes, last = nodes + expanded, plan or last
        return nodes, last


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


class _Beam(CompiledExplorer):
    def __init__(
        self, task: Task, config: Config, memory_limit: int, judge: Judge, width: int
    ) -> None:
        super().__init__(task, config, memory_limit, judge, layered=True)
        self._tables = self._tables._replace(outlook=as_arrays(outlook_of(task)))
        self.overflowed = False
        self._start_round(width)

    def _end_round(self, counters: Ints, width: int) -> None:
        self.overflowed = bool(counters[DROPPED])
        self.end = End.OUT_OF_MEMORY if counters[OUTCOME] == OUT_OF_MEMORY else End.SEEN_ALL
