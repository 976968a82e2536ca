"""Units as data files spell them. UDUNITS refuses many, and misreads some: to it C is the coulomb,
N the newton and mgm-3 the inverse cube of a milligram."""

import re
from typing import Any, NamedTuple

from bmi_copepod.core.errors import InputError, quote
from bmi_copepod.core.units import NITROGEN_MOLAR_MASS, OKTAS, PHOTONS_PER_JOULE, conversion

SEA_WATER_DENSITY = 1025.0  # kg m-3
METRES_PER_DECIBAR = 0.992  # within 0.7 % down to 2000 m

_SIGNS = str.maketrans("⁰¹²³⁴⁵⁶⁷⁸⁹⁻−µμ·⋅_", "0123456789--uu   ", "^{}")
_DEGREES = r"(?:deg(?:ree)?s?|[°º˚o])?"
_TEMPERATURES = {
    "degC": rf"{_DEGREES}(?:c|cel[sc]ius|centigrade)|℃|(?:degc)?i(?:ts|pts)-?(?:90|68)(?:degc)?",
    "K": rf"{_DEGREES}(?:k|kelvins?)",
    "degF": rf"{_DEGREES}(?:f|fahrenheit)",
}
# What is counted, after an amount: the N of "mmol N m-3"
_SUBSTANCE = re.compile(
    r"(mol|moles?|g|grams?|\b[um]m|molar)[ -]?(?:of )?\(?"
    r"(no3-?n\b|no3|nitrogen|nitrate|silicate|silic[ao]n?|"
    r"sio[2-4]|si|n|chl(?:orophyll)?[ -]?a?|photons?|quanta)\)?(?=$|[ /]|[ml]-\d)"
)
_REWRITES: tuple[tuple[str, Any], ...] = (
    (r"\*\*|\bin sea water", ""),
    (r"(?<=[a-z\d])[.*](?=[a-z])", " "),
    (r"\bper\b", "/"),
    (r"\b(c?m|s) (-?\d)(?=$|[ /])", r"\1\2"),  # a power set apart, as FVCOM writes it
    (r"\b(u|m)m\b(?!-?\d)", r"\1mol/l"),  # molar
    (r"\bmicromolar\b", "umol/l"),
    (r"\bug[ -]?at\b", "umol"),
    (r"\b(u|micro)?(?:einsteins?|ein|e)\b", r"\1mol"),
    (r"(g|mol|\bw)(m|l|kg)(-\d)", r"\1 \2\3"),
    (r"(\d)(?=[a-z])", r"\1 "),
    (r"\bw\b", "W"),
    (r"\bm?j\b", lambda match: match[0].upper()),
    (r"\bsec\b", "s"),
)


class Conversion(NamedTuple):
    scale: float
    offset: float = 0.0
    remark: str = ""
    """What had to be assumed."""


def convert(stated: str, wanted: str, role: str = "") -> Conversion:
    text = stated[:100].translate(_SIGNS).strip(" ()[]").lower()
    try:
        if wanted == "degC":
            return _temperature(text)
        if wanted == "1":
            return _fraction(text)
        if wanted == "m":
            return _depth(text)
        return _physical(text, wanted, role)
    except InputError:
        raise InputError(f"the unit {quote(stated)} cannot be converted to {wanted!r}") from None


def _temperature(text: str) -> Conversion:
    for unit, spellings in _TEMPERATURES.items():
        if re.fullmatch(spellings, re.sub(r"[ .,]", "", text)):
            return Conversion(*conversion(unit, "degC"))
    raise InputError(text)


def _fraction(text: str) -> Conversion:
    if text.startswith(("okta", "octa")):
        return Conversion(1 / OKTAS)
    if text in ("0-1", "0 - 1", "-", "fraction", "nondimensional"):
        return Conversion(1.0)
    return Conversion(*conversion(text, "1"))


def _depth(text: str) -> Conversion:
    if text in ("db", "dbar", "dbars", "decibar", "decibars"):
        return Conversion(
            METRES_PER_DECIBAR, remark=f"a decibar is taken as {METRES_PER_DECIBAR} m"
        )
    return Conversion(*conversion(text, "m"))


def _physical(text: str, wanted: str, role: str) -> Conversion:
    for pattern, replacement in _REWRITES[:2]:
        text = re.sub(pattern, replacement, text)
    named = _SUBSTANCE.search(text)
    text = _SUBSTANCE.sub(r"\1 ", text)
    for pattern, replacement in _REWRITES[2:]:
        text = re.sub(pattern, replacement, text)
    text = re.sub(r" ?/ ?", "/", " ".join(text.split()))

    # Each way to the wanted unit: the unit to go through, and the step from there
    ways = [(wanted, Conversion(1.0))]
    if wanted.endswith(" m-3"):
        remark = f"a cubic metre is taken as {SEA_WATER_DENSITY:g} kg"
        ways.append((wanted.replace("m-3", "kg-1"), Conversion(SEA_WATER_DENSITY, remark=remark)))
    if role == "par":
        remark = f"a joule of PAR is taken as {PHOTONS_PER_JOULE} umol of photons"
        ways.append(("umol m-2 s-1", Conversion(1 / PHOTONS_PER_JOULE, remark=remark)))
    if role == "nitrate" and named and named[2] in ("n", "nitrogen", "no3-n", "no3n"):
        ways.append(("mg m-3", Conversion(1 / NITROGEN_MOLAR_MASS)))
    for unit, step in ways:
        try:
            # A mass in a mass is a bare number to UDUNITS, as are "1" and "%".
            if "kg" not in unit or re.search("kg|kilogram", text):
                return step._replace(scale=step.scale * conversion(text, unit)[0])
        except InputError:
            continue
    raise InputError(text)
