"""The lines of a sheet, such that a machine that follows them cuts nothing twice."""

from collections.abc import Iterator
from typing import NamedTuple

from guillotine._sawing import SawPlan
from guillotine._sawing.boxes import Box, X, Y


class Stretch(NamedTuple):
    """A line at `position` along `axis`, which runs across it from `start` to `end`."""

    axis: int
    position: float
    start: int
    end: int

    @property
    def ends(self) -> list[tuple[float, float]]:
        at = self.position
        return [(at, n) if self.axis == X else (n, at) for n in (self.start, self.end)]


def blade_paths(plan: SawPlan, kerf: int) -> list[Stretch]:
    """Down the middle of the kerf."""
    cuts = (step.cut for step in plan.steps)
    return [Stretch(X if c.vertical else Y, c.position + kerf / 2, c.start, c.end) for c in cuts]


def bare_edges(sheet: Box, outlined: list[Box], paths: list[Stretch]) -> Iterator[Stretch]:
    """What neither a part's outline nor a blade's path draws of the sheet's edge."""
    drawn = [*paths, *(edge for box in outlined for edge in _edges(box))]
    for edge in _edges(sheet) if sheet[Y][1] else ():
        reach = edge.start
        for other in sorted(each for each in drawn if each[:2] == edge[:2]):
            if other.start > reach:
                yield edge._replace(start=reach, end=other.start)
            reach = max(reach, other.end)
        if reach < edge.end:
            yield edge._replace(start=reach)


def _edges(box: Box) -> list[Stretch]:
    return [Stretch(axis, position, *box[1 - axis]) for axis in (X, Y) for position in box[axis]]
