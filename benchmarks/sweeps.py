"""Two workers beside one, and the driver's memory: python benchmarks/sweeps.py"""

import os
import resource
import subprocess
import sys
import tempfile
import time
from pathlib import Path

from bmi_copepod import sweep

YEARS, MEMBERS = 10, 40


def seconds(workers: int, members: int, length: dict[str, int]) -> float:
    """All of it, from starting the cluster to the finished file."""
    config = {"base": "neocalanus-a7", "set": length, "vary": {"seed": list(range(members))}}
    with tempfile.TemporaryDirectory() as folder:
        start = time.perf_counter()
        sweep(config, output=Path(folder, "sweep.nc"), workers=workers).close()
        return time.perf_counter() - start


def driver(members: int) -> None:
    """In a process of its own, which holds the scheduler too."""
    taken, usage = seconds(2, members, {"time.days": 30}), resource.getrusage(resource.RUSAGE_SELF)
    busy = usage.ru_utime + usage.ru_stime
    print(
        f"{members:,} members: {usage.ru_maxrss / 1024:.0f} MB, {busy:.1f} s busy of {taken:.1f} s"
    )


def main() -> None:
    seconds(1, 1, {"time.days": 1})  # compiles
    one, two = (seconds(workers, MEMBERS, {"time.years": YEARS}) for workers in (1, 2))
    print(
        f"{MEMBERS} members of {YEARS} years on {os.cpu_count()} processors: {one:.1f} s on one "
        f"worker, {two:.1f} s on two, so {one / two:.2f} times as fast (aim: 1.7)"
    )
    for members in (100, 1000):
        subprocess.run([sys.executable, __file__, str(members)], check=True)


if __name__ == "__main__":
    driver(int(sys.argv[1])) if sys.argv[1:] else main()
