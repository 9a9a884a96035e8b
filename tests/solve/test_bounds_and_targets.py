import attrs
import pytest

from guillotine import Bin, Item, Layout, Placement, Problem, Solution, solve


@attrs.frozen
class Anything:
    def start(self, problem):
        return 0

    def step(self, state, insertion):
        return state


@pytest.mark.parametrize(("objective", "value"), [("bins", 3), ("cost", 300), ("leftover", 200)])
def test_history_counts_the_bins_that_must_be_paid_for_and_cannot_be_used(objective, value):
    bins = [Bin(10, 10, material="oak"), Bin(10, 10, material="ash", min_copies=2)]
    problem = Problem(items=[Item(10, 10, material="oak")], bins=bins, objective=objective)
    result = solve(problem, engine="pure")
    assert (result.history[-1].value, result.value, result.bound) == (value, value, value)


def test_the_bound_of_an_empty_plan_holds_for_a_full_one():
    problem = Problem(
        items=[Item(10, 10)],
        bins=[Bin(10, 10, min_copies=1)],
        objective="leftover",
        constraints=[Anything()],
    )
    assert solve(problem, engine="pure", node_limit=0).bound == 0


def test_materials_that_a_constraint_ties_together_get_no_false_proof_of_waste():
    items = [Item(3, 2, material="oak"), Item(5, 2, material="ash")]
    apart = Problem(items=items, bins=[Bin(10, 10)], objective="leftover")
    tied = solve(attrs.evolve(apart, constraints=[Anything()]), engine="pure")
    assert 0 < tied.bound <= solve(apart, engine="pure").value == 24
    assert (tied.status, tied.stop_reason) == ("feasible", "exhausted")


def test_a_start_may_hold_an_empty_bin_of_another_material():
    bins = [Bin(10, 10, copies=1), Bin(10, 10, material="ash", min_copies=1)]
    problem = Problem(items=[Item(5, 5)], bins=bins, objective="bins", bins_in_order=True)
    first = solve(problem, engine="pure")
    assert solve(problem, engine="pure", start=first.solution).value == first.value == 2


def test_the_empty_bins_that_end_a_start_are_no_offcut():
    bins = [Bin(10, 10, copies=2, min_copies=2)]
    problem = Problem(items=[Item(10, 2)], bins=bins, objective="leftover", bins_in_order=True)
    flat = Layout(bin=0, placements=[Placement(item=0, x=0, y=0, width=10, height=2, opens=0)])
    start = Solution(layouts=[flat, Layout(bin=0, placements=[])])
    result = solve(problem, engine="pure", start=start)
    assert result.value == result.history[-1].value == 100


@pytest.mark.parametrize("engine", ["compiled", "pure"])
@pytest.mark.parametrize("paid", [[], [Bin(20, 20, cost=5)]])
def test_free_sheets_are_not_opened_for_the_sake_of_their_offcut(engine, paid):
    items = [Item(10, 4, copies=2), Item(2, 2)]
    problem = Problem(items=items, bins=[Bin(10, 10, cost=0, copies=5), *paid])
    result = solve(problem, engine=engine, node_limit=3000)
    assert (result.value, [layout.copies for layout in result.solution.layouts]) == (0, [1])


def test_the_history_of_an_empty_plan_counts_the_waste_of_bins_that_must_be_used():
    bins = [Bin(10, 10, min_copies=1)]
    problem = Problem(items=[Item(5, 5)], bins=bins, objective="leftover")
    result = solve(problem, portfolio="c0s2", node_limit=0, engine="pure")
    assert result.history[-1].value == result.value == 100
