"""The loop of `mba_star`, over arrays. A beam differs only in the queue that children go to."""

from collections.abc import Callable
from typing import Any, NamedTuple

from guillotine._branching.guides import score
from guillotine._branching.move import Move, insertion_of
from guillotine._branching.ranking import Grade, grade_of, hope_of
from guillotine._branching.tally import Tally, tally_after
from guillotine._kernels.jit import Ints, spliced
from guillotine._kernels.message import ACTION, END, FAILED, FIRST, INSERTION, PASSED, STATES, STEP

from .queue import HIGH, LOW, Queue, pop, push, worst_score
from .state import (
    AGE,
    BEST,
    DROPPED,
    ENDED,
    LAYER,
    OUT_OF_MEMORY,
    OUTCOME,
    PAUSED,
    RAISED,
    WAITING,
    Search,
)  # fmt: skip
from .store import (
    CURSOR,
    HOLDERS,
    KEY,
    NONE,
    PARENT,
    PARENT_LEFT,
    QUEUED,
    add_node,
    copy_row,
    move_at,
    release,
    release_left,
    rows_free,
    tally_at,
    write_left,
)  # fmt: skip
from .twins import outlives_twins

Judge = Callable[[int], int]  # The compiled side constraints. It takes a message's address.


class Hooks(NamedTuple):
    """A scheme's functions. They are resolved when its kernel is compiled."""

    visit_moves: Callable[..., None]
    save: Callable[[Ints, Any], None]
    load: Callable[[Ints], Any]
    dominates: Callable[[Any, Any], bool]


class Parent(NamedTuple):
    """The node that is being expanded."""

    search: Search
    hooks: Hooks
    judge: Judge
    node: int
    tally: Tally
    left_row: int
    left: Any
    queue: Queue  # Its children's.


@spliced
def advance(search: Search, tables: Any, hooks: Hooks, judge: Judge, budget: int) -> int:
    """Expand up to `budget` nodes, and return how many it was."""
    store, counters, expanded = search.store, search.counters, 0
    while expanded < budget and counters[OUTCOME] == PAUSED:
        if search.setup.layered and not search.queues[counters[LAYER]].size[0]:
            counters[LAYER], counters[WAITING] = 1 - counters[LAYER], 0
        if not search.queues[counters[LAYER]].size[0]:
            counters[OUTCOME] = ENDED
            break
        node = pop(search.queues[counters[LAYER]], LOW)
        counters[WAITING] -= not search.setup.layered
        if store.links[node, QUEUED] and _is_promising(search, node):
            _expand(search, tables, hooks, judge, node)
            expanded += 1
        _dequeue(search, node)
    return expanded


def _is_promising(search: Search, node: int) -> bool:
    store = search.store
    if store.links[node, PARENT] == NONE:
        return True
    hope = hope_of(search.setup.space, tally_at(store, node), move_at(store, node).sheet)
    return hope < _to_beat(search)


@spliced
def _expand(search: Search, tables: Any, hooks: Hooks, judge: Judge, node: int) -> None:
    store, setup = search.store, search.setup
    row = write_left(store, node, len(setup.space.kinds))
    queue = search.queues[search.counters[LAYER] ^ setup.layered]
    parent = Parent(search, hooks, judge, node, tally_at(store, node), row, store.lefts[row], queue)
    cursor = hooks.load(store.links[node, CURSOR:])
    hooks.visit_moves(tables, setup.pruning, cursor, parent.left, _allows, _visit, parent)
    release_left(store, row)


def _visit(parent: Parent, move: Move, cursor: Any, covered: float) -> None:
    """Score the child before anything else: most are worse than the worst of a full queue."""
    search, space = parent.search, parent.search.setup.space
    tally = tally_after(space, parent.tally, parent.left, move, covered)
    key = score(search.setup.guide, tally)
    improves = tally.missing <= search.best[0]
    improves = improves and grade_of(space, tally, move.sheet) < _to_beat(search)
    shut_out = search.counters[WAITING] >= search.width and key >= worst_score(parent.queue)
    if shut_out and search.counters[DROPPED] and not improves:
        return
    hope = hope_of(space, tally, move.sheet)
    if not (improves or hope < _to_beat(search)) or not _allows(parent, move):
        return
    if not rows_free(search.store.nodes):
        search.counters[OUTCOME] = OUT_OF_MEMORY
        return
    child = add_node(search.store, parent.node, move, tally)
    parent.hooks.save(search.store.links[child, CURSOR:], cursor)
    copy_row(search.store.states[child], search.message[1, STATES:])
    if improves and _may_end(parent, child):
        _record(search, child, grade_of(space, tally, move.sheet))
    if hope < _to_beat(search):
        _enqueue(parent, child, move, key)
    release(search.store, child)


@spliced
def _enqueue(parent: Parent, child: int, move: Move, key: float) -> None:
    search, queue = parent.search, parent.queue
    links, counters, keys = search.store.links, search.counters, search.setup.keys
    if search.setup.layered:
        sheet = len(search.setup.space.kinds) + move.sheet
        added = keys[move.kind] + (move.opens == 0) * keys[sheet]
        links[child, KEY] = (links[parent.node, KEY] + added) % 2**61
        if not outlives_twins(search, child, parent.hooks.load, parent.hooks.dominates):
            return
    links[child, QUEUED], links[child, PARENT_LEFT] = True, parent.left_row
    links[child, HOLDERS] += 1
    search.store.left_holders[parent.left_row] += 1
    counters[AGE] += 1
    counters[WAITING] += 1
    push(queue, (key, float(counters[AGE]), float(child)))
    while counters[WAITING] > search.width or queue.size[0] == len(queue.entries):
        worst = pop(queue, HIGH)
        counters[WAITING] -= links[worst, QUEUED]
        counters[DROPPED] = True
        _dequeue(search, worst)


def _dequeue(search: Search, node: int) -> None:
    search.store.links[node, QUEUED] = False
    release_left(search.store, search.store.links[node, PARENT_LEFT])
    release(search.store, node)


def _record(search: Search, node: int, grade: Grade) -> None:
    search.store.links[node, HOLDERS] += 1
    release(search.store, search.counters[BEST])
    search.counters[BEST] = node
    search.best[0], search.best[1], search.best[2] = grade


def _to_beat(search: Search) -> Grade:
    return search.best[0], search.best[1], search.best[2]


def _allows(parent: Parent, move: Move) -> bool:
    """Leaves the constraints' states after `move` in the message."""
    search, space = parent.search, parent.search.setup.space
    if not search.store.states.shape[1]:
        return True
    if search.counters[OUTCOME] == RAISED:
        return False
    row = search.message[0, INSERTION:]
    insertion = insertion_of(space, move, space.kinds[move.kind].first_item)
    row[0], row[1], row[2], row[3], row[4], row[5], row[6], row[7] = insertion
    return _ask(parent, parent.node, STEP if parent.tally.pieces else FIRST)


def _may_end(parent: Parent, node: int) -> bool:
    return not parent.search.store.states.shape[1] or _ask(parent, node, END)


def _ask(parent: Parent, node: int, action: int) -> bool:
    search = parent.search
    search.message[0, ACTION] = action
    copy_row(search.message[0, STATES:], search.store.states[node])
    answer = parent.judge(search.message.ctypes.data)
    if answer == FAILED:
        search.counters[OUTCOME] = RAISED
    return answer == PASSED
