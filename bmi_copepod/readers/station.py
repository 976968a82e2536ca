"""Read the forcing of a NetCDF file that holds one station."""

import math
from collections.abc import Collection, Hashable, Mapping
from dataclasses import replace
from pathlib import Path

import numpy as np
import xarray as xr

from bmi_copepod.core.errors import InputError, quote, suggest
from bmi_copepod.core.layers import Array, Layers
from bmi_copepod.readers.depth_axis import (
    find_depth,
    find_interfaces,
    interfaces_midway,
    read_depths,
)
from bmi_copepod.readers.netcdf import open_netcdf, values_in
from bmi_copepod.readers.records import Field, Records
from bmi_copepod.readers.roles import ROLES, Stamps
from bmi_copepod.readers.time_axis import find_time, read_time_axis


def read_station(
    path: Path, names: Mapping[str, str], stamps_at: Stamps | None, unwanted: Collection[str]
) -> Records:
    """Read every role but the `unwanted`. `names` overrides the variable taken for a role."""
    with open_netcdf(path) as dataset:
        try:
            return _read(path, dataset, _choose_variables(dataset, names, unwanted), stamps_at)
        except InputError as error:
            raise error.within(file=path) from None
        except (OSError, RuntimeError) as error:
            raise InputError(f"is damaged ({error}); copy it again", file=path) from None


def _choose_variables(
    dataset: xr.Dataset, names: Mapping[str, str], unwanted: Collection[str]
) -> dict[str, xr.DataArray]:
    # Said first, since nothing that a gridded file lacks matters as much.
    for candidate in dataset.data_vars.values():
        if _has_names_of("temperature", candidate) and "temperature" not in names:
            _require_one_station(candidate, {*candidate.squeeze().dims[:2]})
    found = {
        role: _find(dataset, role, names.get(role))
        for role in ("temperature", "diffusivity")
        if role not in unwanted
    }
    for role in ("shortwave", "par") if "shortwave" in names else ("par", "shortwave"):
        if (light := _find(dataset, role, names.get(role))) is not None:
            break
    found[role] = light
    for role, variable in found.items():
        if variable is None:
            raise InputError(
                f"holds nothing recognised as {role} (standard name "
                f"{ROLES[role].standard_names[0]}); add it, or name its variable with "
                f"'variables: {{{role}: NAME}}'"
                + (", or set 'derive: [diffusivity]'" if role == "diffusivity" else "")
            )
    if "mixed_layer_depth" not in unwanted:
        found["mixed_layer_depth"] = _find(
            dataset, "mixed_layer_depth", names.get("mixed_layer_depth")
        )
    return {role: variable for role, variable in found.items() if variable is not None}


def _require_one_station(variable: xr.DataArray, own_axes: set[Hashable]) -> None:
    for dimension, size in variable.sizes.items():
        if size > 1 and dimension not in own_axes:
            raise InputError(
                f"has {size} values along {dimension}; give a file with a single station",
                key=str(variable.name),
            )


def _has_names_of(role: str, variable: xr.DataArray) -> bool:
    usual, standard = ROLES[role].usual_names, ROLES[role].standard_names
    return str(variable.name).lower() in usual or variable.attrs.get("standard_name") in standard


def _find(dataset: xr.Dataset, role: str, name: str | None) -> xr.DataArray | None:
    if name:
        if name not in dataset.variables:
            mend = suggest(name, map(str, dataset.data_vars))
            raise InputError(f"has no variable {quote(name)} for {role}; {mend}")
        return dataset[name]
    expected = ROLES[role]
    fitting = [
        variable
        for variable in dataset.data_vars.values()
        if _has_names_of(role, variable)
        and (_depth_dimension(dataset, variable) is not None) == expected.is_profile
    ]
    matches = [v for v in fitting if str(v.name).lower() in expected.usual_names] or fitting
    if len(matches) > 1:
        raise InputError(
            f"{' and '.join(str(v.name) for v in matches)} could each be the {role}; choose with "
            f"'variables: {{{role}: {matches[0].name}}}'"
        )
    return matches[0] if matches else None


def _depth_dimension(dataset: xr.Dataset, variable: xr.DataArray) -> Hashable | None:
    for dimension, size in variable.sizes.items():
        if size > 1 and find_depth(dataset, dimension) is not None:
            return dimension
    return None


