"""The nodes of one round of the search, as rows of arrays.

A node lives while it is queued, is the best, or has a living child. Its copies left are written
out only when it is expanded, and kept only while a child of it is queued: most nodes never are.
"""

from typing import NamedTuple

from guillotine._branching.move import Move
from guillotine._branching.tally import Tally
from guillotine._kernels.jit import Floats, Ints

# The columns of `Store.links`. The move follows them, and then the cursor.
PARENT, HOLDERS, PARENT_LEFT, QUEUED, KEY, MOVE = range(6)
CURSOR = MOVE + len(Move._fields)
NONE = -1


class Shelf(NamedTuple):
    """Hands out row numbers, reused ones first, so that memory is touched only when needed."""

    returned: Ints
    counts: Ints  # Rows returned, and rows ever handed out.


class Store(NamedTuple):
    links: Ints
    tallies: Floats
    states: Ints  # Of the side constraints.
    nodes: Shelf
    lefts: Ints
    left_holders: Ints
    left_rows: Shelf


def rows_free(shelf: Shelf) -> int:
    return int(len(shelf.returned) - shelf.counts[1] + shelf.counts[0])


def take(shelf: Shelf) -> int:
    if shelf.counts[0]:
        shelf.counts[0] -= 1
        return int(shelf.returned[shelf.counts[0]])
    shelf.counts[1] += 1
    return int(shelf.counts[1] - 1)


def give_back(shelf: Shelf, row: int) -> None:
    shelf.returned[shelf.counts[0]] = row
    shelf.counts[0] += 1


def add_node(store: Store, parent: int, move: Move, tally: Tally) -> int:
    """The caller holds the new node, and must release it."""
    node = take(store.nodes)
    store.links[node, PARENT], store.links[node, HOLDERS] = parent, 1
    store.links[node, QUEUED] = False
    store.links[parent, HOLDERS] += 1
    for column in range(len(move)):
        store.links[node, MOVE + column] = move[column]
    for column in range(len(tally)):
        store.tallies[node, column] = tally[column]
    return node


def release(store: Store, node: int) -> None:
    while node != NONE:
        store.links[node, HOLDERS] -= 1
        if store.links[node, HOLDERS]:
            return
        give_back(store.nodes, node)
        node = store.links[node, PARENT]


def release_left(store: Store, row: int) -> None:
    store.left_holders[row] -= 1
    if not store.left_holders[row]:
        give_back(store.left_rows, row)


def write_left(store: Store, node: int, kinds: int) -> int:
    """Write out the copies that `node` has left, and return their row. The caller holds it."""
    row, before = take(store.left_rows), store.links[node, PARENT_LEFT]
    store.left_holders[row] = 1
    copy_row(store.lefts[row], store.lefts[before])
    if store.links[node, PARENT] != NONE:
        move = move_at(store, node)
        store.lefts[row, move.kind] -= 1
        store.lefts[row, kinds + move.sheet] -= move.opens == 0
    return row


def copy_row(target: Ints, source: Ints) -> None:
    for column in range(len(source)):  # Assigning a slice may allocate.
        target[column] = source[column]


def move_at(store: Store, node: int) -> Move:
    row = store.links[node, MOVE:]
    return Move(row[0], row[1], row[2], row[3], row[4], row[5], row[6], row[7])


def tally_at(store: Store, node: int) -> Tally:
    row = store.tallies[node]
    return Tally(
        row[0], row[1], row[2], row[3], row[4], row[5], row[6],
        row[7], row[8], row[9], row[10], row[11], row[12], row[13],
    )  # fmt: skip
