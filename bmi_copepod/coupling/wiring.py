"""Wire outputs to inputs by name, and lay out the calls that make up one coupling step."""

import math
from collections.abc import Callable, Sequence
from dataclasses import dataclass
from graphlib import CycleError, TopologicalSorter
from typing import Any

import numpy as np

from bmi_copepod.core import contracts
from bmi_copepod.core.clock import LONGEST_SAMPLING_OF_A_DAY
from bmi_copepod.core.errors import InputError
from bmi_copepod.core.units import conversion, write_duration
from bmi_copepod.core.variables import Role
from bmi_copepod.coupling.members import Member

# A call `set_value(name, values)`
Copy = tuple[Callable[[str, Any], object], str, Any]
# Some copies, and then a member's update
Move = tuple[list[Copy], Callable[[], object]]


@dataclass(frozen=True)
class Link:
    name: str
    receiver: Member
    sources: tuple[Member, ...]
    is_transfer: bool

    @property
    def is_constant(self) -> bool:
        return all(
            any(v.name == self.name and v.constant for v in source.declarations)
            for source in self.sources
        )


def find_links(members: Sequence[Member], is_box: bool) -> list[Link]:
    """A link for every input that has a source. A required input without one is an error."""
    transfers = {v.name for member in members for v in member.declarations if v.transfer}
    links = []
    for receiver in members:
        declared = {v.name: v for v in receiver.declarations if v.role == Role.INPUT}
        missing = []
        for name in receiver.model.get_input_var_names():
            if name in declared and not declared[name].applies(is_box):
                continue
            sources = tuple(
                member
                for member in members
                if member is not receiver and name in member.model.get_output_var_names()
            )
            if len(sources) > 1 and name not in transfers:
                raise InputError(
                    f"the input {name} is offered by {' and '.join(s.name for s in sources)}; "
                    "keep only one of them",
                    key=receiver.name,
                )
            if name in declared and not declared[name].required:
                sources = tuple(s for s in sources if name not in s.lacks)
            for source in (s for s in sources if name in s.lacks):
                problem = f"needs {name} from {source.name}, but {source.lacks[name]}"
                raise InputError(problem, key=receiver.name)
            if sources:
                links.append(Link(name, receiver, sources, name in transfers))
            elif name in declared and declared[name].required:
                missing.append(name)
        if missing:
            raise InputError(
                f"no component provides its input {', '.join(missing)}; add one that does "
                "('bmi-copepod describe' lists the outputs of each)",
                key=receiver.name,
            )
    return links


def schedule(members: Sequence[Member], links: Sequence[Link]) -> list[Move]:
    """The calls that take every member through the shortest time that all their steps divide.

    Members whose steps end together first all get the state of the others, so none sees the
    future. Then each steps after those that send it transfers, so none is left in transit.
    """
    copies = [(link, _copier(link)) for link in links if not link.is_constant]
    order = _senders_first(members, links)
    steps = [member.step for member in members]
    moves: list[Move] = []
    for time in range(math.gcd(*steps), math.lcm(*steps) + 1, math.gcd(*steps)):
        due = [member for member in order if time % member.step == 0]
        states = [copy for link, copy in copies if link.receiver in due and not link.is_transfer]
        for member in due:
            sent = [copy for link, copy in copies if link.receiver is member and link.is_transfer]
            moves.append((states + sent, member.model.update))
            states = []
    return moves


def coarse_sampling(links: Sequence[Link]) -> list[str]:
    """Notes on members whose long steps skip over much of what a quicker source does."""
    pairs = {
        (link.receiver, link.sources[0]): None
        for link in links
        if not link.is_transfer
        and link.receiver.step > max(link.sources[0].step, LONGEST_SAMPLING_OF_A_DAY)
    }
    return [
        f"{receiver.name}: it reads {source.name} once in {write_duration(receiver.step)}, and "
        "takes no mean, so it misjudges anything with a daily cycle"
        for receiver, source in pairs
    ]


def copy_initial_values(links: Sequence[Link]) -> None:
    """The constants, and whatever our components need to work out their first outputs."""
    for link in links:
        if link.is_constant or (link.receiver.is_ours and not link.is_transfer):
            set_value, name, values = _copier(link)
            set_value(name, values)


def share_out_prey(links: Sequence[Link]) -> None:
    """All the steps that draw on a stock between two of its updates must not exhaust it."""
    share = contracts.PREY_SHARE
    for link in (link for link in links if link.is_transfer):
        draws = sum(math.ceil(link.receiver.step / source.step) for source in link.sources)
        for source in link.sources:
            if share.name in source.model.get_input_var_names():
                lowest = np.minimum(source.value(share.name), share.default / draws)
                source.model.set_value(share.name, lowest)


def _senders_first(members: Sequence[Member], links: Sequence[Link]) -> list[Member]:
    sorter = TopologicalSorter(dict.fromkeys(members, ()))
    for link in links:
        if link.is_transfer:
            sorter.add(link.receiver, *link.sources)
    try:
        return list(sorter.static_order())
    except CycleError as error:
        names = " and ".join(member.name for member in error.args[1][1:])
        raise InputError(f"{names} send transfers in a circle; remove one of them") from None


def _copier(link: Link) -> Copy:
    name, receiver = link.name, link.receiver
    scaled = [(source, *_conversion(link, source)) for source in link.sources]
    (first, *factors), *others = scaled
    if not others and factors == [1.0, 0.0] and first.is_ours and receiver.is_ours:
        return receiver.model.set_value, name, first.model.get_value_ptr(name)

    # Others' pointers may not stay valid, and others may keep the array that they are given.
    dtype = receiver.type_of(name)

    def fetch_and_set(name: str, _: None) -> None:
        parts = [source.value(name) * scale + offset for source, scale, offset in scaled]
        receiver.model.set_value(name, sum(parts[1:], parts[0]).astype(dtype, copy=False))

    return fetch_and_set, name, None


def _conversion(link: Link, source: Member) -> tuple[float, float]:
    name, receiver = link.name, link.receiver
    try:
        if (given := source.size_of(name)) != (needed := receiver.size_of(name)):
            raise InputError(f"it has {given} values, and {needed} are needed")
        return conversion(source.model.get_var_units(name), receiver.model.get_var_units(name))
    except InputError as error:
        raise InputError(
            f"cannot take {name} from {source.name}: {error}; correct it in {source.name}",
            key=receiver.name,
        ) from None
