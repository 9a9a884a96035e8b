"""The time that counts towards the limit."""

from collections.abc import Iterator
from contextlib import contextmanager
from time import perf_counter


class Clock:
    def __init__(self) -> None:
        self._zero = perf_counter()

    def now(self) -> float:
        return perf_counter() - self._zero

    @contextmanager
    def paused(self) -> Iterator[None]:
        began = perf_counter()
        yield
        self._zero += perf_counter() - began
