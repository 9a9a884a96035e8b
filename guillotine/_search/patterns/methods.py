"""Where the pattern methods run."""

from guillotine._model import Bin, Item, Objective, Problem
from guillotine._search.method import Method
from guillotine._task import Task, tasks_of

from .catalogue import catalogue_of, searched_staging, whole_demand
from .columns import MOST_KINDS
from .correction import correct_values
from .covering import cover
from .master import Master
from .prices import fair_prices
from .pricing import MOST_PIECES, Pricer
from .turns import in_turns

_MANY_KINDS = 120  # From here on, value correction has a good plan long before the other has one.
_MOST_SHEETS = 200
_MOST_SPOTS = 50_000  # A plan lists no more than can be written down in one turn.
_MOST_ABREAST = 4.5
_FEWEST_PATTERNS = 4  # With less to choose, the art lies in the patterns and not in their mix.


def pattern_methods(task: Task) -> tuple[Method, ...]:
    if not task.plain or task.objective is Objective.KNAPSACK or not _is_in_reach(task):
        return ()
    if len(task.kinds) > MOST_KINDS or len(task.sheets) > _MOST_SHEETS:
        return (VALUE_CORRECTION,)
    if len(task.kinds) > _MANY_KINDS:
        return VALUE_CORRECTION, COLUMN_GENERATION
    return (COLUMN_GENERATION,)


def _is_in_reach(task: Task) -> bool:
    if not task.kinds or searched_staging(task).stages == 1:
        return False
    area = sum(kind.area * kind.copies for kind in task.kinds)
    if task.objective is Objective.STRIP:
        return _FEWEST_PATTERNS <= task.pieces <= MOST_PIECES and not _is_a_jigsaw(task)
    rooms = [sheet.area for sheet in task.sheets]
    per_pattern = _most_pieces(task, max(rooms))
    return (
        area * len(rooms) >= _FEWEST_PATTERNS * sum(rooms)
        and per_pattern <= MOST_PIECES
        and min(task.pieces, per_pattern * len(task.kinds)) <= _MOST_SPOTS
    )


def _is_a_jigsaw(task: Task) -> bool:
    """A few narrow pieces, each of its own size, stacked on a roll: moving them singly wins."""
    if searched_staging(task).stages == 2 or task.pieces > min(
        2 * len(task.kinds), 2 * _MANY_KINDS
    ):
        return False
    widths = sum(kind.width * kind.copies for kind in task.kinds)
    return task.pieces * task.sheets[0].width > _MOST_ABREAST * widths


def _most_pieces(task: Task, room: int) -> int:
    pieces = 0
    for area, copies in sorted((kind.area, kind.copies) for kind in task.kinds):
        taken = min(copies, room // area)
        pieces, room = pieces + taken, room - taken * area
    return pieces


def _warm_pricer() -> Pricer:
    catalogue = catalogue_of(tasks_of(Problem(items=[Item(1, 1)], bins=[Bin(2, 2)]))[0])
    pricer = Pricer(catalogue, seed=0)
    pricer.best(0, 0, fair_prices(catalogue), whole_demand(catalogue).copies, most=1)
    return pricer


def warm_up() -> None:
    catalogue = _warm_pricer().catalogue
    next(Master(catalogue, whole_demand(catalogue)).relax())


COLUMN_GENERATION = Method(
    name="column generation", search=in_turns(cover), warm_up=warm_up, wants_patterns=True
)
VALUE_CORRECTION = Method(
    name="value correction", search=in_turns(correct_values), warm_up=_warm_pricer
)
