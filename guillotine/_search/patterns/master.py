"""The covering program over patterns, on HiGHS.

It has a row for each kind that is due, each sheet and each quota. Each row has a column of its own
that keeps the program feasible: it leaves a piece out, or pays for a pattern with nothing in it.
"""

from typing import NamedTuple

import numpy as np

from guillotine._kernels.jit import Floats, Ints
from guillotine._search.method import Report

from .catalogue import Catalogue, Demand
from .columns import Columns, joined, no_columns
from .prices import Prices, fair_prices
from .turns import Work

TOLERANCE = 1e-6
_PENALTIES = 200.0, 1e6  # For leaving area out, as multiples of its fair price.
_LEAST_PENALTY = 3.0  # For a piece. It is more than any pattern costs.
_MOST_BURSTS = 100
_NODES_PER_BURST = 100
_PRIMAL_SIMPLEX = 4
_OPTIONS: dict[str, int | str] = {
    "output_flag": False,
    "threads": 1,
    "simplex_iteration_limit": 250,
    "presolve": "off",
    "simplex_scale_strategy": 0,
}


class Relaxation(NamedTuple):
    """The best mix of `columns` in fractions. Its `cost` includes the penalties."""

    columns: Columns
    amounts: Floats
    cost: float
    prices: Prices

    @property
    def used(self) -> Ints:
        return np.flatnonzero(self.amounts > TOLERANCE)

    def bare(self) -> "Relaxation":
        """Without the columns that it does not use."""
        return self._replace(columns=self.columns.take(self.used), amounts=self.amounts[self.used])


def penalty_rate(catalogue: Catalogue) -> float:
    """What it costs to leave out a unit of area."""
    shares = fair_prices(catalogue).kinds
    multiple = np.clip(_LEAST_PENALTY / shares.min(), *_PENALTIES)
    return float(multiple * shares[0] / catalogue.areas[0])


class Master:
    def __init__(self, catalogue: Catalogue, demand: Demand) -> None:
        import highspy

        self._highs = highspy.Highs()  # type: ignore[no-untyped-call]
        for name, value in _OPTIONS.items():
            self._highs.setOptionValue(name, value)
        self.columns = no_columns(len(demand.copies))
        self._due = np.flatnonzero(demand.copies)
        self._sheets = len(demand.stock)
        self._quota_costs, least, most = np.array(demand.quotas).reshape(-1, 3).T
        lower = np.concatenate([demand.copies[self._due], demand.prepaid, least])
        upper = np.concatenate([np.full(len(self._due), np.inf), demand.stock, most])
        self.rows = len(lower)
        none = np.zeros(0, dtype=np.int32)
        self._highs.addRows(self.rows, lower, upper, 0, none, none, np.zeros(0))
        penalties = np.maximum(penalty_rate(catalogue) * catalogue.areas[self._due], _LEAST_PENALTY)
        self._add(
            np.concatenate([penalties, catalogue.costs, self._quota_costs]), np.eye(self.rows)
        )

    def add(self, columns: Columns) -> None:
        sheets = columns.sheet[:, np.newaxis] == np.arange(self._sheets)
        quotas = columns.cost[:, np.newaxis] >= self._quota_costs
        matrix = np.hstack([columns.counts[:, self._due], sheets, quotas], dtype=np.float64)
        self._add(columns.cost, matrix)
        self.columns = joined(self.columns, columns)

    def _add(self, costs: Floats, matrix: Floats) -> None:
        count = len(costs)
        columns, rows = np.nonzero(matrix)
        starts = np.searchsorted(columns, np.arange(count)).astype(np.int32)
        bounds = np.zeros(count), np.full(count, np.inf)
        self._highs.addCols(count, costs, *bounds, len(rows), starts, rows, matrix[columns, rows])

    def relax(self) -> Work[Relaxation]:
        """Solve in short bursts, so that the search can be stopped between them."""
        for _ in range(_MOST_BURSTS):
            self._highs.run()
            pivots = self._highs.getInfo().simplex_iteration_count
            yield Report(nodes=self.rows * (2 + pivots // 20) + _NODES_PER_BURST)
            if (status := self._highs.getModelStatus().name) != "kIterationLimit":
                break
        if status != "kOptimal":
            nothing = Prices(np.zeros(self.columns.counts.shape[1]), np.zeros(self._sheets))
            return Relaxation(self.columns, np.zeros(self.columns.size), np.inf, nothing)
        self._highs.setOptionValue("simplex_strategy", _PRIMAL_SIMPLEX)  # Best for new columns.
        return self._relaxation()

    def _relaxation(self) -> Relaxation:
        solution = self._highs.getSolution()
        duals, due = np.array(solution.row_dual), len(self._due)
        kinds = np.zeros(self.columns.counts.shape[1])
        kinds[self._due] = np.maximum(duals[:due], 0)
        rebates = zip(self._quota_costs, duals[due + self._sheets :], strict=True)
        quotas = tuple((cost, rebate) for cost, rebate in rebates if rebate)
        prices = Prices(kinds, duals[due : due + self._sheets], quotas)
        amounts = np.array(solution.col_value)[self.rows :]
        return Relaxation(self.columns, amounts, self._highs.getObjectiveValue(), prices)
