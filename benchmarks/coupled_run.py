"""Time the 50-year A7 run beside an empty BMI loop, and compare peak memory at 5 and 50 years.

python benchmarks/coupled_run.py
"""

import os
import subprocess
import sys
import tempfile
import time
from pathlib import Path
from statistics import median

import numba
import numpy as np
from numpy.typing import NDArray

from bmi_copepod import run
from bmi_copepod.coupling.runner import run_to_file

YEARS = 50
STEPS = YEARS * 365 * 24
REPEATS = 5
LARGEST_TIME_RATIO = 3.0
LARGEST_MEMORY_RATIO = 1.01  # "does not grow", with room for the allocator


@numba.njit
def empty_kernel(values: NDArray[np.float64]) -> None:
    pass


class EmptyComponent:
    def __init__(self, names: list[str]) -> None:
        self.values = {name: np.zeros(1) for name in names}
        self.state = np.zeros(1)

    def set_value(self, name: str, src: NDArray[np.float64]) -> None:
        self.values[name][...] = src

    def update(self) -> None:
        empty_kernel(self.state)


def empty_loop(steps: int) -> None:
    """Three objects, each with 7 copies and one empty compiled call a step."""
    names, source = [f"variable_{i}" for i in range(7)], np.ones(1)
    components = [EmptyComponent(names) for _ in range(3)]
    for _ in range(steps):
        for component in components:
            for name in names:
                component.set_value(name, source)
            component.update()


def time_both(output: Path) -> tuple[float, float]:
    """Seconds for the empty loop and for the run. They take turns, a model year at a time, so that
    other work on the machine slows both alike."""
    empty, years_done = 0.0, 0

    def catch_up(share: float) -> None:
        nonlocal empty, years_done
        while years_done < share * YEARS:
            start = time.perf_counter()
            empty_loop(STEPS // YEARS)
            empty += time.perf_counter() - start
            years_done += 1

    start = time.perf_counter()
    run_to_file("neocalanus-a7", {"time.years": YEARS}, output, progress=catch_up)
    assert years_done == YEARS
    return empty, time.perf_counter() - start - empty


def peak_memory(years: int, output: Path) -> float:
    """Of the whole command, in MB."""
    # A child's peak starts from its parent's size, so a small process stands between.
    launcher = (
        "import resource, subprocess, sys;"
        "subprocess.run(sys.argv[1:], check=True, stdout=subprocess.DEVNULL);"
        "print(resource.getrusage(resource.RUSAGE_CHILDREN).ru_maxrss)"
    )
    command = [sys.executable, "-m", "bmi_copepod", "run", "neocalanus-a7"]
    command += ["--years", str(years), "-o", str(output)]
    peak = int(subprocess.check_output([sys.executable, "-c", launcher, *command]))
    return peak * (1 if sys.platform == "darwin" else 1024) / 1e6


def main() -> int:
    with tempfile.TemporaryDirectory() as folder:
        output = Path(folder, "a7.nc")
        empty_loop(1)
        run("neocalanus-a7", days=2)  # compile, or load the cache
        pairs = [time_both(output) for _ in range(REPEATS)]
        short, long = peak_memory(5, output), peak_memory(YEARS, output)

    ratios = [coupled / empty for empty, coupled in pairs]
    empty, coupled = map(median, zip(*pairs, strict=True))
    print(f"{STEPS:,} steps on one of {os.cpu_count()} cores, median of {REPEATS}")
    print(f"  empty BMI loop                   {empty:6.2f} s")
    print(f"  neocalanus-a7, with daily output {coupled:6.2f} s")
    print(f"  ratio {median(ratios):.2f} ({min(ratios):.2f} to {max(ratios):.2f})")
    print(f"Peak memory: {short:.1f} MB at 5 years, {long:.1f} MB at {YEARS}")
    print(f"  ratio {long / short:.3f}")
    return int(median(ratios) > LARGEST_TIME_RATIO or long / short > LARGEST_MEMORY_RATIO)


if __name__ == "__main__":
    sys.exit(main())
