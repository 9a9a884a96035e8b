"""Pricing that overlooks no pattern, at the price of finding some that cannot be cut.

Lengths are rounded down to a grid, and only a row of single pieces respects their copies.
"""

from collections.abc import Callable
from itertools import count

import numpy as np

from guillotine._kernels.jit import Floats, Ints
from guillotine._kernels.patterns.blocks import HEIGHT, KIND, WIDTH
from guillotine._search.patterns.catalogue import Catalogue, X, Y, allowed_staging
from guillotine._search.patterns.joiner import Joiner
from guillotine._search.patterns.pricing import Pricer

_CELL_BITS = 12
_MOST_STEPS = 10**7  # For one stage.
_MOST_STAGES = 12


class TooLargeError(Exception):
    """The patterns cannot all be looked at in the time and memory of one turn."""


def on_grid(catalogue: Catalogue) -> tuple[Catalogue, Ints]:
    """Without the kinds that are thinner than the grid. Also returns its pitch along x and y."""
    sizes = catalogue.shapes[:, [WIDTH, HEIGHT]]
    pitch = np.gcd.reduce(sizes)
    longest = catalogue.sheets.max(axis=0)
    pitch = np.where(longest // pitch <= 1 << _CELL_BITS, pitch, (longest >> _CELL_BITS) + 1)
    shapes = catalogue.shapes.copy()
    shapes[:, [WIDTH, HEIGHT]] //= pitch
    thin = shapes[(sizes < pitch).any(axis=1), KIND]
    shapes = shapes[~np.isin(shapes[:, KIND], thin)]
    areas = catalogue.areas / float(pitch[X]) / float(pitch[Y])
    money = catalogue.money / pitch[Y] if catalogue.is_roll else catalogue.money
    sheets = np.maximum(catalogue.sheets // pitch, 1)
    return catalogue._replace(shapes=shapes, sheets=sheets, areas=areas, money=money), pitch


class RelaxedPricer(Pricer):
    def __init__(self, catalogue: Catalogue, stopped: Callable[[], bool]) -> None:
        super().__init__(catalogue, seed=0)
        self._stopped = stopped
        self.staging = allowed_staging(catalogue.task.problem.cuts)
        if self.staging.stages is None:
            self.staging = self.staging._replace(exact=False, axes=(Y,))
        self.joiner = Joiner(_CELL_BITS, words=1)

    def build(self, sheet: int, axis: int, values: Floats, copies: Ints) -> tuple[Ints, Ints]:
        values = np.ldexp(
            np.rint(np.ldexp(values, 26)), -26
        )  # So that sums do not depend on order.
        room, shapes = self.catalogue.sheets[sheet].tolist(), self.catalogue.shapes
        fitting = (shapes[:, WIDTH] <= room[X]) & (shapes[:, HEIGHT] <= room[Y])
        shapes = shapes[fitting & (values[shapes[:, KIND]] > 0)]
        rows = self.joiner.start(shapes, values[shapes[:, KIND]], copies, area=0)
        stages = self.staging.stages
        if stages is None or stages > _MOST_STAGES:
            return shapes, self._any_stages(rows, room)
        for stage in range(stages, int(self.catalogue.is_roll), -1):
            along = (axis + stage - 1) % 2
            even = self.staging.exact and stage == stages
            rows = self._join(rows, along, room[along], even, all_lengths=stage > 2)
        return shapes, rows

    def _any_stages(self, rows: Ints, room: list[int]) -> Ints:
        """Add stages until one brings nothing new."""
        blocks, seen = self.joiner.blocks, None
        for stage in count():
            rows = self._join(rows, stage % 2, room[stage % 2], False, all_lengths=True)
            found = set(
                zip(*blocks.size[rows].T.tolist(), blocks.value[rows].tolist(), strict=True)
            )
            if stage % 2 == 0:
                if found == seen:
                    return rows
                seen = found
            if stage > _MOST_STAGES:
                break
        raise TooLargeError

    def _join(self, parts: Ints, axis: int, room: int, even: bool, all_lengths: bool) -> Ints:
        if len(parts) * room > _MOST_STEPS or self._stopped():
            raise TooLargeError
        rows = self.joiner.join(parts, axis, room, even=even, all_lengths=all_lengths)
        if not self.joiner.is_complete:
            raise TooLargeError
        return rows
