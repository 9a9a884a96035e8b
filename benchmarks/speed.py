"""Expansion rates, start-up, punctuality and memory. Each ratio comes from runs that alternate."""

import resource
import subprocess
import sys
import tempfile
import time
from collections.abc import Callable, Iterator
from pathlib import Path
from statistics import median

import attrs

from guillotine import Insertion, Problem, improvements, solve, warm_up

from .common import load, parser, print_table

CASES = [
    ("alvarez2002/ATP35", "3NEGH-KP-O", "c4s4"),
    ("berkey1987/Class_05.2bp_100_1", "3NEGH-BPP-O", "c2s4"),
    ("kroger1995/KR-09.txt", "3NEGH-SPP-R", "c0s4"),
]
LARGE = [("pinto2005/1000", "3NEGH-SPP-R"), ("pinto2005/10000", "3NEGH-SPP-R")]
REPEATS = 5


@attrs.frozen
class NeverVetoes:
    def start(self, problem: Problem) -> int:
        return 0

    def step(self, count: int, insertion: Insertion) -> int | None:
        return 1 if insertion.opens == 0 else count + 1


def rate(problem: Problem, portfolio: list[str], engine: str = "compiled") -> float:
    threads = len(portfolio)
    result = solve(problem, portfolio=portfolio, threads=threads, engine=engine, time_limit=0.6)
    return result.expanded_nodes / result.seconds


def rates(problem: Problem, config: str) -> list[str]:
    constrained = attrs.evolve(problem, constraints=[NeverVetoes()])
    runs = [
        (
            rate(problem, [config]),
            rate(problem, [config], "pure"),
            rate(problem, [config, config]),
            rate(constrained, [config]),
        )
        for _ in range(REPEATS)
    ]
    return [
        f"{median(run[0] for run in runs):,.0f}",
        f"{median(one / pure for one, pure, _, _ in runs):.0f}",
        f"{median(two / one for one, _, two, _ in runs):.2f}",
        f"{median(judged / one for one, _, _, judged in runs):.0%}",
    ]


def seconds(action: Callable[[], object]) -> float:
    began = time.perf_counter()
    action()
    return time.perf_counter() - began


def timings(problem: Problem) -> list[object]:
    first = seconds(lambda: next(improvements(problem)))
    results = []
    whole = seconds(lambda: results.append(solve(problem, time_limit=2)))
    peak = resource.getrusage(resource.RUSAGE_SELF).ru_maxrss // 1024
    return [f"{first:.3f}", f"{whole:.3f}", results[0].value, peak]


def commands(pdf: Path) -> Iterator[list[str]]:
    job = [
        "solve",
        str(Path(__file__).parent.parent / "examples/kitchen.csv"),
        "--bin",
        "2800x2070",
    ]
    for name, options in (
        ("one node", ["--node-limit", "1"]),
        ("no limit, to a PDF", ["-o", str(pdf)]),
    ):
        command = [sys.executable, "-m", "guillotine", *job, "--kerf", "3.2", *options]
        runs = [
            seconds(lambda run=command: subprocess.run(run, capture_output=True, check=True))
            for _ in range(REPEATS)
        ]
        yield [name, f"{median(runs):.2f}", f"{max(runs):.2f}"]


def main() -> None:
    folder = parser(__doc__).parse_args().instances
    warm_up()
    print_table(
        ["Instance", "Variant", "First plan, s", "Returns, s", "Value", "Peak so far, MB"],
        ([n, v, *timings(load(folder / n, v))] for n, v, *_ in [*LARGE, *CASES]),
    )
    print_table(
        ["Instance", "Nodes a second", "Against pure", "Two threads", "With a constraint"],
        ([name, *rates(load(folder / name, variant), config)] for name, variant, config in CASES),
    )
    with tempfile.TemporaryDirectory() as scratch:
        header = ["The command on the kitchen", "Median, s", "Slowest, s"]
        print_table(header, commands(Path(scratch, "plan.pdf")))


if __name__ == "__main__":
    main()
