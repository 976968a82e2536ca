"""Read drift paths, from a CF trajectory file or from a table."""

from pathlib import Path

from bmi_copepod.core.errors import InputError, quote, suggest
from bmi_copepod.readers.drift_path import DriftPath
from bmi_copepod.readers.netcdf.files import is_netcdf, opened
from bmi_copepod.readers.netcdf.trajectories import Trajectories
from bmi_copepod.readers.settings import Reading
from bmi_copepod.readers.tables.trajectories import paths_of_table


def read_paths(file: Path, reading: Reading | None = None) -> dict[str, DriftPath]:
    """By label, without those that have no position. `reading` settles a table's spellings."""
    if is_netcdf(file):
        with opened(file, check=True) as stored:
            paths = Trajectories(stored).read_all()
    else:
        paths = paths_of_table(file, reading or Reading())
    if not (paths := {label: path for label, path in paths.items() if path.stamps.size}):
        raise InputError("has no position with a time; give a file that has some", file=file)
    return paths


def read_path(file: Path, label: str | None, reading: Reading) -> DriftPath:
    """One path, checked and ready to be followed."""
    if is_netcdf(file):
        with opened(file, check=True) as stored:
            trajectories = Trajectories(stored)
            path = trajectories.read(_chosen(file, trajectories.labels, label))
    else:
        paths = read_paths(file, reading)
        path = list(paths.values())[_chosen(file, list(paths), label)]
    return path.checked()


def _chosen(file: Path, labels: list[str], label: str | None) -> int:
    if label in labels:
        return labels.index(label)
    if label is None and len(labels) == 1:
        return 0
    problem = f"no trajectory {quote(label)}" if label else f"{len(labels):,} trajectories"
    raise InputError(
        f"has {problem}; set 'trajectory', and {suggest(label or '', labels)}", file=file
    )
