"""NUM's laws, its column, its food contract and its settings."""

import os
import subprocess
import sys

import numpy as np
import pytest
from hypothesis import given, settings
from hypothesis import strategies as st
from scipy.integrate import solve_ivp

from bmi_copepod import Coupler, InputError, Num, RunError, run
from bmi_copepod.ecosystems.num.reactions import maturation
from bmi_copepod.plots.overview import save_overview
from tests.ecosystems.num_driving import (
    CARBON,
    UG_N,
    UNSHADED,
    constant_box,
    derivatives,
    force,
    put,
    state_of,
)
from tests.ecosystems.num_oracle import Oracle, Q
from tests.helpers import assert_passes_cf, hold, random_parameters, started, view

FLUXES = ("restoring", "sinking", "export", "dilution", "seeding")
PREY = ("small_phytoplankton", "large_phytoplankton", "microzooplankton")
SMALL = {"active_populations": 2, "passive_populations": 1, "stages": 3, "pellet_classes": 4}


def by_class(num, short):
    return view(num, short).reshape(-1, len(num.layers))


def inventory(num):
    """Counted afresh from the pools, in mmol N."""
    carbon = sum(by_class(num, kind).sum(axis=0) for kind in CARBON)
    ratio = num.settings.parameters.carbon_to_nitrogen_mass
    return (view(num, "nitrogen") + carbon / (ratio * UG_N)) @ num.layers.thickness


def assert_lawful(num, days, change=lambda: None):
    before = inventory(num)
    for day in range(1, days + 1):
        change()
        num.update_until(day)
        stock, gained = inventory(num), sum(view(num, f"nitrogen_{f}")[0] for f in FLUXES)
        assert abs(stock - before - gained) <= 1e-10 * max(stock, before)
        assert view(num, "nitrogen_stock")[0] == pytest.approx(stock, rel=1e-12)
        assert state_of(num).min() >= 0


@given(seed=st.integers(0, 10**6))
def test_the_right_hand_side_equals_the_oracles_for_any_numbers_of_classes(seed):
    rng = np.random.default_rng(seed)
    counts = [int(n) for n in rng.integers([1, 2, 2, 2, 1], [30, 10, 6, 12, 12])]
    keys = ("protist_classes", *SMALL)
    num, oracle = started(Num, **dict(zip(keys, counts, strict=True))), Oracle(*counts)
    state = rng.lognormal(0, 2, oracle.size) * (rng.random(oracle.size) > 0.2)
    forcing = rng.uniform([0, -2, 0, 1, -5], [500, 30, 0.5, 200, 5])
    force(num, *forcing)
    put(num, state)
    np.testing.assert_allclose(derivatives(num)[0], oracle.dydt(state, *forcing), 1e-9, 1e-11)


@pytest.mark.parametrize("layers", ["box", [0.5, 2, 10, 30, 300]])
@settings(max_examples=20)
@given(seed=st.integers(0, 10**6))
def test_nitrogen_closes_and_nothing_goes_negative(layers, seed):
    rng = np.random.default_rng(seed)
    block = {"layers": layers, "step": str(rng.choice(["1 h", "6 h", "1 d"]))}
    block["parameters"] = random_parameters(Num, rng, {})
    block["initial"] = {k: rng.choice([0, 1, 1]) * rng.lognormal() for k in ("nitrogen", *CARBON)}
    if rng.random() < 0.2:
        block["copepods"], block["initial"]["copepods"] = False, None
    if layers != "box":
        block["floor"] = str(rng.choice(["open", "closed", "recycling"]))
        block["restoring"] = {"time_scale": rng.uniform(1, 100), "towards": {"nitrogen": 12}}
    num = started(Num, **block)

    def change():
        force(num, *rng.uniform([0, -2, 0, 1, -1], [1000, 30, 0.5, 100, 1]))
        hold(num, diffusivity=10 ** rng.uniform(-8, 1, len(num.layers) + 1))

    assert_lawful(num, 10, change)


@pytest.mark.parametrize(
    ("forcing", "deep"),
    [((100, 15, 0.05, 1.0), 140), ((300, 30, 0.5, 10.0), 400)],
    ids=["a layer of 1 m", "hot, bright and rich"],
)
def test_harsh_cases_stay_positive_and_accurate(forcing, deep):
    num, oracle = constant_box(restoring={"towards": {"nitrogen": deep / UG_N}}), Oracle()
    force(num, *forcing)
    solution = solve_ivp(
        lambda _, y: oracle.dydt(np.maximum(y, 0), *forcing, deep_nitrogen=deep),
        (0, 10),
        state_of(num),
        rtol=1e-8,
        atol=1e-12,
    )
    assert_lawful(num, 10)
    exact = solution.y[:, -1]
    assert np.max(np.abs(state_of(num) - exact) / (np.abs(exact) + 1e-3)) < 3e-3
    num = constant_box(restoring={"towards": {"nitrogen": deep / UG_N}})
    force(num, *forcing)
    assert_lawful(num, 365)


