"""From a path of the tree to patterns, with every cut at its place on the real bin."""

from collections.abc import Callable, Iterator, Sequence
from functools import lru_cache, partial
from itertools import groupby

from guillotine._branching.move import Move
from guillotine._task import Pattern, PlacedItem, Run, Task
from guillotine._task.plan import empty_pattern

from .cursor import HANGING, SawCursor
from .cuts import CutLine, Span, fixed_cuts, lines_between
from .frames import edges_of
from .saw import whole_levels

SawEdge = tuple[Move, SawCursor]

_SHEETS_KEPT = 500


def path_reader() -> Callable[[Task, Sequence[SawEdge]], list[Run]]:
    """Return a function from paths to runs. It keeps its latest sheets, which most paths share."""
    return partial(_runs, lru_cache(_SHEETS_KEPT)(_pattern))


def _runs(
    pattern_of: Callable[[Task, tuple[SawEdge, ...]], Pattern], task: Task, path: Sequence[SawEdge]
) -> list[Run]:
    """Where bins are in order, those that are passed over are listed as empty."""
    sheets: list[list[SawEdge]] = []
    for step in path:
        if step[0].opens == 0:
            sheets.append([])
        sheets[-1].append(step)
    runs, turn, used = [], 0, 0
    for steps, alike in groupby(sheets):
        while task.bins_in_order and turn < steps[0][0].sheet:
            runs.append(Run(empty_pattern(turn), task.sheets[turn].copies - used))
            turn, used = turn + 1, 0
        runs.append(Run(pattern_of(task, tuple(steps)), len(list(alike))))
        used += runs[-1].copies
    return runs


def _pattern(task: Task, steps: Sequence[SawEdge]) -> Pattern:
    sheet, transposed = divmod(steps[0][1].frame, 2)
    rows = _groups(steps, lambda at: (at.strip.start, at.row.start))
    steps = [_slid(step, row[-1][1].row.cut) for row in rows for step in row]
    placements = tuple(
        PlacedItem(m.item_type, m.x, m.y, bool(m.rotated), m.opens) for m, _ in steps
    )
    right, top = max(move.right for move, _ in steps), max(move.top for move, _ in steps)
    edges = edges_of(task, task.sheets[sheet])
    xs, ys = (edges.left, edges.right), (edges.bottom, edges.top)
    lines = _lines(task, steps, *((ys, xs) if transposed else (xs, ys)))
    axis = (transposed + whole_levels(task)) % 2
    return Pattern(sheet, axis, placements, right, top, fixed_cuts(task, sheet, lines, top))


def _groups(steps: Sequence[SawEdge], key: Callable[[SawCursor], object]) -> list[list[SawEdge]]:
    return [list(group) for _, group in groupby(steps, key=lambda step: key(step[1]))]


def _slid(step: SawEdge, row_cut: int) -> SawEdge:
    """A hanging piece has moved with its row's cut."""
    move, at = step
    if at.column.pose != HANGING:
        return step
    rise = row_cut - at.column.top
    move = move._replace(x=move.x + rise) if at.frame % 2 else move._replace(y=move.y + rise)
    return move, at


def _lines(task: Task, steps: list[SawEdge], xs: Span, ys: Span) -> Iterator[CutLine]:
    """Yield the cuts in their order: a sub-plate is cut up before any of its own parts is."""
    skipped, transposed = whole_levels(task), steps[0][1].frame % 2

    def between(level: int, parts: list[Span], whole: Span, across: Span) -> list[CutLine]:
        return lines_between(level - skipped, (level + 1 + transposed) % 2, parts, whole, across)

    strips = _groups(steps, lambda at: at.strip.start)
    yield from between(1, [strip[-1][1].strip[:2] for strip in strips], xs, ys)
    for strip in strips:
        rows, width = _groups(strip, lambda at: at.row.start), strip[-1][1].strip[:2]
        yield from between(2, [row[-1][1].row[:2] for row in rows], ys, width)
        for row in rows:
            columns, height = _groups(row, lambda at: at.column.start), row[-1][1].row[:2]
            yield from between(3, [column[0][1].column[:2] for column in columns], width, height)
            for column in columns:
                pieces = [_height_span(task, *step) for step in column]
                yield from between(4, pieces, height, column[0][1].column[:2])


def _height_span(task: Task, move: Move, at: SawCursor) -> Span:
    item_type, transposed = task.item_types[move.item_type], at.frame % 2
    bottom = move.x if transposed else move.y
    return bottom, bottom + (item_type.width if move.rotated != transposed else item_type.height)
