"""The variables that pass between components. Each is declared here as its provider's output."""

import math

from bmi_copepod.core.variables import INTERFACE, LAYER, Variable

# The water, from the physics

LAYER_THICKNESS = Variable(
    "layer_thickness",
    "model_grid_layer__thickness",
    "m",
    "Thickness of each layer, surface first",
    (LAYER,),
    recorded=False,
)
CELL_THICKNESS = Variable(
    "cell_thickness",
    "model_grid_cell__thickness",
    "m",
    "Thickness of each cell, 0 where it is dry; that of its layer, unless a host sets it",
    (LAYER,),
    maximum=12_000.0,
    only="column",
)
IS_BOX = Variable(
    "is_box",
    "model_grid__box_flag",
    "1",
    "1 if the water is one box of varying depth, 0 if it is a column of fixed layers",
    dtype="int64",
    recorded=False,
)
LATITUDE = Variable(
    "latitude",
    "model_grid__latitude",
    "degrees_north",
    "Latitude of the station, NaN if unknown",
    default=math.nan,
    standard_name="latitude",
    recorded=False,
)
LONGITUDE = LATITUDE.but(
    short="longitude",
    name="model_grid__longitude",
    unit="degrees_east",
    description="Longitude of the station, NaN if unknown",
    standard_name="longitude",
)
TEMPERATURE = Variable(
    "temperature",
    "sea_water__temperature",
    "degC",
    "Water temperature",
    (LAYER,),
    minimum=-5.0,
    maximum=50.0,
    standard_name="sea_water_temperature",
)
SURFACE_LIGHT = Variable(
    "surface_light",
    "sea_surface_radiation~downwelling~photosynthetic__energy_flux",
    "W m-2",
    "Photosynthetically active radiation (PAR) just below the surface",
    maximum=1500.0,
    standard_name="surface_downwelling_photosynthetic_radiative_flux_in_sea_water",
)
# Plankton parameters may be meant for daily mean light. Animals that migrate need day and night.
DAYLIGHT = SURFACE_LIGHT.but(
    short="daylight",
    name="sea_surface_radiation~downwelling~photosynthetic~instantaneous__energy_flux",
    description="Surface PAR with its day and night, even where the plankton gets daily means",
    only="column",
)
LIGHT_RECEIVED = Variable(
    "light_received",
    "sea_surface_radiation~downwelling~photosynthetic__time_integral_of_energy_flux",
    "W d m-2",
    "Surface PAR summed since the start; its slope is the mean light, day and night together",
)
DIFFUSIVITY = Variable(
    "diffusivity",
    "sea_water__vertical_component_of_eddy_diffusivity",
    "m2 s-1",
    "Vertical diffusivity at the layer interfaces; its surface and floor values are not used",
    (INTERFACE,),
    maximum=1000.0,
    standard_name="ocean_vertical_tracer_diffusivity",
    only="column",
)
MIXED_LAYER = Variable(
    "mixed_layer_depth",
    "sea_water_mixed-layer__thickness",
    "m",
    "Depth of the mixed layer",
    maximum=12_000.0,
    standard_name="ocean_mixed_layer_thickness",
)
EXCHANGE_RATE = Variable(
    "exchange_rate",
    "sea_water_mixed-layer__exchange_rate",
    "d-1",
    "Rate at which a box exchanges nutrients with the deep water",
    maximum=1.0,
    only="box",
)
DEEPENING = Variable(
    "deepening",
    "sea_water_mixed-layer__time_derivative_of_thickness",
    "m d-1",
    "Rate at which a box deepens; negative as it shoals",
    minimum=-1000.0,
    maximum=1000.0,
    only="box",
    recorded=False,
)
AMBIENT_NITRATE, AMBIENT_SILICATE = AMBIENT_NUTRIENTS = tuple(
    Variable(
        nutrient,
        f"sea_water_{nutrient}~ambient__molar_concentration",
        "mmol m-3",
        f"The source's {nutrient}, which an ecosystem starts from and is restored to; NaN if none",
        (LAYER,),
        default=math.nan,
        only="column",
    )
    for nutrient in ("nitrate", "silicate")
)

# The food, from an ecosystem


def concentration(short: str, substance: str, description: str, cf_name: str = "") -> Variable:
    """A molar concentration in each layer. `substance` and `cf_name` are the middle of its
    CSDMS and CF names."""
    return Variable(
        short,
        f"sea_water_{substance}__molar_concentration",
        "mmol m-3",
        description,
        (LAYER,),
        standard_name=cf_name and f"mole_concentration_of_{cf_name}_in_sea_water",
    )


