"""NUM against the authors' MATLAB code, run in Octave, and against the paper's own account.

The long-run means come from a separate implementation whose right-hand side matches that code.
"""

import json

import numpy as np
import pandas as pd
import pytest

from bmi_copepod import Coupler, Num, run
from bmi_copepod.ecosystems.num import classes
from bmi_copepod.ecosystems.num.settings import NumSettings
from bmi_copepod.experiments.papers.serra_pompei_2020 import experiments, table
from tests.ecosystems.num_driving import UG_N, constant_box, derivatives, force, put, state_of
from tests.ecosystems.num_oracle import Oracle, Q
from tests.helpers import data_file, only_in_full, started, view
from tests.validation.figures import check
from tests.validation.reproduced import check_figures, check_table

TOTALS = "nitrogen, protists, active, passive, flux, flux at 1000 m"


def reference(name):
    return json.loads(data_file(f"reference/num/{name}.json").read_text())


def assert_matches(pairs, relative):
    worst = 0.0
    for name, (ours, theirs) in pairs.items():
        np.testing.assert_allclose(ours, theirs, rtol=relative, atol=1e-12, err_msg=name)
        worst = max(worst, np.max(np.abs(ours - np.array(theirs)) / (np.abs(theirs) + 1e-3)))
    print(f"largest |difference| / (|reference| + 0.001): {worst:.1e}")


def test_grids():
    expected, settings = reference("grids"), NumSettings.read({"pellet_classes": 3})
    protists, copepods = classes.Protists(settings), classes.Copepods(settings)
    ours = {
        "protists": {
            "edges": np.append(protists.bins.lower, protists.bins.upper[-1]),
            "mass": protists.mass,
            "g_max": protists.max_growth,
            "alpha_L": protists.light_affinity,
            "alpha_N": protists.nitrogen_affinity,
            "alpha_E": protists.food_affinity,
            "psi_L": protists.max_photosynthesis,
            "psi_N": protists.max_nitrogen_uptake,
            "psi_E": protists.max_ingestion,
            "seed_biomass": protists.seed,
        },
        "copepods": {
            "adult_mass": copepods.mass[7::8],
            "stage_mass": copepods.mass,
            "c_py": copepods.exposure,
            "p_htl": copepods.htl_exposure,
            "seed_biomass": copepods.seed,
        },
    }
    for count in (10, 3):
        pellets = classes.Pellets(NumSettings.read({"pellet_classes": count}))
        ours[f"pellets_{count}_bins"] = {
            "edges": np.append(pellets.bins.lower, pellets.bins.upper[-1]),
            "mass": pellets.mass,
            "sinking_speed": pellets.sinking_speed,
            "bin_of_each_copepod_stage_from_0": pellets.class_for(copepods.mass),
        }
    preference = classes.preferences(protists, copepods, pellets, settings.parameters)
    ours["preference_summed_over_prey"] = {
        "protist_on_protists": preference[:14].sum(axis=1),
        "copepod_on_protists": preference[14:, :14].sum(axis=1),
        "copepod_on_copepods_with_c_py": preference[14:, 14:102].sum(axis=1),
        "copepod_on_3_pellet_bins": preference[14:, 102:].sum(axis=1),
    }
    groups = {name: group for name, group in expected.items() if isinstance(group, dict)}
    assert_matches(
        {f"{g} {k}": (ours[g][k], values) for g in groups for k, values in groups[g].items()}, 1e-10
    )


@pytest.mark.parametrize("name", "ABCD")
def test_right_hand_side_and_diagnostics(name):
    case = reference("rhs_cases")["cases"][name]
    f, state = case["forcing"], np.array(case["state"])
    light, depth = f.get("light") or f["surface_par"], f["mixed_layer_depth"]
    forcing = (light, f["temperature"], f["rho"], depth, f.get("mixed_layer_rate"))
    num = constant_box() if f["scenario"] == "constant" else started(Num)
    force(num, *forcing[:4], forcing[4] or 0.0)
    put(num, state)
    dydt, (_, *boundary_fluxes) = derivatives(num)
    causes = ("mortality_by_copepods", "htl_mortality", "starvation")
    same = {
        "copepod_feeding_level": "copepod_feeding_level",
        "copepod_mortality_by_copepods": "copepod_predation_mortality",
        "copepod_htl_mortality": "copepod_htl_mortality",
        "protist_feeding_level": "protist_feeding_level",
        "protist_background_mortality": "protist_background_mortality",
        "protist_mortality_by_protists": "protist_predation_by_protists",
        "protist_mortality_by_copepods": "protist_predation_by_copepods",
    }
    assert_matches(
        {ours: (view(num, ours), case[theirs]) for ours, theirs in same.items()}
        | {
            "dydt": (dydt, case["dydt"]),
            "oracle": (Oracle(pellets=case["pellet_bins"]).dydt(state, *forcing), case["dydt"]),
            "mortality": (
                sum(view(num, f"copepod_{cause}") for cause in causes),
                case["copepod_total_mortality"],
            ),
            "flux": (view(num, "pellet_flux"), sum(case["pellet_flux"])),
            "made": (view(num, "pellet_production"), depth * sum(case["pellet_production"])),
            "eaten": (
                view(num, "pellet_consumption"),
                depth * state[103:] @ case["pellet_consumption_rate"],
            ),
        },
        1e-9,
    )
    check("budget identity", dydt[0] + dydt[1:].sum() / Q - sum(boundary_fluxes), 0, 1e-11)


