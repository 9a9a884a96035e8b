"""Level packing by decreasing height (Coffman, Garey, Johnson and Tarjan 1980).

It gives a first plan without search. Its time follows the patterns, not their copies. Where even
that is too slow, the first plan is a hasty one, and the careful one follows.
"""

from collections.abc import Iterator

from guillotine._methods.filling import Order, cheapest_first, fill_and_repeat, whole_order
from guillotine._methods.protocol import Context, Method, Report
from guillotine._methods.turns import Blackboard, Work, finished, in_turns
from guillotine._model import Objective
from guillotine._patterns import Evaluator
from guillotine._task import Plan, Run, Task, make_plan

from .levels import LevelFiller
from .next_fit import NextFitFiller, suits_next_fit

_MOST_FITTED_WITH_CARE, _PIECES_TO_A_SHEET = 1000, 20
_MOST_TYPES_SINGLY, _MOST_PIECES_SINGLY = 2000, 20_000
_BATCHES = 20  # Each batch draws on at least one in so many item types.
_LEAST_FALL = 40  # A batch may place nothing, so the next is smaller by at least one in so many.


def first_plan(evaluator: Evaluator) -> Plan:
    """Return the first plan. It is empty where the rules refuse the whole of it."""
    return evaluator.plan(first_runs(evaluator)) or make_plan(evaluator.task, ())


def first_runs(evaluator: Evaluator, *, independent: bool = False) -> list[Run]:
    task = evaluator.task
    axis, flat = _styles(task)[0]
    if _is_huge(task):
        return _in_batches(evaluator, axis)
    if _is_slow_to_fit(task):
        runs = finished(_runs(evaluator, axis, flat, independent, in_haste=True))
        if not make_plan(task, runs).rank.missing:
            return runs
    return finished(_runs(evaluator, axis, flat, independent))


def next_fit_plan(evaluator: Evaluator) -> Plan | None:
    """Return a full plan that keeps the items of a lot together, if the task is one for that."""
    task = evaluator.task
    if not suits_next_fit(task):
        return None
    fill = NextFitFiller(task, task.staging.axes[0]).fill
    runs = finished(fill_and_repeat(evaluator, whole_order(evaluator), fill, cheapest_first(task)))
    plan = evaluator.plan(runs)
    return plan if plan and not plan.rank.missing else None


def _is_slow_to_fit(task: Task) -> bool:
    """Fitting a full sheet's pieces around its defects takes a millisecond for each piece."""
    flawed = sum(sheet.copies for sheet in task.sheets if sheet.stock.defects)
    pieces = min(len(task.item_types), flawed * _PIECES_TO_A_SHEET)
    return pieces > _MOST_FITTED_WITH_CARE and task.objective is not Objective.KNAPSACK


def _is_huge(task: Task) -> bool:
    """Return whether a plan of unlike sheets would take too long just to write down."""
    is_simple = task.plain and task.objective not in (Objective.KNAPSACK, Objective.STRIP)
    is_large = len(task.item_types) > _MOST_TYPES_SINGLY and task.pieces > _MOST_PIECES_SINGLY
    return is_simple and is_large and all(sheet.copies >= task.pieces for sheet in task.sheets)


def _in_batches(evaluator: Evaluator, axis: int) -> list[Run]:
    """Plan the items with the most copies together, in patterns that are cut that many times.

    Most items then stand in one layout only. A batch leaves its last pattern to the next ones.
    """
    task, runs = evaluator.task, list[Run]()
    copies, stock, states = whole_order(evaluator)
    left, batch = list(copies), task.pieces
    while batch > 1:
        most = batch - 1 - batch // _LEAST_FALL
        batch = max(1, min(most, sorted(left)[-1 - len(left) // _BATCHES]))
        order = Order([copies // batch for copies in left], stock, states)
        fill = LevelFiller(evaluator, axis, flat=False, wanted=order.copies).fill
        found = finished(fill_and_repeat(evaluator, order, fill, cheapest_first(task)))
        for pattern, times in found[:-1] if batch > 1 else found:
            runs.append(Run(pattern, batch * times))
            for placement in pattern.placements:
                left[placement.item_type] -= batch * times
    return runs


def _other_plans(context: Context, blackboard: Blackboard) -> Iterator[Report]:
    was_hasty = _is_huge(context.task) or _is_slow_to_fit(context.task)
    for axis, flat in _styles(context.task)[0 if was_hasty else 1 :]:
        runs = yield from _runs(context.evaluator, axis, flat, False)
        yield Report(plan=make_plan(context.task, runs))


GREEDY = Method(search=in_turns(_other_plans, for_offcut=True))


def _styles(task: Task) -> list[tuple[int, bool]]:
    flats = [False, True] if any(each.can_rotate for each in task.item_types) else [False]
    return [(axis, flat) for flat in flats for axis in task.staging.axes]


def _runs(
    evaluator: Evaluator, axis: int, flat: bool, independent: bool, *, in_haste: bool = False
) -> Work[list[Run]]:
    fill, choice = (
        LevelFiller(evaluator, axis, flat=flat, in_haste=in_haste).fill,
        cheapest_first(evaluator.task),
    )
    return fill_and_repeat(evaluator, whole_order(evaluator), fill, choice, independent=independent)
