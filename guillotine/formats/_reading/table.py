"""A list whose columns are known, and whose errors say where."""

from collections.abc import Callable, Mapping
from fractions import Fraction
from functools import lru_cache
from typing import TypeVar

import attrs

from guillotine._model import InputError

from . import values
from .header import Column
from .numbers import CellError, StoredNumber
from .source import Row
from .text import quoted, word
from .units import unit_named
from .vocabulary import NO, TICKS, YES

T = TypeVar("T")


@attrs.frozen(kw_only=True)
class Table:
    """`unit` is that of the bare numbers, and `mark` the decimal mark, where they are known."""

    name: str
    columns: Mapping[str, Column]
    rows: list[Row]
    notes: tuple[str, ...] = ()
    mark: str | None = None
    unit: str = ""
    ticked: frozenset[str] = frozenset()

    def text(self, row: Row, field: str) -> str:
        column = self.columns.get(field)
        if column is None:
            return ""
        text = row.cells[column.position] if column.position < len(row.cells) else ""
        if text or column.spare is None or column.spare >= len(row.cells):
            return text
        return row.cells[column.spare]

    def place(self, row: Row, field: str) -> str:
        column = self.columns[field]
        return f"{self.name}, row {row.number}, column {column.title or column.position + 1}"

    def error(self, row: Row, field: str, fault: object) -> InputError:
        return InputError(f"{self.place(row, field)}: {fault}")

    def read(self, row: Row, field: str, parse: Callable[[str, str | None], T]) -> T:
        text = self.text(row, field)
        try:
            return parse(text, "." if isinstance(text, StoredNumber) else self.mark)
        except CellError as fault:
            raise self.error(row, field, fault) from None

    def optional(self, row: Row, field: str, parse: Callable[[str, str | None], T]) -> T | None:
        if field not in self.columns or self.text(row, field) in ("", "-"):
            return None
        return self.read(row, field, parse)

    def measure(self, row: Row, field: str) -> values.Measure:
        """A length with the unit that its cell, its column, its row or the table gives it."""
        found = self.read(row, field, values.measure)
        if found.unit:
            return found
        in_row = "unit" in self.columns and unit_named(self.text(row, "unit"))
        unit = self.columns[field].unit or in_row or self.unit
        return values.Measure(found.amount, unit, found.has_fraction) if unit else found

    def length(self, row: Row, field: str, unit: str, *, zero: bool = False) -> Fraction:
        try:
            return values.length(self.measure(row, field), unit, zero=zero)
        except CellError as fault:
            raise self.error(row, field, fault) from None

    def flag(self, row: Row, field: str) -> bool | None:
        """Yes, no, or `None` for a blank. In a column of ticks, a blank is no."""
        text = self.text(row, field)
        if not text:
            return False if field in self.ticked else None
        if text in TICKS or keyword(text) in YES:
            return True
        if text == "-" or keyword(text) in NO:
            return False
        raise self.error(row, field, f"{quoted(text)} is not understood: write yes or no")


@lru_cache(maxsize=256)
def keyword(text: str) -> str:
    """A word to look up. 1.0 is 1, but -1 and 0.1 stay what they are."""
    if not any(map(str.isdigit, text)):
        return word(text)
    whole, _, decimals = text.replace(",", ".").partition(".")
    return text if decimals.strip("0") else whole
