"""The claims of Carlotti and Wolf (1998). Three parameters and the NPZD were fitted to them."""

from collections.abc import Iterator
from math import inf

from bmi_copepod.experiments.papers.carlotti_wolf_1998.experiments import Runs
from bmi_copepod.experiments.papers.verdicts import USUAL_DAYS, USUAL_SHARE, Row, within

_DAY = "day"  # of the year, by number, as the paper gives it
_ANIMALS, _CARBON = "m-2", "mg C m-2"


def _about(value: float) -> tuple[float, float]:
    return value * (1 - USUAL_SHARE), value * (1 + USUAL_SHARE)


def _about_day(day: int) -> tuple[float, float]:
    return day - USUAL_DAYS, day + USUAL_DAYS


# fmt: off
_CLAIMS = (  # claim, figure, the paper's value, our measure, unit, range allowed
    ("Bloom at the surface", 5, "3", "bloom", "mg Chl m-3", (2.6, 3.3)),
    ("Peak of the bloom", 5, "140", "bloom, day", _DAY, (137, 143)),
    ("Nitrogen under 1 mmol m-3", 5, "second half of May", "nitrogen under 1, day", _DAY,
     (145, 155)),
    ("First arrival at 40 m", 8, "115", "first arrival, day", _DAY, (113, 117)),
    ("Last arrival at 40 m", 8, "140", "last arrival, day", _DAY, (138, 142)),
    ("First peak of eggs", 7, "127", "first egg peak, day", _DAY, _about_day(127)),
    ("Peak of eggs at the bloom", 7, "140", "spring eggs, day", _DAY, (135, 146)),
    ("Most nauplii in spring", 7, "120,000", "spring nauplii", _ANIMALS, (75e3, 140e3)),
    ("Spring peak of nauplii", 7, "135 (mid May)", "spring nauplii, day", _DAY, _about_day(135)),
    ("Most copepodites and adults in spring", 7, "50,000", "spring copepodites and adults",
     _ANIMALS, _about(50e3)),
    ("Spring peak of copepodites and adults", 7, "early June",
     "spring copepodites and adults, day", _DAY, (150, 163)),
    ("Biomass above 300 m on day 156", 7, "about 1,000", "shallow biomass on day 156", _CARBON,
     (550, 1200)),
    ("Most eggs in summer", 7, "130,000", "summer eggs", _ANIMALS, (90e3, 200e3)),
    ("Summer peak of eggs", 7, "mid July", "summer eggs, day", _DAY, (178, 210)),
    ("Most biomass above 300 m in summer", 7, "1,600", "summer shallow biomass", _CARBON,
     (1300, 2100)),
    ("First new dormant animal", 7, "second half of June", "first new dormant, day", _DAY,
     (152, 175)),
    ("Biomass below 300 m on day 201", 7, "200", "deep biomass on day 201", _CARBON, (170, 430)),
    ("Biomass below 300 m on day 243", 7, "450", "deep biomass on day 243", _CARBON, (340, 620)),
    ("Dormant on day 258", 7, "5,000", "dormant on day 258", _ANIMALS, (3000, 6000)),
    ("Eggs of the second generation over the first's", 7, "slightly over 1", "eggs of G2 over G1",
     "", (1, 1.5)),
    ("Eggs of the third over the second's", 7, "begins, then fails", "eggs of G3 over G2", "",
     (0.001, 0.25)),
    ("Share of the third laid after August", 7, "0", "share of G3 laid after August", "",
     (-inf, USUAL_SHARE)),
    ("Deepest migration of a new adult", 9, "over 300", "deepest new adult", "m", (270, 380)),
    ("Median depth at midnight on day 210", 12, "30 to 60", "night depth", "m", (30, 60)),
    ("Most particles", 13, "about 2,000", "most particles", "", _about(2000)),
)
# fmt: on


def rows(runs: Runs) -> Iterator[Row]:
    for claim, figure, paper, measure, unit, allowed in _CLAIMS:
        ours = [year.measures[measure] for year in runs.years]
        yield within(claim, f"Fig. {figure}", paper, ours, unit, allowed, fitted=True)
