"""Read a quantity's column from each file of a source that has it."""

from collections.abc import Callable, Iterator
from contextlib import AbstractContextManager, nullcontext
from functools import partial
from pathlib import Path
from typing import Any

import numpy as np

from bmi_copepod.core.errors import InputError
from bmi_copepod.core.layers import Array
from bmi_copepod.readers import casts
from bmi_copepod.readers.field import Field
from bmi_copepod.readers.netcdf import land
from bmi_copepod.readers.netcdf.chart import Chart
from bmi_copepod.readers.netcdf.dialects import MOORING, dialect_of
from bmi_copepod.readers.netcdf.files import File, Stored, from_dataset, opened
from bmi_copepod.readers.netcdf.levels import Levels, read_levels
from bmi_copepod.readers.netcdf.locator import Locator
from bmi_copepod.readers.netcdf.site import Site
from bmi_copepod.readers.netcdf.times import find_time, read_times
from bmi_copepod.readers.netcdf.vertical import level_dimension
from bmi_copepod.readers.quantities import in_our_unit
from bmi_copepod.readers.roles import ROLES, Candidate
from bmi_copepod.readers.settings import Entry, Source

_BAD_FLAGS = (3, 4, 9)  # of OceanSITES and Argo


class NetcdfReader:
    def __init__(self, source: Source, block: "Callable[[], NetcdfReader | None]") -> None:
        """`block` gives the reader of the block's source, if that is another."""
        self._source, self._block = source, block
        self._files: tuple[Path | None, ...] = source.files or (None,)
        self._holders: dict[str, list[Path | None]] = {}
        self._candidates: dict[str, Candidate] = {}
        self._borrowed: dict[tuple[object, ...], Array | None] = {}
        self._stamps: dict[tuple[str, Path | None], Array] = {}
        self._locator = Locator()
        self.is_gotm = False
        for path in self._files:
            with self._open(path, check=True) as file:
                self._survey(path, file)

    def _open(self, path: Path | None, *, check: bool = False) -> AbstractContextManager[File]:
        if path is None:
            return nullcontext(from_dataset(self._source.dataset, str(self._source)))
        return opened(path, check=check)

    def _survey(self, path: Path | None, file: File) -> None:
        self.is_gotm |= {"temp", "z"} <= file.variables.keys() and dialect_of(file) == "GOTM"
        for name, variable in file.variables.items():
            self._holders.setdefault(name, []).append(path)
            if (
                name not in self._candidates
                and variable.is_numeric
                and name not in variable.dims
                and variable.dims
            ):
                is_profile = level_dimension(file, variable, Entry()) is not None
                self._candidates[name] = Candidate(name, variable.text("standard_name"), is_profile)

    def candidates(self, entry: Entry) -> list[Candidate]:
        if entry.depth_name or entry.depths:  # so its levels may go by any name
            return [candidate._replace(is_profile=None) for candidate in self._candidates.values()]
        return list(self._candidates.values())

    def read(self, name: str, role: str, entry: Entry, stamps: Array | None = None) -> list[Field]:
        """With `stamps`, only from the files that an earlier reading found some of them in."""
        pieces = []
        for path in self._holders[name]:
            if stamps is not None and not np.isin(stamps, self._stamps[name, path]).any():
                continue
            with self._open(path) as file:
                pieces.append(self._piece(path, file, file.variables[name], role, entry))
            self._stamps[name, path] = pieces[-1].times.stamps
        if stamps is None and entry.factor and land.are_all_zero(pieces):
            with self._open(path := self._holders[name][0]) as file:
                variable = file.variables[name]
                site, _, level_dim = self._site(path, file, variable, entry)
                mean_land = pieces[0].dialect == "NEMO"
                land.require_sea_under_zeros(
                    site, self._locator, variable, level_dim, mean_land=mean_land
                )
        return pieces

    def first_piece(self, name: str, role: str, entry: Entry) -> Field:
        with self._open(path := self._holders[name][0]) as file:
            return self._piece(path, file, file.variables[name], role, entry)

    def chart(self, name: str, entry: Entry) -> Chart | None:
        """None unless it has columns to choose from."""
        with self._open(path := self._holders[name][0]) as file:
            variable = file.variables[name]
            own_dims = {
                *find_time(file, variable, entry).dims,
                level_dimension(file, variable, entry),
            }
            beside = partial(self._beside, path)
            if (grid := self._locator.grid_of(file, variable, own_dims, entry, beside)) is None:
                return None
            at = grid.nearest((0.0, 0.0))  # any cell that has a position
            place = {"longitude": float(grid.longitude[at]), "latitude": float(grid.latitude[at])}
            site, _, level_dim = self._site(path, file, variable, entry.model_copy(update=place))
            return Chart(grid, land.sea_of(site, variable, level_dim))

    def _holding(
        self, names: tuple[str, ...], but: tuple[Path | None, ...] = ()
    ) -> Iterator[AbstractContextManager[File]]:
        paths = (path for name in names for path in self._holders.get(name, ()))
        return (self._open(path) for path in paths if path not in but)

    def _of_the_block(self, names: tuple[str, ...]) -> Iterator[AbstractContextManager[File]]:
        return block._holding(names) if (block := self._block()) else iter(())

    def _beside(
        self, own: Path | None, names: tuple[str, ...]
    ) -> AbstractContextManager[File | None]:
        return next(self._holding(names, (own,)), nullcontext())

    def _site(
        self, path: Path | None, file: File, variable: Stored, entry: Entry
    ) -> tuple[Site, Stored, str | None]:
        """With the variable's time, and the dimension of its levels."""
        notes: list[str] = []
        time, level_dim = find_time(file, variable, entry), level_dimension(file, variable, entry)
        time_dim, beside = next(iter(time.dims), None), partial(self._beside, path)
        cell, chosen = self._locator.locate(
            file, variable, {time_dim, level_dim}, entry, beside, notes
        )
        lenders = beside, partial(self._holding, but=(path,)), self._of_the_block
        site = Site(file, entry, cell, chosen, time_dim, *lenders, self._borrowed, notes)
        return site, time, level_dim

    def _piece(
        self, path: Path | None, file: File, variable: Stored, role: str, entry: Entry
    ) -> Field:
        site, time, level_dim = self._site(path, file, variable, entry)
        dialect, notes = dialect_of(file), site.notes
        values = _without_markers(site, variable, site.read(variable))
        if role == "temperature" and dialect != MOORING:
            values = land.without_zeros_of_land(values, level_dim is not None)
        land.require_sea(site, self._locator, variable, values, level_dim)
        try:
            values = in_our_unit(values, variable.text("units"), role, entry, notes)
        except InputError as error:
            raise error.within(variable.name) from None
        levels = read_levels(site, variable, level_dim, role)
        if (
            levels
            and levels.are_nominal
            and dialect == "NEMO"
            and ROLES[role].is_profile
            and level_dim
            and not entry.depth_name
        ):
            land.require_fixed_levels(site, variable, values, levels.depths[0], level_dim)

        said = variable.text("cell_methods")
        method: Any = "point" if "time: point" in said else "mean" if "time: mean" in said else ""
        field = Field(
            role,
            variable.name,
            file.label,
            dialect,
            entry.units or variable.text("units"),
            site.cell.place,
            read_times(file, time, entry, with_bounds=method != "point" and not entry.time_stamps),
            values,
            method=method,
            is_observed=dialect == MOORING,
        ).but(*notes)
        if levels and level_dim and level_dim == site.time_dim:  # a table, with a depth in each row
            return casts.from_samples(field, np.broadcast_to(levels.depths, values.shape).ravel())
        return _on_levels(field, levels, str(level_dim)) if levels else field


