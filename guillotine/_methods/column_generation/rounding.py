"""The quickest way to make a fractional plan whole: round down, and pack the rest greedily."""

from operator import sub

import numpy as np

from guillotine._methods.filling import Order, cheapest_first, fill_and_repeat, whole_order
from guillotine._methods.greedy.levels import LevelFiller
from guillotine._methods.pricing.instance import CuttingStock
from guillotine._methods.turns import Work
from guillotine._task import Plan, make_plan
from guillotine._task.plan import placed_copies, used_sheets

from .master import TOLERANCE, FractionalPlan
from .plans import Selection, plan_of


def rounded_plan(instance: CuttingStock, fractional: FractionalPlan) -> Work[Plan | None]:
    """Return `None` if no pattern is cut even once."""
    task, evaluator = instance.task, instance.evaluator
    times = np.floor(fractional.amounts + TOLERANCE).astype(np.int64)
    if not times.any():
        return None
    runs = plan_of(instance, Selection(fractional.columns.take(times > 0), times[times > 0])).runs
    copies, stock, states = whole_order(evaluator)
    rest = Order(
        list(map(sub, copies, placed_copies(task, runs))),
        list(map(sub, stock, used_sheets(task, runs))),
        states,
    )
    fill = LevelFiller(evaluator, task.staging.axes[0], flat=False).fill
    more = yield from fill_and_repeat(evaluator, rest, fill, cheapest_first(task), independent=True)
    return make_plan(task, [*runs, *more])
