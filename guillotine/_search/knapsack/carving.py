"""The top-down beam, again and again: on the whole sheet, and on holes in its best pattern."""

import itertools
import math
from random import Random

import numpy as np

from .board import Work
from .brief import MOST_STAGES
from .frame import Frame, Hole, Laid, frame_of
from .prices import Pricing, lawful
from .ruin import choose, cut_tree, ruined
from .tally import Tally
from .top_down import top_down, widest_beam

_FIRST_BEAM = 16
_GROWTH = 1.15
_MOST_BIAS = 0.1
_NEGLECT = 0.1
_FORGETTING = 0.9
_REPAIR_BEAM = 10
_MOST_REMOVED = 20
_MERIT_BIAS = 0.1
_HEAT = 0.02
_REPAIR_SHARE = 1.0
_WIDEST = 400
_NOISE = 0.01


def carve_up(tally: Tally) -> Work[None]:
    allowed = tally.brief.task.problem.cuts.stages
    boards = tally.brief.boards(0, allowed and min(allowed, MOST_STAGES))
    random = Random(tally.setting.seed)
    carvers = [_Carver(tally, frame_of(board, tally.cells), random) for board in boards]
    for round in itertools.count():
        for carver in carvers:
            yield from carver.round(int(_FIRST_BEAM * _GROWTH ** min(round, 100)))


class _Carver:
    def __init__(self, tally: Tally, frame: Frame, random: Random) -> None:
        self._tally, self._frame, self._random = tally, frame, random
        self._pricing = Pricing(frame)
        self._widest = max(1, widest_beam(frame, tally.setting.memory_limit // 2))
        self._bulk = frame.areas / frame.areas[frame.part].max()
        self._neglect = np.zeros(len(frame.copies))
        self._best: tuple[int, list[Laid]] = (0, [])

    def round(self, beam: int) -> Work[None]:
        tally, frame = self._tally, self._frame
        began = tally.steps
        laid = yield from self._fill(frame, [frame.whole()], min(beam, self._widest, _WIDEST))
        tally.found(frame, laid)
        effort = tally.steps - began
        self._neglect = self._neglect * _FORGETTING + _NEGLECT * (
            1 - frame.counts(laid) / np.maximum(frame.copies, 1)
        )
        if self._pricing.steps < 60:
            yield from self._pricing.improve(tally.record, effort)
        self._best = max(self._best, (int(frame.counts(laid) @ frame.profits), laid))
        if self._random.random() < 0.5:
            laid = self._best[1]
        yield from self._repair(laid, tally.steps + int(effort * _REPAIR_SHARE))

    def _fill(self, frame: Frame, holes: list[Hole], beam: int) -> Work[list[Laid]]:
        random = self._random
        noise = np.random.default_rng(random.getrandbits(32)).normal(0, _NOISE, len(frame.copies))
        worths = (frame.gains - self._pricing.prices) * self._bulk ** (random.random() * _MOST_BIAS)
        worths *= np.exp(self._neglect * random.random() + noise) * random.uniform(0.4, 0.8)
        return (yield from top_down(frame, holes, lawful(frame, frame.gains - worths), beam))

    def _repair(self, laid: list[Laid], until: int) -> Work[None]:
        tally, frame, random = self._tally, self._frame, self._random
        merits = (frame.gains * self._bulk**_MERIT_BIAS).astype(np.int64)
        merit, tree = int(frame.counts(laid) @ merits), cut_tree(frame, laid)
        while tally.steps < until:
            removed = choose(tree, random.randint(_MOST_REMOVED // 2, _MOST_REMOVED), 4, random)
            kept, holes = ruined(frame, tree[0], removed, random)
            rest = frame._replace(copies=frame.copies - frame.counts(kept), profits=merits)
            trial = kept + (yield from self._fill(rest, holes, _REPAIR_BEAM))
            counts = frame.counts(trial)
            tally.found(frame, trial)
            self._best = max(self._best, (int(counts @ frame.profits), trial))
            if trial and counts @ merits >= merit * (
                1 + _HEAT / len(trial) * math.log(random.random())
            ):
                merit, tree = int(counts @ merits), cut_tree(frame, trial)
            yield 1000 * len(trial)
