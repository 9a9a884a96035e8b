"""What shows on standard error while the solver works."""

import logging
import sys
import threading
import time
from collections.abc import Callable, Iterator
from contextlib import contextmanager

from guillotine._model import Problem, Result

from .score import score
from .terminal import warn


class _Announcer(logging.Handler):
    """The library names each kernel that it compiles. A user needs to hear of the wait once."""

    announced = False

    def emit(self, record: logging.LogRecord) -> None:
        message = record.getMessage()
        if not message.startswith("compiling"):
            warn(message)
        elif not self.announced:
            self.announced = True
            warn("compiling the solver, which can take a minute; later runs will start at once")


@contextmanager
def announcements(*, quiet: bool = False) -> Iterator[None]:
    """Pass on what the library logs, which is chiefly that it is compiling."""
    logger, handler = logging.getLogger("guillotine"), _Announcer()
    level = logger.level
    logger.addHandler(handler)
    logger.setLevel(logging.WARNING if quiet else logging.INFO)
    try:
        yield
    finally:
        logger.removeHandler(handler)
        logger.setLevel(level)


@contextmanager
def progress(
    problem: Problem, cancel: threading.Event, *, quiet: bool
) -> Iterator[Callable[[Result], object] | None]:
    """A live line with the best value and the gap, on a terminal only. Yields what updates it."""
    if quiet or not sys.stderr.isatty():
        yield None
        return
    from rich.console import Console
    from rich.live import Live
    from rich.text import Text

    started, best = time.monotonic(), ["Looking for a first plan"]

    def line() -> Text:
        keys = "stopping; Ctrl-C again quits" if cancel.is_set() else "Ctrl-C keeps the best"
        text = Text(f"{time.monotonic() - started:5.1f} s  {best[0]}  ", no_wrap=True)
        return text.append(keys, style="dim")

    def improve(result: Result) -> None:
        best[0] = score(problem, result)

    console = Console(stderr=True)
    with Live(get_renderable=line, console=console, transient=True, redirect_stdout=False):
        yield improve