def _read(
    path: Path, dataset: xr.Dataset, variables: dict[str, xr.DataArray], stamps_at: Stamps | None
) -> Records:
    time = find_time(dataset, variables["temperature"])
    axis = read_time_axis(dataset, time, variables["temperature"], stamps_at)
    fields = {
        role: _read_field(dataset, role, variable, time.dims[0], axis.used)
        for role, variable in variables.items()
    }
    taken = ", ".join(f"{role.replace('_', ' ')} from {f.name}" for role, f in fields.items())
    notes = [f"{path.name} gives {taken}", axis.note]
    interfaces = _wet_interfaces(dataset, variables["temperature"], fields["temperature"], notes)
    return Records(
        path,
        axis.origin,
        axis.starts,
        axis.ends,
        Layers(np.diff(interfaces)),
        {role: _in_the_water(role, field, interfaces) for role, field in fields.items()},
        _position(dataset, "longitude", "lon"),
        _position(dataset, "latitude", "lat"),
        tuple(notes),
    )


def _read_field(
    dataset: xr.Dataset, role: str, variable: xr.DataArray, time: Hashable, used: slice
) -> Field:
    """A variable by record and, for a profile, by depth from the surface down."""
    name, expected = str(variable.name), ROLES[role]
    depth = _depth_dimension(dataset, variable)
    if time not in variable.dims or (depth is not None) != expected.is_profile:
        wanted = f"{time} and depth" if expected.is_profile else f"{time} alone"
        raise InputError(f"{role} must vary with {wanted}; choose another variable", key=name)
    _require_one_station(variable, {time, depth})
    values = values_in(expected.unit, variable.transpose(time, ...))
    values = values.reshape(values.shape[0], -1)[used]
    if depth is None:
        return Field(name, expected.unit, values[:, 0])
    depths = read_depths(find_depth(dataset, depth), depth)  # type: ignore[arg-type]
    downward = np.argsort(depths)
    return Field(name, expected.unit, values[:, downward], depths[downward])


def _wet_interfaces(
    dataset: xr.Dataset, variable: xr.DataArray, temperature: Field, notes: list[str]
) -> Array:
    """The interfaces of the temperature's layers, down to the last that ever has a value."""
    centres = temperature.depths
    coordinate = find_depth(dataset, _depth_dimension(dataset, variable))
    assert centres is not None and coordinate is not None
    interfaces = find_interfaces(dataset, coordinate, centres)
    if interfaces is None:
        interfaces = interfaces_midway(coordinate, centres)
        notes.append("the file gives no layer bounds, so layers meet midway between its levels")
    wet = np.flatnonzero(np.isfinite(temperature.values).any(axis=0))
    if not wet.size:
        raise InputError("has no values; choose a station in the sea", key=temperature.name)
    if wet[-1] + 1 < centres.size:
        interfaces = interfaces[: wet[-1] + 2]
        notes.append(f"levels below {interfaces[-1]:.4g} m are empty, and taken as the sea bed")
    return interfaces


def _in_the_water(role: str, field: Field, interfaces: Array) -> Field:
    """Keep the levels that are used, with depths below the mean surface."""
    if field.depths is None:
        return field
    if role == "temperature":
        used = np.arange(field.depths.size) < interfaces.size - 1
    else:  # nothing mixes through the surface or the floor, so values there do not matter
        used = (field.depths > interfaces[0]) & (field.depths < interfaces[-1])
        _require_span(field, field.depths[used], interfaces)
    return replace(field, values=field.values[:, used], depths=field.depths[used] - interfaces[0])


def _require_span(field: Field, depths: Array, interfaces: Array) -> None:
    """Its levels must come within a layer of the first and the last inner interface."""
    if interfaces.size > 2 and not (
        depths.size and depths[0] <= interfaces[2] and depths[-1] >= interfaces[-3]
    ):
        raise InputError(
            f"does not span the water, from the surface to {interfaces[-1]:.4g} m; give it at all "
            "depths, or cut the temperature to the same range",
            key=field.name,
        )


def _position(dataset: xr.Dataset, standard_name: str, usual_name: str) -> float:
    for name, variable in dataset.variables.items():
        named = {str(name).lower(), variable.attrs.get("standard_name")}
        if variable.size == 1 and named & {standard_name, usual_name}:
            return float(variable.values.item())
    return math.nan
