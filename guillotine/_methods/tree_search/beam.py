"""One round of beam search on the paper's tree, for the methods that are built on it.

A beam goes down the tree a level at a time. Of two nodes with the same pieces it drops the one
whose front is behind, as Libralesso and Fontan (2021) do for glass.
"""

from typing import Any, NamedTuple

import attrs

from guillotine._branching.config import Config
from guillotine._branching.guides import BY_VALUE
from guillotine._branching.industrial.waste_estimate import waste_estimate_of
from guillotine._branching.scheme import Scheme, scheme_of
from guillotine._jit.link import link_to
from guillotine._methods.protocol import Context, Report
from guillotine._methods.turns import Work
from guillotine._task import Plan, Rank, Task

from .compiled import CompiledExplorer
from .explorer import End, Explorer
from .pure import PureExplorer
from .values import piece_values

_NODES_TO_SET_UP = 400
_WIDEST_PURE = 3  # The pure engine has no beam, and runs the first rounds of MBA* instead.
_BYTES_PER_WIDTH, _BYTES_PER_COUNT = 6000, 32
_NARROWING = 120  # A round with a time of its own may become so many times narrower.
_SETTLING = 0.01  # After so many seconds, a round knows its own speed.
_WRITING = 8e-5  # The seconds that it takes to write down a piece of the plan.


class Round(NamedTuple):
    plan: Plan | None  # The best that beats the rank given.
    nodes: int
    end: End | None
    narrowest: int  # The least width to which its time held it.


class Beam(NamedTuple):
    config: Config
    width: int
    foresees: bool = True  # Whether an industrial tree adds an estimate of the waste to come.
    waste_rate: float | None = None  # If it is known, pieces get values, which then guide.
    seconds: float | None = None  # Up to `width`, it is as wide as lets it end in so long.


def widest_beam(task: Task, memory: int) -> int:
    counts = len(task.item_types) + len(task.sheets)
    return max(1, memory // (_BYTES_PER_WIDTH + _BYTES_PER_COUNT * counts))


def beam_round(
    context: Context, task: Task, beam: Beam, to_beat: Rank, *, reports: bool = False
) -> Work[Round]:
    """Search `task`, a part of the context's own. With `reports`, it is all of that task."""
    explorer, began = _explorer(context, task, beam), context.seconds_left()
    plan, nodes, narrowest = None, 0, beam.width
    if task.priced:  # Its nodes have estimated costs, which compare only with each other.
        to_beat = Rank(to_beat.missing, 2**200, 0)
    yield Report(nodes=_NODES_TO_SET_UP if context.evaluator.backend.kernels else 1)
    while not explorer.end:
        expanded, found = explorer.explore(explorer.slice, to_beat)
        plan, nodes = found or plan, nodes + expanded
        yield Report(nodes=expanded, plan=found if reports else None)
        spent = began - context.seconds_left()
        if beam.seconds and spent > _SETTLING and isinstance(explorer, CompiledExplorer):
            levels, reserve = max(1, task.pieces - explorer.depth), _WRITING * task.pieces
            affordable = int(nodes / spent * (beam.seconds - spent - reserve) / levels)
            width = min(beam.width, max(2, beam.width // _NARROWING, affordable))
            explorer.set_width(width)
            narrowest = min(narrowest, width)
    return Round(plan, nodes, explorer.end, narrowest)


def _explorer(context: Context, task: Task, beam: Beam) -> Explorer:
    memory = context.memory_limit
    if not context.evaluator.backend.kernels:
        return PureExplorer(task, beam.config, memory, widest=_WIDEST_PURE)
    link = context.evaluator.link() if task.constraints else link_to((), None)
    guide = None if beam.waste_rate is None else BY_VALUE
    return CompiledExplorer(_scheme(task, beam), beam.config, memory, link, beam.width, guide)


def _scheme(task: Task, beam: Beam) -> Scheme[Any, Any]:
    scheme = scheme_of(task)
    if beam.waste_rate is not None:
        rows = zip(scheme.instance.item_types, piece_values(task, beam.waste_rate), strict=True)
        valued = tuple(row._replace(profit=value) for row, value in rows)
        scheme = attrs.evolve(scheme, instance=scheme.instance._replace(item_types=valued))
    if not (task.industrial and beam.foresees):
        return scheme
    return attrs.evolve(scheme, tables=scheme.tables._replace(estimate=waste_estimate_of(task)))
