import attrs
import pytest

from guillotine import Bin, Cuts, Defect, Item, Objective, Problem, Trim, Unit
from guillotine.constraints import MaxItemsPerBin
from guillotine.formats import Settings, problem_to_json, read_problem

PROBLEM = Problem(
    items=[Item(1125, 600, copies=2, profit=7, name="Côté", material="Oak", stack=1)],
    bins=[
        Bin(5600, 4140, cost=91, trim=Trim(left=3), defects=[Defect(x=-1, y=2, width=3, height=4)])
    ],
    cuts=Cuts(stages=2, kerf=6),
    unit=Unit(name="mm", scale=2, price_scale=2),
)


@pytest.fixture
def reread(tmp_path):
    def reread(problem=PROBLEM, bin_sizes=(), **settings):
        path = tmp_path / "problem"
        path.write_text(problem_to_json(problem), encoding="utf-16")
        return read_problem(path, bin_sizes=bin_sizes, settings=Settings(**settings)).problem

    return reread


def test_a_saved_problem_comes_back_unchanged(reread):
    assert reread() == PROBLEM


def test_an_option_changes_only_what_it_names(reread):
    assert reread(objective="bins") == attrs.evolve(PROBLEM, objective=Objective.BINS)
    assert reread(trim_left=5).bins[0].trim == Trim(left=10)


def test_a_finer_kerf_scales_everything(reread):
    problem = reread(kerf="3.2")
    assert (problem.unit.scale, problem.cuts.kerf, problem.items[0].width) == (10, 32, 5625)
    assert problem.bins[0].defects == (Defect(x=-5, y=10, width=15, height=20),)


def test_new_stock_replaces_the_old(reread):
    assert reread(bin_sizes="1000x500").bins == (Bin(2000, 1000),)


def test_constraints_stay_and_keep_their_scale(reread):
    problem = attrs.evolve(PROBLEM, constraints=[MaxItemsPerBin(1)])
    assert reread(problem, kerf=4).constraints == problem.constraints
    with pytest.raises(ValueError, match="side constraints"):
        reread(problem, kerf="3.2")


def test_broken_json_names_the_file_and_the_place(refusal):
    assert refusal('{"format": ').startswith("parts.csv: this is not valid JSON: line 1")
