"""What NUM reports of its present state: spectra, rates by class, pellet fluxes and the prey."""

import math

from bmi_copepod.core.compiled import kernel
from bmi_copepod.core.state import State
from bmi_copepod.ecosystems import stepping
from bmi_copepod.ecosystems.num import prey
from bmi_copepod.ecosystems.num.cells import load
from bmi_copepod.ecosystems.num.reactions import right_hand_side

TRACE = 1e-200  # mg C m-3; an absent class is weighted as if it were spread evenly


@kernel
def diagnose(s: State) -> None:
    stepping.diagnose(s)
    for column in range(s.pools.shape[1]):
        s.sums[:], s.pellet_production[column], s.pellet_consumption[column] = 0.0, 0.0, 0.0
        light = s.surface_light[column]
        for top in range(0, s.thickness.size, s.batch):
            cells, light = load(s, column, top, light)
            right_hand_side(s, s.y, s.dydt, cells)
            for cell in range(cells):
                add_rates(s, cell, top + cell)
                add_pellet_turnover(s, cell, column)
                prey.judge_trophic_mode(s, cell, column, top + cell)
                prey.offer(s, column, top + cell)
        report_by_class(s, column)
        report_pellet_fluxes(s, column)


# Rows of `s.sums`, which add up through the layers
BIOMASS, WEIGHT, FEEDING, BY_COPEPODS, BY_PROTISTS, CLOSURE, STARVATION = range(7)
SUM_COUNT = 7


@kernel
def add_rates(s: State, cell: int, k: int) -> None:
    w, sums, protists = s.water[cell], s.sums, s.first_copepod
    for j in range(s.first_pellet):
        weight = (s.y[cell, j] + TRACE) * s.thickness[k]
        most = s.max_ingestion[j] * (w.on_protist_rates if j < protists else w.on_rates)
        by_protists = 0.0
        if j < protists:
            for predator in range(protists):
                by_protists += s.water_cleared[cell, predator] * s.preference_by_prey[j, predator]
        else:
            sums[STARVATION, j] += weight * max(-s.net_gain[cell, j - protists], 0.0)
        sums[BIOMASS, j] += s.y[cell, j] * s.thickness[k]
        sums[WEIGHT, j] += weight
        sums[FEEDING, j] += weight * s.ingestion[cell, j] / most
        sums[BY_PROTISTS, j] += weight * by_protists
        if s.first_pellet > protists:
            sums[BY_COPEPODS, j] += weight * max(s.predation[cell, j] - by_protists, 0.0)
        sums[CLOSURE, j] += weight * s.closure[cell, j]


@kernel
def report_by_class(s: State, column: int) -> None:
    sums, protists = s.sums, s.first_copepod
    for j in range(s.first_pellet):
        spectrum = sums[BIOMASS, j] / s.organism_mass_range[j, column]
        s.organism_biomass_spectrum[j, column] = spectrum
        s.organism_sheldon_spectrum[j, column] = spectrum * s.organism_mass[j, column]
        per_weight = 1 / sums[WEIGHT, j]
        s.organism_feeding_level[j, column] = sums[FEEDING, j] * per_weight
        s.organism_mortality_by_copepods[j, column] = sums[BY_COPEPODS, j] * per_weight
        s.organism_closure[j, column] = sums[CLOSURE, j] * per_weight
        if j < protists:
            s.protist_mortality_by_protists[j, column] = sums[BY_PROTISTS, j] * per_weight
        else:
            s.starvation[j - protists, column] = sums[STARVATION, j] * per_weight


@kernel
def add_pellet_turnover(s: State, cell: int, column: int) -> None:
    ingested = eaten = 0.0
    for j in range(s.first_copepod, s.first_pellet):
        ingested += s.ingestion[cell, j] * s.y[cell, j]
    for j in range(s.first_pellet, s.prey.shape[1]):
        eaten += s.predation[cell, j] * s.y[cell, j]
    depth = s.water[cell].depth
    s.pellet_production[column] += (1 - s.parameters[0].assimilation) * ingested * depth
    s.pellet_consumption[column] += eaten * depth


@kernel
def report_pellet_fluxes(s: State, column: int) -> None:
    """Eqs. B.13 and B.14, per unit area. On the rest of their way down, pellets decay at the
    reference temperature and nothing eats them."""
    depth = s.mixed_layer_depth[column] if s.is_box else s.deep_layer_floor
    mixed_out = s.water[0].mixing * depth  # m d-1
    decay, shallow, deep = s.parameters[0].remineralisation, 0.0, 0.0
    for i in range(s.pellets.shape[0]):
        speed = s.pellet_sinking_speed[i, column]
        shallow += (speed + mixed_out) * s.pellets[i, column, s.export_layer]
        if speed > 0:
            surviving = math.exp(-decay * max(s.deep_depth - depth, 0.0) / speed)
            deep += (speed + mixed_out) * s.pellets[i, column, s.deep_layer] * surviving
    s.pellet_flux[column], s.pellet_flux_1000m[column] = shallow, deep
    s.transfer_efficiency[column] = deep / shallow if shallow > 0 else math.nan
