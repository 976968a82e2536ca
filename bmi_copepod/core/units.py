"""Numbers with units, as users write them, and conversion through UDUNITS."""

import math
import re
from numbers import Real

from bmi_copepod.core.errors import InputError, quote

SECONDS_PER_DAY = 86_400
HOURS_PER_DAY = 24.0
CARBON_MOLAR_MASS, NITROGEN_MOLAR_MASS = 12.0, 14.0  # mg mmol-1, rounded as in the papers
PHOTONS_PER_JOULE = 4.6  # umol, in PAR
OKTAS = 8.0  # in a full sky

_NUMBER = r"[+-]?(?:\d+(?:[.,]\d*)?|\.\d+)(?:[eE][+-]?\d+)?"
# UDUNITS takes a number for a unit, and would read "1 500" as 500. So a unit starts with a word.
_UNIT = r"(?:(?:1?/)?(?:[^\W\d]|[%°]).*)?"
_NUMBER_AND_UNIT = re.compile(rf"((?>{_NUMBER}))\s*({_UNIT})")
_THOUSANDS_OR_DECIMAL = re.compile(r"[+-]?[1-9]\d{0,2},\d{3}")
_ELEMENT_IN_UNIT = re.compile(r"(mol|g) ?(N|C|Si)\b")
_LONGEST_UNIT = 100
_DURATION_UNITS = {"d": SECONDS_PER_DAY, "h": 3600, "min": 60, "s": 1}


def conversion(given: str, wanted: str) -> tuple[float, float]:
    """The scale and offset that turn a value in unit `given` into unit `wanted`."""
    if given == wanted:
        return 1.0, 0.0
    import cf_units

    try:
        with cf_units.suppress_errors():
            source, target = cf_units.Unit(given[:_LONGEST_UNIT]), cf_units.Unit(wanted)
            # UDUNITS also calls reciprocals convertible: it would turn 2 d into 0.5 d-1.
            same_kind = source.is_convertible(target) and (source / target).is_dimensionless()
    except ValueError:
        same_kind = False
    if not same_kind:
        hint = "; leave the element out of the unit" if _ELEMENT_IN_UNIT.search(given) else ""
        raise InputError(f"the unit {quote(given)} cannot be converted to {wanted!r}{hint}")
    offset = float(source.convert(0.0, target))
    return float(source.convert(1.0, target)) - offset, offset


def read_quantity(value: object, unit: str) -> float:
    """A number in `unit`, from a bare number or from text such as "0.02 h-1".

    A quantity declared in K is a temperature difference, so "1 degC" is 1 K.
    """
    number, given = _split(value)
    try:
        scale, offset = conversion(given or unit, unit)
    except InputError as error:
        raise InputError(f"{error}; write a bare number to mean {unit!r}") from None
    return number * scale + (0.0 if unit == "K" else offset)


def read_duration(value: object) -> int:
    """Whole seconds, from text such as "1 h"."""
    number, unit = _split(value)
    mend = "write it as, say, '30 min', '1 h' or '5 d'"
    unit = unit.lower()
    if not unit:
        raise InputError(f"{quote(value)} has no unit; {mend}")
    if unit.startswith(("mo", "y")):
        raise InputError(f"months and years differ in length; {mend}")
    try:
        seconds = number * (_DURATION_UNITS.get(unit) or conversion(unit, "s")[0])
    except InputError:
        raise InputError(f"{quote(unit)} is not a unit of time; {mend}") from None
    if not 1 <= seconds < math.inf or not math.isclose(seconds, round(seconds), rel_tol=1e-9):
        raise InputError(f"{quote(value)} is not a positive, whole number of seconds; {mend}")
    return round(seconds)


def write_duration(seconds: int) -> str:
    unit = next(unit for unit, length in _DURATION_UNITS.items() if seconds % length == 0)
    return f"{seconds // _DURATION_UNITS[unit]} {unit}"


def _split(value: object) -> tuple[float, str]:
    """The finite number in a value, and the unit after it, if any."""
    text = str(value) if isinstance(value, str | Real) else ""
    match = _NUMBER_AND_UNIT.fullmatch(text.strip().replace("\N{MINUS SIGN}", "-"))
    if not match or not math.isfinite(number := float(match[1].replace(",", "."))):
        raise InputError(f"{quote(value)} is not a finite number; write one such as 0.5 or 1e-4")
    if _THOUSANDS_OR_DECIMAL.fullmatch(match[1]):
        raise InputError(
            f"the comma in {quote(value)} may mark decimals or thousands; "
            "write a decimal point, and nothing between thousands"
        )
    return number, f"1{match[2]}" if match[2].startswith("/") else match[2]
