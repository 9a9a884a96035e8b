"""A first plan without search or compilation. Its time follows the patterns, not their copies."""

from collections import Counter
from collections.abc import Callable

from guillotine._model import FirstCut, Objective
from guillotine._search.method import Method, Report, Setting, Turns
from guillotine._task import Pattern, Plan, Run, Sheet, Task, make_pattern, make_plan

from .fill import Filler
from .vetted import vetted_runs


def first_plan(task: Task) -> Plan:
    """Empty where industrial rules, or a constraint's last word, leave it to the tree search."""
    transposed, flat = _styles(task)[0]
    if task.plain:
        return _greedy(task, transposed, flat)
    if task.industrial:
        return make_plan(task, ())
    return make_plan(task, vetted_runs(task, _best_sheets_first(task), transposed=transposed))


def _other_plans(setting: Setting) -> Turns:
    for transposed, flat in _styles(setting.task)[1:]:
        yield Report(plan=_greedy(setting.task, transposed, flat, setting.stopped))


GREEDY = Method(name="greedy", search=_other_plans, share=4.0)


def _styles(task: Task) -> list[tuple[bool, bool]]:
    directions = {FirstCut.HORIZONTAL: [False], FirstCut.VERTICAL: [True]}
    flats = [False, True] if any(kind.can_rotate for kind in task.kinds) else [False]
    transposed = directions.get(task.problem.cuts.first_cut, [False, True])
    return [(each, flat) for flat in flats for each in transposed]


def _greedy(
    task: Task, transposed: bool, flat: bool, stopped: Callable[[], bool] = lambda: False
) -> Plan:
    left = [kind.copies for kind in task.kinds]
    stock = [sheet.copies for sheet in task.sheets]
    filler = Filler(task, left, transposed=transposed, flat=flat)
    runs = []
    for index in _best_sheets_first(task):
        size = task.sheets[index].width, task.sheets[index].height
        while stock[index] and not stopped() and (spots := list(filler.spots(*size))):
            pattern = _on_cheapest_sheet(task, make_pattern(task, index, spots), stock)
            counts = Counter(spot.kind for spot in spots)
            repeats = min(stock[pattern.sheet] - 1, *(left[k] // n for k, n in counts.items()))
            for kind, count in counts.items():
                left[kind] -= repeats * count
            stock[pattern.sheet] -= 1 + repeats
            runs.append(Run(pattern, 1 + repeats))
    return make_plan(task, runs)


def _best_sheets_first(task: Task) -> list[int]:
    return sorted(range(len(task.sheets)), key=lambda index: _preference(task.sheets[index]))


def _preference(sheet: Sheet) -> tuple[float, int]:
    rate = 0.0 if sheet.min_copies else sheet.cost / max(1, sheet.area)
    return rate, -sheet.area


def _on_cheapest_sheet(task: Task, pattern: Pattern, stock: list[int]) -> Pattern:
    if task.objective is not Objective.COST or task.sheets[pattern.sheet].min_copies:
        return pattern
    cost, cheapest = min(
        (sheet.cost, index)
        for index, sheet in enumerate(task.sheets)
        if stock[index] and sheet.width >= pattern.right and sheet.height >= pattern.top
    )
    return pattern._replace(sheet=cheapest) if cost < task.sheets[pattern.sheet].cost else pattern