def _without_markers(site: Site, variable: Stored, values: Array) -> Array:
    values = land.without_markers(values, site.entry.missing)
    flags = site.file.named(f"{variable.name}_QC", f"{variable.name}_qc")
    if (
        flags
        and flags.dims[: len(variable.dims)] == variable.dims
        and np.prod(flags.shape) == np.prod(variable.shape)
    ):
        if (bad := np.isin(site.read(flags.as_numbers()), _BAD_FLAGS) & ~np.isnan(values)).any():
            site.notes.append(f"values that {flags.name} flags as bad are left out")
        values[bad] = np.nan
    return values


def _on_levels(field: Field, levels: Levels, dim: str) -> Field:
    """With its levels from the surface down."""
    moving = np.broadcast_to(levels.depths, field.values.shape)
    if field.is_observed and len(levels.depths) > 1:
        return field.but(depths=moving[0], moving_depths=moving)  # each is placed as a sample
    depths = levels.depths.mean(axis=0)
    steps = np.diff(depths)
    # Layers below the bed have no thickness, and moorings list their sensors in any order.
    if np.isnan(depths).any() or not (field.is_observed or all(steps >= 0) or all(steps <= 0)):
        raise InputError(
            "depths are missing or out of order; correct them, or set 'depths'", key=dim
        )
    order = np.arange(depths.size)[:: -1 if steps.sum() < 0 else 1]
    order = order[np.argsort(depths[order], kind="stable")]
    field = field.but(
        values=field.values[:, order],
        depths=depths[order],
        moving_depths=moving[:, order] if not levels.are_nominal else None,
        interfaces=levels.interfaces,
    )
    if not ROLES[field.role].is_profile and depths.size > 1:
        note = f"{field.role} is that of the top level, at {depths.min():.3g} m"
        return field.but(
            note, values=field.values[:, :1], depths=None, moving_depths=None, interfaces=None
        )
    return field
