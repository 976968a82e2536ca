"""The quantities that forcing can supply, and how each is recognised in a file."""

from typing import Literal, NamedTuple, TypeAlias

# Where in its interval a mean is stamped
Stamps: TypeAlias = Literal["start", "middle", "end"]


class Role(NamedTuple):
    unit: str
    is_profile: bool
    usual_names: tuple[str, ...]
    """Tried first, in lower case: GOTM gives a standard name to observed temperature too."""
    standard_names: tuple[str, ...]


ROLES = {
    "temperature": Role(
        "degC",
        True,
        ("temp", "temperature", "thetao", "votemper"),
        (
            "sea_water_temperature",
            "sea_water_potential_temperature",
            "sea_water_conservative_temperature",
        ),
    ),
    "diffusivity": Role(
        "m2 s-1",
        True,
        ("nuh", "diffusivity"),
        ("ocean_vertical_tracer_diffusivity", "ocean_vertical_heat_diffusivity"),
    ),
    "par": Role(
        "W m-2",
        False,
        ("par",),
        (
            "surface_downwelling_photosynthetic_radiative_flux_in_sea_water",
            "surface_downwelling_photosynthetic_radiative_flux_in_air",
        ),
    ),
    "shortwave": Role(
        "W m-2",
        False,
        ("i_0", "shortwave", "swrad"),
        (
            "surface_net_downward_shortwave_flux",
            "net_downward_shortwave_flux_at_sea_water_surface",
            "surface_downwelling_shortwave_flux_in_air",
        ),
    ),
    "mixed_layer_depth": Role(
        "m",
        False,
        ("mld_surf", "mld", "mlotst", "mixed_layer_depth"),
        (
            "ocean_mixed_layer_thickness",
            "ocean_mixed_layer_thickness_defined_by_temperature",
            "ocean_mixed_layer_thickness_defined_by_sigma_t",
            "ocean_mixed_layer_thickness_defined_by_sigma_theta",
        ),
    ),
}
