"""Cases, plan checks and tables, for all the benchmarks."""

import argparse
import csv
import subprocess
import sys
import tempfile
from collections.abc import Iterable, Sequence
from pathlib import Path

from guillotine import Objective, Problem, Result, Status, verify
from guillotine.formats import Settings, read_problem, result_to_json

Row = dict[str, str]


def parser(description: str | None, table: str | None = None) -> argparse.ArgumentParser:
    arguments = argparse.ArgumentParser(description=description)
    arguments.add_argument("instances", type=Path, help="the folder of instances")
    if table:
        arguments.add_argument("table", type=Path, help=table)
    arguments.add_argument("--threads", type=int, default=2)
    arguments.add_argument(
        "--checker", type=Path, help="a second checker, run as: CHECKER VARIANT INSTANCE PLAN.json"
    )
    return arguments


def read_rows(path: Path) -> list[Row]:
    with path.open(newline="") as file:
        return list(csv.DictReader(file))


def load(instance: Path, variant: str) -> Problem:
    defects = Path(f"{instance}_defects.csv")
    return read_problem(
        f"{instance}_items.csv",
        bins=f"{instance}_bins.csv",
        defects=defects if defects.exists() else None,
        settings=Settings(variant=variant),
    ).problem


def checked_value(result: Result, instance: Path, variant: str, checker: Path | None) -> int | None:
    """The value of a full plan, or `None`. A plan that fails a check ends the benchmark."""
    if result.status is Status.PARTIAL:
        return None
    if violations := verify(load(instance, variant), result.solution):
        sys.exit(f"{instance} {variant}: {violations[0]}")
    if checker:
        value = second_opinion(result_to_json(result), instance, variant, checker)
        # The glass rules count waste up to the last first cut, which placements do not show.
        if value is None or (value != result.value and variant != "ROADEF2018"):
            sys.exit(f"{instance} {variant}: the checker says {value}, not {result.value}")
    return result.value


def second_opinion(plan: str, instance: Path, variant: str, checker: Path) -> int | None:
    with tempfile.TemporaryDirectory() as folder:
        path = Path(folder, "plan.json")
        path.write_text(plan)
        command = [sys.executable, checker, variant, instance, path]
        run = subprocess.run(command, stdout=subprocess.PIPE, text=True, check=False)
    return None if run.returncode else int(run.stdout)


def advantage(problem: Problem, ours: float, theirs: float) -> float:
    """By how many per cent our value is the better one."""
    gain = ours - theirs if problem.objective is Objective.KNAPSACK else theirs - ours
    return 100 * gain / theirs


def print_table(header: Sequence[str], rows: Iterable[Sequence[object]]) -> None:
    print(f"| {' | '.join(header)} |\n|{'---|' * len(header)}")
    for row in rows:
        print(f"| {' | '.join(map(str, row))} |", flush=True)
