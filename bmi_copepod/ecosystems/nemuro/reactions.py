"""NEMURO's biology at a point.

Concentrations `c` are in mmol m-3, rates in mmol m-3 d-1, and temperature `T` in degC.
"""

from math import exp
from typing import Any

from bmi_copepod.core.compiled import kernel
from bmi_copepod.core.layers import Array
from bmi_copepod.ecosystems.nemuro.pools import DON, NH4, NO3, OPAL, PL, PON, PS, SIOH4, ZL, ZP, ZS
from bmi_copepod.ecosystems.pools import move
from bmi_copepod.physics.light import Light, layer_mean


@kernel
def reactions(c: Array, T: float, light: Light, p: Any, rate: Array) -> None:
    on_light = layer_mean(steele, light, p.small_optimum_light)
    small_phytoplankton(c, T, on_light, p, rate)
    if p.large_optimum_light != p.small_optimum_light:
        on_light = layer_mean(steele, light, p.large_optimum_light)
    large_phytoplankton(c, T, on_light, p, rate)
    microzooplankton(c, T, p, rate)
    mesozooplankton(c, T, p, rate)
    predatory_zooplankton(c, T, p, rate)
    decomposition(c, T, p, rate)


# Responses


@kernel
def at(T: float, rate_at_zero: float, warming: float) -> float:
    """A rate at temperature T."""
    return rate_at_zero * exp(warming * T)


@kernel
def saturation(nutrient: float, half_saturation: float) -> float:
    return nutrient / (nutrient + half_saturation)


@kernel
def steele(irradiance: float, optimum: float) -> float:
    """Share of the largest photosynthesis; it falls again in strong light."""
    relative = irradiance / optimum
    return relative * exp(1 - relative)


@kernel
def ivlev(prey: float, threshold: float, steepness: float) -> float:
    """Share of the largest ration."""
    return 1 - exp(steepness * (threshold - prey)) if prey > threshold else 0.0


# Phytoplankton


@kernel
def small_phytoplankton(c: Array, T: float, on_light: float, p: Any, rate: Array) -> None:
    inhibition = exp(-p.small_ammonium_inhibition * c[NH4])
    on_nitrate = saturation(c[NO3], p.small_nitrate_half_saturation) * inhibition
    on_ammonium = saturation(c[NH4], p.small_ammonium_half_saturation)
    photosynthesis = (
        at(T, p.small_max_photosynthesis, p.small_photosynthesis_warming)
        * on_light
        * (on_nitrate + on_ammonium)  # may exceed 1
        * c[PS]
    )
    respiration = at(T, p.small_respiration, p.small_respiration_warming) * c[PS]

    take_up_nitrogen(rate, PS, photosynthesis - respiration, on_nitrate, on_ammonium)
    move(rate, PS, DON, p.small_exudation * photosynthesis)
    move(rate, PS, PON, at(T, p.small_mortality, p.small_mortality_warming) * c[PS] ** 2)


@kernel
def large_phytoplankton(c: Array, T: float, on_light: float, p: Any, rate: Array) -> None:
    inhibition = exp(-p.large_ammonium_inhibition * c[NH4])
    on_nitrate = saturation(c[NO3], p.large_nitrate_half_saturation) * inhibition
    on_ammonium = saturation(c[NH4], p.large_ammonium_half_saturation)
    on_silicate = saturation(c[SIOH4], p.large_silicate_half_saturation)
    photosynthesis = (
        at(T, p.large_max_photosynthesis, p.large_photosynthesis_warming)
        * on_light
        * min(on_nitrate + on_ammonium, on_silicate)
        * c[PL]
    )
    respiration = at(T, p.large_respiration, p.large_respiration_warming) * c[PL]
    exudation = p.large_exudation * photosynthesis
    mortality = at(T, p.large_mortality, p.large_mortality_warming) * c[PL] ** 2

    take_up_nitrogen(rate, PL, photosynthesis - respiration, on_nitrate, on_ammonium)
    move(rate, PL, DON, exudation)
    move(rate, PL, PON, mortality)
    # The cells' silicon is no pool of its own: it is silicon_to_nitrogen times PL.
    rate[SIOH4] -= p.silicon_to_nitrogen * (photosynthesis - exudation - respiration)
    rate[OPAL] += p.silicon_to_nitrogen * mortality


@kernel
def take_up_nitrogen(
    rate: Array, phytoplankton: int, net_uptake: float, on_nitrate: float, on_ammonium: float
) -> None:
    """Share uptake, or release where respiration exceeds it, between the two nutrients."""
    limitation = on_nitrate + on_ammonium
    nitrate_share = on_nitrate / limitation if limitation > 0 else 0.0
    move(rate, NO3, phytoplankton, nitrate_share * net_uptake)
    move(rate, NH4, phytoplankton, (1 - nitrate_share) * net_uptake)


