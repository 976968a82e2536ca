import netCDF4
import numpy as np
import pytest
import xarray as xr

import bmi_copepod
from bmi_copepod import Column, PrescribedFood
from bmi_copepod.core.errors import InputError
from bmi_copepod.readers.paths import read_path, read_paths
from bmi_copepod.readers.region import wet_columns
from bmi_copepod.readers.settings import Reading
from bmi_copepod.readers.source import Sources
from tests.helpers import data_file, saved, view

HOURS = {"units": "hours since 2001-01-01"}


@pytest.fixture
def sea(tmp_path):
    """Across the date line. Temperature is 10 + i + day/100 - depth/10, and column 4 is land."""
    day, depth, i = np.arange(11.0), np.array([5.0, 15, 25]), np.arange(5.0)
    values = 10 + i + day[:, None, None, None] / 100 - depth[:, None, None] / 10 + np.zeros((3, 1))
    values[..., 4] = values[:, 2, :, 2] = np.nan
    dims = ("time", "depth", "lat", "lon")
    grid = xr.Dataset(
        {"temp": (dims, values, {"units": "degC"}), "chl": (dims, values, {"units": "mg m-3"})},
        {
            "time": ("time", day * 24, HOURS),
            "depth": ("depth", depth, {"units": "m"}),
            "lat": [50.0, 51, 52],
            "lon": 178 + i,
        },
    )
    return saved(grid, tmp_path / "sea.nc")


def table(folder, *rows):
    (path := folder / "path.csv").write_text("\n".join(["time,longitude,latitude", *rows]))
    return str(path)


def begun(model=Column, start="2001-01-01", days=10, **block):
    component = model()
    component.configure({"time": {"start": start, "days": days}, **block})
    return component


def endings(component):
    return [note for note in component.notes if note.startswith("the path ")]


def test_follows_across_the_date_line_and_holds_below_a_shallow_bed(sea, tmp_path):
    path = table(tmp_path, "2001-01-01,178,51", "2001-01-04,-179,51", "2001-01-20,-179,51")
    column = begun(source=sea, path=path)
    food = begun(PrescribedFood, source=sea, path=path, layers=[10] * 3, longitude=0, latitude=0)
    for day in range(5):
        expected = 10 + min(day, 3) + day / 100 - np.array([0.5, 1.5, 1.5 if day == 2 else 2.5])
        for component, name in ((column, "temperature"), (food, "chlorophyll")):
            component.update_until(day)
            np.testing.assert_allclose(view(component, name), expected, rtol=1e-12)
    assert any("as shallow as 20 m" in note for note in column.notes)
    assert not endings(column)
    assert view(column, "longitude") == 178


@pytest.mark.parametrize(
    ("last", "days", "words"),
    [
        ("2001-01-09,182,51", 7, "strands on the land"),  # at 181.5 E
        ("2001-01-11,178,41", 1.55, "leaves the grid"),  # 0.55 of a cell beyond the last centre
        ("2001-01-03 07:10,179,51", 2 + 43 / 144, "ends on 2001-01-03 07:10, at 179.0000 E"),
    ],
)
def test_ends_with_the_path(sea, tmp_path, last, days, words):
    column = begun(source=sea, path=table(tmp_path, "2001-01-01,178,51", last), days=30)
    assert column.get_end_time() == pytest.approx(days, abs=2 / 86400)
    assert words in endings(column)[0]


def test_the_sun_follows(sea, tmp_path):
    column = begun(source=sea, path=table(tmp_path, "2001-01-01,178,50", "2001-01-03,178,52"))
    there = begun(source=sea, longitude=178, latitude=51.5)
    for component in (column, there):
        component.update_until(1.5)
    assert view(column, "daylight") == view(there, "daylight") > 0


@pytest.mark.parametrize(
    ("first", "keys", "words"),
    [
        ("2001-01-02,178,51", {}, "time.start: 2001-01-02"),
        ("2001-01-01,182,51", {}, "on land; change the start of the path"),
        ("2001-01-01,178,51", {"latitude": 50}, "remove 'longitude' and 'latitude'"),
        ("2001-01-01,178,51", {"trajectory": "b"}, "no trajectory"),
        ("2001-01-01,178,51", {"repeat": True}, "only dated records"),
        ("2001-01-05,178,51", {}, "two places"),
    ],
)
def test_refusals(sea, tmp_path, first, keys, words):
    with pytest.raises(InputError, match=words):
        begun(source=sea, path=table(tmp_path, first, "2001-01-05,179,51"), **keys)


