"""The settings of `Column`."""

from typing import Annotated, Self

from pydantic import AfterValidator, BeforeValidator, model_validator

from bmi_copepod.core.common_settings import ComponentSettings
from bmi_copepod.core.documents import tidy_key
from bmi_copepod.core.errors import InputError, quote, suggest
from bmi_copepod.core.settings import InputFile, parameter, setting
from bmi_copepod.physics.a7 import StationA7
from bmi_copepod.readers.roles import ROLES, Stamps

STATIONS = {"a7": StationA7}
DEFAULT_STATION = "a7"


def _read_station(value: object) -> str:
    name = str(value).strip().lower()
    if name not in STATIONS:
        raise InputError(
            f"there is no built-in station {quote(value)}; {suggest(name, STATIONS)} "
            "(a file goes under 'source')"
        )
    return name


def _check_roles(names: dict[str, str]) -> dict[str, str]:
    for role in names:
        if role not in ROLES:
            raise InputError(f"unknown key; {suggest(role, ROLES)}", key=role)
    return names


class ColumnSettings(ComponentSettings):
    station: Annotated[str, BeforeValidator(_read_station)] | None = setting(
        None, "A built-in station: a7, which is also the default where there is no source"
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
    par_fraction: float = parameter(
        0.43, "1", "Share of the source's shortwave that is PAR", maximum=1.0
    )
    min_diffusivity: float = parameter(
        0.0, "m2 s-1", "Floor under the source's diffusivity", maximum=1.0
    )

    @model_validator(mode="after")
    def _check_origin(self) -> Self:
        if self.station and self.source:
            raise InputError("both station and source are given; remove one, or set it to null")
        for key in (
            () if self.source else ("variables", "time_stamps", "par_fraction", "min_diffusivity")
        ):
            if getattr(self, key) != type(self).model_fields[key].default:
                raise InputError("applies only to a source file; remove it", key=key)
        return self
