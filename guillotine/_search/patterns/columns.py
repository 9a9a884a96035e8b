"""Patterns in bulk, as the linear programs see them."""

from typing import Any, NamedTuple

import numpy as np
from numpy.typing import NDArray

from guillotine._kernels.jit import Floats, Ints

MOST_KINDS = 400  # Beyond, the linear programs take too long.
_SALT = np.random.default_rng(0).integers(1 << 62, size=MOST_KINDS)


class Columns(NamedTuple):
    """An entry for each pattern. Its `spots` are an array with a row of `Spot` for each piece."""

    sheet: Ints
    cost: Floats
    counts: Ints  # A row for each pattern, with the copies of each kind.
    spots: NDArray[np.object_]

    @property
    def size(self) -> int:
        return len(self.sheet)

    def take(self, which: NDArray[Any] | slice) -> "Columns":
        return Columns(self.sheet[which], self.cost[which], self.counts[which], self.spots[which])

    def within(self, copies: Ints) -> "Columns":
        """Counted as if the pieces beyond `copies` were left out."""
        return self._replace(counts=np.minimum(self.counts, copies))

    def worth(self, values: Floats) -> Floats:
        return np.asarray(np.einsum("ck,k->c", self.counts, values))


def no_columns(kinds: int) -> Columns:
    none = np.zeros(0, dtype=np.int64)
    return Columns(none, np.zeros(0), none.reshape(0, kinds), np.zeros(0, dtype=object))


def joined(*batches: Columns) -> Columns:
    return Columns(*map(np.concatenate, zip(*batches, strict=True)))


def boxed(arrays: list[Ints]) -> NDArray[np.object_]:
    return np.fromiter(arrays, dtype=object, count=len(arrays))


def distinct(columns: Columns) -> Columns:
    """The cheapest of those with the same sheet and pieces, in their order."""
    by_cost = np.argsort(columns.cost, kind="stable")
    keys = np.einsum("ck,k->c", columns.counts, _SALT[: columns.counts.shape[1]]) + columns.sheet
    return columns.take(np.sort(by_cost[np.unique(keys[by_cost], return_index=True)[1]]))
