"""Joins blocks, two at a time, into larger ones.

A block is a piece, or two blocks side by side. Its level is the stage, from 0, whose cuts separate
the two, along the axis `level % 2`. Pieces have a level of their own, the last. A layer holds the
blocks of one weight and level, and is filled from all pairs of lighter layers.

A block's score is its worth plus the table's value for the rest of the sheet. With the prices of
all copies added, that bounds the gain of every pattern that holds the block.
"""

from guillotine._jit.kernel import Ints, kernel

from .bottom_up_rows import (
    BEST_PROFIT,
    BLOCK,
    BREADTH,
    FLOOR,
    LENGTH,
    LEVEL,
    LIGHT,
    LINE_PROFIT,
    LINE_WORTH,
    PAIR,
    PLACE,
    PROFIT,
    SIZE,
    WEIGHT,
    WORTH,
    BottomUpArrays,
    offer,
)
from .layers import FILLED, INDEX_MASK, OPENED, THRESHOLD, clear_slots, open_rows, sort_by, thin_out
from .table_kernel import GRID_BITS


@kernel
def join_blocks(search: BottomUpArrays, budget: int) -> int:
    """Work for about `budget` steps, or until no layer is left. Returns the steps taken."""
    cursor, work = search.cursor, 0
    while work < budget and cursor[WEIGHT] < len(search.layers):
        count = open_rows(search.blocks)
        offering = cursor[LIGHT] < cursor[WEIGHT]
        if count > search.beam * (2 if offering else 1):
            thin_out(search.blocks, search.beam)
            work += 32 * count
        elif offering:
            work += _join_weights(search, budget - work)
        else:
            _close_layer(search)
            work += 64 * count + 8
    return work


def _close_layer(search: BottomUpArrays) -> None:
    cursor, blocks, lines = search.cursor, search.blocks, search.lines
    start, end = blocks.marks[OPENED], blocks.marks[FILLED]
    search.layers[cursor[WEIGHT], cursor[LEVEL], 0] = start
    search.layers[cursor[WEIGHT], cursor[LEVEL], 1] = end
    smallest = search.size[0] * search.size[1]
    for block in range(start, end):
        smallest = min(smallest, blocks.rows[block, SIZE] * blocks.rows[block, SIZE + 1])
    search.layers[cursor[WEIGHT], cursor[LEVEL], 2] = smallest
    for axis in range(2):
        sort_by(blocks, SIZE + 1 - axis)
        for place in range(start, end):
            block = start + (blocks.order[place - start] & INDEX_MASK)
            lines[axis, place, BREADTH] = blocks.rows[block, SIZE + 1 - axis]
            lines[axis, place, LENGTH] = blocks.rows[block, SIZE + axis]
            lines[axis, place, LINE_WORTH] = blocks.rows[block, WORTH]
            lines[axis, place, LINE_PROFIT] = blocks.rows[block, PROFIT]
            lines[axis, place, BLOCK] = block
    if end > start:
        clear_slots(blocks.slots)
    blocks.marks[OPENED], blocks.marks[THRESHOLD], cursor[LIGHT] = end, cursor[FLOOR], 1
    cursor[LEVEL] += 1
    if cursor[LEVEL] == len(search.outside):
        cursor[LEVEL] = 0
        cursor[WEIGHT] += 1


def _join_weights(search: BottomUpArrays, budget: int) -> int:
    """Join each block of the weight LIGHT to the broader ones that make up the open weight."""
    cursor, layers, level_pairs = search.cursor, search.layers, search.level_pairs
    level, light, work = cursor[LEVEL], cursor[LIGHT], 0
    heavy = cursor[WEIGHT] - light
    lines = search.lines[level & 1]
    tie = 1 if light > heavy else 0  # Blocks of equal breadth meet only once.
    while level_pairs[level, cursor[PAIR], 0] >= 0:
        narrow, broad = level_pairs[level, cursor[PAIR], 0], level_pairs[level, cursor[PAIR], 1]
        start, end = layers[heavy, broad, 0], layers[heavy, broad, 1]
        area = layers[light, narrow, 2] + layers[heavy, broad, 2]
        least_breadth = area // search.size[level & 1]  # A narrower pair would be too long.
        for place in range(max(cursor[PLACE], layers[light, narrow, 0]), layers[light, narrow, 1]):
            breadth = max(least_breadth, lines[place, BREADTH] + tie)
            while start < end and lines[start, BREADTH] < breadth:
                start += 1
            if start == end:
                break
            if work > budget or open_rows(search.blocks) > 2 * search.beam:
                cursor[PLACE] = place
                return work
            work += _join_block(search, lines, place, start, end)
        cursor[PLACE] = 0
        cursor[PAIR] += 1
    cursor[PAIR] = 0
    cursor[LIGHT] += 1
    return work + 4


def _join_block(search: BottomUpArrays, lines: Ints, place: int, start: int, end: int) -> int:
    """Try ever broader partners, until the waste beside this block alone is too much."""
    level = search.cursor[LEVEL]
    axis, outside = level & 1, search.outside[level]
    limit, full = search.size[axis], search.size[1 - axis]
    along, across = search.grid[axis], search.grid[1 - axis]
    columns = (limit * along >> GRID_BITS) + 1
    corner = ((full * across >> GRID_BITS) + 1) * columns - 1
    length, worth = lines[place, LENGTH], lines[place, LINE_WORTH]
    own = length * along >> GRID_BITS
    threshold = search.blocks.marks[THRESHOLD] - worth
    best_profit = search.cursor[BEST_PROFIT] - lines[place, LINE_PROFIT]
    even = search.exact and level == len(search.outside) - 1
    broadest = lines[place, BREADTH] if even else full
    work = 2
    for other in range(start, end):
        breadth = lines[other, BREADTH]
        row = corner - (breadth * across >> GRID_BITS) * columns
        if breadth > broadest or outside[row - own] <= threshold:
            break
        work += 1
        joined = length + lines[other, LENGTH]
        score = lines[other, LINE_WORTH] + outside[row - (min(joined, limit) * along >> GRID_BITS)]
        if (joined <= limit) & ((score > threshold) | (lines[other, LINE_PROFIT] > best_profit)):
            if search.staged and level == 0:
                breadth = full
            first, second = lines[other, BLOCK], lines[place, BLOCK]
            work += offer(search, first, second, joined, breadth, score + worth)
    return work
