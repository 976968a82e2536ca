"""Run a coupler to its end, writing one NetCDF file as it goes."""

import logging
import math
from collections.abc import Callable, Iterator
from contextlib import contextmanager
from pathlib import Path

import netCDF4

from bmi_copepod.core.clock import second_of_day
from bmi_copepod.core.errors import InputError, RunError
from bmi_copepod.core.files import unwritable
from bmi_copepod.core.units import SECONDS_PER_DAY, write_duration
from bmi_copepod.coupling.coupler import Coupler
from bmi_copepod.coupling.histories import Census, Histories, is_ensemble
from bmi_copepod.coupling.netcdf_layout import describe_file
from bmi_copepod.coupling.time_series import TimeSeries
from bmi_copepod.results.file_format import NOTES
from bmi_copepod.results.reading import view_raw
from bmi_copepod.results.summary import budget_warnings, summarise

log = logging.getLogger("bmi_copepod")

Progress = Callable[[float], object]  # takes the share of the run that is done


def check_can_record(coupler: Coupler) -> None:
    every = coupler.settings.output.every
    if math.isinf(coupler.settings.time.length):
        error = InputError("the run has no length; give years or days", key="time")
        raise coupler.origin.locate(error)
    if every % coupler.step:
        problem = (
            f"{write_duration(every)} is not a whole number of steps of "
            f"{write_duration(coupler.step)}; change one of them"
        )
        raise coupler.origin.locate(InputError(problem, key="output.every"))


def record_run(coupler: Coupler, path: Path, progress: Progress) -> list[str]:
    """Returns the summary. The first record is the initial state and the last is the final one,
    whatever the interval."""
    time, every = coupler.settings.time, coupler.settings.output.every
    length = round(time.length)
    midnight = SECONDS_PER_DAY - second_of_day(time.start_date)
    with _created(path) as file:
        describe_file(file, coupler)
        _say_new_notes(file, coupler)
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
                if now == length:
                    break
                if now == midnight:
                    midnight += SECONDS_PER_DAY
                    progress(now / length)
                    for history in histories:
                        history.at_midnight()
                _advance(coupler, min(now - now % every + every, midnight, census.due, length))
        finally:
            series.flush()
            for history in histories:
                history.at_the_end()
        _say_new_notes(file, coupler)
        file.status = "complete"
        result = view_raw(file)
        for warning in budget_warnings(result):
            log.warning("Warning: %s.", warning)
        return summarise(result)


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
            f"a component failed after day {coupler.time:g} ({type(error).__name__}: {error})"
        ) from error


@contextmanager
def _created(path: Path) -> Iterator[netCDF4.Dataset]:
    try:
        with netCDF4.Dataset(path, "w") as file:
            file.status = "unfinished"
            yield file
    except RunError:
        raise
    except (OSError, RuntimeError) as error:  # the NetCDF library reports a full disk as either
        raise unwritable(path, error) from None
