import re
import signal
import subprocess
import sys
import time

import matplotlib.image
import numpy as np
import pytest
import xarray as xr
import yaml

from bmi_copepod import Coupler
from bmi_copepod.catalogue import COMPONENTS, PRESETS
from bmi_copepod.cli.main import main
from bmi_copepod.coupling.coupler import resolved_configuration
from bmi_copepod.plots.overview import overview
from bmi_copepod.results.reading import open_raw
from tests.helpers import on_file, saved, station

A7 = "run neocalanus-a7 --days 2"


@pytest.fixture
def command(here, monkeypatch, capsys):
    """Run a command line; gives its exit code, its output and its errors."""

    def call(line, *more):
        monkeypatch.setattr(sys, "argv", ["bmi-copepod", *line.split(), *more])
        with pytest.raises(SystemExit) as stop:
            main()
        return stop.value.code, *capsys.readouterr()

    return call


def test_run_then_plot(command, here):
    code, out, _ = command(
        "run neocalanus-a7 --years 2 --set Components.Physics.Temperature-Offset=1"
    )
    assert code == 0
    for expected in (
        "yearly growth factor",
        "Nitrogen budget",
        "Silicon budget",
        "neocalanus-a7.nc",
    ):
        assert expected in out
    assert xr.load_dataset("neocalanus-a7.nc").physics_temperature.max() == pytest.approx(11, 1e-4)
    assert command("plot neocalanus-a7.nc")[0] == command("plot neocalanus-a7.nc -o f.pdf")[0] == 0
    assert matplotlib.image.imread("neocalanus-a7.png").shape[1] == 2160
    assert (here / "f.pdf").read_bytes().startswith(b"%PDF")
    assert command("run neocalanus-a7.nc --days 1")[0] == 0
    assert xr.load_dataset("neocalanus-a7-rerun.nc").sizes["time"] == 2


def test_the_figure_draws_the_last_whole_year(a7_file):
    with open_raw(a7_file) as result:
        figure = overview(result)
    assert "2050-01-01 to 2051-01-01" in figure.get_suptitle()
    panels = {axes.get_title("left")[4:]: axes for axes in figure.axes}
    year = xr.load_dataset(a7_file).sel(time=slice("2050-01-01", "2051-01-01"))
    for panel, label, expected in (
        ("Plankton", "large phytoplankton", year.plankton_large_phytoplankton),
        ("Numbers of copepods by stage", "C5", year.copepods_abundance.sel(copepods_stage="C5")),
    ):
        (line,) = (line for line in panels[panel].lines if line.get_label() == label)
        np.testing.assert_array_equal(line.get_ydata(), expected)


@pytest.mark.parametrize(
    "changes",
    [
        "",
        "--set components.copepods=null",
        "--set components.copepods=null --set components.plankton=null",
        "--set components.copepods.parameters.seed_eggs=0",
    ],
)
def test_any_set_of_components_plots_and_a_name_stays_text(command, here, changes):
    name = r"$\broken{$ [bold].yaml"
    (here / name).write_text(yaml.safe_dump(on_file(saved(station(), here / "f.nc"))))
    code, out, _ = command(f"run {changes} -o out.nc", name)
    assert code == 0
    assert name.removesuffix(".yaml") in out
    assert command("plot out.nc -o out.svg")[0] == 0


def test_list_and_describe(command):
    listed = command("list")[1]
    assert all(name in listed for name in (*PRESETS, *COMPONENTS))
    code, described, _ = command("describe neocalanus")
    assert code == 0
    assert "BMI name: sea_water__temperature; Unit: degC" in described
    assert re.search(r"excretion_factor: .*\n?.*\n.*c_ex; Default: 3.975.*fitted", described)


@pytest.mark.parametrize("preset", PRESETS)
def test_init_writes_the_preset_with_its_true_defaults(command, here, preset):
    assert command(f"init {preset}")[0] == 0
    text = (here / f"{preset}.yaml").read_text()
    (here / "all.yaml").write_text(re.sub(r"(?m)^( +)# ", r"\1", text))
    assert re.search(r"# assimilation: 0\.6?7 ", text)
    expected = resolved_configuration(Coupler(preset))
    for file in (f"{preset}.yaml", "all.yaml"):
        assert resolved_configuration(Coupler(file)) == expected


