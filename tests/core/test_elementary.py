import numpy as np
import pytest

from bmi_copepod.core import elementary

RNG = np.random.default_rng(1)
EXPONENTS = np.r_[0, RNG.uniform(-708, 708, 3000), RNG.normal(0, 10 ** RNG.uniform(-20, 1, 3000))]


@pytest.mark.parametrize(
    ("name", "arguments"),
    [("exp", EXPONENTS), ("expm1", EXPONENTS), ("log", np.exp(EXPONENTS.clip(-690)))],
)
def test_within_two_units_of_the_last_place(name, arguments):
    ours = np.array([getattr(elementary, name)(x) for x in arguments])
    np.testing.assert_array_max_ulp(ours, getattr(np, name)(arguments), maxulp=2)


def test_extremes_are_held_and_nan_passes():
    assert 0 < elementary.exp(-np.inf) < 1e-307 < 1e307 < elementary.exp(np.inf) < np.inf
    assert elementary.expm1(-1e9) == -1
    assert np.isnan(elementary.exp(np.nan))
