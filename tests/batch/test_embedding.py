"""What a planner leans on when it runs solves inside a program of its own."""

import threading
from concurrent.futures import ThreadPoolExecutor

import attrs
import pytest

from guillotine import (
    Bin,
    InputError,
    Item,
    Objective,
    Problem,
    Status,
    StopReason,
    improvements,
    solve,
    verify,
)
from guillotine.constraints import MaxItemsPerBin

ITEMS = [Item(171 + 73 * n % 431, 193 + 119 * n % 373) for n in range(40)]
HARD = Problem(items=ITEMS, bins=[Bin(1000, 1000)], objective=Objective.LEFTOVER)
FOR_EVER = 3600


def solver_threads():
    return [thread for thread in threading.enumerate() if thread.name.startswith("guillotine")]


def searching(results):
    """Advance past the first plan, which needs no threads."""
    next(results)
    result = next(results)
    assert solver_threads()
    return result


@pytest.mark.parametrize("engine", ["compiled", "pure"])
def test_another_thread_cancels_and_gets_the_best_plan(engine):
    cancel, under_way, seen = threading.Event(), threading.Event(), []

    def note(result):
        seen.append(result.value)
        if len(seen) == 2:
            under_way.set()

    with ThreadPoolExecutor(1) as background:
        options = {"engine": engine, "cancel": cancel, "on_improvement": note}
        running = background.submit(solve, HARD, time_limit=FOR_EVER, **options)
        running.add_done_callback(lambda _: under_way.set())
        under_way.wait()
        cancel.set()
        result = running.result()
    assert (result.stop_reason, result.status) == (StopReason.CANCELLED, Status.FEASIBLE)
    assert result.value == seen[-1] <= seen[1]
    assert not solver_threads()


def test_a_solve_that_is_cancelled_beforehand_still_has_a_plan():
    cancel = threading.Event()
    cancel.set()
    result = solve(HARD, cancel=cancel)
    assert (result.stop_reason, result.expanded_nodes) == (StopReason.CANCELLED, 0)
    assert not result.solution.unplaced


@pytest.mark.parametrize(("objective", "step"), [(Objective.STRIP, -1), (Objective.KNAPSACK, 1)])
def test_a_target_ends_the_search_once_it_is_met(objective, step):
    problem = attrs.evolve(HARD, objective=objective)
    first = solve(problem, node_limit=0).value
    assert solve(problem, target=first, time_limit=FOR_EVER).expanded_nodes == 0
    result = solve(problem, target=first + step, time_limit=FOR_EVER, portfolio="c0s2,c4s2")
    assert result.stop_reason is StopReason.TARGET
    assert (result.value - first) * step > 0


def test_a_partial_plan_meets_no_target():
    problem = attrs.evolve(HARD, objective=Objective.BINS, bins=[Bin(1000, 1000, copies=2)])
    result = solve(problem, target=5, node_limit=2000, portfolio="c0s2")
    assert (result.status, result.stop_reason) == (Status.PARTIAL, StopReason.NODE_LIMIT)


@pytest.mark.parametrize("constraints", [[], [MaxItemsPerBin(7)]])
def test_a_start_is_kept_until_it_is_beaten(constraints):
    problem = attrs.evolve(HARD, constraints=constraints)
    earlier = solve(problem, node_limit=20_000, portfolio="c2s3")
    resumed = solve(problem, start=earlier.solution, node_limit=1, portfolio="c0s2")
    assert (resumed.value, resumed.history[0].method) == (earlier.value, "start")
    assert verify(problem, resumed.solution) == ()


def test_a_poor_start_is_improved_and_a_wrong_one_is_refused():
    one_a_bin = attrs.evolve(HARD, constraints=[MaxItemsPerBin(1)])
    poor = solve(one_a_bin, node_limit=5000, portfolio="c0s2")
    better = solve(HARD, start=poor.solution, node_limit=5000, portfolio="c0s4")
    assert better.value < poor.value
    with pytest.raises(InputError, match="start is not a plan for this problem"):
        solve(one_a_bin, start=better.solution)


def test_closing_the_generator_ends_its_threads():
    results = improvements(HARD, time_limit=FOR_EVER, threads=2)
    searching(results)
    results.close()
    assert not solver_threads()


def test_so_does_dropping_it():
    searching(improvements(HARD, time_limit=FOR_EVER, threads=2))
    assert not solver_threads()


def test_so_does_an_exception_in_the_callback():
    def fail(result):
        if solver_threads():
            raise LookupError

    with pytest.raises(LookupError):
        solve(HARD, time_limit=FOR_EVER, on_improvement=fail)
    assert not solver_threads()


def test_concurrent_solves_give_the_plans_that_they_give_alone():
    problems = [
        HARD,
        HARD,
        attrs.evolve(HARD, items=ITEMS[5:]),
        attrs.evolve(HARD, constraints=[MaxItemsPerBin(7)]),
        attrs.evolve(HARD, constraints=[MaxItemsPerBin(1)]),
    ]

    def outcome(problem):
        result = solve(problem, node_limit=20_000, threads=2)
        return result.solution, result.expanded_nodes

    with ThreadPoolExecutor(len(problems)) as pool:
        together = list(pool.map(outcome, problems))
    assert together == list(map(outcome, problems))
