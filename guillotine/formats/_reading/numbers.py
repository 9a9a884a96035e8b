"""Numbers as people write them, read exactly."""

import re
import unicodedata
from fractions import Fraction

from .text import quoted

NOISE = Fraction(1, 10**9)

_PLAIN = re.compile(r"(\d+[.,]?\d*|[.,]\d+)(e[+-]?\d+)?", re.ASCII)
_GROUPED = re.compile(r"([1-9]\d{0,2}([., '])\d{3}(?:\2\d{3})*)(?:(?!\2)([.,])(\d*))?", re.ASCII)
_EITHER = re.compile(r"[1-9]\d{0,2}([.,])\d{3}", re.ASCII)
_BEFORE_FRACTION = re.compile("(?=[¼-¾⅐-⅞])|(?<=[0-9])(?=[⁰¹²³⁴-⁹]+[⁄/])")
_OPENS_WITH_DIGIT = re.compile(r"\W*[\d¼-¾⅐-⅞]")
_LOOKALIKES = str.maketrans("⁄∕−–‐“”‘’′´", "//---\"\"''''")


class CellError(ValueError):
    """A value that cannot be used. Whoever catches it knows where the value stood."""


class StoredNumber(str):
    """The digits of a number that was never text, so that its point is surely a decimal point."""

    __slots__ = ()


def spelled_plainly(text: str) -> str:
    """`text` in lower-case ASCII where it can be, without the marks for "about" and "text"."""
    if not text.isascii():
        # The space keeps 11½ from becoming 111/2.
        text = unicodedata.normalize("NFKC", _BEFORE_FRACTION.sub(" ", text))
        text = " ".join(text.translate(_LOOKALIKES).split())
    if text.startswith('="') and text.endswith('"'):
        text = text[2:-1]
    return text.replace("''", '"').lower().lstrip("~≈'+ ")


def is_number_like(text: str) -> bool:
    """Whether `text` was meant as a number, be it a good one or not."""
    return _OPENS_WITH_DIGIT.match(text) is not None


def is_ambiguous(digits: str) -> bool:
    return _EITHER.fullmatch(digits) is not None


def mark_shown_by(digits: str) -> str | None:
    """The decimal mark that a writer of these digits must have been using."""
    if is_ambiguous(digits):
        return None
    if grouped := _GROUPED.fullmatch(digits):
        return grouped[3] or {".": ",", ",": "."}.get(grouped[2])
    return next((mark for mark in ".," if mark in digits), None)


def decimal(digits: str, mark: str | None) -> Fraction | None:
    """The value of unsigned `digits`, if they are a number. `mark` decides what 1,200 is."""
    if len(digits) > 100:
        return None
    if digits.isascii() and digits.isdigit():
        return Fraction(int(digits))
    if either := _EITHER.fullmatch(digits):
        if mark is None:
            raise _ambiguous(digits, either[1])
        return Fraction(int(digits.replace(either[1], "")), 1000 if either[1] == mark else 1)
    if grouped := _GROUPED.fullmatch(digits):
        return _snapped(Fraction(f"{grouped[1].replace(grouped[2], '')}.{grouped[4] or 0}"))
    if not (plain := _PLAIN.fullmatch(digits)):
        return None
    whole, _, decimals = plain[1].replace(",", ".").partition(".")
    # Beyond this the number is out of every range anyway, and its digits would fill the memory.
    exponent = max(-200, min(200, int(plain[2][1:]))) if plain[2] else 0
    shift = exponent - len(decimals)
    return _snapped(Fraction(int(whole + decimals) * 10 ** max(0, shift), 10 ** max(0, -shift)))


def _snapped(value: Fraction) -> Fraction:
    """The simple fraction that `value` is, but for the noise that floats leave."""
    if value.denominator <= 10**6:
        return value
    simple = (value.limit_denominator(1024), round(value, 6))
    return next((near for near in simple if abs(near - value) <= NOISE), value)


def _ambiguous(digits: str, mark: str) -> CellError:
    same, other = ("point", "comma") if mark == "." else ("comma", "point")
    small = digits.replace(mark, ".").rstrip("0").rstrip(".")
    return CellError(
        f"{quoted(digits)} may be {digits.replace(mark, '')} or {small}: "
        f"give --decimal-mark {other} for the first, or --decimal-mark {same} for the second"
    )
