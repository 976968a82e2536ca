"""Small files in each model's layout. Temperature is `truth` of the real depth, so a level put at
the wrong depth, or the wrong cell, shows."""

import cftime
import numpy as np
import pytest
import xarray as xr

from bmi_copepod import Column, InputError
from bmi_copepod.readers.extraction import ExtractSettings, read_all
from tests.helpers import saved, started, view

LON, LAT = np.arange(178.0, 183), np.arange(50.0, 54)  # across the date line
LON2, LAT2 = np.meshgrid(LON, LAT)
PLACE, J, I = {"longitude": -178.9, "latitude": 52.1}, 2, 3  # noqa: E741
DAYS = np.arange(3.0)
H = 100 + 10 * (LON2 - 178) + 7 * (LAT2 - 50)
ZETA = 0.5 * DAYS[:, None, None] + 0 * H
EDGES = np.array([0.0, 4, 12, 30, 60, 100])
CENTRES = (EDGES[1:] + EDGES[:-1]) / 2
TIME = {"units": "days since 2001-01-01"}
C = {"units": "degC"}
CALENDARS = "standard gregorian proleptic_gregorian julian noleap 365_day all_leap 366_day 360_day"


def truth(depth, day=DAYS[:, None, None, None], lon=LON2, lat=LAT2):
    return 20 - depth / 20 + day / 10 + (lon - 178) + (lat - 50) / 7


def read(source, **more):
    return read_all(ExtractSettings.read({"source": source} | PLACE | more))[0]


def assert_true(field, depths=None):
    expected = truth(field.depths_by_record, DAYS[:, None], LON[I], LAT[J])
    np.testing.assert_allclose(field.values, expected, atol=1e-4)
    assert field.write(field.times.stamps[1]) == "2001-01-02"
    if depths is not None:
        np.testing.assert_allclose(field.depths, depths, atol=1e-6)


def on_z_levels(name="thetao", dims=("time", "depth", "lat", "lon"), **attrs):
    coordinates = [
        (DAYS, TIME),
        (CENTRES, {"units": "m", "positive": "down"}),
        (LAT, {"units": "degrees_north"}),
        (LON, {"units": "degrees_east"}),
    ]
    return xr.Dataset(
        {name: (dims, truth(CENTRES[:, None, None]), C)},
        {dim: (dim, *coordinate) for dim, coordinate in zip(dims, coordinates, strict=True)},
        attrs,
    )


def hycom():
    data = on_z_levels("water_temp", type="HYCOM")
    data.water_temp.encoding = {
        "dtype": "i4",
        "scale_factor": 1e-5,
        "add_offset": 20.0,
        "_FillValue": -3,
    }
    data["water_temp_bottom"] = data.water_temp[:, -1].drop_vars("depth")
    data["time"] = ("time", 24 * DAYS, {"units": "hours since 2001-01-01 00:00:00.000 UTC"})
    data["tau"] = ("time", 0 * DAYS, {"units": "hours since analysis"})
    return data


def mom6():
    """Its own layers are only nominally at zl, and its xh is only nominally the longitude."""
    data = on_z_levels("thetao", ("time", "zl", "yh", "xh"))
    thickness = np.diff(EDGES)[:, None, None] * H / 100 + 0 * ZETA[:, None]
    data["h"] = (data.thetao.dims, thickness, {"units": "m"})
    data.thetao[:] = truth(thickness.cumsum(axis=1) - thickness / 2)
    data["xh"] = data.xh - 2.0
    data.time.attrs |= {"calendar_type": "NOLEAP", "calendar": "NOLEAP"}
    grid = {"geolon": (("yh", "xh"), LON2 - 360), "geolat": (("yh", "xh"), LAT2)}
    return [data, xr.Dataset(grid | {"wet": (("yh", "xh"), np.ones_like(H))})]


def cmip(calendar="360_day"):
    """Curvilinear, in Kelvin and centimetres, with its rows from north to south."""
    values = truth(CENTRES[:, None, None])[:, :, ::-1] + 273.15
    attrs = {"units": "K", "standard_name": "sea_water_potential_temperature"}
    return xr.Dataset(
        {
            "thetao": (("time", "lev", "j", "i"), values, attrs | {"valid_range": [0.0, 40.0]}),
            "lev_bnds": (("lev", "bnds"), 100 * np.column_stack([EDGES[:-1], EDGES[1:]])),
        },
        {
            "time": ("time", DAYS, TIME | {"calendar": calendar}),
            "lev": ("lev", 100 * CENTRES, {"units": "centimeters", "bounds": "lev_bnds"}),
            "longitude": (("j", "i"), LON2, {"units": "degrees_east"}),
            "latitude": (("j", "i"), LAT2[::-1], {"units": "degrees_north"}),
        },
        {"mip_era": "CMIP6"},
    )


