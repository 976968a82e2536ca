"""Which output feeds which input: by the configuration's links, and else by name."""

from collections.abc import Callable, Iterator, Sequence
from dataclasses import dataclass
from typing import Any

import numpy as np

from bmi_copepod.core import contracts
from bmi_copepod.core.errors import InputError, RunError, quote, suggest
from bmi_copepod.core.layers import Array, Layers
from bmi_copepod.core.units import conversion
from bmi_copepod.core.variables import INTERFACE, LAYER, Role
from bmi_copepod.coupling import remapping
from bmi_copepod.coupling.link_settings import LinkSettings
from bmi_copepod.coupling.members import Member
from bmi_copepod.coupling.ports import Port, find_name, names_for

_SAME_DEPTH = 1e-9  # relative


@dataclass(frozen=True)
class Link:
    target: Port
    sources: tuple[Port, ...]
    fetches: tuple[Callable[[], Array], ...]
    """What each source has, on the target's layers and in its unit."""
    is_transfer: bool
    notes: tuple[str, ...] = ()

    @property
    def receiver(self) -> Member:
        return self.target.member

    @property
    def is_constant(self) -> bool:
        return all(port.declared and port.declared.constant for port in self.sources)

    def fetch(self) -> Array:
        first, *others = (fetch() for fetch in self.fetches)
        return sum(others, first)


def source_of(link: LinkSettings, members: Sequence[Member]) -> Port:
    name, _, word = link.source.variable.partition(".")
    try:
        member = _member(members, name)
        if not member.step:
            raise InputError(f"{name} itself needs the layers; take them from another")
        return Port(member, find_name(member, word, member.bmi.get_output_var_names()), link.source)
    except InputError as error:
        raise error.within("from") from None


def gives_layers(link: LinkSettings) -> bool:
    return link.to.variable in (contracts.LAYER_THICKNESS.short, contracts.LAYER_THICKNESS.name)


def _member(members: Sequence[Member], name: str) -> Member:
    by_name = {member.name: member for member in members}
    if name.lower() not in by_name:
        mend = suggest(name, by_name)
        raise InputError(
            f"there is no component {quote(name)}; write component.variable, and {mend}"
        )
    return by_name[name.lower()]


def _inputs(member: Member, is_box: bool) -> list[str]:
    """Those that want a source. The state of one of ours may be set, but does not."""
    declared = {v.name: v for v in member.declarations}
    return [
        name
        for name in member.bmi.get_input_var_names()
        if name not in declared
        or (declared[name].role == Role.INPUT and declared[name].applies(is_box))
    ]


def _targets(
    link: LinkSettings, source: Port, members: Sequence[Member], is_box: bool
) -> list[Port]:
    name, dot, word = link.to.variable.partition(".")
    try:
        if dot:
            member = _member(members, name)
            settable = [v.name for v in member.declarations if v.role == Role.STATE]
            return [
                Port(member, find_name(member, word, _inputs(member, is_box) + settable), link.to)
            ]
        others = [member for member in members if member is not source.member]
        ports = [
            Port(m, own, link.to) for m in others for own in names_for(m, name, _inputs(m, is_box))
        ]
        if not ports:
            shorts = {v.short: None for m in others for v in m.declarations if v.role == Role.INPUT}
            raise InputError(f"no component has the input {quote(name)}; {suggest(name, shorts)}")
    except InputError as error:
        raise error.within("to") from None
    return ports


