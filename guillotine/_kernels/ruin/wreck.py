"""The first half of a step: take a few sub-plates out."""

from guillotine._kernels.chance import below, uniform
from guillotine._kernels.jit import spliced

from .sheet import remove, touch
from .state import WORK, State

_MOST_REMOVALS = 7
_SAME_SLOT = 0.15  # The chance that a removal hits the slot of the one before.
_SINGLE_PIECE = 0.12  # The chance that it takes one piece, however deep that lies.
_DEEPEST_LEVEL = 3
_MOST_IN_A_WHOLE_SLOT = 12


@spliced
def ruin(state: State) -> None:
    slot = 0
    for removal in range(1 + below(state.dice, _MOST_REMOVALS)):
        if removal == 0 or uniform(state.dice) > _SAME_SLOT:
            slot = below(state.dice, state.clock[0].slots)
        count, pieces = state.slots[WORK, slot].pieces, state.pieces[WORK, slot]
        if count:
            level, first = _level(state, count), below(state.dice, count)
            end = first + 1
            while first and pieces[first].stage > level:
                first -= 1
            while end < count and pieces[end].stage > level:
                end += 1
            touch(state, slot)
            remove(state, slot, first, end)


@spliced
def _level(state: State, pieces: int) -> int:
    if uniform(state.dice) < _SINGLE_PIECE:
        return state.rules.stages
    level = below(state.dice, min(state.rules.stages, _DEEPEST_LEVEL) + 1)
    return max(level, int(pieces > _MOST_IN_A_WHOLE_SLOT))
