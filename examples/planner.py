"""The solver inside a planner, which picks the day for a rush order.

Run: python examples/planner.py
"""

from concurrent.futures import ThreadPoolExecutor

import attrs

from guillotine import Bin, Cuts, Failure, Item, Objective, Problem, Result, solve, solve_many
from guillotine.formats import result_from_json, result_to_json

RUSH = [Item(1200, 600, copies=2, name="table top")]
DAYS = {
    "Monday": [Item(800, 600, copies=11, name="door"), Item(400, 300, copies=4, name="drawer")],
    "Tuesday": [Item(1200, 400, copies=8, name="shelf")],
}


def problem_for(items: list[Item]) -> Problem:
    return Problem(items=items, bins=[Bin(2440, 1220)], objective=Objective.BINS, cuts=Cuts(kerf=3))


def solved(problems: list[Problem]) -> list[Result]:
    """Any executor will do: for Dask, pass `client.get_executor()`."""
    with ThreadPoolExecutor(2) as executor:
        outcomes = solve_many(problems, executor=executor, time_limit=2)
    results = []
    for outcome in outcomes:
        if isinstance(outcome, Failure):
            raise SystemExit(f"no plan: {outcome}")
        results.append(outcome)
    return results


def main() -> None:
    plain = solved([problem_for(items) for items in DAYS.values()])
    rushed = solved([problem_for(items + RUSH) for items in DAYS.values()])
    for day, before, after in zip(DAYS, plain, rushed, strict=True):
        print(f"{day}: {before.value} sheets, or {after.value} with the rush order")
    day, _, chosen = min(
        zip(DAYS, plain, rushed, strict=True), key=lambda row: row[2].value - row[1].value
    )
    stored = result_to_json(chosen)

    # Later, with time to spare: take up the stored plan, and now also ask for a large offcut.
    earlier = result_from_json(stored).solution
    assert earlier.problem is not None
    problem = attrs.evolve(earlier.problem, objective=Objective.COST)
    final = solve(problem, start=earlier, time_limit=2)
    sheets = sum(layout.copies for layout in final.solution.layouts)
    print(f"The rush order is cut on {day}, on {sheets} sheets: {final.status}")


if __name__ == "__main__":
    main()