@pytest.mark.parametrize(
    ("line", "message"),
    [
        ("run neocalanus-a8", "no such file or preset; for a preset, did you mean 'neocalanus-a7'"),
        ("run finmarchicus-india --set time.step=6h", "physics.step: is too long to follow"),
        ("run nothing.yaml", "nothing.yaml: there is no such file"),
        ("run typo.yaml", "typo.yaml: componets: unknown key; did you mean 'components'"),
        ("run f.nc", "f.nc: was not written by 'run'"),
        ("run f.yaml", "f.nc: exists and is not an earlier result"),
        ("run f.yaml -o o.nc --days 20", "f.nc: covers 2001-01-01 to 2001-01-11, but the run ends"),
        ("run f.yaml -o o.nc --set components.physics.source=nan.nc", "nan.nc: theta: is missing"),
        ("run f.yaml -o o.nc --set components.physics.source=no.nc", "source: there is no file"),
        ("run f.yaml -o o.nc --set time.days=null", "f.yaml: time: the run has no length"),
        ("run f.yaml -o f.yaml", "f.yaml: is an input"),
        (f"{A7} --years 1", "both years and days"),
        ("run neocalanus-a7 --years 0", "time.years: 0 is out of range; allowed: 1 to 9999"),
        (f"{A7} -o missing/o.nc", "missing/o.nc: there is no folder"),
        (f"{A7} -o .", "is a folder"),
        (f"{A7} -o {'x' * 300}.nc", "cannot be written"),
        (f"{A7} --set seed", "'seed' is not KEY=VALUE"),
        (f"{A7} --set seed=", "'seed=' is not KEY=VALUE"),
        (f"{A7} --set format=2", "reads format 1, not 2"),
        (f"{A7} --set time.step=7h", "time.step: a step of 7 h does not divide a day"),
        (f"{A7} --set time.step=1kg", "time.step: 'kg' is not a unit of time"),
        (f"{A7} --set time.start=2004-02-29", "time.start: '2004-02-29' does not exist"),
        (f"{A7} --set output.every=90min", "output.every: 90 min is not a whole number of steps"),
        (f"{A7} --set components.phisics.station=a7", "did you mean 'physics'"),
        (f"{A7} --set components.physics.station=a8", "physics.station: 'a8' is unknown"),
        (f"{A7} --set components.physics.repeat=maybe", "repeat: 'maybe' should be a valid bool"),
        (f"{A7} --set components.physics.par_fraction=1", "has no effect on the station a7"),
        (f"{A7} --set components.physics=null", "no component provides its layers"),
        (f"{A7} --set components.plankton=null", "copepods: no component provides its input sea_w"),
        (f"{A7} --set components.second.model=Nemuro", "offered by plankton and second"),
        (f"{A7} --set components.plankton.model=Nemuru", "did you mean 'Nemuro'"),
        (f"{A7} --set components.plankton.model=pathlib:Path", "is not a BMI class"),
        (f"{A7} --set components.plankton.layers=[1]", "layers: comes from the physics"),
        (f"{A7} --set components.plankton.initial.nitrat=1", "did you mean 'nitrate'"),
        (f"{A7} --set components.plankton.initial.nitrate=-1", "nitrate: -1 mmol m-3 is out of"),
        (f"{A7} --set components.plankton.initial.nitrate.0=1", "a box has no depths"),
        (f"{A7} --set components.plankton.restoring.time_scale=9", "a box exchanges at the rate"),
        (f"{A7} --set components.copepods.assimilation=1", "it belongs under 'parameters'"),
        (
            f"{A7} --set components.copepods.parameters.asimilation=1",
            "neocalanus-a7, as overridden: components.copepods.parameters.asimilation: "
            "unknown key; did you mean 'assimilation'?",
        ),
        (
            f"{A7} --set components.copepods.parameters.assimilation=1.5",
            "assimilation: 1.5 is out of range; allowed: 0 to 1",
        ),
        (
            f"{A7} --set components.copepods.parameters.starvation_time=14m",
            "starvation_time: the unit 'm' cannot be converted to 'd'",
        ),
        ("plot nothing.nc", "nothing.nc: cannot be read"),
        ("plot f.yaml", "f.yaml: is not a NetCDF file"),
        ("describe Neocalanos", "did you mean 'Neocalanus'"),
        ("init neocalanus", "did you mean 'neocalanus-a7'"),
        ("init neocalanus-a7 -o f.yaml", "f.yaml: exists, and may hold your edits"),
    ],
    ids=lambda text: text[-40:],
)
def test_bad_input_gets_one_message_and_changes_nothing(command, here, line, message):
    forcing = station()
    saved(forcing, here / "f.nc")
    forcing.theta[2, 2] = np.nan
    saved(forcing, here / "nan.nc")
    (here / "f.yaml").write_text(yaml.safe_dump(on_file("f.nc")))
    (here / "typo.yaml").write_text("componets: {}")
    before = {path: path.read_bytes() for path in here.iterdir()}

    code, out, errors = command(line)
    (error,) = (line for line in errors.splitlines() if not line.startswith("Compiling"))
    assert (code, out) == (2, "")
    assert message in error
    assert {path: path.read_bytes() for path in here.iterdir()} == before


