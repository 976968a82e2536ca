"""One step of NUM: the transfers from Lagrangian copepods, then reactions and transport."""

import math

from bmi_copepod.core.clock import SLACK
from bmi_copepod.core.compiled import kernel, threaded
from bmi_copepod.core.state import State
from bmi_copepod.ecosystems import stepping
from bmi_copepod.ecosystems.num import cells as cell_vector
from bmi_copepod.ecosystems.num.cells import PRODUCED, load
from bmi_copepod.ecosystems.num.diagnostics import diagnose_column
from bmi_copepod.ecosystems.num.prey import PREY_COUNT, give_up_grazed
from bmi_copepod.ecosystems.num.runge_kutta import integrate
from bmi_copepod.ecosystems.stepping import DONE, TOO_STIFF, book, mix_and_sink, settle_transfers

LONGEST_STEP = 0.1  # d
EXTINCT = 1e-150  # less is set to 0, before its square is too small for a float


@threaded
def step(s: State, time: float, dt: float) -> int:
    pieces = max(math.ceil(dt / LONGEST_STEP - SLACK), 1)
    for column in s.columns:
        outcome = stepping.begin_column(s, column) or give_up_grazed(s, column)
        outcome = outcome or settle_transfers(s, column, PREY_COUNT)
        if outcome != DONE:
            return outcome
        for _ in range(pieces):
            if not react(s, column, dt / pieces):
                return TOO_STIFF
            if not s.is_box:
                mix_and_sink(s, column, dt / pieces)
            forget_traces(s, column)
        diagnose_column(s, column)
    return DONE


@kernel
def react(s: State, column: int, dt: float) -> bool:
    light = s.surface_light[column]
    for top in range(0, s.wet_count[column], s.batch):
        cells, light = load(s, column, top, light)
        if not integrate(s, cells, dt):
            return False
        store(s, column, top, cells)
    return True


@kernel
def store(s: State, column: int, top: int, cells: int) -> None:
    nitrogen = s.prey.shape[1]
    for pool in range(nitrogen + 1):
        for cell in range(cells):
            deficit = min(s.pools[pool, column, top + cell], 0.0)  # left by a host's advection
            s.pools[pool, column, top + cell] = s.y[cell, pool] + deficit
    for cell in range(cells):
        y, k = s.y[cell], top + cell
        s.primary_production[column, k] += y[PRODUCED]
        for tally in range(cell_vector.RESTORED, 0):  # in the order of the budget's terms
            term = stepping.RESTORED + tally - cell_vector.RESTORED
            book(s, term, nitrogen, column, y[tally] * s.cell_thickness[column, k])


@kernel
def forget_traces(s: State, column: int) -> None:
    for pool in range(s.pools.shape[0]):
        values = s.pools[pool, column]
        for k in range(values.size):
            values[k] = 0.0 if 0 < values[k] < EXTINCT else values[k]
