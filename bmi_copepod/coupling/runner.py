"""`run`: from a configuration to a result."""

import tempfile
from collections.abc import Mapping
from pathlib import Path
from typing import Any

import xarray as xr

from bmi_copepod.core.errors import InputError, RunError
from bmi_copepod.core.files import replacing
from bmi_copepod.coupling.configuration import Source, as_overrides
from bmi_copepod.coupling.coupler import Coupler, input_files
from bmi_copepod.coupling.recording import Progress, check_can_record, record_run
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
        run_to_file(config, overrides, path, keep_failed=False)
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
    keep_failed: bool = True,
) -> list[str]:
    """Returns the summary. `target` is replaced only by a complete result, and a failed run's
    records are kept beside it."""
    with Coupler(config, overrides) as coupler:
        check_can_record(coupler)
        with replacing(target, input_files(coupler)) as draft:
            try:
                return record_run(coupler, draft, progress)
            except InputError as error:  # about the draft, whose name means nothing to the user
                raise InputError(error.problem, file=target) from None
            except RunError as error:
                if not keep_failed:
                    raise
                kept = draft.replace(
                    draft.with_stem(draft.stem.replace(".unfinished-", ".failed-"))
                )
                raise RunError(f"{error}. The records up to then are in {kept}") from error
