"""Tell the sea from land and from the sea bed, however a model marks them."""

import numpy as np

from bmi_copepod.core.errors import InputError
from bmi_copepod.core.layers import Array
from bmi_copepod.readers.netcdf.files import Stored
from bmi_copepod.readers.netcdf.locator import Locator
from bmi_copepod.readers.netcdf.site import Site

_MASKS = ("mask_rho", "tmaskutil", "wet")  # 1 in the sea
_SEA = 0.5
_MOST_COLUMNS = 0.5  # a share that reaches the deepest level only if levels follow the terrain
_ABYSS = 3000.0  # m; a flat basin shallower than this can fill its levels too


def without_zeros_of_land(temperature: Array, has_levels: bool) -> Array:
    """Models without a fill value write exactly 0 on land, and from the sea bed down."""
    is_zero = np.all((temperature == 0) | np.isnan(temperature), axis=0)
    if has_levels:
        temperature[:, np.logical_and.accumulate(is_zero[::-1])[::-1]] = np.nan
    return temperature


def require_sea(
    site: Site, locator: Locator, variable: Stored, values: Array, level_dim: str | None
) -> None:
    grid, position = locator.grid, site.entry.position
    if grid is None or position is None or grid.longitude.size == 1:
        return
    mask = site.find(*_MASKS)
    is_masked = mask is not None and mask.size == 1 and not mask.item() > _SEA
    # A single record may be missing for other reasons, so there must be sea elsewhere in it.
    if not (is_masked or np.isnan(values).all()):
        return
    sea = _sea(site, variable, level_dim)
    if not is_masked and not sea.any():
        return
    nearest = "" if not sea.any() else grid.describe(site.entry, grid.nearest(position, sea))
    mend = f", say to the sea at {nearest}" if nearest else ""
    raise InputError(
        f"{site.cell.place.description}, is on land; change 'longitude' and 'latitude'{mend}",
        key=variable.name,
    )


def _across(site: Site, variable: Stored, index: dict[str, int]) -> Array:
    """The values of the first record on the whole grid."""
    fixed = {dim: 0 for dim in variable.dims if dim not in site.cell.sizes} | site.chosen | index
    return variable.read({dim: i for dim, i in fixed.items() if dim not in site.cell.sizes})


def _has_value(values: Array) -> Array:
    return np.asarray(~np.isnan(values) & (values != 0))


def _sea(site: Site, variable: Stored, level_dim: str | None) -> Array:
    shape = tuple(site.cell.sizes.values())
    ends = [{level_dim: 0}, {level_dim: variable.sizes[level_dim] - 1}] if level_dim else [{}]
    sea = np.any([_has_value(_across(site, variable, end)) for end in ends], axis=0)
    with site.beside(_MASKS) as other:
        mask = site.file.named(*_MASKS) or (other and other.named(*_MASKS))
        if mask and np.prod(mask.shape) == sea.size:
            sea &= mask.read().reshape(shape) > _SEA
    return np.asarray(sea)


def require_fixed_levels(site: Site, variable: Stored, values: Array, level_dim: str) -> None:
    """NEMO labels its levels with the same depths whether or not they follow the terrain. Only if
    they do can most columns be wet to the last but one, which is the lowest that it uses."""
    count, wet = values.shape[1], np.asarray(~np.isnan(values).all(axis=0))
    if count < 3 or not wet[-2] or wet[-1] or np.prod(list(site.cell.sizes.values())) < 4:
        return
    top, lowest, last = (
        _has_value(_across(site, variable, {level_dim: k})).sum() for k in (0, count - 2, count - 1)
    )
    if (
        last == 0
        and lowest > _MOST_COLUMNS * top
        and site.read(site.file.variables[level_dim]).max() > _ABYSS
    ):
        raise InputError(
            "its depths cannot be rebuilt: most columns use every level, so the levels follow the "
            f"terrain and {level_dim} is only nominal; add a file with e3t to 'source', or set "
            f"'depth_name: {level_dim}' if those depths are true",
            key=variable.name,
        )
