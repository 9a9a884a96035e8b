"""Each industrial rule refuses a layout that breaks it by one unit, and passes one within it."""

import attrs
import pytest

from guillotine import (
    Bin,
    Cut,
    CutLimits,
    Cuts,
    Defect,
    Item,
    Layout,
    Placement,
    Problem,
    Solution,
    Trim,
    Unplaced,
    verify,
)
from guillotine._verify import value_of

# A strip 50 wide: a row of 30 x 40 and 20 x 25, and above it a row of 44 x 30.
BOXES = [(0, 0, 30, 40), (30, 0, 20, 25), (0, 40, 44, 30)]
CUTS = [
    (1, True, 50, 0, 80),
    (2, False, 40, 0, 50),
    (2, False, 70, 0, 50),
    (3, True, 30, 0, 40),
    (4, False, 25, 30, 50),
    (3, True, 44, 40, 70),
]


def layout_of(boxes, cuts=(), items=None, **more):
    return Layout(
        placements=[
            Placement(item=item, x=x, y=y, width=width, height=height)
            for item, (x, y, width, height) in zip(items or range(len(boxes)), boxes, strict=True)
        ],
        fixed_cuts=[Cut(stage=s, vertical=v, position=p, start=a, end=b) for s, v, p, a, b in cuts],
        **{"bin": 0, **more},
    )


def broken(boxes=BOXES, cuts=CUTS, *, bin=None, stacks=None, **saw):
    stacks = stacks or [None] * len(boxes)
    items = [Item(*box[2:], stack=stack) for box, stack in zip(boxes, stacks, strict=True)]
    saw = Cuts(**{"first_cut": "vertical", **saw})
    problem = Problem(items=items, bins=[bin or Bin(100, 80)], cuts=saw)
    return {each.rule for each in verify(problem, Solution(layouts=[layout_of(boxes, cuts)]))}


@pytest.mark.parametrize("cuts", [CUTS, []], ids=["fixed", "derived"])
@pytest.mark.parametrize(
    ("limit", "kept", "passed", "rule"),
    [
        ("min_first_distance", 50, 51, "distance"),
        ("max_first_distance", 50, 49, "distance"),
        ("min_second_distance", 30, 31, "distance"),
        ("max_second_distance", 40, 39, "distance"),
        ("max_first_cuts", 1, 0, "cut_count"),
        ("max_second_cuts", 2, 1, "cut_count"),
        ("min_waste", 6, 7, "waste"),
    ],
)
def test_limits(cuts, limit, kept, passed, rule):
    assert broken(cuts=cuts, limits=CutLimits(**{limit: kept})) == set()
    assert broken(cuts=cuts, limits=CutLimits(**{limit: passed})) == {rule}


@pytest.mark.parametrize(
    ("x", "y", "through", "rules"),
    [
        (29, 10, True, {"defect"}),
        (49, 75, True, set()),
        (49, 75, False, {"defect"}),
        (50, 75, False, set()),
        (60, 39, False, set()),
        (99, 79, False, set()),
    ],
)
def test_defects(x, y, through, rules):
    bin = Bin(100, 80, defects=[Defect(x=x, y=y, width=2, height=2)])
    assert broken(bin=bin, through_defects=through) == rules


@pytest.mark.parametrize(("x", "rules"), [(29, set()), (31, {"defect"}), (33, set())])
def test_the_whole_blade_keeps_clear_of_a_defect(x, rules):
    bin = Bin(100, 80, defects=[Defect(x=x, y=60, width=1, height=1)])
    cuts = [(1, True, 30, 0, 80), (2, False, 40, 0, 30)]
    assert broken(BOXES[:1], cuts, bin=bin, kerf=3, through_defects=False) == rules