def test_a_closed_box_keeps_its_nitrogen_for_ten_years():
    num = constant_box({"recycled_share": 1, "pellet_sinking": 0}, step="1 d")
    force(num, 100, 15, 0.0, 10)
    before = inventory(num)
    num.update_until(3650)
    print(f"change over the stock: {inventory(num) / before - 1:.1e}")
    assert inventory(num) == pytest.approx(before, rel=1e-10)
    assert [view(num, f"nitrogen_{flux}")[0] for flux in FLUXES] == [0] * 5


def test_a_long_step_is_cut_into_tenths_of_a_day():
    daily, fine = constant_box(step="1 d"), constant_box()
    for num in (daily, fine):
        num.update_until(20)
    np.testing.assert_allclose(state_of(daily), state_of(fine), rtol=1e-11)


def test_converges_with_the_step():
    def state(step):
        num = constant_box({"pellet_sinking": 0.01}, step=step)
        num.update_until(2)
        return state_of(num)

    coarse, medium, fine = map(state, ("144 min", "72 min", "36 min"))
    assert np.abs(coarse - medium).max() / np.abs(medium - fine).max() > 3


def test_a_column_converges_with_its_layers():
    def stocks(count):
        num = started(Num, layers=[60 / count] * count, step="30 min", **SMALL)
        hold(num, diffusivity=1e-3)
        num.update_until(5)
        return np.array([view(num, kind).sum() / count for kind in ("nitrogen", *CARBON)])

    coarse, medium, fine = map(stocks, (6, 12, 24))
    assert (np.abs(coarse - medium) / np.abs(medium - fine)).min() > 1.7


def test_maturation_is_continuous_through_its_limits():
    span = np.log(100) / 7
    assert maturation(0.0, 0.3, span) == maturation(0.0, 0.0, span) == 0
    assert maturation(1e-9, 0.3, span) == 0
    for mortality in (0.3, 0.3 * (1 + 1e-9), 0.3 * (1 - 1e-7)):
        assert maturation(0.3, mortality, span) == pytest.approx(0.3 / span, rel=1e-7)


# A column


def test_each_unmixed_layer_is_a_box_of_its_own():
    """More layers than are stepped together, and some that need more substeps than others."""
    temperatures, p = np.linspace(0, 35, 45), UNSHADED | {"pellet_sinking": 0}
    initial = {"nitrogen": 1, "protists": 20, "copepods": 20}
    column = started(Num, layers=[2] * 45, parameters=p, initial=initial, step="0.1 d")
    hold(column, temperature=temperatures, diffusivity=0)
    column.update_until(3)
    for k in (0, 19, 20, 44):
        box = constant_box(p, initial=initial, pellet_classes=10)
        hold(box, temperature=temperatures[k], exchange_rate=0)
        box.update_until(3)
        for kind in ("nitrogen", *CARBON):
            np.testing.assert_allclose(by_class(column, kind)[:, k], view(box, kind), rtol=1e-9)


def test_each_class_of_pellets_sinks_at_its_own_speed():
    initial = {"protists": 0, "pellets": {99: 0, 100: 1, 110: 1, 111: 0}}
    block = {"copepods": False, "initial": initial, "parameters": UNSHADED}
    num = started(Num, layers=[5] * 300, **block)
    hold(num, diffusivity=0, temperature=15)

    def centres():
        pellets = by_class(num, "pellets")
        return pellets @ num.layers.centres / pellets.sum(axis=1)

    start, stock = centres(), view(num, "pellets").sum()
    num.update_until(2)
    np.testing.assert_allclose(centres() - start, 2 * Oracle(pellets=10).v, rtol=1e-6)
    assert view(num, "pellets").sum() / stock == pytest.approx(np.exp(-0.1), rel=1e-6)


