"""Strip packing as a knapsack: all pieces must go on a sheet lower than the best plan."""

import attrs

from guillotine._search.method import Report, Setting, Standing, Turns
from guillotine._task import Rank, Task, make_plan

from .board import pieces_of
from .brief import brief_of, by_area
from .carving import carve_up
from .tally import turns_of

_STEPS_TO_THE_BOUND = 8


def as_knapsack(task: Task, height: int) -> Task:
    return attrs.evolve(by_area(task), sheets=(task.sheets[0]._replace(height=height),))


def lower_strip(setting: Setting) -> Turns:
    task, standing = setting.task, setting.first
    while not standing.best.rank.missing:
        height = _aim(standing)
        knapsack = as_knapsack(task, height)
        brief = brief_of(knapsack)
        start = Standing(best=make_plan(knapsack, []), bound=Rank(0, 0, 0))
        if len({piece.part for piece in pieces_of(brief.boards(0, None)[0])}) < len(task.kinds):
            return
        turns = turns_of(carve_up, brief, attrs.evolve(setting, task=knapsack, first=start))
        report = next(turns)
        while standing.best.rank.value > height:
            plan = report.plan and make_plan(task, report.plan.runs)
            full = plan if plan and not plan.rank.missing else None
            standing = yield Report(nodes=report.nodes, plan=full)
            report = turns.send(start)


def _aim(standing: Standing) -> int:
    height = standing.best.rank.value
    return height - max(1, (height - standing.bound.value) // _STEPS_TO_THE_BOUND)
