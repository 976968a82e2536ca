"""The manual's commands and examples work, and the public surface is as promised."""

import re
import runpy
import shlex
import subprocess
import sys

import numpy as np
import pytest
import xarray as xr

import bmi_copepod
from bmi_copepod import Coupler, ecosystems, life_histories, num_theory, run
from bmi_copepod.plots.overview import save_overview
from tests.helpers import ROOT, started, view

PAGES = [ROOT / "README.md", *sorted((ROOT / "docs").glob("*.md"))]
SAMPLES = ROOT / "tests/samples"


def blocks(page, language):
    return re.findall(rf"```{language}\n(.*?)```", page.read_text(encoding="utf-8"), re.DOTALL)


def pages_with(language):
    return [pytest.param(page, id=page.name) for page in PAGES if blocks(page, language)]


@pytest.mark.parametrize("page", pages_with("python"))
def test_python_examples_run(page, here):
    (here / "examples.py").write_text("\n".join(blocks(page, "python")), encoding="utf-8")
    subprocess.run([sys.executable, "-W", "error::UserWarning", "examples.py"], check=True)


@pytest.mark.parametrize("page", pages_with("sh"))
def test_commands_run(page, here):
    commands = re.findall(r"(?m)bmi-copepod (.*)$", "".join(blocks(page, "sh")))
    assert commands
    for command in commands:
        arguments = shlex.split(command, comments=True)
        subprocess.run([sys.executable, "-m", "bmi_copepod", *arguments], check=True)


@pytest.mark.parametrize("page", PAGES, ids=lambda page: page.name)
def test_links_lead_somewhere(page):
    for file, anchor in re.findall(r"\]\((?!http)([^)#]*)#?([^)]*)\)", page.read_text("utf-8")):
        target = page.parent / file if file else page
        assert target.is_file()
        if anchor:
            headings = re.findall(r"(?m)^#+ (.*)", target.read_text("utf-8"))
            assert anchor in [
                re.sub(r"[^\w -]", "", heading.lower()).replace(" ", "-") for heading in headings
            ]


def test_the_reference_page_is_current():
    maker = runpy.run_path(str(ROOT / "docs/make_reference.py"))
    assert maker["PAGE"].read_text("utf-8") == maker["reference"](), "run docs/make_reference.py"


def test_the_example_loop_runs_as_a_script(here):
    command = [sys.executable, ROOT / "examples/own_bmi_loop.py"]
    assert "after two years" in subprocess.check_output(command, text=True)


def test_the_public_names():
    models = "Column Nemuro Npzd Num PrescribedFood Neocalanus Finmarchicus Sinicus"
    others = "Coupler InputError RunError __version__ life_histories run sweep"
    assert sorted(bmi_copepod.__all__) == sorted(f"{models} {others}".split())
    assert all(hasattr(bmi_copepod, name) for name in bmi_copepod.__all__)
    building_blocks = "Ecosystem EcosystemParameters Light Pool kernel move parameter"
    assert ecosystems.__all__ == building_blocks.split()
    theory = """community_spectrum critical_feeding_level critical_food development_time
        equilibrium_feeding_level equilibrium_mortality feeding_level_at physiological_mortality
        population_spectrum protist_critical_food r_max r_max_exact size_at_age"""
    assert num_theory.__all__ == theory.split()


def test_a_stored_configuration_of_format_1_opens():
    with Coupler(SAMPLES / "configuration-1.yaml") as coupler:
        assert coupler.components["copepods"].settings.parameters.egg_duration == 0.5
        assert coupler.step == 7200


def test_a_stored_result_of_format_1_opens_plots_and_repeats(tmp_path):
    """Its values are regression values."""
    path = SAMPLES / "result-1.nc"
    stored, repeated = xr.load_dataset(path), run(path)
    assert life_histories(stored).C1.notna().any()
    save_overview(path, tmp_path / "figure.svg")
    for name, variable in stored.data_vars.items():
        if variable.dtype.kind in "fi":
            np.testing.assert_allclose(
                repeated[name], variable, rtol=1e-9, atol=1e-13, err_msg=name
            )


def test_a_stored_column_of_format_1_serves_as_a_source():
    physics = started(bmi_copepod.Column, source=SAMPLES / "column-1.nc")
    assert view(physics, "temperature") == pytest.approx([9.9, 9.6, 9, 7.5, 4])
    assert view(physics, "diffusivity")[1] == pytest.approx(1e-3)
