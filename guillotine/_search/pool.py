"""Runs methods side by side on a pool of threads, a turn at a time.

Methods share nothing but what passes through here as frozen values. Without a node limit, a
thread that comes free takes the method that has had the least of its share of time. With one, all
methods take a turn from the same standing before any report counts, so that neither timing nor the
number of threads can change the outcome.
"""

import time
from collections import deque
from collections.abc import Callable, Sequence
from concurrent.futures import FIRST_COMPLETED, Future, ThreadPoolExecutor, wait
from threading import Event

import attrs

from guillotine._task import Pattern

from .method import Method, Report, Setting, Standing, Turns, out_of_memory
from .progress import Progress

_NODES_PER_TURN = 4096
_POLISHING = 5  # A part with only its offcut left to gain gets so many times less time.
_PATTERNS_KEPT = 20_000


@attrs.define(eq=False)
class Worker:
    """A method at work on one part."""

    part: int
    method: Method
    memory: int
    start: Callable[[Standing], Setting]
    turns: Turns | None = None
    seconds: float = 0.0
    has_planned: bool = False
    inbox: deque[Pattern] = attrs.Factory(lambda: deque(maxlen=_PATTERNS_KEPT))

    @property
    def spent(self) -> float:
        return self.seconds / self.method.share

    def take_turn(self, standing: Standing) -> Report | None:
        """`None` if the method has ended."""
        began = time.perf_counter()
        try:
            if self.turns is None:
                setting = self.start(standing)
                has_room = self.memory >= self.method.needs(setting.task)
                self.turns = self.method.search(setting) if has_room else out_of_memory()
                report = next(self.turns)
            else:
                report = self.turns.send(standing)
        except StopIteration:
            return None
        self.seconds += time.perf_counter() - began
        return attrs.evolve(report, nodes=min(report.nodes, standing.allowance or report.nodes))


Outcome = tuple[Worker, Report]


class Pool:
    def __init__(self, threads: int, node_limit: int | None, halt: Event) -> None:
        """The pool sets `halt` to cut short the turns that are under way."""
        self._halt = halt
        self._idle: list[Worker] = []
        self._waiting: list[Worker] = []
        self._busy: dict[Future[Report | None], Worker] = {}
        self._threads, self._node_limit = threads, node_limit
        self._executor = ThreadPoolExecutor(threads, thread_name_prefix="guillotine")

    @property
    def working(self) -> bool:
        return bool(self._idle or self._busy)

    @property
    def workers(self) -> list[Worker]:
        return [*self._idle, *self._busy.values(), *self._waiting]

    def hire(self, workers: Sequence[Worker]) -> None:
        """From now on, all have the same claim to time."""
        for worker in self.workers:
            worker.seconds = 0.0
        self._waiting += workers
        self._start_followers(0.0)

    def dismiss(self, is_done: Callable[[Method], bool]) -> list[Outcome]:
        """Wait for the end of their turns."""
        outcomes = self._collect([turn for turn, w in self._busy.items() if is_done(w.method)])
        for queue in (self._idle, self._waiting):
            queue[:] = [worker for worker in queue if not is_done(worker.method)]
        return outcomes

    def advance(self, progress: Progress) -> list[Outcome]:
        """Hand out turns, and wait for the next reports."""
        self._idle = [worker for worker in self._idle if not progress.parts[worker.part].closed]
        if self._node_limit is None:
            proved = [part.value_proved for part in progress.parts]
            self._idle.sort(key=lambda each: each.spent * (_POLISHING if proved[each.part] else 1))
            for worker in self._idle[: self._threads - len(self._busy)]:
                self._submit(worker, progress, None)
            return self._collect(list(wait(self._busy, return_when=FIRST_COMPLETED).done))
        nodes = self._node_limit - progress.nodes
        for worker in list(self._idle):
            allowance = min(_NODES_PER_TURN, -(-nodes // len(self._idle)))
            if allowance:
                self._submit(worker, progress, allowance)
                nodes -= allowance
        return self._collect(list(self._busy))

    def finish(self) -> list[Outcome]:
        self._halt.set()
        return self._collect(list(self._busy))

    def close(self) -> None:
        self._halt.set()
        self._executor.shutdown(cancel_futures=True)
        for worker in self.workers:
            if worker.turns is not None:
                worker.turns.close()

    def _submit(self, worker: Worker, progress: Progress, allowance: int | None) -> None:
        part, patterns = progress.parts[worker.part], tuple(worker.inbox)
        standing = Standing(
            best=part.latest, bound=part.bound, allowance=allowance, patterns=patterns
        )
        worker.inbox.clear()
        self._idle.remove(worker)
        self._busy[self._executor.submit(worker.take_turn, standing)] = worker

    def _collect(self, futures: list[Future[Report | None]]) -> list[Outcome]:
        outcomes = []
        for future in futures:
            worker = self._busy.pop(future)
            report = future.result()
            if report is not None:
                self._idle.append(worker)
                self._share(worker, report.patterns)
                outcomes.append((worker, report))
                worker.has_planned |= report.plan is not None
            self._start_followers(worker.spent)
        return outcomes

    def _start_followers(self, spent: float) -> None:
        """Those whose leader has a plan or has ended. They join with `spent` shares used."""
        if not self._waiting:
            return
        leading = {(each.part, each.method.name) for each in self.workers if not each.has_planned}
        for worker in list(self._waiting):
            if (worker.part, worker.method.follows) not in leading:
                worker.seconds = spent * worker.method.share
                self._waiting.remove(worker)
                self._idle.append(worker)

    def _share(self, finder: Worker, patterns: tuple[Pattern, ...]) -> None:
        for worker in self.workers if patterns else ():
            if worker.method.wants_patterns and worker.part == finder.part and worker is not finder:
                worker.inbox.extend(patterns)
