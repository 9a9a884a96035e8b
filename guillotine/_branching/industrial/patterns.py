"""From a path of the tree to patterns, with every cut at its place on the real bin."""

from collections.abc import Callable, Iterator, Sequence
from itertools import groupby

import attrs

from guillotine._branching.move import Move
from guillotine._model import Bin, Cut, Objective, Side
from guillotine._task import Pattern, Run, Spot, Task

from .cursor import HANGING, Cursor
from .frames import edges_of
from .saw import whole_levels

Step = tuple[Move, Cursor]
Span = tuple[int, int]
Line = tuple[int, int, Span]  # A cut in the frame: its level, its place, and how far it runs.


def runs_of(task: Task, path: Sequence[Step]) -> list[Run]:
    """Where bins are in order, those that are passed over are listed as empty."""
    sheets: list[list[Step]] = []
    for step in path:
        if step[0].opens == 0:
            sheets.append([])
        sheets[-1].append(step)
    runs, turn, used = [], 0, 0
    for steps, alike in groupby(sheets):
        while task.problem.bins_in_order and turn < steps[0][0].sheet:
            runs.append(Run(Pattern(turn, (), 0, 0), task.sheets[turn].copies - used))
            turn, used = turn + 1, 0
        runs.append(Run(_pattern(task, steps), len(list(alike))))
        used += runs[-1].copies
    return runs


def _pattern(task: Task, steps: list[Step]) -> Pattern:
    sheet, transposed = divmod(steps[0][1].frame, 2)
    rows = _groups(steps, lambda at: (at.strip.start, at.row.start))
    steps = [_slid(step, row[-1][1].row.cut) for row in rows for step in row]
    spots = tuple(Spot(m.kind, m.x, m.y, bool(m.rotated), m.opens) for m, _ in steps)
    right, top = max(move.right for move, _ in steps), max(move.top for move, _ in steps)
    edges = edges_of(task, task.sheets[sheet])
    xs, ys = (edges.left, edges.right), (edges.bottom, edges.top)
    bin = task.problem.bins[task.sheets[sheet].bin]
    lines = _lines(task, steps, *((ys, xs) if transposed else (xs, ys)))
    cuts = [_cut(task, bin, line, transposed) for line in lines]
    if task.objective is not Objective.STRIP:
        return Pattern(sheet, spots, right, top, (*_trim_cuts(task, bin, bin.height), *cuts))
    # Cuts along a roll end with the length that is used.
    used = bin.trim.bottom + top - task.problem.cuts.kerf + bin.trim.top
    end = max([used, *(cut.position for cut in cuts if not cut.vertical)])
    cuts = [attrs.evolve(cut, end=min(cut.end, end)) if cut.vertical else cut for cut in cuts]
    return Pattern(sheet, spots, right, top, (*_trim_cuts(task, bin, end), *cuts))


def _groups(steps: list[Step], key: Callable[[Cursor], object]) -> list[list[Step]]:
    return [list(group) for _, group in groupby(steps, key=lambda step: key(step[1]))]


def _slid(step: Step, row_cut: int) -> Step:
    """A hanging piece has moved with its row's cut."""
    move, at = step
    if at.column.pose != HANGING:
        return step
    rise = row_cut - at.column.top
    move = move._replace(x=move.x + rise) if at.frame % 2 else move._replace(y=move.y + rise)
    return move, at


def _lines(task: Task, steps: list[Step], xs: Span, ys: Span) -> Iterator[Line]:
    """A piece is cut up before any of its own pieces is."""
    strips = _groups(steps, lambda at: at.strip.start)
    yield from _between(1, [strip[-1][1].strip[:2] for strip in strips], xs, ys)
    for strip in strips:
        rows, width = _groups(strip, lambda at: at.row.start), strip[-1][1].strip[:2]
        yield from _between(2, [row[-1][1].row[:2] for row in rows], ys, width)
        for row in rows:
            columns, height = _groups(row, lambda at: at.column.start), row[-1][1].row[:2]
            yield from _between(3, [column[0][1].column[:2] for column in columns], width, height)
            for column in columns:
                pieces = [_height_span(task, *step) for step in column]
                yield from _between(4, pieces, height, column[0][1].column[:2])


def _height_span(task: Task, move: Move, at: Cursor) -> Span:
    kind, transposed = task.kinds[move.kind], at.frame % 2
    bottom = move.x if transposed else move.y
    return bottom, bottom + (kind.width if move.rotated != transposed else kind.height)


def _between(level: int, pieces: list[Span], whole: Span, across: Span) -> list[Line]:
    places = {place for piece in pieces for place in piece}.difference(whole)
    return [(level, place, across) for place in sorted(places)]


def _cut(task: Task, bin: Bin, line: Line, transposed: int) -> Cut:
    level, place, (start, end) = line
    vertical, kerf = level % 2 != transposed, task.problem.cuts.kerf
    along, across = (bin.trim.left, bin.trim.bottom)[:: 1 if vertical else -1]
    return Cut(
        stage=level - whole_levels(task),
        vertical=vertical,
        position=along + place - kerf,
        start=across + start,
        end=across + end - kerf,
    )


def _trim_cuts(task: Task, bin: Bin, height: int) -> Iterator[Cut]:
    """The hard trims: first along the sides, then across what is left. A roll has no top edge."""
    hard = {side: 0 if side in bin.trim.soft else getattr(bin.trim, side) for side in Side}
    left, right, kerf = hard[Side.LEFT], bin.width - hard[Side.RIGHT], task.problem.cuts.kerf
    for side, position in ((Side.LEFT, left - kerf), (Side.RIGHT, right)):
        if hard[side]:
            yield Cut(stage=0, vertical=True, position=position, start=0, end=height)
    if hard[Side.BOTTOM]:
        yield Cut(stage=0, vertical=False, position=bin.trim.bottom - kerf, start=left, end=right)
    if hard[Side.TOP] and task.objective is not Objective.STRIP:
        yield Cut(stage=0, vertical=False, position=height - bin.trim.top, start=left, end=right)
