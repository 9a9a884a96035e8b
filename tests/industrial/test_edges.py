import pytest

from guillotine import Bin, CutLimits, Cuts, Item, Problem, Trim, solve, verify
from guillotine.constraints import MaxItemsPerBin
from guillotine.tree import Config, children, root


@pytest.mark.parametrize("stages", [2, 3])
@pytest.mark.parametrize("first_cut", ["horizontal", "vertical"])
def test_no_piece_is_hung_into_the_soft_trim_of_a_roll(stages, first_cut):
    problem = Problem(
        items=[Item(6, 2), Item(3, 1)],
        bins=[Bin(20, 20, trim=Trim(left=2, top=1, soft=["left"]))],
        objective="strip",
        cuts=Cuts(stages=stages, first_cut=first_cut, limits=CutLimits(min_waste=1)),
        constraints=[MaxItemsPerBin(9)],
    )
    firsts = children(root(problem, config=Config(symmetry=4, dominance=False)))
    nodes = [node for first in firsts for node in (first, *children(first))]
    assert {verify(problem, node.solution) for node in nodes} == {()}


def test_a_bin_in_order_that_stays_empty_is_counted():
    bins = [Bin(5, 5, copies=1), Bin(5, 5, copies=1), Bin(9, 9, copies=1)]
    problem = Problem(items=[Item(5, 5)], bins=bins, objective="bins", bins_in_order=True)
    ranks = {node.rank[1]: len(node.solution.layouts) for node in children(root(problem))}
    assert all(value == sheets for value, sheets in ranks.items())
    large = Problem(items=[Item(9, 9)], bins=bins, objective="bins", bins_in_order=True)
    assert [node.rank[1] for node in children(root(large))][:1] == [3]
    assert solve(large, engine="pure", node_limit=100).value == 3
