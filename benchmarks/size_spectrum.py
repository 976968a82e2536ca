"""One right-hand side of NUM at 106 states, beside the plain NumPy oracle of the tests.

python benchmarks/size_spectrum.py
"""

import sys
import time
from collections.abc import Callable
from pathlib import Path
from statistics import median

import numpy as np

sys.path.insert(0, str(Path(__file__).parents[1]))

from bmi_copepod.core.compiled import kernel
from bmi_copepod.core.state import State, bind
from bmi_copepod.ecosystems.num.cells import load
from bmi_copepod.ecosystems.num.reactions import right_hand_side
from tests.ecosystems.num_driving import constant_box, derivatives, force, put, state_of
from tests.ecosystems.num_oracle import Oracle

FORCING = (100.0, 15.0, 0.05, 10.0)  # light, temperature, rho and depth
LAYERS = 100
CALLS_IN_A_STEP = 4
ROUNDS, SECONDS = 15, 0.1


@kernel
def as_in_a_step(s: State) -> None:
    """Every layer's right-hand side, with the copying and the Q10 factors that a step needs."""
    light = s.surface_light[0]
    for top in range(0, s.wet_count[0], s.batch):
        cells, light = load(s, 0, top, light)
        for _ in range(CALLS_IN_A_STEP):
            right_hand_side(s, s.y, s.dydt, cells)


def microseconds(work: Callable[[], object]) -> float:
    calls, start = 0, time.process_time()
    while (spent := time.process_time() - start) < SECONDS:
        for _ in range(50):
            work()
        calls += 50
    return spent / calls * 1e6


def main() -> None:
    box, column, oracle = constant_box(), constant_box(layers=[1.0] * LAYERS), Oracle()
    force(box, *FORCING)
    force(column, *FORCING)
    box.update_until(100.0)  # so that animals grow, and every branch is taken
    y = state_of(box)
    put(column, y)
    np.testing.assert_allclose(derivatives(box)[0], oracle.dydt(y, *FORCING), 1e-9, 1e-12)

    cases = {
        "NumPy oracle": (lambda: oracle.dydt(y, *FORCING), 1),
        "Num, alone": (bind(as_in_a_step, box._state), CALLS_IN_A_STEP),
        "Num, a layer of a column": (bind(as_in_a_step, column._state), CALLS_IN_A_STEP * LAYERS),
    }
    rounds = [[microseconds(work) / n for work, n in cases.values()] for _ in range(ROUNDS)]
    for name, times in zip(cases, zip(*rounds, strict=True), strict=True):
        print(f"{name:<28}{median(times):7.2f} us")
    print(f"Oracle over alone: {median(r[0] / r[1] for r in rounds):.1f} (aim: at least 5)")
    print(f"A layer over alone: {median(r[2] / r[1] for r in rounds):.2f} (aim: at most 0.5)")


if __name__ == "__main__":
    main()
