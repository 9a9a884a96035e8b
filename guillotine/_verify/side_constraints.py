"""Replays a plan through the problem's side constraints."""

from collections.abc import Iterator
from typing import Any

from guillotine._model import Constraint, Insertion, Layout, Problem, Solution
from guillotine._model.constraint import finish_bin, finish_plan
from guillotine._model.measures import format_point

from .violation import Violation


def constraint_violations(problem: Problem, solution: Solution) -> Iterator[Violation]:
    """A plan that places nothing breaks no constraint: it is the answer when there is no plan."""
    if any(layout.placements for layout in solution.layouts):
        for constraint in problem.constraints:
            yield from _first_veto(constraint, problem, solution)


def _first_veto(
    constraint: Constraint[Any], problem: Problem, solution: Solution
) -> Iterator[Violation]:
    def veto(what: str, layout: int | None) -> Violation:
        return Violation(rule="constraint", message=f"{constraint!r} vetoes {what}", layout=layout)

    state = constraint.start(problem)
    for index, layout in enumerate(solution.layouts):
        insertions = _insertions(layout)
        for _ in range(layout.copies if insertions else 0):
            before = state
            for insertion in insertions:
                if (stepped := constraint.step(state, insertion)) is None:
                    place = format_point(insertion.x, insertion.y, problem.unit)
                    yield veto(f"item {insertion.item} at {place}", index)
                    return
                state = stepped
            if (finished := finish_bin(constraint, state)) is None:
                yield veto("the finished bin", index)
                return
            state = finished
            if type(state) in (int, tuple) and state == before:
                break  # The fold is pure, so each further copy goes as this one did.
    if not finish_plan(constraint, state):
        yield veto("the finished plan", None)


def _insertions(layout: Layout) -> list[Insertion]:
    return [
        Insertion(p.item, layout.bin, p.x, p.y, p.width, p.height, p.rotated, n and max(1, p.opens))
        for n, p in enumerate(layout.placements)
    ]
