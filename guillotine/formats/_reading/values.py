"""What one cell can hold: a length, a count or a price."""

import re
from fractions import Fraction
from functools import lru_cache
from typing import NamedTuple

from guillotine._model.checks import MAX_COPIES, MAX_LENGTH, MAX_PRICE

from .numbers import CellError, decimal, is_ambiguous, is_number_like, spelled_plainly
from .text import quoted, word
from .units import converted, unit_named
from .vocabulary import PIECES

_UNIT_SUFFIX = re.compile(r"""(.*?) ?([^\W\d_]+\.?|["'])""")
_FEET = re.compile(r"(\d{1,9}) ?(?:'|ft\.?|feet|foot)[ -]*(\d.*)")
_FRACTION = re.compile(r"(?:(\d{1,12})(?: | ?[-+] ?))?(\d{1,12}) ?/ ?(\d{1,12})")
_COUNT = re.compile(r"[x×]? ?(.*?) ?([^\W\d_]+\.?|×)?")
_MONEY = r"(?:[a-z]{0,2}[$€£¥₽₹₴₩₺]|eur|usd|gbp|chf|cad|aud|pln|sek|nok|dkk|czk|brl|zł|kr|kč|руб)"
_PRICE = re.compile(rf"(?:{_MONEY}\.? ?)?(.*?)(?:[.,]-)?(?: ?{_MONEY}\.?)?")


class Measure(NamedTuple):
    """A length as written. `unit` is empty for a bare number."""

    amount: Fraction
    unit: str
    has_fraction: bool = False


@lru_cache(maxsize=2**15)
def measure(text: str, mark: str | None) -> Measure:
    """720, 412,5 mm, 23-1/4", 11½ or 2' 6"."""
    found = _measure(_unsigned(text), mark)
    if found is None:
        raise CellError(f"{quoted(text)} is not a length: write it like 720, 562.5 mm or 22 7/16")
    return found


def length(found: Measure, unit: str, *, zero: bool = False) -> Fraction:
    """`found` in `unit`, if it is within the limits."""
    amount = converted(found.amount, found.unit, unit)
    if not amount.numerator and not zero:
        raise CellError("a size must be above 0")
    if amount.numerator > MAX_LENGTH * amount.denominator:
        raise CellError(f"the length is too large: the limit is {MAX_LENGTH:,}")
    return amount


def split_size(text: str, mark: str | None = None) -> tuple[str, str, str]:
    """The sides of `720 x 560 x 18 mm`; the third may be missing. The last unit holds for all."""
    sides = [side.strip() for side in re.split("[xX×*х]", text)]
    if len(sides) not in (2, 3) or not all(sides):
        raise CellError(f"{quoted(text)} is not a size: write it like 2800x2070")
    suffix = _UNIT_SUFFIX.fullmatch(spelled_plainly(sides[-1]))
    if suffix and unit_named(suffix[2]):
        sides = [f"{side} {suffix[2]}" if side[-1].isnumeric() else side for side in sides]
    return sides[0], sides[1], "".join(sides[2:])


@lru_cache(maxsize=1024)
def count(text: str, mark: str | None) -> int:
    """4, 4.0, 2 pcs or 3x."""
    match = _COUNT.fullmatch(_unsigned(text))
    amount = None
    if match and word(match[2] or "") in PIECES:
        digits = match[1]
        if mark is None and is_ambiguous(digits) and not digits.endswith("000"):
            digits = re.sub("[.,]", "", digits)  # As a decimal it would be no count.
        amount = decimal(digits, mark)
    if amount is None or amount.denominator != 1:
        raise CellError(f"{quoted(text)} is not a count: write a whole number, like 4")
    if amount > MAX_COPIES:
        raise CellError(f"{quoted(text)} is too large: the limit is {MAX_COPIES:,}")
    return amount.numerator


def price(text: str, mark: str | None) -> Fraction:
    """45.50, 45,50 € or $1,200.00."""
    match = _PRICE.fullmatch(_unsigned(text))
    amount = decimal(match[1], mark) if match else None
    if amount is None:
        raise CellError(f"{quoted(text)} is not a price: write a number, like 45.50")
    if amount > MAX_PRICE:
        raise CellError(f"{quoted(text)} is too large: the limit is {MAX_PRICE:,}")
    return round(amount, 9)


def _unsigned(text: str) -> str:
    plain = spelled_plainly(text)
    if not plain:
        raise CellError("it is empty: write a number")
    if plain[0] == "-" and is_number_like(plain):
        raise CellError(f"{quoted(text)} is negative: write a positive number")
    return plain


def _measure(plain: str, mark: str | None) -> Measure | None:
    digits, unit = plain, ""
    if suffix := _UNIT_SUFFIX.fullmatch(plain):
        digits, unit = suffix[1], unit_named(suffix[2]) or ""
        if not unit:
            return None
    if (amount := _amount(digits, mark)) is not None:
        return Measure(amount, unit, "/" in digits)
    feet = _FEET.fullmatch(digits)
    if feet and unit in ("", "in") and (inches := _amount(feet[2], mark)) is not None:
        return Measure(12 * int(feet[1]) + inches, "in", "/" in digits)
    return None


def _amount(digits: str, mark: str | None) -> Fraction | None:
    if "/" not in digits:
        return decimal(digits, mark)
    match = _FRACTION.fullmatch(digits)
    if match is None or not int(match[3]):
        return None
    return int(match[1] or 0) + Fraction(int(match[2]), int(match[3]))
