"""From columns to plans, and from patterns to columns."""

from collections.abc import Iterable, Iterator
from typing import NamedTuple

import numpy as np

from guillotine._kernels.jit import Ints
from guillotine._task import Pattern, Plan, Run, Spot, make_pattern, make_plan

from .catalogue import Catalogue, Demand, Quota
from .columns import Columns, boxed, joined


class Choice(NamedTuple):
    """Columns, and how often each is cut."""

    columns: Columns
    times: Ints

    @property
    def cost(self) -> float:
        return float((self.columns.cost * self.times).sum())

    def plus(self, other: "Choice") -> "Choice":
        return Choice(joined(self.columns, other.columns), np.append(self.times, other.times))


def after(demand: Demand, choice: Choice) -> Demand:
    cut = np.einsum("ck,c->k", choice.columns.counts, choice.times)
    used = np.zeros_like(demand.stock)
    np.add.at(used, choice.columns.sheet, choice.times)
    return Demand(
        copies=np.maximum(demand.copies - cut, 0),
        stock=demand.stock - used,
        prepaid=np.maximum(demand.prepaid - used, 0),
        quotas=tuple(_quota_after(quota, choice) for quota in demand.quotas),
    )


def _quota_after(quota: Quota, choice: Choice) -> Quota:
    taken = int(choice.times[choice.columns.cost >= quota.cost].sum())
    return Quota(quota.cost, quota.least - taken, quota.most - taken)


def plan_of(catalogue: Catalogue, choice: Choice) -> Plan:
    left = [kind.copies for kind in catalogue.task.kinds]
    return plan_from(catalogue, list(runs_of(catalogue, choice, left)))


def plan_from(catalogue: Catalogue, runs: list[Run]) -> Plan:
    return make_plan(catalogue.task, [_end_to_end(catalogue, runs)] if catalogue.is_roll else runs)


def runs_of(catalogue: Catalogue, choice: Choice, left: list[int]) -> Iterator[Run]:
    """Take the pieces out of `left`. Those beyond it are not cut."""
    columns = choice.columns
    for sheet, spots, times in zip(columns.sheet, columns.spots, choice.times, strict=True):
        yield from _runs(catalogue, int(sheet), spots.tolist(), int(times), left)


def _runs(
    catalogue: Catalogue, sheet: int, rows: list[list[int]], times: int, left: list[int]
) -> Iterator[Run]:
    """The run splits wherever a kind is used up."""
    while times:
        spots, counts = [], dict.fromkeys((row[0] for row in rows), 0)
        for kind, x, y, rotated in rows:
            if counts[kind] < left[kind]:
                counts[kind] += 1
                spots.append(Spot(kind, x, y, bool(rotated)))
        copies = min([times, *(left[kind] // count for kind, count in counts.items() if count)])
        for kind, count in counts.items():
            left[kind] -= copies * count
        times -= copies
        yield Run(make_pattern(catalogue.task, sheet, spots), copies)


def _end_to_end(catalogue: Catalogue, strips: list[Run]) -> Run:
    spots: list[Spot] = []
    top = 0
    for strip, copies in strips:
        for _ in range(copies if strip.spots else 0):
            spots += [Spot(kind, x, y + top, rotated) for kind, x, y, rotated, _ in strip.spots]
            top += strip.top
    return Run(make_pattern(catalogue.task, 0, spots), 1)


def choice_of(catalogue: Catalogue, runs: Iterable[Run]) -> Choice:
    """A roll falls into its strips."""
    sheets, costs, layouts, times = [], [], [], []
    for pattern, copies in runs:
        for spots, cost in _units(catalogue, pattern):
            sheets.append(pattern.sheet)
            costs.append(cost)
            layouts.append(spots)
            times.append(copies)
    kinds = len(catalogue.areas)
    counts = [np.bincount(spots[:, 0], minlength=kinds) for spots in layouts]
    columns = Columns(
        np.array(sheets, dtype=np.int64),
        np.array(costs, dtype=np.float64),
        np.array(counts, dtype=np.int64).reshape(-1, kinds),
        boxed(layouts),
    )
    return Choice(columns, np.array(times, dtype=np.int64))


def _units(catalogue: Catalogue, pattern: Pattern) -> Iterator[tuple[Ints, float]]:
    if not pattern.spots:
        return
    spots = np.array([spot[:4] for spot in pattern.spots], dtype=np.int64)
    if not catalogue.is_roll:
        yield spots, catalogue.costs[pattern.sheet]
        return
    spots = spots[np.argsort(spots[:, 2], kind="stable")]
    sizes = np.array([(kind.height, kind.width) for kind in catalogue.task.kinds])
    reach = np.maximum.accumulate(spots[:, 2] + sizes[spots[:, 0], spots[:, 3]])
    ends = np.flatnonzero(np.append(spots[1:, 2] >= reach[:-1], True)) + 1
    for start, end in zip([0, *ends[:-1]], ends, strict=True):
        bottom = spots[start, 2]
        yield spots[start:end] - (0, 0, bottom, 0), (reach[end - 1] - bottom) / catalogue.money
