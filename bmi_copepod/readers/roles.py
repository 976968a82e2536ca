"""The quantities that forcing can supply, and how each is recognised in a source."""

import re
from collections.abc import Iterable
from typing import NamedTuple

from bmi_copepod.core import contracts
from bmi_copepod.core.errors import InputError, quote, suggest

UNNAMED = "value"  # the name of a series that has none


class Role(NamedTuple):
    unit: str
    is_profile: bool
    minimum: float
    maximum: float
    usual_names: str
    standard_names: tuple[str, ...]
    lesser_names: str = ""
    """A pattern for names that count only where none of the others is found."""
    noise: float = 0.0
    """How far under 0 a model or a sensor may stray. Such values are read as 0."""


_MIXED_LAYER = "ocean_mixed_layer_thickness"
ROLES = {
    "temperature": Role(
        "degC",
        True,
        contracts.TEMPERATURE.minimum,
        contracts.TEMPERATURE.maximum,
        "temp temperature thetao bigthetao votemper toce water_temp water_temperature "
        "sea_temperature pot_temp potential_temperature t_20 t_an",
        (
            "sea_water_temperature",
            "sea_water_potential_temperature",
            "sea_water_conservative_temperature",
        ),
        "t|theta|ptemp|tos|sst|sosstsst|wtmp|analysed_sst|(sea_)?surface_temp(erature)?|thetao_con",
    ),
    "diffusivity": Role(
        "m2 s-1",
        True,
        0.0,
        contracts.DIFFUSIVITY.maximum,
        "diffusivity nuh akt votkeavt avt difvho kh kd_heat kz diff_cbt_t",
        (
            "ocean_vertical_tracer_diffusivity",
            "ocean_vertical_heat_diffusivity",
            "ocean_vertical_diffusivity",
            "ocean_vertical_eddy_diffusivity",
        ),
        "aks|avs|difvso|kd_interface|kd_salt|kv",
    ),
    "mixed_layer_depth": Role(
        "m",
        False,
        0.0,
        contracts.MIXED_LAYER.maximum,
        "mixed_layer_depth mld mld_surf mlotst mldr10_1 somxl010 mld_003 mixed_layer_thickness",
        (
            _MIXED_LAYER,
            f"{_MIXED_LAYER}_defined_by_temperature",
            f"{_MIXED_LAYER}_defined_by_sigma_t",
            f"{_MIXED_LAYER}_defined_by_sigma_theta",
        ),
    ),
    "par": Role(
        "W m-2",
        False,
        0.0,
        contracts.SURFACE_LIGHT.maximum,
        "par",
        (
            "surface_downwelling_photosynthetic_radiative_flux_in_sea_water",
            "surface_downwelling_photosynthetic_radiative_flux_in_air",
            "surface_downwelling_photosynthetic_photon_flux_in_sea_water",
            "surface_downwelling_photosynthetic_photon_flux_in_air",
        ),
        "irradiance",
        noise=10.0,
    ),
    "shortwave": Role(
        "W m-2",
        False,
        0.0,
        contracts.SURFACE_LIGHT.maximum,
        "shortwave i_0 swrad swr qsr soshfldo rsntds short_wave shf_qsw",
        (
            "surface_net_downward_shortwave_flux",
            "net_downward_shortwave_flux_at_sea_water_surface",
        ),
        "rsds|sw|dswrf|rd_495|surface_downwelling_shortwave_flux(_in_air)?",
        noise=20.0,
    ),
    "cloud": Role("1", False, 0.0, 1.0, "cloud cloud_cover clt tcc", ("cloud_area_fraction",)),
    "chlorophyll": Role(
        "mg m-3",
        True,
        0.0,
        500.0,
        "chlorophyll chlorophyll_a chl chla chl_a chlor_a cphl",
        (
            "mass_concentration_of_chlorophyll_a_in_sea_water",
            "mass_concentration_of_chlorophyll_in_sea_water",
            "mass_concentration_of_phytoplankton_expressed_as_chlorophyll_in_sea_water",
        ),
        "(sp|diat|diaz|cocco|n|d)chl|(p|chl)[1-4]_?(chl)?",
        noise=0.5,
    ),
    "nitrate": Role(
        "mmol m-3",
        True,
        0.0,
        2000.0,
        "nitrate no3 n3_n n_an",
        (
            "mole_concentration_of_nitrate_in_sea_water",
            "moles_of_nitrate_per_unit_mass_in_sea_water",
        ),
        noise=2.0,
    ),
    "silicate": Role(
        "mmol m-3",
        True,
        0.0,
        2000.0,
        "silicate si sio3 sio4 sioh sioh4 n5_s i_an",
        (
            "mole_concentration_of_silicate_in_sea_water",
            "mole_concentration_of_dissolved_inorganic_silicon_in_sea_water",
            "moles_of_silicate_per_unit_mass_in_sea_water",
        ),
        noise=2.0,
    ),
}


class Candidate(NamedTuple):
    name: str
    standard_name: str = ""
    is_profile: bool | None = None
    """None if that is not known."""


def plain(name: object) -> str:
    """A name without its letter case and punctuation."""
    return re.sub(r"[\W_]+", "_", str(name).casefold()).strip("_")


def recognise(
    role: str, candidates: Iterable[Candidate], *, trust_names: bool = False
) -> str | None:
    """The one candidate for a role, if there is any.

    Models give one standard name to several mixed layers, and GOTM to several temperatures, so
    there the usual name decides. `trust_names` says that this holds for temperature too.
    """
    expected, ranks = ROLES[role], {}
    for name, standard_name, is_profile in candidates:
        is_standard = bool({standard_name, plain(name)} & set(expected.standard_names))
        if plain(name) in expected.usual_names.split():
            rank = 0
        elif is_standard:
            rank = int(trust_names or role != "temperature")
        elif any(
            re.fullmatch(expected.lesser_names, plain(n)) for n in (name, standard_name) if plain(n)
        ):
            rank = 2
        else:
            continue
        is_of_the_air = standard_name.startswith("air_")
        # Only temperature and chlorophyll can make do with the surface, and PAR with a profile.
        fits = is_profile in (None, expected.is_profile)
        if not is_of_the_air and (fits or role in ("temperature", "chlorophyll", "par")):
            ranks[name] = (not fits, rank)
    best = [name for name, rank in ranks.items() if rank == min(ranks.values())]
    if len(best) > 1:
        added = f", or add them as {'+'.join(best)}" if role == "chlorophyll" else ""
        raise InputError(
            f"{' and '.join(best)} could each be the {role.replace('_', ' ')}; choose with "
            f"'variables: {{{role}: {best[0]}}}'{added}"
        )
    return best[0] if best else None


def look_up(given: str, names: Iterable[str], purpose: str) -> str:
    """The source's own spelling of a name that the user gave."""
    names = list(names)
    matches = [given] if given in names else [name for name in names if plain(name) == plain(given)]
    if len(matches) != 1:
        raise InputError(f"has no variable {quote(given)} for {purpose}; {suggest(given, names)}")
    return matches[0]
