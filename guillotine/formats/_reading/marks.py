"""Whether a file writes decimals with a point or a comma."""

import re

from .numbers import StoredNumber, is_ambiguous, mark_shown_by, spelled_plainly
from .table import Table
from .units import unit_named

_NUMERIC = ("along", "across", "thickness", "quantity", "cost", "profit", "x", "y", "trim")
_DIGITS = re.compile(r"(\d[\d.,' ]*\d|[.,]\d+) ?(.*)")
_EIGHTHS = ("125", "375", "625", "875")


def decimal_mark(table: Table, separator: str, unit: str | None) -> str | None:
    """The mark that the file's numbers agree on. It only matters for the likes of 1,200."""
    shown, likely = set(), set()
    for field in table.columns.keys() & _NUMERIC:
        texts = (table.text(row, field) for row in table.rows)
        for text in {text for text in texts if not isinstance(text, StoredNumber)}:
            if text.isdigit() or not (match := _DIGITS.search(spelled_plainly(text[:100]))):
                continue
            digits = match[1]
            if mark := mark_shown_by(digits):
                shown.add(mark)
            elif is_ambiguous(digits) and field not in ("quantity", "cost", "profit"):
                own = unit_named(match[2]) or table.columns[field].unit or unit
                if field == "thickness" or _is_no_thousand(digits, own, separator):
                    likely.add(digits[-4])
    marks = shown or likely
    return marks.pop() if len(marks) == 1 else None


def _is_no_thousand(digits: str, unit: str | None, separator: str) -> bool:
    """No panel is a thousand inches long, and where commas separate, points do not group."""
    if unit in ("in", "ft", "m"):
        return True
    is_long, is_eighths = len(digits) > 5, digits.endswith(_EIGHTHS)
    if separator == "," and "." in digits:
        return is_long or is_eighths
    return is_long and (is_eighths or unit in ("mm", "cm")) and (len(digits) > 6 or is_eighths)
