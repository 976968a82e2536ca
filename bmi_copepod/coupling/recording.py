"""Run a coupler to its end, writing its result as it goes."""

import logging
import math
from collections.abc import Callable, Iterator, Mapping
from contextlib import ExitStack, contextmanager
from pathlib import Path

import netCDF4

from bmi_copepod.core.clock import second_of_day
from bmi_copepod.core.errors import InputError, RunError, first_line
from bmi_copepod.core.files import unwritable
from bmi_copepod.core.units import SECONDS_PER_DAY, write_duration
from bmi_copepod.coupling.coupler import Coupler
from bmi_copepod.coupling.histories import Census, Histories, is_ensemble
from bmi_copepod.coupling.members import Member
from bmi_copepod.coupling.netcdf_layout import describe_file
from bmi_copepod.coupling.time_series import TimeSeries
from bmi_copepod.coupling.tracks import Tracks, has_tracks
from bmi_copepod.results.file_format import NOTES
from bmi_copepod.results.reading import view_raw
from bmi_copepod.results.summary import budget_warnings, summarise

log = logging.getLogger("bmi_copepod")

Progress = Callable[[float], object]  # takes the share of the run that is done


def check_can_record(coupler: Coupler) -> None:
    try:
        _check(coupler)
    except InputError as error:
        raise coupler.origin.locate(error) from None


def _check(coupler: Coupler) -> None:
    output = coupler.settings.output
    if math.isinf(coupler.settings.time.length):
        raise InputError("the run has no length; give years or days", key="time")
    if output.tracks and not tracked_members(coupler):
        raise InputError("no component has particles with depths; remove it", key="output.tracks")
    intervals = {"every": output.every, "tracks.every": output.tracks and output.tracks.every}
    for key, every in intervals.items():
        if every and every % coupler.step:
            raise InputError(
                f"{write_duration(every)} is not a whole number of steps of "
                f"{write_duration(coupler.step)}; change one of them",
                key=f"output.{key}",
            )


def tracked_members(coupler: Coupler) -> list[Member]:
    return [m for m in coupler.members if coupler.settings.output.tracks and has_tracks(m)]


def record_run(
    coupler: Coupler, path: Path, track_paths: Mapping[Member, Path], progress: Progress
) -> list[str]:
    """Returns the summary."""
    with _created(path) as file, ExitStack() as others:
        describe_file(file, coupler)
        _say_new_notes(file, coupler)
        tracks = [
            Tracks(others.enter_context(_created(its_path)), file, coupler, member)
            for member, its_path in track_paths.items()
        ]
        _run_and_write(coupler, file, tracks, progress)
        for member, sample in zip(track_paths, tracks, strict=True):
            if sample.is_empty:
                log.warning("Warning: no particle of %s fits output.tracks.", member.name)
        _say_new_notes(file, coupler)
        result = view_raw(file)
        for warning in budget_warnings(result):
            log.warning("Warning: %s.", warning)
        return summarise(result)


def _run_and_write(
    coupler: Coupler, file: netCDF4.Dataset, tracks: list[Tracks], progress: Progress
) -> None:
    """The first record is the initial state and the last the final one, whatever the interval."""
    time, every = coupler.settings.time, coupler.settings.output.every
    length = round(time.length)
    midnight = SECONDS_PER_DAY - second_of_day(time.start_date)
    series = TimeSeries(file, coupler, math.ceil(length / every) + 1)
    ensembles = [member for member in coupler.members if is_ensemble(member)]
    histories = [Histories(file, coupler, member) for member in ensembles]
    census = Census(file, coupler, ensembles)
    try:
        while True:
            now = coupler.seconds
            if now % every == 0 or now == length:
                series.record()
            if now == census.due:
                census.take()
            if now == midnight:
                midnight += SECONDS_PER_DAY
                progress(now / length)
                for history in histories:
                    history.at_midnight()
            stop = min(now - now % every + every, midnight, census.due, length)
            for sample in tracks:
                if now == sample.due:
                    sample.record()
                stop = min(stop, sample.due)
            if now == length:
                return
            _advance(coupler, stop)
    finally:
        series.flush()
        for history in histories:
            history.at_the_end()
        for sample in tracks:
            sample.flush()


def _say_new_notes(file: netCDF4.Dataset, coupler: Coupler) -> None:
    said = getattr(file, NOTES, "")
    for note in coupler.notes:
        if note not in said:
            log.warning("Note: %s.", note)
    file.setncattr(NOTES, "\n".join(coupler.notes) or "Nothing was derived or assumed.")


def _advance(coupler: Coupler, seconds: int) -> None:
    try:
        coupler.update_until(seconds / SECONDS_PER_DAY)
    except RunError:
        raise
    except Exception as error:
        raise RunError(
            f"a component failed after day {coupler.time:g} ({first_line(error)})"
        ) from error


@contextmanager
def _created(path: Path) -> Iterator[netCDF4.Dataset]:
    try:
        with netCDF4.Dataset(path, "w") as file:
            file.status = "unfinished"
            yield file
            file.status = "complete"
    except RunError:
        raise
    except (OSError, RuntimeError) as error:  # the NetCDF library reports a full disk as either
        raise unwritable(path, error) from None
