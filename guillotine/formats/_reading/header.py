"""Which row is the header, and which column holds what."""

import re
import unicodedata
from collections.abc import Mapping
from difflib import get_close_matches
from typing import NamedTuple

from guillotine._model import InputError, Side

from .numbers import is_number_like
from .options import ColumnMap
from .source import Grid, Row
from .text import listed, quoted, word
from .units import unit_named
from .vocabulary import HEADERS

_BRACKETS = re.compile(r"[(\[]([^()\[\]]*)[)\]]")
_LAST_WORD = re.compile(r"""(.+?)(?:\W(?:in|en))?[\W_]*?(?:[\s_,/-]([^\W_]+)\.?|(["”]))""")
_RANKS = {
    header: (field, rank)
    for field, ranks in HEADERS.items()
    for rank, headers in enumerate(ranks)
    for header in headers
}
_SIDES = ("length", "width", "height", "depth")
_SEARCHED_ROWS = 100
IGNORED = "none"  # As in --column grain=none.


class Role(NamedTuple):
    """A kind of list: what its rows are, the fields that it may have, and its option."""

    rows: str
    fields: tuple[str, ...]
    option: str


_COMMON = (*_SIDES, "size", "thickness", "unit", "quantity", "name", "material", "material_type",
"type", "grain", "enabled", "min_copies")  # fmt: skip
_TRIMS = ("trim", *(f"{side}_trim{suffix}" for side in Side for suffix in ("", "_type")))
PARTS = Role("parts", (*_COMMON, "rotate", "oriented", "profit", "stack"), "--column")
STOCK = Role("sheets", (*_COMMON, "cost", *_TRIMS), "--bins-column")
DEFECTS = Role("defects", ("bin", "x", "y", "width", "height"), "")


class Column(NamedTuple):
    """A blank cell is taken from `spare`: a part without a raw size has its finished one."""

    position: int
    title: str
    unit: str = ""
    spare: int | None = None


class Header(NamedTuple):
    """`claims` has the best columns for each field. The data starts at the grid's row `start`."""

    start: int
    titles: tuple[str, ...]
    claims: Mapping[str, list[Column]]


def check_mapping(role: Role, mapping: ColumnMap) -> None:
    for field, _ in mapping:
        if field not in role.fields:
            near = get_close_matches(field, role.fields, n=1, cutoff=0.5)
            mend = f"did you mean {near[0]}?" if near else f"use {', '.join(role.fields)}"
            raise InputError(f"{role.option}: {quoted(field)} is not a field: {mend}")


def find_header(rows: list[Row], role: Role, mapping: ColumnMap) -> Header | None:
    """The first row that names two sizes or, for sizes mapped by number, the row above them."""
    for index, row in enumerate(rows[:_SEARCHED_ROWS]):
        claims = claims_of(row.cells, role, mapping)
        sides = [claims[side][0] for side in _SIDES if side in claims]
        if len(sides) < 2:
            if "size" in claims and len(claims) > 1 and not sides:
                return Header(index + 1, row.cells, claims)
        elif not all(is_number_like(side.title) for side in sides):
            if all(side.title for side in sides) and not _is_form(row, sides):
                return Header(index + 1, row.cells, claims)
        elif len(numbered := claims_of(("",) * len(row.cells), role, mapping)) > 1:
            return Header(index, (), numbered)
    return None


def _is_form(row: Row, sides: list[Column]) -> bool:
    """`Width, 3600, Height, 2400` above a list describes the room, and heads nothing."""
    return all(is_number_like("".join(row.cells[s.position + 1 : s.position + 2])) for s in sides)


def claims_of(titles: tuple[str, ...], role: Role, mapping: ColumnMap) -> dict[str, list[Column]]:
    mapped = {
        field: [Column(at, titles[at], _parsed(titles[at])[1])]
        for field, wanted in mapping
        if (at := _position(titles, wanted)) is not None
    }
    taken = {columns[0].position for columns in mapped.values()}
    ranked: dict[str, dict[int, list[Column]]] = {}
    for position, title in enumerate(titles):
        key, unit = _parsed(title)
        field, rank = _RANKS.get(key, ("", 0))
        if key == "nombre" and any(word(other).startswith("longueur") for other in titles):
            field = "quantity"  # A name in Spanish, but a count in French.
        if field in role.fields and position not in taken:
            ranked.setdefault(field, {}).setdefault(rank, []).append(Column(position, title, unit))
    ignored = {field for field, wanted in mapping if wanted == IGNORED}
    return {f: _best(f, ranks) for f, ranks in ranked.items() if f not in ignored} | mapped


