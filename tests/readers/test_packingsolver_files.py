import pytest

from guillotine import Bin, Defect, FirstCut, Item, Objective, Side, Trim

ITEMS = "ID,WIDTH,HEIGHT\n0,10,20\n"
BINS = "ID,WIDTH,HEIGHT\n0,6000,3210\n1,6000,3210\n"
PARAMETERS = "NAME,VALUE\nobjective,KP\nnumber_of_stages,2\ncut_thickness,3\nmin_waste,7\n"


def test_every_column_of_an_item(read):
    items = (
        "ID,WIDTH,HEIGHT,PROFIT,COPIES,COPIES_MIN,ORIENTED,STACK_ID\n"
        "0,10,20,3.125e+08,3,1,1,4\n1,30,40,7,1,0,0,4\n2,30,40,7,1,0,0,-1\n"
    )
    reading = read(items)
    assert reading.notes == ()
    assert reading.problem.items == (
        Item(10, 20, profit=312_500_000, copies=3, min_copies=1, can_rotate=False, stack=4),
        Item(30, 40, profit=7, stack=4),
        Item(30, 40, profit=7),
    )


def test_stacks_of_one_row_each_are_no_stacks(read):
    items = read("WIDTH,HEIGHT,STACK_ID\n1,2,0\n3,4,1\n").problem.items
    assert [item.stack for item in items] == [None, None]


def test_minus_one_copies_are_as_many_as_fit_in_a_knapsack(read, refusal):
    items = "WIDTH,HEIGHT,COPIES\n10,20,-1\n"
    assert read(items, sizes="100x100:2", objective="knapsack").problem.items[0].copies == 100
    assert refusal(items).startswith("parts.csv, row 2, column COPIES: '-1' is negative")


def test_every_column_of_a_bin(read):
    stock = (
        "WIDTH,HEIGHT,COST,COPIES,COPIES_MIN,LEFT_TRIM,RIGHT_TRIM,BOTTOM_TRIM,TOP_TRIM,"
        "LEFT_TRIM_TYPE,RIGHT_TRIM_TYPE,BOTTOM_TRIM_TYPE,TOP_TRIM_TYPE\n"
        "90,80,5,3,1,1,2,3,4,S,H,1,0\n90,80,5,-1,0,1,2,3,4,,,,\n"
    )
    sides = {"left": 1, "right": 2, "bottom": 3, "top": 4}
    given, default = (Trim(**sides, soft=soft) for soft in (["left", "bottom"], ["right", "top"]))
    assert default.soft == {Side.RIGHT, Side.TOP}
    assert read(ITEMS, stock=stock).problem.bins == (
        Bin(90, 80, cost=5, copies=3, min_copies=1, trim=given),
        Bin(90, 80, cost=5, trim=default),
    )


def test_defects_go_to_their_bins(read):
    defects = "ID,BIN,X,Y,WIDTH,HEIGHT\n0,1,-2,0,5,1.5\n"
    first, second = read(ITEMS, stock=BINS, defects=defects).problem.bins
    assert (first.defects, second.defects) == ((), (Defect(x=-4, y=0, width=10, height=3),))
    assert read(ITEMS, stock=BINS, defects="BIN,X,Y,WIDTH,HEIGHT\n").notes == ()


@pytest.mark.parametrize(
    ("files", "message"),
    [
        ({"defects": "BIN,X,Y,WIDTH,HEIGHT\n2,0,0,1,1"}, "defects.csv, row 2, column BIN"),
        ({"defects": "BIN,X,Y,WIDTH,HEIGHT\n0,0,0,0,1"}, "defects.csv, row 2, column WIDTH"),
        ({"defects": "BIN,X,Y,WIDTH,HEIGHT\n0,0,0,1,1\n0,4,4,,"}, "row 3, column WIDTH"),
        ({"defects": "BIN,Y,WIDTH,HEIGHT\n0,0,1,1"}, "defects.csv: it has no column X"),
        ({"stock": "WIDTH,HEIGHT,COPIES,COPIES_MIN\n9,9,1,2"}, "row 2, column COPIES_MIN"),
        ({"stock": "WIDTH,HEIGHT,TOP_TRIM_TYPE\n9,9,Q"}, "row 2, column TOP_TRIM_TYPE"),
        ({"stock": "WIDTH,HEIGHT,COST\n9,9,-4"}, "row 2, column COST"),
        ({"stock": "ID,WIDTH,HEIGHT\n0,9,9\n1,,"}, "row 3, column WIDTH"),
        ({"stock": "WIDTH,HEIGHT\n9,9\nabc,"}, "row 3, column WIDTH"),
        ({"stock": "WIDTH,HEIGHT\n"}, "stock.csv: it has no sheets"),
    ],
)
def test_a_bad_cell_is_named(refusal, files, message):
    assert message in refusal(ITEMS, **{"stock": BINS, **files})


def test_the_glass_rules_follow_the_scale(read):
    problem = read("WIDTH,HEIGHT\n100.5,200\n", stock=BINS, variant="ROADEF2018").problem
    assert (problem.cuts.limits.min_waste, problem.cuts.limits.max_first_distance) == (40, 7000)
    assert problem.bins_in_order
    assert [bin.copies for bin in problem.bins] == [1, 1]


def test_parameters_bring_packingsolvers_defaults(read):
    reading = read(ITEMS, stock=BINS, parameters=PARAMETERS + "min_wate,1\n")
    cuts = reading.problem.cuts
    assert (cuts.stages, cuts.first_cut, cuts.kerf) == (2, FirstCut.VERTICAL, 3)
    assert [bin.copies for bin in reading.problem.bins] == [1, 1]
    assert "min_waste" in reading.notes[0]


def test_options_beat_the_variant_which_beats_the_parameters(read):
    options = {"variant": "3GH-BPP-O", "first_cut": "any", "exact": False, "trim": "0.5"}
    problem = read(ITEMS, stock=BINS, parameters=PARAMETERS, **options).problem
    cuts = problem.cuts
    assert (cuts.first_cut, cuts.exact) == (FirstCut.ANY, False)
    assert (problem.objective, cuts.stages) == (Objective.BINS, 3)
    assert not problem.items[0].can_rotate
    assert (cuts.kerf, cuts.limits.min_waste) == (6, 14)
    assert read(ITEMS, parameters=PARAMETERS, kerf=0).problem.cuts.kerf == 0