def find_links(
    members: Sequence[Member], given: Sequence[LinkSettings], layers: Layers, locate: Any
) -> list[Link]:
    """A link for every input that has a source. `locate` places an error below some keys."""
    feeds: dict[tuple[Member, str], list[tuple[Port, Port, str | None, tuple[str, ...]]]] = {}
    for number, link in enumerate(given):
        with locate("links", number):
            if not gives_layers(link):
                source = source_of(link, members)
                for target in _targets(link, source, members, layers.is_box):
                    feed = (source, target, link.remap, ("links", str(number)))
                    feeds.setdefault((target.member, target.name), []).append(feed)
    transfers = {v.name for v in contracts.TRANSFERS}
    links = []
    for receiver in members:
        with locate("components", receiver.name):
            missing = []
            for name in _inputs(receiver, layers.is_box):
                own = feeds.setdefault((receiver, name), [])
                if name in transfers or not own:
                    target, linked = Port(receiver, name), [feed[0].member for feed in own]
                    offers = (m for m in _offering(target, members) if m not in linked)
                    own += [
                        (Port(m, name), target, None, ("components", receiver.name)) for m in offers
                    ]
                    if not own and target.declared and target.declared.required:
                        missing.append(name)
            if missing:
                raise InputError(
                    f"no component provides its input {', '.join(missing)}; add one that does "
                    "('bmi-copepod describe' lists the outputs of each), or a link"
                )
    for (receiver, name), own in feeds.items():
        if not own:
            continue
        is_transfer = name in transfers or all(feed[0].name in transfers for feed in own)
        if len(own) > 1 and not is_transfer:
            with locate("components", receiver.name):
                offered_by = " and ".join(feed[0].member.name for feed in own)
                raise InputError(
                    f"the input {name} is offered by {offered_by}; keep only one, or choose with "
                    "a link"
                )
        fetches = []
        notes: list[str] = []
        for source, target, method, keys in own:
            with locate(*keys):
                fetches.append(_fetcher(source, target, method, is_transfer, layers, notes))
        sources = tuple(feed[0] for feed in own)
        links.append(Link(own[0][1], sources, tuple(fetches), is_transfer, tuple(notes)))
    return links


def _offering(target: Port, members: Sequence[Member]) -> Iterator[Member]:
    for member in members:
        if member is target.member or target.name not in member.bmi.get_output_var_names():
            continue
        if target.name not in member.lacks:
            yield member
        elif not target.declared or target.declared.required:
            raise InputError(
                f"needs {target.name} from {member.name}, but {member.lacks[target.name]}"
            )


def _fetcher(
    source: Port,
    target: Port,
    method: str | None,
    is_transfer: bool,
    layers: Layers,
    notes: list[str],
) -> Callable[[], Array]:
    try:
        scale, offset = conversion(source.unit, target.unit)
        remap = _remapper(source, target, method, is_transfer, layers, notes)
    except (InputError, RunError) as error:
        raise InputError(
            f"cannot take {target.name} from {source.member.name}: {error}; correct it there, or "
            "with a link's 'units', 'column' or 'layers'"
        ) from None
    if (scale, offset) == (1, 0):
        return lambda: remap(source.read())
    return lambda: remap(source.read() * scale + offset)


def _remapper(
    source: Port,
    target: Port,
    method: str | None,
    is_transfer: bool,
    layers: Layers,
    notes: list[str],
) -> Callable[[Array], Array]:
    if source.end.layers is None and target.end.layers is None:
        if source.size != target.size:
            raise InputError(f"it has {source.size} values, and {target.size} are needed")
        return lambda values: values

    def present() -> tuple[Layers, Layers]:
        above, below = (
            layers if (h := port.thickness()) is None else Layers(h) for port in (source, target)
        )
        if is_transfer and abs(above.depth - below.depth) > _SAME_DEPTH * below.depth:
            raise RunError(
                f"the layers of {source.member.name} reach {above.depth:g} m and those of "
                f"{target.member.name} {below.depth:g} m, so {source.name} would not be conserved"
            )
        return above, below

    given, wanted = present()
    for port, own in ((source, given), (target, wanted)):
        is_profile = not port.declared or port.declared.axes in ((LAYER,), (INTERFACE,))
        if own.is_box or not is_profile or port.size not in (len(own), len(own) + 1):
            raise InputError(
                f"the {port.size} values of {port.name} do not lie on {len(own)} layers"
            )
    are_in_layers = (source.size, target.size) == (len(given), len(wanted))
    method = method or ("conservative" if are_in_layers and _is_amount(target.unit) else "linear")
    if (method == "conservative" and not are_in_layers) or (method == "linear" and is_transfer):
        raise InputError(f"it cannot be remapped in the {method} way")
    if wanted.depth > given.depth + wanted.thickness[-1]:
        notes.append(f"below {given.depth:.4g} m, {source.name} keeps its value at that depth")
    if method == "linear":
        return lambda values: remapping.linear(values, *present(), target.size)
    return lambda values: remapping.conservative(values, *present())


def _is_amount(unit: str) -> bool:
    """Whether it counts something in a volume of water."""
    for kind in ("mol m-3", "kg m-3", "m-3", "mol kg-1"):
        for per_time in ("", " s-1"):
            try:
                return bool(np.isfinite(conversion(unit, kind + per_time)[0]))
            except InputError:
                continue
    return False
