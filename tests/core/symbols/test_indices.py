import math
from itertools import groupby, pairwise, product

import numpy as np
import pytest

from randomness_core import randomness_indices
from randomness_core.symbols.indices import _of_each_row, indices_by_chance

PUBLISHED = {  # as the R package randseqR gives them, in its classical mode
    "redundancy": 0.2245596,
    "rng": 0.2445544,
    "rng2": 0.5140100,
    "nsq": 50,
    "adjacency": 3.333333,
    "tpi": 137.0690,
    "coupon": 10.2,
    "repetition_gap": 8.980392,
}


def test_the_indices_agree_with_another_program():
    digits = "317294658273916482537194628351749263817452963185274961835729"
    assert randomness_indices(digits, alphabet="1-9") == pytest.approx(PUBLISHED, rel=1e-6)


def test_repeats_are_merged_before_turning_points_are_counted():
    rolls = np.random.default_rng(0).integers(1, 4, 80).tolist()
    steps = [np.sign(b - a) for a, b in pairwise(face for face, _ in groupby(rolls))]
    turns = sum(a != b for a, b in pairwise(steps))
    assert randomness_indices(rolls, alphabet="123")["tpi"] == pytest.approx(100 * turns / (2 / 3 * 78))


def test_what_is_undefined_is_nan():
    indices = randomness_indices("12", alphabet="d6")
    assert [name for name, value in indices.items() if math.isnan(value)] == [
        "rng",
        "rng2",
        "tpi",
        "coupon",
        "repetition_gap",
    ]


def test_what_chance_gives_agrees_with_listing_every_sequence():
    every = np.array(list(product(range(3), repeat=7)))
    together = _of_each_row(every, 3)
    assert indices_by_chance(7, 3) == pytest.approx({name: np.nanmean(x) for name, x in together.items()}, rel=0.05)
    assert np.array_equal(together["coupon"][500:550], _of_each_row(every[500:550], 3)["coupon"], equal_nan=True)
