"""Time one particle-step of each swimming species, and weigh one particle, from 1e3 to 1e6 of them.

python benchmarks/particles.py
"""

import sys
import time
import tracemalloc

import numpy as np

import bmi_copepod

COUNTS = (1_000, 10_000, 100_000, 1_000_000)
LAYERS = 100
ROUNDS = 3
STEPS = 24  # a day, so that its nightly work counts too
MOST_SPREAD = 1.5  # of the cost of a particle, from 1e4 on, that still counts as linear
STAGES = {
    "Finmarchicus": ("egg", "N3", "N5", "C1", "C2", "C3", "C4", "C5", "adult", "C5d"),
    "Sinicus": ("egg", "N1", "N3", "N5", "C1", "C3", "C4", "C5", "male", "female"),
}
SLOTS_PER_PARTICLE = {"Finmarchicus": 1.3, "Sinicus": 2.6}  # just enough that none merge


def seconds_for_a_day(name: str, count: int) -> float:
    """Ten stages in equal numbers, in a stratified and sunlit column with a deep food maximum."""
    animals, depth = getattr(bmi_copepod, name)(), np.arange(LAYERS) + 0.5
    groups = [{"stage": stage, "number": 1000, "particles": count // 10} for stage in STAGES[name]]
    animals.configure(
        {
            "layers": [1] * LAYERS,
            "capacity": int(SLOTS_PER_PARTICLE[name] * count),
            "initial": groups,
            "parameters": {"fewest_animals": 0},
        }
    )
    water = {
        "sea_water__temperature": np.interp(depth, [20, 40], [15, 8]),
        "sea_water_phytoplankton~large-as-nitrogen__molar_concentration": np.interp(
            depth, [0, 35, 80], [0.8, 2.0, 0.0]
        ),
        "sea_water_radiation~downwelling~photosynthetic__transmittance": np.exp(-0.08 * depth),
        "sea_surface_radiation~downwelling~photosynthetic~instantaneous__energy_flux": [100.0],
        "sea_water_plankton__carbon-to-nitrogen_mole_ratio": [6.625],
        "sea_water_mixed-layer__thickness": [20.0],
    }
    for variable in set(water) & set(animals.get_input_var_names()):
        animals.set_value(variable, water[variable])
    start = time.perf_counter()
    animals.update_until(STEPS / 24)
    seconds = time.perf_counter() - start
    assert animals.get_value_ptr("copepod_cohort__count").sum() >= 0.99 * count
    assert not animals.notes
    return seconds


def bytes_for(name: str, count: int) -> int:
    """At the peak. All that grows with the particles is NumPy arrays, which tracemalloc sees."""
    tracemalloc.start()
    seconds_for_a_day(name, count)
    peak = tracemalloc.get_traced_memory()[1]
    tracemalloc.stop()
    return peak


def main() -> int:
    is_linear = True
    for name in STAGES:
        seconds_for_a_day(name, COUNTS[0])  # compile, or load the cache
        # Each round does the same work at every size, so that all meet the same noise.
        rounds = [
            [sum(seconds_for_a_day(name, n) for _ in range(COUNTS[-1] // n)) for n in COUNTS]
            for _ in range(ROUNDS)
        ]
        nanoseconds = 1e9 * np.median(rounds, axis=0) / (COUNTS[-1] * STEPS)
        memory = np.array([bytes_for(name, count) / count for count in COUNTS])
        print(f"{name}\n  particles   ns a particle-step   bytes a particle")
        for count, cost, size in zip(COUNTS, nanoseconds, memory, strict=True):
            print(f"  {count:9,}   {cost:18.0f}   {size:16.0f}")
        spreads = [values[1:].max() / values[1:].min() for values in (nanoseconds, memory)]
        print(
            f"  largest over smallest from 1e4 on: time {spreads[0]:.2f}, memory {spreads[1]:.2f}"
        )
        is_linear &= max(spreads) <= MOST_SPREAD
    return int(not is_linear)


if __name__ == "__main__":
    sys.exit(main())
