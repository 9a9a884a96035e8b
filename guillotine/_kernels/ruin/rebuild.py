"""The second half of a step: put the loose pieces back, each where it commits the least room."""

import math

from guillotine._kernels.chance import below, uniform
from guillotine._kernels.jit import spliced

from .sheet import insert, survey, touch
from .state import UNUSED, WORK, Records, State
from .stock import choose_sheet, choose_turn, mount, spare_height, unmount, vacant_slot

_MOST_NOISE = 0.4  # On the sizes by which pieces are sorted.
_BLINK = 0.025  # The chance that a gap is overlooked.
_STRIP_DISCOUNT = 0.18  # A new strip has room for more, so it is charged 1 to 2 times this share.
_OVERRUN = 1.8  # The surcharge for making a parent grow.
_BEST_FIT = 0.05  # The share of a gap's whole area that is charged.


@spliced
def recreate(state: State, most_missing: float) -> bool:
    """Give up, and return `False`, once pieces that weigh `most_missing` have found no place."""
    clock, loose = state.clock[0], state.loose[WORK]
    for slot in state.touched[: clock.touched]:
        if state.slots[WORK, slot].pieces or slot < clock.pinned:
            survey(state, slot)
        else:
            unmount(state, slot)
    _sort_loose(state)
    clock.discount = _STRIP_DISCOUNT * (1 + uniform(state.dice))
    count, clock.loose, clock.missing = clock.loose, 0, 0.0
    for kind in loose[:count]:
        if not _place(state, kind):
            loose[clock.loose] = kind
            clock.loose += 1
            clock.missing += state.kinds[kind].weight
            if clock.missing > most_missing:
                return False
    return True


@spliced
def _sort_loose(state: State) -> None:
    """By a noisy measure of size, largest first."""
    loose, keys = state.loose[WORK], state.order
    measure, noise = below(state.dice, 5), uniform(state.dice) * _MOST_NOISE
    for index in range(state.clock[0].loose):
        kind = loose[index]
        key = _size(state.kinds[kind], measure) * (1 + noise * uniform(state.dice))
        place = index
        while place and keys[place - 1] < key:
            loose[place], keys[place] = loose[place - 1], keys[place - 1]
            place -= 1
        loose[place], keys[place] = kind, key


def _size(kind: Records, measure: int) -> float:
    """Measures 0 and 1 are the two sides, and the others are the weight."""
    if measure > 1:
        return float(kind.weight)
    if kind.turns > 1:
        return float(min(kind.width, kind.height) if measure else max(kind.width, kind.height))
    return float(kind.height if measure else kind.width)


@spliced
def _place(state: State, kind: int) -> bool:
    slot, gap, rotated = _best_gap(state, kind)
    place, stage = 0, 1
    if slot == UNUSED:
        sheet = choose_sheet(state, kind)
        slot = UNUSED if sheet == UNUSED else vacant_slot(state)
        if slot == UNUSED:
            return False
        mount(state, slot, sheet)
        rotated = choose_turn(state, kind, sheet)
    else:
        place, stage = state.gaps[WORK, slot, gap].after + 1, state.gaps[WORK, slot, gap].stage
    touch(state, slot)
    insert(state, slot, place, kind, rotated, stage)
    survey(state, slot)
    return True


@spliced
def _best_gap(state: State, kind: int) -> tuple[int, int, int]:
    """The slot, the gap and the rotation. The slot is `UNUSED` if a new one is best."""
    piece, spare = state.kinds[kind], spare_height(state)
    best, least = (UNUSED, 0, 0), _new_strip_room(state, kind)
    for slot in range(state.clock[0].slots):
        head = state.slots[WORK, slot]
        if head.free + float(spare) * head.width < piece.area * (1 - 1e-9):
            continue
        for index in range(head.gaps):
            gap = state.gaps[WORK, slot, index]
            exact = state.rules.exact and gap.stage == state.rules.stages
            for rotated in range(piece.turns):
                along = piece.height if gap.upright != rotated else piece.width
                across = piece.width + piece.height - along
                if _holds(gap, along, across, spare) and not (exact and across != gap.snug):
                    room = _committed(gap, along, across, state.clock[0].discount)
                    if room < least and uniform(state.dice) > _BLINK:
                        best, least = (slot, index, rotated), room
    return best


def _holds(gap: Records, along: int, across: int, spare_height: int) -> bool:
    longer, wider = (spare_height, 0) if gap.upright else (0, spare_height)
    return bool(along <= gap.along + longer and across <= gap.across + wider)


def _committed(gap: Records, along: int, across: int, discount: float) -> float:
    """The piece's slice of its sub-plate, and what the sub-plate's growth takes from others."""
    own = float(min(along, gap.slack)) * gap.snug
    if gap.stage == 1:
        return float(own * discount)
    wider = float(max(0, across - gap.snug)) * gap.length
    longer = float(max(0, along - gap.slack)) * gap.breadth
    return float(own + wider + _OVERRUN * longer + _BEST_FIT * gap.slack * gap.snug)


@spliced
def _new_strip_room(state: State, kind: int) -> float:
    """On a roll, a strip of its own is one more gap. A new sheet is the last resort."""
    piece, width = state.kinds[kind], state.stock[0].width
    height = piece.height if piece.width <= width else piece.width
    if piece.turns > 1 and piece.height <= width:
        height = min(height, piece.width)
    fits = state.rules.roll and height <= spare_height(state)
    return float(height * state.clock[0].discount * width) if fits else math.inf
