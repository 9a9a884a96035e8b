"""The bottom-up search of Viswanathan and Bagchi (1993), as a beam that widens with each pass.

It ends with a proof once a pass drops no block that could beat the best plan.
"""

import math

import attrs

from guillotine._jit.kernel import Ints
from guillotine._methods.turns import Work

from .bottom_up_beam import BottomUpPass, widest_beam
from .instance import MOST_STAGES
from .prices import VolumeAlgorithm
from .scaled import ScaledInstance, scaled_instance
from .state import SearchState
from .steps import STEPS_PER_NODE, spent
from .table_kernel import ValueTable
from .tables import outside_tables

_FIRST_BEAM = 4
_GROWTH, _LAST_GROWTH = 2, 10
_LAST_SHARE = 0.8  # Of the time that is left.
_PRICING_STEPS, _PRICING_SHARE = 300, 5


@attrs.define
class _BottomUpDirection:
    """The state of the search for one direction of the first cut."""

    scaled: ScaledInstance
    pricing: VolumeAlgorithm
    bound: int
    tables: tuple[Ints, ValueTable] | None = None  # Prices, and the outside tables under them.
    credit: int = 0  # The nodes spent on passes since the tables were made, less what those cost.
    solved: bool = False


def bottom_up_search(state: SearchState) -> Work[None]:
    staging = state.instance.task.staging
    if staging.exceeds(MOST_STAGES):
        staging = staging._replace(stages=None, exact=False)
    sheets = state.instance.sheets(0, staging)
    scalings = [scaled_instance(sheet, state.cells) for sheet in sheets]
    directions = [
        _BottomUpDirection(each, VolumeAlgorithm(each), int(each.profits @ each.copies))
        for each in scalings
    ]
    widest = min(widest_beam(scaled, state.context.memory_limit // 2) for scaled in scalings)
    beam = min(_FIRST_BEAM, widest)
    while 0 < beam <= widest:
        began = state.context.seconds_left()
        for direction in directions:
            if not direction.solved and direction.bound > state.best_profit:
                yield from _search(state, direction, beam)
                state.bound = max(each.bound for each in directions)
        if all(
            direction.solved or direction.bound <= state.best_profit for direction in directions
        ):
            return
        beam = _next_beam(state, beam, began, widest)
    state.out_of_memory = True


def _next_beam(state: SearchState, beam: int, began: float, widest: int) -> int:
    """A pass finds its best patterns last, so the last pass is as wide as will end in time."""
    left = state.context.seconds_left()
    if state.context.first.allowance is not None or not left < began < math.inf:
        return _GROWTH * beam
    affordable = min(widest, int(beam * _LAST_SHARE * left / (began - left)))
    return affordable if beam < affordable < _LAST_GROWTH * beam else _GROWTH * beam


def _tables(state: SearchState, direction: _BottomUpDirection) -> Work[tuple[Ints, ValueTable]]:
    """Return prices and their tables. Better prices get work in proportion to the passes."""
    pricing = direction.pricing
    if direction.tables and direction.credit > 0 and pricing.steps < _PRICING_STEPS:
        yield from pricing.improve(
            state.best_profit, direction.credit * _PRICING_SHARE * STEPS_PER_NODE
        )
        direction.credit = 0
    if direction.tables is None or direction.tables[0] is not pricing.prices:
        began = state.nodes
        direction.tables = (
            pricing.prices,
            (yield from outside_tables(direction.scaled, pricing.prices)),
        )
        direction.credit = began - state.nodes
    return direction.tables


def _search(state: SearchState, direction: _BottomUpDirection, beam: int) -> Work[None]:
    scaled = direction.scaled
    search = BottomUpPass(scaled, *(yield from _tables(state, direction)), beam)
    began, seen = state.nodes, 0
    while not search.ended:
        steps = search.advance(state.best_profit)
        if search.profit > max(seen, state.best_profit):
            seen = search.profit
            _offer(state, scaled, search)
        yield spent(steps)
    direction.credit += state.nodes - began
    direction.bound = min(direction.bound, search.bound)
    direction.solved = direction.bound <= search.profit


def _offer(state: SearchState, scaled: ScaledInstance, search: BottomUpPass) -> None:
    """Offer the best block. Where the search ignores the stages, the block may need too many."""
    placements, allowed = search.placements(), state.instance.task.staging
    if not allowed.exceeds(MOST_STAGES) or state.can_cut(scaled, placements, allowed):
        state.found(scaled, placements)
