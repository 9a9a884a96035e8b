"""All that one round of the search keeps between two calls of its kernel."""

from collections.abc import Callable
from typing import Any, NamedTuple

import numpy as np

from guillotine._branching.pruning import Pruning
from guillotine._branching.space import Space
from guillotine._branching.tally import Tally
from guillotine._kernels.jit import Floats, Ints, Kernel
from guillotine._kernels.message import STATES

from .queue import Queue
from .store import CURSOR, HOLDERS, KEY, NONE, PARENT, PARENT_LEFT, QUEUED, Shelf, Store, take

# The entries of `Search.counters`.
AGE, WAITING, DROPPED, BEST, OUTCOME, LAYER = range(6)
# Its outcomes.
PAUSED, ENDED, OUT_OF_MEMORY, RAISED = range(4)
TWIN_WAYS = 4


class Setup(NamedTuple):
    """What stays the same in every round. With `layered`, the search is a beam."""

    space: Space
    pruning: Pruning
    guide: int
    layered: bool
    keys: Ints  # A random number for each entry of `left`. Their sum tells sets of pieces apart.


class Search(NamedTuple):
    setup: Setup
    width: int
    store: Store
    queues: tuple[Queue, Queue]  # A beam empties one while it fills the other.
    twins: Ints  # A beam's queued nodes, by key.
    best: Floats  # The grade to beat.
    counters: Ints
    message: Ints  # To and from the compiled side constraints.


class Codec(NamedTuple):
    """How a scheme's cursor is kept in a row of `size` ints, and the kernel that runs it."""

    size: int
    save: Callable[[Ints, Any], None]
    load: Callable[[Ints], Any]
    advance: Kernel[..., int]


class Root(NamedTuple):
    cursor: object
    tally: Tally
    left: tuple[int, ...]
    states: tuple[int, ...]


def as_arrays(tables: Any) -> Any:
    """Named tuples as they are, with an array for each plain tuple of numbers or rows in them."""
    if hasattr(tables, "_fields"):
        return type(tables)._make(map(as_arrays, tables))
    if isinstance(tables, tuple) and tables and hasattr(tables[0], "_fields"):
        fields = [(name, type(value)) for name, value in tables[0]._asdict().items()]
        return np.array(list(tables), fields).view(np.recarray)
    if isinstance(tables, tuple):
        return np.array(tables, np.float64 if tables and isinstance(tables[0], float) else np.int64)
    return tables


def new_search(setup: Setup, codec: Codec, root: Root, width: int, memory: int) -> Search | None:
    """A round with only the root queued, or `None` if `memory` bytes are too few for `width`."""
    entries = 2 * width + 2 if setup.layered else width + 2  # A beam's queue keeps dead entries.
    left_rows = 2 * entries if setup.layered else entries + 1
    buckets = 1 << (2 * width).bit_length() if setup.layered else 1
    fixed = 8 * (6 * entries + left_rows * (len(root.left) + 2) + buckets * TWIN_WAYS)
    node_size = 8 * (CURSOR + codec.size + len(root.tally) + len(root.states) + 1)
    depth = sum(root.left[: len(setup.space.kinds)])
    nodes = min((memory - fixed) // node_size, (2 * entries + 2) * (depth + 2))
    if nodes < 2 * entries:
        return None
    store = Store(
        links=np.empty((nodes, CURSOR + codec.size), np.int64),
        tallies=np.empty((nodes, len(root.tally))),
        states=np.empty((nodes, len(root.states)), np.int64),
        nodes=_shelf(nodes),
        lefts=np.empty((left_rows, len(root.left)), np.int64),
        left_holders=np.empty(left_rows, np.int64),
        left_rows=_shelf(left_rows),
    )
    search = Search(
        setup=setup,
        width=width,
        store=store,
        queues=(_queue(entries), _queue(entries)),
        twins=np.zeros((buckets, TWIN_WAYS), np.int64),
        best=np.zeros(3),
        counters=np.zeros(LAYER + 1, np.int64),
        message=np.zeros((2, STATES + len(root.states)), np.int64),
    )
    _plant(search, codec, root)
    return search


def _plant(search: Search, codec: Codec, root: Root) -> None:
    store = search.store
    node, row = take(store.nodes), take(store.left_rows)
    store.links[node, [PARENT, HOLDERS, PARENT_LEFT, QUEUED, KEY]] = NONE, 1, row, True, 0
    codec.save(store.links[node, CURSOR:], root.cursor)
    store.tallies[node], store.states[node] = root.tally, root.states
    store.lefts[row], store.left_holders[row] = root.left, 1
    search.queues[0].entries[0], search.queues[0].size[0] = (0, 0, node), 1
    search.counters[[WAITING, BEST]] = not search.setup.layered, NONE


def _shelf(rows: int) -> Shelf:
    return Shelf(np.empty(rows, np.int64), np.zeros(2, np.int64))


def _queue(entries: int) -> Queue:
    return Queue(np.empty((entries, 3)), np.zeros(1, np.int64))
