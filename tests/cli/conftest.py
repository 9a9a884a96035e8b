from typing import NamedTuple

import pytest

from guillotine._cli import main

PARTS = "Name,Length,Width,Qty\nSide,720,560,4\nShelf,562.5,520,2\n"


class Outcome(NamedTuple):
    code: int
    out: str
    err: str


@pytest.fixture
def folder(tmp_path, monkeypatch):
    """The working folder, with a small cut list in parts.csv."""
    monkeypatch.chdir(tmp_path)
    (tmp_path / "parts.csv").write_text(PARTS)
    return tmp_path


@pytest.fixture
def run(folder, capsys):
    """Run the command in this process. A solve stops early, and says nothing of compiling."""

    def run(line, *more):
        words = [*line.split(), *map(str, more)]
        if words[:1] == ["solve"] and "-limit" not in line:
            words += ["--node-limit", "300"]
        code = main(words)
        out, err = capsys.readouterr()
        kept = [line for line in err.splitlines(keepends=True) if not line.startswith("compiling")]
        return Outcome(code, out, "".join(kept))

    return run
