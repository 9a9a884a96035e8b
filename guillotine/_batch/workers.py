"""An executor of local processes, in which a crash costs one call and no more.

A `ProcessPoolExecutor` fails all pending calls when a worker dies, and cannot stop a running one.
"""

import multiprocessing
import os
import signal
import threading
from collections.abc import Callable
from concurrent.futures import BrokenExecutor, Future, ThreadPoolExecutor
from functools import partial
from multiprocessing.connection import Connection
from typing import Any, ParamSpec, TypeVar

P = ParamSpec("P")
T = TypeVar("T")


class WorkerDiedError(BrokenExecutor):
    pass


class Workers(ThreadPoolExecutor):
    """Each thread hands its calls to a process of its own. Leaving the `with` block ends them."""

    def __init__(self, count: int) -> None:
        super().__init__(count, thread_name_prefix="guillotine-batch")
        self._by_thread: dict[int, _Worker] = {}
        self._hiring = threading.Lock()
        self._closed = False

    def submit(self, fn: Callable[P, T], /, *args: P.args, **kwargs: P.kwargs) -> Future[T]:
        call = partial(fn, *args, **kwargs)
        return super().submit(lambda: self._own_worker().run(call))

    def __exit__(self, *exception: object) -> None:
        with self._hiring:
            self._closed = True
        self.shutdown(wait=False, cancel_futures=True)
        for worker in self._by_thread.values():
            worker.process.kill()
        self.shutdown()
        for worker in self._by_thread.values():
            worker.process.join()

    def _own_worker(self) -> "_Worker":
        thread = threading.get_ident()
        with self._hiring:
            if self._closed:
                raise WorkerDiedError("the batch has ended")
            if thread not in self._by_thread or not self._by_thread[thread].process.is_alive():
                self._by_thread[thread] = _Worker()
            return self._by_thread[thread]


class _Worker:
    def __init__(self) -> None:
        context = multiprocessing.get_context("spawn")  # Forking beside threads can deadlock.
        self._pipe, theirs = context.Pipe()
        self.process = context.Process(target=_serve, args=(theirs,), daemon=True)
        self.process.start()
        theirs.close()

    def run(self, call: Callable[[], T]) -> T:
        try:
            self._pipe.send(call)
            value: T
            value, error = self._pipe.recv()
        except (EOFError, OSError):
            self.process.join()
            code = self.process.exitcode
            raise WorkerDiedError(f"its worker process died, with exit code {code}") from None
        if error is not None:
            raise error
        return value


def _serve(pipe: "Connection[Any, Any]") -> None:
    signal.signal(signal.SIGINT, signal.SIG_IGN)  # What Ctrl-C means is up to the parent.
    threading.Thread(target=_end_with_parent, daemon=True).start()
    try:
        while True:
            pipe.send(_attempt(pipe.recv()))
    except (EOFError, OSError):  # The parent is gone.
        return


def _end_with_parent() -> None:
    """A parent that is killed cannot end its workers, and a solve may have hours to go."""
    if parent := multiprocessing.parent_process():
        parent.join()
        os._exit(1)


def _attempt(call: Callable[[], T]) -> tuple[T | None, Exception | None]:
    try:
        return call(), None
    except Exception as error:
        return None, error
