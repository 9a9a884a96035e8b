"""The methods for a plain task whose pieces are all due, and their shares of the time.

With few pieces to a sheet, or lengths so coarse that many fit exactly, moving pieces about wins.
With more and finer ones, building each pattern from a wide choice does.
"""

from math import gcd
from typing import NamedTuple

import attrs

from guillotine._branching.config import NO_SYMMETRY, Config
from guillotine._kernels.judge import Judge
from guillotine._model import Objective
from guillotine._task import Task

from .bounds import bound_methods
from .knapsack import strip_methods
from .method import Method
from .patterns import CARVING, COLUMN_GENERATION, VALUE_CORRECTION, can_run
from .repacking import REPACKING
from .ruin import ruin_methods
from .tree import tree_method

_BULK_PIECES, _BULK_COPIES = 200, 4  # In all, and for each kind.
_MOST_UNLED = 500  # Pieces.
_MANY_KINDS = 120  # From here on, value correction has a good plan long before column generation.
_CROWD, _COARSE_CROWD = 5.0, 9.0  # Pieces to a sheet.
_FINE = 350  # Steps across the stock.
_BEAM_PIECES, _MOST_BEAM_PIECES = 300, 2000  # The beam gets narrower with each piece.
_BEAMS = tuple(Config(guide=guide, symmetry=NO_SYMMETRY) for guide in ("c1", "c2", "c3", "c0"))
_FEWEST_TO_REPACK = 2  # Sheets' worth.
_MOST_REPACKED = 1000  # Pieces to a sheet.


class Features(NamedTuple):
    sheets: float  # How many of the largest the pieces' area would fill.
    fine: bool
    crowded: bool
    bulk: bool


def features_of(task: Task) -> Features:
    largest = max(task.sheets, key=lambda sheet: sheet.area)
    sheets = sum(kind.area * kind.copies for kind in task.kinds) / largest.area
    step = gcd(*(side for kind in task.kinds for side in kind[:2]))
    if task.objective is Objective.STRIP:
        crowded = fine = largest.width >= _FINE * step
    else:
        fine = max(largest.width, largest.height) >= _FINE * step
        crowded = task.pieces >= max(1, sheets) * (_CROWD if fine else _COARSE_CROWD)
    bulk = task.pieces >= max(_BULK_PIECES, _BULK_COPIES * len(task.kinds))
    return Features(sheets, fine, crowded, bulk)


def mix_for(task: Task, threads: int) -> list[Method]:
    """On a bulk order, the others would climb from the greedy plan in many small steps.

    Each costs Python time for every copy, and holds up the patterns. So they wait for their plan.
    """
    features = features_of(task)
    patterns = _patterns(task, features)
    improvers = _improvers(task, features, max(2, threads))
    if patterns and features.bulk and task.pieces > _MOST_UNLED:
        improvers = [attrs.evolve(method, follows=patterns[0].name) for method in improvers]
    beams = _beams(task, features, threads)
    return [*patterns, *bound_methods(task), *beams, *improvers, *strip_methods(task)]


def _patterns(task: Task, features: Features) -> list[Method]:
    """The one that has a good plan soonest comes first."""
    filling = features.crowded and task.objective is not Objective.STRIP
    varied = len(task.kinds) > _MANY_KINDS or not can_run(COLUMN_GENERATION, task)
    generating = 4.0 if features.bulk else 0.3 if filling else 1.0
    large = varied if features.bulk else filling and task.pieces > _BEAM_PIECES
    correcting = 3.0 if large else float(filling or varied)
    carving = correcting + 1 if filling and can_run(CARVING, task) else 0.0
    shares = [
        (COLUMN_GENERATION, generating),
        (VALUE_CORRECTION, 0.0 if carving else correcting),
        (CARVING, carving),
    ]
    methods = [attrs.evolve(each, share=n) for each, n in shares if n and can_run(each, task)]
    return methods[::-1] if varied else methods


def _beams(task: Task, features: Features, threads: int) -> list[Method]:
    if not features.crowded or task.pieces > _MOST_BEAM_PIECES:
        return []
    narrow = task.pieces > _BEAM_PIECES or task.objective is Objective.STRIP
    configs, share = (_BEAMS[:1], 0.3) if narrow else (_BEAMS[: max(2, threads // 2)], 0.8)
    return [tree_method(task, each, Judge(), beam=True, share=share) for each in configs]


def _improvers(task: Task, features: Features, threads: int) -> list[Method]:
    repacks = (
        task.objective is not Objective.STRIP
        and features.sheets >= _FEWEST_TO_REPACK
        and task.pieces <= _MOST_REPACKED * features.sheets
    )
    if not (repacks and features.crowded):
        return ruin_methods(task, threads) or [REPACKING] * repacks
    ruins = ruin_methods(task, threads // 2)
    ruins = [attrs.evolve(each, share=each.share * (0.5 if features.fine else 2)) for each in ruins]
    return [*[REPACKING] * (threads // 2), *ruins]
