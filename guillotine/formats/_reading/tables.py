"""From a file to its table."""

import re

import attrs

from guillotine._model import InputError
from guillotine._model.checks import MAX_ROWS

from .decoding import decode
from .delimited import text_grid
from .header import (
    DEFECTS,
    PARTS,
    STOCK,
    Role,
    check_mapping,
    columns_of,
    field_named,
    find_header,
    no_header,
)
from .marks import decimal_mark
from .options import ColumnMap, Dialect
from .rows import check_widths, data_rows, with_units_row
from .source import File, Grid, Row
from .table import Table
from .text import listed, quoted, word
from .values import split_size
from .vocabulary import NUMBERINGS, REMARKS, TICKS
from .workbook import is_workbook, workbook_grid


def read_table(file: File, role: Role, dialect: Dialect) -> Table:
    mapping = {STOCK: dialect.bins_columns, DEFECTS: ()}.get(role, dialect.columns)
    check_mapping(role, mapping)
    grid = _grid(file, role, mapping, dialect)
    header = find_header(grid.rows, role, mapping)
    if header is None:
        raise no_header(grid, role)
    columns = columns_of(grid, header, role, mapping)
    table = Table(name=grid.name, columns=columns, rows=grid.rows[header.start :], notes=grid.notes)
    table = _with_ticks(with_units_row(table))
    table = data_rows(_with_unread_noted(table, header.titles, role), header.titles, role)
    check_widths(table, header.titles, grid.separator)
    if len(table.rows) > MAX_ROWS:
        raise InputError(
            f"{table.name}: it has {len(table.rows):,} rows; the limit is {MAX_ROWS:,}"
        )
    table = _with_size_split(table)
    mark = dialect.decimal_mark or decimal_mark(table, grid.separator, dialect.unit)
    return attrs.evolve(table, mark=mark)


def _grid(file: File, role: Role, mapping: ColumnMap, dialect: Dialect) -> Grid:
    def rate(rows: list[Row]) -> int:
        header = find_header(rows, role, mapping)
        return len(header.claims) if header else 0

    wanted = {STOCK: dialect.bins_sheet, DEFECTS: None}.get(role, dialect.sheet)
    if is_workbook(file):
        return workbook_grid(file, wanted, rate, is_stock=role is STOCK)
    if wanted is not None and role is PARTS:
        raise InputError(f"--sheet: {file.name} is not a workbook; a sheet to cut from is a --bin")
    text, notes = decode(file, dialect.encoding)
    return text_grid(file.name, text, rate)._replace(notes=notes)


def _with_ticks(table: Table) -> Table:
    flags = table.columns.keys() & {"rotate", "enabled"}
    ticked = (field for field in flags if any(table.text(r, field) in TICKS for r in table.rows))
    return attrs.evolve(table, ticked=frozenset(ticked))


def _with_unread_noted(table: Table, titles: tuple[str, ...], role: Role) -> Table:
    """A header with a typo must not pass in silence: it may be the quantity or the grain."""
    read = {column.position for column in table.columns.values()}
    remarks = REMARKS if "quantity" in table.columns else REMARKS - NUMBERINGS
    unread = [
        quoted(title)
        for position, title in enumerate(titles)
        if title
        and position not in read
        and word(title.replace("#", "no")) not in remarks
        and not _is_second_best(title, role)
    ]
    if not unread:
        return table
    note = f"{table.name}: columns not read: {listed(unread)}"
    if role.option and "quantity" not in table.columns:
        note += f"; if one is the quantity, give {role.option} quantity=HEADER"
    return attrs.evolve(table, notes=(*table.notes, note))


def _is_second_best(title: str, role: Role) -> bool:
    is_part_number = re.fullmatch(r"(part|item) ?(#|no\.?|number)", title, re.IGNORECASE)
    return bool(is_part_number) or field_named(title) in role.fields


def _with_size_split(table: Table) -> Table:
    """Turn a column of `720 x 560 x 18` into three, put before the others."""
    if "size" not in table.columns:
        return table
    rows = [
        Row(row.number, (*table.read(row, "size", split_size), *row.cells)) for row in table.rows
    ]
    columns = {
        field: column._replace(position=column.position + 3, spare=None)
        for field, column in table.columns.items()
    }
    size = columns.pop("size")
    for position, field in enumerate(("along", "across", "thickness")):
        columns.setdefault(field, size._replace(position=position))
    return attrs.evolve(table, columns=columns, rows=rows)
