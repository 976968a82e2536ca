"""Models for the sweeps' tests, which workers import."""

import os
import signal
from pathlib import Path

import numpy as np

from bmi_copepod import Column


class Fatal(Column):
    """Kills its worker: always at an offset of 2 K, and once at 1 K."""

    def _end_day(self):
        offset, mark = self.settings.temperature_offset, Path(os.environ["SWEEP_TEST"], "killed")
        if offset == 2 or (offset == 1 and not mark.exists()):
            mark.touch()
            os.kill(os.getpid(), signal.SIGKILL)
        super()._end_day()


class Ishigami(Column):
    """Its temperature is a third of Ishigami's function of three settings, plus 10."""

    def _start(self):
        super()._start()
        s = self.settings
        x = np.pi * (2 * np.array([s.exchange_rate, s.light / 100, s.temperature / 10]) - 1)
        y = np.sin(x[0]) + 7 * np.sin(x[1]) ** 2 + 0.1 * x[2] ** 4 * np.sin(x[0])
        self._arrays["temperature"][:] = 10 + y / 3
