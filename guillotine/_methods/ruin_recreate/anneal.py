"""Simulated annealing on the penalties of the pieces that are left out."""

import math

from guillotine._jit.kernel import kernel
from guillotine._jit.link import Call
from guillotine._jit.random import uniform
from guillotine._patterns.screening import Screen

from .recreate import recreate
from .ruin import ruin
from .rules import Rules, accepts_all, adds_no_veto, has_veto, screen_accepts
from .state import KEPT, WORK, State
from .stock import count_sheet, spare_height

_STEPS_TO_FORGET = 1024  # After so many, each penalty loses a share of what it has gained.
_MOST_MEASURED = 500_000  # A call ends after so many pieces, as a crowded bin is slow to measure.
_FORGOTTEN = 0.05
_OVERDRAFT_RATE = 0.001  # For each step, in pieces of mean worth.
_SPARE_HEIGHT = 3.7  # How much more than another offcut of its area a roll's free end is worth.


@kernel
def anneal(state: State, steps: int) -> int:
    return _anneal(state, Rules(accepts_all, 0, 0, False), steps)


@kernel
def anneal_under_rules(state: State, screen: Screen, call: Call, steps: int) -> int:
    return _anneal(state, Rules(screen_accepts, screen, call, state.setup.prices_cuts), steps)


def _anneal(state: State, rules: Rules, steps: int) -> int:
    """Take up to `steps` steps, and stop early at a plan that beats the best value."""
    counters = state.counters[0]
    counters.measured = 0
    for step in range(steps):
        counters.steps += 1
        temperature = state.parameters.temperature * state.setup.scale
        energy = update_absence_penalties(state) + _update_overdraft(state) - counters.bonus
        most_energy = energy - temperature * math.log(uniform(state.rng))
        is_loaded = counters.touched > 0  # There is no way back from the caller's new plan.
        if is_loaded:
            most_energy, counters.eager = math.inf, True
        else:
            ruin(state)
        hoped_bonus = counters.bonus + state.parameters.offcut_weight * state.setup.scale / 2
        source, is_best = KEPT, False
        if recreate(state, rules, most_energy + hoped_bonus):
            bonus, is_best = _bonus(state), beats_best(state)
            is_wanted = is_best or counters.missing - bonus <= most_energy
            if is_wanted and (adds_no_veto(state, rules, is_best) or is_loaded):
                source, counters.bonus = WORK, bonus
        is_best = is_best and source == WORK and not has_veto(state)
        _keep(state, source)
        if is_best or counters.measured > _MOST_MEASURED:
            return step + 1
    return steps


def beats_best(state: State) -> bool:
    counters = state.counters[0]
    is_better = worth_missing(state) < counters.best_value and sawing(state) < counters.best_sawing
    return bool(is_better and spare_height(state) >= 0)


def sawing(state: State) -> float:
    total = 0.0
    for open_bin in range(state.counters[0].open_bins if state.setup.prices_cuts else 0):
        total += state.open_bins[WORK, open_bin].sawing
    return total


def worth_missing(state: State) -> float:
    missing = 0.0
    for item_type in state.unassigned[WORK, : state.counters[0].unassigned]:
        missing += state.item_types[item_type].worth
    return missing


def update_absence_penalties(state: State) -> float:
    """Raise the penalty of each unassigned piece, and return their sum.

    Pieces that are hard to place thus come to displace easy ones. This follows the absence counters
    of Christiaens and Vanden Berghe (2020).
    """
    counters, item_types, missing = state.counters[0], state.item_types, 0.0
    if counters.steps % _STEPS_TO_FORGET == 0:
        for each in item_types:
            each.penalty -= (each.penalty - each.least_penalty) * _FORGOTTEN
    unassigned = state.unassigned[KEPT, : counters.kept_unassigned]
    for item_type in unassigned:
        piece = item_types[item_type]
        piece.penalty += state.parameters.penalty_rate * piece.least_penalty
    for item_type in unassigned:
        missing += item_types[item_type].penalty
    return missing


def _update_overdraft(state: State) -> float:
    """Raise and return the penalty of a roll that is still as long as the best plan.

    Only steps that shorten it count. As the penalty grows, a step may leave out more for that, so
    the search gives up little more of a good plan than it must.
    """
    counters, more = state.counters[0], _OVERDRAFT_RATE * state.setup.scale
    counters.overdraft = counters.overdraft + more if spare_height(state) < 0 else 0.0
    return float(counters.overdraft)


def _bonus(state: State) -> float:
    """Return the worth of the offcuts, of which few large ones beat many, less the cuts."""
    squares = (_SPARE_HEIGHT * spare_height(state) * state.stock[0].width) ** 2
    for open_bin in range(state.counters[0].open_bins):
        squares += state.open_bins[WORK, open_bin].quality
    return float(
        state.parameters.offcut_weight * state.setup.density * math.sqrt(squares)
    ) - sawing(state)


def _keep(state: State, source: int) -> None:
    """Make the other copy of the plan agree with `source`."""
    counters, target = state.counters[0], 1 - source
    for open_bin in state.touched[: counters.touched]:
        header = state.open_bins[source, open_bin]
        if target == WORK:
            count_sheet(state, state.open_bins[WORK, open_bin], -1)
            count_sheet(state, header, 1)
        header.touched = False
        state.open_bins[target, open_bin] = header
        for index in range(header.pieces):
            state.pieces[target, open_bin, index] = state.pieces[source, open_bin, index]
        for index in range(header.points):
            state.points[target, open_bin, index] = state.points[source, open_bin, index]
    counters.touched = 0
    counters.unassigned = counters.kept_unassigned = (
        counters.unassigned if source == WORK else counters.kept_unassigned
    )
    for index in range(counters.unassigned):
        state.unassigned[target, index] = state.unassigned[source, index]
