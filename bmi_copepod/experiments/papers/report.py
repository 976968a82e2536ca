"""Run a paper's experiments, and write its figures and its table to a folder."""

import hashlib
import os
from collections.abc import Iterable, Mapping
from contextlib import ExitStack
from importlib import import_module
from io import BytesIO
from pathlib import Path
from tempfile import TemporaryFile
from typing import Any

import matplotlib as mpl

from bmi_copepod.core.errors import InputError
from bmi_copepod.core.files import replacing, unwritable
from bmi_copepod.experiments.papers.measures import Say
from bmi_copepod.experiments.papers.verdicts import Row, as_csv, as_markdown
from bmi_copepod.plots import style

TABLES = {"table.csv": as_csv, "table.md": as_markdown}


def reproduce(paper: str, folder: Path, say: Say) -> list[Row]:
    own = _Folder(folder, paper)
    own.prepare([*TABLES, *map(_file_name, _part(paper, "figures").FIGURES)])
    runs = _part(paper, "experiments").run_all(say)
    rows = list(_part(paper, "table").rows(runs))
    say("Drawing the figures")
    own.write(pictures(paper, runs) | {name: text(rows).encode() for name, text in TABLES.items()})
    return rows


def pictures(
    paper: str, runs: object, dots_per_inch: int = style.DOTS_PER_INCH
) -> dict[str, bytes]:
    """Each figure as PNG, by the name of its file."""
    files = {}
    with mpl.rc_context(style.SETTINGS):
        for number, draw in _part(paper, "figures").FIGURES.items():
            figure, png = draw(runs), BytesIO()
            figure.suptitle(f"{paper}, Fig. {number}, from bmi-copepod's runs", color="0.35")
            figure.savefig(png, format="png", dpi=dots_per_inch)
            files[_file_name(number)] = png.getvalue()
    return files


def _part(paper: str, module: str) -> Any:
    return import_module(f"{__package__}.{paper.replace('-', '_')}.{module}")


def _file_name(number: str) -> str:
    return f"figure-{number}.png"


class _Folder:
    """A hidden list of checksums tells the files written for this paper from all others."""

    def __init__(self, path: Path, paper: str) -> None:
        self._path, self._list, self._paper = path, path / f".{paper}.sha256", paper

    def prepare(self, names: Iterable[str]) -> None:
        """Refuse now whatever would be refused after the runs."""
        if os.path.lexists(self._path) and not self._path.is_dir():
            raise InputError("is not a folder; name one with -o", file=self._path)
        try:
            self._path.mkdir(parents=True, exist_ok=True)
            self._checksums_of_own(names)
            TemporaryFile(dir=self._path).close()
        except OSError as error:
            raise unwritable(self._path, error) from None

    def write(self, files: Mapping[str, bytes]) -> None:
        try:
            # The old checksums stay listed, in case only some of the files get replaced.
            checksums = {*self._checksums_of_own(files), *map(_checksum, files.values())}
            listed = {self._list.name: "\n".join(sorted(checksums)).encode()}
            with ExitStack() as drafts:  # which replaces the last first
                for name, content in {**files, **listed}.items():
                    drafts.enter_context(replacing(self._path / name)).write_bytes(content)
        except OSError as error:
            raise unwritable(self._path, error) from None

    def _checksums_of_own(self, names: Iterable[str]) -> list[str]:
        known = self._list.read_text("ascii", "replace").split() if self._list.is_file() else []
        found = []
        for path in filter(os.path.lexists, (self._path / name for name in names)):
            found.append(_checksum(path.read_bytes()) if path.is_file() else "")
            if found[-1] not in known:
                raise InputError(
                    f"was not written by 'reproduce {self._paper}', or was changed since, so it "
                    "is kept; move it, or name another folder with -o",
                    file=path,
                )
        return found


def _checksum(content: bytes) -> str:
    return hashlib.sha256(content).hexdigest()
