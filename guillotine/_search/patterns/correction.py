"""Sequential value correction (Belov and Scheithauer).

Cut the most valuable pattern as often as the order allows, and repeat. A piece that ended up in a
wasteful pattern is worth more in the next pass, so it is placed while there is still a choice.
"""

from collections.abc import Iterator

import numpy as np

from guillotine._kernels.jit import Floats
from guillotine._search.method import Report, Setting
from guillotine._task import Run

from .catalogue import Demand, catalogue_of, whole_demand
from .columns import Columns, joined, no_columns
from .plans import Choice, after, plan_from, runs_of
from .prices import Prices, fair_prices
from .pricing import MOST_SHAPES, Pricer
from .turns import Board, Work

_FRUITLESS_PASSES = 30
_WAYS_TRIED = 3
_FIRST_BREADTH = 80
_BROADENING = 1.5
_BULK = 1.02  # Large pieces are harder to place, so value grows faster than area.
_CORRECTION = 0.3
_EXPENSES = 0.1, 2.0  # The least and the most, which is also that of a piece that is left out.


def correct_values(setting: Setting, board: Board) -> Iterator[Report]:
    catalogue = catalogue_of(setting.task)
    pricer = Pricer(catalogue, setting.seed)
    fair = fair_prices(catalogue).kinds ** _BULK
    values, fruitless = fair, 0
    pricer.breadth = _FIRST_BREADTH
    while fruitless < _FRUITLESS_PASSES:
        runs, expense = yield from _one_pass(pricer, values)
        plan = plan_from(catalogue, runs)
        fruitless = 0 if plan.rank < board.standing.best.rank else fruitless + 1
        yield Report(plan=plan, patterns=tuple(run.pattern for run in runs))
        pricer.breadth = min(MOST_SHAPES, int(pricer.breadth * _BROADENING))
        values = (1 - _CORRECTION) * values + _CORRECTION * fair * expense


def _one_pass(pricer: Pricer, values: Floats) -> Work[tuple[list[Run], Floats]]:
    """The runs, and for each kind the mean cost of its area, where 1 is that of a full sheet."""
    catalogue = pricer.catalogue
    whole = demand = whole_demand(catalogue)
    shares, left = fair_prices(catalogue).kinds, demand.copies.tolist()
    runs: list[Run] = []
    expense = np.zeros(len(values))
    while (column := (yield from _best_buy(pricer, demand, values))).size:
        counts = column.counts[0]
        most = (demand.copies[counts > 0] // counts[counts > 0]).min()
        choice = Choice(column, np.minimum(most, demand.stock[column.sheet]))
        expense += counts * choice.cost / column.worth(shares)
        runs += runs_of(catalogue, choice, left)
        demand = after(demand, choice)
    expense += _EXPENSES[-1] * demand.copies
    return runs, np.clip(expense / whole.copies, *_EXPENSES)


def _best_buy(pricer: Pricer, demand: Demand, values: Floats) -> Work[Columns]:
    """The pattern with the most value for its cost on a few of the sheets, if any is of use."""
    found, prices = no_columns(len(values)), Prices(values, np.zeros(len(demand.stock)))
    for sheet, axis in pricer.ways(demand.stock) if demand.copies.any() else ():
        found = joined(found, pricer.best(sheet, axis, prices, demand.copies, most=1))
        yield Report(nodes=pricer.joiner.take_nodes() + len(values) // 20)
        if found.size == min(_WAYS_TRIED, len(demand.stock)):
            break
    costs = found.cost * (demand.prepaid[found.sheet] == 0) + 1e-9
    return found.take(np.argsort(-found.worth(values) / costs)[:1])
