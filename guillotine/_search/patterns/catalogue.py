"""A task as arrays, and what is still to be cut."""

from math import gcd
from typing import NamedTuple

import numpy as np

from guillotine._kernels.jit import Floats, Ints
from guillotine._model import Cuts, FirstCut, Objective
from guillotine._task import Task

X, Y = 0, 1
_LEAST_UNIT = 1e-5  # Smaller differences drown in the tolerances.


class Staging(NamedTuple):
    stages: int | None
    exact: bool
    axes: tuple[int, ...]  # Along which the first cuts may separate.


class Catalogue(NamedTuple):
    """On a roll, the unit that is cut and paid for is a strip; otherwise it is a sheet."""

    task: Task
    shapes: Ints  # A row for each way to lie: kind, width, height, rotated.
    areas: Floats  # Of the kinds.
    sheets: Ints  # Width and height. A roll is as high as the tallest piece.
    costs: Floats  # Of the sheets, in units of `money`.
    money: float  # The `Rank.value` that the linear programs count as 1.
    unit: float  # The least step from one plan's cost to another's.
    is_roll: bool

    @property
    def costs_differ(self) -> bool:
        return self.is_roll or bool(np.ptp(self.costs))


class Quota(NamedTuple):
    """How many patterns may cost `cost` or more."""

    cost: float
    least: float
    most: float


class Demand(NamedTuple):
    copies: Ints
    stock: Ints
    prepaid: Ints  # Sheets that cost the same whether they are used or not.
    quotas: tuple[Quota, ...] = ()


def catalogue_of(task: Task) -> Catalogue:
    upright = [(index, kind.width, kind.height, 0) for index, kind in enumerate(task.kinds)]
    turned = [(index, h, w, 1) for index, w, h, _ in upright if task.kinds[index].can_rotate]
    shapes = np.array(sorted(upright + turned), dtype=np.int64)
    sheets = np.array([(sheet.width, sheet.height) for sheet in task.sheets], dtype=np.int64)
    money = max(1, *(sheet.cost for sheet in task.sheets))
    unit = gcd(*(sheet.cost for sheet in task.sheets)) or 1
    is_roll = task.objective is Objective.STRIP
    if is_roll:
        shapes = shapes[shapes[:, 1] <= sheets[0, X]]
        money = int(shapes[:, 2].max())
        unit = int(np.gcd.reduce(shapes[:, 2]))
        sheets[0, Y] = money
    return Catalogue(
        task=task,
        shapes=shapes,
        areas=np.array([float(kind.area) for kind in task.kinds]),
        sheets=sheets,
        costs=np.array([sheet.cost / money for sheet in task.sheets]),
        money=money,
        unit=max(unit / money, _LEAST_UNIT),
        is_roll=is_roll,
    )


def whole_demand(catalogue: Catalogue) -> Demand:
    task = catalogue.task
    stock = [task.pieces if catalogue.is_roll else sheet.copies for sheet in task.sheets]
    return Demand(
        np.array([kind.copies for kind in task.kinds], dtype=np.int64),
        np.array(stock, dtype=np.int64),
        np.array([sheet.min_copies for sheet in task.sheets], dtype=np.int64),
    )


def allowed_staging(cuts: Cuts) -> Staging:
    axes = {FirstCut.ANY: (Y, X), FirstCut.HORIZONTAL: (Y,), FirstCut.VERTICAL: (X,)}
    return Staging(cuts.stages, cuts.exact, axes[cuts.first_cut])


def searched_staging(task: Task) -> Staging:
    """Two or three stages whose patterns the task allows. On a roll it may come to one."""
    stages, exact, axes = allowed_staging(task.problem.cuts)
    if task.objective is Objective.STRIP:
        stages, axes = stages and stages - (Y not in axes), (Y,)
    if stages is None or stages > 3:
        return Staging(3, False, axes)
    return Staging(stages, exact, axes)
