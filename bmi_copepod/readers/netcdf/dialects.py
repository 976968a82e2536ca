"""Tell which model wrote a file. Few things depend on it, since files are read by convention."""

import re

from bmi_copepod.readers.netcdf.files import File

MOORING = "mooring or station NetCDF"

_IN_THE_ATTRIBUTES = {
    MOORING: r"mooring|moored|buoy|oceansites|\bocs\b|\bctd\b|station observations",
    "CMEMS": r"cmems|copernicus|glorys|mercator|ibi-mfc",
    "HYCOM": r"hycom",
    "CESM": r"cesm",
    "ROMS, on fixed depths": r"\broms\b",
}
_TELLING_ATTRIBUTES = (
    "title",
    "source",
    "institution",
    "type",
    "comment",
    "data_source",
    "conventions",
    "data_type",
    "platform",
    "generating_model",
)


def dialect_of(file: File) -> str:
    dims, attrs = (
        set(file.sizes),
        {key.lower(): str(value).lower() for key, value in file.attrs.items()},
    )
    said = " ".join(attrs.get(key, "") for key in _TELLING_ATTRIBUTES)
    if dims & {"s_rho", "s_w"}:
        return (
            "CROCO" if "croco" in said + attrs.get("cpp-options", "") or "sc_r" in attrs else "ROMS"
        )
    if dims & {"siglay", "siglev"}:
        return "FVCOM"
    if _is_gotm(file, said):
        return "GOTM"
    if "mip_era" in attrs or attrs.get("project_id", "").startswith("cmip"):
        return "CMIP"
    if dims & {"deptht", "depthw", "time_counter"}:
        return "NEMO"
    if dims & {"xh", "yh", "zl", "z_l"}:
        return "MOM6"
    # Models write their stations as such features too, but those have no gaps to be lenient with.
    if attrs.get("featuretype", "").startswith(("timeseries", "profile")):
        return MOORING
    return next(
        (name for name, words in _IN_THE_ATTRIBUTES.items() if re.search(words, said)), "CF"
    )


def _is_gotm(file: File, said: str) -> bool:
    """It may not name itself. Resampling keeps its layout, but not its count of seconds."""
    is_marked = (
        "flexout" in said or {"z", "zi"} <= file.sizes.keys() or {"z", "z1"} <= file.sizes.keys()
    )
    time = file.named("time")
    return bool(is_marked and time and time.text("units").startswith("seconds"))
