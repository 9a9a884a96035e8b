"""The one table of methods: which run on a task, and with what share of the time.

A row's `shares` has an entry for each lane, which is one copy of the method with a seed of its own.
It is empty where the method does not run. Where there are more lanes than threads, each gets time
in proportion to its share.
"""

from collections.abc import Callable
from typing import NamedTuple

from guillotine._branching.config import NO_SYMMETRY, Config
from guillotine._methods import knapsack
from guillotine._methods.bounds.linear import linear_bound
from guillotine._methods.bounds.slices import SLICE_BOUND, may_gain
from guillotine._methods.column_generation import column_generation
from guillotine._methods.greedy import GREEDY
from guillotine._methods.iterative_beam import iterative_beam
from guillotine._methods.lots import lot_method
from guillotine._methods.pricing.columns import MOST_ITEM_TYPES
from guillotine._methods.protocol import Method
from guillotine._methods.ruin_recreate import WITH_OFFCUT, ruin_and_recreate
from guillotine._methods.sheet_lns import sheet_lns
from guillotine._methods.sheet_lns.strips import STRIP_LNS
from guillotine._methods.tree_search import mba_star_method
from guillotine._methods.turns import on_relaxation, on_stock_prices
from guillotine._methods.value_correction import value_correction
from guillotine._methods.value_correction.knapsacks import SEVERAL_KNAPSACKS
from guillotine._task import Y
from guillotine._task.relaxation import at_stock_prices, relaxation

from .features import Features

Shares = list[float]
_FEW_PIECES = 14  # Up to here a search without pruning may well end, which is a proof.
_FEW_RULED_PIECES = 40  # Side constraints prune the tree too.
_MOST_UNLED = 500  # Pieces. Beyond, some methods wait for a pattern method's first plan.
_MOST_MOVED = 5000  # Pieces, for ruin and recreate.
_MOST_IN_LOTS = 20_000
_MOST_REPACKED = 1000  # Pieces to a sheet.
_MOST_BOUNDED_SHEETS = 20
_MANY_ON_A_SHEET = 45  # With so many pieces, the best blocks all want the same ones.
_MOST_IN_A_KNAPSACK = 50  # Pieces of a roll.
_MOST_LANES = 4


class Row(NamedTuple):
    name: str
    shares: Callable[[Features], Shares]
    make: Callable[[Features, int], Method]  # It gets the number of the lane.
    needs_kernels: bool = True
    improves: bool = False  # It works on the best plan, and makes none of its own.


class Job(NamedTuple):
    name: str
    method: Method
    share: float = 1.0
    lane: int = 0
    follows: tuple[str, ...] = ()  # It starts when one of these has a plan, or all have ended.


def jobs_for(features: Features) -> list[Job]:
    rows = [row for row in TABLE if features.backend.kernels or not row.needs_kernels]
    return [
        Job(row.name, row.make(features, lane), share, lane, _leaders(features, row))
        for row in rows
        for lane, share in enumerate(row.shares(features))
    ]


def _leaders(f: Features, row: Row) -> tuple[str, ...]:
    """On a bulk order, the others would climb from the greedy plan in many small steps.

    Under rules all others are mostly Python, and would keep the GIL from column generation.
    """
    is_free = not f.task.ordered and f.task.sheets_independent
    if not (f.bulk and f.has_patterns and is_free and f.task.pieces > _MOST_UNLED):
        return ()
    if f.varied:
        return ("value correction",) if row.improves else ()
    leaders = "column generation", "value correction"
    if f.task.plain or f.task.priced or f.has_lots:
        return leaders if row.improves else ()
    return leaders[: leaders.index(row.name)] if row.name in leaders else leaders


def _when(holds: object, share: float = 1.0, lanes: int = 1) -> Shares:
    return [share] * lanes if holds else []


def _greedy(f: Features) -> Shares:
    """It is plain Python, so it would hold up the first plan of a pattern method."""
    return _when(not f.task.ordered, 4.0 if f.task.plain and not f.has_patterns else 0.3)


def _column_generation(f: Features) -> Shares:
    if not f.task.sheets_independent:  # The rules may well refuse all of its plans.
        return _when(f.has_master, 0.5)
    return _when(f.has_master, 4.0 if f.bulk else 0.3 if f.crowded and not f.task.priced else 1.0)


