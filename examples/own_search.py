"""A search of your own over the public tree. Run: python examples/own_search.py"""

from guillotine import Bin, Item, Objective, Problem, Solution, verify
from guillotine.tree import Config, children, mba_star, root


def beam_search(problem: Problem, width: int) -> Solution:
    best = root(problem, config=Config(guide="c4", symmetry=4))
    layer = [best]
    while layer:
        layer = [child for node in layer for child in children(node)]
        best = min([best, *(node for node in layer if node.may_end)], key=lambda node: node.rank)
        layer = [node for node in layer if node.best_rank < best.rank]
        layer = sorted(layer, key=lambda node: node.score)[:width]
    return best.solution


def least_waste_first(problem: Problem, width: int) -> Solution:
    """The library's driver, under a guide of your own."""
    expanded = mba_star(root(problem), children, lambda node: node.waste, max_width=width)
    return min((node for node in expanded if node.may_end), key=lambda node: node.rank).solution


def main() -> None:
    items = [Item(45, 30, copies=3), Item(55, 40, copies=2), Item(25, 20, copies=4), Item(70, 15)]
    problem = Problem(items=items, bins=[Bin(100, 90)], objective=Objective.KNAPSACK)
    for search in (beam_search, least_waste_first):
        solution = search(problem, 20)
        area = sum(p.width * p.height for layout in solution.layouts for p in layout.placements)
        print(f"{search.__name__}: {area} of 9000 used, {len(verify(problem, solution))} faults")


if __name__ == "__main__":
    main()
