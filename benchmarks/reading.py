"""Take one column from 365 daily files, some 2 GB in all, beside xarray.open_mfdataset.

python benchmarks/reading.py

It writes the files to a temporary folder, and needs Linux and dask. Each reader runs in a process
of its own, in turn, on a cold cache, and is timed after its imports.
"""

import json
import os
import resource
import subprocess
import sys
import tempfile
import time
from pathlib import Path
from statistics import median

import netCDF4
import numpy as np

DAYS, LEVELS, SIDE = 365, 50, 166
LONGITUDE, LATITUDE = -20.3, 55.3
ROUNDS = 3
MB = 1e6


def write_files(folder: Path, *, compressed: bool) -> None:
    axes = {
        "depth": (np.linspace(1, 1000, LEVELS), "m"),
        "lat": (np.linspace(45, 65, SIDE), "degrees_north"),
        "lon": (np.linspace(-30, -10, SIDE), "degrees_east"),
    }
    field = 10 + np.random.default_rng(1).random((LEVELS, SIDE, SIDE), np.float32)
    for day in range(DAYS):
        with netCDF4.Dataset(folder / f"{day}.nc", "w") as file:
            for name, (values, unit) in ({"time": ([day], "days since 2001-01-01")} | axes).items():
                file.createDimension(name, None if name == "time" else len(values))
                file.createVariable(name, "f8", name).units = unit
                file[name][:] = values
            packing = {"zlib": True, "complevel": 1, "chunksizes": (1, 10, 32, 32)}
            stored = file.createVariable(
                "thetao", "f4", ("time", *axes), **(packing if compressed else {})
            )
            stored.units = "degC"
            stored[0] = field + day / DAYS


def bytes_read() -> int:
    """From the disk, with whatever the system reads ahead."""
    counters = dict(line.split(": ") for line in Path("/proc/self/io").read_text().splitlines())
    return int(counters["read_bytes"])


def forget(folder: str) -> None:
    """Drop the files from the system's cache."""
    os.sync()
    for path in Path(folder).iterdir():
        with path.open("rb") as file:
            os.posix_fadvise(file.fileno(), 0, 0, os.POSIX_FADV_DONTNEED)


def measure(reader: str, pattern: str) -> None:
    if reader == "ours":
        from bmi_copepod.readers.settings import Reading
        from bmi_copepod.readers.source import Sources

        def read() -> np.ndarray:
            block = Reading.read({"source": pattern, "longitude": LONGITUDE, "latitude": LATITUDE})
            return Sources(block, {}).require("temperature").values
    else:
        import dask.array  # noqa: F401 (so that its import is not timed)
        import xarray as xr

        def read() -> np.ndarray:
            with xr.open_mfdataset(pattern) as whole:
                return whole.thetao.sel(lon=LONGITUDE, lat=LATITUDE, method="nearest").values

    start, before = time.perf_counter(), bytes_read()
    column = read()
    seconds, megabytes = time.perf_counter() - start, (bytes_read() - before) / MB
    peak = resource.getrusage(resource.RUSAGE_SELF).ru_maxrss * 1024 / MB
    print(json.dumps([seconds, megabytes, peak, float(np.sum(column, dtype=float))]))


def main() -> None:
    for compressed in (False, True):
        with tempfile.TemporaryDirectory() as folder:
            write_files(Path(folder), compressed=compressed)
            size = sum(path.stat().st_size for path in Path(folder).iterdir()) / MB
            print(f"{DAYS} files, {'compressed' if compressed else 'plain'}: {size:,.0f} MB")
            runs: dict[str, list[list[float]]] = {"ours": [], "xarray": []}
            for reader in [*runs] * ROUNDS:
                forget(folder)
                command = [sys.executable, __file__, reader, f"{folder}/*.nc"]
                runs[reader].append(json.loads(subprocess.check_output(command)))
        rows = {reader: [*map(median, zip(*own, strict=True))] for reader, own in runs.items()}
        np.testing.assert_allclose(rows["ours"][-1], rows["xarray"][-1], rtol=1e-12)
        for reader, (seconds, megabytes, peak, _) in rows.items():
            print(
                f"  {reader:<7}{seconds:6.2f} s, {megabytes:6.0f} MB read, {peak:5.0f} MB of memory"
            )
        print(f"  ours over xarray: {rows['ours'][0] / rows['xarray'][0]:.2f} (aim: at most 1)")


if __name__ == "__main__":
    measure(*sys.argv[1:]) if sys.argv[1:] else main()
