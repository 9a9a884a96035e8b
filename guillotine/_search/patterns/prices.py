"""What pieces and sheets are worth at the margin: the duals of the covering program."""

from typing import NamedTuple

import numpy as np

from guillotine._kernels.jit import Floats

from .catalogue import Catalogue
from .columns import Columns


class Prices(NamedTuple):
    kinds: Floats
    sheets: Floats
    quotas: tuple[tuple[float, float], ...] = ()  # A cost, and the rebate from that cost on.

    def net(self, costs: Floats) -> Floats:
        net = costs.copy()
        for cost, rebate in self.quotas:
            net -= rebate * (costs >= cost)
        return net

    def losses(self, columns: Columns) -> Floats:
        """The reduced costs."""
        return self.net(columns.cost) - self.sheets[columns.sheet] - columns.worth(self.kinds)

    def best(self, columns: Columns, most: int, below: float = np.inf) -> Columns:
        losses = self.losses(columns)
        order = np.argsort(losses, kind="stable")[:most]
        return columns.take(order[losses[order] < below])


def fair_prices(catalogue: Catalogue) -> Prices:
    """By area, with the largest sheet at a cost of one."""
    room = catalogue.sheets.prod(axis=1).max()
    return Prices(catalogue.areas / room, np.zeros(len(catalogue.sheets)))
