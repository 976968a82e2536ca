"""Real files through `extract`. The expected values were computed with plain netCDF4 and NumPy,
at stored times and grid points, interpolating only in depth."""

import shlex

import numpy as np
import pytest
import xarray as xr

from bmi_copepod import InputError
from tests.helpers import assert_passes_cf, data_file
from tests.readers.extracting import extract

PAPA, NORTH_SEA = "papa/gotm_papa_2012_daily.nc", "north_sea/gotm_nns_1998_daily.nc"
T, K, CHL = "temperature", "diffusivity", "chlorophyll"
VALUE = "--var temperature=value"

# The arguments; then the quantity, its time or record, the depth and the value
SPOTS = {
    PAPA: [
        (T, "2012-08-15 00:00", 10, 12.655),
        (T, "2012-08-15 00:00", 1000, 2.8048),
        (K, "2013-01-15 00:00", 50, 0.014366),
        ("shortwave", "2012-08-15 00:00", None, 146.66),
    ],
    NORTH_SEA: [
        (T, "1998-08-15 00:00", 10, 13.761),
        (T, "1998-08-15 00:00", 80, 7.3254),
        (K, "1998-02-01 00:00", 50, 0.21721),
    ],
    "gotm/gotm_nns_1998_tide_hourly.nc": [
        (T, "1998-07-01 03:00", 20, 10.654),
        (T, "1998-07-01 09:00", 20, 10.738),
    ],
    f"papa/t_prof.dat {VALUE}": [
        (T, "2012-08-14 12:00", 10, 12.22),
        (T, "2012-08-14 12:00", 110, 4.26),
    ],
    "papa/t50n145w_mon.cdf --lon -144.9 --lat 50.1": [
        (T, "2012-08-16 12:00", 1, 12.517),
        (T, "2012-08-16 12:00", 300, 3.8042),
    ],
    f"north_sea/tprof.dat {VALUE}": [
        (T, "1998-08-13 12:00", 10, 12.941),
        (T, "1998-08-13 12:00", 60, 8.4604),
    ],
    "gotm/Asics_Med_keps.nc": [
        (T, "2013-01-25 00:00", 100, 12.97),
        (K, "2013-01-25 00:00", 100, 0.64813),
    ],
    f"k2/K2_Temp.dat {VALUE}": [(T, 7, 20, 9.2707), (T, 1, 500, 3.2238)],
    "nordic_seas/pascalsimplex_env1d.nc --set time_origin=2001-01-01": [
        (T, 900, 20, 10.337),
        (T, 900, 1000, -0.47325),
        (CHL, 600, 20, 1.2998),
    ],
    "nemo_amm7/*.nc --lon 3.3331 --lat 54.2674": [
        (T, "2000-07-30 12:00", 5, 15.848),
        (T, "2000-07-30 12:00", 35, 14.937),
        ("nitrate", "2000-02-29 12:00", 5, 7.336),
    ],
    "roms/Nordic_subset.nc --lon 13.3409 --lat 67.3565": [
        (T, "2016-02-02 12:00", 10, 6.739),
        (T, "2016-02-04 12:00", 100, 6.7696),
    ],
    "roms/Arctic20_1to5Feb_2016.nc --lon 10.7897 --lat 70.7321": [
        (T, "2016-02-01 12:00", 60, 2.3432),
        (T, "2016-02-05 12:00", 600, 1.2699),
    ],
    "roms/norfjords_forcing.nc --lon 5.6797 --lat 59.0211": [
        (T, "2015-09-07 01:00", 5, 14.534),
        (T, "2015-09-07 03:00", 40, 9.9892),
        (K, "2015-09-07 02:00", 5, 0.00021079),
    ],
    # Its depths cannot be rebuilt, so any are given. The place is that of the cell (7, 5).
    "roms/e*.nc --lon 231.99 --lat 9.55 --set depths=[10,9,8,7,6,5,4,3,2,1]": [
        (T, "1998-01-05 23:50", 1, 26.896),
    ],
    "cmems/ibi-argo-7900573.nc --lon -9.8056 --lat 43.9444": [
        (T, "2022-02-06 12:00", 100, 13.895),
        (T, "2022-02-07 12:00", 1000, 10.749),
    ],
    "cmems/GLORYS_coarse_test_data.nc --lon 1.7083 --lat 65.7083": [
        (T, "2021-06-29 00:00", 50, 8.2529),
        (T, "2021-06-29 00:00", 1000, 0.58067),
    ],
    "cmems/ctd_bgc_chl.nc": [
        (CHL, "2023-12-31 00:00", 5, 0.14304),
        (CHL, "2024-01-04 00:00", 50, 0.42851),
    ],
    "cmems/glorys_epu_3d.nc --set where.region=gom": [
        (T, "2012-08-01 00:00", 10, 18.758),
        (T, "2012-08-01 00:00", 150, 8.3212),
    ],
    "nemo/test_*.nc --lon 18.4141 --lat 34.7701": [
        (T, "2020-01-04 12:00", 10, 17.165),
        (K, "2020-01-05 12:00", 10, 0.05876),
    ],
    "nemo/nemo_1m_*.nc --lon 2 --lat 66": [
        (T, "2015-01-16 00:00", None, 3.5561),
        (T, "2015-02-16 00:00", None, 3.0969),
    ],
    "cmip/tos_*.nc --lon -144.9 --lat 50.1": [(T, "2015-01-16 13:00", None, 7.745)],
    "cmip/tos_*.nc --lon 2.2 --lat 66.2": [(T, "2015-01-16 13:00", None, 5.734)],
    "cmip/CESM_*.nc --lon 1 --lat 66 --var chlorophyll=diatChl": [
        (CHL, 4, 50, 0.25157),
        ("nitrate", 0, 100, 8.8609),
    ],
    "fvcom/sfbofs_subset.nc --lon -122.4561 --lat 37.861": [
        (T, "2024-05-23 00:00", 5, 12.72),
        (T, "2024-05-23 09:00", 40, 11.079),
    ],
    "halifax/Discrete_Occupations_Stations.csv --set where.station=HL2": [
        (T, "2014-08-03 00:00", 15, 12.375),
        (CHL, "2014-08-03 00:00", 30.5, 0.98783),
    ],
    # These are read from the files by eye.
    "tables/erddap_ndbc_46012_2005.csv": [(T, "2005-12-31 23:00", 0, 12.9)],
    "papa/swr.dat --var shortwave=value": [("shortwave", "2012-03-20 01:00", None, 327.277)],
    "north_sea/meteo.dat --var cloud=value6": [("cloud", "1998-01-01 06:00", None, 0.9)],
    "k2/K2_AksT.dat --var diffusivity=value": [(K, 0, 968, 3.8912e-5)],
    "k2/K2_par.dat --var par=value --set variables.par.units=E/m2/d": [
        ("par", 0, None, 8.84095e6 / 86400 / 4.6)
    ],
    "tables/stations_forcing.csv --var mixed_layer_depth=MLD_Papa": [
        ("mixed_layer_depth", 2, None, 106.5)
    ],
    "tables/stations_verification.csv --var nitrate=papa_N": [("nitrate", 1, None, 14.55477)],
}


