"""Changes to one open bin, and the insertion points that follow from its sequence."""

from guillotine._jit.arrays import Records
from guillotine._jit.random import below

from .state import WORK, State


def touch(state: State, open_bin: int) -> None:
    header, counters = state.open_bins[WORK, open_bin], state.counters[0]
    if not header.touched:
        header.touched = True
        state.touched[counters.touched] = open_bin
        counters.touched += 1


def insert(
    state: State, open_bin: int, place: int, item_type: int, rotated: int, stage: int
) -> None:
    header, pieces = state.open_bins[WORK, open_bin], state.pieces[WORK, open_bin]
    for index in range(header.pieces, place, -1):
        pieces[index] = pieces[index - 1]
    pieces[place].item_type, pieces[place].rotated, pieces[place].opens = item_type, rotated, stage
    header.pieces += 1
    header.free -= state.item_types[item_type].area


def withdraw(state: State, open_bin: int, place: int) -> None:
    """Undo `insert`."""
    header, pieces = state.open_bins[WORK, open_bin], state.pieces[WORK, open_bin]
    header.pieces -= 1
    header.free += state.item_types[pieces[place].item_type].area
    for index in range(place, header.pieces):
        pieces[index] = pieces[index + 1]


def remove(state: State, open_bin: int, first: int, end: int) -> None:
    """Unassign the pieces from `first` up to `end`, which make up a sub-plate."""
    header, pieces, counters = (
        state.open_bins[WORK, open_bin],
        state.pieces[WORK, open_bin],
        state.counters[0],
    )
    for index in range(first, end):
        state.unassigned[WORK, counters.unassigned] = pieces[index].item_type
        counters.unassigned += 1
        header.free += state.item_types[pieces[index].item_type].area
    if end < header.pieces:
        pieces[end].opens = min(pieces[first].opens, pieces[end].opens)
    for index in range(end, header.pieces):
        pieces[index - end + first] = pieces[index]
    header.pieces -= end - first


def rotate_siblings(state: State, open_bin: int) -> None:
    """Exchange some children of a random sub-plate with their followers. No size changes."""
    count, pieces = state.open_bins[WORK, open_bin].pieces, state.pieces[WORK, open_bin]
    middle = 1 + below(state.rng, count - 1)
    level, first, end = pieces[middle].opens, middle - 1, middle + 1
    while first and pieces[first].opens >= level:
        first -= 1
    while end < count and pieces[end].opens >= level:
        end += 1
    pieces[middle].opens, pieces[first].opens = pieces[first].opens, level
    rows = state.entries[WORK, open_bin]
    for start, stop in ((first, middle), (middle, end), (first, end)):
        for step in range((stop - start) // 2):
            one, other = rows[start + step], rows[stop - 1 - step]
            for column in range(len(one)):
                one[column], other[column] = other[column], one[column]


def measure(state: State, open_bin: int, prices_cuts: bool) -> None:
    """Work out the bin's insertion points, the price of its cuts, and the worth of its offcuts."""
    header, plates = state.open_bins[WORK, open_bin], state.plates
    count = _build_plates(state, header, state.pieces[WORK, open_bin])
    state.counters[0].measured += header.pieces
    for index in range(count - 1, 0, -1):
        plate, parent = plates[index], plates[plates[index].parent]
        parent.along += plate.across
        parent.across = max(parent.across, plate.along)
        parent.last = max(parent.last, plate.last)
    root = plates[0]
    if state.setup.roll:
        _resize_strip(state, header, root.along)
    root.room_along = header.height if header.axis else header.width
    root.across = root.room_across = header.width if header.axis else header.height
    header.points, header.sawing, header.largest, squares = 0, 0.0, 0.0, 0.0
    for index in range(count):
        plate, parent = plates[index], plates[plates[index].parent]
        length = parent.across if index else root.room_along
        if index:
            plate.room_along = parent.room_across
            plate.room_across = parent.room_along - parent.along + plate.across
        if prices_cuts:  # A cut ends its children, and one parts it from a sibling.
            header.sawing += (length > plate.along) * cut_price(
                state, plate.level + 1, plate.across
            )
            header.sawing += (index > plate.parent + 1) * cut_price(state, plate.level, length)
        if plate.level < state.setup.stages:
            squares += (float(length - plate.along) * plate.across) ** 2
            _add_point(state, open_bin, plate, length, plates[parent.parent].across)
    header.quality = squares


def cut_price(state: State, stage: int, length: int) -> float:
    return float(state.setup.cut_prices[stage, 0] + state.setup.cut_prices[stage, 1] * length)


def _resize_strip(state: State, header: Records, height: int) -> None:
    state.counters[0].cost += height - header.height
    header.free += float(height - header.height) * header.width
    header.height = height


def _build_plates(state: State, header: Records, pieces: Records) -> int:
    """List the sub-plates, each after its parent, with sizes for those that are single pieces."""
    plates, count, parent = state.plates, 1, 0
    _reset(plates[0], 0, 0, -1)
    for index in range(header.pieces):
        piece = pieces[index]
        while plates[parent].level >= piece.opens:
            parent = plates[parent].parent
        depth = max(piece.opens, pieces[index + 1].opens if index + 1 < header.pieces else 1)
        for level in range(piece.opens, depth + 1):
            _reset(plates[count], parent, level, index)
            parent, count = count, count + 1
        item_type, leaf = state.item_types[piece.item_type], plates[parent]
        upright = (depth + header.axis + piece.rotated) % 2
        leaf.along = item_type.height if upright else item_type.width
        leaf.across = item_type.width if upright else item_type.height
    return count


def _reset(plate: Records, parent: int, level: int, last: int) -> None:
    plate.parent, plate.level, plate.last, plate.along, plate.across = parent, level, last, 0, 0


def _add_point(state: State, open_bin: int, plate: Records, length: int, breadth: int) -> None:
    header, points = state.open_bins[WORK, open_bin], state.points[WORK, open_bin]
    upright = (plate.level + header.axis) % 2
    may_grow = state.setup.roll and upright and plate.level > 0
    along, across = plate.room_along - plate.along, plate.room_across
    if (may_grow or along >= state.setup.shortest) and header.points < len(points):
        point = points[header.points]
        point.after, point.stage, point.upright = plate.last, plate.level + 1, upright
        point.width, point.height = (across, along) if upright else (along, across)
        header.largest = max(header.largest, float(along) * across)
        point.slack, point.snug = length - plate.along, plate.across
        point.length, point.breadth = length, breadth
        header.points += 1
