"""Which methods work on which part of a problem, each with its seed and its memory."""

from collections.abc import Callable, Sequence
from functools import partial

from guillotine._search.method import Method, Setting, Standing
from guillotine._search.pool import Worker
from guillotine._search.progress import Part
from guillotine._search.selection import default_methods
from guillotine._search.tree import tree_method
from guillotine._task import Task

from .engine import Choice
from .options import Options

_METHODS_AS_FOR_THREADS = 2  # Under a node limit, the methods may not depend on the machine.
_MOST_RESERVED = 0.75  # Of the memory. The rest is for the methods that can do with any amount.


def workers_for(
    parts: Sequence[Part],
    engine: Choice,
    options: Options,
    at_work: Sequence[Worker],
    stopped: Callable[[], bool],
    seconds_left: Callable[[], float],
) -> list[Worker]:
    """Those that are not yet `at_work`."""
    taken = {(worker.part, worker.method.name) for worker in at_work}
    jobs = [
        (index, method)
        for index, part in enumerate(parts)
        if not part.closed
        for method in _methods_for(part.task, engine, options)
        if (index, method.name) not in taken
    ]
    needs = [method.needs(parts[index].task) for index, method in jobs]
    memory = memory_shares(needs, options.memory_limit - sum(each.memory for each in at_work))

    def setting(task: Task, number: int, first: Standing) -> Setting:
        return Setting(
            task=task,
            first=first,
            seed=options.seed * len(jobs) + number,
            memory_limit=memory[number],
            stopped=stopped,
            seconds_left=seconds_left,
        )

    return [
        Worker(index, method, memory[number], partial(setting, parts[index].task, number))
        for number, (index, method) in enumerate(jobs)
    ]


def memory_shares(needs: Sequence[int], limit: int) -> list[int]:
    """Each gets what it needs while that lasts, and then an equal part of what is left."""
    reserved, left = [], int(limit * _MOST_RESERVED)
    for need in needs:
        reserved.append(need if need <= left else 0)
        left -= reserved[-1]
    spare = (limit - sum(reserved)) // max(1, len(needs))
    return [each + spare for each in reserved]


def _methods_for(task: Task, engine: Choice, options: Options) -> list[Method]:
    if options.portfolio:
        return [tree_method(task, config, engine.judge) for config in options.portfolio]
    threads = options.threads if options.node_limit is None else _METHODS_AS_FOR_THREADS
    return default_methods(task, engine.judge, threads)