def _value_correction(f: Features) -> Shares:
    if f.task.priced or f.task.ordered or not f.task.sheets_independent:
        return _when(f.stock and f.has_patterns, 4.0 if f.task.counts_setups else 2.0)
    is_large = f.varied if f.bulk else f.crowded and f.task.pieces > 300
    return _when(f.stock and f.has_patterns and (f.crowded or f.varied), 3.0 if is_large else 1.0)


def _sheet_lns(f: Features) -> Shares:
    if not f.backend.kernels:
        return _when(not f.roll and not f.one_sheet and not f.task.plain)
    if f.roll or f.one_sheet or f.pieces_per_sheet > _MOST_REPACKED:
        return []
    if f.task.ordered:
        return _when(True, 0.5, max(2, f.threads))
    if not f.task.plain:
        return _when(True, 1.0, max(1, f.threads // 2))
    is_needed = f.crowded or f.task.pieces > _MOST_MOVED
    return _when(f.stock and f.sheets >= 2 and is_needed, 1.0, max(1, f.threads // 2))


def _strip_lns(f: Features) -> Shares:
    staging = relaxation(f.task).staging
    suits = f.roll and Y in staging.axes and staging.exceeds(2) and f.task.pieces <= _MOST_MOVED
    return _when(suits and f.task.pieces >= 2 * len(f.task.item_types), 3.0, 2)


def _ruin_and_recreate(f: Features) -> Shares:
    """It judges each sheet as if it came first, so it suits no plan whose order matters."""
    if f.task.pieces > _MOST_MOVED or (f.task.ordered and f.sheets > 2):
        return []
    if f.task.priced:
        return [0.5 if f.bulk else 2.0]
    if f.knapsack:
        return _when(not (f.one_sheet and f.has_tables and f.task.plain))
    if f.crowded and f.sheets >= 2:
        return _when(True, 0.5 if f.fine else 2.0, max(1, f.threads // 2))
    return _when(True, 1.0, max(2, f.threads))


def _offcut_annealing(f: Features) -> Shares:
    return [0.4 * share for share in _ruin_and_recreate(f)[:1] if f.task.objective in WITH_OFFCUT]


def _cut_annealing(f: Features) -> Shares:
    costs = f.task.costs
    return _when((costs.cut or costs.cut_length) and _ruin_and_recreate(f), 2.0 if f.bulk else 8.0)


def _beam(f: Features) -> Shares:
    """It leads where the other methods cannot see the rules, or have no sheets to mix."""
    task = f.task
    if task.plain:
        return _when(f.knapsack and not (f.one_sheet and f.has_tables))
    if task.ordered or not f.stock:
        return _when(True, 2.0 if not f.stock else 12.0, min(f.threads, _MOST_LANES))
    return _when(True, 2.0 if task.soft else 0.1 if f.has_patterns else 1.0)


def _top_down(f: Features) -> Shares:
    if not (f.one_sheet and f.has_tables):
        return []
    return [1.0, 1.0] if f.pieces_per_sheet >= _MANY_ON_A_SHEET and not _two_stage(f) else [1.0]


def _bottom_up(f: Features) -> Shares:
    share = 0.3 if f.pieces_per_sheet >= _MANY_ON_A_SHEET else 4.0
    return _when(f.one_sheet and f.has_tables and not _two_stage(f), share)


def _two_stage(f: Features) -> Shares:
    is_small = len(f.task.item_types) <= MOST_ITEM_TYPES
    stages = relaxation(f.task).staging.stages  # The method runs on the relaxation.
    return _when(f.one_sheet and f.has_tables and is_small and stages == 2, 4.0)


def _strip_by_knapsacks(f: Features) -> Shares:
    is_short = f.roll and 1 < f.task.pieces <= _MOST_IN_A_KNAPSACK
    is_deep = relaxation(f.task).staging.exceeds(3)
    return _when(is_short and is_deep and knapsack.strip_fits_tables(f.task), 2.0)


def _is_bounded(f: Features) -> bool:
    return len(f.task.item_types) <= MOST_ITEM_TYPES and len(f.task.sheets) <= _MOST_BOUNDED_SHEETS


def _linear_bound(f: Features) -> Shares:
    has_own = f.one_sheet and f.has_tables
    return _when(_is_bounded(f) and not has_own and (f.shelves or not f.roll), 0.5)


def _unpruned(f: Features) -> Shares:
    if f.task.pieces <= _FEW_PIECES:
        return [1.0]
    return _when(f.task.constraints and f.task.pieces <= _FEW_RULED_PIECES, 0.3)


def _unpruned_method(f: Features, lane: int) -> Method:
    """A proof needs the constraints' own word, so those that are Python get the pure engine."""
    config = Config(guide="c4" if f.knapsack else "c2", symmetry=NO_SYMMETRY, dominance=False)
    return mba_star_method(f.task, config, compiled=f.backend.constraints is not None)


def _pure_method(f: Features, lane: int) -> Method:
    """Dominance can lead a search into a constraint's dead end, so one lane goes without."""
    dominance = not (lane and f.task.constraints)
    symmetry = 2 if f.knapsack and not lane else NO_SYMMETRY
    guide = "c4" if f.knapsack else "c1" if lane else "c2"
    config = Config(guide=guide, symmetry=symmetry, dominance=dominance)  # type: ignore[arg-type]
    return mba_star_method(f.task, config, compiled=False)


def _by_strips(f: Features, method: Method) -> Method:
    """The rules see a whole roll, so a method that plans it strip by strip goes without them."""
    return on_relaxation(method) if f.roll else method


def _annealing_method(f: Features, lane: int) -> Method:
    """It fits the pieces into less stock, and leaves the price of that plan to the evaluator."""
    if f.roll:
        return on_relaxation(ruin_and_recreate(relaxation(f.task), lane))
    return on_stock_prices(ruin_and_recreate(at_stock_prices(f.task), lane))


TABLE = (
    Row(
        "greedy",
        _greedy,
        lambda f, _: GREEDY,
        needs_kernels=False,
    ),
    Row(
        "lots",
        lambda f: _when(f.has_lots and f.task.pieces <= _MOST_IN_LOTS, 6.0),
        lambda f, _: lot_method(f.task, kernels=f.backend.kernels),
        needs_kernels=False,
    ),
    Row("MBA*", lambda f: _when(not f.backend.kernels, lanes=2), _pure_method, needs_kernels=False),
    Row(
        "column generation",
        _column_generation,
        lambda f, _: _by_strips(f, column_generation(f.task)),
    ),
    Row("value correction", _value_correction, lambda f, _: value_correction(f.task)),
    Row(
        "several knapsacks",
        lambda f: _when(f.has_tables and not f.one_sheet),
        lambda f, _: SEVERAL_KNAPSACKS,
    ),
    Row("bottom-up", _bottom_up, lambda f, _: on_relaxation(knapsack.BOTTOM_UP)),
    Row("top-down", _top_down, lambda f, _: on_relaxation(knapsack.TOP_DOWN)),
    Row("two-stage strips", _two_stage, lambda f, _: on_relaxation(knapsack.TWO_STAGE)),
    Row(
        "strip by knapsacks",
        _strip_by_knapsacks,
        lambda f, _: on_relaxation(knapsack.STRIP_BY_KNAPSACKS),
    ),
    Row("linear bound", _linear_bound, lambda f, _: on_relaxation(linear_bound(f.task))),
    Row(
        "slice bound",
        lambda f: _when(f.roll and not f.shelves and _is_bounded(f) and may_gain(f.task), 0.5),
        lambda f, _: on_relaxation(SLICE_BOUND),
    ),
    Row("beam", _beam, lambda f, lane: iterative_beam(f.task, lane), improves=True),
    Row(
        "sheet LNS",
        _sheet_lns,
        lambda f, _: sheet_lns(f.task, kernels=f.backend.kernels),
        needs_kernels=False,
        improves=True,
    ),
    Row("strip LNS", _strip_lns, lambda f, _: on_relaxation(STRIP_LNS), improves=True),
    Row("ruin and recreate", _ruin_and_recreate, _annealing_method, improves=True),
    Row(
        "ruin and recreate for the offcut",
        _offcut_annealing,
        lambda f, lane: ruin_and_recreate(f.task, lane, offcut=True),
        improves=True,
    ),
    Row(
        "ruin and recreate for the cuts",
        _cut_annealing,
        lambda f, lane: ruin_and_recreate(f.task, lane),
        improves=True,
    ),
    Row("unpruned MBA*", _unpruned, _unpruned_method, needs_kernels=False),
)
