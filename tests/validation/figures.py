"""Compare with a target, and print both: `pytest tests/validation -rP` shows every figure."""

import cftime
import numpy as np

CARBON = 79.5  # mg C per mmol N


def check(label, ours, target, tolerance=0.0, relative=0.0):
    ours, target = np.asarray(ours, float), np.asarray(target, float)
    shown = [np.array2string(x, formatter={"all": "{:.4g}".format}) for x in (ours, target)]
    print(f"{label}: ours {shown[0]}, target {shown[1]}")
    assert np.all(np.abs(ours - target) <= tolerance + relative * np.abs(target)), label


def noleap(year, month, day):
    return cftime.DatetimeNoLeap(year, month, day)


def check_date(label, ours, target, days):
    print(f"{label}: ours {ours.strftime('%d %b')}, target {target.strftime('%d %b')}")
    assert abs((noleap(ours.year, ours.month, ours.day) - target).days) <= days, label


def date_of_peak(series):
    return series.time.values[series.argmax("time")]


def check_ranges(runs, ranges):
    """Every run's value of each quantity must lie in its range."""
    outside = []
    for label, (low, high) in ranges.items():
        values = [run[label] for run in runs]
        print(
            f"{label}: ours {min(values):.4g} to {max(values):.4g}, allowed {low:.4g} to {high:.4g}"
        )
        if not low <= min(values) <= max(values) <= high:
            outside.append(label)
    assert outside == []


def around(value, share):
    return value * (1 - share), value * (1 + share)
