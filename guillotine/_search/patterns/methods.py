"""Where the pattern methods run."""

from collections.abc import Callable
from functools import cache, partial

from guillotine._model import Bin, Item, Objective, Problem
from guillotine._search.knapsack import can_carve
from guillotine._search.knapsack.brief import by_area
from guillotine._search.knapsack.warming import warm_carving
from guillotine._search.method import Method
from guillotine._search.repacking import REPACKING
from guillotine._search.turns import in_turns
from guillotine._task import Task, tasks_of

from .catalogue import Catalogue, catalogue_of, searched_staging, whole_demand
from .columns import MOST_KINDS
from .correction import correct_values
from .covering import cover
from .master import Master
from .prices import fair_prices
from .pricing import MOST_PIECES, Pricer
from .suppliers import Carving, Joining, Supplier

_MOST_SHEETS = 200
_MOST_SPOTS = 50_000  # A plan lists no more than can be written down in one turn.
_MOST_ABREAST, _MOST_IN_A_JIGSAW = 4.5, 240
_FEWEST_PATTERNS = 4  # With less to choose, the art lies in the patterns and not in their mix.
_FEWEST_CARVED = 1
_BYTES, _BYTES_PER_KIND = 8 * 2**20, 2**18  # For the kernels' arrays, and for the columns.


def can_run(method: Method, task: Task) -> bool:
    if not task.plain or task.objective is Objective.KNAPSACK or not task.kinds:
        return False
    if method is CARVING:
        deep = task.problem.cuts.stages not in (2, 3) and task.objective is not Objective.STRIP
        return deep and _has_sheets(task, _FEWEST_CARVED) and can_carve(by_area(task))
    too_many = len(task.kinds) > MOST_KINDS or len(task.sheets) > _MOST_SHEETS
    if method is COLUMN_GENERATION and too_many:
        return False
    if task.objective is Objective.STRIP:
        return _has_strips(task)
    return _has_sheets(task, _FEWEST_PATTERNS)


def _has_strips(task: Task) -> bool:
    enough = _FEWEST_PATTERNS <= task.pieces <= MOST_PIECES
    return enough and searched_staging(task).stages != 1 and not _is_a_jigsaw(task)


def _has_sheets(task: Task, fewest: float) -> bool:
    area = sum(kind.area * kind.copies for kind in task.kinds)
    rooms = [sheet.area for sheet in task.sheets]
    per_pattern = _most_pieces(task, max(rooms))
    return (
        area * len(rooms) >= fewest * sum(rooms)
        and per_pattern <= MOST_PIECES
        and min(task.pieces, per_pattern * len(task.kinds)) <= _MOST_SPOTS
    )


def _is_a_jigsaw(task: Task) -> bool:
    """A few narrow pieces, each of its own size, stacked on a roll: moving them singly wins."""
    few = task.pieces <= min(2 * len(task.kinds), _MOST_IN_A_JIGSAW)
    if searched_staging(task).stages == 2 or not few:
        return False
    widths = sum(kind.width * kind.copies for kind in task.kinds)
    return task.pieces * task.sheets[0].width > _MOST_ABREAST * widths


def _most_pieces(task: Task, room: int) -> int:
    pieces = 0
    for area, copies in sorted((kind.area, kind.copies) for kind in task.kinds):
        taken = min(copies, room // area)
        pieces, room = pieces + taken, room - taken * area
    return pieces


def _sample() -> Catalogue:
    return catalogue_of(tasks_of(Problem(items=[Item(1, 1)], bins=[Bin(2, 2)]))[0])


@cache
def _warm_pricer() -> None:
    catalogue = _sample()
    Pricer(catalogue, seed=0).best(0, 0, fair_prices(catalogue), whole_demand(catalogue).copies, 1)


@cache
def warm_up() -> None:
    _warm_pricer()
    next(Master(_sample(), whole_demand(_sample())).relax())


def _warm_joining() -> None:
    _warm_pricer()
    REPACKING.warm_up()


def _warm_carving() -> None:
    warm_carving()
    REPACKING.warm_up()


def memory_for(task: Task) -> int:
    return _BYTES + _BYTES_PER_KIND * min(len(task.kinds), MOST_KINDS)


def _correction(name: str, source: type[Supplier], warm_up: Callable[[], None]) -> Method:
    return Method(
        name=name,
        search=in_turns(partial(correct_values, source), for_offcut=True),
        warm_up=warm_up,
        needs=lambda task: _BYTES,
        lasting=source is Joining,
    )


COLUMN_GENERATION = Method(
    name="column generation",
    search=in_turns(cover),
    warm_up=warm_up,
    needs=memory_for,
    lasting=True,
    wants_patterns=True,
)
VALUE_CORRECTION = _correction("value correction", Joining, _warm_joining)
CARVING = _correction("carving", Carving, _warm_carving)
