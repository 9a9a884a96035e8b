"""What every search method looks like to the pool that runs it.

A method is a generator. It works for a few milliseconds, yields a `Report`, and is sent the
`Standing` of all methods in return. It may be resumed on any thread, and may end when it has
nothing more to try. Given the same standings it must yield the same reports, so it reads no clock.
"""

import math
from collections.abc import Callable, Generator

import attrs

from guillotine._task import Pattern, Plan, Rank, Task


@attrs.frozen(kw_only=True)
class Standing:
    """The best plan so far, which may be partial, and a rank that no plan beats.

    Under a node limit, `allowance` is the most nodes that the next turn may count.
    """

    best: Plan
    bound: Rank
    allowance: int | None = None
    patterns: tuple[Pattern, ...] = ()  # What other methods have shared since the last turn.


@attrs.frozen(kw_only=True)
class Report:
    """One turn's work. A node is an expansion, or another step of a few microseconds."""

    nodes: int = 0
    plan: Plan | None = None
    bound: Rank | None = None
    patterns: tuple[Pattern, ...] = ()  # Good patterns, for a method that recombines them.
    out_of_memory: bool = False


@attrs.frozen(kw_only=True)
class Setting:
    """What a method starts from. A turn that cannot be short must poll `stopped`."""

    task: Task
    first: Standing
    seed: int
    memory_limit: int  # In bytes, for this method alone.
    stopped: Callable[[], bool]
    seconds_left: Callable[[], float] = lambda: math.inf  # For a library's own time limit.


Turns = Generator[Report, Standing, None]


def out_of_memory() -> Turns:
    """The turns of a method that cannot start."""
    yield Report(out_of_memory=True)


@attrs.frozen(kw_only=True)
class Method:
    """`warm_up` compiles all that `search` will call. It runs before the clock starts.

    Where there are more methods than threads, each gets time in proportion to its `share`.
    """

    name: str
    search: Callable[[Setting], Turns]
    warm_up: Callable[[], object] = lambda: None
    needs: Callable[[Task], int] = lambda task: 0  # The bytes without which it cannot start.
    share: float = 1.0
    lasting: bool = False  # It proves nothing, and builds three stages even if more are allowed.
    wants_patterns: bool = False
    follows: str | None = None  # It starts when the method of that name has a plan, or has ended.
