"""More stages start from the plan that three would get.

A search among more patterns is not sure to find the best of the simpler ones, so it is given that.
"""

from collections.abc import Generator

import attrs

from guillotine._model import Objective, Problem, Solution, StopReason
from guillotine._search.method import Report
from guillotine._search.progress import Part, Progress, absorbed, begun
from guillotine._search.stopping import Limits
from guillotine._task.plan import is_better
from guillotine._task.task import is_industrial
from guillotine._verify import verify

from .first_plans import first_parts
from .search import Search, Snapshot

_SHARE_OF_TIME = 0.4
_SHARE_IN_A_KNAPSACK = 0.1  # There, further stages nearly always gain, and soon.
_SHARE_OF_PATIENCE = 0.25  # Of that time.


def searches_differently(problem: Problem, search: Search) -> bool:
    """Than with three stages. The paper's tree has three, whose last cut it may have to spare."""
    if problem.cuts.stages in (1, 2, 3) or search.options.portfolio:
        return False
    tree_alone = search.engine.judge is None or problem.constraints
    return not tree_alone or problem.cuts.exact or is_industrial(problem)


def in_three_stages(
    search: Search, problem: Problem, progress: Progress
) -> Generator[Snapshot, None, Progress]:
    """Take the plans of the very search that three stages would get, but not its bounds.

    The methods that would build no more stages in any case stay at work afterwards.
    """
    parts = _simpler_parts(problem, search.options.start, progress.parts)
    own = begun(parts, "greedy", search.clock.now())
    for snapshot in search.improve(own, _limits(search.limits, problem.objective)):
        before, progress = progress, _adopted(search, progress, snapshot.progress)
        if snapshot.stop_reason is not StopReason.RUNNING or progress.closed:
            break
        if progress.history is not before.history:
            yield search.snapshot(progress)
    is_same = not (problem.cuts.exact or is_industrial(problem))
    outcomes = search.pool.dismiss(lambda method: not (is_same and method.lasting))
    return _adopted(search, progress, search.after(snapshot.progress, outcomes))


def _simpler_parts(
    problem: Problem, start: Solution | None, parts: tuple[Part, ...]
) -> tuple[Part, ...]:
    """The first plans and bounds are the same, but for exact cuts or a start with more stages."""
    simpler = attrs.evolve(problem, cuts=attrs.evolve(problem.cuts, stages=3))
    tasks = [attrs.evolve(part.task, problem=simpler) for part in parts]
    too_deep = start is not None and verify(simpler, start)
    if too_deep or problem.cuts.exact:
        return first_parts(tasks, None if too_deep else start, greedy=True)
    return tuple(attrs.evolve(part, task=task) for part, task in zip(parts, tasks, strict=True))


def _adopted(search: Search, progress: Progress, other: Progress) -> Progress:
    method, now = other.history[-1].method, search.clock.now()
    for index, part in enumerate(other.parts):
        if is_better(part.task, part.latest, progress.parts[index].latest):
            progress = absorbed(progress, index, Report(plan=part.latest), method, now)
    if search.limits.nodes is None:
        return attrs.evolve(progress, nodes=other.nodes)
    return attrs.evolve(progress, earlier_nodes=other.nodes)


def _limits(limits: Limits, objective: Objective) -> Limits:
    """Time must be shared. A node limit holds for each of the two searches."""
    if limits.time is None:
        return limits
    share = _SHARE_IN_A_KNAPSACK if objective is Objective.KNAPSACK else _SHARE_OF_TIME
    patience = limits.time * share * _SHARE_OF_PATIENCE if limits.nodes is None else None
    return attrs.evolve(limits, time=limits.time * share, patience=patience)
