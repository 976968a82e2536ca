"""The work of `extract`: read all that a source offers, say what that is, and write it."""

from collections.abc import Iterator, Mapping
from datetime import UTC, datetime
from pathlib import Path
from typing import Annotated, Any

import netCDF4
import numpy as np
from pydantic import BeforeValidator

from bmi_copepod._version import __version__
from bmi_copepod.core.errors import InputError
from bmi_copepod.core.layers import Array
from bmi_copepod.core.units import SECONDS_PER_DAY
from bmi_copepod.readers import casts
from bmi_copepod.readers.field import CYCLE, EPOCH_YEAR, MOST_VALUES, Field
from bmi_copepod.readers.roles import ROLES
from bmi_copepod.readers.settings import Entry, Reading, entries_for
from bmi_copepod.readers.source import MODEL_GAP, Sources

COLUMN_FORMAT = 1
FORMAT_ATTRIBUTE = "bmi_copepod_column_format"

_GAPS_LISTED = 3
_DEPTH = {"standard_name": "depth", "units": "m", "positive": "down"}


class ExtractSettings(Reading):
    variables: Annotated[dict[str, Entry], BeforeValidator(entries_for(*ROLES))] = {}  # noqa: RUF012


def read_all(settings: ExtractSettings) -> tuple[dict[str, Field], dict[str, InputError]]:
    """The fields, and why others were left. A fault in temperature, or in what was asked for by
    name, is raised."""
    sources, fields, faults = Sources(settings, settings.variables), {}, {}
    for role in ROLES:
        try:
            if field := sources.read(role):
                field.require_plausible()
                fields[role] = field
        except InputError as error:
            if role == "temperature" or role in settings.variables:
                raise
            faults[role] = error
    if not fields:
        raise next(iter(faults.values()), None) or sources.lack("temperature")
    if (temperature := fields.get("temperature")) and temperature.interfaces is not None:
        bed = temperature.interfaces[-1] * (1 + 1e-9)  # below it, a model may leave stale numbers
        for role, field in fields.items():
            if field.depths is not None and field.file == temperature.file:
                fields[role] = field.top_levels(max(1, int(np.sum(field.depths <= bed))))
    return fields, faults


def report(fields: Mapping[str, Field], faults: Mapping[str, InputError]) -> Iterator[str]:
    for role, field in fields.items():
        stated = f"in {field.stated_unit}" if field.stated_unit else "with no units"
        yield f"{role}: {field.name}, {stated}; read as {ROLES[role].unit}"
        rows = {
            "source": f"{field.file} ({field.dialect})",
            "place": field.place.description or "not given",
            "depths": _describe_depths(field),
            "period": _describe_period(field),
            "gaps": _describe_gaps(field),
            "values": f"{np.nanmin(field.values):.5g} to {np.nanmax(field.values):.5g}",
        }
        yield from (f"  {label:<8}{text}" for label, text in rows.items())
        yield from (f"  {'note':<8}{note}" for note in field.notes)
    for role, fault in faults.items():
        yield f"{role}: NOT TAKEN. {fault}"


def _describe_depths(field: Field) -> str:
    if field.depths is None:
        return "the surface"
    if field.depths.size == 1:
        return f"{field.depths[0]:.4g} m"
    moving = "" if field.moving_depths is None else " on average, as they move"
    return (
        f"{field.depths.size} levels from {field.depths[0]:.4g} to {field.depths[-1]:.4g} m{moving}"
    )


def _span(seconds: float) -> str:
    return (
        f"{seconds / SECONDS_PER_DAY:.3g} d"
        if seconds >= SECONDS_PER_DAY
        else f"{seconds / 3600:.3g} h"
    )


def _describe_period(field: Field) -> str:
    count = field.values.shape[0]
    kind = "a climatology" if field.times.is_cyclic else f"{field.times.calendar} calendar"
    every = f", usually every {_span(field.spacing)}" if count > 1 else ""
    return f"{field.period}; {count:,} record{'s' * (count > 1)}{every}; {kind}"


def _describe_gaps(field: Field) -> str:
    filled = casts.without_empty_records(field)
    stamps, lengths = filled.times.stamps, np.diff(filled.times.stamps)
    gaps = [
        i for i in np.argsort(-lengths, kind="stable") if lengths[i] > MODEL_GAP * field.spacing
    ]
    listed = [f"{_span(lengths[i])} after {field.write(stamps[i])}" for i in gaps[:_GAPS_LISTED]]
    parts = [f"{len(gaps)} in time, the longest being {', '.join(listed)}"] if gaps else []
    if missing := np.isnan(filled.values).mean():
        parts.append(f"{100 * missing:.2g} % of the values are missing")
    if parts and field.may_have_gaps:
        parts.append(f"a run bridges up to {_span(field.longest_gap)}")
    return "; ".join(parts) or "none"


