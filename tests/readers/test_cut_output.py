"""Model output that users have cut, thinned or combined: its depths, and its land."""

import numpy as np
import pytest
import xarray as xr

from bmi_copepod import InputError
from tests.helpers import saved
from tests.readers.test_dialects import (
    CENTRES,
    EDGES,
    LAT,
    LON,
    SCALED,
    C,
    H,
    I,
    J,
    assert_true,
    fvcom,
    oceansites,
    on_z_levels,
    read,
    roms,
    truth,
    with_a_grid_file,
    without,
    written,
)

NOMINAL = 60 * EDGES
THICKNESS = np.diff(EDGES)[:, None, None] * H / 100
CELL = {"standard_name": "cell_thickness", "units": "m"}


def shelf():
    """NEMO on levels that follow the terrain, and are labelled down to 4800 m."""
    data = on_z_levels("votemper", ("time_counter", "deptht", "lat", "lon"))
    data.votemper[:] = truth(THICKNESS.cumsum(axis=0) - THICKNESS / 2)
    data["deptht"] = ("deptht", 60 * CENTRES, {"units": "m", "bounds": "edges"})
    data.coords["edges"] = (("deptht", "two"), np.column_stack([NOMINAL[:-1], NOMINAL[1:]]))
    return data


def e3t():
    return without(shelf(), "votemper").assign(e3t=(("deptht", "lat", "lon"), THICKNESS, CELL))


@pytest.mark.parametrize(
    "cut",
    [{}, {"lat": J, "lon": I}, {"deptht": slice(4)}, {"deptht": slice(None, None, -1)}],
    ids=str,
)
def test_deep_levels_that_are_all_wet_need_e3t(cut, tmp_path):
    files = written(shelf().isel(cut), tmp_path)
    with pytest.raises(InputError, match="add a file with e3t"):
        read(files)
    assert read(files, depth_name="deptht")["temperature"].depths[0] == 120


def test_nemos_own_depths_are_used_with_a_note(tmp_path):
    field = read(written(shelf().isel(deptht=slice(2)), tmp_path))["temperature"]
    assert any("no e3t" in note for note in field.notes)


def test_a_source_of_its_own_borrows_the_e3t_of_the_block_if_that_fits(tmp_path):
    nitrate = shelf().rename(votemper="NO3")
    nitrate.NO3.attrs = {"units": "mmol m-3"}
    block = written([shelf(), e3t()], tmp_path)
    own = {"nitrate": {"source": saved(nitrate, tmp_path / "same.nc")}}
    assert_true(read(block, variables=own)["nitrate"], SCALED)
    other = without(nitrate, "edges").assign_coords(deptht=CENTRES)
    own = {"nitrate": {"source": saved(other, tmp_path / "other.nc")}}
    assert read(block, variables=own)["nitrate"].depths.tolist() == CENTRES.tolist()


def test_e3w_is_not_summed(tmp_path):
    data = on_z_levels("avt", ("time_counter", "depthw", "lat", "lon"))
    data["avt"] = (data.avt.dims, np.full(data.avt.shape, 1e-3))
    data["e3w"] = (data.avt.dims, np.full(data.avt.shape, 7.0), CELL)
    field = read(written([shelf(), e3t(), data], tmp_path))["diffusivity"]
    np.testing.assert_allclose(field.depths, EDGES[:-1] * H[J, I] / 100)


@pytest.mark.parametrize("kept", [slice(None, None, 2), slice(1, None)], ids=str)
@pytest.mark.parametrize("together", [True, False])
def test_thicknesses_with_layers_missing_are_refused(kept, together, tmp_path):
    parts = [part.isel(deptht=kept) for part in (shelf(), e3t())]
    with pytest.raises(InputError, match="deptht: lacks some of the model's upper levels"):
        read(written(parts[0].assign(e3t=parts[1].e3t) if together else parts, tmp_path))


def test_thicknesses_may_be_in_another_order_than_the_output(tmp_path):
    parts = [shelf().isel(deptht=slice(None, None, -1)), e3t()]
    assert_true(read(written(parts, tmp_path))["temperature"], SCALED)


@pytest.mark.parametrize("layers", [4, 5])
def test_thicknesses_of_another_vertical_coordinate_are_not_borrowed(layers, tmp_path):
    native = xr.Dataset(
        {"thkcello": (("zl", "lat", "lon"), 3 * THICKNESS[:layers], CELL)},
        {"zl": ("zl", 1.0 + 2 * np.arange(layers), {"units": "m"})},
    )
    data = on_z_levels("thetao", ("time", "z_l", "lat", "lon"))
    assert_true(read(written([data, native], tmp_path))["temperature"], CENTRES)


