import numpy as np
import pytest
import xarray as xr

from bmi_copepod import Coupler, InputError, run
from bmi_copepod.plots.overview import overview, save_overview
from bmi_copepod.results.reading import open_raw, open_tracks
from tests.helpers import assert_passes_cf, view

PRESET = "sinicus-yellow-sea"
TRACKS = "out-copepods-tracks.nc"


def test_tracks_are_the_particles_own_paths(here):
    run(PRESET, {"output.tracks": {"one_in": 7, "every": "4 h"}}, days=90, output="out.nc").close()
    tracks = xr.load_dataset(TRACKS, decode_times=False)
    ids = tracks.trajectory.values[tracks.track.values]
    assert tracks.sizes["obs"] > 10_000
    with Coupler(PRESET) as coupler:
        animals = coupler.components["copepods"]
        for time in np.arange(90 * 6 + 1) / 6:
            coupler.update_until(time)
            chosen = (view(animals, "id") % 7 == 0) & (view(animals, "fate") == 1)
            now = np.isclose(tracks.time.values, time)
            np.testing.assert_array_equal(ids[now], view(animals, "id")[chosen])
            for trait in ("depth", "stage", "number", "lipid"):
                np.testing.assert_array_equal(
                    tracks[trait].values[now], view(animals, trait)[chosen]
                )
    assert (tracks.latitude[0], tracks.longitude[0], tracks.status) == (35, 123, "complete")


@pytest.mark.parametrize("preset", [PRESET, "finmarchicus-india"])
def test_both_files_pass_the_cf_checker_and_plot(here, preset):
    run(preset, {"output.tracks.ids": [3, 50]}, days=20, output="out.nc").close()
    assert xr.load_dataset(TRACKS).trajectory.values.tolist() == [3, 50]
    assert_passes_cf("out.nc")
    assert_passes_cf(TRACKS, "-s", "check_domain_variables")  # which crashes on any ragged file
    with open_raw(here / "out.nc") as result:
        figure = overview(
            result, tracks={"copepods": open_tracks(here / "out.nc", result, "copepods")}
        )
    titles = [axes.get_title("left")[4:] for axes in figure.axes]
    assert {"Biomass of copepods by depth", "Generations of copepods", "Tracks of copepods"} < set(
        titles
    )
    with pytest.raises(InputError, match="holds only tracks"):
        save_overview(here / TRACKS, here / "f.png")


def test_tracks_of_an_earlier_run_are_not_drawn(here):
    run(PRESET, {"output.tracks.one_in": 5}, days=2, output="out.nc").close()
    run(PRESET, days=2, output="out.nc").close()
    with open_raw(here / "out.nc") as result:
        assert open_tracks(here / "out.nc", result, "copepods") is None


def test_a_sample_that_matches_nothing_is_said_and_opens(here, caplog):
    run(PRESET, {"output.tracks.ids": [10**6]}, days=2, output="out.nc").close()
    assert "no particle of copepods" in caplog.text
    assert xr.load_dataset(TRACKS).sizes["obs"] == 0
    save_overview(here / "out.nc", here / "f.svg")


@pytest.mark.parametrize(
    ("preset", "tracks", "output", "message"),
    [
        (PRESET, {"one_in": 5}, None, "output.tracks: are written beside the result"),
        (PRESET, {"every": "3 h"}, "o.nc", "output.tracks.every: 3 h is not a whole number"),
        ("neocalanus-a7", {"one_in": 5}, "o.nc", "no component has particles with depths"),
    ],
)
def test_tracks_that_cannot_be_written_are_refused(here, preset, tracks, output, message):
    with pytest.raises(InputError, match=message):
        run(preset, {"output.tracks": tracks}, days=1, output=output)
    assert list(here.iterdir()) == []