def write(fields: Mapping[str, Field], path: Path) -> None:
    fields, first = _on_shared_axes(fields), next(iter(fields.values()))
    notes = dict.fromkeys(note for field in fields.values() for note in field.notes)
    with netCDF4.Dataset(path, "w") as file:
        file.setncatts(
            {
                "Conventions": "CF-1.11",
                "title": "A column of forcing",
                "history": f"{datetime.now(UTC):%Y-%m-%dT%H:%M:%SZ} written by bmi_copepod",
                "bmi_copepod_version": __version__,
                "extracted_from": f"{first.file} ({first.dialect}): {first.place.description}",
                "reading": "\n".join(notes) or "Nothing was assumed.",
                FORMAT_ATTRIBUTE: COLUMN_FORMAT,
            }
        )
        if any(field.is_observed for field in fields.values()):
            file.data_type = "station observations"
        file.createDimension("bounds", 2)
        place = []
        for name, value, unit in zip(
            ("longitude", "latitude"), first.place[:2], ("east", "north"), strict=False
        ):
            if np.isfinite(value):
                _add(file, name, (), value, standard_name=name, units=f"degrees_{unit}")
                place.append(name)
        axes: dict[Any, str] = {}
        for role, field in fields.items():
            dims = [_time_axis(file, field, axes)]
            if field.depths is not None:
                dims.append(_depth_axis(file, field, dims[0], axes))
            is_mean = field.are_means or field.times.is_cyclic
            _add(
                file,
                role,
                tuple(dims),
                field.values if field.depths is not None else field.values[:, 0],
                fill_value=np.nan,
                long_name=f"{role.replace('_', ' ').capitalize()}, from {field.name}",
                standard_name=ROLES[role].standard_names[0],
                units=ROLES[role].unit,
                units_metadata="temperature: on_scale" * (role == "temperature"),
                coordinates=" ".join(place),
                cell_methods=""
                if field.times.is_cyclic
                else f"{dims[0]}: {'mean' if is_mean else 'point'}",
            )


def _on_shared_axes(fields: Mapping[str, Field]) -> dict[str, Field]:
    """The casts of one table get all its times and depths, as its rows had them."""
    cast = [
        f for f in fields.values() if f.is_observed and f.depths is not None and not f.are_means
    ]
    cast = [
        f for f in cast if (f.file, f.times.is_cyclic) == (cast[0].file, cast[0].times.is_cyclic)
    ]
    if len(cast) < 2:
        return dict(fields)
    stamps = np.unique(np.concatenate([f.times.stamps for f in cast]))
    depths = np.unique(np.concatenate([f.depths for f in cast]))
    if stamps.size * depths.size * len(cast) > MOST_VALUES:
        return dict(fields)
    shared = dict(fields)
    for field in cast:
        values = np.full((stamps.size, depths.size), np.nan)
        for row, own in zip(np.searchsorted(stamps, field.times.stamps), field.values, strict=True):
            if (known := ~np.isnan(own)).any():
                values[row] = np.interp(depths, field.levels[known], own[known], np.nan, np.nan)
        times = field.times._replace(stamps=stamps)
        shared[field.role] = field.but(times=times, depths=depths, values=values, interfaces=None)
    return shared


def _add(
    file: Any,
    name: str,
    dims: tuple[str, ...],
    values: Any,
    fill_value: Any = None,
    **attributes: str,
) -> None:
    stored = file.createVariable(name, "f8", dims, fill_value=fill_value, zlib=bool(dims))
    stored.setncatts({key: text for key, text in attributes.items() if text})
    stored[...] = values


def _new_axis(
    file: Any, kind: str, field: Field, values: Array, axes: dict[Any, str], *more: Any
) -> tuple[str, bool]:
    """The name of the dimension with these values, and whether it had to be made."""
    key = (kind, values.tobytes(), *more)
    if is_new := key not in axes:
        axes[key] = f"{field.role}_{kind}" if kind in file.dimensions else kind
        file.createDimension(axes[key], values.size)
    return axes[key], is_new


def _time_axis(file: Any, field: Field, axes: dict[Any, str]) -> str:
    stamps, calendar, bounds, is_cyclic = field.times
    name, is_new = _new_axis(file, "time", field, stamps, axes, calendar, is_cyclic)
    if is_new:
        _add(
            file,
            name,
            (name,),
            stamps,
            standard_name="time",
            axis="T",
            units=f"seconds since {1 if is_cyclic else EPOCH_YEAR:04d}-01-01",
            calendar=calendar,
            units_metadata="leap_seconds: none"
            * (calendar in ("standard", "proleptic_gregorian", "julian")),
        )
    if is_cyclic:
        middles = (stamps[1:] + stamps[:-1]) / 2
        bounds = np.column_stack([np.r_[0, middles], np.r_[middles, CYCLE]])
    if bounds is not None and f"{name}_bounds" not in file.variables:
        _add(file, f"{name}_bounds", (name, "bounds"), bounds)
        file[name].setncattr("climatology" if is_cyclic else "bounds", f"{name}_bounds")
    return name


def _depth_axis(file: Any, field: Field, time: str, axes: dict[Any, str]) -> str:
    assert field.depths is not None
    name, is_new = _new_axis(file, "depth", field, field.depths, axes)
    if is_new:
        _add(
            file,
            name,
            (name,),
            field.depths,
            axis="Z",
            long_name="Mean depth of each level",
            **_DEPTH,
        )
        if (edges := field.interfaces) is not None:
            _add(file, f"{name}_bounds", (name, "bounds"), np.column_stack([edges[:-1], edges[1:]]))
            file[name].bounds = f"{name}_bounds"
        if field.moving_depths is not None:
            _add(
                file,
                f"moving_{name}",
                (time, name),
                field.moving_depths,
                long_name="Depth of each level at each time",
                units="m",
            )
    return name
