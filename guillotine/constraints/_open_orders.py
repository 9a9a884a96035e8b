"""A limit on the orders that lie half done beside the saw."""

from collections.abc import Iterable

import attrs

from guillotine._model import Insertion, Problem
from guillotine._model.checks import MAX_COPIES, whole
from guillotine._model.constraint import replaced

from ._tables import NO_LABEL, Label, check_length, labels, numbered, order_contents

OPEN, ORDERS = range(2)  # Places in the state.


def _orders(orders: Iterable[Label | None]) -> tuple[Label | None, ...]:
    return labels("MaxOpenOrders.orders", orders)


@attrs.frozen
class MaxOpenOrders:
    """At most `limit` orders are open at once. Item `i` belongs to `orders[i]`, or to `None`.

    An order is open from its first piece to its last, both included, in cutting order. One that
    a plan leaves incomplete stays open.
    """

    limit: int = attrs.field(validator=whole(1, MAX_COPIES))
    orders: tuple[Label | None, ...] = attrs.field(kw_only=True, converter=_orders)
    _order_of: tuple[int, ...] = attrs.field(init=False, repr=False, eq=False)

    def __attrs_post_init__(self) -> None:
        object.__setattr__(self, "_order_of", numbered(self.orders))

    def start(self, problem: Problem) -> tuple[int, ...]:
        """How many orders are open, then the pieces that each lacks: negated once it is open."""
        check_length("MaxOpenOrders.orders", self.orders, problem)
        contents = order_contents(self._order_of, problem)
        return (0, *(sum(item.copies for item in items) for items in contents))

    def step(self, state: tuple[int, ...], insertion: Insertion) -> tuple[int, ...] | None:
        order = self._order_of[insertion.item]
        if order == NO_LABEL:
            return state
        lacking = state[ORDERS + order]
        open_orders = state[OPEN] + (1 if lacking > 0 else 0)
        if open_orders > self.limit:
            return None
        lacking = abs(lacking) - 1
        state = replaced(state, ORDERS + order, -lacking)
        return replaced(state, OPEN, open_orders - 1 if lacking == 0 else open_orders)

    def item_key(self, item: int) -> int:
        return self._order_of[item]
