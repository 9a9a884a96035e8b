"""Goal-driven ruin and recreate (after Gardeyn and Wauters 2022), under simulated annealing.

It sets a goal just past the best plan, which leaves some pieces out, and moves pieces about until
none is left out. A sheet is a sequence without positions, so a sub-plate grows into free room by
pushing its siblings aside. That serves any number of stages.
"""

import math
from collections.abc import Callable
from functools import cache, lru_cache, partial

from guillotine._methods.protocol import Context, Incumbent, Method, Report, Turns, out_of_memory
from guillotine._model import Bin, CutLimits, Cuts, Item, Objective, Problem
from guillotine._patterns import Backend, Evaluator
from guillotine._patterns.screening import Screener
from guillotine._patterns.sequence import Arrangement
from guillotine._task import Plan, Run, Task, make_plan, tasks_of

from .anneal import anneal, anneal_under_rules, beats_best, sawing, worth_missing
from .goal import goal_for, is_roll, left_out_at_start, open_bin_of, roll_strips
from .loading import arrangements, load, most_per_sheet, new_state
from .rules import has_veto
from .state import Parameters, State

_FOR_MANY = Parameters(
    temperature=0.007,
    offcut_weight=0.1,
    penalty_rate=0.0007,
    whole_bin=0.18,
    overrun=3.0,
    best_fit=0.05,
    new_strip=0.12,
)
_FOR_FEW = Parameters(
    temperature=0.011,
    offcut_weight=0.09,
    penalty_rate=0.0008,
    whole_bin=0.6,
    overrun=1.3,
    best_fit=0.025,
    new_strip=0.8,
)
_HOT = _FOR_MANY._replace(temperature=0.02, offcut_weight=0.05, penalty_rate=0.002)
_FOR_CUTS = _FOR_MANY._replace(
    offcut_weight=0.02, penalty_rate=0.005, overrun=1.8, new_strip=0.2, cut_weight=0.2
)
_FEW_TO_A_SHEET = 10
WITH_OFFCUT = (Objective.COST, Objective.LEFTOVER)
_WORK_PER_TURN = 400_000  # Pieces times steps.
_STEPS_PER_SHEET, _LONGEST_TURN = 250, 8  # Where cuts are priced. The latter is in usual turns.
_BYTES_PER_PLACE = 400


def ruin_and_recreate(task: Task, lane: int, *, offcut: bool = False) -> Method:
    """Lanes differ in their parameters. With `offcut`, it works on the last offcut alone.

    On a task with prices it keeps the stock, and works on the price of the cuts.
    """
    parameters = _parameters(task, lane)
    warm_up = warm_annealing if task.plain else warm_ruled_annealing
    return Method(
        search=partial(_search, parameters=parameters, offcut=offcut), warm_ups=(warm_up,)
    )


def _parameters(task: Task, lane: int) -> Parameters:
    """With few pieces to a sheet it pays to empty whole sheets, and to open few strips."""
    if task.priced:
        return _FOR_CUTS
    area = sum(each.area * each.copies for each in task.item_types)
    has_few = task.pieces * max(sheet.area for sheet in task.sheets) < _FEW_TO_A_SHEET * area
    lanes = (_FOR_FEW, _FOR_MANY, _HOT) if has_few and not is_roll(task) else (_FOR_MANY, _HOT)
    return lanes[lane % len(lanes)]


def _search(context: Context, *, parameters: Parameters, offcut: bool) -> Turns:
    task, incumbent = context.task, context.first
    bins = _open_bins(task, incumbent.best)
    if bins * most_per_sheet(task) * _BYTES_PER_PLACE > context.memory_limit:
        yield from out_of_memory()
        return
    state, pursued = new_state(task, bins, parameters, context.seed), None
    advance, steps = _kernel_for(context.evaluator, state), _steps_per_turn(task, bins)
    read = lru_cache(2 * bins)(partial(open_bin_of, task))  # Plans differ in a few sheets only.
    nearest = 0.0  # The least worth that the search for this goal has left out.
    while True:
        polish = _should_polish(task, incumbent, offcut)
        wanted = (polish, incumbent.best.rank if polish else incumbent.best.rank[:2])
        # A goal that was met and is still wanted gave a plan that the rules have refused.
        is_refused = state.counters[0].best_value < 0
        start = math.inf if polish else left_out_at_start(task, incumbent.best)
        if wanted != pursued or is_refused or start < nearest:
            load(state, task, goal_for(task, incumbent.best, read, offcut=polish))
            pursued, nearest = wanted, start
        taken, found = _turn(context, state, advance, min(steps, incumbent.allowance or steps))
        nearest = min(nearest, worth_missing(state))
        plan = None if found is None else _plan_of(context.evaluator, found)
        best = incumbent.best.rank
        if plan and _goes_on_from_gains(task) and plan.rank < best and not best.missing:
            pursued = (polish, plan.rank[:2])  # Its own gain is no reason to start again.
        incumbent = yield Report(nodes=taken, plan=plan)


