"""Fit a run's clock and components to a saved state: a checkpoint, or an earlier run's end."""

import math
from typing import Any

from bmi_copepod.core.common_settings import Time
from bmi_copepod.core.dates import read_date, seconds_after, seconds_between, write_date
from bmi_copepod.core.errors import InputError
from bmi_copepod.core.units import SECONDS_PER_DAY
from bmi_copepod.coupling.configuration import RunSettings
from bmi_copepod.coupling.members import Member
from bmi_copepod.coupling.saved_run import SavedRun
from bmi_copepod.results.file_format import RUN_ID, read_attributes


def choices_of(settings: RunSettings, members: list[Member]) -> dict[str, Any]:
    chosen = settings.model_dump(mode="json", exclude_defaults=True, exclude={"components"})
    if settings.start_from:  # that run may have been made again under its name
        chosen["start_from"] += f" (run {read_attributes(settings.start_from)[RUN_ID]})"
    return chosen | {"components": {m.name: {"model": type(m.model).__name__} for m in members}}


def final_state(settings: RunSettings, members: list[Member]) -> SavedRun:
    """That of the result named by `start_from`, if this run can follow it."""
    assert settings.start_from
    earlier, time = SavedRun.read(settings.start_from), settings.time
    start = read_date(earlier.start, earlier.calendar)
    end = seconds_after(start, earlier.seconds)
    if read_attributes(earlier.path)["status"] != "complete" or earlier.seconds % SECONDS_PER_DAY:
        raise InputError("did not run to its end; finish it with --resume", file=earlier.path)
    theirs = {name: saved.model for name, saved in earlier.components.items()}
    if theirs != {member.name: type(member.model).__name__ for member in members}:
        listed = ", ".join(f"{name}: {model}" for name, model in theirs.items())
        raise InputError(f"has the components {listed}; give this run the same", key="start_from")
    own_start = seconds_after(start, earlier.first)
    if time.calendar != earlier.calendar or time.start_date not in (start, own_start, end):
        raise InputError(
            f"that run ended on {write_date(end)} in the {earlier.calendar} calendar; set "
            "time.start and time.calendar to those",
            key="start_from",
        )
    return earlier


def time_of_the_clocks(time: Time, saved: SavedRun, first: int) -> Time:
    """The clocks go on, so they count from the very first start. The length is this run's own."""
    start = read_date(saved.start, saved.calendar)
    own = time.model_copy(update={"start": write_date(seconds_after(start, first))})
    length = seconds_between(start, own.start_date) + own.length
    days = round(length / SECONDS_PER_DAY) if math.isfinite(length) else None
    return Time.read(time.model_dump() | {"start": saved.start, "years": None, "days": days})
