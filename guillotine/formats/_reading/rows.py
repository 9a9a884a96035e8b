"""Which rows below a header are data. Every other row is accounted for in a note."""

import re
from collections import Counter

import attrs

from guillotine._model import InputError, Side

from .header import Role, claims_of
from .numbers import is_number_like
from .source import Row
from .table import Table
from .text import listed, quoted, word
from .units import unit_named
from .vocabulary import OTHER_GOODS, SHEET_GOODS, TOTALS, UNDEFINED

_PACKINGSOLVER = {
    *("ID", "WIDTH", "HEIGHT", "PROFIT", "COST", "COPIES", "COPIES_MIN", "ORIENTED", "STACK_ID"),
    *(f"{side.upper()}_TRIM{suffix}" for side in Side for suffix in ("", "_TYPE")),
    *("BIN", "X", "Y"),
}
_UNSPLIT = re.compile(r"(?:^|[,;|]) ?\d[\d./]*(?: ?mm|\")?[,;|] ?\d")


def with_units_row(table: Table) -> Table:
    """Move a row of units right below the header into the columns."""
    if not table.rows:
        return table
    first, *rows = table.rows
    sizes = [table.text(first, side) for side in _sides(table)]
    is_dashed = set(sizes) == {"-"} and not any(map(is_number_like, first.cells))
    if not is_dashed and (any(map(is_number_like, sizes)) or not any(map(unit_named, sizes))):
        return table
    columns = {
        field: column._replace(unit=unit_named(table.text(first, field)) or column.unit)
        for field, column in table.columns.items()
    }
    return attrs.evolve(table, columns=columns, rows=rows)


def check_widths(table: Table, titles: tuple[str, ...], separator: str) -> None:
    """A cell too many means that a separator in a value has shifted the others."""
    if not (separator and table.rows):
        return
    usual = Counter(len(row.cells) for row in table.rows).most_common(1)[0][0]
    width = len(titles) or usual
    named = max((at + 1 for at, title in enumerate(titles) if title), default=width)
    ends_unread = all(column.position < width - 1 for column in table.columns.values())
    for row in table.rows:
        if len(row.cells) <= width or not is_number_like(table.text(row, _sides(table)[0])):
            continue
        pushed = ends_unread and len(row.cells) > usual and row.cells[width - 1].isdigit()
        if pushed or any(row.cells[named:]):
            raise InputError(
                f"{table.name}, row {row.number}: it has {len(row.cells)} cells for {width} "
                f"columns: put quotes around a value that holds {separator!r}"
            )


def data_rows(table: Table, titles: tuple[str, ...], role: Role) -> Table:
    from_catalogue = any(word(table.text(r, "material_type")) in SHEET_GOODS for r in table.rows)
    kept: list[Row] = []
    skipped: dict[str, list[Row]] = {}
    for row in table.rows:
        reason = _not_data(table, row, titles, role) or _not_wanted(table, row, from_catalogue)
        (skipped.setdefault(reason, []) if reason else kept).append(row)
    notes = (skip_note(table, reason, rows) for reason, rows in skipped.items())
    return attrs.evolve(table, rows=kept, notes=(*table.notes, *notes))


def skip_note(table: Table, reason: str, rows: list[Row]) -> str:
    def label(row: Row) -> str:
        return table.text(row, "name") or next(filter(None, row.cells))

    which = listed([f"{row.number} {quoted(label(row))}" for row in rows], 4)
    s = "s" * (len(rows) > 1)
    return f"{table.name}: skipped {len(rows):,} row{s} ({reason}): row{s} {which}"


def _sides(table: Table) -> tuple[str, ...]:
    return ("size",) if "size" in table.columns else ("along", "across")


def _not_data(table: Table, row: Row, titles: tuple[str, ...], role: Role) -> str:
    sizes = [table.text(row, side) for side in _sides(table)]
    numbers = sum(map(is_number_like, sizes))
    filled = [cell for cell in row.cells if cell]
    if numbers == len(sizes):
        label = filled[0].split()[0] if row is table.rows[-1] else filled[0]
        return "total" if row is not table.rows[0] and word(label) in TOTALS else ""
    if any(word(cell.split()[0]) in TOTALS for cell in filled):
        return "total"
    if not numbers and filled[0].startswith(("# ", "```")):
        return "comment"
    if _is_machine_made(titles) and row.cells != titles:
        return ""
    if len(filled) == 1:
        return _lone_cell(table, row, filled[0], numbers > 0)
    if numbers:
        return ""
    if [word(cell) for cell in filled] == [word(title) for title in titles if title]:
        return "header again"
    if len(claims_of(row.cells, role, ()).keys() & {"length", "width", "height"}) > 1:
        raise InputError(
            f"{table.name}, row {row.number}: a table with other columns starts here: "
            "give it the columns of the first, or a file of its own"
        )
    # A count without sizes is a part that somebody forgot to measure, and stays to be refused.
    quantity = table.text(row, "quantity")
    is_remark = not any(sizes) and not (is_number_like(quantity) and quantity != "0")
    is_rule = all(re.fullmatch("[-=_:]+", cell) for cell in filled)
    return "no sizes" if is_remark or is_rule else ""


def _is_machine_made(titles: tuple[str, ...]) -> bool:
    """packingsolver's files have no headings or remarks, so an odd row in one is a fault."""
    return {"WIDTH", "HEIGHT"} <= set(titles) <= _PACKINGSOLVER


def _lone_cell(table: Table, row: Row, cell: str, is_size: bool) -> str:
    """A heading or a bare sum, unless it is a whole row that was not split, or half a size."""
    if _UNSPLIT.search(cell):
        raise InputError(
            f"{table.name}, row {row.number}: {quoted(cell)} is all in one cell: "
            "look for a stray quote or another separator"
        )
    if is_number_like(cell) and cell == table.text(row, "quantity") != "0":
        return "total" if row is table.rows[-1] else ""
    is_half = is_size and not re.search(r"[^\W\d_]{3}", cell)
    return "" if is_half or word(cell) in ("nan", "inf", "infinity") else "no sizes"


def _not_wanted(table: Table, row: Row, from_catalogue: bool) -> str:
    """Where a program has typed some rows as sheet goods, every other type is something else."""
    kind = word(table.text(row, "material_type"))
    is_other = kind not in SHEET_GOODS and kind not in UNDEFINED and from_catalogue
    if is_other or kind in OTHER_GOODS or word(table.text(row, "type")) in OTHER_GOODS:
        return "not sheet goods"
    return "not enabled" if table.flag(row, "enabled") is False else ""
