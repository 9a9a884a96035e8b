"""Sticky labels for the parts, in the order in which they leave the saw."""

from collections import Counter
from collections.abc import Iterator
from typing import NamedTuple

from guillotine._model.measures import format_size, with_unit
from guillotine._sawing.wording import part_key, printable

from ._font import shortened, text_width, wrapped
from ._pages import A4, LETTER, Paper
from ._report import Report
from ._shapes import ALARM, MUTED, RULE, Rect, Scene, Shape, Text
from ._sheet import Sheet

MOST_LABELS = 2000  # Past this, parts are stacked, and a label stands for a stack.
MM = 72 / 25.4
INSET = 8


class _Stationery(NamedTuple):
    width: float
    height: float
    pitch: float
    rows: int
    columns: int = 3


_STATIONERY = {
    A4: _Stationery(63.5 * MM, 38.1 * MM, 66.04 * MM, 7),  # Avery L7160.
    LETTER: _Stationery(189, 72, 198, 10),  # Avery 5160.
}


def label_pages(report: Report, paper: Paper) -> list[Scene]:
    form = _STATIONERY[paper]
    labels = list(_labels(report, form))
    left = (paper.width - form.pitch * (form.columns - 1) - form.width) / 2
    top = (paper.height - form.height * form.rows) / 2
    head = Text(
        left, top - 8, report.warning or "Part labels", 9, ALARM if report.warning else MUTED
    )
    count = form.rows * form.columns
    pages = []
    for start in range(0, len(labels), count):
        placed = [
            label.at(left + n % form.columns * form.pitch, top + n // form.columns * form.height)
            for n, label in enumerate(labels[start : start + count])
        ]
        pages.append(Scene(*paper, [head, *placed]))
    return pages


def _labels(report: Report, form: _Stationery) -> Iterator[Scene]:
    parts = sum(len(sheet.layout.placements) * sheet.layout.copies for sheet in report.sheets)
    for sheet in report.sheets:
        items, where = _in_sawing_order(sheet), f"Layout {sheet.number}"
        if parts <= MOST_LABELS:
            yield from [_label(sheet, item, where, form) for item in items] * sheet.layout.copies
        else:
            for item, count in Counter(items).items():
                yield _label(
                    sheet, item, f"{count * sheet.layout.copies:,} from {where.lower()}", form
                )


def _in_sawing_order(sheet: Sheet) -> list[int]:
    pieces, placements = sheet.plan.pieces, sheet.layout.placements
    freed = [0, *(index for step in sheet.plan.steps for index in step.frees)]
    return [placements[n].item for index in freed if (n := pieces[index].placement) is not None]


def _label(sheet: Sheet, index: int, where: str, form: _Stationery) -> Scene:
    item, unit, key = sheet.problem.items[index], sheet.problem.unit, part_key(index)
    right, bottom = form.width - INSET, form.height - INSET
    width = right - INSET
    size = printable(with_unit(format_size(item.width, item.height, unit), unit))
    name = _name_lines(printable(item.name), width - text_width(key, 18) - 6)
    notes = ("" if item.can_rotate else "grain ↔ length  ") + printable(item.material)
    shapes: list[Shape] = [
        Rect(1, 1, form.width - 2, form.height - 2, stroke=RULE, weight=0.3, radius=5),
        Text(right, 22, key, 18, anchor="end", bold=True),
        *(Text(INSET, 17 + 11 * n, line, 10, bold=True) for n, line in enumerate(name)),
        Text(INSET, form.height / 2 + 8, size, min(14, width / text_width(size, 1))),
        Text(INSET, bottom - 9, shortened(notes, 8, width), 8),
        Text(INSET, bottom + 1, where, 8, MUTED),
    ]
    return Scene(form.width, form.height, shapes)


def _name_lines(name: str, width: float) -> list[str]:
    first, *rest = wrapped(name, 10, width)
    return [first, shortened(" ".join(rest), 10, width)] if rest else [first]
