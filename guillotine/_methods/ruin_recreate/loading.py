"""Sets up the kernel's arrays for a task, and moves plans in and out of them."""

from bisect import bisect_right
from itertools import accumulate

import numpy as np

from guillotine._jit.arrays import records
from guillotine._jit.kernel import Floats, Ints
from guillotine._jit.random import make_generator
from guillotine._model import Objective
from guillotine._model.costs import at_stage
from guillotine._patterns.sequence import Arrangement, end_to_end
from guillotine._task import Task, X, Y
from guillotine._task.costing import piece_cost

from . import state as arrays
from .goal import Goal, is_roll, worths
from .state import KEPT, MAX_STAGES, UNUSED, WORK, Parameters, Setup, State

_CUTS_TO_A_SHEET = 10, 60  # Cuts count as if a sheet cost between so many pieces' cuts.
_BULK = 1.1


def most_per_sheet(task: Task) -> int:
    areas = sorted(each.area for each in task.item_types for _ in range(each.copies))
    return bisect_right(list(accumulate(areas)), max(sheet.area for sheet in task.sheets))


def new_state(task: Task, open_bins: int, parameters: Parameters, seed: int) -> State:
    setup, length = _setup(task, parameters), most_per_sheet(task) + 1
    item_types = records(len(task.item_types), arrays.ITEM_TYPE)
    item_types[:] = [
        (each.width, each.height, 1 + each.can_rotate, each.area, worth, penalty, penalty)
        for each, worth, penalty in zip(
            task.item_types, worths(task), _penalties(task), strict=True
        )
    ]
    stock = records(len(task.sheets), arrays.STOCK)
    stock[:] = [(s.width, s.height, s.copies, s.min_copies, 0, s.cost) for s in task.sheets]
    entries = np.zeros((2, open_bins, length, 3), np.int64)
    return State(
        setup=setup,
        parameters=parameters,
        item_types=item_types,
        stock=stock,
        open_bins=records((2, open_bins), arrays.OPEN_BIN),
        pieces=entries.view(arrays.ENTRY).reshape(entries.shape[:-1]).view(np.recarray),
        entries=entries,
        points=records((2, open_bins, 2 * length + setup.stages), arrays.POINT),
        plates=records(length * setup.stages + 1, arrays.PLATE),
        unassigned=np.zeros((2, task.pieces), np.int64),
        order=np.zeros(task.pieces),
        touched=np.zeros(open_bins, np.int64),
        counters=records(1, arrays.COUNTERS),
        rng=make_generator(seed),
    )


def _penalties(task: Task) -> Floats:
    """Return the worths. Outside a knapsack, large pieces count for more, being hard to place."""
    worth, copies = np.array(worths(task)), [each.copies for each in task.item_types]
    bulk = worth if task.objective is Objective.KNAPSACK else worth**_BULK
    return np.asarray(bulk * (worth @ copies) / (bulk @ copies))


def _setup(task: Task, parameters: Parameters) -> Setup:
    staging, types = task.staging.within(MAX_STAGES), task.item_types
    total = sum(worth * each.copies for worth, each in zip(worths(task), types, strict=True))
    return Setup(
        roll=is_roll(task),
        stages=staging.stages or MAX_STAGES,
        exact=staging.exact,
        vertical_first=X in staging.axes and not is_roll(task),
        horizontal_first=Y in staging.axes,
        shortest=min(min(each.width, each.height) for each in types),
        scale=total / task.pieces,
        density=total / sum(each.area * each.copies for each in types),
        orders_for_best=60 if any(sheet.stock.defects for sheet in task.sheets) else 8,
        prices_cuts=parameters.cut_weight > 0,
        cut_prices=parameters.cut_weight * _cut_prices(task),
    )


def _cut_prices(task: Task) -> Floats:
    """They are measured in the area of stock that costs as much."""
    costs, stages = task.costs, range(MAX_STAGES + 2)
    prices = np.array(
        [[at_stage(each, n) for each in (costs.cut, costs.cut_length)] for n in stages]
    )
    largest = max(task.sheets, key=lambda sheet: sheet.area)
    sheet_cost = min(
        max(largest.cost, _CUTS_TO_A_SHEET[0] * piece_cost(task), 1),
        _CUTS_TO_A_SHEET[1] * piece_cost(task) + 1,
    )
    return np.asarray(prices * (float(task.scale) * largest.area / sheet_cost))


def load(state: State, task: Task, goal: Goal) -> None:
    """Every open bin counts as touched, so the kernel's next step measures it and keeps it."""
    open_bins, areas = np.asarray(state.open_bins[WORK]), [each.area for each in task.item_types]
    open_bins[:] = _header(UNUSED)
    left, used = [each.copies for each in task.item_types], [0] * len(task.sheets)
    bins = goal.bins[: len(open_bins)]
    for index, ((sheet, axis, entries), width, height) in enumerate(bins):
        free = width * height - sum(areas[item_type] for item_type, _, _ in entries)
        open_bins[index] = _header(sheet, axis, (width, height), len(entries), free)
        if entries:
            state.entries[WORK, index, : len(entries)] = [(*entries[0][:2], 1), *entries[1:]]
        used[sheet] += not state.setup.roll
        for item_type, _, _ in entries:
            left[item_type] -= 1
    state.stock.used = used
    # Where all stock is free, one more sheet would beat any cap.
    has_spare = not goal.is_capped or goal.budget
    state.stock.copies = [sheet.copies for sheet in task.sheets] if has_spare else used
    _start(state, goal, len(bins), np.repeat(np.arange(len(left)), left))


def _header(
    sheet: int, axis: int = 0, size: tuple[int, int] = (0, 0), pieces: int = 0, free: int = 0
) -> tuple[float, ...]:
    return sheet, axis, *size, pieces, 0, True, False, free, 0.0, 0.0, 0.0


def _start(state: State, goal: Goal, filled: int, unassigned: Ints) -> None:
    counters, count = state.counters[0], len(state.touched)
    state.unassigned[WORK, : len(unassigned)], state.touched[:] = unassigned, np.arange(count)
    counters.open_bins, counters.pinned, counters.touched = max(1, filled), goal.is_capped, count
    counters.unassigned, counters.budget, counters.overdraft = len(unassigned), goal.budget, 0.0
    counters.best_value, counters.best_sawing = goal.best_value, np.inf
    counters.cost = (np.maximum(state.stock.used, state.stock.prepaid) * state.stock.cost).sum()
    counters.cost += state.open_bins[WORK].height.sum() * state.setup.roll


def arrangements(state: State, task: Task) -> list[Arrangement]:
    """Return the sheets of the kept plan."""
    headers = np.asarray(state.open_bins[KEPT])[["sheet", "axis", "pieces"]].tolist()
    found = [
        Arrangement(sheet, axis, tuple(map(tuple, state.entries[KEPT, index, :count].tolist())))
        for index, (sheet, axis, count) in enumerate(headers)
        if count
    ]
    return [end_to_end(task, (strip.entries for strip in found))] if state.setup.roll else found
