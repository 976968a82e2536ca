"""NEMURO's eleven pools, and the store in which its mesozooplankton spends the winter."""

from bmi_copepod.core.contracts import concentration
from bmi_copepod.ecosystems.pools import Pool

_SILICON = {"silicon": 1.0}

PS, PL, ZS, ZL, ZP, NO3, NH4, PON, DON, SIOH4, OPAL, ZL_STORE = range(12)
POOLS = (
    Pool("small_phytoplankton", 0.1, shading="self_shading"),
    Pool(
        "large_phytoplankton",
        0.1,
        content={"nitrogen": 1.0, "silicon": "silicon_to_nitrogen"},
        shading="self_shading",
    ),
    Pool("microzooplankton", 0.1),
    Pool(
        concentration(
            "mesozooplankton",
            "mesozooplankton-as-nitrogen",
            "Mesozooplankton, as nitrogen",
            "mesozooplankton_expressed_as_nitrogen",
        ),
        0.1,
    ),
    Pool("predatory_zooplankton", 0.1),
    Pool(concentration("nitrate", "nitrate", "Nitrate", "nitrate"), 5.0, deep=25.0),
    Pool(concentration("ammonium", "ammonium", "Ammonium", "ammonium"), 0.1),
    Pool("detritus", 0.1, sinking_speed="detritus_sinking_speed", decays_to="ammonium"),
    Pool(
        concentration(
            "dissolved_organic_nitrogen",
            "nitrogen~dissolved~organic",
            "Dissolved organic nitrogen",
            "dissolved_organic_nitrogen",
        ),
        0.1,
    ),
    Pool(
        concentration("silicate", "silicate", "Silicate", "silicate"),
        10.0,
        content=_SILICON,
        deep=35.0,
    ),
    Pool(
        concentration(
            "opal",
            "detritus-as-silicon",
            "Particulate silica",
            "organic_detritus_expressed_as_silicon",
        ),
        0.01,
        content=_SILICON,
        sinking_speed="opal_sinking_speed",
        decays_to="silicate",
    ),
    Pool(
        concentration(
            "overwintering_mesozooplankton",
            "mesozooplankton~overwintering-as-nitrogen",
            "Mesozooplankton that has left this layer for the winter, as nitrogen",
        ),
        0.0,
        inert=True,
    ),
)
