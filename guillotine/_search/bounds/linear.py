"""The bound of the covering program over all patterns (Gilmore and Gomory, after Farley).

Floats only suggest values for the pieces. Any values give a bound, once it is known how much of
them a sheet can hold, and that is worked out in whole numbers.
"""

from collections.abc import Iterator
from contextlib import suppress
from operator import mul

import numpy as np

from guillotine._kernels.jit import Floats, Ints
from guillotine._kernels.patterns.blocks import KIND
from guillotine._model import Objective
from guillotine._search.method import Method, Report, Setting
from guillotine._search.patterns.catalogue import Catalogue, Y, catalogue_of, whole_demand
from guillotine._search.patterns.columns import no_columns
from guillotine._search.patterns.generation import Patience, generate
from guillotine._search.patterns.master import TOLERANCE, penalty_rate
from guillotine._search.patterns.methods import memory_for, warm_up
from guillotine._search.patterns.prices import fair_prices
from guillotine._search.turns import Board, Work, in_turns
from guillotine._task import Rank

from .cover import cheapest_cover
from .offcut import rank_at
from .profit import profit_within
from .relaxed import RelaxedPricer, TooLargeError, on_grid

_VALUE_BITS = 28  # The sum over every cell of the grid is still exact in a float.
_PATIENCES = Patience(rounds=4, share=1e-3), Patience(rounds=20, share=1e-6)


def _tighten(setting: Setting, board: Board) -> Iterator[Report]:
    catalogue = catalogue_of(setting.task)
    money, (catalogue, pitch) = catalogue.money, on_grid(catalogue)
    if not len(catalogue.shapes) or board.standing.bound.missing:
        return
    demand = whole_demand(catalogue)
    on_it = np.isin(np.arange(len(demand.copies)), catalogue.shapes[:, KIND])
    demand, offset = demand._replace(copies=demand.copies * on_it), 0
    if setting.task.objective is Objective.KNAPSACK:
        catalogue, money = _by_profit(catalogue)
        offset = sum(kind.profit * kind.copies for kind in setting.task.kinds)
    pricer = RelaxedPricer(catalogue, setting.stopped)
    columns, prices = no_columns(len(on_it)), fair_prices(catalogue)
    with suppress(TooLargeError):
        for patience in _PATIENCES:
            known = (board.standing.bound.value + offset) / money + TOLERANCE
            relaxation = yield from generate(
                pricer, demand, columns, prices, patience._replace(enough=known)
            )
            columns, prices = relaxation.columns, relaxation.prices
            if relaxation.cost <= known or not prices.kinds.any():
                return
            yield Report(bound=(yield from _bound(pricer, prices.kinds, demand.copies, pitch)))


def _by_profit(catalogue: Catalogue) -> tuple[Catalogue, float]:
    """The program charges for the area that it leaves out, so let the profits stand in for that.

    Also returns the profit that it then counts as 1.
    """
    profits = np.array([float(kind.profit) or 0.5 for kind in catalogue.task.kinds])
    density = profits.sum() / catalogue.areas.sum()
    catalogue = catalogue._replace(areas=profits / density)
    return catalogue, density / penalty_rate(catalogue)


def _bound(pricer: RelaxedPricer, prices: Floats, copies: Ints, pitch: Ints) -> Work[Rank]:
    task, blocks = pricer.catalogue.task, pricer.joiner.blocks
    values = np.floor(prices / prices.max() * 2**_VALUE_BITS)
    load = sum(map(mul, map(int, values), copies.tolist()))
    if pricer.catalogue.is_roll:
        strips = pricer.build(0, Y, values, copies)[1]
        heights = (blocks.size[strips, Y] * pitch[Y]).tolist()
        pairs = zip(heights, map(int, blocks.value[strips]), strict=True)
        return Rank(0, min(-(-load * height // value) for height, value in pairs), 0)
    rooms = [0] * len(task.sheets)
    for sheet, axis in pricer.ways(np.ones(len(rooms), dtype=np.int64)):
        patterns = pricer.build(sheet, axis, values, copies)[1]
        rooms[sheet] = max(rooms[sheet], int(blocks.value[patterns].max(initial=0)))
        yield Report(nodes=pricer.joiner.take_nodes())
    if task.objective is Objective.KNAPSACK:
        return Rank(0, -profit_within(task, list(map(int, values)), rooms), 0)
    cost = cheapest_cover(task.sheets, rooms, load)
    if cost is None:
        return Rank(min(kind.area for kind in task.kinds), 0, 0)
    return rank_at(task, cost)


LINEAR_BOUND = Method(
    name="linear bound", search=in_turns(_tighten), warm_up=warm_up, needs=memory_for, share=0.5
)
