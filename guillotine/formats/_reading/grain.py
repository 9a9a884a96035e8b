"""What a row says about turning. The header decides what a value means."""

from enum import Enum, auto

from .header import field_named
from .source import Row
from .table import Table, keyword
from .text import quoted, word
from .vocabulary import (
    ACROSS,
    ALONG,
    ALONG_HEIGHT,
    ALONG_LENGTH,
    ALONG_WIDTH,
    NO,
    NO_GRAIN,
    TICKS,
    YES,
)

_BY_SIDE = {"length": ALONG_LENGTH, "width": ALONG_WIDTH, "height": ALONG_HEIGHT}


class Grain(Enum):
    NONE = auto()
    ALONG = auto()  # The first side follows the grain, which runs along x.
    ACROSS = auto()


def grain_of(table: Table, row: Row) -> Grain:
    text = table.text(row, "grain")
    key = keyword(text)
    if text in TICKS or key in YES or key in ALONG:
        return Grain.ALONG
    if text in ("", "-") or key in NO or (key and key in NO_GRAIN):
        return Grain.NONE
    if key in ACROSS:
        return Grain.ACROSS
    along, across = (field_named(table.columns[side].title) for side in ("along", "across"))
    if along not in _BY_SIDE or across not in _BY_SIDE:
        along, across = "length", "width"
    # Horizontal and vertical mean something only beside a width and a height.
    upright = (along, across) == ("width", "height")
    if key in _BY_SIDE[along] or (upright and key == "horizontal"):
        return Grain.ALONG
    if key in _BY_SIDE[across] or (upright and key == "vertical"):
        return Grain.ACROSS
    mend = f"write none, {along} or {across} (or 0, 1 or 2)"
    raise table.error(row, "grain", f"{quoted(text)} is not a grain: {mend}")


def may_rotate(table: Table, row: Row) -> bool | None:
    """`None` is MaxCut's "same as material"."""
    if table.flag(row, "oriented"):
        return False
    if keyword(table.text(row, "rotate")) in ("2", "sameasmaterial") and word(
        table.columns["rotate"].title
    ).startswith("canrotate"):
        return None
    return table.flag(row, "rotate") is not False
