"""The claims of Wang et al. (2014). The winter and deep chlorophyll were fitted to its cycle."""

from collections.abc import Iterator
from math import inf

import pandas as pd

from bmi_copepod.copepods.sinicus.stages import EGG
from bmi_copepod.experiments.papers.measures import day_of, days_of, last_day
from bmi_copepod.experiments.papers.verdicts import DATE, Row, near, same, within
from bmi_copepod.experiments.papers.wang_2014.experiments import OIL_SHARE, SYMBOLS, Runs

_BETA_TO_ADULT = 1258.0  # of Belehradek's function
_EXTINCT = 1  # m-2

# fmt: off
_CYCLE = (  # claim, figure, the paper's value, our measure, unit, range allowed
    ("Spring peak of abundance", 11, "late May", "spring peak, day", DATE, (138, 153)),
    ("Second peak", 11, "early Dec", "second peak, day", DATE, (335, 354)),
    ("Second peak over the first", 11, "smaller", "second over spring peak", "", (0, 1)),
    ("Most biomass", 11, "Jul", "biomass, day", DATE, (181, 200)),
    ("Mean abundance over the fourth year's", 11, "steady", "fifth over fourth year", "",
     (0.9, 1.1)),
    ("Share in diapause in mid August", 11, "most", "share in diapause on day 227", "", (0.95, 1)),
    ("In diapause on 1 Oct, over the most", 11, "still high",
     "in diapause on day 273, over the most", "", (0.8, 1)),
    ("Most female biomass", 11, "Nov", "female biomass, day", DATE, (300, 330)),
    ("Adults in Aug and Sep, over the year's mean", 11, "vary little",
     "late summer's adults over the mean", "", (0.5, 2)),
    ("Start of G2 (1 % laid)", 12, "Apr", "1 % of G2 laid, day", DATE, (95, 119)),
    ("Start of G3 (5 % laid)", 12, "Nov", "5 % of G3 laid, day", DATE, (310, 340)),
    ("Share of the eggs after G3", 12, "three generations", "share of later eggs", "", (0, 0.01)),
    ("Share of G1 in diapause, the rest G2", 12, "both present", "G1 among those in diapause", "",
     (0.05, 0.5)),
)
# fmt: on


def rows(runs: Runs) -> Iterator[Row]:
    yield from _individuals(runs)
    yield from _persistence(runs)
    for claim, figure, paper, measure, unit, allowed in _CYCLE:
        ours = [year.measures[measure] for year in runs.years]
        yield within(claim, f"Fig. {figure}", paper, ours, unit, allowed, fitted=True)
    yield from _first_generation(runs)
    yield from _sensitivity(runs.sensitivity)


def _individuals(runs: Runs) -> Iterator[Row]:
    for T, animal in runs.reared.items():
        paper, ours = _BETA_TO_ADULT * (T + 0.7) ** -1.44, animal.stage_age.sel(entered="female")
        row = near(f"Age as adult at {T:g} degC", "Fig. 2", paper, ours, "d", 0.15)
        yield row._replace(paper=f"{paper:.1f}")
    oil_sac = runs.oil_sacs[OIL_SHARE].mean()
    yield within("Mean oil sac of C5", "Fig. 7", "33 to 35", oil_sac, "%", (32.5, 35.5))
    yield near("Shortest diapause", "Fig. 8", 45, runs.diapause.min(), "d")
    yield near("Longest diapause", "Fig. 8", 160, runs.diapause.max(), "d")


def _persistence(runs: Runs) -> Iterator[Row]:
    for food, means in runs.on_poor_food.items():
        claim = f"Abundance in year 5 on {food}"
        if food.startswith("C:Chl"):
            yield within(claim, "Fig. 10", "dies out", means, "m-2", (-inf, _EXTINCT))
        else:
            yield within(
                f"{claim} chlorophyll", "Fig. 11", "persists", means, "m-2", (_EXTINCT, inf)
            )
    means = [year.measures["mean abundance"] for year in runs.years]
    claim = "Abundance in year 5 on C:Chl 250"
    yield within(claim, "Fig. 11", "persists", means, "m-2", (_EXTINCT, inf), fitted=True)


def _first_generation(runs: Runs) -> Iterator[Row]:
    eggs = [year.generations[:, EGG, 1] for year in runs.years]
    most, spring = [series.argmax() for series in eggs], (day_of(4), days_of(5)[1])
    yield within("Most eggs of G1", "Fig. 12", "Apr to May", most, DATE, spring, fitted=True)
    last = [last_day(series[: day_of(10)] > 0) for series in eggs]
    yield within("Last eggs of G1", "Fig. 12", "Jul", last, DATE, days_of(7), fitted=True)


def _sensitivity(effects: pd.DataFrame) -> Iterator[Row]:
    def named(chosen: pd.Series) -> str:
        return " and ".join(symbol for name, symbol in SYMBOLS.items() if name in chosen)

    for claim, paper, chosen in (
        ("Most sensitive, whole year", "f_oil and M_A", effects["Whole year"].nlargest(2)),
        ("Most sensitive, spring", "f_oil and M_A", effects["April to June"].nlargest(2)),
        ("Most sensitive, C5 in diapause", "f_oil", effects["C5 in diapause"].nlargest(1)),
        ("Least sensitive, whole year", "f_O2E and M_N", effects["Whole year"].nsmallest(2)),
    ):
        yield same(claim, "Fig. 15", paper, named(chosen))
