"""The nine stages. The copepodites feed at the surface; the rest live at depth without food."""

from bmi_copepod.core.compiled import kernel

STAGES = ("egg", "nauplius", "C1", "C2", "C3", "C4", "C5", "solid", "adult")
EGG, NAUPLIUS, C1, C2, C3, C4, C5, SOLID, ADULT = range(len(STAGES))


@kernel
def is_copepodite(stage: int) -> bool:
    return C1 <= stage <= C5