SMALL_PHYTOPLANKTON = concentration(
    "small_phytoplankton", "phytoplankton~small-as-nitrogen", "Small phytoplankton, as nitrogen"
)
LARGE_PHYTOPLANKTON = concentration(
    "large_phytoplankton", "phytoplankton~large-as-nitrogen", "Large phytoplankton, as nitrogen"
)
MICROZOOPLANKTON = concentration(
    "microzooplankton",
    "microzooplankton-as-nitrogen",
    "Microzooplankton, as nitrogen",
    "microzooplankton_expressed_as_nitrogen",
)
PREDATORS = concentration(
    "predatory_zooplankton",
    "zooplankton~predatory-as-nitrogen",
    "Predatory zooplankton, as nitrogen",
)
DETRITUS = concentration(
    "detritus",
    "detritus-as-nitrogen",
    "Particulate organic nitrogen",
    "organic_detritus_expressed_as_nitrogen",
)
DISSOLVED_NITROGEN = concentration(
    "nitrogen",
    "nitrogen~dissolved~inorganic",
    "Nitrate and ammonium",
    "dissolved_inorganic_nitrogen",
)
PREY = (SMALL_PHYTOPLANKTON, LARGE_PHYTOPLANKTON, MICROZOOPLANKTON)
FOOD_WEB = (*PREY, PREDATORS)

PRIMARY_PRODUCTION = Variable(
    "primary_production",
    "sea_water_phytoplankton-as-nitrogen__time_integral_of_production_rate",
    "mmol m-3",
    "Nitrogen taken up by phytoplankton since the start",
    (LAYER,),
)

CARBON_TO_NITROGEN = Variable(
    "carbon_to_nitrogen",
    "sea_water_plankton__carbon-to-nitrogen_mole_ratio",
    "1",
    "Molar C:N ratio of the plankton, constant through a run",
    minimum=1.0,
    maximum=100.0,
    constant=True,
    recorded=False,
)
# A share and not a flux: an ecosystem learns the surface light only as its next step begins, so
# a flux would reach the animals one step late.
LIGHT_FRACTION = Variable(
    "light_fraction",
    "sea_water_radiation~downwelling~photosynthetic__transmittance",
    "1",
    "Share of the surface light that reaches the centre of each layer",
    (LAYER,),
    maximum=1.0,
    only="column",
)

# The transfers, from copepods. They are totals since the start and not rates: the receiver takes
# up what is new, so nothing is lost or counted twice however often the two sides exchange.


def _transfer(short: str, substance: str, process: str, description: str) -> Variable:
    return Variable(
        short,
        f"sea_water_{substance}__time_integral_of_{process}_rate",
        "mmol m-3",
        f"{description} since the start, as nitrogen",
        (LAYER,),
        transfer=True,
        block="transfers",
    )


GRAZED_SMALL_PHYTOPLANKTON = _transfer(
    "grazed_small_phytoplankton",
    "phytoplankton~small-as-nitrogen",
    "grazing",
    "Small phytoplankton eaten by copepods",
)
GRAZED_LARGE_PHYTOPLANKTON = _transfer(
    "grazed_large_phytoplankton",
    "phytoplankton~large-as-nitrogen",
    "grazing",
    "Large phytoplankton eaten by copepods",
)
GRAZED_MICROZOOPLANKTON = _transfer(
    "grazed_microzooplankton",
    "microzooplankton-as-nitrogen",
    "grazing",
    "Microzooplankton eaten by copepods",
)
EXCRETED = _transfer("excreted", "copepod-as-nitrogen", "excretion", "Excretion by copepods")
TO_DETRITUS = _transfer(
    "to_detritus", "copepod-as-nitrogen", "detritus-production", "Copepod pellets and carcasses"
)
TO_PREDATORS = _transfer(
    "to_predators", "copepod-as-nitrogen", "predation", "Copepods eaten by predatory zooplankton"
)
GRAZING = (GRAZED_SMALL_PHYTOPLANKTON, GRAZED_LARGE_PHYTOPLANKTON, GRAZED_MICROZOOPLANKTON)
TRANSFERS = (*GRAZING, EXCRETED, TO_DETRITUS, TO_PREDATORS)

# From the coupler, which divides the default among all the steps that draw on the same stock.
PREY_SHARE = Variable(
    "prey_share",
    "sea_water_prey__max_of_grazed_fraction",
    "1",
    "Largest share of a layer's prey that may be taken in one step",
    maximum=1.0,
).as_input(0.5, required=False)

# Budgets

STOCK = "stock"


def budget_term(element: str, term: str, description: str) -> Variable:
    """A component's stock of an element, or the running total of one of its boundary fluxes."""
    quantity = "amount" if term == STOCK else f"time_integral_of_{term.replace('_', '-')}_flux"
    return Variable(
        f"{element}_{term}",
        f"model_{element}__{quantity}",
        "mmol {per}",
        description,
        minimum=0.0 if term == STOCK else -math.inf,
        budget=(element, term),
        block="budget",
    )
