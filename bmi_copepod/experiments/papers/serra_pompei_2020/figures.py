"""Figs. 3 to 7 and Appendix D of Serra-Pompei et al. (2020), without its observations."""

from functools import partial

from bmi_copepod.experiments.papers.serra_pompei_2020 import size_figures as size
from bmi_copepod.experiments.papers.serra_pompei_2020 import time_figures as time

FIGURES = {
    "3": size.development,
    "4": size.growth_rates,
    "5": size.spectra,
    "6": partial(time.sweep, "exchange_rate", "Nitrogen input rate ρ (d⁻¹)", "log"),
    "7": time.seasons,
    "D.1": time.stages_through_time,
    "D.2": time.stages_at_the_end,
    "D.3": partial(time.sweep, "active_mass_ratio", "Actives' predator:prey mass ratio β", "log"),
    "D.4": partial(time.sweep, "active_prey_width", "Actives' width of preference σ", "linear"),
    "D.5": partial(time.sweep, "assimilation", "Assimilation efficiency ε", "linear"),
}