def nemo():
    """A file a day, with 0 for land, and thicknesses in a mesh file with names of its own."""
    thickness = np.diff(EDGES)[:, None, None] * H / 100
    values = truth(thickness.cumsum(axis=0) - thickness / 2)
    values[:, -1] = values[:, :, 0, 0] = 0
    position = {"nav_lon": (("y", "x"), (LON2 + 180) % 360 - 180), "nav_lat": (("y", "x"), LAT2)}
    days = [
        xr.Dataset(
            {
                "votemper": (("time_counter", "deptht", "y", "x"), values[[day]], C),
                "votkeavt": (("time_counter", "depthw", "y", "x"), 1e-3 + 0 * values[[day]]),
            },
            {"time_counter": ("time_counter", [day], TIME), "deptht": CENTRES, "depthw": EDGES[:-1]}
            | position,
        )
        for day in (2, 0, 1)
    ]
    return [*days, xr.Dataset({"e3t_0": (("t", "z", "Y", "X"), thickness[None])})]


S_W = np.linspace(-1, 0, 9)
S = (S_W[1:] + S_W[:-1]) / 2


def stretching(s, number):
    """The curves of the ROMS manual, with theta_s 5 and theta_b 0.4."""
    surface = (1 - np.cosh(5 * s)) / (np.cosh(5) - 1)
    if number == 1:
        return 0.6 * np.sinh(5 * s) / np.sinh(5) + 0.2 * (np.tanh(5 * s + 2.5) / np.tanh(2.5) - 1)
    if number == 2:
        weight = (s + 1) * (1 + (1 - (s + 1)))
        return weight * surface + (1 - weight) * (np.sinh(0.4 * (s + 1)) / np.sinh(0.4) - 1)
    return (np.exp(0.4 * surface) - 1) / (1 - np.exp(-0.4))


def roms(transform, curve=1):
    s, cs, zeta = S[:, None, None], stretching(S, curve)[:, None, None], ZETA[:, None]
    if transform == 1:
        rest = 20 * (s - cs) + H * cs
        z = rest + zeta * (1 + rest / H)
    else:
        z = zeta + (zeta + H) * (20 * s + H * cs) / (20 + H)
    rho, mask = ("eta_rho", "xi_rho"), np.ones_like(H)
    mask[0, 0] = 0
    return xr.Dataset(
        {
            "temp": (("ocean_time", "s_rho", *rho), truth(-z), {"units": "Celsius"}),
            "zeta": (("ocean_time", *rho), ZETA),
            **{
                k: (rho, v)
                for k, v in {"h": H, "mask_rho": mask, "lon_rho": LON2, "lat_rho": LAT2}.items()
            },
            "Cs_r": ("s_rho", cs.ravel()),
            "Cs_w": ("s_w", stretching(S_W, curve)),
            **{
                "hc": 20.0,
                "Vtransform": transform,
                "Vstretching": curve,
                "theta_s": 5.0,
                "theta_b": 0.4,
            },
        },
        {"ocean_time": ("ocean_time", DAYS, TIME), "s_rho": S, "s_w": S_W},
    )


def with_a_grid_file(data):
    grid = ["h", "mask_rho", "lon_rho", "lat_rho"]
    return [data.drop_vars(grid), data[grid]]


def by_formula_terms(transform):
    data = roms(transform).drop_vars(["Vtransform", "Vstretching", "s_w", "Cs_w"])
    data = data.rename(s_rho="lev", Cs_r="curve", h="bed", zeta="ssh", hc="critical")
    data.lev.attrs = {
        "standard_name": f"ocean_s_coordinate_g{transform}",
        "formula_terms": "s: lev C: curve eta: ssh depth: bed depth_c: critical",
    }
    return data


