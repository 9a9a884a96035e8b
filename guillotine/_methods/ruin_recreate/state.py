"""The arrays that ruin and recreate works on."""

from typing import NamedTuple

from guillotine._jit.arrays import Records, record_type
from guillotine._jit.kernel import Floats, Ints

MAX_STAGES = 12
WORK, KEPT = 0, 1  # The plan that a step changes, and the copy to which a failed step returns.
UNUSED = -1

# `worth` is what a piece counts for when it is left out. The annealing goes by its `penalty`, which
# grows from `least_penalty` with its absence.
ITEM_TYPE = record_type("width height turns", "area worth least_penalty penalty")
STOCK = record_type("width height copies prepaid used", "cost")
ENTRY = record_type("item_type rotated opens")
# An open bin is a sheet of the plan. It is `vetoed` if the rules do not let it end as it is.
# `largest` is the area of the largest piece that one of its points could take.
OPEN_BIN = record_type(
    "sheet axis width height pieces points touched vetoed", "free largest quality sawing"
)
# A sub-plate, measured along and across the direction in which its children follow each other.
PLATE = record_type("parent level last along across room_along room_across")
# An insertion point is room for one more child of a sub-plate. `width` and `height` are the most
# that it can be given, `slack` and `snug` what it has now, and `length` and `breadth` what its
# growth would sweep.
POINT = record_type("width height after stage upright snug slack length breadth")
COUNTERS = record_type(
    # The steps taken; the open bins, those that may not be emptied, and those that have changed;
    # the unassigned pieces now and in the kept plan; the pieces measured in this call;
    "steps open_bins pinned touched unassigned kept_unassigned measured "
    # and whether the rules are asked at each insertion, and their checks and vetoes.
    "eager checks vetoes",
    # The stock's cost and its limit, and the penalty for a roll that is still beyond that; the
    # penalties of this step's unassigned pieces; the kept plan's bonus; the worth left out, and the
    # price of the cuts, that are to be undercut; and this step's discount on a new strip.
    "cost budget overdraft missing bonus best_value best_sawing discount",
)


class Setup(NamedTuple):
    """On a `roll`, each open bin is one first-stage strip, and costs its height.

    The strips share what is left of the budget, so a change to one leaves the others' points valid.
    """

    roll: bool
    stages: int
    exact: bool
    vertical_first: bool
    horizontal_first: bool
    shortest: int  # The shortest side of any piece.
    scale: float  # The mean worth of a piece,
    density: float  # and of a unit of its area.
    orders_for_best: int  # How many orders of a vetoed bin are tried, if the plan is a new best.
    prices_cuts: bool
    cut_prices: Floats  # For each stage, what a cut and a unit of its length count for, as area.


class Parameters(NamedTuple):
    temperature: float  # It is measured in pieces of mean worth.
    offcut_weight: float  # How much large offcuts count against pieces that are left out.
    penalty_rate: float  # The share of its worth that a piece gains with each step left out.
    whole_bin: float  # The chance that a removal empties a bin, if that has few pieces.
    overrun: float  # The surcharge on an insertion that makes a parent grow.
    best_fit: float  # The share of a point's whole area that an insertion is charged.
    new_strip: float  # The least share of a new strip that is charged, as it has room for more.
    cut_weight: float = 0.0  # How much the price of cuts counts, against stock of that price.


class State(NamedTuple):
    setup: Setup
    parameters: Parameters
    item_types: Records
    stock: Records
    open_bins: Records  # These are indexed by the copy of the plan, and then by the open bin.
    pieces: Records
    entries: Ints  # The same memory as `pieces`, as the decoder reads it.
    points: Records
    plates: Records  # Scratch space, for one open bin at a time.
    unassigned: Ints  # For each copy of the plan, the item types of the pieces that are left out.
    order: Floats  # Scratch space to sort those by.
    touched: Ints  # The open bins that this step has changed.
    counters: Records  # It has one record.
    rng: Ints