def test_a_restored_state_goes_on_alike_and_knows_its_path(sea, tmp_path):
    path = table(tmp_path, "2001-01-01,178,50", "2001-01-09,181,52")
    whole, resumed = begun(source=sea, path=path), begun(source=sea, path=path)
    whole.update_until(2.5)
    whole.save_state(tmp_path / "state.nc")
    resumed.restore_state(tmp_path / "state.nc")
    for component in (whole, resumed):
        component.update_until(5.5)
    for name in ("temperature", "daylight", "light_received", "latitude"):
        np.testing.assert_array_equal(view(whole, name), view(resumed, name))
    other = begun(source=sea, path=table(tmp_path, "2001-01-01,178,50", "2001-01-09,181,52.001"))
    assert other.fingerprint != whole.fingerprint


def layouts():
    nan = np.nan
    east, hours = np.array([[1, 2, 3, nan], [nan, 4, 5, 6]]), np.arange(4.0)
    ids = {"id": ("trajectory", ["a", "b"], {"cf_role": "trajectory_id"})}

    def file(dims, lon, time, **more):
        return xr.Dataset(
            {"lon": (dims, lon), "lat": (dims, np.add(lon, 50)), "time": (*time, HOURS)}
            | ids
            | more
        )

    both = ("trajectory", "obs")
    yield file(both, east, ("obs", hours))
    yield file(both[::-1], east.T, ("obs", hours))
    yield file(both, east, (both, hours + 0 * east))
    counts = ("trajectory", [3, 3], {"sample_dimension": "obs"})
    yield file("obs", [1.0, 2, 3, 4, 5, 6], ("obs", [0, 1, 2, 1, 2, 3]), counts=counts)
    owners = ("obs", [0, 1, 0, 1, 0, 1], {"instance_dimension": "trajectory"})
    yield file("obs", [1.0, 4, 2, 5, 3, 6], ("obs", [0, 1, 1, 2, 2, 3]), owners=owners)


@pytest.mark.parametrize("dataset", list(layouts()))
def test_cf_layouts(dataset, tmp_path):
    dataset.to_netcdf(file := tmp_path / "paths.nc")
    paths = read_paths(file)
    assert list(paths) == ["a", "b"]
    for path in (paths["b"], read_path(file, "b", Reading())):
        assert str(path.start("360_day")) == "2001-01-01 01:00:00"
        assert (list(path.longitudes), list(path.latitudes)) == ([4, 5, 6], [54, 55, 56])
    with pytest.raises(InputError, match="2 trajectories"):
        read_path(file, None, Reading())


def test_status_and_a_single_trajectory(tmp_path):
    flags = {"flag_values": [0, 1, 2], "flag_meanings": "active missing_data stranded"}
    xr.Dataset(
        {
            "lon": ("time", [1.0, 2, 3, 3]),
            "lat": ("time", [50.0] * 4),
            "status": ("time", [0, 0, 2, 2], flags),
        },
        {"time": ("time", [0, 720, 1416, 1440], HOURS | {"calendar": "360_day"})},
    ).to_netcdf(file := tmp_path / "path.nc")
    ending = read_path(file, None, Reading()).ending
    assert ending.startswith("the path strands (its status is stranded) on 2001-02-30, at 3.0")


def test_a_table_of_several(tmp_path):
    rows = ["ID;Date;Lon;Lat", "b;14.01.2001;2,5;50", "a;13.01.2001;1;51", "b;13.01.2001;1,5;50"]
    (file := tmp_path / "paths.csv").write_text("\n".join(rows), "utf-16")
    assert {k: list(p.longitudes) for k, p in read_paths(file).items()} == {
        "b": [1.5, 2.5],
        "a": [1],
    }


