"""The CF description of a result: its global attributes, coordinates and variable attributes."""

import math
from datetime import UTC, datetime
from pathlib import Path
from typing import Any
from uuid import uuid4

import netCDF4
import numpy as np
import yaml

from bmi_copepod._version import __version__
from bmi_copepod.core import contracts
from bmi_copepod.core.variables import INTERFACE, LAYER, PARTICLE, Variable
from bmi_copepod.coupling.coupler import Coupler, resolved_configuration
from bmi_copepod.coupling.members import Member
from bmi_copepod.results import file_format

_DEPTH_DIMENSIONS = {LAYER: "depth", INTERFACE: "interface_depth"}
_DEPTH = {"standard_name": "depth", "units": "m", "positive": "down", "axis": "Z"}
_LABEL_LENGTH = 32
_CHUNK_CACHE_BYTES = 1  # whole chunks are written once, so a cache would only grow


def describe_file(file: netCDF4.Dataset, coupler: Coupler) -> None:
    models = ", ".join(type(member.model).__name__ for member in coupler.members)
    name = Path(coupler.origin.label).stem if coupler.origin.path else ""
    file.setncatts(
        {
            "Conventions": "CF-1.11",
            "title": f"{name}: {models}" if name else models,
            "source": f"bmi_copepod {__version__}",
            "history": f"{datetime.now(UTC):%Y-%m-%dT%H:%M:%SZ} written by bmi_copepod",
            file_format.VERSION: __version__,
            file_format.FORMAT: file_format.RESULT_FORMAT,
            file_format.RUN_ID: uuid4().hex,
            "seed": coupler.settings.seed,
            file_format.CONFIGURATION: yaml.safe_dump(
                resolved_configuration(coupler), sort_keys=False
            ),
        }
    )
    if not coupler.layers.is_box:
        _add_depths(file, coupler)
    for member in coupler.members:
        _add_position(file, member)
        for axis, labels in member.axis_labels.items():
            if labels:
                _add_labels(file, f"{member.name}_{axis}", axis, labels)
        for variable in (v for v in recorded_variables(coupler, member) if v.constant):
            stored = add_declared(file, coupler, member, variable, 1)
            stored[:] = member.pointer(variable.name).reshape(stored.shape)


def recorded_variables(coupler: Coupler, member: Member) -> list[Variable]:
    return [
        v
        for v in member.declarations
        if v.is_output and v.recorded and v.applies(coupler.layers.is_box)
        if v.name not in member.lacks and member.pointer(v.name).size
    ]


def time_attributes(coupler: Coupler) -> dict[str, str]:
    time = coupler.settings.time
    attributes = {"units": f"days since {coupler.start}", "calendar": time.calendar}
    if time.calendar in ("standard", "proleptic_gregorian", "julian"):
        attributes["units_metadata"] = "leap_seconds: none"
    return attributes


def add_growing(
    file: netCDF4.Dataset,
    name: str,
    dimensions: tuple[str, ...],
    chunk_length: int,
    attributes: dict[str, Any],
    dtype: str = "float64",
    fill_value: float | None = None,
) -> "netCDF4.Variable[Any]":
    """A dimension that the file lacks is made, and unlimited."""
    for dimension in dimensions:
        if dimension not in file.dimensions:
            file.createDimension(dimension, None)
    sizes = [file.dimensions[dimension] for dimension in dimensions]
    chunks = [chunk_length if size.isunlimited() else len(size) for size in sizes]
    stored = file.createVariable(name, dtype, dimensions, chunksizes=chunks, fill_value=fill_value)
    stored.set_var_chunk_cache(size=_CHUNK_CACHE_BYTES)
    stored.set_auto_maskandscale(False)
    stored.setncatts(attributes)
    return stored


def add_declared(
    file: netCDF4.Dataset, coupler: Coupler, member: Member, variable: Variable, chunk_length: int
) -> "netCDF4.Variable[Any]":
    """A component's variable. CF wants other axes before time, and depth after it."""
    is_box = coupler.layers.is_box
    kinds = [f"{member.name}_{axis}" for axis in variable.axes if axis in member.axis_labels]
    depths = [_DEPTH_DIMENSIONS[a] for a in variable.axes if a in _DEPTH_DIMENSIONS and not is_box]
    growing = [f"{member.name}_cohort" if PARTICLE in variable.axes else "time"]
    if variable.constant:
        growing = []
    attributes = {
        "long_name": variable.description,
        "units": variable.unit_in(is_box),
        "standard_name": variable.standard_name,
        "units_metadata": "temperature: on_scale" if variable.unit == "degC" else "",
        "coordinates": " ".join(
            name for name in ("latitude", "longitude") if name in file.variables
        ),
        "cell_methods": "time: point" if growing == ["time"] else "",
        "component": member.name,
        "bmi_name": variable.name,
        "budget": " ".join(variable.budget or ()),
    }
    return add_growing(
        file,
        f"{member.name}_{variable.short}",
        (*kinds, *growing, *depths),
        chunk_length,
        {key: value for key, value in attributes.items() if value},
        variable.dtype,
        math.nan if math.isnan(variable.default) else None,
    )


def copy_records(path: Path, file: netCDF4.Dataset) -> None:
    """Fill the variables that grow from those of a checkpoint, a chunk at a time."""
    with netCDF4.Dataset(path) as source:
        source.set_auto_maskandscale(False)
        for name in (name for name in file.variables if name in source.variables):
            stored, earlier = file[name], source[name]
            for axis in (k for k, dim in enumerate(stored.get_dims()) if dim.isunlimited()):
                stored.setncatts({k: v for k, v in earlier.__dict__.items() if k != "_FillValue"})
                length, chunk = earlier.shape[axis], stored.chunking()[axis]
                for start in range(0, length, chunk):
                    part = (*[slice(None)] * axis, slice(start, min(start + chunk, length)))
                    stored[part] = earlier[part]


def _add_depths(file: netCDF4.Dataset, coupler: Coupler) -> None:
    centres, interfaces = coupler.layers.centres, coupler.layers.interfaces
    for axis, values in ((LAYER, centres), (INTERFACE, interfaces)):
        name = _DEPTH_DIMENSIONS[axis]
        file.createDimension(name, values.size)
        depth = file.createVariable(name, "f8", (name,))
        depth.setncatts(_DEPTH | {"long_name": f"Depth of each {axis}"})
        depth[:] = values
    file.createDimension("bounds", 2)
    file["depth"].bounds = "depth_bounds"
    bounds = file.createVariable("depth_bounds", "f8", ("depth", "bounds"))
    bounds[:] = np.column_stack([interfaces[:-1], interfaces[1:]])


def _add_position(file: netCDF4.Dataset, member: Member) -> None:
    for variable in (contracts.LATITUDE, contracts.LONGITUDE):
        if variable in member.declarations and np.isfinite(
            value := member.pointer(variable.name)[0]
        ):
            stored = file.createVariable(variable.short, "f8")
            stored.setncatts({"standard_name": variable.standard_name, "units": variable.unit})
            stored.assignValue(value)


def _add_labels(file: netCDF4.Dataset, name: str, axis: str, labels: tuple[str, ...]) -> None:
    """As characters, which xarray reads as an index of text; CF allows no coordinate of strings."""
    if "label_length" not in file.dimensions:
        file.createDimension("label_length", _LABEL_LENGTH)
    file.createDimension(name, len(labels))
    stored = file.createVariable(name, "S1", (name, "label_length"))
    stored.setncatts({"long_name": f"Name of each {axis}", "_Encoding": "ascii"})
    stored[:] = np.array(labels, dtype=f"S{_LABEL_LENGTH}")