@pytest.mark.parametrize(
    "parts",
    [
        [shelf().isel(lat=slice(None, None, -1)), e3t()],
        [shelf().isel(lat=slice(1, 4)), e3t().isel(lat=slice(3))],
        [without(roms(2), "h"), with_a_grid_file(roms(2))[1].isel(xi_rho=slice(None, None, -1))],
    ],
)
def test_a_grid_file_of_the_same_shape_must_have_the_same_cell(parts, tmp_path):
    with pytest.raises(InputError, match=r"1\.nc: \w+: has its cell at .*0\.nc has it at 181"):
        read(written(parts, tmp_path))


@pytest.mark.parametrize("more", [(), ("Vstretching",)])
def test_s_is_taken_as_even_only_if_the_curve_is_whole(more, tmp_path):
    data = without(roms(2), "s_rho", "s_w", *more)
    assert_true(read(written(data.isel(s_rho=slice(None, None, -1)), tmp_path))["temperature"])
    for kept in (slice(1, None), slice(4)):
        with pytest.raises(InputError, match="curve lacks some levels; keep s_rho"):
            read(written(data.isel(s_rho=kept), tmp_path))


@pytest.mark.parametrize("data", [roms(2).isel(s_rho=0), fvcom().isel(siglay=-1)])
def test_one_level_that_is_cut_out_keeps_its_depth(data, tmp_path):
    field = read(written(data, tmp_path))["temperature"]
    assert field.depths[0] > 100
    assert_true(field)


@pytest.mark.parametrize("attrs", [{}, {"standard_name": "model_level_number"}])
def test_the_numbers_of_levels_are_not_depths(attrs, tmp_path):
    data = on_z_levels("thetao", ("time", "lev", "lat", "lon"))
    data["lev"] = ("lev", np.arange(1, 6), attrs)
    with pytest.raises(InputError, match="lev: its depths cannot be rebuilt"):
        read(written(data, tmp_path))
    data["depth"] = ("lev", CENTRES, {"units": "m"})
    assert_true(read(written(data, tmp_path))["temperature"], CENTRES)


@pytest.mark.parametrize(
    ("cut", "where", "mend"),
    [
        ({"eta_rho": 0, "xi_rho": 0}, {}, "give a column in the sea"),
        ({}, {"eta_rho": 0, "xi_rho": 0}, "change 'where', say to the sea at 179"),
    ],
)
def test_the_mask_holds_however_the_column_is_chosen(cut, where, mend, tmp_path):
    with pytest.raises(InputError, match=f"is on land; {mend}"):
        read(written(roms(2).isel(cut), tmp_path), where=where, longitude=None, latitude=None)


@pytest.mark.parametrize(
    ("role", "name", "attrs"),
    [("temperature", "tos", C), ("chlorophyll", "CHL", {"units": "mg m-3"})],
)
@pytest.mark.parametrize("cut", [{}, {"lat": J, "lon": I}], ids=str)
def test_a_column_that_is_always_zero_is_land(role, name, attrs, cut, tmp_path):
    data = without(shelf(), "edges").isel(deptht=0, drop=True).rename(votemper=name)
    data[name].attrs = attrs

    def by_day():
        files = written([data.isel(cut | {"time_counter": [n]}) for n in range(3)], tmp_path)
        return read(files, variables={role: name})[role]

    data[name][:2, J, I] = 0
    assert by_day().values[:2, 0].tolist() == [0, 0]
    data[name][:, J, I] = 0
    with pytest.raises(InputError, match="is on land"):
        by_day()


@pytest.mark.parametrize("kind", ["S1", str])
def test_flags_may_be_characters(kind, tmp_path):
    data = oceansites().copy(deep=True)
    flags = np.full(data.TEMP.shape, "1")
    data.TEMP[1, 0], flags[1, 0] = 33.0, "4"
    data["TEMP_QC"] = (data.TEMP.dims, flags.astype(kind))
    field = read(written(data, tmp_path))["temperature"]
    assert np.argwhere(np.isnan(field.values)).tolist() == [[1, 2]]
    assert field.values[0] == pytest.approx(truth(CENTRES, 0, LON[I], LAT[J]))
