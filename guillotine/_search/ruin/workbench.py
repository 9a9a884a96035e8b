"""Sets up the kernel's arrays for a task, and moves plans in and out of them."""

from bisect import bisect_right
from collections.abc import Callable
from itertools import accumulate

import numpy as np

from guillotine._kernels.chance import make_dice
from guillotine._kernels.jit import Ints
from guillotine._kernels.ruin import state as arrays
from guillotine._kernels.ruin.state import (
    KEPT,
    MAX_STAGES,
    UNUSED,
    WORK,
    Rules,
    State,
    Temper,
    records,
)
from guillotine._model import FirstCut
from guillotine._task import Pattern, Task

from .aim import Aim, is_roll, worths
from .sequence import Filling


def most_per_sheet(task: Task) -> int:
    areas = sorted(kind.area for kind in task.kinds for _ in range(kind.copies))
    return bisect_right(list(accumulate(areas)), max(sheet.area for sheet in task.sheets))


def new_state(task: Task, slots: int, temper: Temper, seed: int) -> State:
    cuts, worth, length = task.problem.cuts, worths(task), most_per_sheet(task) + 1
    stages = min(cuts.stages or MAX_STAGES, MAX_STAGES)
    total = sum(each * kind.copies for each, kind in zip(worth, task.kinds, strict=True))
    rules = Rules(
        roll=is_roll(task),
        stages=stages,
        exact=cuts.exact and stages == cuts.stages,
        vertical_first=cuts.first_cut is not FirstCut.HORIZONTAL and not is_roll(task),
        horizontal_first=cuts.first_cut is not FirstCut.VERTICAL,
        shortest=min(min(kind.width, kind.height) for kind in task.kinds),
        scale=total / task.pieces,
        density=total / sum(kind.area * kind.copies for kind in task.kinds),
    )
    kinds, stock = records(len(task.kinds), arrays.KIND), records(len(task.sheets), arrays.STOCK)
    kinds[:] = [
        (kind.width, kind.height, 1 + kind.can_rotate, kind.area, w, w)
        for kind, w in zip(task.kinds, worth, strict=True)
    ]
    stock[:] = [(s.width, s.height, s.copies, s.min_copies, 0, s.cost) for s in task.sheets]
    return State(
        rules=rules,
        temper=temper,
        kinds=kinds,
        stock=stock,
        slots=records((2, slots), arrays.SLOT),
        pieces=records((2, slots, length), arrays.PIECE),
        gaps=records((2, slots, 2 * length + stages), arrays.GAP),
        plates=records(length * stages + 1, arrays.PLATE),
        loose=np.zeros((2, task.pieces), np.int64),
        order=np.zeros(task.pieces),
        touched=np.zeros(slots, np.int64),
        clock=records(1, arrays.CLOCK),
        dice=make_dice(seed),
    )


def load(state: State, task: Task, aim: Aim, read: Callable[[Pattern], Filling | None]) -> None:
    """Every slot counts as touched, so the kernel's next step surveys it and keeps it."""
    slots, pieces = np.asarray(state.slots[WORK]), np.asarray(state.pieces[WORK])
    slots[:] = (UNUSED, 0, 0, 0, 0, 0, True, 0.0, 0.0)
    left, used = [kind.copies for kind in task.kinds], [0] * len(task.sheets)
    patterns, areas = aim.patterns[: len(slots)], [kind.area for kind in task.kinds]
    for slot, pattern in enumerate(patterns):
        _, transposed, held = read(pattern) or (0, state.rules.horizontal_first, ())
        width, height = aim.cap if aim.cap and slot == 0 else task.sheets[pattern.sheet][:2]
        height = pattern.top if state.rules.roll else height
        free = width * height - sum(areas[kind] for kind, _, _ in held)
        slots[slot] = (pattern.sheet, transposed, width, height, len(held), 0, True, free, 0.0)
        pieces[slot, : len(held)] = [(k, r, s if n else 1) for n, (k, r, s) in enumerate(held)]
        used[pattern.sheet] += not state.rules.roll
        for kind, _, _ in held:
            left[kind] -= 1
    state.stock.used = used
    spare = aim.cap is None or aim.budget  # Where all is free, one more sheet would beat any cap.
    state.stock.copies = [sheet.copies for sheet in task.sheets] if spare else used
    _start(state, aim, len(patterns), np.repeat(np.arange(len(left)), left))


def _start(state: State, aim: Aim, filled: int, loose: Ints) -> None:
    clock, count = state.clock[0], len(state.touched)
    state.loose[WORK, : len(loose)], state.touched[:] = loose, np.arange(count)
    clock.slots, clock.pinned, clock.touched = max(1, filled), aim.cap is not None, count
    clock.loose, clock.budget, clock.record = len(loose), aim.budget, aim.record
    clock.cost = (np.maximum(state.stock.used, state.stock.prepaid) * state.stock.cost).sum()
    clock.cost += state.slots[WORK].height.sum() * state.rules.roll


def fillings(state: State) -> list[Filling]:
    heads, pieces = state.slots[KEPT, : state.clock[0].slots], np.asarray(state.pieces[KEPT])
    columns = zip(
        heads.sheet.tolist(), heads.transposed.tolist(), heads.pieces.tolist(), strict=True
    )
    found = [
        Filling(sheet, bool(transposed), tuple(pieces[slot, :count].tolist()))
        for slot, (sheet, transposed, count) in enumerate(columns)
        if count
    ]
    if state.rules.roll:
        return [Filling(0, True, tuple(piece for strip in found for piece in strip.pieces))]
    return found