def in_attributes(transform, **attrs):
    """As CROCO and the UCLA code have it."""
    data = roms(transform)
    attrs |= {"hc": 20.0, "Cs_r": data.Cs_r.values, "Cs_w": data.Cs_w.values}
    kept = ["temp", "zeta", "h", "mask_rho", "lon_rho", "lat_rho"]
    return data[kept].drop_vars("s_rho").rename(ocean_time="time").assign_attrs(attrs)


def fvcom():
    """With single-precision days from 1858."""
    sigma = {"siglay": S[::-1], "siglev": S_W[::-1]}
    zeta, h = ZETA.reshape(3, 1, -1), H.ravel()
    depth = -(zeta + sigma["siglay"][:, None] * (h + zeta))
    values = truth(depth, DAYS[:, None, None], LON2.ravel(), LAT2.ravel())
    return xr.Dataset(
        {
            "temp": (("time", "siglay", "node"), values, {"units": "degrees_C"}),
            "zeta": (("time", "node"), zeta[:, 0]),
            **{k: ("node", v.ravel()) for k, v in {"h": H, "lon": LON2, "lat": LAT2}.items()},
        },
        {k: ((k, "node"), v[:, None] + 0 * h) for k, v in sigma.items()}
        | {"time": ("time", np.float32(DAYS + 51910), {"units": "days since 1858-11-17 00:00:00"})},
    )


def old_gotm():
    """Bottom first, with the upper interfaces in z1, and h beside fixed depths."""
    column, point = ("time", "z", "lat", "lon"), (slice(None), slice(None, None, -1), [J], [I])
    values = truth(CENTRES[:, None, None])[point][..., None]
    return xr.Dataset(
        {
            "temp": (column, values, {"units": "celsius"}),
            "temp_obs": (column, values + 1, {"standard_name": "sea_water_temperature"}),
            "h": (column, np.diff(EDGES)[::-1, None, None] + 0 * values, {"units": "meters"}),
            "nuh": (("time", "z1", "lat", "lon"), 1e-3 + 0 * values, {"units": "m2/s"}),
        },
        {
            "time": ("time", 86400 * DAYS, {"units": "seconds since 2001-01-01 00:00:00"}),
            "z": ("z", -CENTRES[::-1], {"units": "meters"}),
            "z1": ("z1", -EDGES[-2::-1], {"units": "meters"}),
            "lon": LON[[I]],
            "lat": LAT[[J]],
        },
    )


def oceansites():
    data = on_z_levels("TEMP", ("TIME", "DEPTH", "LATITUDE", "LONGITUDE"), data_type="OceanSITES")
    return data.isel(LATITUDE=[J], LONGITUDE=[I], DEPTH=[2, 0, 1, 4, 3])


def as_rows():
    """As a data server flattens profiles."""
    rows = on_z_levels().isel(lat=J, lon=I).stack(row=("time", "depth")).reset_index("row")
    return rows.reset_coords().isel(row=slice(None, None, -1))


def woa_like_order():
    return on_z_levels().transpose("lon", "depth", "time", "lat").isel(depth=slice(None, None, -1))


SCALED = CENTRES * H[J, I] / 100
LAYOUTS = {
    "HYCOM": (hycom, "HYCOM", CENTRES),
    "MOM6": (mom6, "MOM6", SCALED),
    "CMIP": (cmip, "CMIP", CENTRES),
    "NEMO": (nemo, "NEMO", SCALED[:-1]),
    "ROMS 1": (lambda: roms(1), "ROMS", None),
    "ROMS 2": (lambda: roms(2), "ROMS", None),
    "ROMS, grid file": (lambda: with_a_grid_file(roms(2)), "ROMS", None),
    **{
        f"ROMS, curve {n}": (lambda n=n: roms(2, n).drop_vars(["Cs_r", "Cs_w"]), "ROMS", None)
        for n in (1, 2, 4)
    },
    "formula_terms 1": (lambda: by_formula_terms(1), "CF", None),
    "formula_terms 2": (lambda: by_formula_terms(2), "CF", None),
    "CROCO, old": (lambda: in_attributes(1, sc_r=S, **{"CPP-options": "SOLVE3D"}), "CROCO", None),
    "CROCO, new": (lambda: in_attributes(2, sc_r=S, VertCoordType="NEW"), "CROCO", None),
    "UCLA": (lambda: with_a_grid_file(in_attributes(2)), "ROMS", None),
    "FVCOM": (fvcom, "FVCOM", None),
    "GOTM, old": (old_gotm, "GOTM", CENTRES),
    "OceanSITES": (oceansites, "mooring or station NetCDF", CENTRES),
    "rows": (as_rows, "CF", CENTRES),
    "any order": (woa_like_order, "CF", CENTRES),
}


