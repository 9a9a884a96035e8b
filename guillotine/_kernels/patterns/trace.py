"""From a block back to its pieces."""

from guillotine._kernels.jit import Ints, kernel

from .blocks import EARLIER, KIND, NO_LINK, PART, ROTATED, TIMES, Blocks


@kernel
def trace(blocks: Blocks, shapes: Ints, chosen: Ints, spots: Ints, ends: Ints, counts: Ints) -> int:
    """Write each block's pieces to `spots`, up to its entry in `ends`, and count them by kind.

    A spot is a kind, x, y and whether it is rotated. Returns how many blocks had room. The parts
    that wait to be opened are stacked from the far end of `spots`.
    """
    written = 0
    for index in range(len(chosen)):
        top = len(spots) - 1
        if top <= written:
            return index
        _write(spots, top, chosen[index], 0, 0)
        while top < len(spots):
            block, x, y = spots[top, 0], spots[top, 1], spots[top, 2]
            top += 1
            link = blocks.last_link[block]
            if link == NO_LINK:
                _write(spots, written, shapes[block, KIND], x, y)
                spots[written, 3] = shapes[block, ROTATED]
                counts[index, shapes[block, KIND]] += 1
                written += 1
            while link != NO_LINK:
                part, axis = blocks.links[link, PART], blocks.axis[block]
                if top - blocks.links[link, TIMES] <= written:
                    return index
                for _ in range(blocks.links[link, TIMES]):
                    top -= 1
                    _write(spots, top, part, x, y)
                    x += blocks.size[part, 0] * (1 - axis)
                    y += blocks.size[part, 1] * axis
                link = blocks.links[link, EARLIER]
        ends[index] = written
    return len(chosen)


def _write(spots: Ints, row: int, what: int, x: int, y: int) -> None:
    spots[row, 0], spots[row, 1], spots[row, 2] = what, x, y
