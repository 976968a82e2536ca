"""The look of a figure: the width of a journal page, in colours safe for the colour-blind."""

from typing import Any

from matplotlib.colors import LinearSegmentedColormap, to_hex

WIDTH = 7.2  # inches
ROW_HEIGHT = 1.9
DOTS_PER_INCH = 300

# The palette of Okabe and Ito
COLOURS = ("#0072B2", "#009E73", "#E69F00", "#D55E00", "#CC79A7", "#56B4E9", "#000000")
# Paul Tol's muted palette, from cold to warm
_STAGE_COLOURS = (
    *("#332288", "#88CCEE", "#44AA99", "#117733", "#999933"),
    *("#DDCC77", "#CC6677", "#882255", "#AA4499"),
)

SETTINGS: Any = {
    "font.size": 7.5,
    "axes.titlesize": 8,
    "axes.titleweight": "bold",
    "axes.formatter.useoffset": False,
    "axes.linewidth": 0.6,
    "axes.spines.top": False,
    "axes.spines.right": False,
    "lines.linewidth": 1.1,
    "legend.fontsize": 6.5,
    "legend.frameon": False,
    "legend.handlelength": 1.3,
    "legend.columnspacing": 0.9,
    "legend.handletextpad": 0.4,
    "xtick.major.width": 0.6,
    "ytick.major.width": 0.6,
    "pdf.fonttype": 42,
    "text.usetex": False,
}

_SUPERSCRIPTS = str.maketrans("-0123456789", "⁻⁰¹²³⁴⁵⁶⁷⁸⁹")


def stage_colours(count: int) -> list[str]:
    """With more stages than the palette has, the young ones share shades of its first colours."""
    if count <= len(_STAGE_COLOURS):
        return list(_STAGE_COLOURS[:count])
    young, old = _STAGE_COLOURS[:6], [*_STAGE_COLOURS[6:], "#AAAAAA", "#000000"]
    shades = LinearSegmentedColormap.from_list("young", young, N=count - len(old))
    return [*(to_hex(shades(stage)) for stage in range(shades.N)), *old]


def pretty_unit(unit: str) -> str:
    return unit.replace("degC", "°C").translate(_SUPERSCRIPTS)


def plain(text: str) -> str:
    """Keep a user's text from being read as mathematics."""
    return text.replace("$", r"\$")
