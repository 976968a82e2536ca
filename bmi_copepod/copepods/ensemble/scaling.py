"""How rates scale with an animal's size and with temperature."""

from math import exp, log

from bmi_copepod.core.compiled import kernel

Q10_INTERVAL = 10.0  # K


@kernel
def power(base: float, exponent: float) -> float:
    """Quicker than `**`, and powers of one base share its logarithm once compiled."""
    return exp(exponent * log(base))
