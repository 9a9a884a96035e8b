"""More stages start from the plan that three would get.

A search among more patterns is not sure to find the best of the simpler ones, so it is given that.
"""

from collections.abc import Generator

import attrs

from guillotine._model import Problem, StopReason
from guillotine._search.method import Report
from guillotine._search.progress import Progress, absorbed, begun
from guillotine._search.stopping import Limits
from guillotine._task import tasks_of
from guillotine._task.task import is_industrial
from guillotine._verify import verify

from .first_plans import first_parts
from .search import Search, Snapshot

_SHARE_OF_TIME = 0.4
_SHARE_OF_PATIENCE = 0.1  # Of the time limit.


def has_more_stages(problem: Problem) -> bool:
    """The industrial search builds three, whatever is allowed."""
    return problem.cuts.stages not in (1, 2, 3) and not is_industrial(problem)


def in_three_stages(
    search: Search, problem: Problem, progress: Progress
) -> Generator[Snapshot, None, Progress]:
    """Run the very search that three stages would get, and take its plans but not its bounds.

    The methods that would build no more stages in any case stay at work afterwards.
    """
    simpler = attrs.evolve(problem, cuts=attrs.evolve(problem.cuts, stages=3))
    start = search.options.start
    start = None if start is None or verify(simpler, start) else start
    own = begun(first_parts(tasks_of(simpler), start, greedy=True), "greedy", search.clock.now())
    for snapshot in search.improve(own, _limits(search.limits)):
        before, progress = progress, _adopted(progress, snapshot.progress, search.clock.now())
        if all(part.closed for part in progress.parts):
            break
        if progress.history is not before.history and snapshot.stop_reason is StopReason.RUNNING:
            yield search.snapshot(progress)
    outcomes = search.pool.dismiss(lambda method: problem.cuts.exact or not method.lasting)
    progress = _adopted(progress, search.after(snapshot.progress, outcomes), search.clock.now())
    if progress.history is not before.history and not search.reason_to_stop(
        progress, search.limits
    ):
        yield search.snapshot(progress)
    return progress


def _adopted(progress: Progress, other: Progress, now: float) -> Progress:
    for index, part in enumerate(other.parts):
        if part.best.rank < progress.parts[index].best.rank:
            report = Report(plan=part.best)
            progress = absorbed(progress, index, report, other.history[-1].method, now)
    return attrs.evolve(progress, earlier_nodes=other.nodes)


def _limits(limits: Limits) -> Limits:
    """Time must be shared. A node limit holds for each of the two searches."""
    if limits.time is None or limits.nodes is not None:
        return limits
    time, patience = limits.time * _SHARE_OF_TIME, limits.time * _SHARE_OF_PATIENCE
    return attrs.evolve(limits, time=time, patience=patience)