def extracted(arguments, target=None):
    files, *options = shlex.split(arguments)
    return extract(f"{data_file('data')}/{files}", *options, target=target)


def spot(column, quantity, when, depth):
    values = column[quantity]
    time, *level = values.dims
    stamps = [stamp.strftime("%Y-%m-%d %H:%M") for stamp in column.indexes[time]]
    record = when if isinstance(when, int) else stamps.index(when)
    if depth is None:
        return values[record].item()
    moving = column.get(f"moving_{level[0]}")
    depths = column[level[0]] if moving is None else moving[record]
    known = values[record].notnull().values
    return np.interp(depth, depths[known], values[record][known])


@pytest.mark.parametrize("arguments", SPOTS, ids=lambda arguments: arguments[:40])
def test_spot_values(arguments):
    column, _ = extracted(arguments)
    ours = [spot(column, *place) for *place, _ in SPOTS[arguments]]
    expected = [value for *_, value in SPOTS[arguments]]
    print(f"largest relative difference: {np.abs(np.divide(ours, expected) - 1).max():.1e}")
    assert ours == pytest.approx(expected, rel=1e-4)


def test_between_cells_and_times():
    column, _ = extracted("cmems/ibi-argo-7900573.nc --lon -9.8 --lat 43.9 --set interpolate=true")
    value = column.temperature.interp(time=np.datetime64("2022-02-07"), depth=300)
    assert value == pytest.approx(11.858, rel=1e-4)


