"""What the two engines have in common: each explores a tree in slices."""

from enum import Enum, auto
from typing import Protocol

from guillotine._branching.ranking import Grade
from guillotine._task import Plan, Rank


class End(Enum):
    SEEN_ALL = auto()  # A round dropped no node for want of room.
    OUT_OF_MEMORY = auto()


class Explorer(Protocol):
    slice: int  # The nodes that take it a few milliseconds.
    end: End | None

    def explore(self, budget: int, to_beat: Rank) -> tuple[int, Plan | None]:
        """Expand up to `budget` nodes. Return their number, and the best plan if it is new."""


def as_grade(rank: Rank) -> Grade:
    return float(rank.missing), float(rank.value), float(rank.tie)
