"""Repacking: the beam plans the last sheet and a few wasteful ones anew.

On so few pieces it can be wide. What it saves ends up on the last sheet, until that is empty. It
needs a plain task on sheets, whose pieces are all due.
"""

from collections.abc import Iterator
from functools import cache
from random import Random

from guillotine._branching.config import NO_SYMMETRY, Config
from guillotine._branching.scheme import scheme_of
from guillotine._kernels.judge import Judge
from guillotine._model import Bin, Item, Problem
from guillotine._task import Plan, Run, Task, tasks_of
from guillotine._task.plan import filled_area
from guillotine._task.rest import rest_of

from .method import Method, Report, Setting
from .tree import tree_method
from .tree.compiled import CompiledExplorer
from .turns import Board, Work, in_turns

_PIECES = 20, 100  # In one attempt.
_NODES = 4000, 12_000, 30_000
_NODES_PER_ATTEMPT = 500  # For the work in Python.
_CONFIGS = (
    *(Config(guide=guide, symmetry=NO_SYMMETRY) for guide in ("c0", "c1", "c2", "c3")),
    Config(guide="c2", symmetry=2),
)
_LEAST_WASTE = 1e-4  # Even a full sheet may hold the pieces that others need.


def _repack_best(setting: Setting, board: Board) -> Iterator[Report]:
    random = Random(setting.seed)
    while board.standing.best.runs:
        yield Report(plan=(yield from repacked(setting, board.standing.best, random)))


def repacked(setting: Setting, plan: Plan, random: Random) -> Work[Plan | None]:
    """One attempt, which takes in any unplaced pieces. `None` if it found nothing better."""
    kept, taken = _parted(setting.task, plan, random)
    rest, config = rest_of(setting.task, kept), random.choice(_CONFIGS)
    width = 2 + random.choice(_NODES) // (min(_PIECES) + sum(len(r.pattern.spots) for r in taken))
    explorer = CompiledExplorer(
        scheme_of(rest.task), config, setting.memory_limit, Judge(), layered=True, width=width
    )
    best = first = rest.plan_of(taken)
    yield Report(nodes=_NODES_PER_ATTEMPT)
    while not explorer.end:
        nodes, found = explorer.explore(explorer.slice, best.rank)
        best = found or best
        yield Report(nodes=nodes)
    return rest.completed(best) if best.rank < first.rank else None


def _parted(task: Task, plan: Plan, random: Random) -> tuple[list[Run], list[Run]]:
    """The runs to keep, and the sheets to take: the last, and at least one other."""
    patterns, left = [run.pattern for run in plan.runs], [run.copies for run in plan.runs]
    wastes = [1 - filled_area(task, each) / task.sheets[each.sheet].area for each in patterns]
    weights = [(waste + _LEAST_WASTE) ** 2 for waste in wastes]
    pieces, index = random.randint(*_PIECES), len(patterns) - 1
    taken: list[Run] = []
    while True:
        taken.append(Run(patterns[index], 1))
        pieces, left[index] = pieces - len(patterns[index].spots), left[index] - 1
        weights[index] *= left[index] > 0
        if not any(left) or (pieces <= 0 and len(taken) > 1):
            return [Run(*run) for run in zip(patterns, left, strict=True) if run[1]], taken
        (index,) = random.choices(range(len(patterns)), weights)


@cache
def _warm_up() -> None:
    (task,) = tasks_of(Problem(items=[Item(1, 1)], bins=[Bin(1, 1)]))
    tree_method(task, _CONFIGS[0], Judge(), beam=True).warm_up()


REPACKING = Method(
    name="repacking", search=in_turns(_repack_best, for_offcut=True), warm_up=_warm_up, lasting=True
)
