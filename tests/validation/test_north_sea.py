"""Calanus finmarchicus on the NPZD in the northern North Sea, untuned. There are no counts to
check against: the targets are regression values from an independent implementation."""

import numpy as np
import pytest

from bmi_copepod import run
from bmi_copepod.experiments.papers.measures import peak
from tests.helpers import FULL, ROOT, data_file
from tests.validation.figures import around, check_ranges

SLAB = {"components.physics.derive": ["mixed_layer_depth", "diffusivity"]}


def north_sea(years, changes):
    source = {"components.physics.source": data_file("data/north_sea/gotm_nns_1998_daily.nc")}
    result = run(ROOT / "examples/north_sea.yaml", source | changes, years=years)
    abundance = result.copepods_abundance.values
    dormant = abundance[-2:, 365::365].sum(axis=0)
    arrivals = np.ceil(result.copepods_stage_age.sel(copepods_stage="C5").values[:400])
    return {
        **peak(result.plankton_large_phytoplankton.values[:, 0] * 80.04 / 75, "bloom", last=365),
        # The summer peak. On GOTM's diffusivity one as high follows, near day 245.
        **peak(abundance[5:].sum(axis=0), "C1 to adult", last=215),
        "biomass": result.copepods_biomass.values[:, :366].sum(axis=0).max(),
        "dormant": dormant[0],
        "fewest dormant": dormant.min(),
        "first arrival, day": arrivals.min(),
        "last arrival, day": arrivals.max(),
        "budget error": np.abs(result.nitrogen_budget_error).max().item(),
    }


@pytest.mark.parametrize(
    ("changes", "seeds", "years", "bloom", "animals", "biomass", "dormant"),
    [
        (SLAB, 5, 5, (4.1, 120), (140e3, 170), 2700, 5500),
        (
            SLAB | {"components.plankton.floor": "closed"},
            5,
            1,
            (3.5, 120),
            (180e3, 172),
            3300,
            8000,
        ),
        ({}, 5, 1, (3.1, 109), (235e3, 184), 4500, 9400),
    ],
    ids=["slab", "slab over a closed floor", "GOTM's diffusivity"],
)
def test_it_persists(changes, seeds, years, bloom, animals, biomass, dormant):
    ranges = {"biomass": around(biomass, 0.4), "dormant": around(dormant, 0.4)}
    for label, (value, day) in (("bloom", bloom), ("C1 to adult", animals)):
        ranges |= {label: around(value, 0.4), f"{label}, day": (day - 15, day + 15)}
    ranges |= {"first arrival, day": (96, 100), "last arrival, day": (96, 100)}
    ranges |= {"fewest dormant": (1000, np.inf), "budget error": (0, 1e-10)}
    lengths = [years] * (seeds if FULL else 1)
    check_ranges([north_sea(n, changes | {"seed": s}) for s, n in enumerate(lengths)], ranges)
