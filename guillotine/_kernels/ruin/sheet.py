"""Changes to one slot, and the gaps that follow from its sequence."""

from guillotine._kernels.jit import spliced

from .state import WORK, Records, State


def touch(state: State, slot: int) -> None:
    head, clock = state.slots[WORK, slot], state.clock[0]
    if not head.touched:
        head.touched = True
        state.touched[clock.touched] = slot
        clock.touched += 1


def insert(state: State, slot: int, place: int, kind: int, rotated: int, stage: int) -> None:
    head, pieces = state.slots[WORK, slot], state.pieces[WORK, slot]
    for index in range(head.pieces, place, -1):
        pieces[index] = pieces[index - 1]
    pieces[place].kind, pieces[place].rotated, pieces[place].stage = kind, rotated, stage
    head.pieces += 1
    head.free -= state.kinds[kind].area


def remove(state: State, slot: int, first: int, end: int) -> None:
    """Set loose the pieces from `first` up to `end`, which make up a sub-plate."""
    head, pieces, clock = state.slots[WORK, slot], state.pieces[WORK, slot], state.clock[0]
    for index in range(first, end):
        state.loose[WORK, clock.loose] = pieces[index].kind
        clock.loose += 1
        head.free += state.kinds[pieces[index].kind].area
    if end < head.pieces:
        pieces[end].stage = min(pieces[first].stage, pieces[end].stage)
    for index in range(end, head.pieces):
        pieces[index - end + first] = pieces[index]
    head.pieces -= end - first


def survey(state: State, slot: int) -> None:
    """Work out the slot's gaps, and its quality: few large offcuts are worth more than scraps."""
    head, plates = state.slots[WORK, slot], state.plates
    count = _build_plates(state, head, state.pieces[WORK, slot])
    state.clock[0].surveyed += head.pieces
    for index in range(count - 1, 0, -1):
        plate, parent = plates[index], plates[plates[index].parent]
        parent.along += plate.across
        parent.across = max(parent.across, plate.along)
        parent.last = max(parent.last, plate.last)
    root = plates[0]
    if state.rules.roll:
        _resize_strip(state, head, root.along)
    root.room_along = head.height if head.transposed else head.width
    root.across = root.room_across = head.width if head.transposed else head.height
    head.gaps, squares = 0, 0.0
    for index in range(count):
        plate, parent = plates[index], plates[plates[index].parent]
        length = parent.across if index else root.room_along
        if index:
            plate.room_along = parent.room_across
            plate.room_across = parent.room_along - parent.along + plate.across
        if plate.level < state.rules.stages:
            squares += (float(length - plate.along) * plate.across) ** 2
            _add_gap(state, slot, plate, length, plates[parent.parent].across)
    head.quality = squares


def _resize_strip(state: State, head: Records, height: int) -> None:
    state.clock[0].cost += height - head.height
    head.free += float(height - head.height) * head.width
    head.height = height


@spliced
def _build_plates(state: State, head: Records, pieces: Records) -> int:
    """List the sub-plates, each after its parent, with sizes for those that are single pieces."""
    plates, count, parent = state.plates, 1, 0
    _reset(plates[0], 0, 0, -1)
    for index in range(head.pieces):
        piece = pieces[index]
        while plates[parent].level >= piece.stage:
            parent = plates[parent].parent
        depth = max(piece.stage, pieces[index + 1].stage if index + 1 < head.pieces else 1)
        for level in range(piece.stage, depth + 1):
            _reset(plates[count], parent, level, index)
            parent, count = count, count + 1
        kind, leaf = state.kinds[piece.kind], plates[parent]
        upright = (depth + head.transposed + piece.rotated) % 2
        leaf.along = kind.height if upright else kind.width
        leaf.across = kind.width if upright else kind.height
    return count


def _reset(plate: Records, parent: int, level: int, last: int) -> None:
    plate.parent, plate.level, plate.last, plate.along, plate.across = parent, level, last, 0, 0


@spliced
def _add_gap(state: State, slot: int, plate: Records, length: int, breadth: int) -> None:
    head, gaps = state.slots[WORK, slot], state.gaps[WORK, slot]
    upright = (plate.level + head.transposed) % 2
    may_grow = state.rules.roll and upright and plate.level > 0
    if (may_grow or plate.room_along - plate.along >= state.rules.shortest) and head.gaps < len(
        gaps
    ):
        gap = gaps[head.gaps]
        gap.after, gap.stage, gap.upright = plate.last, plate.level + 1, upright
        gap.along, gap.across = plate.room_along - plate.along, plate.room_across
        gap.slack, gap.snug = length - plate.along, plate.across
        gap.length, gap.breadth = length, breadth
        head.gaps += 1
