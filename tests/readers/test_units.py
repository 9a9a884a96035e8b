from fractions import Fraction

import pytest

from guillotine import Unit


@pytest.mark.parametrize(
    "header",
    [
        "Length (cm);Width (cm)",
        "Length [cm];Width [cm]",
        "length_cm;width_cm",
        "Länge in cm;Breite in cm",
        "Length, cm;Width, cm",
        "Length;Width\ncm;cm",
        "Length;Width\n[cm];[cm]",
    ],
)
def test_a_unit_in_the_header(read, header):
    problem = read(f"{header}\n72;56\n", sizes="2800x2070mm").problem
    assert (problem.unit.name, problem.items[0].width, problem.bins[0].width) == ("cm", 72, 280)


def test_a_unit_column(sizes):
    assert sizes("Length,Width,Unit\n720,560,mm\n72,56,cm\n") == [(720, 560, 1)] * 2


def test_options_are_in_the_lists_unit_unless_they_name_their_own(read):
    problem = read('Length,Width\n22 7/16",12"\n', sizes="8x4ft", kerf="1/8", trim="6.35mm").problem
    assert problem.unit == Unit(name="in", scale=16, fractions=True)
    assert (problem.bins[0].width, problem.cuts.kerf, problem.bins[0].trim.top) == (96 * 16, 2, 4)


def test_bare_sizes_beside_an_unlikely_unit_need_the_option(refusal, sizes):
    text = "Length,Width\n720,560\n1.2 m,400\n"
    assert "row 2, column Length" in refusal(text)
    assert "--unit" in refusal(text)
    assert sizes(text, unit="mm") == [(720, 560, 1), (1200, 400, 1)]


def test_a_list_without_a_unit_takes_that_of_the_stock(read):
    reading = read("Length,Width\n720,560\n", stock="Length (mm),Width (mm)\n2800,2070\n")
    assert reading.problem.unit.name == "mm"
    assert "read as mm" in reading.notes[0]


def test_an_inch_blade_does_not_make_a_metric_list_imperial(refusal, read):
    assert "--unit" in refusal("Length,Width\n720,560\n", kerf="1/8in")
    problem = read("Length,Width\n720,560\n", kerf="1/8in", unit="mm").problem
    assert Fraction(problem.cuts.kerf, problem.unit.scale) == Fraction("3.175")


def test_a_metric_thickness_leaves_the_sizes_in_inches(read):
    problem = read("Length (in),Width (in),Thickness\n30,24,18mm\n", sizes="96x48").problem
    assert (problem.unit.name, problem.items[0].material) == ("in", "18 mm")
