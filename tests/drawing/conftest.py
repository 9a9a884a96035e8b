import pytest

from guillotine import (
    Bin,
    Cuts,
    Defect,
    Item,
    Layout,
    Milestone,
    Placement,
    Problem,
    Result,
    Solution,
    Status,
    Unit,
    Unplaced,
    verify,
)
from guillotine._verify import value_of


def _shelves(problem):
    """Every copy in rows on the first bin, so that no picture depends on the search."""
    bin, kerf = problem.bins[0], problem.cuts.kerf
    right, top = bin.width - bin.trim.right, bin.height - bin.trim.top
    sheets, unplaced = [[]], []
    x, y, depth = bin.trim.left, bin.trim.bottom, 0
    for index, item in enumerate(problem.items):
        if bin.trim.left + item.width > right:
            unplaced.append(Unplaced(item=index, copies=item.copies, reason="too long"))
            continue
        for _ in range(item.copies):
            if x + item.width > right:
                x, y, depth = bin.trim.left, y + depth + kerf, 0
            if y + item.height > top and problem.objective != "strip":
                x, y, depth = bin.trim.left, bin.trim.bottom, 0
                sheets.append([])
            sheets[-1].append(Placement(item=index, x=x, y=y, width=item.width, height=item.height))
            x, depth = x + item.width + kerf, max(depth, item.height)
    layouts = [Layout(bin=0, placements=placements) for placements in sheets if placements]
    return Solution(layouts=layouts, unplaced=unplaced, problem=problem)


@pytest.fixture
def planned():
    def plan(items, bin=None, **options):
        problem = Problem(items=items, bins=[bin or Bin(2800, 2070)], **options)
        solution = _shelves(problem)
        assert verify(problem, solution) == ()
        value = value_of(problem, solution)
        return Result(
            status=Status.PARTIAL if solution.unplaced else Status.FEASIBLE,
            value=value,
            bound=value // 2,
            solution=solution,
            seconds=1.0,
            history=(Milestone(seconds=0.1, value=value, method="shelves"),),
        )

    return plan


@pytest.fixture
def cabinet(planned):
    """In tenths of a millimetre, with trims, grain, a kerf and a defect in the top corner."""
    items = [
        Item(7200, 5600, copies=2, name="Côté", can_rotate=False, material="Oak"),
        Item(5625, 5600, copies=3, name="Полка", material="Oak"),
    ]
    flaw = Defect(x=27000, y=20000, width=5000, height=100)
    bin = Bin(28000, 20700, trim=100, cost=8950, defects=[flaw])
    return planned(items, bin, cuts=Cuts(kerf=32), unit=Unit(name="mm", scale=10, price_scale=100))


@pytest.fixture
def partial(planned):
    return planned([Item(600, 400, name="door"), Item(9000, 100, copies=2, name="beam")])


@pytest.fixture
def odd_names():
    return [
        "<script>document.title='changed'</script>",
        '"><b>bold</b> & co',
        "=1+1",
        "@SUM(A1)",
        "<r><t>rich</t></r>",
        "%%c50 \\U+0041 ^J",
        "two\nlines\x00\x1b[31m\ud800",
        "背板",
    ]
