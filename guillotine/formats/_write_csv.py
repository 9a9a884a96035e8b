"""Tables as delimited text."""

import csv
import io
import re

from guillotine._model import Unit
from guillotine._model.measures import exact_length
from guillotine._sawing.wording import printable

from ._plan_tables import Cell, Length, PlanTable

_FORMULA = re.compile(r"\s*[=+\-@]")
_LIKE_THOUSANDS = re.compile(r"[1-9]\d{0,2}\.\d{3}")


def to_csv(table: PlanTable, unit: Unit, delimiter: str) -> bytes:
    buffer = io.StringIO()
    writer = csv.writer(buffer, delimiter=delimiter)
    writer.writerows([_text(cell, unit) for cell in row] for row in (table.header, *table.rows))
    text = buffer.getvalue()
    # Excel needs the byte-order mark to see UTF-8. Other programs trip on it, so ASCII has none.
    return text.encode("ascii" if text.isascii() else "utf-8-sig")


def _text(cell: Cell, unit: Unit) -> str:
    if isinstance(cell, Length):
        number = exact_length(cell.value, unit)
        # Half the world reads 1.125 as over a thousand. Nobody reads 1.1250 so.
        return f"{number}0" if _LIKE_THOUSANDS.fullmatch(number) else number
    if isinstance(cell, str):
        text = printable(cell)
        return f"'{text}" if _FORMULA.match(text) else text
    return str(cell)
