"""The arrays that ruin and recreate works on."""

from typing import Any, NamedTuple

import numpy as np

from guillotine._kernels.jit import Floats, Ints

Records = Any  # An array of one of the record types below, whose fields read as attributes.
MAX_STAGES = 12
WORK, KEPT = 0, 1  # The plan that a step changes, and the copy to which a failed step returns.
UNUSED = -1


def _record(ints: str, floats: str = "") -> "np.dtype[Any]":
    fields = [(name, "i8") for name in ints.split()] + [(name, "f8") for name in floats.split()]
    return np.dtype(fields, align=True)


KIND = _record("width height turns", "area worth weight")
STOCK = _record("width height copies prepaid used", "cost")
PIECE = _record("kind rotated stage")
# A place for a sheet. Its first cuts are horizontal if `transposed`.
SLOT = _record("sheet transposed width height pieces gaps touched", "free quality")
# A sub-plate, measured along and across the direction in which its children follow each other.
PLATE = _record("parent level last along across room_along room_across")
# Room for one more child of a sub-plate. `along` and `across` are the most that it can be given,
# `slack` and `snug` what it has now, and `length` and `breadth` what its growth would sweep.
GAP = _record("after stage upright along across snug slack length breadth")
# Counts of steps, of slots in use, of slots that may not be emptied, of changed slots, of loose
# pieces, and of the pieces surveyed in this call; the stock's cost and its limit; this step's
# weight left out, and the kept plan's bonus; the worth left out that is to be undercut; and this
# step's discount on a new strip.
CLOCK = _record(
    "steps slots pinned touched loose kept_loose surveyed",
    "cost budget missing bonus record discount",
)


class Rules(NamedTuple):
    """On a `roll`, each slot is one first-stage strip, and costs its height.

    The strips share what is left of the budget, so a change to one leaves the others' gaps valid.
    """

    roll: bool
    stages: int
    exact: bool
    vertical_first: bool
    horizontal_first: bool
    shortest: int  # The shortest side of any piece.
    scale: float  # The mean worth of a piece,
    density: float  # and of a unit of its area.


class Temper(NamedTuple):
    heat: float  # The temperature, in pieces of mean worth.
    tidiness: float  # How much large offcuts count against pieces that are left out.
    grudge: float  # The share of its worth that a piece gains for each step that it stays out.


class State(NamedTuple):
    rules: Rules
    temper: Temper
    kinds: Records
    stock: Records
    slots: Records  # By copy and slot,
    pieces: Records  # and these two by their place in the slot as well.
    gaps: Records
    plates: Records  # Scratch, for one slot at a time.
    loose: Ints  # By copy: the kinds of the pieces that are in no slot.
    order: Floats  # Scratch, to sort those by.
    touched: Ints  # The slots that this step has changed.
    clock: Records  # One record, of counters.
    dice: Ints


def records(shape: int | tuple[int, ...], record: "np.dtype[Any]") -> Records:
    return np.zeros(shape, record).view(np.recarray)
