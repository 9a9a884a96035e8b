"""Tables as a workbook."""

import io
from collections.abc import Iterable
from typing import Any

import xlsxwriter

from guillotine._model import Unit
from guillotine._sawing.wording import printable

from ._plan_tables import Cell, Length, PlanTable

MOST_ROWS = 2**20 - 1  # What a worksheet holds below its header.


def to_xlsx(tables: Iterable[PlanTable], unit: Unit, warning: str) -> bytes:
    buffer = io.BytesIO()
    with xlsxwriter.Workbook(buffer, {"in_memory": True}) as book:
        if warning:
            _add_warning(book, warning)
        for table in tables:
            for page, start in enumerate(range(0, len(table.rows) or 1, MOST_ROWS), 1):
                name = table.name if page == 1 else f"{table.name} {page}"
                rows = table.rows[start : start + MOST_ROWS]
                _add_table(book, PlanTable(name, table.header, rows), unit)
    return buffer.getvalue()


def _add_warning(book: Any, warning: str) -> None:
    sheet = book.add_worksheet(warning.partition(":")[0])
    sheet.set_tab_color("red")
    alarm = book.add_format({"bold": True, "font_color": "red", "font_size": 18})
    sheet.write_string(0, 0, warning, alarm)
    sheet.write_string(1, 0, "The sheet Placements lists the missing parts first, with reasons.")


def _add_table(book: Any, table: PlanTable, unit: Unit) -> None:
    sheet = book.add_worksheet(table.name)
    bold = book.add_format({"bold": True, "bottom": 1})
    fraction = book.add_format({"num_format": "# ???/???"}) if unit.fractions else None
    for column, header in enumerate(table.header):
        sheet.write_string(0, column, printable(header), bold)
    for row, cells in enumerate(table.rows, 1):
        for column, cell in enumerate(cells):
            if isinstance(cell, Length):
                sheet.write_number(row, column, cell.value / unit.scale, fraction)
            else:
                _write_plain(sheet, row, column, cell)
    sheet.freeze_panes(1, 0)
    sheet.autofit()


def _write_plain(sheet: Any, row: int, column: int, cell: Cell) -> None:
    if not isinstance(cell, str):
        sheet.write_number(row, column, cell)
    elif (text := printable(cell)).startswith("<r>"):
        # XlsxWriter would copy such a string into the file as XML. In pieces, it is escaped.
        sheet.write_rich_string(row, column, text[0], text[1], text[2:])
    elif text:
        sheet.write_string(row, column, text)