@pytest.mark.parametrize("depth", [60, 300, 1200])
def test_pellet_fluxes_of_a_column(depth):
    num = started(Num, layers=[20] * (depth // 20), initial={"pellets": {0: 2, 2000: 0}})
    speed, export = Oracle(pellets=10).v, min(depth, 100)

    def flux(floor):
        return speed * (2 - (floor - 10) / 1000)

    deep = flux(1000) if depth > 1000 else flux(export) * np.exp(-0.05 * (1000 - export) / speed)
    assert view(num, "pellet_flux") == pytest.approx(flux(export).sum())
    assert view(num, "pellet_flux_1000m") == pytest.approx(deep.sum())
    assert view(num, "transfer_efficiency") == pytest.approx(deep.sum() / flux(export).sum())


def test_pellets_that_lie_on_a_closed_floor_are_no_flux():
    fluxes = []
    for floor in ("open", "closed"):
        num = started(
            Num, layers=[5] * 10, floor=floor, export_depth=45 if floor == "open" else 100
        )
        hold(num, diffusivity=0)
        num.update_until(20)
        fluxes.append(view(num, "pellet_flux")[0])
    assert fluxes[0] == pytest.approx(fluxes[1], rel=1e-9)


def test_a_layer_gets_the_mean_of_the_light_that_the_layers_above_pass():
    layers, initial = [4.0, 10.0, 30.0], {"nitrogen": 5, "protists": 50, "copepods": 0}
    num = started(Num, layers=layers, initial=initial, step="1 s")
    hold(num, temperature=15, surface_light=10, diffusivity=0)
    num.update()
    state, oracle = np.r_[5 * UG_N, [50] * 14, [0] * 98], Oracle(pellets=10)
    for k, above in enumerate((0, 4, 14)):
        light = 46 * np.exp(-(0.03 + 3e-5 * 700) * above)
        expected = oracle.dydt(state, light, 15, 0, layers[k], 0)[1:15]
        np.testing.assert_allclose((by_class(num, "protists")[:, k] - 50) * 86400, expected, 1e-3)


def test_rates_of_a_column_are_weighted_by_biomass():
    initial = {"protists": {5: 1, 25: 9}, "copepods": {5: 4, 25: 1}, "nitrogen": 1}
    column = started(Num, layers=[10, 30], initial=initial)
    boxes = [started(Num, initial={"protists": p, "copepods": c}) for p, c in ((1, 4), (9, 1))]
    for short, weights in (("copepod_feeding_level", [40, 30]), ("protist_feeding_level", [1, 27])):
        expected = np.average([view(box, short) for box in boxes], axis=0, weights=weights)
        np.testing.assert_allclose(view(column, short), expected, rtol=1e-12)


def test_spectra_are_biomass_over_width_and_times_mass():
    num, ratio, step = started(Num), 10 ** (6 / 14), 100 ** (1 / 7)
    sheldon = view(num, "copepod_sheldon_spectrum").reshape(11, 8)
    np.testing.assert_allclose(
        view(num, "protist_sheldon_spectrum"), 5 / (ratio**0.5 - ratio**-0.5)
    )
    np.testing.assert_allclose(sheldon[:, :-1], 5 / (step**0.5 - step**-0.5))
    np.testing.assert_allclose(sheldon[:, -1], 5 / (1 - 1 / step))
    assert view(num, "protist_biomass_spectrum")[0] == pytest.approx(5 / (1e-7 * (ratio - 1)))


def test_production_is_the_nitrogen_that_protists_take():
    p = {"recycled_share": 0, "protist_respiration": 0}
    num = constant_box(p, copepods=False)
    hold(num, exchange_rate=0, nitrogen=8)
    num.update_until(5)
    assert 1 < view(num, "primary_production")[0] == pytest.approx(8 - view(num, "nitrogen")[0])


# The food contract


def test_the_prey_is_the_protists_shared_out_by_size_and_trophic_mode():
    num, oracle = started(Num, initial={"nitrogen": 0.5}), Oracle()
    supply = oracle.alpha_E * (oracle.protist_preference.sum(axis=1) * 5), oracle.alpha_N * Q * 7
    eaten, absorbed = (
        x * m / (x + m) for x, m in zip(supply, (oracle.psi_E, oracle.psi_N), strict=True)
    )
    animal = eaten / (eaten + absorbed)
    large = np.clip(np.arange(1, 15) - np.log10(7e-4 / 1e-7) * 14 / 6, 0, 1)
    shares = [(1 - animal) * (1 - large), (1 - animal) * large, animal]
    offered = [view(num, prey)[0] for prey in PREY]
    np.testing.assert_allclose(offered, np.sum(shares, axis=1) * 5 / (Q * UG_N), rtol=1e-12)
    assert animal[0] < 1e-6 < 0.5 < animal[-1]
    assert view(num, "carbon_to_nitrogen")[0] == pytest.approx(5.6 * 14 / 12)

    hold(num, surface_light=0, temperature=25)
    num.update_until(0)
    assert [view(num, prey)[0] for prey in PREY] == offered


def test_transfers_come_from_and_go_to_the_right_classes():
    grazed, untouched = (constant_box({"pellet_sinking": 0}, step="1 s") for _ in range(2))
    small = view(grazed, "small_phytoplankton")[0]
    hold(grazed, grazed_small_phytoplankton=small / 2, excreted=0.3, to_detritus=0.2)
    grazed.update()
    untouched.update()
    change = (state_of(grazed) - state_of(untouched)) / (Q * UG_N)
    assert change[0] * Q == pytest.approx(0.3, rel=1e-3)
    assert change[1:15].sum() == pytest.approx(-small / 2, rel=1e-3)
    assert change[1] == pytest.approx(-2.5 / (Q * UG_N), rel=1e-3)
    np.testing.assert_allclose(change[10:-1], 0, atol=1e-5)
    assert change[-1] == pytest.approx(0.2, rel=1e-3)


def test_all_the_prey_can_be_taken_but_no_more():
    num = started(Num, parameters={"seeding": 0})
    hold(num, **{f"grazed_{prey}": view(num, prey).copy() for prey in PREY})
    num.update()
    assert view(num, "protists").max() < 1e-14
    hold(num, grazed_microzooplankton=view(num, "grazed_microzooplankton") + 1e-6)
    with pytest.raises(RunError, match="more prey was grazed than there is"):
        num.update()


def test_without_its_own_copepods_it_equals_a_run_with_none_left():
    off, none = constant_box(copepods=False), constant_box(initial={"copepods": 0})
    for num in (off, none):
        num.update_until(30)
    assert view(off, "copepods").size == 0
    np.testing.assert_allclose(view(off, "protists"), view(none, "protists"), rtol=1e-10)


# Results


@pytest.mark.parametrize(
    "changes",
    [
        {},
        {"components.plankton.copepods": False, "components.copepods.model": "Neocalanus"},
        {"components.physics.station": "yellow-sea", "components.plankton.protist_classes": 1},
        {"components.plankton.initial": dict.fromkeys(CARBON, 0)}
        | {"components.plankton.parameters.seeding": 0},
    ],
    ids=["box", "no copepods of its own", "column", "empty"],
)
@pytest.mark.filterwarnings("error::UserWarning")
def test_the_result_follows_cf_and_plots(tmp_path, changes):
    run("num-seasonal", changes, days=4, output=tmp_path / "r.nc").close()
    if not changes or "components.physics.station" in changes:
        assert_passes_cf(tmp_path / "r.nc")
    save_overview(tmp_path / "r.nc", tmp_path / "r.svg")


def test_the_first_record_is_diagnosed_in_the_runs_own_water():
    first = run("num-constant", {"components.physics.temperature": 25}, days=1).isel(time=0)
    expected = 0.03 * Oracle().g_max / 10 ** (6 / 14) * 2**0.7 * 5
    np.testing.assert_allclose(first.plankton_protist_background_mortality, expected)
    adults = first.plankton_copepod_mass.sel(plankton_stage="adult")
    assert adults.sel(plankton_population="active 8") == pytest.approx(1000)


def test_the_bits_do_not_depend_on_the_threads_of_the_linear_algebra():
    program = """if True:
        import hashlib
        from bmi_copepod import Coupler
        for stages in (8, 25, 44, 60):
            block = {"physics": {"station": "yellow-sea"}, "plankton": {"stages": stages}}
            coupler = Coupler("num-seasonal", {"components": block})
            coupler.update_until(0.3)
            print(hashlib.sha1(coupler.components["plankton"]._arrays["pools"]).hexdigest())"""
    digests = {
        subprocess.check_output(
            [sys.executable, "-c", program], env=os.environ | {"OPENBLAS_NUM_THREADS": threads}
        )
        for threads in "12"
    }
    assert len(digests) == 1


@pytest.mark.parametrize(
    ("key", "value", "message"),
    [
        ("plankton.stages", 1, "stages: 1 is out of range; allowed: 2 to"),
        ("plankton.stages", 2.5, "stages: 2.5 should be a valid integer"),
        ("plankton.stages", 3000, "33,017 classes on 1 layers are too many"),
        ("plankton", {"active_populations": 0, "passive_populations": 0}, "'copepods: false'"),
        ("plankton.initial.protist", 1, "initial.protist: .* did you mean 'protists'"),
        ("plankton.initial.protists", "1 mmol m-3", "cannot be converted to 'mg m-3'"),
        ("plankton.restoring.towards.protists", 1, "only nitrogen is restored"),
        ("plankton.parameters.largest_protist", 1e-8, "must be below largest_protist"),
        ("plankton.export_depth", 50, "export_depth: has no effect in a box"),
        ("plankton.floor", "closed", "floor: has no effect in a box"),
        ("physics.latitude", 10, "latitude: has no effect on the station constant"),
        ("physics", {"station": "a7", "light": 30}, "has no effect on the station a7"),
    ],
)
def test_settings_are_checked(key, value, message):
    with pytest.raises(InputError, match=message):
        Coupler("num-constant", {f"components.{key}": value})
