import os
import stat
import subprocess
import sys

import attrs
import pytest

from guillotine import InputError
from guillotine.formats import result_from_json
from guillotine.formats._atomic import check_writable, write_bytes
from guillotine.formats._output import check_output, write


@pytest.mark.parametrize(
    ("name", "start"),
    [
        ("plan.PDF", b"%PDF"),
        ("plan.labels.pdf", b"%PDF"),
        ("plan.html", b"<!doctype html>"),
        ("plan.svg", b"<svg"),
        ("plan.history.svg", b"<?xml"),
        ("plan.dxf", b"  0\nSECTION"),
        ("plan.xlsx", b"PK"),
        ("plan.png", b"\x89PNG"),
    ],
)
def test_the_name_picks_the_format(cabinet, tmp_path, name, start):
    write(cabinet, tmp_path / name)
    assert os.listdir(tmp_path) == [name]
    assert (tmp_path / name).read_bytes().startswith(start)


def test_json_reads_back(cabinet, tmp_path):
    write(cabinet, tmp_path / "plan.json")
    assert result_from_json((tmp_path / "plan.json").read_text(encoding="utf-8")) == cabinet


@pytest.mark.parametrize(
    ("name", "message"),
    [
        ("plan.docx", "end its name in one of .pdf"),
        ("pdf", "end its name in one of .pdf"),
        ("absent/plan.pdf", "there is no folder"),
        ("folder.pdf", "it is a folder"),
        ("other.pdf/", "it is a folder"),
        ("loop.pdf", "cannot write"),
        ("x" * 300 + ".pdf", "too long"),
        ("null\0.pdf", "null character"),
    ],
)
def test_a_path_that_cannot_be_written_is_refused(tmp_path, name, message):
    (tmp_path / "folder.pdf").mkdir()
    (tmp_path / "loop.pdf").symlink_to("loop.pdf")
    with pytest.raises(InputError, match=message):
        check_output(f"{tmp_path}/{name}")
    assert sorted(os.listdir(tmp_path)) == ["folder.pdf", "loop.pdf"]


def test_an_input_is_refused_under_any_name(tmp_path):
    (parts := tmp_path / "parts.csv").write_text("Length,Width\n")
    (tmp_path / "soft.csv").symlink_to(parts)
    (tmp_path / "hard.csv").hardlink_to(parts)
    for name in ("parts.csv", "soft.csv", "hard.csv", f"../{tmp_path.name}/parts.csv"):
        with pytest.raises(InputError, match="it is the input"):
            check_output(tmp_path / name, inputs=["-", parts])
    with pytest.raises(InputError, match="it is the input"):
        check_output(parts, inputs=str(parts))
    check_output(tmp_path / "plan.csv", inputs=["-", parts])
    assert len(os.listdir(tmp_path)) == 3


def test_a_missing_extra_is_named(monkeypatch, tmp_path):
    for package, name, extra in (("ezdxf", "a.dxf", "dxf"), ("matplotlib", "a.png", "plot")):
        monkeypatch.setitem(sys.modules, package, None)
        with pytest.raises(InputError, match=rf'pip install "\.\[{extra}\]"'):
            check_output(tmp_path / name)


def test_a_solution_without_its_problem_is_refused(cabinet, tmp_path):
    bare = attrs.evolve(cabinet, solution=attrs.evolve(cabinet.solution, problem=None))
    with pytest.raises(InputError, match="does not hold its problem"):
        write(bare, tmp_path / "plan.pdf")


@pytest.mark.parametrize(
    ("fault", "raised"),
    [
        (OSError(28, "No space left on device"), InputError),
        (KeyboardInterrupt(), KeyboardInterrupt),
    ],
)
def test_a_failed_write_leaves_the_old_file(monkeypatch, tmp_path, fault, raised):
    def fail(descriptor):
        raise fault

    (path := tmp_path / "plan.pdf").write_bytes(b"old")
    monkeypatch.setattr(os, "fsync", fail)
    with pytest.raises(raised):
        write_bytes(path, b"new")
    assert (path.read_bytes(), os.listdir(tmp_path)) == (b"old", ["plan.pdf"])


def test_links_and_permissions_outlive_a_write(tmp_path):
    (real := tmp_path / "real").touch(mode=0o600)
    (link := tmp_path / "link").symlink_to(real)
    write_bytes(link, b"new")
    assert link.is_symlink()
    assert (real.read_bytes(), stat.S_IMODE(real.stat().st_mode)) == (b"new", 0o600)


def test_a_pipe_is_written_to(tmp_path):
    os.mkfifo(pipe := tmp_path / "pipe")
    check_writable(pipe)
    with open(os.open(pipe, os.O_RDONLY | os.O_NONBLOCK), "rb") as reader:
        write_bytes(pipe, b"plan")
        assert (reader.read(), pipe.is_fifo()) == (b"plan", True)


def test_importing_loads_no_drawing_library():
    code = "import sys, guillotine.drawing, guillotine.formats._output; print(*sys.modules)"
    loaded = subprocess.run(
        [sys.executable, "-c", code], capture_output=True, text=True, check=True
    )
    assert not {"reportlab", "ezdxf", "matplotlib", "xlsxwriter"} & set(loaded.stdout.split())
