"""A linear program on HiGHS that grows by columns, and is solved in short bursts."""

from collections.abc import Iterator

import numpy as np

from guillotine._kernels.jit import Floats

_MOST_BURSTS = 100
_OPTIONS: dict[str, int | str] = {
    "output_flag": False,
    "threads": 1,
    "presolve": "off",
    "simplex_iteration_limit": 150,
    "simplex_strategy": 4,  # Primal, since new columns keep the last solution feasible.
}


class LinearProgram:
    """The least cost of amounts from zero up, with each row between `lower` and `upper`."""

    def __init__(self, lower: Floats, upper: Floats) -> None:
        import highspy

        self._highs = highspy.Highs()  # type: ignore[no-untyped-call]
        for name, value in _OPTIONS.items():
            self._highs.setOptionValue(name, value)
        none = np.zeros(0, dtype=np.int32)
        self._highs.addRows(len(lower), lower, upper, 0, none, none, np.zeros(0))

    def add(self, costs: Floats, columns: Floats) -> None:
        count = len(costs)
        owners, rows = np.nonzero(columns)
        starts = np.searchsorted(owners, np.arange(count)).astype(np.int32)
        bounds = np.zeros(count), np.full(count, np.inf)
        self._highs.addCols(count, costs, *bounds, len(rows), starts, rows, columns[owners, rows])

    def bursts(self) -> Iterator[int]:
        """Solve it, and yield the pivots of each burst."""
        for _ in range(_MOST_BURSTS):
            self._highs.run()
            yield max(0, self._highs.getInfo().simplex_iteration_count)
            if self._highs.getModelStatus().name != "kIterationLimit":
                return

    @property
    def cost(self) -> float:
        return float(self._highs.getObjectiveValue())

    @property
    def duals(self) -> Floats | None:
        """`None` unless the last bursts came to the optimum."""
        solved = self._highs.getModelStatus().name == "kOptimal"
        return np.array(self._highs.getSolution().row_dual) if solved else None
