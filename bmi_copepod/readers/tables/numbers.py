"""Numbers as tables hold them: with either decimal mark, and with markers for what is missing."""

import re
from collections.abc import Iterable

import numpy as np

from bmi_copepod.core.errors import InputError, quote
from bmi_copepod.core.layers import Array, Mask
from bmi_copepod.readers.settings import Reading
from bmi_copepod.readers.tables.layout import Table

MISSING_WORDS = frozenset(
    (
        "",
        "na",
        "n/a",
        "#n/a",
        "n.a.",
        "nan",
        "-nan",
        "null",
        "none",
        "nd",
        "n.d.",
        "missing",
        "mm",
        "-",
        "--",
        "?",
        ".",
    )
)
_NINES = re.compile(r"-?9{2,}(?:\.9*)?")
_HUGE = 1e19

_SIGNS = str.maketrans("\N{MINUS SIGN}\N{EN DASH}dD", "--ee")
_GROUP_SPACE = re.compile(r"(?<=\d)[ '\u2019\u202f\u2009](?=\d{3}(?!\d))")
_PLAIN = re.compile(r"[-+]?(?:[0-9]+\.?[0-9]*|\.[0-9]+)(?:[eE][-+]?[0-9]+)?")
_CELLS_AS_EVIDENCE = 200_000


def _grouped(mark: str) -> re.Pattern[str]:
    """A number whose thousands this mark parts."""
    decimal = "," if mark == "." else "."
    return re.compile(rf"[-+]?[1-9]\d{{0,2}}(?:\{mark}\d{{3}})+(?:\{decimal}\d*)?")


_GROUPED = {mark: _grouped(mark) for mark in ".,"}
_WITH_DECIMALS = {
    mark: re.compile(rf"[-+]?[\d{other}]*\{mark}\d+(?:[eE][-+]?\d+)?")
    for mark, other in (".,", ",.")
}


class Numbers:
    def __init__(self, table: Table, reading: Reading) -> None:
        self._markers = MISSING_WORDS | {marker.strip().lower() for marker in reading.missing}
        if reading.decimal:
            self._marks = {"," if reading.decimal == "comma" else "."}
        else:
            rows = table.rows[: _CELLS_AS_EVIDENCE // len(table.names) + 1]
            self._marks = set(_decimal_marks({cell for row in rows for cell in row}))
        self._marked = [
            float(m) for x in reading.missing if _PLAIN.fullmatch(m := x.replace(",", "."))
        ]

    def is_missing(self, cell: str) -> bool:
        return cell.lower() in self._markers

    def read(self, table: Table, name: str) -> Array:
        cells, known = table.column(name), {}
        for cell, line in zip(cells, table.lines, strict=True):
            if cell not in known:
                try:
                    known[cell] = self._number(cell)
                except InputError as error:
                    raise InputError(f"{quote(cell)} in line {line} {error}", key=name) from None
        values = np.array([known[cell] for cell in cells], float)
        values[np.isin(values, self._marked) | (np.abs(values) > _HUGE)] = np.nan
        return values

    def _number(self, cell: str) -> float:
        if self.is_missing(cell):
            return np.nan
        text = _GROUP_SPACE.sub("", cell[:100].translate(_SIGNS))
        for mark, other in (",.", ".,"):
            if not _GROUPED[mark].fullmatch(text):
                continue
            if other in text or text.count(mark) > 1 or self._marks == {other}:
                text = text.replace(mark, "")
            elif self._marks != {mark} and (mark == "," or self._marks):
                raise InputError(
                    "may have decimals or thousands; set 'decimal: comma' or 'decimal: point'"
                )
            break
        if not _PLAIN.fullmatch(text := text.replace(",", ".")):
            raise InputError("is not a number; correct it, or list it under 'missing'")
        return float(text)


def _decimal_marks(cells: Iterable[str]) -> Iterable[str]:
    """Those of the cells that can be read in only one way."""
    for cell in cells:
        for mark, pattern in _WITH_DECIMALS.items():
            if (
                mark in cell
                and pattern.fullmatch(cell[:100])
                and not _GROUPED[mark].fullmatch(cell[:100])
            ):
                other = "," if mark == "." else "."
                if other not in cell or _GROUPED[other].fullmatch(cell[:100]):
                    yield mark


def are_nines(values: Array) -> Mask:
    """Such as -999 and 99.9, which mark a gap wherever they cannot be a value."""
    nines = [value for value in np.unique(values) if _NINES.fullmatch(f"{value:.10g}")]
    return np.asarray(np.isin(values, nines))
