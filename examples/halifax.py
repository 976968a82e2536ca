"""Draw Calanus finmarchicus at Halifax station HL2 beside the counts, and score it.

python examples/halifax.py DATA_FOLDER halifax.png

The published model does badly here: it dies out in its first summer. With four parameters fitted
to 1999-2006 it persists, but still predicts 2007-2012 worse than a constant does.

The folder holds halifax/ (see halifax.yaml) and copepods/, with
Zooplankton_Occupations_Stations.csv of the same programme, and ACCASP_all_stations_Env-Copdata.txt
(Albouy-Boyer et al. 2016, in github.com/SeascapeScience/Calanus).
"""

import calendar
import sys
from pathlib import Path
from typing import Any

import numpy as np
import pandas as pd
import xarray as xr
from matplotlib.figure import Figure

from bmi_copepod import run

CONFIGURATION = Path(__file__).with_name("halifax.yaml")
ALL_YEARS, FIT_YEARS, TEST_YEARS = (1999, 2024), (1999, 2006), (2007, 2012)
FITTED = {
    "waking_day": 42,
    "mortality": 0.005,
    "c5_fattening_factor": 4,
    "crowding_mortality": 0.009,
}
STAGES = {
    "total": ["C1", "C2", "C3", "C4", "C4f", "C4d", "C5", "C5f", "C5d", "adult"],
    "CI": ["C1"],
    "CV": ["C5", "C5f", "C5d"],
    "adults": ["adult"],
}
FLOOR = 100  # animals m-2, added before taking logarithms


def counts(data: Path, years: tuple[int, int]) -> pd.DataFrame:
    """Monthly medians, animals m-2."""
    tows = pd.read_csv(data / "copepods/Zooplankton_Occupations_Stations.csv", parse_dates=["date"])
    tows = tows[(tows.station == "HL2") & tows.date.dt.year.between(*years)]
    staged = pd.read_csv(data / "copepods/ACCASP_all_stations_Env-Copdata.txt")
    staged = staged[(staged.STATION == "HL2") & staged.YEAR.between(*years)]
    medians = staged.groupby(staged.MONTH.astype(int))[["Cfin_CI", "Cfin_CV", "Cfin_CVI"]].median()
    medians.insert(
        0, "total", tows.groupby(tows.date.dt.month).Calanus_finmarchicus_abundance.median()
    )
    return medians.set_axis(list(STAGES), axis="columns")


def simulate(data: Path, years: int, changes: dict[str, Any]) -> xr.Dataset:
    casts = data / "halifax/Discrete_Occupations_Stations.csv"
    sources = {f"components.{name}.source": casts for name in ("physics", "plankton")}
    return run(CONFIGURATION, sources | changes, years=years)


def monthly(result: xr.Dataset, first_year: int) -> pd.DataFrame:
    """Means from a year of the run on."""
    animals = result.copepods_abundance.isel(time=slice(365 * (first_year - 1), -1))
    means = animals.groupby("time.month").mean()
    return pd.DataFrame(
        {
            name: means.sel(copepods_stage=s).sum("copepods_stage").to_series()
            for name, s in STAGES.items()
        }
    )


def logs(numbers: pd.DataFrame) -> pd.DataFrame:
    return np.log10(numbers + FLOOR)


def skill(model: pd.DataFrame, observed: pd.DataFrame) -> pd.DataFrame:
    rows = {
        "r of log monthly values": logs(model).corrwith(logs(observed)),
        "annual mean, model / observed": model.mean() / observed.mean(),
        "peak month, model": model.idxmax(),
        "peak month, observed": observed.idxmax(),
    }
    return pd.DataFrame(rows).T


def error(model: pd.DataFrame, observed: pd.DataFrame) -> float:
    """The RMS difference of the logarithms; 0.3 is a factor of two."""
    return float(np.sqrt(((logs(model) - logs(observed)) ** 2).to_numpy().mean()))


def compare(data: Path, target: str) -> dict[str, Any]:
    result = simulate(data, 1, {})
    periods = {f"components.{name}.climatology": FIT_YEARS for name in ("physics", "plankton")}
    tuned = simulate(data, 7, periods | {"components.copepods.parameters": FITTED})
    published, fitted = monthly(result, 1), monthly(tuned, 5)
    observed, fit, test = (counts(data, years) for years in (ALL_YEARS, FIT_YEARS, TEST_YEARS))
    predictors = {
        "the medians of 1999-2006": fit,
        "one constant for each series": fit * 0 + 10 ** logs(fit).mean() - FLOOR,
        "the published model, first year": published,
        "the fitted model, years 5-7": fitted,
    }
    errors = {name: [error(p, fit), error(p, test)] for name, p in predictors.items()}
    scores = {
        "published": skill(published, observed),
        "fitted": skill(fitted, test),
        "errors": pd.DataFrame(errors, index=["error in 1999-2006", "error in 2007-2012"]).T,
        "last day": int(np.flatnonzero(result.copepods_abundance.sum("copepods_stage"))[-1]),
    }
    draw(observed, published, fitted, scores, target)
    return scores


def draw(
    observed: pd.DataFrame,
    published: pd.DataFrame,
    fitted: pd.DataFrame,
    scores: dict[str, Any],
    target: str,
) -> None:
    figure = Figure((9, 6.2), layout="constrained")
    for name, axes in zip(
        STAGES, figure.subplots(2, 2, sharex=True, sharey=True).flat, strict=True
    ):
        axes.plot(observed[name] + FLOOR, "o", color="black", label="counts, monthly median")
        axes.plot(published[name] + FLOOR, color="#D55E00", label="published model")
        axes.plot(fitted[name] + FLOOR, "--", color="#0072B2", label="four parameters fitted")
        r, ratio = scores["published"][name].iloc[:2]
        axes.set_title(f"{name}; published: r = {r:.2f}, mean {ratio:.2f} of observed", size=10)
        axes.set(yscale="log", ylabel=f"Animals m⁻² + {FLOOR}")
        axes.set_xticks(observed.index, [calendar.month_abbr[month][0] for month in observed.index])
    figure.legend(
        *axes.get_legend_handles_labels(), loc="outside lower center", ncols=3, frameon=False
    )
    figure.suptitle(
        f"The published model does badly at Halifax HL2: it dies out after day {scores['last day']}"
    )
    figure.savefig(target, dpi=150)


if __name__ == "__main__":
    if len(sys.argv) != 3:
        sys.exit(__doc__)
    for heading, table in compare(Path(sys.argv[1]), sys.argv[2]).items():
        print(f"\n{heading.capitalize()}:\n{round(table, 2)}")
