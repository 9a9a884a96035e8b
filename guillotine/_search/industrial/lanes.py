"""Ever wider beams, and a second look at each one's end."""

from collections.abc import Generator
from functools import partial
from itertools import count

import attrs

from guillotine._branching.config import NO_SYMMETRY, Config
from guillotine._kernels.judge import Judge
from guillotine._model import Objective
from guillotine._search.method import Method, Report, Setting, Standing, Turns
from guillotine._search.tree import tree_method
from guillotine._task import Plan, Rank, Task, make_plan

from .repeats import may_repeat, repeating_round
from .rounds import Rounds, rest_of
from .stock import with_cheapest_stock

_MOST_LANES = 4
_FEW_PIECES = 40  # Up to here the best plan is often too tight for a guess at the waste to come.
_MANY_PIECES = 2000  # Beyond this, only the narrowest beam has a first plan soon.
_ENDINGS = (4, 3, 2, 1)  # How many of the last patterns are planned anew,
_ENDING_EFFORT = 0.06  # and with what share of the round's effort each time.
_LEAST_EFFORT = 1000  # Fewer nodes take less time than setting them up.
_ANY_FULL_PLAN = Rank(1, 0, 0)


def industrial_methods(task: Task, judge: Judge, threads: int) -> list[Method]:
    """The lanes take turns at the doubling widths, so that no two threads do the same work."""
    knapsack = task.objective is Objective.KNAPSACK
    guided = Config(guide="c4" if knapsack else "c1", symmetry=NO_SYMMETRY)
    neutral = guided if knapsack else attrs.evolve(guided, guide="c0")
    share = 1 if task.pieces <= _FEW_PIECES else 0.05
    blind = tree_method(task, neutral, judge, beam=True, share=share)
    lanes = min(threads, _MOST_LANES)
    searches = [partial(_lane, lane, lanes, guided, neutral, judge) for lane in range(lanes)]
    name = "foreseeing beam"
    return [*(Method(name=name, search=each, warm_up=blind.warm_up) for each in searches), blind]


def _lane(
    lane: int, lanes: int, guided: Config, neutral: Config, judge: Judge, setting: Setting
) -> Turns:
    task, rounds = setting.task, Rounds(setting, judge)
    # A constraint's state cannot be carried into an ending, and a roll is all one sheet.
    endings = () if task.problem.constraints or task.objective is Objective.STRIP else _ENDINGS
    repeats = task.pieces > _MANY_PIECES and may_repeat(task)
    first = 3 if task.pieces <= _MANY_PIECES else 0
    cheapest = with_cheapest_stock(task)
    for doublings in count(first + lane, lanes):
        best = rounds.standing.best
        # The best plan may owe its lead to its ending, so a round goes on even if it is behind.
        lenient = endings and not best.rank.missing and task.objective is not Objective.KNAPSACK
        to_beat = _ANY_FULL_PLAN if lenient else best.rank
        stocked = task if doublings % 2 else cheapest
        if repeats:
            whole = yield from repeating_round(rounds, stocked, guided, 2**doublings)
        else:
            whole = yield from rounds.run(stocked, guided, 2**doublings, to_beat)
        plan, effort = whole.plan or rounds.standing.best, int(_ENDING_EFFORT * whole.nodes)
        for patterns in endings:
            if patterns < len(plan.runs) and effort >= _LEAST_EFFORT:
                config = neutral if patterns == 1 else guided
                plan = yield from _with_new_ending(rounds, plan, patterns, config, effort)
        if not whole.overflowed:
            return


def _with_new_ending(
    rounds: Rounds, plan: Plan, patterns: int, config: Config, effort: int
) -> Generator[Report, Standing, Plan]:
    """The last sheets get the pieces that a beam has put off, and a wider one often does better."""
    task, kept, ending = rounds.setting.task, plan.runs[:-patterns], plan.runs[-patterns:]
    rest = rest_of(task, kept)
    pieces = sum(run.copies * len(run.pattern.spots) for run in ending)
    width = max(2, effort // max(1, pieces))
    found = yield from rounds.run(rest, config, width, make_plan(rest, ending).rank, kept)
    return plan if found.plan is None else min(plan, found.plan, key=lambda each: each.rank)