def test_least_waste_is_measured_to_the_real_edge_of_a_soft_trim():
    boxes, limits = [(0, 0, 90, 80)], CutLimits(min_waste=10)
    soft, hard = Trim(right=4, soft=["right"]), Trim(right=4)
    assert broken(boxes, [], bin=Bin(100, 80, trim=soft), limits=limits) == set()
    assert broken(boxes, [], bin=Bin(100, 80, trim=hard), limits=limits) == {"waste"}


def test_cuts_must_free_the_items_and_cross_their_piece():
    assert broken(cuts=CUTS[:-1]) == {"guillotine"}
    assert broken(cuts=[*CUTS, (2, False, 20, 50, 90)]) == {"guillotine"}
    assert broken(cuts=[*CUTS, (2, False, 20, 50, 100)]) == set()
    assert broken(first_cut="horizontal") == {"stages"}
    assert broken(exact=True) == {"stages"}


def test_styles():
    pair = [(0, 0, 30, 40), (30, 0, 20, 25), (30, 25, 20, 15)]
    cuts = [CUTS[0], CUTS[1], CUTS[3], CUTS[4]]
    assert broken(pair, cuts, style="roadef2018") == set()
    assert broken(pair, cuts) == {"stages"}
    shorter = [*pair[:2], (30, 25, 20, 10)]
    assert broken(shorter, [*cuts, (4, False, 35, 30, 50)], style="roadef2018") == {"stages"}
    assert broken([(0, 0, 30, 40), (0, 40, 20, 40)], [], style="homogeneous") == set()
    assert broken([(0, 0, 30, 40), (30, 0, 20, 40), (0, 40, 50, 9)], [], style="homogeneous") == {
        "style"
    }


def test_a_stack_leaves_the_saw_in_its_order():
    assert broken(stacks=[0, 0, 0]) == set()
    assert broken(BOXES[::-1], stacks=[0, 1, 2]) == set()
    assert broken(BOXES[::-1], stacks=[0, 1, 0]) == {"stack"}


def test_a_stack_may_stop_but_not_skip_or_go_back():
    items = [Item(10, 80, stack=0, copies=2), Item(10, 80, stack=0, copies=2)]
    problem = Problem(items=items, bins=[Bin(100, 80)])
    two = [(0, 0, 10, 80), (10, 0, 10, 80)]

    def rules(layouts, *unplaced):
        left = [Unplaced(item=item, copies=2, reason="") for item in unplaced]
        return {each.rule for each in verify(problem, Solution(layouts=layouts, unplaced=left))}

    assert rules([layout_of(two, items=[0, 0])], 1) == set()
    assert rules([layout_of(two, items=[1, 1])], 0) == {"stack"}
    assert rules([layout_of(two, items=[0, 1], copies=2)]) == {"stack"}
    assert rules([layout_of(two[:1], items=[item], copies=2) for item in (0, 1)]) == set()


def test_a_bin_in_order_may_stay_empty_but_not_be_passed_over():
    bins = [Bin(5, 5, copies=2), Bin(100, 80, copies=1)]
    problem = Problem(items=[Item(30, 40)], bins=bins, bins_in_order=True)

    def rules(empty):
        layouts = [*[layout_of([])] * empty, layout_of(BOXES[:1], bin=1)]
        return {each.rule for each in verify(problem, Solution(layouts=layouts))}

    assert [rules(empty) for empty in range(3)] == [{"bin_order"}, {"bin_order"}, set()]


def test_the_leftover_starts_at_the_last_first_cut():
    problem = Problem(items=[Item(30, 40)], bins=[Bin(100, 80)], objective="leftover")
    wide = layout_of(BOXES[:1], [(1, True, 60, 0, 80), (2, False, 40, 0, 60), (3, True, 30, 0, 40)])
    uncut = layout_of(BOXES[:1], [(2, False, 40, 0, 100), (3, True, 30, 0, 40)])
    derived = attrs.evolve(wide, fixed_cuts=())
    values = [value_of(problem, Solution(layouts=[each])) for each in (derived, wide, uncut)]
    assert values == [width * 80 - 1200 for width in (30, 60, 100)]
