import contextlib

import pytest
from hypothesis import given
from hypothesis import strategies as st

from bmi_copepod import InputError
from bmi_copepod.core.common_settings import Time
from bmi_copepod.core.dates import read_date, write_date
from bmi_copepod.core.units import read_duration, read_quantity, write_duration


@pytest.mark.parametrize(
    ("text", "unit", "expected"),
    [
        ("1e-5", "m2 s-1", 1e-5),
        ("0,65", "1", 0.65),
        ("0,065", "1", 0.065),
        ("65 %", "1", 0.65),
        ("0.5 h-1", "d-1", 12),
        ("0.5/h", "d-1", 12),
        ("0.5 1/h", "d-1", 12),
        ("2 ug", "mg", 0.002),
        ("5 umol/L", "mmol m-3", 5),
        ("1 degC", "K", 1),
        ("\N{MINUS SIGN}1", "K", -1),
        ("283.15 K", "degC", 10),
    ],
)
def test_quantities(text, unit, expected):
    assert read_quantity(text, unit) == pytest.approx(expected, rel=1e-12)


@pytest.mark.parametrize(
    ("value", "unit", "message"),
    [
        ("2 d", "d-1", "cannot be converted"),
        ("2 m", "d-1", "cannot be converted"),
        ("2 mmol N m-3", "mmol m-3", "leave the element out"),
        ("2 mg C", "mg", "leave the element out"),
        ("1,500", "m", "decimals or thousands"),
        ("1 500", "1", "not a finite number"),
        ("1 000 m", "m", "not a finite number"),
        ("1.000.000", "1", "not a finite number"),
        ("1-2", "1", "not a finite number"),
        ("1/40", "d-1", "not a finite number"),
        ("nan", "1", "not a finite number"),
        ("1e999", "1", "not a finite number"),
        (True, "1", "not a finite number"),
        ([1], "1", "not a finite number"),
    ],
)
def test_bad_quantities(value, unit, message):
    with pytest.raises(InputError, match=message):
        read_quantity(value, unit)


@pytest.mark.parametrize(
    ("text", "seconds"),
    [("1 h", 3600), ("1H", 3600), ("0.1 d", 8640), ("2 Hours", 7200), ("1 week", 604_800)],
)
def test_durations(text, seconds):
    assert read_duration(text) == read_duration(write_duration(seconds)) == seconds


@pytest.mark.parametrize(
    "value", [1, "1", "1 m", "1 month", "1 yr", "0 h", "-1 h", "0.5 s", "1 Hz"]
)
def test_bad_durations(value):
    with pytest.raises(InputError, match="write it as"):
        read_duration(value)


@pytest.mark.parametrize(
    "text",
    [
        *("2012-03-22", "2012/3/22", "20120322", "22.03.2012", "3/22/2012", "22-Mar-2012"),
        *("22 March 2012", "March 22, 2012", "2012-03-22T00:00:00Z", "2012-03-22 00:00"),
    ],
)
def test_date_spellings(text):
    assert write_date(read_date(text, "standard")) == "2012-03-22"


@pytest.mark.parametrize(
    ("text", "message"),
    [
        ("01/02/2012", "day or its month first"),
        ("22/03/12", "four-digit year"),
        ("2012", "is not a date"),
        ("2012-03-22 00:00+09:00", "has a time zone"),
        ("2012-02-29", "does not exist in the noleap calendar"),
    ],
)
def test_bad_dates(text, message):
    with pytest.raises(InputError, match=message):
        read_date(text, "noleap")


@pytest.mark.parametrize(
    ("start", "calendar", "days"),
    [
        ("2012-01-01", "Gregorian", 366),
        ("2012-02-29", "standard", 365),
        ("2012-01-01", "365_day", 365),
        ("2013-01-01", "all_leap", 366),
        ("2012-02-30", "360_day", 360),
        ("1900-01-01", "julian", 366),
    ],
)
def test_a_year_follows_the_calendar(start, calendar, days):
    assert Time.read({"start": start, "calendar": calendar, "years": 1}).length == days * 86400


@given(st.text("0123456789-/.,: eETZmardhs%+²", max_size=24))
def test_any_text_gives_a_value_or_a_message(text):
    with contextlib.suppress(InputError):
        assert read_date(text, "standard").year >= 1
    with contextlib.suppress(InputError):
        assert read_duration(text) >= 1
    with contextlib.suppress(InputError):
        assert abs(read_quantity(text, "d")) < float("inf")
