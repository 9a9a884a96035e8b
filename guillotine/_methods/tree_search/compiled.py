"""The compiled engine: rounds of growing width, each run by a kernel."""

import math
from functools import cache
from typing import Any

import numpy as np

from guillotine._branching.config import Config, pruning_of
from guillotine._branching.guides import GUIDES
from guillotine._branching.instance import all_left
from guillotine._branching.mba_star import FIRST_WIDTH, grown
from guillotine._branching.move import Move
from guillotine._branching.scheme import Scheme, scheme_of
from guillotine._branching.totals import first_totals
from guillotine._jit.arrays import as_arrays
from guillotine._jit.kernel import Ints
from guillotine._jit.link import Link, link_to
from guillotine._jit.message import CLOSE, END
from guillotine._methods.protocol import WarmUp
from guillotine._model import Bin, CutLimits, Cuts, Item, Problem
from guillotine._task import Plan, Rank, Task, make_plan, tasks_of

from . import state
from .explorer import End, as_node_rank
from .industrial import INDUSTRIAL
from .plain import PLAIN
from .prices import beam_prices
from .state import CursorCodec, Root, TreeRound, TreeSetup, new_search
from .store import CURSOR, MOVE, NONE, PARENT, release

_MOVES_PER_SLICE = 600_000
_FEW_DEFECTS = 12


def codec_of(task: Task) -> CursorCodec:
    return INDUSTRIAL if task.industrial else PLAIN


def warm_up_for(task: Task) -> WarmUp:
    return warm_industrial_tree if task.industrial else warm_plain_tree


@cache
def warm_plain_tree() -> None:
    _warm_up(Cuts())


@cache
def warm_industrial_tree() -> None:
    _warm_up(Cuts(limits=CutLimits(min_waste=1)))


def _warm_up(cuts: Cuts) -> None:
    (task,) = tasks_of(Problem(items=[Item(1, 1)], bins=[Bin(1, 1)], cuts=cuts))
    CompiledExplorer(scheme_of(task), Config(), 2**20, link_to((), None)).explore(0, Rank(0, 0, 0))


def _moves_per_node(task: Task) -> int:
    """Roughly. Among many defects, each move takes many detours, and each looks at them all.

    Of a stack, only the first piece has moves, and those behind it cost little.
    """
    choices = 1 if task.bins_in_order else len(task.sheets)
    defects = max(len(sheet.stock.defects) for sheet in task.sheets)
    waiting = sum(each.stack is not None for each in task.item_types)
    stacks = len({each.stack for each in task.item_types})
    on_offer = len(task.item_types) - waiting + min(waiting, stacks + waiting // 8)
    return (on_offer + 40) * (1 + choices) * (1 + defects**2 // _FEW_DEFECTS**2)


class CompiledExplorer:
    def __init__(
        self,
        scheme: Scheme[Any, Any],
        config: Config,
        memory_limit: int,
        link: Link,
        width: int | None = None,
        guide: int | None = None,
    ) -> None:
        """With a `width`, it runs one round of a beam. Otherwise it runs MBA*, ever wider."""
        task, left = scheme.task, all_left(scheme.task)
        self.end: End | None = None
        self.slice = max(1, _MOVES_PER_SLICE // _moves_per_node(task))
        self._scheme, self._codec, self._tables = scheme, codec_of(task), as_arrays(scheme.tables)
        self._link, self._memory_limit = link, memory_limit
        self._growth = None if width else config.growth
        self._root = Root(scheme.start, first_totals(task), left, link.encoded(task.states))
        self._setup = TreeSetup(
            instance=as_arrays(scheme.instance),
            pruning=pruning_of(task, config),
            guide=GUIDES.index(config.guide) if guide is None else guide,
            layered=width is not None,
            prices=beam_prices(task, is_beam=width is not None),
            last_action=END if task.ends_plan else CLOSE,
            keys=np.random.default_rng(0).integers(2**61, size=len(left)),
        )
        self._to_beat = (math.inf, 0.0, 0.0)
        self._search: TreeRound | None = None
        self._start_round(width or FIRST_WIDTH)

    def explore(self, budget: int, to_beat: Rank) -> tuple[int, Plan | None]:
        self._to_beat = min(self._to_beat, as_node_rank(to_beat))
        expanded, plan = 0, None
        while self._search is not None:
            count, found = self._advance(self._search, budget - expanded)
            expanded, plan = expanded + count, found or plan
            if self._link.is_full:
                self._search, self.end = None, End.OUT_OF_MEMORY
            if expanded == budget or self._search is None:
                break
            counters, width = self._search.counters, self._search.width
            self._search = None  # Free this round's memory before the next takes its own.
            self._end_round(counters, width)
        return expanded, plan

    @property
    def depth(self) -> int:
        """How many pieces the nodes of a beam's present level hold."""
        search = self._search
        if search is None:
            return 0
        queue = max(search.queues, key=lambda each: each.size[0])
        return int(search.store.totals[int(queue.entries[0, 2]), 0]) if queue.size[0] else 0

    def set_width(self, width: int) -> None:
        """Go on at another width, which may not be above the first."""
        self._search = self._search and self._search._replace(width=width)

    def _advance(self, search: TreeRound, budget: int) -> tuple[int, Plan | None]:
        search.best[:] = self._to_beat
        expanded = self._codec.advance(search, self._tables, self._link.call, budget)
        self._link.check(search.mailbox)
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
        mailbox = self._link.mailbox(len(self._root.states))
        self._search = new_search(
            self._setup, self._codec, self._root, mailbox, width, self._memory_limit
        )
        if self._search is None:
            self.end = End.OUT_OF_MEMORY

    def _plan_at(self, search: TreeRound, node: int) -> Plan:
        path = []
        while (row := search.store.links[node].tolist())[PARENT] != NONE:
            path.append((Move._make(row[MOVE:CURSOR]), self._codec.load(row[CURSOR:])))
            node = row[PARENT]
        task = self._scheme.task
        return make_plan(task, self._scheme.runs(task, path[::-1]))
