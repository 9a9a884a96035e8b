"""Sequential value correction (Belov and Scheithauer).

Cut the most valuable pattern as often as the order allows, and repeat. A piece that ended up in a
wasteful pattern is worth more in the next pass, so it is placed while there is still a choice.
"""

from collections.abc import Iterator
from random import Random

import numpy as np

from guillotine._kernels.jit import Floats
from guillotine._search.method import Report, Setting
from guillotine._search.repacking import repacked
from guillotine._search.turns import Board, Work
from guillotine._task import Plan, Run

from .catalogue import Catalogue, Demand, catalogue_of, whole_demand
from .columns import Columns, joined, no_columns
from .plans import Choice, after, plan_from, runs_of
from .prices import fair_prices
from .suppliers import Supplier

_FRUITLESS_PASSES = 30
_SHEETS_TRIED = 3
_CORRECTION = 0.3
_EXPENSES = 0.1, 2.0  # The least and the most, which is also that of a piece that is left out.


def correct_values(source: type[Supplier], setting: Setting, board: Board) -> Iterator[Report]:
    catalogue, random = catalogue_of(setting.task), Random(setting.seed)
    supplier = source(catalogue, setting)
    fair = fair_prices(catalogue).kinds ** supplier.bulk
    values, fruitless = fair, 0
    while fruitless < _FRUITLESS_PASSES:
        runs, expense = yield from _one_pass(catalogue, supplier, values)
        plan = plan_from(catalogue, runs)
        fruitless = 0 if plan.rank < board.standing.best.rank else fruitless + 1
        yield Report(plan=plan, patterns=tuple(run.pattern for run in runs))
        if not catalogue.is_roll and not plan.rank.missing:
            yield from _finish(setting, plan, random)
        supplier.widen()
        values = (1 - _CORRECTION) * values + _CORRECTION * fair * expense


def _finish(setting: Setting, plan: Plan, random: Random) -> Work[None]:
    """The last sheets of a pass had no choice of pieces, and hide how good the others are."""
    while better := (yield from repacked(setting, plan, random)):
        plan = better
        yield Report(plan=plan)


def _one_pass(
    catalogue: Catalogue, supplier: Supplier, values: Floats
) -> Work[tuple[list[Run], Floats]]:
    """The runs, and for each kind the mean cost of its area, where 1 is that of a full sheet."""
    whole = demand = whole_demand(catalogue)
    shares, left = fair_prices(catalogue).kinds, demand.copies.tolist()
    runs: list[Run] = []
    expense = np.zeros(len(values))
    while (column := (yield from _best_buy(supplier, demand, values))).size:
        counts = column.counts[0]
        most = (demand.copies[counts > 0] // counts[counts > 0]).min()
        choice = Choice(column, np.minimum(most, demand.stock[column.sheet]))
        expense += counts * choice.cost / column.worth(shares)
        runs += runs_of(catalogue, choice, left)
        demand = after(demand, choice)
    expense += _EXPENSES[-1] * demand.copies
    return runs, np.clip(expense / whole.copies, *_EXPENSES)


def _best_buy(supplier: Supplier, demand: Demand, values: Floats) -> Work[Columns]:
    """The pattern with the most value for its cost on a few of the sheets, if any is of use."""
    found = no_columns(len(values))
    for sheet, way in dict(supplier.ways(demand.stock)).items() if demand.copies.any() else ():
        found = joined(found, (yield from supplier.best(sheet, way, values, demand.copies)))
        if found.size == _SHEETS_TRIED:
            break
    costs = found.cost * (demand.prepaid[found.sheet] == 0) + 1e-9
    return found.take(np.argsort(-found.worth(values) / costs)[:1])
