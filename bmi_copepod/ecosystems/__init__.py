"""Plankton ecosystems. These names are what an ecosystem of your own is made from."""

from bmi_copepod.core.compiled import kernel
from bmi_copepod.core.settings import parameter
from bmi_copepod.ecosystems.ecosystem import Ecosystem, EcosystemParameters
from bmi_copepod.ecosystems.pools import Pool, move
from bmi_copepod.physics.light import Light

__all__ = ["Ecosystem", "EcosystemParameters", "Light", "Pool", "kernel", "move", "parameter"]
