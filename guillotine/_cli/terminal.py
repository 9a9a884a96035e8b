"""Lines for the terminal. Whatever a name holds, it stays text."""

import re
import sys
import unicodedata
from collections.abc import Iterable, Sequence
from typing import TextIO

_CONTROLS = re.compile("[\x00-\x1f\x7f-\x9f\u2028-\u202e\u2066-\u2069\ud800-\udfff]")
_PLAIN_SIGNS = str.maketrans("×²≈", "x2~")


def say(lines: Iterable[str]) -> None:
    for line in lines:
        print(_shown(line, sys.stdout))


def warn(line: str) -> None:
    print(_shown(line, sys.stderr), file=sys.stderr, flush=True)


def aligned(rows: Sequence[Sequence[str]], right: Iterable[int] = ()) -> list[str]:
    """Indented columns, of which the empty ones vanish. Those in `right` hold numbers."""
    widths = [max(map(_cells, column)) for column in zip(*rows, strict=True)]
    numbers = set(right)

    def padded(at: int, text: str) -> str:
        gap = " " * (widths[at] - _cells(text))
        return gap + text if at in numbers else text + gap

    return [
        "".join(f"  {padded(at, text)}" for at, text in enumerate(row) if widths[at]).rstrip()
        for row in rows
    ]


def _cells(text: str) -> int:
    wide = sum(unicodedata.east_asian_width(letter) in "WF" for letter in text)
    return len(text) + wide - sum(map(bool, map(unicodedata.combining, text)))


def _shown(line: str, stream: TextIO) -> str:
    line = _CONTROLS.sub(" ", line)
    encoding = stream.encoding or "utf-8"
    if encoding.lower().startswith("utf"):
        return line
    return line.translate(_PLAIN_SIGNS).encode(encoding, "backslashreplace").decode(encoding)
