"""A paper's claims, each with our value and the verdict that follows from it."""

import csv
import io
from collections import Counter
from collections.abc import Callable, Iterable, Sequence
from math import inf, isfinite
from typing import NamedTuple

import numpy as np
from numpy.typing import ArrayLike

from bmi_copepod.experiments.papers.measures import write_day

VERDICTS = MET, CALIBRATED, NOT_REPRODUCED = "met", "calibrated", "not reproduced"
HEADER = ("Claim", "Where", "Paper", "Ours", "Unit", "Tolerance", "Verdict")
DATE = "date"  # the unit of a day of the year

# For a claim that has no tolerance of its own
USUAL_SHARE = 0.1
USUAL_DAYS = 7

_DIGITS = 3
_WHOLE_FROM = 1000


class Row(NamedTuple):
    claim: str
    where: str
    paper: str
    ours: str
    unit: str
    tolerance: str
    verdict: str


def within(
    claim: str,
    where: str,
    paper: str,
    ours: ArrayLike,
    unit: str,
    allowed: tuple[float, float],
    *,
    fitted: bool = False,
) -> Row:
    """Each of our values, as from several seeds, must be in the range. NaN is in none."""
    values, (low, high), write = np.asarray(ours, float), allowed, _writer(unit)
    ends = dict.fromkeys(write(end) for end in (values.min(), values.max()))
    if low == high:
        tolerance = "exact"
    elif low == -inf or high == inf:
        tolerance = f"at most {write(high)}" if low == -inf else f"at least {write(low)}"
    else:
        tolerance = f"{write(low)} to {write(high)}"
    is_inside = bool(np.all((low <= values) & (values <= high)))
    return Row(claim, where, paper, " to ".join(ends), unit, tolerance, _verdict(is_inside, fitted))


def near(
    claim: str,
    where: str,
    paper: float,
    ours: ArrayLike,
    unit: str,
    margin: float | None = None,
    *,
    share: float = USUAL_SHARE,
    fitted: bool = False,
) -> Row:
    """Within `margin` of the paper's number or, with no margin, within a `share` of it."""
    if margin is None:
        margin, tolerance = share * abs(paper), f"±{100 * share:g} %"
    else:
        tolerance = f"±{margin:g}{' d' if unit == DATE else ''}"
    printed = write_day(paper) if unit == DATE else f"{paper:,g}"
    row = within(claim, where, printed, ours, unit, (paper - margin, paper + margin), fitted=fitted)
    return row._replace(tolerance=tolerance)


def same(claim: str, where: str, paper: str, ours: str, *, fitted: bool = False) -> Row:
    return Row(claim, where, paper, ours, "", "exact", _verdict(ours == paper, fitted))


def _verdict(is_inside: bool, is_fitted: bool) -> str:
    if not is_inside:
        return NOT_REPRODUCED
    return CALIBRATED if is_fitted else MET


def _writer(unit: str) -> Callable[[float], str]:
    def write(value: float) -> str:
        if not isfinite(value):
            return "none"
        if unit == DATE:
            return write_day(value)
        if abs(value) >= _WHOLE_FROM:
            return f"{float(f'{value:.{_DIGITS}g}'):,.0f}"
        return f"{value:.{_DIGITS + (abs(value) >= _WHOLE_FROM / 10)}g}"

    return write


def tally(rows: Iterable[Row]) -> str:
    counts = Counter(row.verdict for row in rows)
    return ", ".join(f"{counts[verdict]} {verdict}" for verdict in VERDICTS)


def as_csv(rows: Sequence[Row]) -> str:
    text = io.StringIO()
    csv.writer(text, lineterminator="\n").writerows([[name.lower() for name in HEADER], *rows])
    return text.getvalue()


def as_markdown(rows: Sequence[Row]) -> str:
    lines = [f"| {' | '.join(cells)} |" for cells in (HEADER, *rows)]
    lines.insert(1, "|---" * len(HEADER) + "|")
    return "\n".join(lines) + "\n"
