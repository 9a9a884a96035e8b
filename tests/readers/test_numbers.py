from fractions import Fraction

import pytest


@pytest.mark.parametrize(
    ("cell", "value"),
    [
        ("720", 720),
        ("720.0", 720),
        ("412,5 mm", Fraction(825, 2)),
        ("7.2e+02", 720),
        ("７２０", 720),
        ("1 200", 1200),
        ("1\u202f200,5", Fraction(2401, 2)),
        ("1'200", 1200),
        ("1.200,5", Fraction(2401, 2)),
        ("1,200.5", Fraction(2401, 2)),
        ("0,125", Fraction(1, 8)),
        ("~ 36", 36),
        ("'720", 720),
        ('="720"', 720),
        ("22 7/16", Fraction(359, 16)),
        ("23-1/4", Fraction(93, 4)),
        ("11½", Fraction(23, 2)),
        ("11 ½", Fraction(23, 2)),
        ("11¹⁄₂", Fraction(23, 2)),
        ("3/4", Fraction(3, 4)),
        ("562.4999999999999", Fraction(1125, 2)),
        ("0.30000000000000004", Fraction(3, 10)),
        ("33.333333333333336", Fraction(100, 3)),
        ("22.440944881889763", Fraction(2850, 127)),
    ],
)
def test_a_length_is_read_exactly(sizes, cell, value):
    assert sizes(f"Length;Width\n{cell};100\n") == [(value, 100, 1)]


@pytest.mark.parametrize(
    ("cell", "inches"),
    [
        ('~ 36"', 36),
        ("36 in.", 36),
        ("36''", 36),
        ("34 1/2″", Fraction(69, 2)),
        ("34½”", Fraction(69, 2)),
        ("2'", 24),
        ("2' 6\"", 30),
        ("2'-6 1/2\"", Fraction(61, 2)),
        ("2 ft 6 in", 30),
        ("2’6”", 30),
        ("1.125", Fraction(9, 8)),
        ("254 mm", 10),
    ],
)
def test_inches_and_feet(sizes, cell, inches):
    text = f"Length (in);Width (in)\n{cell};10\n20;10\n"
    assert sizes(text, sizes="96x48")[0] == (inches, 10, 1)


@pytest.mark.parametrize(
    ("cell", "copies"),
    [("2 pcs", 2), ("3x", 3), ("x3", 3), ("4 Stk.", 4), ("4.0", 4), ("1,200", 1200), ("1e3", 1000)],
)
def test_counts(sizes, cell, copies):
    assert sizes(f"Length;Width;Qty\n720;560;{cell}\n") == [(720, 560, copies)]


@pytest.mark.parametrize("cell", ["1,200", "1.200"])
def test_a_thousand_or_a_decimal_is_not_guessed(refusal, cell):
    message = refusal(f"Length;Width\n{cell};560\n")
    assert message.startswith(f"parts.csv, row 2, column Length: '{cell}' may be 1200 or 1.2")
    assert "--decimal-mark" in message


@pytest.mark.parametrize(
    ("text", "options", "length"),
    [
        ("Length;Width\n1.200;560", {"decimal_mark": "comma"}, 1200),
        ("Length;Width\n1.200;560", {"decimal_mark": "point"}, Fraction(6, 5)),
        ("Length;Width\n1.200;562,5", {}, 1200),
        ("Length;Width\n1,200;562.5", {}, 1200),
        ("Length (m);Width (m)\n1,200;1", {}, Fraction(6, 5)),
        ("Length,Width\n22.375,12", {}, Fraction(179, 8)),
        ("Length,Width\n1200.000,560.000", {}, 1200),
        ("Length,Width\n720.000,560.000", {}, 720),
    ],
)
def test_the_file_or_the_option_settles_the_decimal_mark(sizes, text, options, length):
    assert sizes(text, **options)[0][0] == length


@pytest.mark.parametrize(
    "cell",
    ["", "-5", "0", "abc", "NaN", "inf", "1e999999999", "9" * 5000, "1e10", "1/0", "#DIV/0!", "7x"],
    ids=lambda cell: cell[:12],
)
@pytest.mark.parametrize("column", ["Length", "Qty"])
def test_a_bad_cell_is_named(refusal, cell, column):
    if column == "Qty":
        cell = {"0": "2.5", "7x": "2 mm"}.get(cell, cell)
    row = f"Door,{cell},297,4" if column == "Length" else f"Door,716,297,{cell}"
    message = refusal(f"Name,Length,Width,Qty\nSide,720,560,4\n\n{row}\n")
    assert message.startswith(f"parts.csv, row 4, column {column}: ")
    assert len(message) < 200


def test_too_many_copies_in_all_name_the_row(refusal):
    assert "row 3, column Qty" in refusal("Length,Width,Qty\n9,9,600000000\n9,9,600000000\n")


def test_the_scale_is_the_least_that_holds_every_length(read):
    problem = read("Length,Width\n562.5,100\n", kerf="3.2").problem
    assert (problem.unit.scale, problem.items[0].width, problem.cuts.kerf) == (10, 5625, 32)


def test_micrometres_and_a_million_copies_are_real(sizes):
    text = "WIDTH,HEIGHT,COPIES\n720001,560001,1000000\n"
    assert sizes(text, sizes="2800000x2070000") == [(720001, 560001, 10**6)]


def test_endless_decimals_are_rounded_safely_and_thirds_stay_exact(read):
    reading = read("Length,Width\n848.528137423857,33.33333333333333\n", sizes="2000.1234567891x99")
    scale, item = reading.problem.unit.scale, reading.problem.items[0]
    assert 0 < Fraction(item.width, scale) - Fraction("848.528137423857") < Fraction(1, 1000)
    assert Fraction(item.height, scale) == Fraction(100, 3)
    assert (
        0
        < Fraction("2000.1234567891") - Fraction(reading.problem.bins[0].width, scale)
        < Fraction(1, 1000)
    )
    assert "rounded" in reading.notes[0]


def test_a_huge_length_beside_decimals_is_refused(refusal):
    assert refusal("Length,Width\n0.5,1\n999999999,1\n").startswith("parts.csv, row 3")
