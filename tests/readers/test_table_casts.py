"""Tables of casts: which rows belong together, at what depth and time, and which are good."""

import numpy as np
import pytest

from bmi_copepod import InputError
from tests.readers.test_tables import read

DAYS, DEPTHS, CAST = (1, 11, 21), [0, 10, 50], [10, 9, 5]
HERE = {"longitude": 11, "latitude": 51}
ODV = "Cruise;Station;Type;yyyy-mm-dd;Longitude;Latitude;Depth [m];QV:ODV;Temperature [degC];QV:ODV"


def casts(header, *rows):
    """Each row is filled in for every day and depth."""
    lines = [
        row.format(date=f"2001-01-{day:02}", later=f"2001-01-{day + 1:02}", day=day, z=z, t=t)
        for day in DAYS
        for row in rows
        for z, t in zip(DEPTHS, CAST, strict=True)
    ]
    return "\n".join([header, *lines])


def assert_whole(field, scale=1.0):
    assert field.values.tolist() == [CAST] * len(DAYS)
    np.testing.assert_allclose(field.depths, np.multiply(DEPTHS, scale))


@pytest.mark.parametrize("heading", ["station", "Sta_ID"])
@pytest.mark.parametrize("when", ["{date}", "{later}"])
def test_two_stations_are_never_mixed(heading, when, tmp_path):
    content = casts(
        f"cruise,{heading},lon,lat,date,depth,temp",
        "A,a,11.00{z},51,{date},{z},{t}",
        "A,b,11.4,51," + when + ",{z},20",
    )
    assert_whole(read(content, tmp_path, where={"cruise": "A"}, **HERE))
    with pytest.raises(InputError, match=r"2 stations|several places"):
        read(content, tmp_path, where={"cruise": "A"})


def test_neighbours_that_are_sampled_side_by_side_stay_apart(tmp_path):
    rows = "a,11,51,{date},{z},{t}", "b,11.005,51,{date},{z},20"
    assert_whole(read(casts("station,lon,lat,date,depth,temp", *rows), tmp_path, **HERE))


def test_a_mooring_that_is_laid_again_is_one_station(tmp_path):
    content = casts("lon,lat,date,depth,temp", "11.{day:02},51,{date},{z},{t}")
    assert_whole(field := read(content, tmp_path, **HERE))
    assert "rows from 3 places are taken as one station" in field.notes


@pytest.mark.parametrize("place", [{}, HERE])
@pytest.mark.parametrize("is_compact", [True, False])
def test_odv_gives_every_sample_of_every_cast(place, is_compact, tmp_path):
    header, *rows = casts(ODV, "C;{day};B;{date};11;51;{z};0;{t};0").splitlines()
    if is_compact:
        rows = [";" * 6 + row.split(";", 6)[-1] if n % 3 else row for n, row in enumerate(rows)]
    assert_whole(read("\n".join([header, *rows]), tmp_path, **place))


@pytest.mark.parametrize(
    ("heading", "scale"),
    [("Depth water [m]", 1), ("Depthm", 1), ("DepSM", 1), ("Press", 0.992), ("CTDPRS", 0.992)],
)
def test_usual_headings_of_the_depth(heading, scale, tmp_path):
    assert_whole(read(casts(f"date,{heading},temp", "{date},{z},{t}"), tmp_path), scale)


@pytest.mark.parametrize(
    ("header", "name", "scale"),
    [
        ("date,cast,Tiefe,temp", "Tiefe", 1),
        ("date,depth,sample_depth,temp", "sample_depth", 1),
        ("date,Depth,Pressure,temp", "Pressure", 0.992),
    ],
)
def test_an_unclear_depth_is_refused(header, name, scale, tmp_path):
    content = casts(header, "{date},155,{z},{t}")
    with pytest.raises(InputError, match="'depth_name"):
        read(content, tmp_path)
    assert_whole(read(content, tmp_path, depth_name=name), scale)


def test_a_depth_and_a_pressure_that_agree_are_no_rivals(tmp_path):
    assert_whole(read(casts("date,pres,depth,temp", "{date},{z}.4,{z},{t}"), tmp_path))


def test_the_pressure_of_the_air_is_no_depth(tmp_path):
    content = "date,press,sst\n2001-01-01,1013,5\n2001-01-02,998,6"
    with pytest.raises(InputError, match=r"press: .* pressure of the air"):
        read(content, tmp_path)
    assert read(content, tmp_path, depths=[0]).values.tolist() == [[5], [6]]


@pytest.mark.parametrize(
    ("heading", "good", "bad"),
    [("TEMP_QC", 1, 4), ("QV:ODV", 0, 8), ("QV:SEADATANET", 1, 3), ("TEMP_FLAG_W", 2, 4)],
)
def test_flagged_values_are_left_out(heading, good, bad, tmp_path):
    rows = f"{{date}},{{z}},{{t}},{good}", f"{{date}},{{z}},70,{bad}"
    assert_whole(field := read(casts(f"date,depth,TEMP,{heading}", *rows), tmp_path))
    assert f"values of TEMP that {heading} flags as bad are left out" in field.notes


def test_flags_of_an_unknown_scheme_are_noted(tmp_path):
    assert_whole(field := read(casts("date,depth,temp,temp_flag", "{date},{z},{t},4"), tmp_path))
    assert any("temp_flag are not applied" in note for note in field.notes)


@pytest.mark.parametrize(
    ("header", "row"),
    [
        ("date,hour,minute", "2001-01-01,20,30"),
        ("Date Time (GMT-08:00)", "2001-01-01 12:30"),
        ("date,time [UTC+1]", "2001-01-01,21:30"),
        ("year,month,day,time (UTC-0330)", "2001,1,1,17:00"),
        ("time (GMT-08:00)", "2001-01-01T12:30-08:00"),
    ],
)
def test_minutes_and_the_zone_of_a_heading_count(header, row, tmp_path):
    field = read(f"{header},sst\n{row},5", tmp_path)
    assert field.write(field.times.stamps[0]) == "2001-01-01 20:30"
