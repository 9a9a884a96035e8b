"""Lets a method be written as a plain stream of small steps."""

from collections import deque
from collections.abc import Callable, Generator, Iterator
from typing import TypeVar

import attrs

from guillotine._task import Pattern

from .method import Report, Setting, Standing, Turns

T = TypeVar("T")
Work = Generator[Report, None, T]  # Reports its steps on the way to a result.

_NODES_PER_TURN = 2000
_SHARED_KEPT = 2000


class Board:
    """The latest standing, and the shared patterns that the method has not yet taken."""

    def __init__(self, standing: Standing) -> None:
        self.standing = standing
        self.shared: deque[Pattern] = deque(standing.patterns, maxlen=_SHARED_KEPT)

    @property
    def is_settled(self) -> bool:
        """Only the last offcut may still improve."""
        return self.standing.best.rank[:2] <= self.standing.bound[:2]


def in_turns(
    steps: Callable[[Setting, Board], Iterator[Report]], *, for_offcut: bool = False
) -> Callable[[Setting], Turns]:
    """Gather steps into turns. Nodes beyond a turn's allowance are counted in the next ones.

    The method ends when the stock is settled, unless it can do something `for_offcut` too.
    """

    def search(setting: Setting) -> Turns:
        board, nodes = Board(setting.first), 0
        for step in steps(setting, board):
            nodes += step.nodes
            while step.plan or step.bound or nodes >= _NODES_PER_TURN:
                counted = min(nodes, board.standing.allowance or nodes)
                board.standing = yield attrs.evolve(step, nodes=counted)
                board.shared += board.standing.patterns
                nodes, step = nodes - counted, Report()
            if setting.stopped() or (board.is_settled and not for_offcut):
                return

    return search