def _goes_on_from_gains(task: Task) -> bool:
    """Return whether the next goal needs no new start, so that one turn can hold many gains."""
    return task.priced or is_roll(task)


def _steps_per_turn(task: Task, bins: int) -> int:
    """A cheaper way to cut turns up every few steps, and to decode each would take all the time."""
    steps = max(1, _WORK_PER_TURN // (task.pieces + 50))
    return max(steps, min(_LONGEST_TURN * steps, _STEPS_PER_SHEET * bins)) if task.priced else steps


def _turn(
    context: Context, state: State, advance: Callable[[int], int], steps: int
) -> tuple[int, list[Arrangement] | None]:
    """Return the steps taken, and the sheets of the best plan among them if it is a new best."""
    task, taken, found = context.task, 0, None
    while True:
        taken += advance(steps - taken)
        if _record_best(task, state):
            found = arrangements(state, task)
        goes_on = _goes_on_from_gains(task) and not worth_missing(state)
        if not goes_on or taken >= steps or context.stopped():
            return taken, found


def _plan_of(evaluator: Evaluator, sheets: list[Arrangement]) -> Plan:
    return make_plan(evaluator.task, [Run(evaluator.pattern(each), 1) for each in sheets])


def _kernel_for(evaluator: Evaluator, state: State) -> Callable[[int], int]:
    if evaluator.task.plain:
        return partial(anneal, state)
    screener = Screener(evaluator, state.entries.shape[2], state.setup.stages)
    return lambda steps: screener.run(
        lambda screen, call: anneal_under_rules(state, screen, call, steps)
    )


def _should_polish(task: Task, incumbent: Incumbent, offcut: bool) -> bool:
    """Once the stock cannot get cheaper, every lane turns to the offcut."""
    proved = incumbent.best.rank[:2] <= incumbent.bound[:2]
    return offcut or (proved and task.objective in WITH_OFFCUT)


def _record_best(task: Task, state: State) -> bool:
    """If the kept plan is a new best, make it the one to beat. Return whether it is."""
    counters, missing = state.counters[0], worth_missing(state)
    if (
        missing >= counters.best_value
        or not beats_best(state)
        or (not task.plain and has_veto(state))
    ):
        return False
    if task.priced and not missing:
        counters.best_value, counters.best_sawing = 0.5, sawing(state) * (1 - 1e-9)
    elif state.setup.roll and not missing:
        counters.best_value, counters.budget = 0.5, counters.cost - 1
    else:
        counters.best_value = missing - 0.5
    return True


def _open_bins(task: Task, plan: Plan) -> int:
    """Return room for the plan's sheets, and for as many small ones as could take their place."""
    if is_roll(task):
        return (
            task.pieces
            if plan.rank.missing
            else min(task.pieces, 16 + 4 * len(roll_strips(task, plan)))
        )
    area = sum(task.sheets[run.pattern.sheet].area * run.copies for run in plan.runs)
    smallest = max(1, min(sheet.area for sheet in task.sheets))
    stock = sum(sheet.copies for sheet in task.sheets)
    return min(task.pieces, stock, 2 + (area + 2 * plan.rank.missing) // smallest)


@cache
def warm_annealing() -> None:
    _warm_up(Cuts())


@cache
def warm_ruled_annealing() -> None:
    _warm_up(Cuts(limits=CutLimits(min_waste=1)))


def _warm_up(cuts: Cuts) -> None:
    (task,) = tasks_of(Problem(items=[Item(1, 1)], bins=[Bin(1, 1)], cuts=cuts))
    _kernel_for(Evaluator(task, Backend(kernels=True)), new_state(task, 1, _HOT, 0))(0)
