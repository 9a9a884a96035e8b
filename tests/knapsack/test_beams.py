import math
from types import SimpleNamespace

import numpy as np
import pytest

from guillotine._methods.knapsack.bottom_up import _next_beam
from guillotine._methods.knapsack.layers import (
    DROPPED,
    FILLED,
    KEY,
    SCORE,
    empty_layers,
    open_rows,
    thin_out,
)


@pytest.mark.parametrize("seed", range(30))
def test_thinning_keeps_the_best_rows_and_notes_the_best_that_it_drops(seed):
    dice = np.random.default_rng(seed)
    count = int(dice.integers(2, 60))
    keep, scores = int(dice.integers(1, count)), dice.integers(-9, 9, count)
    layers = empty_layers(1, 0, count, 2)
    layers.rows[1 : count + 1, SCORE], layers.rows[1 : count + 1, KEY] = scores, range(count)
    layers.marks[FILLED] += count
    thin_out(layers, keep)
    ranked = sorted(scores, reverse=True)
    assert open_rows(layers) == keep
    assert sorted(layers.rows[1 : keep + 1, SCORE], reverse=True) == ranked[:keep]
    assert layers.marks[DROPPED] == ranked[keep]


@pytest.mark.parametrize(
    ("began", "left", "allowance", "widest", "expected"),
    [
        (101, 100, None, 10_000, 200),  # There is time for many more passes.
        (6, 5, None, 10_000, 400),  # The last pass takes most of the time that is left.
        (6, 5, None, 300, 300),
        (6, 5, 4096, 10_000, 200),  # Under a node limit the clock must not matter.
        (math.inf, math.inf, None, 10_000, 200),
        (5, 5, None, 10_000, 200),
    ],
)
def test_the_width_of_the_next_pass(began, left, allowance, widest, expected):
    context = SimpleNamespace(seconds_left=lambda: left, first=SimpleNamespace(allowance=allowance))
    assert _next_beam(SimpleNamespace(context=context), 100, began, widest) == expected
