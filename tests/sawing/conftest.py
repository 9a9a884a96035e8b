import random

import pytest

from guillotine import (
    Bin,
    Cuts,
    FirstCut,
    Item,
    Layout,
    Objective,
    Placement,
    Problem,
    Side,
    Solution,
    Trim,
    verify,
)


def _fill(rng, start, size, axis, depth, kerf, gaps):
    """Rectangles that `depth` stages can part, with gaps both wider and thinner than the blade."""
    if depth == 0:
        shrunk = [max(1, n - rng.choice([0, 0, 1, 2, 7])) for n in size]
        return [(*start, *shrunk)]
    found, at = [], rng.choice(gaps)
    while (step := rng.choice([6, 10, 10, 15, 24, 40])) + at <= size[axis]:
        corner, room = list(start), list(size)
        corner[axis] += at
        room[axis] = step
        found += _fill(rng, corner, room, 1 - axis, rng.randrange(depth), kerf, gaps)
        at += step + kerf + rng.choice(gaps)
    return found


def _random_plan(seed):
    rng = random.Random(seed)
    while True:
        kerf = rng.choice([0, 1, 3, 5])
        margins = {side.value: rng.choice([0, 0, 1, 3, 8]) for side in Side}
        trim = Trim(**margins, soft=[side for side in Side if rng.random() < 0.2])
        size = rng.randint(30, 120), rng.randint(30, 120)
        gaps = rng.choice([[0], [0, 0, 0, 1, 4, 9]])
        corner = trim.left, trim.bottom
        boxes = _fill(rng, corner, size, rng.randrange(2), rng.randint(1, 6), kerf, gaps)
        if not boxes:
            continue
        objective = rng.choice(list(Objective))
        height = 1 if objective is Objective.STRIP else size[1] + trim.bottom + trim.top
        problem = Problem(
            items=[Item(width, height) for _, _, width, height in boxes],
            bins=[Bin(size[0] + trim.left + trim.right, height, trim=trim)],
            objective=objective,
            cuts=Cuts(
                stages=rng.choice([1, 2, 3, 3, 4, None]),
                exact=rng.random() < 0.3,
                first_cut=rng.choice(list(FirstCut)),
                kerf=kerf,
            ),
        )
        placements = [
            Placement(item=n, x=x, y=y, width=width, height=height)
            for n, (x, y, width, height) in enumerate(boxes)
        ]
        solution = Solution(layouts=[Layout(bin=0, placements=placements)], problem=problem)
        if not verify(problem, solution):
            return problem, solution


@pytest.fixture(scope="session")
def random_plans():
    return [_random_plan(seed) for seed in range(600)]


@pytest.fixture
def laid_out():
    """A problem and its one layout, from (x, y, width, height) of each part."""

    def build(bin, boxes, **options):
        problem = Problem(items=[Item(*box[2:]) for box in boxes], bins=[bin], **options)
        placements = [
            Placement(item=n, x=x, y=y, width=width, height=height)
            for n, (x, y, width, height) in enumerate(boxes)
        ]
        return problem, Layout(bin=0, placements=placements)

    return build