def test_bad_plot_requests(command, a7_file):
    assert "covers 2001 to 2051" in command(f"plot {a7_file} --year 1999 -o f.png")[2]
    assert "is no kind of figure" in command(f"plot {a7_file} -o f.doc")[2]
    assert "is an input" in command(f"plot {a7_file} -o {a7_file}")[2]


@pytest.mark.skipif(sys.platform == "win32", reason="needs a limit on file size")
def test_a_disk_that_fills_up_leaves_the_old_result(command, here):
    command(f"{A7} -o out.nc")
    old = (here / "out.nc").read_bytes()
    program = (
        "import resource; resource.setrlimit(resource.RLIMIT_FSIZE, (10**6, 10**6));"
        "from bmi_copepod.cli.main import main; main()"
    )
    arguments = ["run", "neocalanus-a7", "--years", "10", "-o", "out.nc"]
    done = subprocess.run(
        [sys.executable, "-c", program, *arguments], capture_output=True, text=True
    )
    assert done.returncode == 2
    assert done.stderr.startswith("Error: out.nc: cannot be written")
    assert done.stderr.count("\n") == 1
    assert [path.read_bytes() for path in here.iterdir()] == [old]


@pytest.mark.skipif(sys.platform == "win32", reason="needs POSIX signals")
@pytest.mark.parametrize("stop", [signal.SIGINT, signal.SIGTERM])
def test_an_interrupted_run_leaves_its_records_and_a_checkpoint(here, stop):
    line = [sys.executable, "-m", "bmi_copepod", "run", "neocalanus-a7", "--years", "300"]
    with subprocess.Popen(line, stderr=subprocess.PIPE, text=True) as process:
        while process.poll() is None and not any(p.stat().st_size > 1e6 for p in here.iterdir()):
            time.sleep(0.05)
        process.send_signal(stop)
        assert process.communicate()[1].splitlines()[-1].endswith("run again with --resume.")
    assert process.returncode == 128 + stop
    assert {"neocalanus-a7.nc", "neocalanus-a7.checkpoint.nc"} <= {p.name for p in here.iterdir()}
    assert not list(here.glob("*unfinished*"))


def test_help_and_list_load_no_heavy_library():
    program = (
        "import sys, bmi_copepod.cli.main;"
        "print([m for m in ('numpy', 'numba', 'xarray', 'pydantic') if m in sys.modules])"
    )
    assert subprocess.check_output([sys.executable, "-c", program], text=True).strip() == "[]"