def _best(field: str, ranks: Mapping[int, list[Column]]) -> list[Column]:
    (first, *rivals), *worse = (ranks[rank] for rank in sorted(ranks))
    if worse and field in (*_SIDES, "thickness", "name") and worse[0][0].unit == first.unit:
        first = first._replace(spare=worse[0][0].position)
    return [first, *rivals]


def columns_of(grid: Grid, header: Header, role: Role, mapping: ColumnMap) -> dict[str, Column]:
    """One column for each field, with the sides named `along` x and `across` it."""
    for field, wanted in mapping:
        titles = header.titles or ("",) * len(grid.rows[header.start].cells)
        if wanted != IGNORED and _position(titles, wanted) is None:
            raise InputError(
                f"{role.option} {field}: {grid.name} has no column {quoted(wanted)}, "
                f"only {listed([quoted(title) for title in header.titles if title], 12)}"
            )
    for field, (first, *others) in header.claims.items():
        if others and field not in ("name", "type", "unit", "size"):
            mend = f"pick one with {role.option} {field}={first.position + 1}"
            raise InputError(
                f"{grid.name}, row {grid.rows[header.start - 1].number}: columns "
                f"{first.position + 1} and {others[0].position + 1} both give the {field}: "
                f"{mend if role.option else 'remove one'}"
            )
    columns = {field: claims[0] for field, claims in header.claims.items()}
    sides = [side for side in _SIDES if side in columns]
    chosen = [side for side in sides if side in dict(mapping)]
    if len(chosen) == 2:
        sides = chosen
    if len(sides) > 2:
        columns.setdefault("thickness", columns[sides[2]])
    if sides:
        columns.pop("size", None)
        columns["along"], columns["across"] = columns[sides[0]], columns[sides[1]]
    return {field: column for field, column in columns.items() if field not in _SIDES}


def field_named(title: str) -> str:
    return _RANKS.get(_parsed(title)[0], ("", 0))[0]


def no_header(grid: Grid, role: Role) -> InputError:
    if not grid.rows:
        return InputError(f"{grid.name}: the file is empty")
    row = max(grid.rows[:_SEARCHED_ROWS], key=lambda row: len(claims_of(row.cells, role, ())))
    found = [side for side in _SIDES if side in claims_of(row.cells, role, ())]
    lack = f"only the {found[0]} has a column" if found else "no column gives a size"
    mend = f", or map them: {role.option} length=1 {role.option} width=2" if role.option else ""
    return InputError(
        f"{grid.name}, row {row.number}: {lack} among "
        f"{listed([quoted(cell) for cell in row.cells if cell])}: "
        f"head two columns Length and Width, or WIDTH and HEIGHT{mend}"
    )


def _position(titles: tuple[str, ...], wanted: str) -> int | None:
    if re.fullmatch(r"[0-9]{1,5}", wanted):
        return int(wanted) - 1 if 1 <= int(wanted) <= len(titles) else None
    for fold in (str.casefold, word, lambda title: word(_BRACKETS.sub("", title))):
        folded = [fold(title) for title in titles]
        if fold(wanted) and fold(wanted) in folded:
            return folded.index(fold(wanted))
    return None


def _parsed(title: str) -> tuple[str, str]:
    """A title's word and unit: `Length (mm)`, `length_mm` and `Länge in mm` all have both."""
    if len(title) > 200:
        return "", ""
    title, unit = unicodedata.normalize("NFKC", title.replace("″", '"')).replace("#", "no"), ""
    for inside in _BRACKETS.findall(title):
        if named := unit_named(inside.removeprefix("in ").removeprefix("en ")):
            unit, title = named, title.replace(inside.join("()"), "").replace(inside.join("[]"), "")
    last = _LAST_WORD.fullmatch(title.strip())
    if last and (named := unit_named(last[2] or last[3])):
        unit, title = named, last[1]
    return word(title) if word(title) in _RANKS else word(_BRACKETS.sub("", title)), unit