# Zooplankton


@kernel
def microzooplankton(c: Array, T: float, p: Any, rate: Array) -> None:
    grazers, steepness = exp(p.micro_grazing_warming * T) * c[ZS], p.micro_ivlev_constant
    on_small = p.micro_max_grazing_on_small * ivlev(c[PS], p.micro_threshold_for_small, steepness)

    move(rate, PS, ZS, on_small * grazers)
    digest(rate, ZS, on_small * grazers, p.micro_assimilation, p.micro_growth_efficiency)
    move(rate, ZS, PON, at(T, p.micro_mortality, p.micro_mortality_warming) * c[ZS] ** 2)


@kernel
def mesozooplankton(c: Array, T: float, p: Any, rate: Array) -> None:
    grazers, steepness = exp(p.meso_grazing_warming * T) * c[ZL], p.meso_ivlev_constant
    on_small = p.meso_max_grazing_on_small * ivlev(c[PS], p.meso_threshold_for_small, steepness)
    on_large = p.meso_max_grazing_on_large * ivlev(c[PL], p.meso_threshold_for_large, steepness)
    on_micro = p.meso_max_grazing_on_micro * ivlev(c[ZS], p.meso_threshold_for_micro, steepness)

    move(rate, PS, ZL, on_small * grazers)
    move(rate, PL, ZL, on_large * grazers)
    move(rate, ZS, ZL, on_micro * grazers)
    rate[OPAL] += p.silicon_to_nitrogen * on_large * grazers
    intake = (on_small + on_large + on_micro) * grazers
    digest(rate, ZL, intake, p.meso_assimilation, p.meso_growth_efficiency)
    move(rate, ZL, PON, at(T, p.meso_mortality, p.meso_mortality_warming) * c[ZL] ** 2)


@kernel
def predatory_zooplankton(c: Array, T: float, p: Any, rate: Array) -> None:
    grazers, steepness = exp(p.predator_grazing_warming * T) * c[ZP], p.predator_ivlev_constant
    on_large = (
        p.predator_max_grazing_on_large
        * ivlev(c[PL], p.predator_threshold_for_large, steepness)
        * exp(-p.predator_switching_from_large * (c[ZS] + c[ZL]))
    )
    on_micro = (
        p.predator_max_grazing_on_micro
        * ivlev(c[ZS], p.predator_threshold_for_micro, steepness)
        * exp(-p.predator_switching_from_micro * c[ZL])
    )
    on_meso = p.predator_max_grazing_on_meso * ivlev(
        c[ZL], p.predator_threshold_for_meso, steepness
    )

    move(rate, PL, ZP, on_large * grazers)
    move(rate, ZS, ZP, on_micro * grazers)
    move(rate, ZL, ZP, on_meso * grazers)
    rate[OPAL] += p.silicon_to_nitrogen * on_large * grazers
    intake = (on_large + on_micro + on_meso) * grazers
    digest(rate, ZP, intake, p.predator_assimilation, p.predator_growth_efficiency)
    move(rate, ZP, PON, at(T, p.predator_mortality, p.predator_mortality_warming) * c[ZP] ** 2)


@kernel
def digest(
    rate: Array, grazer: int, intake: float, assimilation: float, growth_efficiency: float
) -> None:
    """Egest what is not assimilated, and excrete what is but does not become growth."""
    move(rate, grazer, PON, (1 - assimilation) * intake)
    move(rate, grazer, NH4, (assimilation - growth_efficiency) * intake)


# Decomposition


@kernel
def decomposition(c: Array, T: float, p: Any, rate: Array) -> None:
    nitrification = at(T, p.nitrification, p.nitrification_warming)
    pon_to_nh4 = at(T, p.detritus_remineralisation, p.detritus_remineralisation_warming)
    pon_to_don = at(T, p.detritus_dissolution, p.detritus_dissolution_warming)
    don_to_nh4 = at(T, p.dissolved_remineralisation, p.dissolved_remineralisation_warming)
    opal_to_sioh4 = at(T, p.opal_dissolution, p.opal_dissolution_warming)

    move(rate, NH4, NO3, nitrification * c[NH4])
    move(rate, PON, NH4, pon_to_nh4 * c[PON])
    move(rate, PON, DON, pon_to_don * c[PON])
    move(rate, DON, NH4, don_to_nh4 * c[DON])
    move(rate, OPAL, SIOH4, opal_to_sioh4 * c[OPAL])
