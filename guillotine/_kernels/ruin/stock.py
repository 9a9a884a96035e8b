"""Taking sheets from the stock and returning them, within a budget."""

from guillotine._kernels.chance import below, uniform

from .state import UNUSED, WORK, Records, State


def spare_height(state: State) -> int:
    return int(state.clock[0].budget - state.clock[0].cost) if state.rules.roll else 0


def count_sheet(state: State, head: Records, change: int) -> None:
    if head.sheet != UNUSED and state.rules.roll:
        state.clock[0].cost += change * head.height
    elif head.sheet != UNUSED:
        stock = state.stock[head.sheet]
        paid = max(stock.used, stock.prepaid)
        stock.used += change
        state.clock[0].cost += (max(stock.used, stock.prepaid) - paid) * stock.cost


def choose_sheet(state: State, kind: int) -> int:
    """A random one of the sheets that can be had and can hold `kind`, or `UNUSED`."""
    clock = state.clock[0]
    chosen, candidates = UNUSED, 0
    for sheet in range(len(state.stock)):
        stock = state.stock[sheet]
        price = stock.cost if stock.used >= stock.prepaid else 0.0
        affordable = stock.used < stock.copies and clock.cost + price <= clock.budget
        if affordable and (_fits(state, kind, sheet, 0) or _fits(state, kind, sheet, 1)):
            candidates += 1
            if below(state.dice, candidates) == 0:
                chosen = sheet
    return chosen


def choose_turn(state: State, kind: int, sheet: int) -> int:
    rotated = below(state.dice, 2)
    return rotated if _fits(state, kind, sheet, rotated) else 1 - rotated


def _fits(state: State, kind: int, sheet: int, rotated: int) -> bool:
    piece, stock = state.kinds[kind], state.stock[sheet]
    width, height = (piece.height, piece.width) if rotated else (piece.width, piece.height)
    room = spare_height(state) if state.rules.roll else stock.height
    return bool(rotated < piece.turns and width <= stock.width and height <= room)


def vacant_slot(state: State) -> int:
    for slot in range(state.slots.shape[1]):
        if state.slots[WORK, slot].sheet == UNUSED:
            return slot
    return UNUSED


def mount(state: State, slot: int, sheet: int) -> None:
    head, stock, clock = state.slots[WORK, slot], state.stock[sheet], state.clock[0]
    head.sheet, head.width, head.height = (
        sheet,
        stock.width,
        0 if state.rules.roll else stock.height,
    )
    head.transposed = random_direction(state)
    head.free = float(head.width) * head.height
    clock.slots = max(clock.slots, slot + 1)
    count_sheet(state, head, 1)


def unmount(state: State, slot: int) -> None:
    head = state.slots[WORK, slot]
    count_sheet(state, head, -1)
    head.sheet, head.gaps, head.free, head.quality = UNUSED, 0, 0.0, 0.0


def random_direction(state: State) -> int:
    if state.rules.vertical_first and state.rules.horizontal_first:
        return int(uniform(state.dice) < 0.5)
    return int(state.rules.horizontal_first)
