"""The branching scheme for industrial saws: defects, stacks, cut limits and cut styles.

It is the plain three-stage tree, and sees a sheet in the same way: strips from left to right, rows
from bottom to top. But here a cut may have to lie beyond the pieces that it frees, and waste may
have to come before a piece. Libralesso and Fontan (2021) search such a tree for glass.

Lengths are the task's. So each piece ends with the kerf of the cut after it, and a cut is named by
where the next piece starts. Fewer stages are the same tree with its outer levels left whole.

Start at `moves`, which finds every child. `cursor` opens sub-plates, `placing` puts a piece into
them, `detours` passes defects, and `patterns` turns a path of the tree into patterns.
"""

from .cursor import START
from .moves import SawTables, visit_moves
from .patterns import path_reader
from .saw import saw_of, with_spare_roll
from .stacks import stacks_of

__all__ = [
    "START",
    "SawTables",
    "path_reader",
    "saw_of",
    "stacks_of",
    "visit_moves",
    "with_spare_roll",
]
