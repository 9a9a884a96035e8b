import os
import signal
import subprocess
import sys
from pathlib import Path

import pytest

import guillotine
from guillotine._cli import main
from guillotine.formats import result_from_json
from tests.batch.saboteurs import wait_for

PURE = ["--objective", "bins", "--engine", "pure", "--portfolio", "c0s2"]
STOCK = ["--bin", "100x100"]


@pytest.fixture(autouse=True)
def folder(tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    for name, copies in (("a", 1), ("b", 2), ("c", 3)):
        Path(f"{name}.csv").write_text(f"width,height,copies\n60,60,{copies}\n")


@pytest.fixture
def batch(cluster):
    """Runs on the shared cluster, which saves starting processes for each test."""
    where = ["--scheduler", cluster.scheduler_address]
    return lambda *arguments: main(["batch", *arguments, "-o", "plans", *PURE, *where])


def plans():
    paths = Path("plans").glob("*.json")
    return {path.stem: result_from_json(path.read_text()).value for path in paths}


def solved_anew(capsys):
    lines = capsys.readouterr().err.splitlines()
    return sorted(line[0] for line in lines if "Sheets" in line and "done before" not in line)


def test_a_files_name_does_not_pick_the_format(batch):
    Path("a.csv").rename("offcuts.csv")
    assert batch("offcuts.csv", *STOCK, "--format", "csv", "--format", "sawing.csv") == 0
    assert Path("plans/offcuts.csv").read_text().startswith("Status,")
    assert Path("plans/offcuts.sawing.csv").read_text().startswith("Layout,")


def test_a_bad_file_costs_no_other_plan(batch, capsys):
    Path("b.csv").write_text("width,height\n60,wide\n")
    assert batch("a.csv", "b.csv", "c.csv", "gone.csv", *STOCK) == 2
    assert plans() == {"a": 1, "c": 3}
    output = capsys.readouterr()
    assert "error: b.csv" in output.err
    assert "error: gone.csv" in output.err
    assert "4 files: 2 failed, 2 optimal" in output.out


def test_a_partial_plan_gives_exit_code_1_also_when_resumed(batch):
    assert [batch("a.csv", "c.csv", "--bin", "100x100:2") for _ in range(2)] == [1, 1]


def test_only_what_has_changed_is_solved_again(batch, capsys):
    files = ["a.csv", "b.csv", "c.csv", *STOCK]
    assert (batch(*files), solved_anew(capsys)) == (0, ["a", "b", "c"])
    assert (batch(*files, "--format", "svg"), solved_anew(capsys)) == (0, [])
    assert "<svg" in Path("plans/a.svg").read_text()

    Path("a.csv").write_text("width,height,copies\n60,60,5\n")
    Path("plans/b.json").write_text(Path("plans/b.json").read_text()[:200])
    assert (batch(*files), solved_anew(capsys)) == (0, ["a", "b"])
    assert plans() == {"a": 5, "b": 2, "c": 3}

    stale = Path("plans/a.svg").read_text()
    assert (batch(*files, "--format", "svg"), solved_anew(capsys)) == (0, [])
    assert Path("plans/a.svg").read_text() != stale
    for change in (["--restart"], ["--time-limit", "60"], ["--time-limit", "60", "--kerf", "1"]):
        assert (batch(*files, *change), solved_anew(capsys)) == (0, ["a", "b", "c"])


def test_each_file_may_have_its_own_stock(batch):
    for name, side in (("small", 60), ("large", 120)):
        Path(f"{name}_items.csv").write_text("WIDTH,HEIGHT,COPIES\n60,60,4\n")
        Path(f"{name}_bins.csv").write_text(f"ID,WIDTH,HEIGHT,COPIES\n0,{side},{side},9\n")
    assert batch("small_items.csv", "large_items.csv", "--bins", "{}_bins.csv") == 0
    assert plans() == {"small_items": 4, "large_items": 1}


@pytest.mark.parametrize(
    ("arguments", "message"),
    [
        (["a.csv", "old/A.xlsx", "-o", "plans"], "would both be saved"),
        (["a.csv", "-o", ".", "--format", "csv"], "it is the input a.csv"),
        (["a.csv", "-o", "b.csv"], "cannot make the folder"),
        (["a.csv", "-o", "plans", "--format", "doc"], "cannot tell the format"),
        (["a.csv", "-o", "plans", "--portfolio", "c9"], "not a configuration"),
        (["-", "-o", "plans"], "standard input"),
    ],
)
def test_what_cannot_work_is_refused_before_any_search(arguments, message, capsys):
    assert main(["batch", *arguments, *STOCK]) == 2
    assert message in capsys.readouterr().err
    assert not list(Path().rglob("*.json"))


@pytest.mark.skipif(os.name != "posix", reason="it sends Ctrl-C as a terminal does")
def test_ctrl_c_keeps_what_is_done_and_the_next_run_resumes(capsys):
    endless = "".join(f"{17 + 7 * n % 43},{19 + 11 * n % 37}\n" for n in range(80))
    Path("b.csv").write_text(f"width,height\n{endless}")
    files = ["a.csv", "b.csv", "c.csv", *STOCK, "--time-limit", "600"]
    arguments = ["batch", *files, "-o", "plans", *PURE, "--workers", "1"]
    with subprocess.Popen(
        [sys.executable, "-m", "guillotine", *arguments],
        env={**os.environ, "PYTHONPATH": str(Path(guillotine.__file__).parents[1])},
        stderr=subprocess.PIPE,
        text=True,
        start_new_session=True,
        preexec_fn=lambda: signal.signal(signal.SIGINT, signal.SIG_DFL),  # A runner may ignore it.
    ) as process:
        try:
            wait_for(Path("plans/a.json").exists)
        finally:
            os.killpg(process.pid, signal.SIGINT)
        errors = process.stderr.read()  # It ends only once the workers have ended too.
    assert (process.returncode, plans()) == (130, {"a": 1})
    assert "resume" in errors
    assert "Traceback" not in errors

    Path("b.csv").write_text("width,height,copies\n60,60,2\n")
    assert (main(arguments), solved_anew(capsys)) == (0, ["b", "c"])
    assert plans() == {"a": 1, "b": 2, "c": 3}
