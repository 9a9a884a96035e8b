"""Simulated annealing on the weight of the pieces that are left out."""

import math

from guillotine._kernels.chance import uniform
from guillotine._kernels.jit import kernel, spliced

from .rebuild import recreate
from .state import KEPT, WORK, State
from .stock import count_sheet, spare_height
from .wreck import ruin

_STEPS_TO_FORGET = 1024  # After so many, each weight loses a share of what it has gained.
_MOST_SURVEYED = 500_000  # In one call. A step takes long where one slot holds many pieces.
_FORGOTTEN = 0.04
_SPARE_HEIGHT = 3.0  # How much more than another offcut of its area a roll's free end is worth.


@kernel
def anneal(state: State, steps: int) -> int:
    """Take up to `steps` steps, and stop early at a plan that leaves out less than the record."""
    clock = state.clock[0]
    clock.surveyed = 0
    for step in range(steps):
        clock.steps += 1
        temperature = state.temper.heat * state.rules.scale
        most_energy = (
            _weigh_missing(state) - clock.bonus - temperature * math.log(uniform(state.dice))
        )
        if clock.touched:  # The caller has loaded a plan, and there is no way back from it.
            most_energy = math.inf
        else:
            ruin(state)
        hoped_bonus = clock.bonus + state.temper.tidiness * state.rules.scale / 2
        source, is_record = KEPT, False
        if recreate(state, most_energy + hoped_bonus):
            bonus, is_record = _bonus(state), worth_missing(state) < clock.record
            if is_record or clock.missing - bonus <= most_energy:
                source, clock.bonus = WORK, bonus
        _settle(state, source)
        if is_record or clock.surveyed > _MOST_SURVEYED:
            return step + 1
    return steps


@spliced
def worth_missing(state: State) -> float:
    missing = 0.0
    for kind in state.loose[WORK, : state.clock[0].loose]:
        missing += state.kinds[kind].worth
    return missing


@spliced
def _weigh_missing(state: State) -> float:
    """A piece weighs more for each step that it stays out, so the hard ones get their turn."""
    clock, kinds, missing = state.clock[0], state.kinds, 0.0
    if clock.steps % _STEPS_TO_FORGET == 0:
        for kind in range(len(kinds)):
            kinds[kind].weight -= (kinds[kind].weight - kinds[kind].worth) * _FORGOTTEN
    loose = state.loose[KEPT, : clock.kept_loose]
    for kind in loose:
        kinds[kind].weight += state.temper.grudge * kinds[kind].worth
    for kind in loose:
        missing += kinds[kind].weight
    return missing


@spliced
def _bonus(state: State) -> float:
    """Few large offcuts are worth more than many scraps."""
    squares = (_SPARE_HEIGHT * spare_height(state) * state.stock[0].width) ** 2
    for slot in range(state.clock[0].slots):
        squares += state.slots[WORK, slot].quality
    return float(state.temper.tidiness * state.rules.density * math.sqrt(squares))


@spliced
def _settle(state: State, source: int) -> None:
    """Make the other copy of the plan agree with `source`."""
    clock, target = state.clock[0], 1 - source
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
