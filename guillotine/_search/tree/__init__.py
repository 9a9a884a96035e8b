"""The tree search as a method: the paper's MBA* on either engine, or a compiled beam."""

from collections.abc import Callable

from guillotine._branching.config import Config, name_of
from guillotine._branching.scheme import scheme_of
from guillotine._kernels.judge import Judge
from guillotine._search.method import Method, Report, Setting, Turns
from guillotine._task import Rank, Task

from .compiled import CompiledExplorer, codec_of
from .explorer import End, Explorer, explore
from .pure import PureExplorer

_PURE_KINDS_PER_TURN = 1000  # An expansion takes time for each kind.
_EXACT_IN_FLOATS = 2**53
_WARM_UP_MEMORY = 2**30  # Hardly any of it is touched.


def tree_method(
    task: Task, config: Config, judge: Judge | None, *, beam: bool = False, share: float = 1.0
) -> Method:
    """Without a `judge`, which holds the compiled side constraints, the pure engine runs."""

    def explorer(memory_limit: int) -> Explorer:
        if judge is None:
            return PureExplorer(task, config, memory_limit)
        return CompiledExplorer(scheme_of(task), config, memory_limit, judge, layered=beam)

    def search(setting: Setting) -> Turns:
        turn = max(1, _PURE_KINDS_PER_TURN // (len(task.kinds) + 30)) if judge is None else None
        proves = not (beam or config.dominance) and _grades_are_exact(task)
        return _turns(setting, explorer, turn, proves)

    def warm_up() -> None:
        if judge is not None and not codec_of(task).advance.ready:
            explorer(_WARM_UP_MEMORY).explore(0, Rank(0, 0, 0))

    return Method(
        name=f"{'beam' if beam else 'MBA*'} {name_of(config)}",
        search=search,
        warm_up=warm_up,
        share=share,
        lasting=beam,
    )


def _turns(
    setting: Setting, make: Callable[[int], Explorer], turn: int | None, proves: bool
) -> Turns:
    explorer, standing = make(setting.memory_limit), setting.first
    while True:
        budget = standing.allowance or turn or explorer.slice
        nodes, found = explore(explorer, budget, standing.best.rank, setting.stopped)
        best = found or standing.best
        proved = proves and explorer.end is End.SEEN_ALL and scheme_of(setting.task).complete
        standing = yield Report(
            nodes=nodes,
            plan=best,
            bound=best.rank if proved else None,
            out_of_memory=explorer.end is End.OUT_OF_MEMORY,
        )
        if explorer.end:
            return


def _grades_are_exact(task: Task) -> bool:
    bins = task.problem.bins
    areas = sum(max(kind.area, kind.profit) * kind.copies for kind in task.kinds)
    largest = max(max(sheet.area, sheet.cost, bins[sheet.bin].area) for sheet in task.sheets)
    sheets = sum(min(sheet.copies, task.pieces + sheet.min_copies) for sheet in task.sheets)
    return areas + largest * sheets < _EXACT_IN_FLOATS
