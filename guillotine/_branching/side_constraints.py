"""All of a problem's side constraints as one fold."""

from collections.abc import Sequence
from typing import Any

import attrs

from guillotine._model import Constraint, InputError, Insertion, Problem
from guillotine._model.bin import supplies
from guillotine._model.constraint import finish_bin, finish_plan
from guillotine._task import Task

States = tuple[object, ...]


@attrs.frozen
class OneMaterialPerBin:
    """Keeps materials apart where other constraints forbid a search for each by itself."""

    materials: tuple[int, ...]  # Of each item.
    stocked: tuple[tuple[bool, ...], ...]  # For each bin and material.
    ignores_order = True

    def start(self, problem: Problem) -> int:
        return 0

    def step(self, material: int, insertion: Insertion) -> int | None:
        own = self.materials[insertion.item]
        allowed = self.stocked[insertion.bin][own] if insertion.opens == 0 else own == material
        return own if allowed else None


def constraints_of(task: Task) -> tuple[Constraint[Any], ...]:
    problem = task.problem
    if len(task.materials) == 1:
        return problem.constraints
    names = task.materials
    apart = OneMaterialPerBin(
        tuple(names.index(item.material) for item in problem.items),
        tuple(tuple(supplies(bin, name) for name in names) for bin in problem.bins),
    )
    return (*problem.constraints, apart)


def first_states(constraints: Sequence[Constraint[Any]], problem: Problem) -> States:
    states = tuple(constraint.start(problem) for constraint in constraints)
    for constraint, state in zip(constraints, states, strict=True):
        if state is None:
            raise InputError(f"{constraint!r} starts at None, which is the veto: start at 0 or ()")
    return states


def states_after(
    constraints: Sequence[Constraint[Any]], states: States, insertion: Insertion, closes_bin: bool
) -> States | None:
    after = []
    for constraint, before in zip(constraints, states, strict=True):
        state = finish_bin(constraint, before) if closes_bin else before
        if state is None or (state := constraint.step(state, insertion)) is None:
            return None
        after.append(state)
    return tuple(after)


def may_end(constraints: Sequence[Constraint[Any]], states: States) -> bool:
    return all(
        (finished := finish_bin(constraint, state)) is not None
        and finish_plan(constraint, finished)
        for constraint, state in zip(constraints, states, strict=True)
    )
