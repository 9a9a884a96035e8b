"""From bytes to text. A guess at a code page is always owned up to."""

import codecs
import re
import unicodedata
from collections.abc import Iterator

from guillotine._model import InputError

from .source import File
from .text import cleaned, quoted

_MARKS = (
    (codecs.BOM_UTF32_LE, "utf-32"),
    (codecs.BOM_UTF32_BE, "utf-32"),
    (codecs.BOM_UTF8, "utf-8-sig"),
    (codecs.BOM_UTF16_LE, "utf-16"),
    (codecs.BOM_UTF16_BE, "utf-16"),
)
_ALPHABETS = {"cp1252": "LATIN", "cp1250": "LATIN", "cp1251": "CYRILLIC", "mac_roman": "LATIN"}
_OTHERS = ["cp932", "gb18030", "cp949", "big5", "cp1253", "cp1255", "cp1256", "cp874"]
_FOREIGN_WORD = re.compile(r"(?<![A-Za-z])[A-Za-z]*[^\x00-\x7f][^\x00-@\[-`{-\x7f]*")
_SIGNS = frozenset("\xa0°×€£¥½¼¾²³–—‘’“”„«»№µØø®™·…´º±")
_SAMPLE = 2**16


def decode(file: File, encoding: str | None = None) -> tuple[str, tuple[str, ...]]:
    """The text, and a note if its encoding was guessed. A byte-order mark beats `encoding`."""
    marked = next((name for mark, name in _MARKS if file.data.startswith(mark)), None)
    if known := "utf-8" if file.is_text else marked or encoding or _unmarked_utf16(file.data):
        return _decoded(file, known).removeprefix("\ufeff"), ()
    try:
        return file.data.decode(), ()
    except UnicodeDecodeError:
        pass
    if file.data.startswith(b"%PDF") or len(re.findall(rb"[\x01-\x08]", file.data[:1024])) > 4:
        raise InputError(f"{file.name}: this is not a table: save it as CSV or XLSX")
    text, guess = _guessed(file)
    example = cleaned(next(_FOREIGN_WORD.finditer(text))[0])
    note = f"read as {guess}, which gives {quoted(example)}; if that is wrong, give --encoding"
    return text, (f"{file.name}: {note}",)


def _decoded(file: File, encoding: str) -> str:
    try:
        return file.data.decode(encoding)
    except LookupError:
        raise InputError(
            f"--encoding: {quoted(encoding)} is not an encoding: try utf-8, cp1252 or cp1251"
        ) from None
    except UnicodeError as error:
        row = file.data.count(b"\n", 0, getattr(error, "start", 0)) + 1
        raise InputError(
            f"{file.name}, row {row}: this is not {encoding.removesuffix('-sig')} text: "
            "save the file as UTF-8, or give its --encoding"
        ) from None


def _unmarked_utf16(data: bytes) -> str | None:
    """Digits and separators are ASCII, so every other byte of UTF-16 is mostly zero."""
    even, odd = data[0:2000:2].count(0), data[1:2000:2].count(0)
    if max(even, odd) * 4 < min(len(data), 2000) or min(even, odd) * 4 > max(even, odd):
        return None
    return "utf-16-le" if odd > even else "utf-16-be"


def _guessed(file: File) -> tuple[str, str]:
    lenient = file.data.decode(errors="surrogateescape")
    strays = len(re.findall("[\udc80-\udcff]", lenient))
    if len(re.findall("[\x80-\udc7f]", lenient)) >= 2 * strays:
        mended = re.sub("[\udc80-\udcff]", _as_western, lenient)
        return mended, "UTF-8 with some letters in cp1252"
    # A cut list has too few words for statistics, so first ask which page spells likely ones.
    for encoding, text in _readings(file.data):
        found = _FOREIGN_WORD.findall(text[:_SAMPLE])
        if all(_is_likely(word, _ALPHABETS[encoding]) for word in found):
            return text, encoding
    from charset_normalizer import from_bytes

    lines = [line for line in file.data.splitlines() if not line.isascii()]
    best = from_bytes(b"\n".join(lines[:500]), cp_isolation=[*_ALPHABETS, *_OTHERS]).best()
    encoding = best.encoding if best else "cp1252"
    return _decoded(file, encoding), encoding


def _as_western(stray: re.Match[str]) -> str:
    return stray[0].encode(errors="surrogateescape").decode("cp1252", errors="replace")


def _readings(data: bytes) -> Iterator[tuple[str, str]]:
    for encoding in _ALPHABETS:
        try:
            yield encoding, data.decode(encoding)
        except UnicodeDecodeError:
            continue


def _is_likely(word: str, alphabet: str) -> bool:
    """Letters of one alphabet in a usual case; in Latin, not only accented ones."""
    if re.search(r"[^\W\d_][²³¼-¾£¥][^\W\d_]", word):
        return False
    letters = "".join(letter for letter in word if letter not in _SIGNS)
    if not all(unicodedata.name(letter, "").startswith(alphabet) for letter in letters):
        return False
    if alphabet == "LATIN" and re.search(r"[^\x00-\x7f]{4}|^[^\x00-\x7f]{3}$", letters):
        return False
    return letters.isupper() or letters[1:] == letters[1:].lower()
