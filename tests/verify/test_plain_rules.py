import pytest

from guillotine import Bin, Cuts, Item, Layout, Placement, Problem, Solution, Unplaced, verify

SHEET = Bin(10, 10)
PINWHEEL = [(0, 0, 1, 2), (1, 0, 3, 1), (0, 2, 3, 1), (3, 1, 1, 2)]
THREE_STAGES = [(0, 0, 4, 2), (0, 2, 2, 2), (2, 2, 2, 1), (4, 0, 1, 4)]  # First cut vertical.


def broken_rules(boxes, *, sheet=SHEET, **cuts):
    items = [Item(width, height) for _, _, width, height in boxes]
    spots = [Placement(item=n, x=x, y=y, width=w, height=h) for n, (x, y, w, h) in enumerate(boxes)]
    problem = Problem(items=items, bins=[sheet], cuts=Cuts(**cuts))
    return {v.rule for v in verify(problem, Solution(layouts=[Layout(bin=0, placements=spots)]))}


@pytest.mark.parametrize(
    ("boxes", "options", "rules"),
    [
        (PINWHEEL, {"stages": None}, {"guillotine"}),
        ([(0, 0, 2, 2), (1, 1, 2, 2)], {}, {"guillotine"}),
        ([(0, 0, 4, 10), (6, 0, 4, 10)], {"kerf": 2}, set()),
        ([(0, 0, 4, 10), (6, 0, 4, 10)], {"kerf": 3}, {"guillotine"}),
        (THREE_STAGES, {}, set()),
        (THREE_STAGES, {"exact": True}, {"stages"}),
        (THREE_STAGES, {"stages": 2}, {"stages"}),
        (THREE_STAGES, {"first_cut": "horizontal"}, {"stages"}),
        (THREE_STAGES, {"first_cut": "horizontal", "stages": 4}, set()),
        ([(9, 0, 2, 2)], {}, {"outside"}),
        ([(1, 1, 8, 8)], {"sheet": Bin(10, 10, trim=1)}, set()),
        ([(1, 1, 8, 9)], {"sheet": Bin(10, 10, trim=1)}, {"outside"}),
        ([(0, 0, 1, 1)], {"sheet": Bin(10, 10, material="oak")}, {"material"}),
        ([(0, 0, 1, 1)], {"sheet": Bin(10, 10, copies=0)}, {"stock"}),
        ([(0, 0, 1, 1)], {"sheet": Bin(10, 10, min_copies=2)}, {"stock"}),
    ],
)
def test_layouts(boxes, options, rules):
    assert broken_rules(boxes, **options) == rules


@pytest.mark.parametrize(
    ("changes", "copies", "unplaced", "rules"),
    [
        ({}, 2, 0, set()),
        ({}, 1, 1, set()),
        ({}, 1, 0, {"demand"}),
        ({}, 3, 0, {"demand"}),
        ({"width": 3, "height": 2}, 2, 0, {"size"}),
        ({"width": 3, "height": 2, "rotated": True}, 2, 0, {"rotation"}),
        ({"item": -1}, 2, 0, {"reference"}),
    ],
)
def test_accounts(changes, copies, unplaced, rules):
    problem = Problem(items=[Item(2, 3, copies=2, can_rotate=False)], bins=[Bin(5, 5)])
    spot = Placement(**{"item": 0, "x": 0, "y": 0, "width": 2, "height": 3} | changes)
    solution = Solution(
        layouts=[Layout(bin=0, copies=copies, placements=[spot])],
        unplaced=[Unplaced(item=0, copies=unplaced, reason="none left")] * bool(unplaced),
    )
    assert {violation.rule for violation in verify(problem, solution)} == rules
