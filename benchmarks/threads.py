"""Two threads beside one, on 10,000 columns of a 3-D host: python benchmarks/threads.py"""

import statistics
import time
import warnings

import numpy as np

from bmi_copepod import Nemuro, Npzd

COLUMNS, LAYERS, LAND = 10_000, 30, 0.3
STEPS, ROUNDS = 4, 15


def hosted(model: type[Nemuro | Npzd], threads: int) -> Nemuro | Npzd:
    rng = np.random.default_rng(1)
    plankton = model()
    plankton.configure({"columns": COLUMNS, "layers": [10] * LAYERS, "threads": threads})
    wet = rng.integers(1, LAYERS + 1, (COLUMNS, 1)) * (rng.random((COLUMNS, 1)) > LAND)
    plankton.set_value("model_grid_cell__thickness", 10.0 * (np.arange(LAYERS) < wet))
    plankton.set_value("sea_water__temperature", rng.uniform(0, 25, COLUMNS * LAYERS))
    plankton.update()
    return plankton


def seconds(plankton: Nemuro | Npzd) -> float:
    start = time.perf_counter()
    for _ in range(STEPS):
        plankton.update()
    return (time.perf_counter() - start) / STEPS


def main() -> None:
    warnings.filterwarnings("ignore", ".*runs on defaults")
    for model in (Npzd, Nemuro):
        one, two = hosted(model, 1), hosted(model, 2)
        pairs = [(seconds(one), seconds(two)) for _ in range(ROUNDS)]
        same = all(
            one.get_value_ptr(name).tobytes() == two.get_value_ptr(name).tobytes()
            for name in one.get_output_var_names()
        )
        print(
            f"{model.__name__}: {1e3 * statistics.median(a for a, _ in pairs):.1f} ms a step on "
            f"one thread; two are {statistics.median(a / b for a, b in pairs):.2f} times as fast "
            f"(aim: 1.6); {'the same' if same else 'OTHER'} bits"
        )


if __name__ == "__main__":
    main()
