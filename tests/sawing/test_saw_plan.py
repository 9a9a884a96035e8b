import pickle

import attrs
import pytest

from guillotine import Bin, Cut, Cuts, Defect, FirstCut, InputError, Layout, Objective, Trim
from guillotine._sawing import cut_tree, saw_plan


def corners(thing):
    return thing.x, thing.y, thing.x + thing.width, thing.y + thing.height


def saw(boards, cut, kerf):
    """Pass the blade through the one board that it spans, and return the sizes on either side."""
    axis = 0 if cut.vertical else 1
    (board,) = [
        board
        for board in boards
        if (board[1 - axis], board[3 - axis]) == (cut.start, cut.end)
        and board[axis] - kerf < cut.position < board[axis + 2]
    ]
    near, far = list(board), list(board)
    near[axis + 2], far[axis] = cut.position, cut.position + kerf
    halves = [tuple(half) for half in (near, far) if half[axis] < half[axis + 2]]
    boards.remove(board)
    boards.update(halves)
    return [half[axis + 2] - half[axis] for half in halves]


def test_replaying_the_cuts_gives_exactly_the_parts(random_plans):
    for problem, solution in random_plans:
        (layout,) = solution.layouts
        plan = saw_plan(problem, layout)
        boards = {corners(plan.pieces[0])}
        for step in plan.steps:
            assert step.fence in saw(boards, step.cut, problem.cuts.kerf)
        assert boards == {corners(piece) for piece in plan.pieces if piece.kind != "divided"}
        parts = {piece.placement: corners(piece) for piece in plan.pieces if piece.kind == "part"}
        assert parts == dict(enumerate(map(corners, layout.placements)))


def test_cuts_keep_to_the_stages_and_the_first_direction(random_plans):
    for problem, solution in random_plans:
        rules = problem.cuts
        cuts = [step.cut for step in saw_plan(problem, *solution.layouts).steps if step.cut.stage]
        starts_vertical = {cut.vertical == (cut.stage % 2 == 1) for cut in cuts}
        assert len(starts_vertical) <= 1
        if rules.first_cut is not FirstCut.ANY:
            assert starts_vertical <= {rules.first_cut is FirstCut.VERTICAL}
        if rules.stages:
            allowed = max(2, rules.stages + (not rules.exact))
            assert all(cut.stage <= allowed for cut in cuts)


def test_fixed_cuts_are_replayed_as_they_are(random_plans):
    for problem, solution in random_plans[:100]:
        derived = saw_plan(problem, *solution.layouts)
        cuts = sorted((step.cut for step in derived.steps), key=lambda cut: cut.stage)
        fixed = saw_plan(problem, attrs.evolve(solution.layouts[0], fixed_cuts=cuts))
        assert [step.cut for step in fixed.steps] == cuts
        assert fixed.pieces == derived.pieces


def test_each_piece_lies_in_its_parent(random_plans):
    for problem, solution in random_plans[:100]:
        tree = cut_tree(problem, *solution.layouts)
        for index, piece in enumerate(tree[1:], 1):
            inner, outer = corners(piece), corners(tree[piece.parent])
            assert piece.parent < index
            assert all(outer[n] <= inner[n] < inner[n + 2] <= outer[n + 2] for n in (0, 1))


def test_a_trim_includes_its_own_cut(laid_out):
    bin = Bin(100, 50, trim=Trim(left=10, right=2))
    plan = saw_plan(*laid_out(bin, [(10, 0, 88, 50)], cuts=Cuts(kerf=3)))
    assert [(s.cut.stage, s.cut.position, s.fence) for s in plan.steps] == [(0, 7, 90), (0, 98, 88)]
    assert [(piece.kind, piece.width) for piece in plan.pieces[1:]] == [("trim", 7), ("part", 88)]


def test_waste_thinner_than_the_blade_needs_a_cut_and_leaves_nothing(laid_out):
    plan = saw_plan(*laid_out(Bin(100, 50), [(0, 0, 98, 50)], cuts=Cuts(kerf=3)))
    assert [step.fence for step in plan.steps] == [98]
    assert [piece.kind for piece in plan.pieces] == ["divided", "part"]


def test_a_part_as_large_as_the_sheet_needs_no_cut(laid_out):
    plan = saw_plan(*laid_out(Bin(100, 50), [(0, 0, 100, 50)], cuts=Cuts(kerf=3)))
    assert (plan.steps, [piece.kind for piece in plan.pieces]) == ((), ["part"])


def test_level_neighbours_leave_one_offcut(laid_out):
    boxes = [(0, 0, 40, 100), (40, 0, 20, 30), (60, 0, 20, 30), (80, 0, 20, 30)]
    problem, layout = laid_out(Bin(100, 100), boxes, cuts=Cuts(first_cut="vertical"))
    plan = saw_plan(problem, layout)
    assert [corners(offcut) for offcut in plan.offcuts] == [(40, 30, 100, 100)]
    assert (len(plan.steps), plan.cut_length, plan.fence_settings) == (4, 220, 3)
    two_stages = attrs.evolve(problem, cuts=Cuts(stages=2, first_cut="vertical"))
    assert len(saw_plan(two_stages, layout).offcuts) == 3


