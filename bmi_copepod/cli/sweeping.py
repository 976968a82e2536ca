"""The `sweep` command."""

import signal
import sys
from pathlib import Path

from bmi_copepod.core.errors import InputError
from bmi_copepod.experiments.sweeps.plan import Plan
from bmi_copepod.experiments.sweeps.sweeping import sweep_to_file
from bmi_copepod.results.sweeps import is_sweep


def sweep_and_report(
    file: Path, output: Path | None, workers: int | None, scheduler: str | None
) -> None:
    plan, target = Plan(file), output or Path(f"{file.stem}.nc")
    if not output and target.exists() and not is_sweep(target):
        problem = "exists and is not an earlier sweep, so it is kept; name the output with -o"
        raise InputError(problem, file=target)
    signal.signal(signal.SIGTERM, lambda number, _: sys.exit(128 + number))
    target, counts = sweep_to_file(plan, target, workers, scheduler)
    print("Members: " + ", ".join(f"{count:,} {what}" for what, count in counts.items()))
    print(f"The result is in {target}. To draw it: bmi-copepod plot {target}")
    if counts["failed"]:
        sys.exit(1)
