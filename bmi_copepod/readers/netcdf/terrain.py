"""The depths of levels that follow the terrain: sigma, and the two s-transforms of ROMS."""

import re
from typing import NamedTuple

import numpy as np

from bmi_copepod.core.errors import InputError
from bmi_copepod.core.layers import Array
from bmi_copepod.readers.netcdf.files import Stored
from bmi_copepod.readers.netcdf.site import Site
from bmi_copepod.readers.roles import ROLES


class Names(NamedTuple):
    """Of the dimension or its s, and of its stretching curve."""

    s: tuple[str, ...]
    stretching: tuple[str, ...]


CENTRES = Names(("s_rho", "sc_r"), ("Cs_r", "Cs_rho"))
INTERFACES = Names(("s_w", "sc_w"), ("Cs_w",))
_ROUNDING = 1e-3  # of s, which may be packed
_NEAR_THE_TOP = -0.051  # of s; the centre of the top one of ten layers


def follows_terrain(dim: str, coordinate: Stored | None) -> bool:
    is_parametric = coordinate and re.match(r"ocean_s(igma)?[_/]", coordinate.text("standard_name"))
    return bool(is_parametric) or dim in ("s_rho", "s_w", "siglay", "siglev")


def terrain_depths(site: Site, dim: str, coordinate: Stored | None) -> tuple[Array, Array | None]:
    """By record and level, and those of the interfaces if they can be had."""
    stated = coordinate.text("formula_terms") if coordinate else ""
    terms = dict(re.findall(r"(\w+)\s*:\s*(\S+)", stated))
    kind = coordinate.text("standard_name") if coordinate else ""
    if "sigma_z" in kind:
        raise _cannot(dim, f"{kind} is not read")
    h = site.find(terms.get("depth", "h"), "h")
    if h is None or h.shape[1] != 1:
        raise _cannot(dim, "the bathymetry, h, is missing", "add the grid file to 'source'")
    zeta = _surface(site, terms.get("eta", "zeta"))
    count = site.file.sizes.get(dim, 1)

    if "sigma" in kind or dim.startswith("sig"):
        edges = site.file.named("siglev") if site.file.sizes.get("siglev") == count + 1 else None
        if coordinate is None:
            raise _cannot(dim, "its sigma values are missing")
        s = site.read(coordinate)
        depths: Array | None = -(zeta + s * (h + zeta))
        interfaces = -(zeta + site.read(edges) * (h + zeta)) if edges else None
    else:
        names = INTERFACES if dim == "s_w" else CENTRES
        if coordinate:
            names = Names((coordinate.name, *names.s), (terms.get("C", ""), *names.stretching))
        transform = _Transform(site, dim, kind, terms, h, zeta)
        s = transform.s(names, count)
        depths, interfaces = transform.depths(s, names), None
        edges_s = (
            site.find(*INTERFACES.s) if site.file.sizes.get("s_w", count + 1) == count + 1 else None
        )
        if dim != "s_w" and edges_s is not None and edges_s.size == count + 1:
            interfaces = transform.depths(edges_s, INTERFACES, needed=False)
    assert depths is not None
    if interfaces is None and count > 1 and _spans_the_water(s.ravel()):
        ends = np.broadcast_arrays(-zeta, h, depths[:, :1])[:2]
        interfaces = np.hstack([*ends, (depths[:, 1:] + depths[:, :-1]) / 2])
    return depths, interfaces


def depth_of_a_cut_level(site: Site, role: str) -> Array | None:
    """Of the one level that a file was cut to, unless that is the surface."""
    dims = ("s_w", "siglev") if role == "diffusivity" else ("s_rho", "siglay")
    for dim in dims if ROLES[role].is_profile else ():
        curves = {"s_rho": CENTRES.stretching, "s_w": INTERFACES.stretching}.get(dim, ())
        left = site.file.named(dim, *curves)
        if left and dim not in site.file.sizes and site.read(left).max() < _NEAR_THE_TOP:
            return terrain_depths(site, dim, site.file.named(dim))[0]
    return None


def _spans_the_water(s: Array) -> bool:
    """Whether these are the centres of all the layers, and not some of them, or their edges."""
    s = np.sort(s)
    return bool(_ROUNDING < s[0] + 1 < s[1] - s[0] and 0 < -s[-1] < s[-1] - s[-2])


def _surface(site: Site, name: str) -> Array:
    if variable := site.file.named(name, "zeta"):
        return site.read(variable)
    site.notes.append("the file has no sea level, so its levels are placed as if that were 0")
    return np.zeros((1, 1))


def _cannot(dim: str, cause: str, mend: str = "give a file that has it") -> InputError:
    return InputError(
        f"its depths cannot be rebuilt, as {cause}; {mend}, or list them under 'depths'", key=dim
    )


