import numpy as np
import pytest

from randomness_core import InputError
from randomness_core.coins.flips import read_flips
from randomness_lab.grade import links


@pytest.mark.parametrize("n", [2, 500, 501, 20_000])
def test_links_round_trip(n):
    flips = read_flips(np.random.default_rng(n).random(n) < 0.5)
    assert str(links.from_query(links.to_query(flips))) == str(flips)


def test_version_1_links_open():
    assert str(links.from_query({"packed": "1.10.sEA"})) == "HTHHTTTTTH"


@pytest.mark.parametrize("packed", ["1.600.sEA", "2.10.sEA", "nonsense"])
def test_a_damaged_link_is_refused(packed):
    with pytest.raises(InputError, match="cut short"):
        links.from_query({"packed": packed})
