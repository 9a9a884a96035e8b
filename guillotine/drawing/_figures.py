"""A layout in as many figures as it takes to read it."""

from itertools import pairwise, takewhile
from math import ceil
from typing import NamedTuple

from guillotine._model.measures import format_length
from guillotine._sawing.boxes import Box, Span, X, Y, box_of, overlap

from ._material import material
from ._shapes import MUTED, Scene, Text, grid
from ._sheet import Sheet
from ._view import View
from ._writing import BORDER, Writing, writing

ZOOMS = (1.5, 2, 3, 4, 6, 8, 12, 16, 24, 32)
MOST_DETAILS = 32
MOST_FOLDS = 8
OVERVIEW_SHARE = 0.7
NOTE = 10  # Above a view that shows only part of the sheet, to say which.


class Figures(NamedTuple):
    """The whole sheet, and enlargements if it cannot be read. `keyed` if parts need the key."""

    overview: Scene
    details: list[Scene]
    keyed: bool


class _Space(NamedTuple):
    width: float
    height: float


def figures(sheet: Sheet, width: float, height: float, *, numbered: bool) -> Figures:
    """A page of `width` by `height` holds the overview and some tables, or two details."""
    whole, space = box_of(sheet.plan.pieces[0]), _Space(width, height / 2 - 1)
    if whole[Y][1] == 0:
        return Figures(Scene(0, 0, []), [], False)
    views = _overview(whole, _Space(width, height * OVERVIEW_SHARE))
    written = [writing(sheet, view, numbered=numbered) for view in views]
    details = []
    if not all(each.clear for each in written):
        details = _details(sheet, views[0].scale, space, numbered)
    if details:
        written = [_uncluttered(sheet, view) for view in views]
    scenes = [_scene(sheet, *pair) for pair in zip(views, written, strict=True)]
    overview = grid(scenes, len(scenes) if whole[Y][1] > whole[X][1] else 1, 0)
    return Figures(overview, details, not all(each.whole for each in written))


def _uncluttered(sheet: Sheet, view: View) -> Writing:
    written = writing(sheet, view, numbered=False)
    return written if written.clear else writing(sheet, view, numbered=False, pointers=False)


def _overview(whole: Box, space: _Space) -> list[View]:
    """A long sheet is folded into lengths that lie side by side, if that shows it much larger."""
    (_, width), (_, height) = whole

    def scale(folds: int) -> float:
        columns, rows = (folds, 1) if height > width else (1, folds)
        across = (space.width / columns - 2 * BORDER) * rows / width
        return min(across, (space.height / rows - 2 * BORDER - NOTE) * columns / height)

    folds = max(range(1, min(MOST_FOLDS, max(width, height)) + 1), key=scale)
    folds = folds if scale(folds) > 1.8 * scale(1) else 1
    counts = (1, folds) if height > width else (folds, 1)
    return [View(box, scale(folds)) for box in _tiles(whole, *counts)]


def _details(sheet: Sheet, scale: float, space: _Space, numbered: bool) -> list[Scene]:
    """At the least zoom that makes all clear, or else the greatest that is not a book."""
    zoomed = (_enlarged(sheet, scale * zoom, space) for zoom in ZOOMS)
    views: list[View] = []
    for views in takewhile(lambda views: len(views) <= MOST_DETAILS, zoomed):
        if all(writing(sheet, view, numbered=numbered).clear for view in views):
            break
    return [_scene(sheet, view, writing(sheet, view, numbered=numbered)) for view in views]


def _enlarged(sheet: Sheet, scale: float, space: _Space) -> list[View]:
    whole = box_of(sheet.plan.pieces[0])
    across, down = space.width - 2 * BORDER, space.height - 2 * BORDER - NOTE
    columns = min(whole[X][1], ceil(whole[X][1] * scale / across))
    rows = min(whole[Y][1], ceil(whole[Y][1] * scale / down))
    scale = min(across / ceil(whole[X][1] / columns), down / ceil(whole[Y][1] / rows))
    parts = [box_of(spot) for spot in sheet.layout.placements]
    tiles = _tiles(whole, columns, rows)
    return [View(tile, scale) for tile in tiles if any(overlap(tile, part) for part in parts)]


def _tiles(whole: Box, columns: int, rows: int) -> list[Box]:
    return [(xs, ys) for ys in _shares(whole[Y][1], rows) for xs in _shares(whole[X][1], columns)]


def _shares(length: int, count: int) -> list[Span]:
    return list(pairwise(length * n // count for n in range(count + 1)))


def _scene(sheet: Sheet, view: View, written: Writing) -> Scene:
    frame, note = view.frame, _note(sheet, view)
    top = BORDER + (NOTE if note else 0)
    drawn = Scene(frame.width, frame.height, [*material(sheet, view), *written.shapes], BORDER, top)
    notes = [Text(BORDER, 8, note, 7, MUTED)] if note else []
    return Scene(frame.width + 2 * BORDER, top + frame.height + BORDER, [*notes, drawn])


def _note(sheet: Sheet, view: View) -> str:
    whole, unit = box_of(sheet.plan.pieces[0]), sheet.problem.unit
    return ",  ".join(
        f"{name} {format_length(span[0], unit)}–{format_length(span[1], unit)}"
        for name, span, full in zip("xy", view.box, whole, strict=True)
        if span != full
    )
