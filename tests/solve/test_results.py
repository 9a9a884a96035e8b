from itertools import pairwise

import attrs
import pytest

from guillotine import Bin, Cuts, InputError, Item, Problem, improvements, solve, verify
from tests.random_problems import random_problem

HARD = Problem(
    items=[Item(100 + 37 * n % 301, 100 + 91 * n % 283) for n in range(60)],
    bins=[Bin(1000, 1)],
    objective="strip",
)


@pytest.mark.parametrize("seed", range(60))
def test_default_plans_are_valid_bounded_and_the_same_on_any_number_of_threads(seed):
    scale = 10**7 if seed % 4 == 0 else 1
    problem = random_problem(seed, kinds=12, stages=(2, 3, 4, None), scale=scale)
    one, three = (solve(problem, node_limit=3000, seed=seed, threads=n) for n in (1, 3))
    assert verify(problem, one.solution) == ()
    assert (one.solution, one.expanded_nodes) == (three.solution, three.expanded_nodes)
    assert one.history[-1].value <= one.value
    if one.status != "partial":
        assert one.value <= one.bound if problem.objective == "knapsack" else one.value >= one.bound
        assert (one.status == "optimal") <= (one.value == one.bound)


def test_improvements_get_better_and_end_with_the_plan_of_solve():
    results = list(improvements(HARD, node_limit=20_000))
    assert len(results) > 1
    assert all(before.value > after.value for before, after in pairwise(results))
    assert results[-1].solution == solve(HARD, node_limit=20_000).solution


def test_no_time_at_all_still_gives_a_full_plan():
    result = solve(HARD, time_limit=0)
    assert (result.status, result.stop_reason, result.expanded_nodes) == (
        "feasible",
        "time_limit",
        0,
    )


def test_without_limits_it_ends_when_the_plan_stops_improving():
    assert solve(attrs.evolve(HARD, items=HARD.items[:25])).stop_reason == "stalled"


@pytest.mark.parametrize("engine", ["compiled", "pure"])
def test_at_the_memory_limit_the_best_plan_is_returned(engine):
    problem = attrs.evolve(HARD, items=HARD.items[:9], bins=[Bin(700, 1)])
    result = solve(problem, portfolio="c0s4", memory_limit=2**20, engine=engine, node_limit=10**8)
    assert (result.status, result.stop_reason) == ("feasible", "memory_limit")


@pytest.mark.parametrize(
    ("item", "sheet", "reason"),
    [
        (Item(11, 11), Bin(10, 10), "larger than every sheet"),
        (Item(10, 3), Bin(10, 10, trim=1), "trim"),
        (Item(3, 12, can_rotate=False), Bin(12, 10), "may not rotate"),
        (Item(3, 3, material="oak"), Bin(10, 10, material="ash"), "no stock of oak"),
        (Item(9, 9), Bin(10, 10, copies=1), "the stock ran out"),
    ],
)
def test_what_does_not_fit_is_listed_and_the_rest_is_planned(item, sheet, reason):
    other = Item(10 - 2 * sheet.trim.left, 9 - sheet.trim.left, material=sheet.material)
    result = solve(Problem(items=[item, other], bins=[sheet]))
    (unplaced,) = result.solution.unplaced
    assert (result.status, unplaced.item, len(result.solution.layouts)) == ("partial", 0, 1)
    assert reason in unplaced.reason


def test_a_search_that_is_cut_short_does_not_blame_the_stock():
    result = solve(HARD, portfolio="c0s2", node_limit=3)
    assert result.status == "partial"
    assert all("search ended" in entry.reason for entry in result.solution.unplaced)


def test_a_million_copies_in_micrometres():
    items = [Item(600_000, 400_000, copies=10**6), Item(600_000, 400_000, copies=3, name="spare")]
    sheet = Bin(2_409_600, 1_206_400)
    result = solve(Problem(items=items, bins=[sheet], objective="bins", cuts=Cuts(kerf=3200)))
    assert (result.status, result.value) == ("optimal", 83_334)
    assert len(result.solution.layouts) <= 3


@pytest.mark.parametrize("objective", ["bins", "cost", "leftover", "knapsack", "strip"])
def test_nothing_overflows_at_the_limits(objective):
    side = 10**9
    items = [Item(side // 2 + n, side // 2 - n, copies=8, profit=10**18) for n in range(4)]
    copies = 1 if objective == "strip" else 40
    problem = Problem(items=items, bins=[Bin(side, side, copies=copies)], objective=objective)
    for portfolio in (None, "c3s4"):
        result = solve(problem, node_limit=2000, portfolio=portfolio)
        assert result.solution.unplaced == ()
        assert min(result.value, result.bound) >= 0


def test_materials_get_their_own_sheets():
    items = [Item(4, 4, copies=2, material="oak"), Item(4, 4, material="ash")]
    bins = [Bin(10, 10, cost=7), Bin(5, 5, cost=1, material="ash")]
    result = solve(Problem(items=items, bins=bins))
    assert (result.value, result.status) == (8, "optimal")


@pytest.mark.parametrize(
    "options",
    [
        {"time_limit": -1},
        {"time_limit": float("nan")},
        {"time_limit": "5"},
        {"node_limit": 1.5},
        {"threads": 0},
        {"engine": "fast"},
        {"portfolio": "c9s2"},
        {"portfolio": []},
        {"memory_limit": 100},
        {"cancel": True},
        {"start": "plan.json"},
    ],
)
def test_bad_options_are_refused_at_the_call(options):
    (name,) = options
    with pytest.raises(InputError, match=f"{name}|configuration"):
        improvements(HARD, **options)


def test_thousands_of_rows_beyond_the_stock_each_get_their_reason():
    items = [Item(60 + n % 40, 60 + n // 500) for n in range(20_000)]
    problem = Problem(items=items, bins=[Bin(100, 100, copies=1)])
    unplaced = solve(problem, time_limit=0).solution.unplaced
    assert [entry.reason for entry in unplaced] == ["the stock ran out"] * 19_999


def test_the_last_improvement_is_the_final_plan_although_the_search_goes_on_from_others():
    items = [Item(200 + 137 * n % 701, 100 + 91 * n % 499) for n in range(80)]
    problem = Problem(items=items, bins=[Bin(2440, 1220)], objective="bins")
    *_, last = improvements(problem, node_limit=100_000)
    final = solve(problem, node_limit=100_000)
    assert (final.stop_reason, final.solution) == ("node_limit", last.solution)


def test_a_search_that_has_no_memory_to_start_says_so():
    items = [Item(60 + n % 7, 45 + n % 11, copies=200) for n in range(20)]
    result = solve(Problem(items=items, bins=[Bin(150, 110)]), memory_limit=2**20, node_limit=2000)
    assert result.stop_reason == "memory_limit"
