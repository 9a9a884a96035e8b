"""Taking sheets from the stock and returning them, within a budget."""

from guillotine._jit.arrays import Records
from guillotine._jit.random import below, uniform

from .state import UNUSED, WORK, State


def spare_height(state: State) -> int:
    """Return what a roll has left of its budget. It is negative until the roll has been lowered."""
    return int(state.counters[0].budget - state.counters[0].cost) if state.setup.roll else 0


def count_sheet(state: State, header: Records, change: int) -> None:
    if header.sheet != UNUSED and state.setup.roll:
        state.counters[0].cost += change * header.height
    elif header.sheet != UNUSED:
        stock = state.stock[header.sheet]
        paid = max(stock.used, stock.prepaid)
        stock.used += change
        state.counters[0].cost += (max(stock.used, stock.prepaid) - paid) * stock.cost


def choose_sheet(state: State, item_type: int) -> int:
    """Return a random sheet that is affordable and can hold `item_type`, or `UNUSED`."""
    counters = state.counters[0]
    chosen, candidates = UNUSED, 0
    for sheet in range(len(state.stock)):
        stock = state.stock[sheet]
        price = stock.cost if stock.used >= stock.prepaid else 0.0
        affordable = stock.used < stock.copies and counters.cost + price <= counters.budget
        if affordable and (
            fits_sheet(state, item_type, sheet, 0) or fits_sheet(state, item_type, sheet, 1)
        ):
            candidates += 1
            if below(state.rng, candidates) == 0:
                chosen = sheet
    return chosen


def choose_turn(state: State, item_type: int, sheet: int) -> int:
    rotated = below(state.rng, 2)
    return rotated if fits_sheet(state, item_type, sheet, rotated) else 1 - rotated


def fits_sheet(state: State, item_type: int, sheet: int, rotated: int) -> bool:
    piece, stock = state.item_types[item_type], state.stock[sheet]
    width, height = (piece.height, piece.width) if rotated else (piece.width, piece.height)
    room = spare_height(state) if state.setup.roll else stock.height
    return bool(rotated < piece.turns and width <= stock.width and height <= room)


def vacant_bin(state: State) -> int:
    for open_bin in range(state.open_bins.shape[1]):
        if state.open_bins[WORK, open_bin].sheet == UNUSED:
            return open_bin
    return UNUSED


def take_sheet(state: State, open_bin: int, sheet: int) -> None:
    header, stock, counters = state.open_bins[WORK, open_bin], state.stock[sheet], state.counters[0]
    header.sheet, header.width, header.height = (
        sheet,
        stock.width,
        0 if state.setup.roll else stock.height,
    )
    header.axis = random_direction(state)
    header.free = float(header.width) * header.height
    counters.open_bins = max(counters.open_bins, open_bin + 1)
    count_sheet(state, header, 1)


def return_sheet(state: State, open_bin: int) -> None:
    header = state.open_bins[WORK, open_bin]
    count_sheet(state, header, -1)
    header.sheet, header.points = UNUSED, 0
    header.free = header.largest = header.quality = header.sawing = 0.0


def random_direction(state: State) -> int:
    if state.setup.vertical_first and state.setup.horizontal_first:
        return int(uniform(state.rng) < 0.5)
    return int(state.setup.horizontal_first)
