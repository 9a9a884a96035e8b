"""Fills several sheets one after another with the top-down beam, then each again from the rest."""

from collections.abc import Sequence
from random import Random
from typing import NamedTuple

import numpy as np

from guillotine._kernels.jit import Floats, Ints
from guillotine._task import Pattern, Run, make_plan

from .board import STEPS_PER_CALL, Work
from .one_pass import as_profits, carved, restocked
from .tally import Tally

_FIRST_BEAM = 8
_GROWTH = 1.2
_WIDEST_BEAM = 300
_MOST_TILT = 0.12
_NEGLECT = 0.1
_FORGETTING = 0.8
_REFILLS = 2
_SURPLUS = 1.2  # With more area ordered than this, it is no fault of a part to be left out.
_RICHNESS = (0.05, 0.5)


class _Filling(NamedTuple):
    pattern: Pattern
    counts: Ints  # By part.
    copies: int


def fill_sheets(tally: Tally) -> Work[None]:
    parts, random = tally.brief.parts, Random(tally.setting.seed)
    ordered = np.array([part.copies for part in parts])
    neglect, beam = np.zeros(len(parts)), float(_FIRST_BEAM)
    while True:
        fillings = yield from _in_sequence(
            tally, _values(tally, neglect, random), int(beam), random
        )
        left = ordered - sum(each.counts * each.copies for each in fillings)
        neglect = _FORGETTING * neglect + _NEGLECT * left / ordered
        _offer(tally, fillings)
        for index in [*reversed(range(len(fillings)))] * _REFILLS:
            old = fillings[index]
            fillings[index] = new = yield from _refilled(tally, old, left, int(beam), random)
            left += (old.counts - new.counts) * old.copies
        _offer(tally, fillings)
        beam = min(beam * _GROWTH, _WIDEST_BEAM)
        yield STEPS_PER_CALL


def _offer(tally: Tally, fillings: list[_Filling]) -> None:
    runs = [Run(each.pattern, each.copies) for each in fillings]
    tally.consider(make_plan(tally.brief.task, runs))


def _values(tally: Tally, neglect: Floats, random: Random) -> Floats:
    """Parts rich enough to be placed anyhow compete by area, so early sheets take the bulky."""
    table = np.array([(p.area, p.copies, p.profit) for p in tally.brief.parts], dtype=np.float64)
    areas, copies, profits = table.T
    order = np.argsort(-profits / areas)
    room = float(sum(sheet.area * sheet.copies for sheet in tally.brief.task.sheets))
    filled = np.cumsum((areas * copies)[order])
    marginal = order[np.count_nonzero(filled[:-1] < room)]
    par = np.minimum(profits, areas * profits[marginal] / areas[marginal])
    values: Floats = par * (profits / par) ** random.uniform(*_RICHNESS)
    values *= areas ** random.uniform(0, _MOST_TILT)
    if filled[-1] < _SURPLUS * room:
        values *= np.exp(neglect)
    return values


def _in_sequence(tally: Tally, values: Floats, beam: int, random: Random) -> Work[list[_Filling]]:
    """A pattern is repeated as often as the copies and the stock allow."""
    sheets = tally.brief.task.sheets
    profits = as_profits(values)
    left = np.array([part.copies for part in tally.brief.parts])
    fillings = []
    for sheet in sorted(range(len(sheets)), key=lambda at: sheets[at].area * random.uniform(1, 2)):
        stock = sheets[sheet].copies
        while stock and (one := (yield from _fill(tally, sheet, left, profits, beam, random))):
            used = one.counts > 0
            copies = min(stock, int((left[used] // one.counts[used]).min()))
            fillings.append(one._replace(copies=copies))
            left, stock = left - one.counts * copies, stock - copies
    return fillings


def _refilled(tally: Tally, old: _Filling, left: Ints, beam: int, random: Random) -> Work[_Filling]:
    profits = [part.profit for part in tally.brief.parts]
    available = old.counts + left // old.copies
    new = yield from _fill(tally, old.pattern.sheet, available, profits, beam, random)
    if new is None or new.counts @ profits < old.counts @ profits:
        return old
    return new._replace(copies=old.copies)


def _fill(
    tally: Tally, sheet: int, copies: Ints, profits: Sequence[int], beam: int, random: Random
) -> Work[_Filling | None]:
    """`None` if nothing fits."""
    board = restocked(random.choice(tally.brief.boards_to_carve(sheet)), copies.tolist(), profits)
    placed = yield from carved(board, beam, tally.setting.memory_limit, random)
    if not placed:
        return None
    counts = np.bincount([each.piece.part for each in placed], minlength=len(copies))
    return _Filling(tally.brief.pattern(sheet, placed), counts, 1)
