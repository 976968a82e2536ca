import io
import tempfile
from contextlib import redirect_stdout
from pathlib import Path

import xarray as xr

from bmi_copepod.cli.main import app


def extract(*arguments, target=None):
    """Run the command. Gives what it wrote, and what it said."""
    with tempfile.TemporaryDirectory() as folder, redirect_stdout(io.StringIO()) as said:
        target = target or Path(folder, "column.nc")
        app(["extract", *map(str, arguments), "-o", str(target)], standalone_mode=False)
        return xr.load_dataset(target), said.getvalue()
