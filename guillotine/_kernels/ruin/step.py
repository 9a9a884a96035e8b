"""The two halves of a step: take some sub-plates out, and put the loose pieces back."""

import math

from guillotine._kernels.chance import below, uniform
from guillotine._kernels.jit import spliced

from .sheet import insert, remove, survey, touch
from .state import UNUSED, WORK, Records, State
from .stock import choose_sheet, choose_turn, mount, spare_height, unmount, vacant_slot


@spliced
def ruin(state: State) -> None:
    slot = 0
    for turn in range(1 + below(state.dice, int(state.tune[0] + uniform(state.dice)))):
        if turn == 0 or uniform(state.dice) > state.tune[1]:
            slot = below(state.dice, state.clock[0].slots)
        head, pieces = state.slots[WORK, slot], state.pieces[WORK, slot]
        if head.pieces:
            first = below(state.dice, head.pieces)
            end, level = (
                first + 1,
                below(state.dice, min(state.rules.stages, int(state.tune[10])) + 1),
            )
            if uniform(state.dice) < state.tune[12]:
                level = state.rules.stages
            if level == 0 and head.pieces > state.tune[2]:
                level = 1
            while first and pieces[first].stage > level:
                first -= 1
            while end < head.pieces and pieces[end].stage > level:
                end += 1
            touch(state, slot)
            remove(state, slot, first, end)


@spliced
def recreate(state: State, most_missing: float) -> bool:
    """Give up, and return `False`, once pieces that weigh `most_missing` have found no place."""
    clock, loose = state.clock[0], state.loose[WORK]
    for slot in state.touched[: clock.touched]:
        if state.slots[WORK, slot].pieces or slot < clock.pinned:
            survey(state, slot)
        else:
            unmount(state, slot)
    _shuffle(state)
    clock.eagerness = state.tune[19] * state.tune[22] ** uniform(state.dice)
    count, clock.loose, clock.missing = clock.loose, 0, 0.0
    for index in range(count):
        kind = loose[index]
        if not _place(state, kind):
            loose[clock.loose] = kind
            clock.loose += 1
            clock.missing += state.kinds[kind].weight
            if clock.missing > most_missing:
                return False
    return True


@spliced
def _shuffle(state: State) -> None:
    """Sort the loose pieces by a noisy measure of size, largest first."""
    loose, keys = state.loose[WORK], state.order
    measure, noise = below(state.dice, 5), uniform(state.dice) * state.tune[3]
    for index in range(state.clock[0].loose):
        kind = loose[index]
        key = _size(state.kinds[kind], measure) * (1 + noise * uniform(state.dice))
        place = index
        while place and keys[place - 1] < key:
            loose[place], keys[place] = loose[place - 1], keys[place - 1]
            place -= 1
        loose[place], keys[place] = kind, key


def _size(kind: Records, measure: int) -> float:
    if measure < 3:
        return float(kind.weight)
    if kind.turns > 1:
        return float(max(kind.width, kind.height) if measure == 3 else min(kind.width, kind.height))
    return float(kind.width if measure == 3 else kind.height)


@spliced
def _place(state: State, kind: int) -> bool:
    slot, gap, rotated = _best_gap(state, kind)
    if slot == UNUSED:
        sheet = choose_sheet(state, kind)
        slot = UNUSED if sheet == UNUSED else vacant_slot(state)
        if slot == UNUSED:
            return False
        touch(state, slot)
        mount(state, slot, sheet)
        insert(state, slot, 0, kind, choose_turn(state, kind, sheet), 1)
    else:
        touch(state, slot)
        chosen = state.gaps[WORK, slot, gap]
        insert(state, slot, chosen.after + 1, kind, rotated, chosen.stage)
    survey(state, slot)
    return True


@spliced
def _best_gap(state: State, kind: int) -> tuple[int, int, int]:
    """Where the piece commits the least room. A few gaps are overlooked, for variety."""
    piece, rules, spare = state.kinds[kind], state.rules, spare_height(state)
    best, least = (UNUSED, 0, 0), _new_strip_room(state, kind)
    for slot in range(state.clock[0].slots):
        head = state.slots[WORK, slot]
        for index in range(
            head.gaps if head.free + float(spare) * head.width >= piece.area * (1 - 1e-9) else 0
        ):
            gap = state.gaps[WORK, slot, index]
            for rotated in range(piece.turns):
                along = piece.height if gap.upright != rotated else piece.width
                across = piece.width + piece.height - along
                if along > gap.along + spare * gap.upright or across > gap.across + spare * (
                    1 - gap.upright
                ):
                    continue
                if rules.exact and gap.stage == rules.stages and across != gap.snug:
                    continue
                room = _committed(state, gap, along, across)
                if room < least and uniform(state.dice) > state.tune[4]:
                    best, least = (slot, index, rotated), room
    return best


def _new_strip_room(state: State, kind: int) -> float:
    """On a roll, a strip of its own is one more gap. A new sheet is the last resort."""
    piece, width = state.kinds[kind], state.stock[0].width
    height = piece.height if piece.width <= width else piece.width
    if piece.turns > 1 and piece.height <= width:
        height = min(height, piece.width)
    fits = state.rules.roll and height <= spare_height(state)
    return float(height * state.clock[0].eagerness * width) if fits else math.inf


def _committed(state: State, gap: Records, along: int, across: int) -> float:
    """The piece's slice of its sub-plate, and what the sub-plate's growth takes from others."""
    own = float(min(along, gap.slack)) * gap.snug
    wider = float(max(0, across - gap.snug)) * gap.length
    longer = float(max(0, along - gap.slack)) * gap.breadth
    if gap.stage == 1:
        own *= state.clock[0].eagerness
    return float(
        own
        + state.tune[20] * wider
        + state.tune[21] * longer
        + state.tune[11] * float(gap.slack) * gap.snug * (gap.stage > 1)
    )
