"""Orders that are not split over bins."""

from collections.abc import Iterable
from typing import ClassVar

import attrs

from guillotine._model import InputError, Insertion, Item, Objective, Problem
from guillotine._model.constraint import replaced

from ._tables import (
    NO_LABEL,
    Label,
    check_length,
    labels,
    numbered,
    numbering,
    order_contents,
    usable_size,
)

# Places in the state. Areas include a kerf on two sides, so they add up as they do on a bin.
KERF = 0
BIN_NUMBER = 1  # Counts the bins from 1.
USED = 2  # The area that is placed on this bin.
OWED = 3  # The area that the orders on this bin still lack.
ROOMS = 4  # For each remainder of a bin's index by ROOM_SLOTS, the largest usable area.
ROOM_SLOTS = 4
ORDERS = ROOMS + ROOM_SLOTS  # For each order its area, and once begun its bin number, negated.


def _orders(orders: Iterable[Label | None]) -> tuple[Label | None, ...]:
    return labels("KeepOrdersTogether.orders", orders)


@attrs.frozen
class KeepOrdersTogether:
    """Each order lies on one bin. Item `i` belongs to `orders[i]`, or to `None`.

    An order is cut whole or not at all. A knapsack may also take a part of one, from one bin.
    """

    orders: tuple[Label | None, ...] = attrs.field(converter=_orders)
    ignores_order: ClassVar[bool] = True
    _order_of: tuple[int, ...] = attrs.field(init=False, repr=False, eq=False)

    def __attrs_post_init__(self) -> None:
        object.__setattr__(self, "_order_of", numbered(self.orders))

    def start(self, problem: Problem) -> tuple[int, ...]:
        check_length("KeepOrdersTogether.orders", self.orders, problem)
        contents = order_contents(self._order_of, problem)
        kerf, rooms = problem.cuts.kerf, _rooms(problem)
        if problem.objective in (Objective.KNAPSACK, Objective.STRIP):
            return (kerf, 0, 0, 0, *rooms, *(0 for _ in contents))
        _check_materials(self.orders, contents)
        too_much = max(rooms) + 1  # Keeps the state within 64 bits.
        return (kerf, 0, 0, 0, *rooms, *(min(_area(items, kerf), too_much) for items in contents))

    def step(self, state: tuple[int, ...], insertion: Insertion) -> tuple[int, ...] | None:
        """Vetoes as soon as the orders on a bin need more area than it has."""
        bin_number, used, owed = state[BIN_NUMBER], state[USED], state[OWED]
        if insertion.opens == 0:
            bin_number, used = bin_number + 1, 0
        room = state[ROOMS + insertion.bin % ROOM_SLOTS]
        area = (insertion.width + state[KERF]) * (insertion.height + state[KERF])
        used = min(used + area, room)
        order = self._order_of[insertion.item]
        if order != NO_LABEL:
            entry = state[ORDERS + order]
            if entry < 0 and entry != -bin_number:
                return None
            owed = max(0, owed + max(0, entry) - area)
            state = replaced(state, ORDERS + order, -bin_number)
        if owed > room - used:
            return None
        return replaced(replaced(replaced(state, BIN_NUMBER, bin_number), USED, used), OWED, owed)

    def finish_bin(self, state: tuple[int, ...]) -> tuple[int, ...] | None:
        return state if state[OWED] == 0 else None

    def item_key(self, item: int) -> int:
        return self._order_of[item]


def _area(items: list[Item], kerf: int) -> int:
    return sum((item.width + kerf) * (item.height + kerf) * item.copies for item in items)


def _rooms(problem: Problem) -> list[int]:
    kerf = problem.cuts.kerf
    areas = [(width + kerf) * (height + kerf) for width, height in map(usable_size, problem.bins)]
    return [max(areas[slot::ROOM_SLOTS], default=0) for slot in range(ROOM_SLOTS)]


def _check_materials(orders: tuple[Label | None, ...], contents: list[list[Item]]) -> None:
    for order, items in zip(numbering(orders), contents, strict=True):
        materials = sorted({item.material for item in items})
        if len(materials) > 1:
            raise InputError(
                f"order {order!r} cannot lie on one bin, as it has the materials {materials}: "
                "give each material an order of its own"
            )