def written(data, folder):
    parts = data if isinstance(data, list) else [data]
    return [saved(part, folder / f"{number}.nc") for number, part in enumerate(parts)]


@pytest.mark.parametrize("layout", LAYOUTS)
def test_each_layout_gives_the_true_column(layout, tmp_path):
    make, dialect, depths = LAYOUTS[layout]
    written(make(), tmp_path)
    field = read(str(tmp_path / "*.nc"))["temperature"]
    assert field.dialect == dialect
    assert_true(field, depths)
    time = {"days": 2, "calendar": field.times.calendar}
    physics = started(Column, source=tmp_path, time=time, **PLACE)
    if depths is None:
        assert physics.layers.depth == pytest.approx(H[J, I] + 0.5)
    assert view(physics, "temperature") == pytest.approx(field.values[0])


@pytest.mark.parametrize("layout", ["HYCOM", "CMIP", "ROMS 2", "FVCOM", "rows"])
@pytest.mark.parametrize("decoded", [True, False])
def test_an_open_dataset_serves_too(layout, decoded, tmp_path):
    data = LAYOUTS[layout][0]().drop_vars("tau", errors="ignore")
    with xr.open_dataset(saved(data, tmp_path / "f.nc"), decode_cf=decoded) as dataset:
        assert_true(read(dataset)["temperature"])


def test_nemos_diffusivity_lies_at_the_tops_of_its_layers(tmp_path):
    field = read(written(nemo(), tmp_path))["diffusivity"]
    np.testing.assert_allclose(field.depths, EDGES[:-1] * H[J, I] / 100)


@pytest.mark.parametrize("calendar", CALENDARS.split())
def test_every_calendar(calendar, tmp_path):
    data = cmip(calendar)
    data["time"] = ("time", DAYS + 58, {"units": "days since 2004-01-01", "calendar": calendar})
    field = read(written(data, tmp_path))["temperature"]
    expected = cftime.num2date(DAYS + 58, "days since 2004-01-01", calendar)
    assert [field.write(t) for t in field.times.stamps] == [
        d.strftime("%Y-%m-%d") for d in expected
    ]


def test_single_precision_hours_come_out_whole(tmp_path):
    data = fvcom()
    data["time"] = ("time", np.float32(60000 + DAYS / 24), data.time.attrs)
    assert np.diff(read(written(data, tmp_path))["temperature"].times.stamps).tolist() == [3600] * 2


def test_blending_goes_round_the_date_line_and_leaves_out_land(tmp_path):
    data = on_z_levels().assign_coords(lon=("lon", (LON + 180) % 360 - 180)).sortby("lon")
    place = {"longitude": 179.75, "latitude": 51.5, "interpolate": True}
    field = read(written(data, tmp_path), **place)["temperature"]
    np.testing.assert_allclose(field.values, truth(CENTRES, DAYS[:, None], 179.75, 51.5))
    data.thetao.loc[{"lon": 179.0}] = np.nan
    field = read(written(data, tmp_path), **place)["temperature"]
    np.testing.assert_allclose(field.values, truth(CENTRES, DAYS[:, None], 180.0, 51.5))


@pytest.mark.parametrize(
    "time",
    [
        ("month", np.arange(1, 13), {}),
        ("time", np.arange(12) + 0.5, {"units": "months since 0000-01-01 00:00:00"}),
        ("time", np.arange(12) * 30 + 15, {"units": "day", "cycle_length": 360.0}),
        ("time", np.arange(12) + 0.5, {"units": "months since 1955-01-01", "climatology": "b"}),
    ],
)
@pytest.mark.parametrize("calendar", ["standard", "360_day"])
def test_monthly_climatologies_repeat_in_any_year(time, calendar, tmp_path):
    dim = time[0]
    data = xr.Dataset(
        {"t_an": ((dim, "depth"), np.arange(12.0)[:, None] + [1, 0], C)},
        {dim: time, "depth": [0, 50]},
    )
    when = {"start": "1987-07-16", "calendar": calendar}
    physics = started(Column, source=saved(data, tmp_path / "f.nc"), latitude=50, time=when)
    assert view(physics, "temperature") == pytest.approx([7, 6], abs=0.06)
    physics.update_until(169)  # about New Year, midway from December to January
    assert view(physics, "temperature")[1] == pytest.approx(5.5, abs=1.6)


