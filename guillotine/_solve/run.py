"""The phases of a solve: first plans and bounds, three stages, then all that the saw allows."""

from collections.abc import Generator
from contextlib import closing

from guillotine._model import InputError, Problem, StopReason
from guillotine._search.progress import begun
from guillotine._search.stopping import Limits
from guillotine._task import tasks_of
from guillotine._verify import verify

from .clock import Clock
from .engine import choose_engine
from .first_plans import first_parts
from .options import Options
from .search import Search, Snapshot
from .three_stages import in_three_stages, searches_differently

_PURE_SLOWNESS = 5.0


def run(problem: Problem, options: Options) -> Generator[Snapshot, None, None]:
    """Yield whenever the plan may have improved, and at the end, with the reason for it."""
    clock = Clock()
    if options.start is not None and (violations := verify(problem, options.start)):
        raise InputError(f"start is not a plan for this problem: {violations[0]}")
    tasks = tasks_of(problem)
    with clock.paused():
        engine = choose_engine(tasks[0], options)
    slowness = 1.0 if engine.judge else _PURE_SLOWNESS
    limits = Limits(
        time=options.time_limit, nodes=options.node_limit, target=options.target, slowness=slowness
    )
    parts = first_parts(tasks, options.start, greedy=not options.portfolio)
    progress = begun(parts, "start" if options.start else "greedy", clock.now())
    search = Search(options, engine, clock, limits)
    with closing(search.pool):
        if searches_differently(problem, search) and not search.reason_to_stop(progress, limits):
            yield search.snapshot(progress)
            progress = yield from in_three_stages(search, problem, progress)
        for snapshot in search.improve(progress, limits):
            if snapshot.stop_reason is StopReason.RUNNING:
                yield snapshot
        progress = search.after(snapshot.progress, search.pool.finish())
    yield search.snapshot(progress, snapshot.stop_reason)
