"""Large orders for an industrial saw: plan a sample of the order, and repeat its patterns."""

from collections import Counter
from collections.abc import Generator

import attrs

from guillotine._branching.config import Config
from guillotine._model import Objective
from guillotine._search.method import Report, Standing
from guillotine._task import Run, Task, make_plan

from .rounds import Round, Rounds, rest_of

_SAMPLE_PIECES = 300  # A sample has at least this many pieces,
_SAMPLE_SHEETS = 5  # and fills at least this many sheets.


def may_repeat(task: Task) -> bool:
    """Whether every copy is due, and the patterns may be cut in any order."""
    problem = task.problem
    ordered = problem.bins_in_order and len(task.sheets) > 1
    ordered = ordered or any(item.stack is not None for item in problem.items)
    owes_all = task.objective not in (Objective.KNAPSACK, Objective.STRIP)
    return owes_all and not ordered and not problem.constraints


def repeating_round(
    rounds: Rounds, task: Task, config: Config, width: int
) -> Generator[Report, Standing, Round]:
    """A sample's last pattern is seldom full, so its pieces go back to the next sample."""
    nodes, overflowed = 0, False
    kept: tuple[Run, ...] = ()
    while True:
        rest = rest_of(task, kept)
        times = _samples_in(rest)
        kinds = tuple(
            kind._replace(copies=(copies := -(-kind.copies // times)), due=copies)
            for kind in rest.kinds
        )
        sample = attrs.evolve(rest, kinds=kinds, pieces=sum(kind.copies for kind in kinds))
        found = yield from rounds.run(sample, config, width, make_plan(sample, ()).rank, kept)
        nodes, overflowed = nodes + found.nodes, overflowed or found.overflowed
        if found.plan is None:  # The stock has run out, or what is left fits nowhere.
            plan = make_plan(rounds.setting.task, kept)
            rounds.standing = yield Report(plan=plan)
            return Round(plan, nodes, overflowed)
        if times == 1:
            return Round(found.plan, nodes, overflowed)
        new = found.plan.runs[len(kept) :]
        kept += _repeated(rest, new[:-1] or new, times)


def _samples_in(task: Task) -> int:
    area = sum(kind.area * kind.copies for kind in task.kinds)
    sheets = area // max(sheet.area for sheet in task.sheets)
    return max(1, min(task.pieces // _SAMPLE_PIECES, sheets // _SAMPLE_SHEETS))


def _repeated(task: Task, runs: tuple[Run, ...], times: int) -> tuple[Run, ...]:
    """Each run up to `times` times, as far as the order and the stock reach."""
    owed, stock = [kind.copies for kind in task.kinds], [sheet.copies for sheet in task.sheets]
    repeated = []
    for pattern, copies in runs:
        counts = Counter(spot.kind for spot in pattern.spots)
        most = min(copies * times, stock[pattern.sheet], *(owed[k] // n for k, n in counts.items()))
        stock[pattern.sheet] -= most
        for kind, count in counts.items():
            owed[kind] -= most * count
        repeated.append(Run(pattern, most))
    return tuple(run for run in repeated if run.copies)