def test_a_restart_may_repeat_a_record_but_not_change_it(tmp_path):
    data = on_z_levels()
    first, second = data.isel(time=[0, 1]), data.isel(time=[1, 2]).copy(deep=True)
    assert_true(read(written([second, first], tmp_path))["temperature"])
    second.thetao[0] += 0.1
    with pytest.raises(InputError, match=r"0\.nc: thetao: covers 2001-01-02 as does 1\.nc"):
        read(written([second, first], tmp_path))


def test_files_that_were_cut_differently_each_give_the_same_place(tmp_path):
    parts = [
        on_z_levels().isel(time=[0], lon=slice(4)),
        on_z_levels().isel(time=[1, 2], lon=slice(1, 5)),
    ]
    assert_true(read(written(parts, tmp_path))["temperature"])


def test_flagged_values_of_a_mooring_are_left_out_and_bridged(tmp_path):
    data = oceansites().copy(deep=True)
    data["TEMP_QC"] = (data.TEMP.dims, np.ones(data.TEMP.shape, "i1"))
    data.TEMP[1, 0], data.TEMP_QC[1, 0] = 33.0, 4
    physics = started(Column, source=written(data, tmp_path), time={"start": "2001-01-02"})
    assert view(physics, "temperature") == pytest.approx(truth(CENTRES, 1, LON[I], LAT[J]))


def test_names_units_and_the_origin_can_be_overridden(tmp_path):
    data = on_z_levels("q", ("a", "b", "c", "d")).drop_attrs()
    data = data.assign(q=data.q + 273.15).assign_coords(a=data.a * 24, b=data.b * 100)
    names = {
        f"{axis}_name": name
        for axis, name in zip(("time", "depth", "latitude", "longitude"), "abcd", strict=True)
    }
    more = {"time_units": "hours", "time_origin": "1 Jan 2001", "depth_units": "cm"}
    variables = {"temperature": {"name": "Q", "units": "kelvin"}}
    assert_true(
        read(written(data, tmp_path), variables=variables, **names, **more)["temperature"], CENTRES
    )


def without(data, *names):
    return data.drop_vars(names)


@pytest.mark.parametrize(
    ("make", "changes", "message"),
    [
        (lambda: roms(2), {"longitude": 178, "latitude": 50}, "is on land; .* the sea at 179.0000"),
        (nemo, {"longitude": 178, "latitude": 50}, "is on land"),
        (hycom, {"longitude": 177.1}, "outside the grid"),
        (cmip, {"latitude": 54.1}, "outside the grid"),
        (cmip, {"interpolate": True}, "not on a regular grid"),
        (
            lambda: without(roms(2), "Vtransform"),
            {},
            "does not say its Vtransform; set 's_transform'",
        ),
        (lambda: without(roms(2), "h"), {}, "bathymetry, h, is missing; add the grid file"),
        (lambda: without(roms(2), "Cs_r", "Vstretching"), {}, "stretching curve, .* is missing"),
        (
            lambda: [without(roms(2), "h"), roms(2)[["h"]].isel(xi_rho=slice(4))],
            {},
            "does not fit a grid",
        ),
        (
            lambda: without(on_z_levels(), "depth"),
            {},
            "cannot be rebuilt, as no variable gives them",
        ),
        (
            lambda: on_z_levels().assign(temp=on_z_levels().thetao),
            {},
            "thetao and temp could each be",
        ),
        (
            lambda: on_z_levels().expand_dims(member=2),
            {},
            "2 values along member; set 'where: {member: 0}'",
        ),
        (
            lambda: [hycom().isel(time=[0]), hycom().isel(time=[1], depth=slice(3))],
            {},
            "another set of levels",
        ),
        (lambda: [cmip().isel(time=[0]), cmip("noleap").isel(time=[1])], {}, "another calendar"),
        (
            lambda: cmip().assign(thetao=cmip().thetao.assign_attrs(C)),
            {},
            r"is 296.\d+ degC .* {units: K}",
        ),
    ],
)
def test_what_is_unclear_is_refused(make, changes, message, tmp_path):
    with pytest.raises(InputError, match=message):
        read(written(make(), tmp_path), **changes)
