"""The phases of a solve: first plans and bounds, compilation, then the search."""

import threading
from collections.abc import Callable, Generator, Iterable
from contextlib import closing
from functools import partial

import attrs

from guillotine._model import InputError, Problem, StopReason
from guillotine._search.bounds import first_bound
from guillotine._search.greedy import first_plan
from guillotine._search.method import Method, Setting, Standing
from guillotine._search.pool import Outcome, Pool, Worker
from guillotine._search.progress import Part, Progress, absorbed, begun
from guillotine._search.selection import default_methods
from guillotine._search.stopping import Limits, deadline, stop_reason
from guillotine._search.tree import tree_method
from guillotine._task import Task, make_plan, tasks_of
from guillotine._task.convert import plan_of
from guillotine._verify import verify

from .clock import Clock
from .engine import Choice, choose_engine
from .options import Options

_PURE_SLOWNESS = 5.0
_METHODS_AS_FOR_THREADS = 2  # Under a node limit, the methods may not depend on the machine.


@attrs.frozen
class Snapshot:
    progress: Progress
    engine: Choice
    clock: Clock
    stop_reason: StopReason = StopReason.RUNNING


def run(problem: Problem, options: Options) -> Generator[Snapshot, None, None]:
    """Yield whenever the plan has improved, and once more at the end, with the reason for it."""
    clock = Clock()
    _check_start(problem, options)
    tasks = tasks_of(problem)
    with clock.paused():
        engine = choose_engine(tasks[0], options)
    limits = Limits(
        time=options.time_limit,
        nodes=options.node_limit,
        target=options.target,
        slowness=1.0 if engine.judge else _PURE_SLOWNESS,
    )

    def reason_to_stop(progress: Progress) -> StopReason | None:
        reason = stop_reason(progress, limits, clock.now())
        return reason or (StopReason.CANCELLED if options.cancelled else None)

    parts = tuple(_first_part(task, options) for task in tasks)
    progress = begun(parts, "start" if options.start else "greedy", clock.now())
    if reason := reason_to_stop(progress):
        yield Snapshot(progress, engine, clock, reason)
        return
    yield Snapshot(progress, engine, clock)

    halt, latest = threading.Event(), deadline(progress, limits)
    workers = _workers(
        parts, engine, options, lambda: halt.is_set() or options.cancelled or clock.now() > latest
    )
    with clock.paused():
        for worker in workers:
            if not options.cancelled:
                worker.method.warm_up()
    progress = attrs.evolve(progress, last_gain=clock.now())

    with closing(Pool(workers, options.threads, options.node_limit, halt)) as pool:
        while not (reason := reason_to_stop(progress)) and pool.working:
            before, progress = progress, _after(progress, pool.advance(progress), clock)
            if progress.history is not before.history and not reason_to_stop(progress):
                yield Snapshot(progress, engine, clock)
        progress = _after(progress, pool.finish(), clock)
    yield Snapshot(progress, engine, clock, reason or _why_exhausted(progress))


def methods_for(task: Task, engine: Choice, options: Options) -> list[Method]:
    if options.portfolio:
        return [tree_method(task, config, engine.judge) for config in options.portfolio]
    threads = options.threads if options.node_limit is None else _METHODS_AS_FOR_THREADS
    return default_methods(task, engine.judge, threads)


def _check_start(problem: Problem, options: Options) -> None:
    if options.start is not None and (violations := verify(problem, options.start)):
        raise InputError(f"start is not a plan for this problem: {violations[0]}")


def _first_part(task: Task, options: Options) -> Part:
    plans = [make_plan(task, ()) if options.portfolio else first_plan(task)]
    if options.start is not None:
        plans.insert(0, plan_of(task, options.start))
    best = min(plans, key=lambda plan: plan.rank)
    return Part(task, best, first_bound(task) if task.kinds else best.rank)


def _workers(
    parts: tuple[Part, ...], engine: Choice, options: Options, stopped: Callable[[], bool]
) -> list[Worker]:
    jobs = [
        (index, method)
        for index, part in enumerate(parts)
        if not part.closed
        for method in methods_for(part.task, engine, options)
    ]

    def setting(task: Task, number: int, first: Standing) -> Setting:
        seed, memory = options.seed * len(jobs) + number, options.memory_limit // len(jobs)
        return Setting(task=task, first=first, seed=seed, memory_limit=memory, stopped=stopped)

    return [
        Worker(index, method, partial(setting, parts[index].task, number))
        for number, (index, method) in enumerate(jobs)
    ]


def _after(progress: Progress, outcomes: Iterable[Outcome], clock: Clock) -> Progress:
    for worker, report in outcomes:
        progress = absorbed(progress, worker.part, report, worker.method.name, clock.now())
    return progress


def _why_exhausted(progress: Progress) -> StopReason:
    if all(part.value_proved for part in progress.parts):
        return StopReason.PROVED
    return StopReason.MEMORY_LIMIT if progress.out_of_memory else StopReason.EXHAUSTED
