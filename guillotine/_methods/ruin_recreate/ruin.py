"""The first half of a step: take a few sub-plates out."""

from guillotine._jit.random import below, uniform

from .sheet import remove, touch
from .state import WORK, State

_MOST_REMOVALS = 6
_SAME_BIN = 0.1  # The chance that a removal hits the bin of the one before.
_WASTEFUL_BIN = 0.6  # The chance that it takes the emptier of two bins, and not just any.
_SINGLE_PIECE = 0.1  # The chance that it takes one piece, however deep that lies.
_WHOLE_STRIP, _WHOLE_DEEPER = 0.18, 0.6  # The chances that it goes no deeper than a sub-plate.
_MOST_IN_A_WHOLE_BIN = 12


def ruin(state: State) -> None:
    open_bin = 0
    for removal in range(1 + below(state.rng, _MOST_REMOVALS)):
        if removal == 0 or uniform(state.rng) > _SAME_BIN:
            open_bin = _random_bin(state)
        count, pieces = state.open_bins[WORK, open_bin].pieces, state.pieces[WORK, open_bin]
        if count:
            level, first = _level(state, count), below(state.rng, count)
            end = first + 1
            while first and pieces[first].opens > level:
                first -= 1
            while end < count and pieces[end].opens > level:
                end += 1
            touch(state, open_bin)
            remove(state, open_bin, first, end)


def _random_bin(state: State) -> int:
    count, open_bins = state.counters[0].open_bins, state.open_bins[WORK]
    one, other = below(state.rng, count), below(state.rng, count)
    by_waste = uniform(state.rng) < _WASTEFUL_BIN
    return other if by_waste and open_bins[other].free > open_bins[one].free else one


def _level(state: State, pieces: int) -> int:
    if uniform(state.rng) < _SINGLE_PIECE:
        return state.setup.stages
    if uniform(state.rng) < state.parameters.whole_bin:
        return int(pieces > _MOST_IN_A_WHOLE_BIN)
    level, enough = 1, _WHOLE_STRIP
    while level < state.setup.stages and uniform(state.rng) > enough:
        level, enough = level + 1, _WHOLE_DEEPER
    return level