def test_through_the_32_columns_of_amm7(tmp_path):
    folder = data_file("data/nemo_amm7")
    month = next(folder.glob("*0701*grid_T.nc"))
    months = [month, next(folder.glob("*0801*grid_T.nc"))]
    with netCDF4.Dataset(month) as first, netCDF4.Dataset(months[1]) as second:
        east, north = np.meshgrid(first["lon"][:].astype(float), first["lat"][:].astype(float))
        stored = np.concatenate([first["votemper"][:, :50], second["votemper"][:1, :50]])
    with netCDF4.Dataset(folder / "e3t.nc") as file:
        thickness = file["e3t"][0, :50].astype(float)
    centres = np.cumsum(thickness, axis=0) - thickness / 2
    cells = [(j, i if j % 2 else 3 - i) for j in range(8) for i in range(4)]
    noons = np.datetime64("2000-07-01T12:00") + np.arange(32) * np.timedelta64(1, "D")
    path = table(
        tmp_path, *(f"{t},{east[c]},{north[c]}" for t, c in zip(noons, cells, strict=True))
    )
    source = [*map(str, months), str(folder / "e3t.nc")]
    column = begun(start="2000-07-01 12:00", days=31, source=source, path=path)
    for day, (j, i) in enumerate(cells):
        column.update_until(day)
        expected = np.interp(centres[:, 0, 3], centres[:, j, i], stored[day, :, j, i])
        np.testing.assert_allclose(view(column, "temperature"), expected, rtol=1e-12)


def coupled(start, days, **physics):
    components = {"physics": {"model": "Column", **physics}, "plankton": {"model": "Npzd"}}
    return bmi_copepod.run({"time": {"start": start, "days": days}, "components": components})


def test_a_path_at_rest_is_the_station(tmp_path):
    source = str(data_file("data/nemo_amm7"))
    path = table(tmp_path, "2000-04-01,3.3,54.27", "2000-06-01,3.3,54.27")
    drifting = coupled("2000-04-01", 40, source=source, path=path)
    fixed = coupled("2000-04-01", 40, source=source, longitude=3.3, latitude=54.27)
    xr.testing.assert_equal(drifting, fixed)


def test_a_coupled_run_stops_between_two_steps(sea, tmp_path):
    path = table(tmp_path, "2001-01-01,178,51", "2001-01-03 07:10,179,51")
    last = coupled("2001-01-01", 30, source=sea, path=path).time.values[-1]
    assert "2001-01-02" < str(last).replace("T", " ") < "2001-01-03 07:11"


@pytest.mark.parametrize(
    ("name", "count"),
    [("nemo_amm7", 32), ("roms/Nordic_subset.nc", None), ("fvcom/sfbofs_subset.nc", 551)],
)
def test_each_wet_column_selects_its_own_cell(name, count):
    source = data_file(f"data/{name}")
    if count is None:
        with netCDF4.Dataset(source) as file:
            count = np.sum(file["mask_rho"][:] > 0.5)
    block = Reading.read({"source": str(source)})
    region, grid = wet_columns(block, {}, None), Sources(block, {}).chart("temperature").grid
    assert region.is_wet.sum() == count
    cells = []
    for east, north in np.column_stack(
        [region.longitude[region.is_wet], region.latitude[region.is_wet]]
    ):
        there = block.model_copy(update={"longitude": east, "latitude": north})
        cells.append(grid.cell(there, {}).place)
        assert cells[-1][:2] == (east, north)
    assert len(set(cells)) == count
    assert Sources(there, {}).require("temperature").place == cells[-1]


def test_a_box_across_the_date_line(sea, tmp_path):
    block = Reading.read({"source": sea})
    region = wet_columns(block, {}, (179, -170, 50.5, 60))
    assert region.dims == ("lat", "lon")
    assert region.longitude.tolist() == [[179, 180, 181]] * 2
    assert region.is_wet.all()
    with pytest.raises(InputError, match="no sea in the box"):
        wet_columns(block, {}, (181.5, 190, 0, 90))
    one = saved(xr.load_dataset(sea).isel(lon=[0], lat=[0]), tmp_path / "one.nc")
    for source in (one, table(tmp_path, "2001-01-01,1,1")):
        with pytest.raises(InputError, match="table or a single column"):
            wet_columns(Reading.read({"source": source}), {}, None)


def test_in_a_run_the_food_follows_the_physics_and_both_end_with_the_path(sea, tmp_path):
    path = table(tmp_path, "2001-01-01,178,51", "2001-01-03 07:10,179,51")
    components = {
        "physics": {"model": "Column", "source": sea, "path": path},
        "food": {"model": "PrescribedFood", "source": sea},
    }
    config = {"time": {"days": 9}, "components": components}
    result = bmi_copepod.run(config, output=tmp_path / "out.nc")
    assert result.time[-1] == np.datetime64("2001-01-03T07:00")
    assert result.physics_temperature[2, 0] == pytest.approx(10 + 1 + 0.02 - 0.5)
    np.testing.assert_allclose(result.food_chlorophyll, result.physics_temperature)
    assert bmi_copepod.run(tmp_path / "out.nc").food_chlorophyll.equals(result.food_chlorophyll)
