"""Tests a constraint and the tree under it. Run: python examples/formal_testing.py"""

import attrs
from hypothesis import HealthCheck, given, settings

from guillotine import Bin, Insertion, Item, Problem
from guillotine.testing import broken_invariants, check_constraint, nodes, problems
from guillotine.tree import Node

PROBLEM = Problem(items=[Item(3, 4, copies=3), Item(5, 2, copies=3)], bins=[Bin(12, 10)])


@attrs.frozen
class MaxStrips:
    """A bin has at most `limit` first-stage strips, since each one is turned by hand."""

    limit: int

    def start(self, problem: Problem) -> int:
        return 0

    def step(self, strips: int, insertion: Insertion) -> int | None:
        strips = 1 if insertion.opens == 0 else strips + (insertion.opens == 1)
        return strips if strips <= self.limit else None


class Overeager(MaxStrips):
    """Claims that the places of the pieces are nothing to it, and yet it looks at them."""

    ignores_order = True

    def step(self, strips: int, insertion: Insertion) -> int | None:
        return None if insertion.item == 0 and insertion.x > 0 else strips


@settings(max_examples=30, deadline=None, database=None, suppress_health_check=list(HealthCheck))
@given(nodes(problems().map(lambda problem: attrs.evolve(problem, constraints=[MaxStrips(2)]))))
def test_the_tree_keeps_its_invariants(node: Node) -> None:
    assert broken_invariants(node) == ()


def main() -> None:
    print(check_constraint(MaxStrips(2), PROBLEM))
    test_the_tree_keeps_its_invariants()
    print("The invariants hold on 30 random nodes.")
    try:
        check_constraint(Overeager(2), PROBLEM)
    except AssertionError as fault:
        print(f"Caught: {str(fault).partition(':')[0]}")


if __name__ == "__main__":
    main()
