"""Rules with one mistake each, to put in the place of the real ones."""

from guillotine._branching import geometry, moves


def ignores_the_top_edge(front, width, height, exact):
    return geometry.fits(front._replace(height=front.y2_prev + height), width, height, exact)


def is_off_by_one(front, width, height, exact):
    return geometry.fits(front, width - 1, height, exact)


def forgets_exactness(front, width, height, exact):
    return geometry.fits(front, width, height, False)


def lets_the_row_shrink(front, width, height):
    return geometry.placed(front, width, height)._replace(y2=front.y2_prev + height)


def opens_a_strip_beside_the_last_piece(front, level):
    return geometry.opened(front._replace(x1=front.x3) if level == geometry.STRIP else front, level)


def forgets_the_closed_strips(front, width, height):
    return geometry.covered_area(front, width, 0)


# For each, the rule that it replaces and the invariant that it breaks.
BROKEN_RULES = {
    ignores_the_top_edge: ("fits", "inside_bin"),
    is_off_by_one: ("fits", "inside_bin"),
    forgets_exactness: ("fits", "cuttable"),
    lets_the_row_shrink: ("placed", "cuttable"),
    opens_a_strip_beside_the_last_piece: ("opened", "no_overlap"),
    forgets_the_closed_strips: ("covered_area", "waste_never_falls"),
}


def install(rule, monkeypatch):
    """Returns the name of the invariant that must now fail."""
    replaced, invariant = BROKEN_RULES[rule]
    monkeypatch.setattr(moves, replaced, rule)
    return invariant
