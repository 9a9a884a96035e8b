"""The driver, which solves the linear program and then looks for whole plans again and again."""

import math
from collections.abc import Callable, Iterator
from functools import partial
from itertools import count

from guillotine._methods.protocol import Context, Report
from guillotine._methods.turns import Blackboard

from .generation import StoppingRule
from .heuristics import Heuristics
from .recombining import MOST_ITEM_TYPES_RECOMBINED

ChargedReports = Iterator[tuple[Report, int]]  # Each report comes with the weight of its nodes.

_HASTY = StoppingRule(rounds=6, share=3e-3)
_LATE = 0.75  # With this share of the time left, a first plan is urgent.
_TOO_LATE_TO_DIVE = 0.88  # If the root leaves only this share, a dive may not end in time.
_THOROUGH = StoppingRule(rounds=8, share=1e-5)
_STUBBORN = StoppingRule(rounds=30, share=1e-5)  # A good plan's patterns make a long plateau.
_FRUITLESS_NODES_PER_ITEM_TYPE = 100_000
_HEAD_START = 40_000  # The others first get so many nodes each, to fill the pool.
_FEW, _MANY = (0.0, 0.25), (0.25, 0.6)


def cover(context: Context, blackboard: Blackboard) -> Iterator[Report]:
    """Search until even fractions of the known patterns cannot beat the best plan.

    Which heuristic helps depends on the order, so they all advance in turn. The search also ends
    when it has long found nothing.
    """
    heuristics = Heuristics(context, blackboard)
    whole = -math.inf if blackboard.incumbent.allowance else context.seconds_left()
    hasty = _HASTY._replace(is_late=lambda: context.seconds_left() < _LATE * whole)
    yield from heuristics.relax(hasty)
    if context.seconds_left() < _TOO_LATE_TO_DIVE * whole:
        yield from heuristics.round_down()
    yield from heuristics.first_dives()
    streams = [
        _refining(heuristics),
        _repeating(partial(heuristics.dive_again, splitting=True)),
        _repeating(partial(heuristics.dive_again, splitting=False)),
        _repeating(partial(heuristics.repair, _FEW)),
        _repeating(partial(heuristics.repair, _MANY)),
    ]
    spent, fruitless = [0] * len(streams), 0
    if len(context.task.item_types) <= MOST_ITEM_TYPES_RECOMBINED:
        streams, spent = [*streams, _recombining(heuristics)], [*spent, _HEAD_START]
    while fruitless < _FRUITLESS_NODES_PER_ITEM_TYPE * len(context.task.item_types):
        if not heuristics.can_improve:
            yield from heuristics.relax(_STUBBORN)
            if not heuristics.can_improve:
                return
        index, before = spent.index(min(spent)), heuristics.cutoff
        report, charge = next(streams[index])
        yield report
        spent[index] += charge * report.nodes
        fruitless = 0 if heuristics.cutoff < before else fruitless + report.nodes


def _refining(heuristics: Heuristics) -> ChargedReports:
    """Solve the root again and again. Each time there is less to find, so it gets less work."""
    for times in count(1):
        for report in heuristics.relax(_THOROUGH if times == 1 else _STUBBORN):
            yield report, min(times, 8)


def _recombining(heuristics: Heuristics) -> ChargedReports:
    for times in count(1):
        for report in heuristics.recombine(times):
            yield report, 1


def _repeating(heuristic: Callable[[], Iterator[Report]]) -> ChargedReports:
    while True:
        for report in heuristic():
            yield report, 1
