"""The settings of `Column`."""

from itertools import chain
from typing import Annotated, Self

from pydantic import AfterValidator, BeforeValidator, model_validator

from bmi_copepod.core.common_settings import ComponentSettings
from bmi_copepod.core.documents import tidy_key
from bmi_copepod.core.errors import InputError, suggest
from bmi_copepod.core.settings import InputFile, one_of, parameter, setting
from bmi_copepod.readers.roles import ROLES, Stamps

DERIVABLE = ("mixed_layer_depth", "diffusivity")

# The keys that only some origins of the forcing heed
_FOR_A_COLUMN = ("latitude", "par_fraction", "min_diffusivity")
_FOR_A_FILE = ("variables", "time_stamps", "derive", "daily_light_cycle", *_FOR_A_COLUMN)
_FOR_A_STATION = {
    "a7": (),
    "constant": ("temperature", "light", "exchange_rate", "mixed_layer_depth"),
    "temperate": ("latitude", "cloud"),
    "india": (*_FOR_A_COLUMN, "cloud"),
    "yellow-sea": (*_FOR_A_COLUMN, "cloud"),
}


def _read_derived(value: object) -> list[str]:
    return [one_of(DERIVABLE)(name) for name in (value if isinstance(value, list) else [value])]


def _check_roles(names: dict[str, str]) -> dict[str, str]:
    for role in names:
        if role not in ROLES:
            raise InputError(f"unknown key; {suggest(role, ROLES)}", key=role)
    return names


class ColumnSettings(ComponentSettings):
    station: Annotated[str, BeforeValidator(one_of(_FOR_A_STATION))] | None = setting(
        None, f"A built-in station: {', '.join(_FOR_A_STATION)}. Without a source, a7"
    )
    temperature_offset: float = parameter(
        0.0, "K", "Added to the temperature at every depth and time", minimum=-7.0, maximum=20.0
    )
    source: InputFile | None = setting(None, "A NetCDF file of one station, instead of station")
    repeat: bool = setting(False, "Repeat the source's whole years for as long as the run lasts")
    variables: Annotated[dict[str, str], AfterValidator(_check_roles)] = setting(
        {}, f"The source's variable for any of {', '.join(ROLES)}, if it is not recognised"
    )
    time_stamps: Annotated[Stamps, BeforeValidator(tidy_key)] | None = setting(
        None, "Where the source's means are stamped, if it does not say: start, middle or end"
    )
    derive: Annotated[list[str], BeforeValidator(_read_derived)] = setting(
        [], "Derive, and do not read: mixed_layer_depth from temperature, diffusivity from that"
    )
    daily_light_cycle: bool = setting(
        False, "Give the plankton too a day and night, where the source has daily mean light"
    )
    par_fraction: float = parameter(0.43, "1", "Share of the shortwave that is PAR", maximum=1.0)
    min_diffusivity: float = parameter(0.0, "m2 s-1", "Floor under the diffusivity", maximum=1.0)

    latitude: float | None = parameter(
        None,
        "degrees_north",
        "Latitude for the sun, if not the station's or the source's",
        minimum=-90.0,
        maximum=90.0,
    )
    cloud: float = parameter(6.0, "1", "Cloud in oktas, where light is from the sun", maximum=8.0)

    temperature: float = parameter(
        15.0, "degC", "Temperature of the constant box", minimum=-5.0, maximum=50.0
    )
    light: float = parameter(100.0, "umol m-2 s-1", "Surface PAR of the constant box", maximum=5e3)
    exchange_rate: float = parameter(
        0.05, "d-1", "Exchange of the constant box with deep water", "rho", maximum=1.0
    )
    mixed_layer_depth: float = parameter(
        10.0, "m", "Depth of the constant box", minimum=0.1, maximum=12_000.0
    )

    @model_validator(mode="after")
    def _check_origin(self) -> Self:
        if self.station and self.source:
            raise InputError("both station and source are given; remove one, or set it to null")
        station = self.station or "a7"
        origin = "a source file" if self.source else f"the station {station}"
        heeded = _FOR_A_FILE if self.source else _FOR_A_STATION[station]
        for key in chain(_FOR_A_FILE, *_FOR_A_STATION.values()):
            if key not in heeded and getattr(self, key) != type(self).model_fields[key].default:
                raise InputError(f"has no effect on {origin}; remove it", key=key)
        return self
