"""The forcing is linear in day and depth (see helpers.station), so values can be worked by hand."""

import netCDF4
import numpy as np
import pytest
import xarray as xr

from bmi_copepod import Column, InputError, RunError
from bmi_copepod.core.layers import Layers
from bmi_copepod.physics.mixed_layer import mixed_layer_depth
from tests.helpers import saved, started, station, view


def column(tmp_path, dataset, **block):
    return started(Column, source=saved(dataset, tmp_path / "f.nc"), **block)


def shortwave_at(physics, day):
    physics.update_until(day)
    return view(physics, "surface_light")[0] / 0.43


def with_bounds(dataset):
    """Each record as the mean of the day that starts at its stamp."""
    days = dataset.time.values
    dataset["time_bounds"] = (("time", "nv"), np.column_stack([days, days + 1]))
    dataset.time.attrs["bounds"] = "time_bounds"
    return dataset


@pytest.mark.parametrize(
    ("calendar", "days"), [("noleap", 365), ("standard", 366), ("360_day", 360)]
)
def test_a7_follows_its_formula_in_any_calendar(calendar, days):
    time = {"start": "2003-01-01", "calendar": calendar}
    physics = started(Column, time=time, temperature_offset="1 degC")
    physics.update_until(min(days, 365) + 0.65 * days)
    assert view(physics, "temperature")[0] == pytest.approx(11, abs=1e-9)
    light = 69.8 * (1 + 0.3 * np.cos(0.3 * np.pi))
    assert view(physics, "surface_light")[0] == pytest.approx(light, rel=1e-9)


def test_snapshots_are_interpolated(tmp_path):
    physics = column(tmp_path, station(), temperature_offset=-1, min_diffusivity=0.01)
    assert shortwave_at(physics, 2.25) == pytest.approx(102.25)
    expected = 9.0225 - np.array([1, 4, 10, 25, 60]) / 10
    np.testing.assert_allclose(view(physics, "temperature"), expected)
    np.testing.assert_allclose(view(physics, "layer_thickness"), [2.5, 4.5, 10.5, 25, 35])
    np.testing.assert_allclose(view(physics, "diffusivity"), [0, 0.01, 0.01, 0.01, 0.01, 0])
    notes = " ".join(physics.notes)
    for derived in ("0.43 times the shortwave", "mixed layer ends", "midway", "interpolated"):
        assert derived in notes


def test_means_hold_over_their_bounds(tmp_path):
    physics = column(tmp_path, with_bounds(station()))
    values = [shortwave_at(physics, day) for day in (0, 23 / 24, 1, 7.5, 11)]
    assert values == pytest.approx([100, 100, 101, 107, 110])


@pytest.mark.parametrize(("stamps", "expected"), [("start", 102), ("Middle", 102.25), ("end", 103)])
def test_the_user_can_say_where_means_are_stamped(tmp_path, stamps, expected):
    physics = column(tmp_path, station(), time_stamps=stamps)
    assert shortwave_at(physics, 2.25) == pytest.approx(expected)


def test_monthly_means_made_with_xarray(tmp_path):
    monthly = xr.decode_cf(station(days=364)).resample(time="MS").mean(keep_attrs=True)
    monthly.theta.attrs["cell_methods"] = "time: mean"
    with pytest.raises(InputError, match="no bounds; say where"):
        column(tmp_path, monthly.isel(time=slice(None, None, 2)))
    physics = column(tmp_path, monthly, repeat=True)
    january, february, december = 115, 144.5, 449
    values = [shortwave_at(physics, day) for day in (30.9, 31, 364.9, 365)]
    assert values == pytest.approx([january, february, december, january])


def test_bounds_may_have_units_of_their_own(tmp_path):
    dataset = with_bounds(station())
    dataset["time_bounds"] = 24 * (dataset.time_bounds + 5)
    with pytest.raises(InputError, match="time_bounds, do not enclose it"):
        column(tmp_path, dataset)
    with netCDF4.Dataset(tmp_path / "f.nc", "a") as file:
        file["time_bounds"].units = "hours since 2000-12-27"
    assert shortwave_at(started(Column, source=tmp_path / "f.nc"), 2.5) == pytest.approx(102)


