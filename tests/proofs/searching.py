"""Walks a whole tree, with nothing but `root` and `children`."""

from guillotine._verify import value_of
from guillotine.tree import Config, children, root

UNPRUNED = Config(symmetry=4, dominance=False)


def all_nodes(node, keep=lambda node: True):
    yield node
    for child in children(node):
        if keep(child):
            yield from all_nodes(child, keep)


def tree_optimum(problem, config=UNPRUNED, *, bounded=False):
    """The value of the best complete node, or None. If `bounded`, it trusts `best_rank`."""
    best = None

    def keep(node):
        return not bounded or best is None or node.best_rank < best.rank

    for node in all_nodes(root(problem, config=config), keep):
        if node.complete and (best is None or node.rank < best.rank):
            best = node
    return None if best is None else value_of(problem, best.solution)
