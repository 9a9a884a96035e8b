"""Fills one sheet: strips by the tallest piece, and stacks in them by the widest."""

from collections.abc import Iterator

from guillotine._task import Spot, Task

from .rack import Rack, Shape


class Filler:
    """Takes the pieces that it places out of `left`. With `flat`, they lie on their long side."""

    def __init__(self, task: Task, left: list[int], *, transposed: bool, flat: bool) -> None:
        stages, exact = task.problem.cuts.stages or 4, task.problem.cuts.exact
        self._left, self._transposed = left, transposed
        self._stacks = stages > 2
        self._exact_strips, self._exact_stacks = exact and stages == 2, exact and stages == 3
        shapes = list(_shapes(task, transposed))
        self._widest = Rack(shapes, left, side=0)
        self._tallest = self._openers = Rack(shapes, left, side=1)
        if flat:
            lying = [s for s in shapes if s.width >= s.height or not task.kinds[s.kind].can_rotate]
            self._openers = Rack(lying, left, side=1)

    def spots(self, width: int, height: int) -> Iterator[Spot]:
        """A piece counts as placed only when the next is asked for, so the caller may refuse it."""
        if self._transposed:
            width, height = height, width
        y = 0
        while first := self._tallest_within(width, height - y):
            yield from self._strip(first, y, width)
            y += first.height

    def _strip(self, first: Shape, y: int, width: int) -> Iterator[Spot]:
        x, base = 0, first
        while True:
            yield from self._stack(base, x, y, y + first.height)
            x += base.width
            found = self._tallest.largest(first.height, width - x)
            if found is None or (self._exact_strips and found.height != first.height):
                return
            base = found

    def _stack(self, base: Shape, x: int, y: int, top: int) -> Iterator[Spot]:
        shape: Shape | None = base
        opens = 2 if x else 1
        while shape and not (self._exact_stacks and shape.width != base.width):
            yield self._spot(shape, x, y, opens)
            self._left[shape.kind] -= 1
            y, opens = y + shape.height, 3
            shape = self._widest.largest(base.width, top - y) if self._stacks and y < top else None

    def _spot(self, shape: Shape, x: int, y: int, opens: int) -> Spot:
        if self._transposed:
            x, y = y, x
        return Spot(shape.kind, x, y, shape.rotated, opens)

    def _tallest_within(self, width: int, height: int) -> Shape | None:
        return self._openers.largest(height, width) or self._tallest.largest(height, width)


def _shapes(task: Task, transposed: bool) -> Iterator[Shape]:
    for index, kind in enumerate(task.kinds):
        width, height = (kind.height, kind.width) if transposed else (kind.width, kind.height)
        yield Shape(width, height, index, False)
        if kind.can_rotate:
            yield Shape(height, width, index, True)
