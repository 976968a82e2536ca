"""Write the paths of a sample of particles as CF trajectories, in the indexed ragged layout."""

import math
from typing import Any

import netCDF4
import numpy as np
from numpy.typing import NDArray

from bmi_copepod.core import contracts, particles
from bmi_copepod.core.layers import Array
from bmi_copepod.core.saved import Arrays
from bmi_copepod.core.variables import PARTICLE, STAGE
from bmi_copepod.coupling.coupler import Coupler
from bmi_copepod.coupling.members import Member
from bmi_copepod.coupling.netcdf_layout import add_growing, time_attributes
from bmi_copepod.results.file_format import CONFIGURATION, FORMAT, RUN_ID, TRACKS_OF, VERSION

_POINTS_IN_BLOCK = 4096
_TRACKS_IN_BLOCK = 256
_INHERITED = ("Conventions", "source", "history", "seed", VERSION, FORMAT, CONFIGURATION, RUN_ID)
_POSITION = (contracts.LATITUDE, contracts.LONGITUDE)


def has_tracks(member: Member) -> bool:
    return particles.DEPTH in member.declarations


class Tracks:
    """A track is one particle's life, under the serial number that it has in the main result."""

    def __init__(
        self, file: netCDF4.Dataset, result: netCDF4.Dataset, coupler: Coupler, member: Member
    ) -> None:
        sample = coupler.settings.output.tracks
        assert sample is not None
        self._coupler, self._sample = coupler, sample
        self._every = sample.every or coupler.settings.output.every
        self.due = coupler.first
        """Seconds from the start to the next point."""
        pointer = member.pointer
        self._id, self._fate = pointer(particles.ID.name), pointer(particles.FATE.name)
        self._count = pointer(particles.PARTICLE_COUNT.name)
        traits = [
            v
            for v in member.declarations
            if PARTICLE in v.axes and not v.recorded and v != particles.ID
        ]
        self._sources = [pointer(v.name) for v in traits]
        self._position = [
            float(result[v.short][...]) if v.short in result.variables else math.nan
            for v in _POSITION
        ]
        self._followed_ids: NDArray[Any] = np.zeros(0, np.int64)
        self._followed_tracks = self._followed_ids
        self._last_id = self._track_count = self._written = self._gathered = 0
        self._new_ids: list[Array] = []
        self._points: list[Array] = []

        file.setncatts({name: result.getncattr(name) for name in _INHERITED})
        file.setncatts(
            {
                "title": f"Tracks of {member.name} in {result.title}",
                "featureType": "trajectory",
                TRACKS_OF: member.name,
            }
        )
        serial = {"cf_role": "trajectory_id", "long_name": particles.ID.description}
        self._ids = add_growing(
            file, "trajectory", ("trajectory",), _TRACKS_IN_BLOCK, serial, "int64"
        )

        def add(name: str, attributes: dict[str, object], dtype: str = "float64") -> None:
            self._stored.append(
                add_growing(file, name, ("obs",), _POINTS_IN_BLOCK, attributes, dtype)
            )

        self._stored: list[netCDF4.Variable[np.float64]] = []
        add(
            "track",
            {"instance_dimension": "trajectory", "long_name": "Index of the track"},
            "int64",
        )
        add("time", {"standard_name": "time"})
        self._time, self._as_dates = file["time"], time_attributes(coupler)
        for v in _POSITION:
            add(v.short, {"standard_name": v.standard_name, "units": v.unit})
        for v in traits:
            attributes: dict[str, object] = {
                "long_name": v.description,
                "units": v.unit_in(False),
                "bmi_name": v.name,
            }
            if v == particles.DEPTH:
                attributes |= {"standard_name": v.standard_name, "positive": "down", "axis": "Z"}
            else:
                attributes["coordinates"] = "time latitude longitude depth"
            if v == particles.STAGE_INDEX:
                stages = member.axis_labels[STAGE]
                attributes |= {
                    "flag_values": np.arange(len(stages)),
                    "flag_meanings": " ".join(stages),
                }
            add(v.short, attributes, v.dtype)

    @property
    def is_empty(self) -> bool:
        return not self._track_count

    def record(self) -> None:
        self.due += self._every
        ids, sample = self._id[: self._count[0]], self._sample
        chosen = np.isin(ids, sample.ids) if sample.ids else ids % sample.one_in == 0
        (slots,) = np.nonzero(chosen & (self._fate[: ids.size] == particles.Fate.ALIVE))
        if not slots.size:
            return
        shared = [np.full(slots.size, value) for value in (self._coupler.time, *self._position)]
        tracks = self._tracks_of(ids[slots])
        self._points.append(np.array([tracks, *shared, *(trait[slots] for trait in self._sources)]))
        self._gathered += slots.size
        if self._gathered >= _POINTS_IN_BLOCK:
            self.flush()

    def _tracks_of(self, ids: NDArray[Any]) -> NDArray[Any]:
        """Slots keep the order of the serial numbers, so those not seen before come last."""
        known, new = ids[ids <= self._last_id], ids[ids > self._last_id]
        tracks = np.append(
            self._followed_tracks[np.searchsorted(self._followed_ids, known)],
            self._track_count + np.arange(new.size),
        )
        self._followed_ids, self._followed_tracks = ids, tracks
        self._last_id, self._track_count = max(self._last_id, ids[-1]), self._track_count + new.size
        self._new_ids.append(new)
        return tracks

    def save(self) -> Arrays:
        counts = np.array([self.due, self._last_id, self._track_count, self._written])
        return {"counts": counts, "ids": self._followed_ids, "tracks": self._followed_tracks}

    def restore(self, arrays: Arrays) -> None:
        self.due, self._last_id, self._track_count, self._written = arrays["counts"].tolist()
        self._followed_ids, self._followed_tracks = arrays["ids"], arrays["tracks"]

    def flush(self) -> None:
        if not self._points:
            return
        if not self._written:  # not sooner: xarray cannot open an empty list of dates
            self._time.setncatts(self._as_dates)
        new_ids, points = np.concatenate(self._new_ids), np.hstack(self._points)
        self._ids[self._track_count - new_ids.size : self._track_count] = new_ids
        for stored, values in zip(self._stored, points, strict=True):
            stored[self._written : self._written + self._gathered] = values
        self._written += self._gathered
        self._new_ids, self._points, self._gathered = [], [], 0
