"""Which code page a file is in. A cut list has too few words for statistics alone."""

import re
import unicodedata

FOREIGN_WORD = re.compile(r"(?<![A-Za-z])[A-Za-z]*[^\x00-\x7f][^\x00-@\[-`{-\x7f]*")

_WESTERN = ("äöüß", "àâæçéèêëîïôœùûü", "áéíñóúüºª", "àèéìòù", "áâãàçéêíóôõúºª", "åäöé", "æøåé")
# The accented letters of each language that a code page serves.
_LANGUAGES = {
    "cp1252": _WESTERN,
    "cp1250": ("ąćęłńóśźż", "áäčďéěíĺľňóôřšťúůýž", "áéíóöőúüű", "ăâîşţ", "čćđšž"),
    "cp1251": ("абвгдеёжзийклмнопрстуфхцчшщъыьэюяґєії",),
    "mac_roman": _WESTERN,
    "cp1254": ("çğıöşü",),
}
_OTHERS = ("cp932", "gb18030", "cp949", "big5", "cp1253", "cp1255", "cp1256", "cp874")
_SIGNS = frozenset("\xa0°×€£¥½¼¾²³–—‘’“”„«»№µØ®™·…´±")
_SAMPLE_LINES = 500


def code_page(data: bytes) -> str:
    """The page that spells one language, else the one that spells words, else the likeliest."""
    sample = b"\n".join([line for line in data.splitlines() if not line.isascii()][:_SAMPLE_LINES])
    pages = ["mac_roman", *_LANGUAGES] if b"\n" not in data else list(_LANGUAGES)
    spelled = {page: found for page in pages if (found := _words(sample, page)) is not None}
    for page, found in spelled.items():
        accented = {letter for letter in "".join(found).lower() if not letter.isascii()}
        if any(accented <= set(language) for language in _LANGUAGES[page]):
            return page
    if spelled:
        return next(iter(spelled))
    from charset_normalizer import from_bytes

    best = from_bytes(sample, cp_isolation=[*_LANGUAGES, *_OTHERS]).best()
    return best.encoding if best else "cp1252"


def _words(sample: bytes, page: str) -> list[str] | None:
    """The words with accents, without their signs, if all of them look like words."""
    try:
        text = sample.decode(page)
    except UnicodeDecodeError:
        return None
    if re.search(r"[^\W\d_][²³¼-¾£¥][^\W\d_]|[^\W\d_m]³|£[a-z]", text):
        return None
    found = ["".join(c for c in word if c not in _SIGNS) for word in FOREIGN_WORD.findall(text)]
    alphabet = "CYRILLIC" if page == "cp1251" else "LATIN"
    return found if all(_is_word(word, alphabet) for word in found) else None


def _is_word(letters: str, alphabet: str) -> bool:
    """Letters of one alphabet in a usual case; in Latin, not only accented ones."""
    if not all(unicodedata.name(c, "").startswith(alphabet) or c in "ºª" for c in letters):
        return False
    if alphabet == "LATIN" and re.search(r"[^\x00-\x7f]{5}|^[^\x00-\x7f]{3,}$", letters):
        return False
    return letters.isupper() or letters[1:] == letters[1:].lower()
