"""Ruin and recreate: aim just past the best plan, and anneal until nothing is left out."""

from collections.abc import Callable
from functools import cache, lru_cache, partial
from itertools import cycle, islice

from guillotine._kernels.ruin.anneal import anneal, worth_missing
from guillotine._kernels.ruin.state import State, Temper
from guillotine._model import Bin, Item, Objective, Problem
from guillotine._search.method import Method, Report, Setting, Standing, Turns, out_of_memory
from guillotine._task import Pattern, Plan, Run, Task, make_plan, tasks_of

from .aim import aim_at, is_roll
from .sequence import Filling, filling_of, pattern_of, strips_of
from .workbench import fillings, load, most_per_sheet, new_state

_TIDY = Temper(heat=0.007, tidiness=0.18, grudge=0.0006)
_RESTLESS = Temper(heat=0.02, tidiness=0.05, grudge=0.002)
_WITH_OFFCUT = (Objective.COST, Objective.LEFTOVER)
_OFFCUT_SHARE = 0.4
_MOST_PIECES = 5000
_WORK_PER_TURN = 400_000  # Pieces times steps.
_BYTES_PER_PLACE = 400


def ruin_methods(task: Task, count: int) -> list[Method]:
    """`count` searches of two tempers. One more works on the offcut, where that matters."""
    if not task.plain or task.pieces > _MOST_PIECES:
        return []
    tempers = islice(cycle([_TIDY, _RESTLESS]), count)
    methods = [_method(temper, offcut=False, share=1.0) for temper in tempers]
    if task.objective in _WITH_OFFCUT:
        methods.append(_method(_TIDY, offcut=True, share=_OFFCUT_SHARE))
    return methods


def _method(temper: Temper, *, offcut: bool, share: float) -> Method:
    search = partial(_search, temper=temper, offcut=offcut)
    return Method(name="ruin and recreate", search=search, warm_up=_warm_up, share=share)


def _search(setting: Setting, *, temper: Temper, offcut: bool) -> Turns:
    task, standing = setting.task, setting.first
    slots = _slots(task, standing.best)
    if slots * most_per_sheet(task) * _BYTES_PER_PLACE > setting.memory_limit:
        yield from out_of_memory()
        return
    state, aimed = new_state(task, slots, temper, setting.seed), None
    steps = max(1, _WORK_PER_TURN // (task.pieces + 50))
    remember = lru_cache(2 * slots)  # One plan differs from the next in a few sheets only.
    read = remember(partial(filling_of, task, state.rules))
    write = remember(partial(pattern_of, task))
    while True:
        polish = _should_polish(task, standing, offcut)
        goal = (polish, standing.best.rank if polish else standing.best.rank[:2])
        if goal != aimed:
            load(state, task, aim_at(task, standing.best, offcut=polish), read)
            aimed = goal
        taken = anneal(state, min(steps, standing.allowance or steps))
        standing = yield Report(nodes=taken, plan=_record_plan(task, state, write))


def _should_polish(task: Task, standing: Standing, offcut: bool) -> bool:
    """Once the stock cannot get cheaper, every search turns to the offcut."""
    proved = standing.best.rank[:2] <= standing.bound[:2]
    return offcut or (proved and task.objective in _WITH_OFFCUT)


def _record_plan(task: Task, state: State, write: Callable[[Filling], Pattern]) -> Plan | None:
    clock = state.clock[0]
    missing = worth_missing(state)
    if missing >= clock.record:
        return None
    clock.record = missing - 0.5
    return make_plan(task, [Run(write(each), 1) for each in fillings(state)])


def _slots(task: Task, plan: Plan) -> int:
    """Room for the plan's sheets, and for as many small ones as could take their place."""
    if is_roll(task):
        return min(task.pieces, 16 + 4 * len(strips_of(task, plan.runs[0].pattern)))
    area = sum(task.sheets[run.pattern.sheet].area * run.copies for run in plan.runs)
    smallest = max(1, min(sheet.area for sheet in task.sheets))
    stock = sum(sheet.copies for sheet in task.sheets)
    return min(task.pieces, stock, 2 + (area + plan.rank.missing) // smallest)


@cache
def _warm_up() -> None:
    (task,) = tasks_of(Problem(items=[Item(1, 1)], bins=[Bin(1, 1)]))
    anneal(new_state(task, 1, _TIDY, 0), 0)
