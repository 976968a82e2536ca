"""The `reproduce` command and its verdicts. The papers' own runs are in tests/validation."""

import csv
import subprocess
import sys
from math import inf, nan
from types import SimpleNamespace

import pytest
from matplotlib.figure import Figure

from bmi_copepod.cli.main import main
from bmi_copepod.experiments.papers import report
from bmi_copepod.experiments.papers.measures import day_of
from bmi_copepod.experiments.papers.verdicts import DATE, near, same, within


@pytest.mark.parametrize(
    ("ours", "fitted", "shown", "verdict"),
    [
        (2, False, "2", "met"),
        ([1, 3], True, "1 to 3", "calibrated"),
        ([2, 3.01], True, "2 to 3.01", "not reproduced"),
        (0.99, False, "0.99", "not reproduced"),
        ([2, nan], False, "none", "not reproduced"),
    ],
)
def test_verdicts(ours, fitted, shown, verdict):
    row = within("a", "b", "2", ours, "m", (1, 3), fitted=fitted)
    assert (row.ours, row.tolerance, row.verdict) == (shown, "1 to 3", verdict)


def test_other_kinds_of_claim():
    assert near("", "", -20, -21.9, "")[-2:] == ("±10 %", "met")
    assert near("", "", -20, -22.1, "").verdict == "not reproduced"
    assert within("", "", "", 12345, "", (1, inf))[3:6] == ("12,300", "", "at least 1")
    assert same("", "", "lives", "starves", fitted=True).verdict == "not reproduced"
    year_late = near("", "", day_of(3, 1), day_of(15, 1), DATE, 2)
    assert year_late[2:] == ("1 Mar", "1 Mar", DATE, "±2 d", "not reproduced")


@pytest.fixture
def paper(monkeypatch):
    """Stands in for any paper's experiments, table and figures."""

    def run_all(say):
        say("Counting")
        stand_in.runs += 1
        return stand_in.runs

    stand_in = SimpleNamespace(
        runs=0,
        run_all=run_all,
        rows=lambda runs: [near("Runs, [all] µ", "Fig. 1", 1, runs, "")],
        FIGURES={"1": lambda _: Figure((1, 1))},
    )
    monkeypatch.setattr(report, "_part", lambda *_: stand_in)
    return stand_in


@pytest.fixture
def command(here, monkeypatch, capsys):
    def call(line):
        monkeypatch.setattr(sys, "argv", ["bmi-copepod", "reproduce", *line.split()])
        with pytest.raises(SystemExit) as stop:
            main()
        return stop.value.code, *capsys.readouterr()

    return call


def contents(folder):
    return {path.name: path.read_bytes() for path in folder.iterdir()}


def test_it_writes_and_renews_its_own_files(paper, command, here):
    code, out, progress = command("Wang-2014")
    assert (code, progress) == (0, "Counting ...\nDrawing the figures ...\n")
    assert "Runs, [all] µ" in out
    assert "1 met, 0 calibrated, 0 not reproduced" in out
    folder = here / "wang-2014"
    (folder / "notes.txt").write_text("mine")
    assert command("wang-2014")[0] == 0
    files = contents(folder)
    assert set(files) == {".wang-2014.sha256", "figure-1.png", "notes.txt", "table.csv", "table.md"}
    (row,) = csv.DictReader(files["table.csv"].decode().splitlines())
    assert (row["claim"], row["ours"], row["verdict"]) == ("Runs, [all] µ", "2", "not reproduced")
    assert "| 1 | 2 |  | ±10 % | not reproduced |" in files["table.md"].decode()


@pytest.mark.parametrize("name", ["table.csv", "table.md", "figure-1.png"])
@pytest.mark.parametrize("is_edited", [False, True])
def test_others_files_are_kept_and_nothing_is_run(paper, command, here, name, is_edited):
    if is_edited:
        command("wang-2014 -o .")
    (here / name).write_text("mine")
    before, runs = contents(here), paper.runs
    code, _, error = command("wang-2014 -o .")
    assert (code, contents(here), paper.runs) == (2, before, runs)
    assert f"{name}: was not written by 'reproduce wang-2014'" in error


def test_papers_are_not_mixed_in_a_folder(paper, command):
    assert command("wang-2014 -o new/folder")[0] == 0
    assert "is kept" in command("terui-2012 -o new/folder")[2]


def test_a_failure_leaves_the_earlier_files(paper, command, here):
    command("wang-2014 -o .")
    before = contents(here)
    paper.FIGURES["2"] = lambda _: 1 / 0
    with pytest.raises(ZeroDivisionError):
        command("wang-2014 -o .")
    assert contents(here) == before


def test_bad_requests(command, here):
    assert "did you mean 'terui-2012'" in command("terui2012")[2]
    (here / "file").touch()
    assert "is not a folder" in command("terui-2012 -o file")[2]
    assert "cannot be written" in command("terui-2012 -o file/below")[2]


def test_help_loads_no_heavy_library():
    command = [sys.executable, "-X", "importtime", "-m", "bmi_copepod", "reproduce", "--help"]
    done = subprocess.run(command, capture_output=True, text=True, check=True)
    assert "terui-2012" in done.stdout
    assert not any(name in done.stderr for name in ("numpy", "numba", "matplotlib"))
