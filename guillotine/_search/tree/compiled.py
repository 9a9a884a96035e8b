"""The compiled engine: rounds of growing width, each run by a kernel."""

import math
from typing import Any

import numpy as np

from guillotine._branching.config import Config, pruning_of
from guillotine._branching.guides import GUIDES
from guillotine._branching.move import Move
from guillotine._branching.scheme import Scheme
from guillotine._branching.space import all_left
from guillotine._branching.tally import first_tally
from guillotine._kernels.industrial import INDUSTRIAL
from guillotine._kernels.jit import Ints
from guillotine._kernels.judge import Judge
from guillotine._kernels.tree import state
from guillotine._kernels.tree.plain import PLAIN
from guillotine._kernels.tree.state import Codec, Root, Search, Setup, as_arrays, new_search
from guillotine._kernels.tree.store import CURSOR, MOVE, NONE, PARENT, release
from guillotine._search.mba_star import FIRST_WIDTH, grown
from guillotine._task import Plan, Rank, Task, make_plan

from .explorer import End, as_grade

_MOVES_PER_SLICE = 600_000
_FEW_DEFECTS = 12


def codec_of(task: Task) -> Codec:
    return INDUSTRIAL if task.industrial else PLAIN


def _moves_per_node(task: Task) -> int:
    """Roughly. Among many defects, each move takes many detours, and each looks at them all."""
    choices = 1 if task.problem.bins_in_order else len(task.sheets)
    defects = max(len(bin.defects) for bin in task.problem.bins)
    return (len(task.kinds) + 40) * (1 + choices) * (1 + defects**2 // _FEW_DEFECTS**2)


class CompiledExplorer:
    def __init__(
        self,
        scheme: Scheme[Any, Any],
        config: Config,
        memory_limit: int,
        judge: Judge,
        *,
        layered: bool,
        width: int | None = None,
    ) -> None:
        """With a `width`, it runs that one round and no other."""
        task, left = scheme.task, all_left(scheme.task)
        self.end: End | None = None
        self.slice = max(1, _MOVES_PER_SLICE // _moves_per_node(task))
        self._scheme, self._codec, self._tables = scheme, codec_of(task), as_arrays(scheme.tables)
        self._judge, self._memory_limit = judge, memory_limit
        self._growth = None if width else config.growth
        self._root = Root(scheme.start, first_tally(task), left, judge.first_ints)
        self._setup = Setup(
            space=as_arrays(scheme.space),
            pruning=pruning_of(task.problem, config),
            guide=GUIDES.index(config.guide),
            layered=layered,
            keys=np.random.default_rng(0).integers(2**61, size=len(left)),
        )
        self._to_beat = (math.inf, 0.0, 0.0)
        self._search: Search | None = None
        self._start_round(width or FIRST_WIDTH)

    def explore(self, budget: int, to_beat: Rank) -> tuple[int, Plan | None]:
        self._to_beat = min(self._to_beat, as_grade(to_beat))
        expanded, plan = 0, None
        while self._search is not None:
            count, found = self._advance(self._search, budget - expanded)
            expanded, plan = expanded + count, found or plan
            if expanded == budget:
                break
            counters, width = self._search.counters, self._search.width
            self._search = None  # Free this round's memory before the next takes its own.
            self._end_round(counters, width)
        return expanded, plan

    def _advance(self, search: Search, budget: int) -> tuple[int, Plan | None]:
        search.best[:] = self._to_beat
        expanded = self._codec.advance(search, self._tables, self._judge.pointer, budget)
        if search.counters[state.OUTCOME] == state.RAISED:
            self._judge.replay(search.message[0])
        best = int(search.counters[state.BEST])
        if best == NONE:
            return expanded, None
        plan, self._to_beat = self._plan_at(search, best), tuple(search.best.tolist())
        release(search.store, best)
        search.counters[state.BEST] = NONE
        return expanded, plan

    def _end_round(self, counters: Ints, width: int) -> None:
        if counters[state.OUTCOME] == state.OUT_OF_MEMORY:
            self.end = End.OUT_OF_MEMORY
        elif not counters[state.DROPPED]:
            self.end = End.SEEN_ALL
        elif self._growth is None:
            self.end = End.OVERFLOWED
        else:
            self._start_round(grown(width, self._growth))

    def _start_round(self, width: int) -> None:
        self._search = new_search(self._setup, self._codec, self._root, width, self._memory_limit)
        if self._search is None:
            self.end = End.OUT_OF_MEMORY

    def _plan_at(self, search: Search, node: int) -> Plan:
        path = []
        while (row := search.store.links[node].tolist())[PARENT] != NONE:
            path.append((Move._make(row[MOVE:CURSOR]), self._codec.load(row[CURSOR:])))
            node = row[PARENT]
        task = self._scheme.task
        return make_plan(task, self._scheme.runs(task, path[::-1]))
