"""Where a search starts: a greedy plan or the caller's, and a bound."""

from collections.abc import Sequence

from guillotine._model import Solution
from guillotine._search.bounds.first import EFFORT, first_bound
from guillotine._search.greedy import first_plan
from guillotine._search.progress import Part
from guillotine._task import Task, make_plan
from guillotine._task.convert import plan_of

_TASKS_AT_FULL_EFFORT = 5


def first_parts(tasks: Sequence[Task], start: Solution | None, *, greedy: bool) -> tuple[Part, ...]:
    """This is done whatever the time limit, so many tasks share the effort for their bounds."""
    effort = EFFORT // -(-len(tasks) // _TASKS_AT_FULL_EFFORT)
    return tuple(_first_part(task, start, greedy, effort) for task in tasks)


def _first_part(task: Task, start: Solution | None, greedy: bool, effort: int) -> Part:
    plans = [first_plan(task) if greedy else make_plan(task, ())]
    if start is not None:
        plans.insert(0, plan_of(task, start))
    best = min(plans, key=lambda plan: plan.rank)
    return Part(task, best, first_bound(task, effort) if task.kinds else best.rank, best)