def test_a_step_that_would_skip_the_daylight_is_refused(tmp_path):
    hourly = station(days=48)
    hourly.time.attrs["units"] = "hours since 2001-01-01"
    with pytest.raises(InputError, match="a record every 1 h, and a step of 12 h"):
        column(tmp_path, hourly, step="12 h")


def test_hourly_means_change_exactly_on_the_hour(tmp_path):
    hourly = with_bounds(station(days=240))
    hourly.time.attrs["units"] = "hours since 2001-01-01"
    physics = column(tmp_path, hourly)
    for hour in range(1, 241):
        physics.update()
        assert view(physics, "surface_light")[0] == pytest.approx(0.43 * (100 + hour))


def test_a_run_may_start_anywhere_in_the_file(tmp_path):
    physics = column(tmp_path, station(), time={"start": "2001-01-04 06:00", "days": 2})
    assert [shortwave_at(physics, day) for day in (0, 1, 2)] == pytest.approx(
        [103.25, 104.25, 105.25]
    )


def test_stepping_past_the_end_of_the_forcing_stops(tmp_path):
    physics = column(tmp_path, station())
    assert physics.get_end_time() == 10
    physics.update_until(10)
    with pytest.raises(
        RunError, match=r"2001-01-11 01:00: the forcing read from .*f\.nc has ended"
    ):
        physics.update()


def test_repeating_keeps_the_seasons_through_leap_years(tmp_path):
    year = with_bounds(station(days=364, start="2001-07-01"))
    time = {"start": "1999-07-01", "step": "1 d"}
    physics = column(tmp_path, year, repeat=True, time=time)
    # 29 February 2000 is day 243, and 1 July 2039 is day 14610.
    values = [shortwave_at(physics, day) for day in (0, 242, 243, 244, 365, 366, 14610)]
    assert values == pytest.approx([100, 342, 342, 343, 464, 100, 100])


def test_repeated_snapshots_lead_from_the_last_to_the_first(tmp_path):
    noons = station(days=364, start="2001-01-01 12:00")
    physics = column(tmp_path, noons, repeat=True, time={"start": "2005-12-31"})
    values = [shortwave_at(physics, day) for day in (0.5, 0.75, 1, 1.25, 1.5, 2)]
    assert values == pytest.approx([464, 373, 282, 191, 100, 100.5])


def test_several_years_repeat_in_turn(tmp_path):
    physics = column(tmp_path, with_bounds(station(days=740)), repeat=True, step="1 d")
    assert [shortwave_at(physics, d) for d in (365, 729, 730)] == pytest.approx([465, 829, 100])


def test_a_noleap_run_skips_29_february(tmp_path):
    time = {"start": "2004-02-27", "calendar": "noleap", "days": 5}
    physics = column(tmp_path, with_bounds(station(start="2004-02-27")), time=time)
    assert [shortwave_at(physics, day) for day in (1, 2, 5)] == pytest.approx([101, 103, 106])


def test_a_gap_outside_the_run_does_not_matter(tmp_path):
    dataset = station()
    dataset.theta[8, 2] = np.nan
    assert shortwave_at(column(tmp_path, dataset, time={"days": 7}), 7) == pytest.approx(107)


@pytest.mark.parametrize(
    ("block", "message"),
    [
        (
            {"time": {"days": 11}},
            r"f\.nc: covers 2001-01-01 to 2001-01-11, but .* ends on 2001-01-12",
        ),
        ({"time": {"start": "2000-12-31"}}, "starts on 2000-12-31; change time.start"),
        ({"time": {"start": "2001-01-11"}}, "starts on 2001-01-11"),
        ({"repeat": True}, "less than a year would shift the seasons"),
        ({"time": {"calendar": "360_day"}}, "set time.calendar: standard"),
        ({"station": "a7"}, "both station and source"),
    ],
)
def test_a_run_that_the_file_cannot_serve_is_refused_at_the_start(tmp_path, block, message):
    with pytest.raises(InputError, match=message):
        column(tmp_path, station(), **block)


