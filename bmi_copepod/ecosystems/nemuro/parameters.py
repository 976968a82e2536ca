"""NEMURO's parameters, with the values for Station A7."""

from typing import Any, Self

from pydantic import model_validator

from bmi_copepod.core.errors import InputError
from bmi_copepod.core.settings import Parameters, parameter

PEERS = "other source: ROMS and Kearney"
MAJORITY = "other source: two of three published sets"
KEARNEY = "other source: Kearney"
TERUI = "other source: Terui et al. (2012)"
RECONSTRUCTED = "reconstructed"
CHOSEN = "chosen"

DOUBLING = 0.0693  # K-1; doubles a rate in 10 K


def warming(default: float, process: str, symbol: str) -> Any:
    description = f"Temperature coefficient of {process}"
    return parameter(default, "K-1", description, symbol, source=PEERS, maximum=0.3)


class NemuroParameters(Parameters):
    # Small phytoplankton (PS)
    small_max_photosynthesis: float = parameter(
        0.4, "d-1", "Largest rate of photosynthesis at 0 degC", "Vmax_PS", source=PEERS
    )
    small_nitrate_half_saturation: float = parameter(
        1.0, "mmol m-3", "Half saturation for nitrate", "K_NO3_PS", source=PEERS, above=True
    )
    small_ammonium_half_saturation: float = parameter(
        0.1, "mmol m-3", "Half saturation for ammonium", "K_NH4_PS", source=PEERS, above=True
    )
    small_ammonium_inhibition: float = parameter(
        1.5, "m3 mmol-1", "Inhibition of nitrate uptake by ammonium", "psi_PS", source=PEERS
    )
    small_optimum_light: float = parameter(
        104.7, "W m-2", "Light at which photosynthesis peaks", "I_opt_PS", source=PEERS, above=True
    )
    small_respiration: float = parameter(
        0.03, "d-1", "Respiration at 0 degC", "resp_PS", source=PEERS
    )
    small_exudation: float = parameter(
        0.135, "1", "Share of photosynthesis exuded", "gamma_PS", source=PEERS, maximum=1.0
    )
    small_mortality: float = parameter(
        0.0585, "m3 mmol-1 d-1", "Quadratic mortality at 0 degC", "m_PS", source=PEERS
    )
    small_photosynthesis_warming: float = warming(DOUBLING, "photosynthesis", "k_Vmax_PS")
    small_respiration_warming: float = warming(0.0519, "respiration", "k_resp_PS")
    small_mortality_warming: float = warming(DOUBLING, "mortality", "k_m_PS")

    # Large phytoplankton (PL)
    large_max_photosynthesis: float = parameter(
        0.8, "d-1", "Largest rate of photosynthesis at 0 degC", "Vmax_PL", source=PEERS
    )
    large_nitrate_half_saturation: float = parameter(
        3.0, "mmol m-3", "Half saturation for nitrate", "K_NO3_PL", source=PEERS, above=True
    )
    large_ammonium_half_saturation: float = parameter(
        0.3, "mmol m-3", "Half saturation for ammonium", "K_NH4_PL", source=PEERS, above=True
    )
    large_silicate_half_saturation: float = parameter(
        6.0, "mmol m-3", "Half saturation for silicate", "K_Si", source=PEERS, above=True
    )
    large_ammonium_inhibition: float = parameter(
        1.5, "m3 mmol-1", "Inhibition of nitrate uptake by ammonium", "psi_PL", source=PEERS
    )
    large_optimum_light: float = parameter(
        104.7, "W m-2", "Light at which photosynthesis peaks", "I_opt_PL", source=PEERS, above=True
    )
    large_respiration: float = parameter(
        0.03, "d-1", "Respiration at 0 degC", "resp_PL", source=PEERS
    )
    large_exudation: float = parameter(
        0.135, "1", "Share of photosynthesis exuded", "gamma_PL", source=PEERS, maximum=1.0
    )
    large_mortality: float = parameter(
        0.029, "m3 mmol-1 d-1", "Quadratic mortality at 0 degC", "m_PL", source=PEERS
    )
    large_photosynthesis_warming: float = warming(DOUBLING, "photosynthesis", "k_Vmax_PL")
    large_respiration_warming: float = warming(0.0519, "respiration", "k_resp_PL")
    large_mortality_warming: float = warming(DOUBLING, "mortality", "k_m_PL")

    # Microzooplankton (ZS)
    micro_max_grazing_on_small: float = parameter(
        0.4, "d-1", "Largest rate of feeding on PS at 0 degC", "g_PS_ZS", source=PEERS
    )
    micro_threshold_for_small: float = parameter(
        0.043, "mmol m-3", "Least PS that is eaten", "p0_PS_ZS", source=MAJORITY
    )
    micro_ivlev_constant: float = parameter(
        1.4, "m3 mmol-1", "Steepness of the response to food", "lambda_ZS", source=PEERS
    )
    micro_assimilation: float = parameter(
        0.7, "1", "Share of intake assimilated", "alpha_ZS", source=PEERS, maximum=1.0
    )
    micro_growth_efficiency: float = parameter(
        0.3, "1", "Share of intake that becomes growth", "beta_ZS", source=PEERS, maximum=1.0
    )
    micro_mortality: float = parameter(
        0.0585, "m3 mmol-1 d-1", "Quadratic mortality at 0 degC", "m_ZS", source=PEERS
    )
    micro_grazing_warming: float = warming(DOUBLING, "feeding", "k_g_ZS")
    micro_mortality_warming: float = warming(DOUBLING, "mortality", "k_m_ZS")

    # Mesozooplankton (ZL)
    meso_max_grazing_on_small: float = parameter(
        0.1, "d-1", "Largest rate of feeding on PS at 0 degC", "g_PS_ZL", source=PEERS
    )
    meso_max_grazing_on_large: float = parameter(
        0.4, "d-1", "Largest rate of feeding on PL at 0 degC", "g_PL_ZL", source=PEERS
    )
    meso_max_grazing_on_micro: float = parameter(
        0.4, "d-1", "Largest rate of feeding on ZS at 0 degC", "g_ZS_ZL", source=PEERS
    )
    meso_threshold_for_small: float = parameter(
        0.04, "mmol m-3", "Least PS that is eaten", "p0_PS_ZL", source=PEERS
    )
    meso_threshold_for_large: float = parameter(
        0.04, "mmol m-3", "Least PL that is eaten", "p0_PL_ZL", source=PEERS
    )
    meso_threshold_for_micro: float = parameter(
        0.04, "mmol m-3", "Least ZS that is eaten", "p0_ZS_ZL", source=PEERS
    )
    meso_ivlev_constant: float = parameter(
        1.4, "m3 mmol-1", "Steepness of the response to food", "lambda_ZL", source=PEERS
    )
    meso_assimilation: float = parameter(
        0.7, "1", "Share of intake assimilated", "alpha_ZL", source=PEERS, maximum=1.0
    )
    meso_growth_efficiency: float = parameter(
        0.3, "1", "Share of intake that becomes growth", "beta_ZL", source=PEERS, maximum=1.0
    )
    meso_mortality: float = parameter(
        0.0585, "m3 mmol-1 d-1", "Quadratic mortality at 0 degC", "m_ZL", source=PEERS
    )
    meso_grazing_warming: float = warming(DOUBLING, "feeding", "k_g_ZL")
    meso_mortality_warming: float = warming(DOUBLING, "mortality", "k_m_ZL")

    # Predatory zooplankton (ZP)
    predator_max_grazing_on_large: float = parameter(
        0.2, "d-1", "Largest rate of feeding on PL at 0 degC", "g_PL_ZP", source=PEERS
    )
    predator_max_grazing_on_micro: float = parameter(
        0.2, "d-1", "Largest rate of feeding on ZS at 0 degC", "g_ZS_ZP", source=PEERS
    )
    predator_max_grazing_on_meso: float = parameter(
        0.2, "d-1", "Largest rate of feeding on ZL at 0 degC", "g_ZL_ZP", source=PEERS
    )
    predator_threshold_for_large: float = parameter(
        0.04, "mmol m-3", "Least PL that is eaten", "p0_PL_ZP", source=PEERS
    )
    predator_threshold_for_micro: float = parameter(
        0.04, "mmol m-3", "Least ZS that is eaten", "p0_ZS_ZP", source=PEERS
    )
    predator_threshold_for_meso: float = parameter(
        0.04, "mmol m-3", "Least ZL that is eaten", "p0_ZL_ZP", source=PEERS
    )
    predator_ivlev_constant: float = parameter(
        1.4, "m3 mmol-1", "Steepness of the response to food", "lambda_ZP", source=PEERS
    )
    predator_switching_from_large: float = parameter(
        4.605, "m3 mmol-1", "Fall in feeding on PL with ZS + ZL", "psi_PL_ZP", source=PEERS
    )
    predator_switching_from_micro: float = parameter(
        3.01, "m3 mmol-1", "Fall in feeding on ZS with ZL", "psi_ZS_ZP", source=PEERS
    )
    predator_assimilation: float = parameter(
        0.7, "1", "Share of intake assimilated", "alpha_ZP", source=PEERS, maximum=1.0
    )
    predator_growth_efficiency: float = parameter(
        0.3, "1", "Share of intake that becomes growth", "beta_ZP", source=PEERS, maximum=1.0
    )
    predator_mortality: float = parameter(
        0.0585, "m3 mmol-1 d-1", "Quadratic mortality at 0 degC", "m_ZP", source=PEERS
    )
    predator_grazing_warming: float = warming(DOUBLING, "feeding", "k_g_ZP")
    predator_mortality_warming: float = warming(DOUBLING, "mortality", "k_m_ZP")

    # Decomposition
    nitrification: float = parameter(
        0.03, "d-1", "Nitrification at 0 degC", "r_nit", source=MAJORITY
    )
    detritus_remineralisation: float = parameter(
        0.1, "d-1", "Decay of PON to NH4 at 0 degC", "r_PON_NH4", source=PEERS
    )
    detritus_dissolution: float = parameter(
        0.1, "d-1", "Decay of PON to DON at 0 degC", "r_PON_DON", source=PEERS
    )
    dissolved_remineralisation: float = parameter(
        0.2, "d-1", "Decay of DON to NH4 at 0 degC", "r_DON_NH4", source=MAJORITY
    )
    opal_dissolution: float = parameter(
        0.1, "d-1", "Dissolution of opal at 0 degC", "r_opal", source=PEERS
    )
    nitrification_warming: float = warming(DOUBLING, "nitrification", "k_nit")
    detritus_remineralisation_warming: float = warming(DOUBLING, "decay of PON to NH4", "k_PON_NH4")
    detritus_dissolution_warming: float = warming(DOUBLING, "decay of PON to DON", "k_PON_DON")
    dissolved_remineralisation_warming: float = warming(
        DOUBLING, "decay of DON to NH4", "k_DON_NH4"
    )
    opal_dissolution_warming: float = warming(DOUBLING, "dissolution of opal", "k_opal")

    # Composition, light and sinking
    silicon_to_nitrogen: float = parameter(
        2.0, "1", "Molar Si:N ratio of PL", "R_SiN", source=PEERS
    )
    carbon_to_nitrogen: float = parameter(
        6.625, "1", "Molar C:N ratio offered to copepods", source=TERUI, minimum=1.0, maximum=100.0
    )
    water_attenuation: float = parameter(
        0.04, "m-1", "Attenuation of light by water", "kappa_w", source=PEERS
    )
    self_shading: float = parameter(
        0.04, "m2 mmol-1", "Attenuation of light by PS + PL", "kappa_p", source=PEERS
    )
    detritus_sinking_speed: float = parameter(
        40.0, "m d-1", "Sinking speed of PON", "w_PON", source=PEERS
    )
    opal_sinking_speed: float = parameter(
        40.0, "m d-1", "Sinking speed of opal", "w_Opal", source=PEERS
    )

    # Seasonal migration of the mesozooplankton
    descent_month: int = parameter(
        9, "1", "Month of the descent", source=KEARNEY, minimum=1, maximum=12
    )
    descent_day: int = parameter(
        1, "1", "Day of the descent, at 00:00", source=KEARNEY, minimum=1, maximum=28
    )
    ascent_month: int = parameter(
        4, "1", "Month of the ascent", source=KEARNEY, minimum=1, maximum=12
    )
    ascent_day: int = parameter(
        1, "1", "Day of the ascent, at 00:00", source=KEARNEY, minimum=1, maximum=28
    )
    winter_survival: float = parameter(
        0.2, "1", "Share that returns in spring", source=RECONSTRUCTED, maximum=1.0
    )
    overwintering_top: float = parameter(
        500.0, "m", "In a column: top of where the rest become PON", source=CHOSEN
    )
    overwintering_bottom: float = parameter(
        1500.0, "m", "In a column: bottom of that range", source=CHOSEN
    )

    @model_validator(mode="after")
    def _check(self) -> Self:
        for grazer in ("micro", "meso", "predator"):
            self.require_rising(
                f"{grazer}_growth_efficiency", f"{grazer}_assimilation", strictly=False
            )
        self.require_rising("overwintering_top", "overwintering_bottom")
        if (self.descent_month, self.descent_day) == (self.ascent_month, self.ascent_day):
            raise InputError("descent and ascent fall on the same day; change one")
        return self
