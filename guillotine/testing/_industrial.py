"""Adds the rules of glass lines and industrial saws to a drawn problem."""

import attrs
from hypothesis import strategies as st

from guillotine._model import Bin, CutLimits, Cuts, CutStyle, Defect, Item, Objective, Problem, Side


@st.composite
def with_industrial_rules(draw: st.DrawFn, problem: Problem) -> Problem:
    length = max(max(bin.width, bin.height) for bin in problem.bins)
    in_order = draw(st.booleans())
    return attrs.evolve(
        problem,
        items=[draw(_items(item, problem.objective)) for item in problem.items],
        bins=[draw(_bins(bin, counted=in_order and len(problem.bins) > 1)) for bin in problem.bins],
        cuts=draw(_cuts(problem.cuts, length)),
        bins_in_order=in_order,
    )


def _items(item: Item, objective: Objective) -> st.SearchStrategy[Item]:
    most_due = item.copies if objective is Objective.KNAPSACK else 0
    return st.builds(
        attrs.evolve,
        st.just(item),
        stack=st.none() | st.integers(0, 1),
        min_copies=st.just(0) | st.integers(0, most_due),
    )


@st.composite
def _bins(draw: st.DrawFn, bin: Bin, *, counted: bool) -> Bin:
    """In a sequence of bins each has a count, or the later ones would never be reached."""
    defects = st.builds(
        Defect,
        x=st.integers(0, bin.width - 1),
        y=st.integers(0, bin.height - 1),
        width=st.integers(1, max(1, bin.width // 4)),
        height=st.integers(1, max(1, bin.height // 4)),
    )
    return attrs.evolve(
        bin,
        copies=(bin.copies or 1) if counted else bin.copies,
        min_copies=draw(st.sampled_from([0, 0, 0, 1])),
        defects=draw(st.lists(defects, max_size=2)),
        trim=attrs.evolve(bin.trim, soft=draw(st.frozensets(st.sampled_from(Side)))),
    )


def _cuts(cuts: Cuts, length: int) -> st.SearchStrategy[Cuts]:
    least = st.just(0) | st.integers(0, length // 4)
    greatest = st.none() | st.integers((length + 1) // 2, length)
    count = st.none() | st.integers(0, 3)
    limits = st.builds(
        CutLimits,
        min_first_distance=least,
        max_first_distance=greatest,
        min_second_distance=least,
        max_second_distance=greatest,
        max_first_cuts=count,
        max_second_cuts=count,
        min_waste=least,
    )
    return st.builds(
        attrs.evolve,
        st.just(cuts),
        style=st.sampled_from(CutStyle),
        limits=st.just(CutLimits()) | limits,
        through_defects=st.booleans(),
    )
