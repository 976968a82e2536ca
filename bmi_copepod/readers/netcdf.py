"""Open NetCDF files, and take numbers from them in a wanted unit."""

import math
import warnings
from pathlib import Path

import numpy as np
import xarray as xr

from bmi_copepod.core.errors import InputError
from bmi_copepod.core.layers import Array
from bmi_copepod.core.units import conversion

MOST_VALUES = 100_000_000

_CLASSIC_SIGNATURES = (b"CDF\x01", b"CDF\x02")


def open_netcdf(path: Path) -> xr.Dataset:
    """Open a file lazily, with packing undone, fill values as NaN and times as stored."""
    try:
        _require_whole(path)
        return xr.open_dataset(path, engine="netcdf4", decode_times=False, decode_timedelta=False)
    except (OSError, ValueError, IndexError, KeyError, TypeError):
        raise InputError(
            "is not a NetCDF file, or is cut short or unreadable; check the file or copy it again",
            file=path,
        ) from None


def _require_whole(path: Path) -> None:
    """The NetCDF library reads the missing end of a classic file as zeros. SciPy raises."""
    with path.open("rb") as file:
        if file.read(len(_CLASSIC_SIGNATURES[0])) not in _CLASSIC_SIGNATURES:
            return
        from scipy.io import netcdf_file

        file.seek(0)
        with warnings.catch_warnings():
            warnings.simplefilter("ignore", RuntimeWarning)
            netcdf_file(file, mmap=True).close()


def values_in(unit: str, variable: xr.DataArray) -> Array:
    """A variable's values, converted from the unit that it states."""
    name = str(variable.name)
    if math.prod(variable.shape) > MOST_VALUES:
        raise InputError(f"holds over {MOST_VALUES:,} values; cut the file down", key=name)
    if not (stated := str(variable.attrs.get("units", "")).strip()):
        raise InputError(f"has no units; give it a units attribute such as {unit!r}", key=name)
    try:
        scale, offset = conversion(stated, unit)
    except InputError as error:
        raise InputError(
            f"{error}; convert its values, or correct the attribute if it is wrong", key=name
        ) from None
    return np.asarray(variable.values, dtype=float) * scale + offset
