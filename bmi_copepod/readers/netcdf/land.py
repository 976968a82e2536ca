"""Tell the sea from land and from the sea bed, however a model marks them."""

import numpy as np

from bmi_copepod.core.errors import InputError
from bmi_copepod.core.layers import Array, Mask
from bmi_copepod.readers.field import Field
from bmi_copepod.readers.netcdf.files import Stored
from bmi_copepod.readers.netcdf.locator import Locator
from bmi_copepod.readers.netcdf.site import Site

_MASKS = ("mask_rho", "tmaskutil", "wet")  # 1 in the sea
_SEA = 0.5
_SAME_MARKER = 1e-6  # relative; single precision holds few markers exactly
_MOST_COLUMNS = 0.5  # a share that reaches the deepest level only if levels follow the terrain
_DEEP = 1000.0  # m; fixed levels that end above this are often all wet too
_MAY_BE_ZERO = ("par", "shortwave", "cloud")


def without_zeros_of_land(temperature: Array, has_levels: bool) -> Array:
    """Models without a fill value write exactly 0 on land, and from the sea bed down."""
    is_zero = np.all((temperature == 0) | np.isnan(temperature), axis=0)
    if has_levels:
        temperature[:, np.logical_and.accumulate(is_zero[::-1])[::-1]] = np.nan
    return temperature


def without_markers(values: Array, markers: list[str]) -> Array:
    for marker in markers:
        try:
            values[np.isclose(values, float(marker), _SAME_MARKER, 0)] = np.nan
        except ValueError:
            continue  # a word, which only a table can hold
    return values


def are_all_zero(pieces: list[Field]) -> bool:
    """At every time and level, as no quantity of the water is."""
    first = pieces[0]
    if first.is_observed or first.role in _MAY_BE_ZERO:
        return False
    return not any(_has_value(piece.values).any() for piece in pieces)


def require_sea(
    site: Site, locator: Locator, variable: Stored, values: Array, level_dim: str | None
) -> None:
    # A single record may be missing for other reasons, so there must be sea elsewhere in it.
    if _mask(site) is False or (np.isnan(values).all() and sea_of(site, variable, level_dim).any()):
        raise _on_land(site, locator, variable, level_dim)


def require_sea_under_zeros(
    site: Site, locator: Locator, variable: Stored, level_dim: str | None, *, mean_land: bool
) -> None:
    """Zeros are land where other columns have values, or if they are known to `mean_land`."""
    if not _mask(site) and (mean_land or sea_of(site, variable, level_dim).any()):
        raise _on_land(site, locator, variable, level_dim)


def _mask(site: Site) -> bool | None:
    """Whether the source's mask has the cell in the sea; None if it has no mask."""
    mask = site.find(*_MASKS)
    return bool(mask.item() > _SEA) if mask is not None and mask.size == 1 else None


def _on_land(site: Site, locator: Locator, variable: Stored, level_dim: str | None) -> InputError:
    grid, place = locator.grid, site.cell.place
    mend = "give a column in the sea"
    if grid and grid.longitude.size > 1:
        is_chosen = site.chosen.keys() >= site.cell.sizes.keys()
        mend = "change 'where'" if is_chosen else "change 'longitude' and 'latitude'"
        if (sea := sea_of(site, variable, level_dim)).any():
            nearest = grid.nearest(site.entry.position or place[:2], sea)
            mend += f", say to the sea at {grid.describe(site.entry, nearest)}"
    what = f"{place.description}," if grid else "the column"
    return InputError(f"{what} is on land; {mend}", key=variable.name)


def _across(site: Site, variable: Stored, index: dict[str, int]) -> Array:
    """The values of the first record on the whole grid."""
    fixed = {dim: 0 for dim in variable.dims if dim not in site.cell.sizes} | site.chosen | index
    values = variable.read({dim: i for dim, i in fixed.items() if dim not in site.cell.sizes})
    return without_markers(values, site.entry.missing)


def _has_value(values: Array) -> Array:
    return np.asarray(~np.isnan(values) & (values != 0))


def sea_of(site: Site, variable: Stored, level_dim: str | None) -> Mask:
    shape = tuple(site.cell.sizes.values())
    if np.prod(shape) == 1:
        return np.zeros(shape, bool)
    ends = [{level_dim: 0}, {level_dim: variable.sizes[level_dim] - 1}] if level_dim else [{}]
    sea = np.any([_has_value(_across(site, variable, end)) for end in ends], axis=0)
    with site.beside(_MASKS) as other:
        mask = site.file.named(*_MASKS) or (other and other.named(*_MASKS))
        if mask and np.prod(mask.shape) == sea.size:
            sea &= mask.read().reshape(shape) > _SEA
    return np.asarray(sea)


def require_fixed_levels(
    site: Site, variable: Stored, values: Array, depths: Array, level_dim: str
) -> None:
    """NEMO labels its levels with the same depths whether or not they follow the terrain. Only if
    they do can most columns be wet to the last but one, which is the lowest that it uses."""
    site.notes.append(
        f"the source has no e3t, so the depths are those of {level_dim}, which are true only if "
        "the levels do not follow the terrain"
    )
    order = np.argsort(depths)
    if depths.size < 3 or depths.max() < _DEEP or np.isnan(values[:, order[-2]]).all():
        return
    # Diffusivity is 0 at the surface, so the second level counts as the top too.
    first, second, lowest = (
        _has_value(_across(site, variable, {level_dim: int(k)})).sum() for k in order[[0, 1, -2]]
    )
    if lowest > _MOST_COLUMNS * max(first, second):
        raise InputError(
            f"its depths cannot be rebuilt: most columns use every level, down to "
            f"{depths[order[-2]]:,.0f} m, so the levels may follow the terrain and {level_dim} be "
            f"only nominal; add a file with e3t to 'source', or set 'depth_name: {level_dim}' if "
            "those depths are true",
            key=variable.name,
        )