def error_of(ours, theirs):
    return np.max(np.abs(ours - theirs) / (np.abs(theirs) + 1e-3))


@pytest.mark.parametrize(("name", "rho"), [("rho_0p005", 0.005), ("rho_0p05", 0.05)])
def test_constant_trajectories_of_the_preset(name, rho):
    with Coupler("num-constant", {"components.physics.exchange_rate": rho}) as coupler:
        for day, state in reference("trajectories")[name]["state_at_time"].items():
            coupler.update_until(int(day))
            check(f"day {day}", error_of(state_of(coupler.components["plankton"]), state), 0, 1e-3)


def means(nitrogen, protists, populations, flux, deep_flux):
    return [nitrogen, sum(protists), sum(populations[:8]), sum(populations[8:]), flux, deep_flux]


def summary(num):
    """As the reference's long-run means."""
    copepods = view(num, "copepods").reshape(11, 8)
    return {
        "N": UG_N * view(num, "nitrogen")[0],
        "protists": view(num, "protists").copy(),
        "copepod_population_totals": copepods.sum(axis=1),
        "adults": copepods[:, -1].copy(),
        "pellets": view(num, "pellets").copy(),
        "pellet_flux_mixed_layer": view(num, "pellet_flux")[0],
        "pellet_flux_1000m": view(num, "pellet_flux_1000m")[0],
        "pellet_production": view(num, "pellet_production")[0],
        "pellet_consumption": view(num, "pellet_consumption")[0],
    }


def gathered(days):
    return {name: np.array([day[name] for day in days]) for name in days[0]}


def totals(mean):
    names = ("N", "protists", "copepod_population_totals")
    return means(*(mean[n] for n in (*names, "pellet_flux_mixed_layer", "pellet_flux_1000m")))


def check_means(ours, theirs):
    check(TOTALS, totals(ours), totals(theirs), relative=0.005)
    ours, theirs = (np.hstack([mean[name] for name in ours]) for mean in (ours, theirs))
    large = theirs > 0.01
    check("worst of all means over 0.01", np.abs(ours[large] / theirs[large] - 1).max(), 0, 0.005)
    assert (ours[~large] < 0.01).all()


@pytest.fixture(scope="module")
def runs():
    """Only the values that the claims name, and Appendix D for a fifth of its days."""
    sweeps = {
        "exchange_rate": (0.002, 0.003, 0.005, 0.05, 0.1),
        "active_mass_ratio": (10, 1000, 1e5),
        "active_prey_width": (0.8, 2.0),
        "assimilation": (0.3, 0.5, 0.67),
        "stages": (6, 12),
    }
    return experiments.run_all(print, sweeps, appendix_days=4000)


def test_the_papers_claims(runs):
    failures = [
        "Equilibrium mortality of actives",
        "Feeding level of sheltered passives",
        "Copepods' feeding level at ρ = 0.005",
        "Largest share of pellets eaten",
        "Actives with 12 stages over those with 6",
        "Active populations that persist, β = 1,000",
        "Actives at σ = 0.8",
    ]
    check_table("serra-pompei-2020", table.rows(runs), failures)


def test_figures(runs):
    check_figures("serra-pompei-2020", runs, [*range(3, 8), *(f"D.{n}" for n in range(1, 6))])


def means_of(result):
    """As `summary`, over the result's days."""
    assert result.budget_error < 1e-10
    mean = result.mean("time")
    pellets = ("pellets", "pellet_flux_1000m", "pellet_production", "pellet_consumption")
    return {name: mean[name].values for name in ("protists", *pellets)} | {
        "N": UG_N * mean.nitrogen.values,
        "copepod_population_totals": mean.copepods.sum("stage").values,
        "adults": mean.copepods.isel(stage=-1).values,
        "pellet_flux_mixed_layer": mean.pellet_flux.values,
    }


