import subprocess
import sys
from pathlib import Path

HERE = Path(__file__).parent
ROOT = HERE.parents[1]


def test_users_programs_pass_strict_mypy_and_misuse_gives_its_errors():
    programs = [HERE / "usage.py", HERE / "misuse.py", *ROOT.glob("examples/*.py")]
    run = subprocess.run(
        [sys.executable, "-m", "mypy", "--strict", *programs],
        cwd=ROOT,
        capture_output=True,
        text=True,
    )
    assert run.returncode == 0, run.stdout + run.stderr
    assert f"no issues found in {len(programs)} source files" in run.stdout
