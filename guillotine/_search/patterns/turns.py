"""Lets a method be written as a plain stream of small steps."""

from collections import deque
from collections.abc import Callable, Generator, Iterator
from typing import TypeVar

import attrs

from guillotine._search.method import Report, Setting, Standing, Turns
from guillotine._task import Pattern

from .columns import MOST_KINDS

T = TypeVar("T")
Work = Generator[Report, None, T]  # Reports its steps on the way to a result.

_NODES_PER_TURN = 2000
_SHARED_KEPT = 2000
_BYTES, _BYTES_PER_KIND = 8 * 2**20, 2**18  # For the kernels' arrays, and for the columns.


class Board:
    """The latest standing, and the shared patterns that the method has not yet taken."""

    def __init__(self, standing: Standing) -> None:
        self.standing = standing
        self.shared: deque[Pattern] = deque(standing.patterns, maxlen=_SHARED_KEPT)

    @property
    def is_settled(self) -> bool:
        """Only the last offcut may still improve, and patterns in bulk do nothing for that."""
        return self.standing.best.rank[:2] <= self.standing.bound[:2]


def in_turns(steps: Callable[[Setting, Board], Iterator[Report]]) -> Callable[[Setting], Turns]:
    """Gather steps into turns. Nodes beyond a turn's allowance are counted in the next ones."""

    def search(setting: Setting) -> Turns:
        if setting.memory_limit < _BYTES + _BYTES_PER_KIND * min(
            len(setting.task.kinds), MOST_KINDS
        ):
            return
        board, nodes = Board(setting.first), 0
        for step in steps(setting, board):
            nodes += step.nodes
            while step.plan or step.bound or nodes >= _NODES_PER_TURN:
                counted = min(nodes, board.standing.allowance or nodes)
                board.standing = yield attrs.evolve(step, nodes=counted)
                board.shared += board.standing.patterns
                nodes, step = nodes - counted, Report()
            if board.is_settled or setting.stopped():
                return

    return search
