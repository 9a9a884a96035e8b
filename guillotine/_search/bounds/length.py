"""The least length of a roll that holds every piece."""

from operator import mul

import numpy as np

from .scales import distorted
from .shapes import Shapes

_MOST_DISTORTIONS = 400


def least_length(shapes: Shapes, width: int, effort: int) -> int:
    """By the tallest piece, and by area with the widths distorted."""
    lengths = np.append(shapes.widths, width)
    table = distorted(lengths, width, min(_MOST_DISTORTIONS, effort // (4 * len(lengths))))
    rooms = table[:, -1]
    sizes = (table[:, :-1].reshape(len(table), 2, -1) * shapes.heights).min(axis=1)
    best = int(np.argmax((sizes * shapes.copies.astype(np.float64)).sum(axis=1) / rooms))
    load = sum(map(mul, sizes[best].tolist(), shapes.copies.tolist()))
    tallest = int(shapes.heights.min(axis=0).max())
    return whole_length(shapes, max(tallest, -(-load // int(rooms[best]))))


def whole_length(shapes: Shapes, length: int) -> int:
    """Pushed together, pieces end at a sum of their heights."""
    unit = int(np.gcd.reduce(shapes.heights, axis=None))
    return -(-length // unit) * unit
