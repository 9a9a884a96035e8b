"""Unlimited stages against three, in the same time, on the three-stage cases of a race."""

import argparse
import sys
from statistics import mean

import attrs

from guillotine import Problem, solve, warm_up

from .common import advantage, load, parser, print_table, read_rows


def lead(problem: Problem, options: argparse.Namespace) -> float:
    free = attrs.evolve(problem, cuts=attrs.evolve(problem.cuts, stages=None))
    more, three = (
        solve(each, time_limit=options.seconds, threads=options.threads) for each in (free, problem)
    )
    print(more.value, three.value, file=sys.stderr)
    return advantage(problem, more.value, three.value)


def main() -> None:
    arguments = parser(__doc__, "a CSV of variant and instance")
    arguments.add_argument("--seconds", type=float, default=2)
    arguments.add_argument("--every", type=int, default=3, help="take one case in so many")
    options = arguments.parse_args()
    warm_up()
    cases = [case for case in read_rows(options.table) if case["variant"].startswith("3NE")]
    problems = (
        load(options.instances / c["instance"], c["variant"]) for c in cases[:: options.every]
    )
    leads = [lead(problem, options) for problem in problems]
    counts = sum(each > 0 for each in leads), leads.count(0), sum(each < 0 for each in leads)
    header = ["Better", "Equal", "Worse", "Mean lead, %", "Worst, %"]
    print_table(header, [[*counts, f"{mean(leads):+.2f}", f"{min(leads):+.2f}"]])


if __name__ == "__main__":
    main()
