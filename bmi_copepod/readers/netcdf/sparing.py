"""Read a column from a small NetCDF-4 file without reading the rest of it.

The NetCDF library reads 4 MB to open a file, and 64 kB around each value that is not compressed.
For a run of many small files that is all of them, and it has no setting for either.
"""

import mmap
from contextlib import ExitStack, suppress
from pathlib import Path
from typing import Any

import netCDF4

HDF_SIGNATURE = b"\x89HDF"
LARGEST_SMALL_FILE = 200_000_000  # bytes; in a larger one, that waste hardly counts
_PAGE = 4096


def open_mapped(path: Path, stack: ExitStack) -> netCDF4.Dataset | None:
    """Mapped into memory, so that only the pages in use are read. None if that cannot be."""
    with path.open("rb", buffering=0) as file, suppress(OSError, BufferError):
        if (
            file.read(len(HDF_SIGNATURE)) == HDF_SIGNATURE
            and path.stat().st_size <= LARGEST_SMALL_FILE
        ):
            mapped = mmap.mmap(file.fileno(), 0, access=mmap.ACCESS_READ)
            if hasattr(mmap, "MADV_RANDOM"):
                mapped.madvise(mmap.MADV_RANDOM)
            handle = netCDF4.Dataset(path, memory=mapped)  # type: ignore[arg-type]
            stack.callback(mapped.close)
            return handle
    return None


def read_scattered(path: Path, variable: Any, key: tuple[int | slice, ...]) -> Any:
    """Through HDF5 itself, a page at a time. None where the library must do it."""
    is_column = len(key) > 2 and not isinstance(key[-1], slice) and variable.shape[-1] > 1
    if not is_column or any(variable.filters().values()):
        return None
    import h5py

    access = h5py.h5p.create(h5py.h5p.FILE_ACCESS)
    access.set_sieve_buf_size(_PAGE)
    access.set_cache(0, 0, 0, 0.0)
    with (
        suppress(OSError, KeyError),
        h5py.File(h5py.h5f.open(bytes(path), h5py.h5f.ACC_RDONLY, access)) as file,
    ):
        if file[variable.name].shape == variable.shape:  # not so if records were left unwritten
            return file[variable.name][key]
    return None
