"""The covering program in whole numbers, over the patterns that have been found so far."""

from guillotine._search.method import Report, Setting
from guillotine._search.turns import Work

from .catalogue import Catalogue
from .columns import Columns, distinct, joined
from .diving import Step
from .master import TOLERANCE, Master
from .plans import Choice, plan_of

MOST_KINDS_RECOMBINED = 150  # Beyond, the first node alone takes seconds.
_MOST_COLUMNS = 500


def recombine(
    catalogue: Catalogue, root: Step, known: Columns, cutoff: float, nodes: int, setting: Setting
) -> Work[None]:
    """A pattern that loses more than the gap between `root` and `cutoff` is in no better plan."""
    hopeful = root.rest.prices.best(known, _MOST_COLUMNS, cutoff - root.cost + TOLERANCE)
    master = Master(catalogue, root.demand)
    master.add(distinct(joined(root.rest.bare().columns, hopeful)))
    times = yield from master.in_whole_numbers(cutoff, catalogue.unit, nodes, setting)
    if times is not None:
        choice = Choice(master.columns.take(times > 0), times[times > 0])
        yield Report(plan=plan_of(catalogue, choice))
