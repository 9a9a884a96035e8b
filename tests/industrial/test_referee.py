"""The quick part of benchmarks/referee.py. Set GUILLOTINE_RIVAL_PYTHON to run it."""

import sys
from contextlib import closing
from importlib.util import find_spec

import attrs
import pytest

from benchmarks.referee import RIVAL_PYTHON, Referee, outcome
from benchmarks.referee_cases import problem_of
from guillotine import Bin, CutLimits, Cuts, Item, Problem, solve

PYTHON = RIVAL_PYTHON or (find_spec("packingsolver") and sys.executable)
pytestmark = pytest.mark.skipif(not PYTHON, reason="no Python with packingsolver is given")


@pytest.fixture(scope="module")
def referee():
    with closing(Referee(PYTHON)) as running:
        yield running


@pytest.mark.parametrize("seed", range(40))
def test_it_accepts_our_plan_and_has_no_better_one(referee, seed):
    name, figures = outcome(referee, problem_of(seed))
    assert name not in ("refused", "worse"), figures


def test_it_can_refuse(referee):
    problem = Problem(items=[Item(95, 80)], bins=[Bin(100, 80, copies=1)], objective="bins")
    strict = attrs.evolve(problem, cuts=Cuts(limits=CutLimits(min_waste=6)))
    solution = solve(problem, node_limit=10).solution
    assert referee.judge(problem, solution)["feasible"]
    assert referee.judge(strict, solution)["broken"] == ["minimum_waste_length_feasible"]