def test_the_first_cut_goes_the_way_that_keeps_the_larger_offcut(laid_out):
    for box, largest in ((0, 0, 20, 60), (80, 100)), ((0, 0, 60, 20), (100, 80)):
        offcut = saw_plan(*laid_out(Bin(100, 100), [box])).offcuts[0]
        assert (offcut.width, offcut.height) == largest


def test_scrap_is_no_offcut(laid_out):
    assert saw_plan(*laid_out(Bin(100, 100), [(0, 0, 96, 100)])).offcuts == ()


def test_a_soft_trim_is_not_cut_and_not_kept(laid_out):
    bin = Bin(100, 100, trim=Trim(right=10, soft=["right"]))
    plan = saw_plan(*laid_out(bin, [(0, 0, 50, 100)]))
    assert [step.cut.stage for step in plan.steps] == [1]
    assert [corners(offcut) for offcut in plan.offcuts] == [(50, 0, 90, 100)]


def test_a_roll_is_as_long_as_its_parts_need(laid_out):
    problem, layout = laid_out(Bin(10, 1), [(0, 0, 10, 70)], objective=Objective.STRIP)
    assert corners(cut_tree(problem, layout)[0]) == (0, 0, 10, 70)
    assert saw_plan(problem, Layout(bin=0, placements=[])).offcuts == ()


def test_an_empty_sheet_stays_whole(laid_out):
    problem, _ = laid_out(Bin(100, 50), [(0, 0, 1, 1)])
    plan = saw_plan(problem, Layout(bin=0, placements=[]))
    assert (plan.steps, [corners(offcut) for offcut in plan.offcuts]) == ((), [(0, 0, 100, 50)])


def test_ten_thousand_parts(laid_out):
    boxes = [(10 * (n // 100), 10 * (n % 100), 9, 9) for n in range(10_000)]
    plan = saw_plan(*laid_out(Bin(999, 999), boxes, cuts=Cuts(kerf=1)))
    assert (len(plan.steps), plan.fence_settings) == (9_999, 1)


def test_a_tree_deeper_than_the_call_stack(laid_out):
    side = 520
    boxes = [
        box for n in range(side - 1) for box in ((n, n, 1, side - n), (n + 1, n, side - n - 1, 1))
    ]
    rules = Cuts(stages=None, first_cut="vertical")
    plan = saw_plan(*laid_out(Bin(side, side), boxes, cuts=rules))
    assert plan.steps[-1].cut.stage == len(boxes) > 1000
    assert hash(pickle.loads(pickle.dumps(plan))) == hash(plan)


def test_what_cannot_be_sawn_is_refused(laid_out):
    pinwheel = [(0, 0, 2, 1), (2, 0, 1, 2), (1, 2, 2, 1), (0, 1, 1, 2)]
    with pytest.raises(InputError, match="no edge-to-edge cut"):
        saw_plan(*laid_out(Bin(3, 3), pinwheel))
    problem, layout = laid_out(Bin(10, 10), [(0, 0, 5, 10)])
    through = Cut(stage=1, vertical=True, position=4, start=0, end=10)
    with pytest.raises(InputError, match="do not free item 0"):
        saw_plan(problem, attrs.evolve(layout, fixed_cuts=[through]))


def test_fixed_cuts_need_not_list_the_trims(random_plans):
    for problem, solution in random_plans[:100]:
        derived = saw_plan(problem, *solution.layouts)
        cuts = [step.cut for step in derived.steps if step.cut.stage]
        assert saw_plan(problem, attrs.evolve(solution.layouts[0], fixed_cuts=cuts)) == derived


def test_fixed_cuts_end_with_the_used_length_of_a_roll(laid_out):
    problem, layout = laid_out(Bin(10, 1), [(0, 0, 6, 70)], objective=Objective.STRIP)
    along = Cut(stage=1, vertical=True, position=6, start=0, end=10**9)
    across = Cut(stage=2, vertical=False, position=70, start=0, end=6)
    plan = saw_plan(problem, attrs.evolve(layout, fixed_cuts=[along, across]))
    assert [step.cut for step in plan.steps] == [attrs.evolve(along, end=70)]


def test_cuts_go_round_a_defect_where_they_must(laid_out):
    bin = Bin(100, 100, defects=[Defect(x=15, y=80, width=10, height=5)])
    for through, vertical in ((True, True), (False, False)):
        plan = saw_plan(*laid_out(bin, [(0, 0, 20, 60)], cuts=Cuts(through_defects=through)))
        assert plan.steps[0].cut.vertical is vertical
