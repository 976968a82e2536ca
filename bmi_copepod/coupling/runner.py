"""`run`: from a configuration to a result."""

import tempfile
from collections.abc import Mapping
from contextlib import ExitStack
from pathlib import Path
from typing import Any

import xarray as xr

from bmi_copepod.core.errors import InputError, RunError
from bmi_copepod.core.files import replacing
from bmi_copepod.core.overrides import as_overrides
from bmi_copepod.coupling.configuration import Source
from bmi_copepod.coupling.coupler import Coupler, input_files
from bmi_copepod.coupling.recording import Progress, check_can_record, record_run, tracked_members
from bmi_copepod.results.file_format import tracks_path
from bmi_copepod.results.reading import open_result


def run(
    config: Source,
    overrides: Mapping[str, Any] | None = None,
    *,
    years: int | None = None,
    days: int | None = None,
    output: str | Path | None = None,
) -> xr.Dataset:
    """Run a preset, a configuration file, an earlier result or a dictionary.

    `overrides` maps dotted keys to values. `years` or `days` replaces the run's length. With
    `output` the result is kept in that file and opened lazily; without, it is held in memory.
    """
    overrides = with_length(overrides, years, days)
    if output is not None:
        run_to_file(config, overrides, Path(output).expanduser())
        return open_result(Path(output).expanduser())
    with tempfile.TemporaryDirectory() as folder:
        path = Path(folder, "result.nc")
        run_to_file(config, overrides, path, is_temporary=True)
        with open_result(path) as result:
            return result.load()


def with_length(overrides: Mapping[str, Any] | None, years: object, days: object) -> dict[str, Any]:
    if years is not None and days is not None:
        raise InputError("both years and days are given; give one")
    length = {"time.years": years, "time.days": days}
    return {**as_overrides(overrides), **{key: n for key, n in length.items() if n is not None}}


def run_to_file(
    config: Source,
    overrides: Mapping[str, Any],
    target: Path,
    progress: Progress = lambda _: None,
    *,
    is_temporary: bool = False,
) -> list[str]:
    """Returns the summary. `target` is replaced only by a complete result, and a failed run's
    records are kept beside it."""
    with Coupler(config, overrides) as coupler, ExitStack() as drafts:
        check_can_record(coupler)
        tracked, inputs = tracked_members(coupler), input_files(coupler)
        if tracked and is_temporary:
            error = InputError("are written beside the result; give 'output'", key="output.tracks")
            raise coupler.origin.locate(error)
        draft = drafts.enter_context(replacing(target, inputs))
        track_drafts = {
            member: drafts.enter_context(replacing(tracks_path(target, member.name), inputs))
            for member in tracked
        }
        try:
            summary = record_run(coupler, draft, track_drafts, progress)
        except InputError as error:  # about a draft, whose name means nothing to the user
            raise InputError(error.problem, file=target) from None
        except RunError as error:
            if is_temporary:
                raise
            kept = draft.replace(draft.with_stem(draft.stem.replace(".unfinished-", ".failed-")))
            raise RunError(f"{error}. The records up to then are in {kept}") from error
    return summary + [f"\nThe tracks are in {tracks_path(target, m.name)}" for m in tracked]
