"""Our default solve against packingsolver's: in turn on each case, with the same cores and time."""

import argparse
import json
import subprocess
import sys
from pathlib import Path

import attrs

from guillotine import (
    CutLimits,
    Cuts,
    CutStyle,
    Layout,
    Objective,
    Placement,
    Problem,
    Solution,
    solve,
    verify,
    warm_up,
)

from .common import Row, checked_value, load, parser, read_rows
from .race_report import History, Outcome, plot, print_report

GRACE = 20  # Seconds past its limit, after which the rival is stopped and has no plan.


def our_history(problem: Problem, case: Row, options: argparse.Namespace) -> History:
    result = solve(problem, time_limit=seconds(case, options), threads=options.threads)
    instance = options.instances / case["instance"]
    if checked_value(result, instance, case["variant"], options.checker) is None:
        return []
    return [(step.seconds, step.value) for step in result.history]


def rival_history(problem: Problem, case: Row, options: argparse.Namespace) -> History:
    limit = seconds(case, options)
    script, instance = Path(__file__).with_name("rival.py"), options.instances / case["instance"]
    command = [options.rival, script, instance, str(limit), *rival_rules(problem)]
    try:
        run = subprocess.run(command, capture_output=True, timeout=limit + GRACE, check=True)
    except (subprocess.TimeoutExpired, subprocess.CalledProcessError) as failure:
        print(f"the rival failed: {type(failure).__name__}", failure.stderr, file=sys.stderr)
        return []
    answer = json.loads(run.stdout)
    if answer["history"] and (faults := rival_faults(problem, answer["layouts"])):
        print(f"the rival's plan is invalid: {faults[0]}", file=sys.stderr)
        return []
    return [(min(moment, limit), value) for moment, value in answer["history"]]


def rival_rules(problem: Problem) -> list[str]:
    """On unstaged strips the rival does better with three stages, so it gets those."""
    cuts = problem.cuts
    if cuts.stages is None and problem.objective is Objective.STRIP:
        cuts = Cuts(first_cut="horizontal")
    cut_type = "Exact" if cuts.exact else "NonExact"
    return [
        problem.objective,
        str(cuts.stages or "unlimited"),
        "Roadef2018" if cuts.style is CutStyle.ROADEF2018 else cut_type,
        cuts.first_cut.title(),
        "yes" if any(item.can_rotate for item in problem.items) else "no",
    ]


def rival_faults(problem: Problem, layouts: list[dict]) -> list[str]:
    """Its placements do not show its cuts, so a glass plan is checked as one of four stages."""
    if problem.cuts.style is CutStyle.ROADEF2018:
        cuts = attrs.evolve(problem.cuts, stages=4, style=CutStyle.PLAIN, limits=CutLimits())
        items = [attrs.evolve(item, stack=None) for item in problem.items]
        problem = attrs.evolve(problem, items=items, cuts=attrs.evolve(cuts, through_defects=True))

    def placement(spot: dict) -> Placement:
        return Placement(**spot, rotated=spot["width"] != problem.items[spot["item"]].width)

    solution = Solution(
        layouts=[
            Layout(**each | {"placements": map(placement, each["placements"])}) for each in layouts
        ]
    )
    may_leave_out = problem.objective is Objective.KNAPSACK
    return [
        str(violation)
        for violation in verify(problem, solution)
        if not (may_leave_out and violation.rule == "demand" and not exceeds(problem, solution))
    ]


def exceeds(problem: Problem, solution: Solution) -> bool:
    placed = [p.item for each in solution.layouts for p in each.placements * each.copies]
    return any(placed.count(index) > item.copies for index, item in enumerate(problem.items))


def seconds(case: Row, options: argparse.Namespace) -> float:
    return options.seconds or float(case["seconds"])


def race(case: Row, options: argparse.Namespace) -> Outcome:
    problem = load(options.instances / case["instance"], case["variant"])
    outcome = Outcome(
        family=case["family"],
        instance=case["instance"],
        maximise=problem.objective is Objective.KNAPSACK,
        best_known=float(case["best_known"]) if case.get("best_known") else None,
        seconds=seconds(case, options),
        ours=our_history(problem, case, options),
        rival=rival_history(problem, case, options),
    )
    print(outcome.family, outcome.instance, outcome.ours[-1:], outcome.rival[-1:], file=sys.stderr)
    return outcome


def main() -> None:
    arguments = parser(__doc__, "a CSV of family, variant, instance, seconds and best_known")
    arguments.add_argument("--rival", required=True, help="a Python that has packingsolver")
    arguments.add_argument("--seconds", type=float, help="instead of each case's own")
    arguments.add_argument("--only", default="", help="the families whose name holds this")
    arguments.add_argument("--plot", type=Path, help="where to draw quality over time")
    arguments.add_argument("--save", type=Path, help="where to keep every outcome, as JSON lines")
    options = arguments.parse_args()
    warm_up()
    outcomes = []
    for case in read_rows(options.table):
        if options.only in case["family"]:
            outcomes.append(race(case, options))
            if options.save:
                options.save.write_text("".join(f"{json.dumps(o._asdict())}\n" for o in outcomes))
    print_report(outcomes)
    if options.plot:
        plot(outcomes, options.plot)


if __name__ == "__main__":
    main()
