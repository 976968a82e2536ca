"""Time the 50-year A7 run beside an empty BMI loop, and compare peak memory at 5 and 50 years.

python benchmarks/coupled_run.py
"""

import os
import subprocess
import sys
import tempfile
import time
from collections.abc import Callable
from pathlib import Path
from statistics import median

import numba
import numpy as np
from numpy.typing import NDArray

from bmi_copepod import run

YEARS = 50
STEPS = YEARS * 365 * 24
REPEATS = 7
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


def empty_loop(steps: int = STEPS) -> None:
    """Three objects, each with 7 copies and one empty compiled call a step."""
    names, source = [f"variable_{i}" for i in range(7)], np.ones(1)
    components = [EmptyComponent(names) for _ in range(3)]
    for _ in range(steps):
        for component in components:
            for name in names:
                component.set_value(name, source)
            component.update()


def seconds(work: Callable[[], object]) -> float:
    start = time.perf_counter()
    work()
    return time.perf_counter() - start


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
        pairs = [
            (seconds(empty_loop), seconds(lambda: run("neocalanus-a7", output=output).close()))
            for _ in range(REPEATS)
        ]
        short, long = peak_memory(5, output), peak_memory(YEARS, output)

    # Other work on the machine only ever adds time, so the best of each is the cleanest.
    empty, coupled = map(min, zip(*pairs, strict=True))
    print(f"{STEPS:,} steps on one of {os.cpu_count()} cores, best of {REPEATS}")
    print(f"  empty BMI loop                   {empty:6.2f} s")
    print(f"  neocalanus-a7, with daily output {coupled:6.2f} s")
    print(
        f"  ratio {coupled / empty:.2f} (median of the pairs {median(b / a for a, b in pairs):.2f})"
    )
    print(f"Peak memory: {short:.1f} MB at 5 years, {long:.1f} MB at {YEARS}")
    print(f"  ratio {long / short:.3f}")
    return int(coupled / empty > LARGEST_TIME_RATIO or long / short > LARGEST_MEMORY_RATIO)


if __name__ == "__main__":
    sys.exit(main())
