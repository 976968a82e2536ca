"""Conservation and positivity of the coupled system, under random parameters and forcing."""

import numpy as np
import pytest
from hypothesis import given
from hypothesis import strategies as st

from bmi_copepod import Coupler, Nemuro, Neocalanus
from bmi_copepod.core.contracts import STOCK
from tests.helpers import on_file, random_parameters, saved, station, view

QUICK_LIFE = {  # a generation in some five weeks
    **{"egg_duration": 1, "nauplius_duration": 2, "solid_duration": 2, "adult_duration": 7},
    **{"clutch_interval": 1, "max_ingestion_factor": 5, "starvation_time": 5},
}


def random_forcing(rng, days, start):
    depths = np.cumsum([rng.uniform(0, 5), *10 ** rng.uniform(-0.5, 2.5, rng.integers(1, 15))])
    dataset = station(days, depths, start)
    dataset.theta[:] = rng.uniform(-2, 30, dataset.theta.shape)
    dataset.kz[:] = 10 ** rng.uniform(-8, 1, dataset.kz.shape)
    dataset.rsntds[:] = rng.uniform(-200, 1000, dataset.rsntds.shape).clip(0)
    return dataset


def inventory(coupler):
    """Counted afresh from pools and particles, not from the stocks that the components report."""
    _, plankton, *species = coupler.components.values()
    p, thickness = plankton.settings.parameters, coupler.layers.thickness
    pools = {pool.name: view(plankton, pool.name) @ thickness for pool in Nemuro.pools}
    silicon = pools.pop("silicate") + pools.pop("opal")
    carbon = sum(view(animals, "biomass").sum() for animals in species)
    return {
        "nitrogen": sum(pools.values()) + carbon / (12 * p.carbon_to_nitrogen),
        "silicon": silicon + p.silicon_to_nitrogen * pools["large_phytoplankton"],
    }


def boundary_flux(coupler, element):
    return sum(
        view(component, v.short)[0]
        for component in coupler.components.values()
        for v in component.variables
        if v.budget and v.budget[0] == element and v.budget[1] != STOCK
    )


@pytest.mark.parametrize("geometry", ["box", "column"])
@given(seed=st.integers(0, 10**6))
def test_both_elements_close_and_nothing_goes_negative(tmp_path_factory, geometry, seed):
    rng, days = np.random.default_rng(seed), 60
    start = str(rng.choice(["2001-03-01", "2004-08-01"]))
    config = on_file(None, temperature_offset=rng.uniform(-3, 15))
    config["time"] = {"start": start, "days": days}
    physics, plankton, copepods = config["components"].values()
    plankton["parameters"] = random_parameters(Nemuro, rng, {})
    for grazer in ("micro", "meso", "predator"):
        assimilation = plankton["parameters"][f"{grazer}_assimilation"]
        plankton["parameters"][f"{grazer}_growth_efficiency"] = rng.random() * assimilation
    plankton["initial"] = {p.name: rng.choice([0, 1, 1, 1]) * rng.lognormal() for p in Nemuro.pools}
    copepods["parameters"] = random_parameters(Neocalanus, rng, QUICK_LIFE)
    copepods["parameters"]["seed_eggs"] = 10 ** rng.uniform(0, 6)
    copepods["capacity"] = 50
    config["components"]["rivals"] = {"model": "Neocalanus", "parameters": QUICK_LIFE}
    for block in config["components"].values():
        block["step"] = str(rng.choice(["30 min", "1 h", "2 h", "3 h"]))
    if geometry == "column":
        path = tmp_path_factory.mktemp("forcing") / "f.nc"
        physics["source"] = saved(random_forcing(rng, days, start), path)
        plankton["restoring"] = {"time_scale": rng.uniform(1, 100), "below": rng.uniform(0, 200)}

    with Coupler(config) as coupler:
        initial = inventory(coupler)
        for day in range(1, days + 1):
            coupler.update_until(day)
            for element, stock in inventory(coupler).items():
                error = stock - initial[element] - boundary_flux(coupler, element)
                assert abs(error) <= 1e-10 * max(stock, initial[element])
                assert abs(coupler.budget_error(element)) <= 1e-10
            _, ecosystem, *species = coupler.components.values()
            assert min(view(ecosystem, pool.name).min() for pool in Nemuro.pools) >= 0
            assert min(view(s, trait).min() for s in species for trait in ("number", "weight")) >= 0
