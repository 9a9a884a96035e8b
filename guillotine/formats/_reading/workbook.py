"""XLSX, XLS and ODS."""

import io
from collections.abc import Callable
from typing import TYPE_CHECKING

from guillotine._model import InputError

from .numbers import StoredNumber
from .source import File, Grid, Row
from .text import cleaned, listed, quoted, word
from .vocabulary import STOCK_WORKSHEETS

if TYPE_CHECKING:
    from python_calamine import CalamineSheet


def is_workbook(file: File) -> bool:
    return file.data.startswith((b"PK\x03\x04", b"\xd0\xcf\x11\xe0"))


def workbook_grid(
    file: File, wanted: str | None, rate: Callable[[list[Row]], int], *, is_stock: bool
) -> Grid:
    """The worksheet `wanted`, or else the only one in which `rate` finds a header."""
    option = "--bins-sheet" if is_stock else "--sheet"
    sheets, hidden = _worksheets(file)
    if wanted is not None:
        titles = [_named(file, list(sheets), str(wanted), option)]
    else:
        tables = [title for title in sheets if rate(sheets[title])]
        titles = [title for title in tables if title not in hidden] or tables
        titles = [t for t in titles if (word(t) in STOCK_WORKSHEETS) == is_stock] or titles
    if len(titles) > 1:
        raise InputError(
            f"{file.name}: the worksheets {listed([quoted(title) for title in titles])} "
            f"each hold a list: pick one with {option}"
        )
    title = titles[0] if titles else max(sheets, key=lambda title: len(sheets[title]))
    return Grid(file.name if len(sheets) == 1 else f"{file.name} [{title}]", sheets[title])


def _named(file: File, titles: list[str], wanted: str, option: str) -> str:
    for title in titles:
        if title.strip().casefold() == wanted.strip().casefold():
            return title
    if wanted in (str(number) for number in range(1, len(titles) + 1)):
        return titles[int(wanted) - 1]
    raise InputError(
        f"{option}: {file.name} has no worksheet {quoted(wanted)}, "
        f"only {listed([quoted(title) for title in titles])}"
    )


def _worksheets(file: File) -> tuple[dict[str, list[Row]], set[str]]:
    """Each worksheet's rows, and the titles of the hidden ones."""
    from python_calamine import CalamineError, CalamineWorkbook, SheetTypeEnum, SheetVisibleEnum

    try:
        book = CalamineWorkbook.from_filelike(io.BytesIO(file.data))
        tabs = [tab for tab in book.sheets_metadata if tab.typ == SheetTypeEnum.WorkSheet]
        sheets = {tab.name: _rows(book.get_sheet_by_name(tab.name)) for tab in tabs}
    except CalamineError as error:
        raise InputError(
            f"{file.name}: the workbook cannot be opened ({error}): save it again as XLSX or CSV"
        ) from None
    if not sheets:
        raise InputError(f"{file.name}: the workbook has no worksheet")
    return sheets, {tab.name for tab in tabs if tab.visible != SheetVisibleEnum.Visible}


def _rows(sheet: "CalamineSheet") -> list[Row]:
    grid = [list(map(_text, values)) for values in sheet.to_python(skip_empty_area=False)]
    # A material or a count merged down over several rows holds for each of them.
    for (top, left), (bottom, right) in sheet.merged_cell_ranges or ():
        if left == right and top < len(grid) and left < len(grid[top]):
            for cells in grid[top + 1 : bottom + 1]:
                cells[left] = grid[top][left]
    return [Row(number, tuple(cells)) for number, cells in enumerate(grid, 1) if any(cells)]


def _text(value: object) -> str:
    if isinstance(value, float):
        return StoredNumber(repr(value).removesuffix(".0"))
    return cleaned(str(value))
