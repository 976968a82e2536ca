"""Several components, advanced together."""

import math
from collections.abc import Iterator, Mapping
from contextlib import contextmanager
from pathlib import Path
from typing import Any, Self

from bmi_copepod.core import contracts
from bmi_copepod.core.errors import InputError, RunError, quote, suggest
from bmi_copepod.core.layers import Layers
from bmi_copepod.core.settings import files_in
from bmi_copepod.core.units import SECONDS_PER_DAY, write_duration
from bmi_copepod.coupling import wiring
from bmi_copepod.coupling.budget import open_budgets, transfers_are_accounted
from bmi_copepod.coupling.configuration import Source, load
from bmi_copepod.coupling.members import Member

_SNAP = 1e-6  # of a step


class Coupler:
    """Starts the components of a configuration and wires them by variable name.

    `config` is a preset's name, a path or a dictionary. `overrides` maps dotted keys to values.
    """

    def __init__(self, config: Source, overrides: Mapping[str, Any] | None = None) -> None:
        self.settings, self.origin = load(config, overrides)
        self.members: list[Member] = []
        self.seconds = 0
        try:
            self._start_members()
            with self._located("components"):
                links = wiring.find_links(self.members, self.layers.is_box)
                self._moves = wiring.schedule(self.members, links)
                wiring.copy_initial_values(links)
                wiring.share_out_prey(links)
            for member in (m for m in self.members if m.is_ours):
                member.model.update_until(0.0)  # renews the outputs that depend on inputs
        except BaseException:
            self.finalize()
            raise
        self.step = math.lcm(*(member.step for member in self.members))
        """Seconds after which all components are at the same time."""
        self._wiring_notes = wiring.coarse_sampling(links)
        self.budgets = open_budgets(self.members)
        if not transfers_are_accounted(self.members, links):
            self.budgets = {}
            self._wiring_notes.append("there is no budget, as not all transfers are between stocks")

    @property
    def notes(self) -> list[str]:
        """What has been derived or assumed so far."""
        notes = [f"{m.name}: {note}" for m in self.members if m.is_ours for note in m.model.notes]
        return notes + self._wiring_notes

    @property
    def components(self) -> dict[str, Any]:
        """The BMI components, by their names in the configuration."""
        return {member.name: member.model for member in self.members}

    @property
    def time(self) -> float:
        """Days since the start."""
        return self.seconds / SECONDS_PER_DAY

    def update(self) -> None:
        """Advance by one coupling step: the shortest time that every component's step divides."""
        self._advance(1)

    def update_until(self, time: float) -> None:
        """Advance to `time`, in days since the start: a whole number of coupling steps."""
        steps = (time * SECONDS_PER_DAY - self.seconds) / self.step
        if not -_SNAP <= steps < math.inf or abs(steps - round(steps)) > _SNAP:
            raise InputError(
                f"cannot advance from day {self.time:g} to day {time:g}; give a later time, a "
                f"whole number of steps of {write_duration(self.step)} away"
            )
        self._advance(round(steps))

    def budget_error(self, element: str = "nitrogen") -> float:
        """The change in an element's stock that no boundary flux explains, over that stock."""
        if element not in self.budgets:
            mend = suggest(element, self.budgets) if self.budgets else "this run has none"
            raise InputError(f"there is no budget of {quote(element)}; {mend}")
        return self.budgets[element].error()

    def finalize(self) -> None:
        self._moves = []
        for member in self.members:
            if member.step:
                member.model.finalize()
                member.step = 0

    def __enter__(self) -> Self:
        return self

    def __exit__(self, *_: object) -> None:
        self.finalize()

    def _advance(self, steps: int) -> None:
        moves = self._moves
        if not moves:
            raise RunError("the coupler is finalized or has failed; make a new one")
        try:
            for _ in range(steps):
                for copies, update in moves:
                    for set_value, name, values in copies:
                        set_value(name, values)
                    update()
        except BaseException:  # the components are no longer at one time
            self._moves = []
            raise
        self.seconds += steps * self.step

    def _start_members(self) -> None:
        for name, block in self.settings.components.items():
            with self._located("components", name):
                self.members.append(Member.create(name, block))
        offers = {}
        for member in (m for m in self.members if not m.needs_layers):
            with self._located("components", member.name):
                member.start(self.settings)
                if (layers := member.offered_layers()) is not None:
                    offers[member.name] = layers
        if len(offers) > 1:
            with self._located("components"):
                raise InputError(f"{' and '.join(offers)} each give the layers; keep only one")
        self.layers: Layers = next(iter(offers.values()), Layers.box())
        position = next((m.offered_position() for m in self.members if m.name in offers), {})
        for member in (m for m in self.members if m.needs_layers):
            with self._located("components", member.name):
                if not offers:
                    raise InputError(
                        f"no component provides its layers and inputs such as "
                        f"{contracts.TEMPERATURE.name}; add 'physics: {{model: Column}}'"
                    )
                member.start(self.settings, self.layers, position)

    @contextmanager
    def _located(self, *keys: str) -> Iterator[None]:
        try:
            yield
        except InputError as error:
            raise self.origin.locate(error, *keys) from None


def resolved_configuration(coupler: Coupler) -> dict[str, Any]:
    """The configuration with every default filled in and every path absolute."""
    document = coupler.settings.model_dump(mode="json", exclude_none=True, exclude={"components"})
    shared = {"time", "format"}
    document["components"] = {
        member.name: member.settings.model_dump(
            mode="json",
            exclude_none=True,
            exclude=shared | member.supplied,
        )
        for member in coupler.members
    }
    return document


def input_files(coupler: Coupler) -> list[Path]:
    return [
        path
        for x in (coupler.origin.path, *(m.settings for m in coupler.members))
        for path in files_in(x)
    ]
