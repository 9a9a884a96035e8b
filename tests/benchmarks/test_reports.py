"""The benchmark programs run on a tiny order, and print the same report from what they saved."""

import pytest

from benchmarks import ablation, compare, costs, race_report, rules
from benchmarks.runs import Run
from benchmarks.worker import HERE
from benchmarks.workshop import Order, Part, write_order

# Any two of these fill a sheet but for a corner, so ten sheets are the best, in two full books.
TINY = Order("tiny", "3NEGV-BPP-R", "tiny1", [Part(48, 100, 10), Part(50, 97, 10)], [(100, 100, 1)])


@pytest.mark.parametrize(
    ("program", "arguments", "line"),
    [
        (
            compare,
            ["--checkouts", HERE, HERE, "--skip-proved"],
            "| tiny | 1 | 0 | 1 | 0 | +0.000 |",
        ),
        (ablation, ["--no-twists"], "of 1 cases were hard enough"),
        (rules, ["--rules", "fence"], "| tight | fence settings | no rule | pure | 1 | +0.00 |"),
        (costs, ["books"], "| tiny1 | 10 | 2 | 10 | 2 | 420 | 420 | 420 |"),
    ],
)
def test_a_report_comes_again_from_its_saved_outcomes(program, arguments, line, tmp_path, capsys):
    write_order(TINY, tmp_path)
    saved = tmp_path / "outcomes.jsonl"
    folder = ["--folder", tmp_path, TINY.variant, 2, "--seconds", 0.1, "--save", saved]
    program.main(list(map(str, arguments + folder)))
    report = capsys.readouterr().out
    assert line in report
    program.main(list(map(str, [*arguments, "--report", saved])))
    assert capsys.readouterr().out == report


def test_a_lower_cost_and_a_higher_profit_are_wins(capsys):
    amounts = {"cost": (False, 200, 198), "profit": (True, 100, 103), "lost": (False, 5, None)}
    compare.report(
        [
            Run("all", case, side, maximise, amount=amount)
            for case, (maximise, *pair) in amounts.items()
            for side, amount in zip(("old", "new"), pair, strict=True)
        ]
    )
    assert "| all | 3 | 2 | 0 | 1 | +2.000 | +1.00 | 1, 0 |" in capsys.readouterr().out


def test_a_weaker_bound_counts_against_leaving_its_method_out(capsys):
    bounds = {ablation.FULL: 50, ablation.REPEAT: 50, "linear bound": 49}
    ablation.report([Run("f", "c", side, amount=52, bound=each) for side, each in bounds.items()])
    plans, bounds = capsys.readouterr().out.split("Bounds without")
    assert "| linear bound | 1 | 0 | 0 | +0.000 |" in plans
    assert "| linear bound | 1 | 1 | 0 | -2.000 |" in bounds


def test_the_race_names_each_record_that_is_beaten(capsys):
    values = {"lower": (False, 99), "equal": (False, 100), "higher": (True, 101), "less": (True, 9)}
    race_report.print_report(
        [
            race_report.Outcome("f", name, maximise, 100.0, 5, *[[(1.0, value)]] * 3)
            for name, (maximise, value) in values.items()
        ]
    )
    assert [line for line in capsys.readouterr().out.splitlines() if "Beat" in line] == [
        "Beat the record: f, lower, 99 against 100",
        "Beat the record: f, higher, 101 against 100",
    ]