@pytest.fixture(scope="module")
def sweep(runs):
    return {rho: means_of(result) for rho, result in runs.sweeps["exchange_rate"].items()}


@pytest.mark.parametrize("rho", [0.005, 0.05])
def test_constant_means(sweep, rho):
    check_means(sweep[rho], reference("long_run_means")["constant"]["by_rho"][str(rho)])


def test_regression_values_of_figure_6(sweep):
    efficiency = [m["pellet_flux_1000m"] / m["pellet_flux_mixed_layer"] for m in sweep.values()]
    check("transfer efficiency", efficiency, [0.46, 0.07, 0.54, 0.34, 0.40], 0.005)
    passives = [sweep[rho]["copepod_population_totals"][8] for rho in (0.05, 0.1)]
    check("smallest passives", passives, [9.8, 0.75], 0.05)


@pytest.mark.parametrize(
    ("reading", "rho", "effect"),
    [
        ({"max_nitrogen_uptake": 2.3757}, 0.05, [78, -12, -42]),
        ({"nitrogen_affinity": 3.75e-5 / 5.6}, 0.05, [84, -35, -33]),
        ({"growth_factor": 1}, 0.05, [-6, 5, 0]),
        ({"background_exponent": 0.25}, 0.005, [-12, 95, 66]),
        ({"recycled_share": 0.05}, 0.05, [-6, -2, -5]),
    ],
    ids=lambda value: next(iter(value)) if isinstance(value, dict) else "",
)
@only_in_full
def test_the_papers_values_can_be_chosen(sweep, reading, rho, effect):
    changes = {"physics": {"exchange_rate": rho}, "plankton": {"parameters": reading}}
    changed, default = totals(means_of(experiments.constant(changes))), totals(sweep[rho])
    percent = 100 * (np.array(changed) / default - 1)
    check("change of nitrogen, actives and passives, %", percent[[0, 2, 3]], effect, 1)


def test_seasonal_run_on_the_authors_daily_forcing():
    columns = ["surface_par_uE_m2_s", "temperature_degC", "rho_per_d", "mixed_layer_depth_m"]
    table = pd.read_csv(data_file("reference/num/seasonal_forcing.csv"))
    forcing = table[[*columns, "mixed_layer_rate_m_per_d"]].to_numpy()
    states = reference("trajectories")["seasonal_first_year"]["state_at_time"]
    num, days = started(Num, step="1 d"), []
    for day in range(2, 50 * 365 + 1):
        force(num, *forcing[(day - 1) % 365])
        num.update()
        if str(day) in states:
            check(f"day {day}", error_of(state_of(num), states.pop(str(day))), 0, 1e-3)
        if day > 49 * 365:
            days.append(summary(num))
    assert not states
    year = gathered(days)
    mean = {name: values.mean(axis=0) for name, values in year.items()}
    check_means(mean, reference("long_run_means")["seasonal"]["mean"])

    copepods, flux = year["copepod_population_totals"].sum(axis=1), year["pellet_flux_mixed_layer"]
    for label, series, first, last, value, day in (
        ("protists", year["protists"].sum(axis=1), 0, 365, 309.6, 111),
        ("most nitrogen", year["N"], 0, 365, 119.0, 75),
        ("least nitrogen", -year["N"], 0, 365, -1.21, 116),
        ("copepods in summer", copepods, 150, 230, 68.2, 207),
        ("copepods in autumn", copepods, 250, 365, 85.2, 308),
        ("flux in summer", flux, 150, 220, 31.3, 187),
        ("flux in autumn", flux, 250, 365, 101.9, 304),
    ):
        check(label, series[first:last].max(), value, relative=0.005)
        check(f"{label}, day", first + series[first:last].argmax() + 1, day, 1)


def test_the_seasonal_preset(runs):
    ours = totals(means_of(runs.year))
    check(TOTALS, ours, [43.93, 83.32, 22.07, 16.69, 27.31, 11.25], relative=0.01)
    protists = runs.year.protists.sum("protist").values
    check("bloom", protists.max(), 311.7, relative=0.005)
    check("bloom, day", protists.argmax() + 1, 109, 1)
    check("budget error", runs.year.budget_error, 0, 1e-10)


def test_insolation_matches_the_authors():
    theirs = pd.read_csv(data_file("reference/num/seasonal_forcing.csv")).surface_par_uE_m2_s
    physics = {"model": "Column", "station": "temperate", "latitude": 55.000001}
    ours = run({"time": {"days": 364}, "components": {"physics": physics}}).physics_surface_light
    check("largest difference", np.abs(4.6 * ours.values / theirs - 1).max(), 0, 0.0022)