def test_missing_records_are_not_bridged(tmp_path):
    kept = [*range(19), *range(20, 30)]
    for dataset in (station(days=30), with_bounds(station(days=30))):
        with pytest.raises(
            InputError, match=r"gap or overlap between 2001-01-(19|20) and 2001-01-21"
        ):
            column(tmp_path, dataset.isel(time=kept))


@pytest.mark.parametrize(
    ("profile", "depth"),
    [([9, 8, 8, 7], 27), ([8, 8, 8, 9], 27), ([9, 8, 8, 8], 40), ([8, 8, 8, 7.9], 40)],
)
def test_mixed_layer_from_temperature(profile, depth):
    layers = Layers(np.array([4.0, 12.0, 18.0, 2.0, 4.0]))  # centres at 2, 10, 25, 35, 38
    temperature = np.array([*profile, profile[-1]], float)
    assert mixed_layer_depth(temperature, layers) == pytest.approx(depth)


def test_india_on_day_210():
    """The paper has 40 m and 12.7 degC."""
    physics = started(Column, station="India")
    physics.update_until(209.5)
    depth, temperature = view(physics, "mixed_layer_depth")[0], view(physics, "temperature")
    assert (depth, temperature[0]) == pytest.approx((40.9, 12.6), abs=0.05)
    assert np.sum(temperature == temperature[0]) == 41
    assert view(physics, "diffusivity")[[40, 41]].tolist() == [1000, 1e-5]
    assert temperature[-1] == 9


@pytest.mark.parametrize(("latitude", "sunlit_hours"), [(85, 0), (0, 11), (-85, 24)])
def test_the_sun_at_any_latitude_in_december(latitude, sunlit_hours):
    physics = started(Column, station="india", latitude=latitude, time={"start": "2001-12-21"})
    light = []
    for _ in range(24):
        light.append(view(physics, "surface_light")[0])
        physics.update()
    assert np.sum(np.array(light) > 1e-9) == sunlit_hours
    assert light[12] == max(light)


def test_the_yellow_sea_is_stratified_from_day_142_to_day_300():
    physics, stratified = started(Column, station="yellow-sea", time={"calendar": "noleap"}), []
    for day in range(365):
        physics.update_until(day)
        if -np.diff(view(physics, "temperature")).min() >= 0.2:
            stratified.append(day)
    assert stratified == list(range(142, stratified[-1] + 1))
    assert stratified[-1] in (299, 300)


@pytest.mark.parametrize(("latitude", "is_dark_at_night"), [(50, True), (89, False)])
def test_daily_mean_light_follows_the_sun_and_keeps_its_mean(tmp_path, latitude, is_dark_at_night):
    """In polar night there is no sun to follow, and the file's light stays as it is."""
    physics = column(tmp_path, with_bounds(station()), latitude=latitude, daily_light_cycle=True)
    assert (shortwave_at(physics, 2) == 0) == is_dark_at_night
    physics.update_until(3)
    assert view(physics, "light_received")[0] == pytest.approx(0.43 * (100 + 101 + 102), rel=1e-12)


def test_by_default_only_animals_get_day_and_night(tmp_path):
    physics = column(tmp_path, with_bounds(station()), latitude=50)
    assert (shortwave_at(physics, 2), view(physics, "daylight")[0]) == (pytest.approx(102), 0)
    with pytest.raises(InputError, match="daily_light_cycle: light has no day and night"):
        column(tmp_path, station(), daily_light_cycle=True)


def test_mixing_can_be_derived_from_temperature(tmp_path):
    dataset = station().drop_vars("kz")
    dataset.theta[:] = [9, 9, 9, 9, 2]
    physics = column(tmp_path, dataset, derive="diffusivity")
    assert view(physics, "mixed_layer_depth")[0] == pytest.approx(30 + 30 * 0.2 / 7)
    assert view(physics, "diffusivity").tolist() == [0, 1000, 1000, 1000, 1e-5, 0]
