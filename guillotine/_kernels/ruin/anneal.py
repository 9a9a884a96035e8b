"""Simulated annealing on the weight of the pieces that are left out."""

import math

from guillotine._kernels.chance import uniform
from guillotine._kernels.jit import kernel, spliced

from .state import KEPT, WORK, State
from .step import recreate, ruin
from .stock import count_sheet, spare_height


@kernel
def anneal(state: State, steps: int) -> int:
    """Take up to `steps` steps, and stop early at a plan that leaves out less than the record."""
    clock = state.clock[0]
    for step in range(steps):
        clock.steps += 1
        phase = (clock.steps % state.tune[9]) / state.tune[9]
        temperature = state.rules.scale * state.tune[5] * state.tune[6] ** phase
        threshold = _kept_energy(state) - temperature * math.log(uniform(state.dice))
        if clock.touched:  # The caller has changed the plan, and there is no way back.
            threshold = math.inf
        else:
            ruin(state)
        done = recreate(
            state, threshold + state.tune[13] * clock.energy + state.rules.scale * state.tune[14]
        )
        if not done:
            _copy(state, KEPT, WORK)
            continue
        quality = _quality(state)
        is_record = _worth_missing(state) < clock.record
        if is_record or clock.missing - quality <= threshold:
            clock.energy = quality
            _copy(state, WORK, KEPT)
            if is_record:
                return step + 1
        else:
            _copy(state, KEPT, WORK)
    return steps


@spliced
def _kept_energy(state: State) -> float:
    """A piece weighs more for each step that it stays out, so the hard ones get their turn."""
    clock, missing = state.clock[0], 0.0
    for kind in state.loose[KEPT, : clock.kept_loose]:
        state.kinds[kind].weight += (
            state.tune[8]
            * state.kinds[kind].worth ** state.tune[15]
            * state.rules.scale ** (1 - state.tune[15])
        )
        missing += state.kinds[kind].weight
    if clock.steps % 1024 == 0:
        for kind in range(len(state.kinds)):
            state.kinds[kind].weight += (
                state.kinds[kind].worth - state.kinds[kind].weight
            ) * state.tune[16]
    return float(missing - clock.energy)


@spliced
def _worth_missing(state: State) -> float:
    missing = 0.0
    for kind in state.loose[WORK, : state.clock[0].loose]:
        missing += state.kinds[kind].worth
    return missing


@spliced
def _quality(state: State) -> float:
    squares = frees = (state.tune[18] * spare_height(state) * state.stock[0].width) ** 2
    for slot in range(state.clock[0].slots):
        squares += state.slots[WORK, slot].quality
        frees += state.slots[WORK, slot].free ** 2
    return float(state.tune[7] * math.sqrt(squares) + state.tune[17] * math.sqrt(frees))


def _copy(state: State, source: int, target: int) -> None:
    """Make the two copies of the plan agree again."""
    clock = state.clock[0]
    for slot in state.touched[: clock.touched]:
        head = state.slots[source, slot]
        if target == WORK:
            count_sheet(state, state.slots[WORK, slot], -1)
            count_sheet(state, head, 1)
        head.touched = False
        state.slots[target, slot] = head
        for index in range(head.pieces):
            state.pieces[target, slot, index] = state.pieces[source, slot, index]
        for index in range(head.gaps):
            state.gaps[target, slot, index] = state.gaps[source, slot, index]
    clock.touched = 0
    clock.loose = clock.kept_loose = clock.loose if source == WORK else clock.kept_loose
    for index in range(clock.loose):
        state.loose[target, index] = state.loose[source, index]
