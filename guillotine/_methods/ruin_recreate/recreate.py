"""The second half of a step: put each unassigned piece where it commits the least room."""

import math

from guillotine._jit.arrays import Records
from guillotine._jit.random import below, uniform

from .rules import Rules
from .sheet import cut_price, insert, measure, touch, withdraw
from .state import UNUSED, WORK, State
from .stock import (
    choose_sheet,
    choose_turn,
    fits_sheet,
    return_sheet,
    spare_height,
    take_sheet,
    vacant_bin,
)

_MOST_NOISE = 0.33  # It blurs the sizes by which pieces are sorted.
_BY_A_SIDE = 0.2  # The chance that they are sorted by one side, and not by their penalties.
_TRIES = 4  # So many insertion points are offered to the rules.
_CUT_EMPHASIS = 8.0
_BLINK = 0.01  # The chance that a point is overlooked.


def recreate(state: State, rules: Rules, most_missing: float) -> bool:
    """Give up, and return `False`, once pieces that weigh `most_missing` have found no place.

    If that is finite, it also gives up where the ruin has left a roll beyond its budget.
    """
    counters, unassigned = state.counters[0], state.unassigned[WORK]
    for open_bin in state.touched[: counters.touched]:
        if state.open_bins[WORK, open_bin].pieces or open_bin < counters.pinned:
            measure(state, open_bin, rules.prices_cuts)
        else:
            return_sheet(state, open_bin)
    if spare_height(state) < 0 and most_missing < math.inf:
        return False
    _sort_unassigned(state)
    counters.discount = state.parameters.new_strip * (1 + uniform(state.rng) / 2)
    count, counters.unassigned, counters.missing = counters.unassigned, 0, 0.0
    for item_type in unassigned[:count]:
        if not _place(state, rules, item_type):
            unassigned[counters.unassigned] = item_type
            counters.unassigned += 1
            counters.missing += state.item_types[item_type].penalty
            if counters.missing > most_missing:
                return False
    return True


def _sort_unassigned(state: State) -> None:
    """Sort the unassigned pieces by a noisy measure of their size, largest first."""
    unassigned, keys = state.unassigned[WORK], state.order
    measure = below(state.rng, 2) if uniform(state.rng) < _BY_A_SIDE else 2
    noise = uniform(state.rng) * _MOST_NOISE
    for index in range(state.counters[0].unassigned):
        item_type = unassigned[index]
        key = _size(state.item_types[item_type], measure) * (1 + noise * uniform(state.rng))
        place = index
        while place and keys[place - 1] < key:
            unassigned[place], keys[place] = unassigned[place - 1], keys[place - 1]
            place -= 1
        unassigned[place], keys[place] = item_type, key


def _size(item_type: Records, measure: int) -> float:
    """Measures 0 and 1 are the two sides, and 2 is the penalty."""
    if measure > 1:
        return float(item_type.penalty)
    if item_type.turns > 1:
        return float(
            min(item_type.width, item_type.height)
            if measure
            else max(item_type.width, item_type.height)
        )
    return float(item_type.height if measure else item_type.width)


def _place(state: State, rules: Rules, item_type: int) -> bool:
    """After a veto, the next best point is tried. A new bin comes last, with both rotations."""
    floor, new_bin, rotated = -1.0, UNUSED, 0
    for attempt in range(_TRIES + 2):
        open_bin, place, stage = UNUSED, 0, 1
        if new_bin != UNUSED:
            open_bin, rotated = new_bin, 1 - rotated
        elif attempt < _TRIES:
            open_bin, index, rotated, floor = _best_point(state, rules, item_type, floor)
            if open_bin != UNUSED:
                point = state.points[WORK, open_bin, index]
                place, stage = point.after + 1, point.stage
        is_last = new_bin != UNUSED
        if open_bin == UNUSED:
            sheet = choose_sheet(state, item_type)
            open_bin = new_bin = UNUSED if sheet == UNUSED else vacant_bin(state)
            if new_bin == UNUSED:
                return False
            take_sheet(state, new_bin, sheet)
            rotated = choose_turn(state, item_type, sheet)
            is_last = not fits_sheet(state, item_type, sheet, 1 - rotated)
        touch(state, open_bin)
        insert(state, open_bin, place, item_type, rotated, stage)
        if rules.accepts(rules.screen, rules.call, state, open_bin, False):
            measure(state, open_bin, rules.prices_cuts)
            return True
        withdraw(state, open_bin, place)
        if is_last:
            break
    return_sheet(state, new_bin)
    return False


def _best_point(
    state: State, rules: Rules, item_type: int, floor: float
) -> tuple[int, int, int, float]:
    """Return the open bin, the point, the rotation and the room that is least above `floor`.

    The bin is `UNUSED` if a new one is best.
    """
    piece, spare = state.item_types[item_type], spare_height(state)
    width, height, may_turn = piece.width, piece.height, piece.turns > 1
    best, least = (UNUSED, 0, 0), _new_strip_room(state, item_type)
    area = piece.area * (1 - 1e-9) - float(spare) * state.stock[0].width
    for open_bin in range(state.counters[0].open_bins):
        if state.open_bins[WORK, open_bin].largest < area:
            continue
        for index in range(state.open_bins[WORK, open_bin].points):
            point = state.points[WORK, open_bin, index]
            first = 1 - _holds(point, width, height, spare)
            end = 1 + (may_turn & _holds(point, height, width, spare))
            for rotated in range(first, end):
                along = height if point.upright != rotated else width
                room = _charge(state, rules, point, along, width + height - along)
                if floor < room < least and uniform(state.rng) > _BLINK:
                    best, least = (open_bin, index, rotated), room
    return best[0], best[1], best[2], least


def _holds(point: Records, width: int, height: int, spare_height: int) -> bool:
    """Most of the time goes here, so it has no branch."""
    return bool((width <= point.width) & (height <= point.height + spare_height))


def _charge(state: State, rules: Rules, point: Records, along: int, across: int) -> float:
    if state.setup.exact and point.stage == state.setup.stages and across != point.snug:
        return math.inf
    room = _committed(state, point, along, across)
    if rules.prices_cuts:
        room += _CUT_EMPHASIS * _added_cuts(state, point, along, across)
    return room


def _added_cuts(state: State, point: Records, along: int, across: int) -> float:
    """A piece needs a cut of its own, and it or its siblings a trimming cut if they are unlike."""
    own = cut_price(state, point.stage, across) * (along != point.slack)
    return float(own + cut_price(state, point.stage + 1, along) * (across != point.snug))


def _committed(state: State, point: Records, along: int, across: int) -> float:
    """Return the piece's slice of its sub-plate, plus what the sub-plate's growth takes."""
    own = float(min(along, point.slack)) * point.snug
    if point.stage == 1:
        return float(own * state.counters[0].discount)
    wider = float(max(0, across - point.snug)) * point.length
    longer = float(max(0, along - point.slack)) * point.breadth
    whole, parameters = float(point.slack) * point.snug, state.parameters
    return float(own + wider + parameters.overrun * longer + parameters.best_fit * whole)


def _new_strip_room(state: State, item_type: int) -> float:
    """On a roll, a strip of its own is one more point. A new sheet is the last resort."""
    piece, width = state.item_types[item_type], state.stock[0].width
    height = piece.height if piece.width <= width else piece.width
    if piece.turns > 1 and piece.height <= width:
        height = min(height, piece.width)
    fits = state.setup.roll and height <= spare_height(state)
    return float(height * state.counters[0].discount * width) if fits else math.inf
