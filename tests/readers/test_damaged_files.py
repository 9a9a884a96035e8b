"""However a file is damaged, it is read or refused in one line."""

import io
import random
from pathlib import Path

import openpyxl
import pytest

from guillotine import InputError
from guillotine.formats import read_problem

ROOT = Path(__file__).parents[2]
SAMPLES = [*sorted(ROOT.glob("tests/cases/cut-lists/*")), ROOT / "examples/kitchen.csv"]
SCRAPS = [
    *(bytes([byte]) for byte in b"\0\r\n\t \"',;./-0x(\x81\xe9\xff"),
    *(
        text.encode()
        for text in ("²", "½", "٣", "①", "e99", "e-99", "/0", "'", "mm", "ft", "9" * 30)
    ),
]


def damaged(data, chance):
    for _ in range(chance.randint(1, 3)):
        at = chance.randrange(len(data))
        data = data[:at] + chance.choice(SCRAPS) + data[at + chance.choice((0, 0, 1, 3)) :]
    return data


def outcomes(data, tries, seed):
    chance = random.Random(seed)
    for _ in range(tries):
        parts, stock = (io.BytesIO(damaged(data, chance)) for _ in range(2))
        try:
            yield len(read_problem(parts, bins=stock).problem.items)
        except InputError as error:
            yield str(error)


@pytest.mark.parametrize("path", SAMPLES, ids=lambda path: path.stem)
def test_damaged_text(path):
    seen = list(outcomes(path.read_bytes(), 60, path.stem))
    assert {type(outcome) for outcome in seen} == {int, str}
    assert not any("\n" in str(outcome) for outcome in seen)


def test_a_damaged_workbook():
    book, stream = openpyxl.Workbook(), io.BytesIO()
    book.active.append(["Length", "Width"])
    book.active.append([720, 560])
    book.save(stream)
    seen = list(outcomes(stream.getvalue(), 60, 0))
    assert any("cannot be opened" in str(outcome) for outcome in seen)
