"""First fit over lots. Each function yields after a question to the oracle, so a turn can end."""

from collections import Counter
from collections.abc import Callable, Generator, Sequence
from itertools import chain
from random import Random
from typing import NamedTuple, TypeVar

from guillotine._branching.side_constraints import States, constraints_of, first_states, may_end
from guillotine._model.bin import supplies
from guillotine._model.constraint import finish_bin
from guillotine._task import Pattern, Plan, Run, Task, make_plan

from .oracle import Oracle

T = TypeVar("T")
Work = Generator[None, None, T]
Lot = tuple[int, ...]  # A kind for each piece.

_MISSES_PER_BIN = 12  # The lots that fail to fit before a bin counts as full.
_SHEETS_TRIED = 3
_NOISE = 0.8


class Load(NamedTuple):
    pattern: Pattern
    lots: tuple[Lot, ...]
    area: int


class Packing(NamedTuple):
    """Among equal plans, uneven loads have more `merit`: one of them may soon be emptied."""

    loads: tuple[Load, ...]
    left: tuple[Lot, ...]
    plan: Plan
    merit: tuple[int, ...]  # Lower is better.


class Packer:
    def __init__(
        self, task: Task, stopped: Callable[[], bool], chance: Random, *, compiled: bool
    ) -> None:
        self.in_haste = True  # It searches only for a pattern of one lot.
        self.oracle = Oracle(task, stopped, compiled=compiled)
        self._task, self._chance, self._constraints = task, chance, constraints_of(task)
        self._start = first_states(self._constraints, task.problem)

    def workable(self, lots: list[Lot]) -> Work[list[Lot]]:
        """A lot that no bin takes whole, such as all items without an order, falls apart."""
        found: list[Lot] = []
        for lot in lots:
            load = yield from self._best_load(self._start, (), [lot])
            found += [lot] if load else [(piece,) for piece in lot]
        return found

    def repacked(self, packing: Packing) -> Work[Packing]:
        """Empty the lightest bin and a few others, and pack their lots in a shaken order."""
        loads = sorted(packing.loads, key=lambda load: -load.area)
        emptied = loads[-1:]
        del loads[-1:]
        for _ in range(min(len(loads), self._chance.randint(1, 3))):
            emptied.append(loads.pop(self._chance.randrange(len(loads))))
        lots = [*packing.left, *(lot for load in emptied for lot in load.lots)]
        return (yield from self.packed(loads, lots, noise=_NOISE))

    def packed(self, kept: Sequence[Load], lots: list[Lot], *, noise: float) -> Work[Packing]:
        """The `kept` loads that the constraints still accept, then new ones, largest lot first."""
        states, loads, left = self._start, list[Load](), list(lots)
        for load in kept:
            after = self._finished(states, load.pattern, first=not loads)
            if after is None:
                left += load.lots
            else:
                states, loads = after, [*loads, load]
            yield
        left.sort(key=lambda lot: -self._area(lot) * (1 + noise * self._chance.uniform(-1, 1)))
        while new := (yield from self._best_load(states, loads, left)):
            states = self._finished(states, new.pattern, first=not loads) or states
            loads.append(new)
            for lot in new.lots:
                left.remove(lot)
        accepted = loads if may_end(self._constraints, states) else []
        plan = make_plan(self._task, [Run(load.pattern, 1) for load in accepted])
        merit = (*plan.rank[:2], -sum(load.area**2 for load in loads), plan.rank.tie)
        return Packing(tuple(loads), tuple(left), plan, merit)

    def _best_load(
        self, states: States, loads: Sequence[Load], lots: list[Lot]
    ) -> Work[Load | None]:
        """Of the fillings of a few cheap sheets, the one that costs least for its area."""
        sheets, used = self._task.sheets, Counter(load.pattern.sheet for load in loads)
        costs = {
            index: sheet.cost if used[index] >= sheet.min_copies else 0
            for index, sheet in enumerate(sheets)
            if sheet.area and used[index] < sheet.copies
        }
        found: list[Load] = []
        for sheet in sorted(costs, key=lambda index: costs[index] / sheets[index].area):
            if load := (yield from self._filled(sheet, states, lots, first=not loads)):
                found.append(load)
            if len(found) == _SHEETS_TRIED:
                break
        return min(found, key=lambda load: costs[load.pattern.sheet] / load.area, default=None)

    def _filled(
        self, sheet: int, states: States, lots: list[Lot], *, first: bool
    ) -> Work[Load | None]:
        load, missed = None, set[Lot]()
        for lot in lots:
            taken, area = (load.lots, load.area) if load else ((), 0)
            area += self._area(lot)
            if (
                lot in missed
                or area > self._task.sheets[sheet].area
                or not self._suits(sheet, taken, lot)
            ):
                continue
            pattern = self.oracle.pattern(
                sheet, chain(*taken, lot), search=not (self.in_haste and taken)
            )
            if pattern and self._finished(states, pattern, first=first) is not None:
                load, missed = Load(pattern, (*taken, lot), area), missed if load else set()
            else:
                missed.add(lot)
            yield
            if load and len(missed) >= _MISSES_PER_BIN:
                break
        return load

    def _finished(self, states: States, pattern: Pattern, *, first: bool) -> States | None:
        """The states after `pattern`, if its bin may be finished there."""
        after = self.oracle.states_after(states, pattern, first)
        pairs = zip(self._constraints, after or (), strict=False)
        return None if any(finish_bin(*pair) is None for pair in pairs) else after

    def _suits(self, sheet: int, taken: tuple[Lot, ...], lot: Lot) -> bool:
        """A wrong material would be vetoed anyway, but should not count as a miss."""
        task = self._task
        own, *others = (
            task.problem.items[task.kinds[each[0]].items[0]].material for each in (lot, *taken[:1])
        )
        return supplies(task.problem.bins[task.sheets[sheet].bin], own) and others in ([], [own])

    def _area(self, lot: Lot) -> int:
        return sum(self._task.kinds[piece].area for piece in lot)