def test_levels_move_with_the_tide():
    column, _ = extracted("gotm/gotm_nns_1998_tide_hourly.nc")
    assert column.moving_depth[[3, 9], 0].values == pytest.approx([0.23008, 0.84369], rel=1e-4)


def test_the_report_says_what_was_recognised():
    _, report = extracted("nemo_amm7 --lon 3.33 --lat 54.27")
    for fact in (
        "temperature: votemper, in degC",
        "(NEMO)",
        "(lat 4, lon 2) at 3.3331 E, 54.2674 N, 0.4 km from the place asked for",
        "50 levels from 0.4331 to 42.88 m",
        "2000-01-01 12:00 to 2000-12-31 12:00; 366 records",
        "nitrate: N3_n, in mmol N/m^3",
        "gaps    none",
    ):
        assert fact in report
    assert "243 d after 2008-10-16" in extracted("papa/t50n145w_mon.cdf")[1]
    assert "or add them as " in extracted("cmip/CESM_*.nc --lon 1 --lat 66")[1]


@pytest.mark.parametrize(
    "arguments", [NORTH_SEA, f"k2/K2_Temp.dat {VALUE}", "nemo/nemo_1m_*.nc --lon 2 --lat 66"]
)
def test_what_is_written_follows_cf_and_reads_back(tmp_path, arguments):
    first, _ = extracted(arguments, tmp_path / "column.nc")
    assert_passes_cf(tmp_path / "column.nc")
    again, _ = extract(tmp_path / "column.nc")
    xr.testing.assert_allclose(again, first[list(again.variables)], rtol=1e-12)


@pytest.mark.parametrize(
    ("arguments", "message"),
    [
        ("roms/Nordic_subset.nc --lon 14.9 --lat 67.2", "is on land; change --lon .* the sea at"),
        ("roms/norfjords_forcing.nc --lon 5.67 --lat 59.1", "outside the grid, whose nearest"),
        ("fvcom/sfbofs_subset.nc --lon -122.3 --lat 37.8", "outside the grid or on land"),
        ("cmems/GLORYS_coarse_test_data.nc --lon 5 --lat 48", "is on land"),
        ("cmip/tos_*.nc --lon 20 --lat 10", "is on land"),
        ("cmems/ibi-argo-7900573.nc --lon 9.8 --lat 43.9", "outside the grid"),
        ("cmems/ibi-argo-7900573.nc", "104 columns, within -10.31 to -9.31 E .* choose one with"),
        (f"{PAPA} --lon 144.9 --lat 50.1", "outside the grid"),
        ("roms/e*.nc --lon 232 --lat 9.5", "cannot be rebuilt, as .* 100 levels .* 'depths'"),
        ("roms/eastpac* --lon 232 --lat 9.5", "add the grid file"),
        ("nemo_amm7/*grid_T.nc --lon 3.3 --lat 54.2", "cannot be rebuilt: .* add a file with e3t"),
        ("nordic_seas/*.nc", "no time with an origin; .* 'time_origin=2012-01-01'"),
        ("cmems/glorys_epu_3d.nc", "4 values along region; use --set where.region=MAB"),
        ("halifax/Discrete*.csv", "2 stations; use --set where.station=HL2"),
        ("hycom/test_hycom.nc --lon 148 --lat -12", "nothing recognised as temperature"),
        ("mom6/test_mom6.nc", "nothing recognised as temperature"),
        ("papa/s_prof.dat", "--var temperature=NAME, and choose from value"),
        ("papa/?_prof.dat --var temperature=value", "as does ._prof.dat, with other values"),
        ("k2/K2_[TN]*.dat --var temperature=value", "with other values"),
        ("k2/K2_par.dat --var par=value", "has no units; use --set variables.par.units"),
        ("copepods/*.xlsx", "is a spreadsheet or an archive; save its table as CSV"),
        ("halifax/Derived*.csv --set where.station=HL2", "nothing recognised as temperature"),
    ],
    ids=lambda text: text[:30],
)
def test_what_cannot_be_read_is_refused_with_the_mend(arguments, message):
    with pytest.raises(InputError, match=message):
        extracted(arguments)