class _Transform:
    def __init__(
        self, site: Site, dim: str, kind: str, terms: dict[str, str], h: Array, zeta: Array
    ) -> None:
        self._site, self._dim, self._terms, self._h, self._zeta = site, dim, terms, h, zeta
        self._is_plain_cf = kind == "ocean_s_coordinate"
        hc = site.find(terms.get("depth_c", "hc"), "hc")
        if hc is None:
            raise _cannot(dim, "the critical depth, hc, is missing")
        self._hc, self._number = float(hc.flat[0]), self._which(kind)

    def _which(self, kind: str) -> int:
        site, attrs = self._site, self._site.file.attrs
        if site.entry.s_transform:
            return site.entry.s_transform
        if (stated := site.find("Vtransform")) is not None and round(stated.flat[0], 2) in (1, 2):
            return round(stated.flat[0])
        options = " ".join(str(attrs.get(key, "")) for key in ("VertCoordType", "CPP-options"))
        is_ucla = "Cs_r" in attrs and "sc_r" not in attrs
        if kind.endswith("_g2") or re.search(r"\bNEW(_S_COORD)?\b", options) or is_ucla:
            return 2
        if kind.endswith("_g1") or self._is_plain_cf or "CPP-options" in attrs or "OLD" in options:
            return 1
        raise _cannot(self._dim, "it does not say its Vtransform", "set 's_transform' to 1 or 2")

    def s(self, names: Names, count: int) -> Array:
        s = self._site.find(*names.s)
        if s is not None and -1 - _ROUNDING <= s.min() <= s.max() <= _ROUNDING:
            return self._of_each_level(s, count, "s")
        if (C := self._site.find(*names.stretching)) is None:
            raise _cannot(self._dim, "both s and its stretching curve are missing")
        curve = self._of_each_level(C, count, "stretching").ravel()
        edges = np.linspace(-1, 0, count + (self._dim != "s_w"))
        even = edges if self._dim == "s_w" else (edges[1:] + edges[:-1]) / 2
        if not self._is_whole(np.sort(curve), even):
            cause = "s is missing and the stretching curve lacks some levels"
            raise _cannot(self._dim, cause, f"keep {self._dim} in the file, or all its levels")
        return np.atleast_2d(even[::-1] if curve[0] > curve[-1] else even)

    def _is_whole(self, curve: Array, even: Array) -> bool:
        """Whether a rising curve has all the levels, so that s is evenly spaced."""
        if (computed := self._stretching(even)) is not None:
            return bool(np.allclose(curve, computed, 0, _ROUNDING))
        gaps = np.array([curve[0] + 1, -curve[-1]])
        if self._dim == "s_w":
            return bool(np.all(gaps < _ROUNDING))
        return curve.size > 1 and bool(np.all(gaps < np.diff(curve)[[0, -1]]))

    def _of_each_level(self, values: Array, count: int, what: str) -> Array:
        if values.size != count:
            cause = f"its {what} describes {values.size} levels and the file keeps {count}"
            raise _cannot(self._dim, cause, "give a file with all its levels")
        return values

    def depths(self, s: Array, names: Names, *, needed: bool = True) -> Array | None:
        C = self._site.find(*names.stretching)
        if C is None and (C := self._stretching(s)) is None:
            if needed:
                raise _cannot(
                    self._dim, f"its stretching curve, {names.stretching[-1]}, is missing"
                )
            return None
        C, h, hc, zeta = self._of_each_level(C, s.size, "stretching"), self._h, self._hc, self._zeta
        if self._number == 2:
            return -(zeta + (zeta + h) * (hc * s + h * C) / (hc + h))
        at_rest = hc * s + (h - hc) * C
        return -(at_rest + zeta * (1 + at_rest / h))

    def _stretching(self, s: Array) -> Array | None:
        """The curves that ROMS numbers 1, 2 and 4."""
        site, terms = self._site, self._terms
        surface = site.find(terms.get("a", "theta_s"), "theta_s")
        bottom = site.find(terms.get("b", "theta_b"), "theta_b")
        number = np.ones(1) if self._is_plain_cf else site.find("Vstretching")
        if surface is None or bottom is None or number is None or not surface.flat[0] > 0:
            return None
        a, b = surface.flat[0], bottom.flat[0]
        upper = (1 - np.cosh(a * s)) / (np.cosh(a) - 1)
        match round(number.flat[0]):
            case 1:
                lower = np.tanh(a * (s + 0.5)) / (2 * np.tanh(a / 2)) - 0.5
                return (1 - b) * np.sinh(a * s) / np.sinh(a) + b * lower
            case 2 | 4 if b <= 0:
                return upper
            case 2:
                weight = (s + 1) * (1 - s)
                return weight * upper + (1 - weight) * (np.sinh(b * (s + 1)) / np.sinh(b) - 1)
            case 4:
                return np.expm1(b * upper) / -np.expm1(-b)
        return None
