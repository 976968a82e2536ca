"""Checks of what `bmi-copepod reproduce` makes of a paper's runs."""

import runpy
from io import BytesIO

import matplotlib.image

from bmi_copepod.experiments.papers.report import pictures
from bmi_copepod.experiments.papers.verdicts import NOT_REPRODUCED, Row, as_markdown
from tests.helpers import ROOT


def check_table(paper, rows, failures):
    """All claims hold but the known failures, and the validation page says the same. Our values
    are left out of that, since their last digits may differ between machines."""
    rows = list(rows)
    print(as_markdown(rows))
    assert [row.claim for row in rows if row.verdict == NOT_REPRODUCED] == failures
    maker = runpy.run_path(str(ROOT / "docs/make_validation.py"))
    _, table, _ = maker["split"](maker["PAGE"].read_text("utf-8"), paper)
    shown = [Row(*line[2:-2].split(" | ")) for line in table.splitlines()[2:]]
    theirs, ours = ([row._replace(ours="") for row in each] for each in (shown, rows))
    assert theirs == ours, "see docs/make_validation.py"


def check_figures(paper, runs, numbers):
    files = pictures(paper, runs, dots_per_inch=40)
    assert list(files) == [f"figure-{number}.png" for number in numbers]
    for name, png in files.items():
        assert matplotlib.image.imread(BytesIO(png))[..., :3].std() > 0.05, f"{name} is blank"
