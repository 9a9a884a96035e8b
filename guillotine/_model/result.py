"""What a solve returns."""

from enum import StrEnum

import attrs

from .solution import Solution


class Status(StrEnum):
    OPTIMAL = "optimal"  # A full plan whose value cannot be beaten.
    FEASIBLE = "feasible"  # A full plan.
    PARTIAL = "partial"  # Copies that were due are unplaced, perhaps all of them.


class StopReason(StrEnum):
    RUNNING = "running"  # The search went on after this plan.
    PROVED = "proved"  # No plan has a better value.
    EXHAUSTED = "exhausted"  # Every method came to its end, which proves nothing.
    STALLED = "stalled"  # No limit was given, and the plan had stopped improving.
    TIME_LIMIT = "time_limit"
    NODE_LIMIT = "node_limit"
    MEMORY_LIMIT = "memory_limit"
    TARGET = "target"
    CANCELLED = "cancelled"


@attrs.frozen(kw_only=True)
class Milestone:
    """A moment at which the search found a better plan."""

    seconds: float
    value: int
    method: str


@attrs.frozen(kw_only=True)
class Result:
    """A plan, its objective `value`, and a `bound` that no full plan beats.

    `engine` is "compiled" or "pure", and `engine_reason` says why that one ran. `history`
    begins with the first full plan, or holds just the last partial one.
    """

    status: Status
    value: int
    bound: int
    solution: Solution
    seconds: float = 0.0
    expanded_nodes: int = 0
    stop_reason: StopReason = StopReason.EXHAUSTED
    engine: str = "compiled"
    engine_reason: str = ""
    history: tuple[Milestone, ...] = ()

    @property
    def gap(self) -> float:
        """The distance between value and bound, as a share of the larger."""
        return abs(self.value - self.bound) / max(self.value, self.bound, 1)
