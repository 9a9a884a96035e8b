"""The rows of the paper's tables, with its own portfolios, beside its figures."""

import argparse
import sys
from collections.abc import Iterator
from statistics import fmean

from guillotine import Objective, solve, warm_up

from .common import Row, advantage, checked_value, load, parser, print_table, read_rows

TOLERANCES = {Objective.BINS: 0.3, Objective.KNAPSACK: 0.2, Objective.STRIP: 0.5}  # Per cent.
HEADER = [
    "Variant",
    "Data",
    "Portfolio",
    "Cases",
    "Limit, s",
    "Ours",
    "Paper",
    "Lead, %",
    "Within tolerance",
]


def sample(runs: list[Row], every: int, least: int) -> list[Row]:
    count = min(len(runs), max(least, -(-len(runs) // every)))
    return [runs[index * len(runs) // count] for index in range(count)]


def table_rows(options: argparse.Namespace) -> Iterator[list[Row]]:
    rows: dict[str, list[Row]] = {}
    for run in read_rows(options.table):
        rows.setdefault(f"{run['variant']} {run['dataset']}", []).append(run)
    for name, runs in rows.items():
        if options.only in name and not name.startswith("ROADEF"):
            yield sample(runs, options.every, options.least)


def solved(run: Row, seconds: float, options: argparse.Namespace) -> float:
    instance, paper = options.instances / run["instance"], round(float(run["paper_value"]))
    result = solve(
        load(instance, run["variant"]),
        portfolio=run["portfolio"],
        time_limit=seconds,
        threads=options.threads,
        target=None if options.go_on else paper,
    )
    value = checked_value(result, instance, run["variant"], options.checker)
    print(run["variant"], run["instance"], value, paper, f"{result.seconds:.2f}", file=sys.stderr)
    return float("nan") if value is None else value


def compared(runs: list[Row], options: argparse.Namespace) -> list[object]:
    first = runs[0]
    problem = load(options.instances / first["instance"], first["variant"])
    total = sum if problem.objective is Objective.BINS else fmean
    papers = [float(run["paper_value"]) for run in runs]
    values = [float("nan")] * len(runs)
    for seconds in options.seconds:
        for index, run in enumerate(runs):
            if not advantage(problem, values[index], papers[index]) >= 0:
                values[index] = solved(run, seconds, options)
        ours, paper = total(values), total(papers)
        lead = advantage(problem, ours, paper)
        if within := lead >= -TOLERANCES[problem.objective]:
            break
    figures = [f"{figure:,.1f}".removesuffix(".0") for figure in (ours, paper)]
    names = [first[column] for column in ("variant", "dataset", "portfolio")]
    return [
        *names,
        len(runs),
        f"{seconds:g}",
        *figures,
        f"{lead:+.2f}",
        "yes" if within else "**no**",
    ]


def main() -> None:
    arguments = parser(__doc__, "a CSV of variant, dataset, instance, portfolio and paper_value")
    arguments.add_argument(
        "--seconds",
        type=float,
        nargs="+",
        default=[10],
        help="a row that falls short gets the next",
    )
    arguments.add_argument("--every", type=int, default=10, help="take every n-th instance,")
    arguments.add_argument("--least", type=int, default=6, help="but at least so many a row")
    arguments.add_argument("--only", default="", help="the rows whose name holds this")
    arguments.add_argument("--go-on", action="store_true", help="do not stop at the paper's value")
    options = arguments.parse_args()
    warm_up()
    print_table(HEADER, (compared(runs, options) for runs in table_rows(options)))


if __name__ == "__main__":
    main()
