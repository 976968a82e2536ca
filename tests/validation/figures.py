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
