"""Cut a path off where it first meets land or the edge of a grid."""

from itertools import pairwise
from pathlib import Path

import numpy as np

from bmi_copepod.core.layers import Array
from bmi_copepod.readers.distance import kilometres
from bmi_copepod.readers.drift_path import DriftPath
from bmi_copepod.readers.netcdf.chart import Chart

_STRIDE = 0.25  # between the places tried, as a share of the way from a cell's centre to its corner


def while_at_sea(
    path: DriftPath, chart: Chart, records: Array, source: str, *, heed_land: bool
) -> DriftPath:
    """Up to its last second at sea. `records` are times that must be among those tried."""
    first = chart.cell(path.position(path.stamps[0]))
    heed_land = heed_land and bool(chart.is_sea[first])

    def mishap(stamp: float) -> str:
        if (cell := chart.cell(path.position(stamp))) is None:
            return "leaves the grid of"
        return "strands on the land of" if heed_land and not chart.is_sea[cell] else ""

    good = path.stamps[0]
    for bad in _moments(path, _STRIDE * chart.grid.reach(first), records):
        if mishap(bad):
            while bad - good > 1:
                middle = (good + bad) // 2
                good, bad = (good, middle) if mishap(middle) else (middle, bad)
            return path.until(good, f"{mishap(bad)} {Path(source).name}")
        good = bad
    return path


def _moments(path: DriftPath, stride: float, records: Array) -> Array:
    """One every `stride` km along the path, its end, and the records within its period."""
    east, north, stamps = path.longitudes, path.latitudes, path.stamps
    legs = [kilometres(start, *end) for start, end in pairwise(zip(east, north, strict=True))]
    way = np.cumsum([0.0, *legs])
    marks = np.interp(np.arange(0, way[-1], stride or np.inf), way, stamps)
    moments = np.unique(np.concatenate([np.round(marks), records, stamps[-1:]]))
    return moments[(moments > stamps[0]) & (moments <= stamps[-1])]
