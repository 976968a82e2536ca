"""Times that count from the year 0, and GOTM's means after a pass through xarray."""

import numpy as np
import pytest
import xarray as xr

from bmi_copepod import InputError
from tests.readers.test_dialects import C, old_gotm, read, written

MONTHS = [31, 28, 31, 30, 31, 30, 31, 31, 30, 31, 30, 31]


def pop(first_year, years, calendar="noleap"):
    """Monthly means that are stamped at their end. The value is the month."""
    edges = 365.0 * first_year + np.cumsum([0, *MONTHS * years])
    attrs = {"units": "days since 0000-01-01 00:00:00", "calendar": calendar, "bounds": "bound"}
    return xr.Dataset(
        {
            "sst": ("time", np.tile(np.arange(1.0, 13), years), C),
            "bound": (("time", "d2"), np.column_stack([edges[:-1], edges[1:]])),
        },
        {"time": ("time", edges[1:], attrs)},
    )


@pytest.mark.parametrize("first_year", [1, 250, 1990])
@pytest.mark.parametrize(("more", "first"), [({}, 0), ({"time_stamps": "end"}, 1)])
def test_a_run_that_counts_from_the_year_0_keeps_its_dates(first_year, more, first, tmp_path):
    field = read(written(pop(first_year, 2), tmp_path), **more)["temperature"]
    starts = [field.date(start) for start in field.starts[first:]]
    expected = [(first_year + n // 12, n % 12 + 1, 1) for n in range(first, 24)]
    assert [(date.year, date.month, date.day) for date in starts] == expected
    assert field.values[first:, 0].tolist() == [date.month for date in starts]


def test_the_year_0_is_a_leap_year_where_the_calendar_has_them(tmp_path):
    attrs = {"units": "days since 0000-01-01", "calendar": "proleptic_gregorian"}
    data = xr.Dataset({"sst": ("time", [5.0], C)}, {"time": ("time", [730485.0], attrs)})
    field = read(written(data, tmp_path))["temperature"]
    assert field.write(field.times.stamps[0]) == "2000-01-01"


@pytest.mark.parametrize("more", [{}, {"time_stamps": "end"}])
def test_means_within_the_year_0_hold_at_their_middles(more, tmp_path):
    field = read(written(pop(0, 1), tmp_path), **more)["temperature"]
    assert field.times.is_cyclic
    assert field.values[:, 0].tolist() == list(range(1, 13))
    np.testing.assert_allclose(field.times.stamps / 86400, np.cumsum(MONTHS) - np.divide(MONTHS, 2))


@pytest.mark.parametrize(
    ("data", "message", "mend"),
    [
        (pop(0, 2), "starts in the year 0", {"time_origin": "2000-01-01"}),
        (pop(250, 2, "standard"), "the standard calendar lacks", {"calendar": "noleap"}),
    ],
)
def test_dates_that_the_year_0_leaves_open_are_refused(data, message, mend, tmp_path):
    with pytest.raises(InputError, match=message):
        read(written(data, tmp_path))
    field = read(written(data, tmp_path), **mend)["temperature"]
    assert [field.date(start).month for start in field.starts] == [*range(1, 13)] * 2


def gotm_means():
    """With depths that are named as their dimension, and stored in chunks."""
    data = old_gotm().drop_vars(["temp_obs", "h"])
    data.temp.attrs["cell_methods"] = "time: mean"
    depths = np.broadcast_to(data.z.values[:, None, None], data.temp.shape)
    data = data.drop_vars("z").assign_coords(z=(data.temp.dims, depths, data.z.attrs))
    data.z.encoding = {"zlib": True}
    return data


def test_gotm_is_the_same_by_path_and_as_a_dataset(tmp_path):
    gotm_means().to_netcdf(path := tmp_path / "f.nc", unlimited_dims=["time"])
    with xr.open_dataset(path) as dataset:
        fields = [read(source)["temperature"] for source in (path, dataset)]
    for field in fields:
        assert field.write(field.starts[2]) == "2001-01-02"
        assert field.write(field.ends[2]) == "2001-01-03"
        assert field.depths.tolist() == [2, 8, 21, 45, 80]
