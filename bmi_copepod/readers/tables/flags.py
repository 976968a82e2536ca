"""Leave out the values of a table that its quality flags call bad."""

import re
from dataclasses import replace

from bmi_copepod.readers.roles import plain
from bmi_copepod.readers.tables.layout import Table

_OF_OCEANSITES = ("3", "4", "9")  # and of Argo, QARTOD, SeaDataNet and WOCE
_AFTER_THE_NAME = {"qc": _OF_OCEANSITES, "qc_agg": _OF_OCEANSITES, "flag_w": _OF_OCEANSITES}
# ODV heads a flag by its scheme, and puts it after its column.
_NEXT_COLUMN = {
    "qv_odv": ("4", "8"),
    **dict.fromkeys(("qv_seadatanet", "qv_argo", "qv_oceansites"), _OF_OCEANSITES),
}
_ANY_FLAG = re.compile(r"(?:q[cfv]|flags?|quality)(?:_\w+)?")


def without_flagged(table: Table, name: str, notes: list[str]) -> Table:
    """With the bad cells of that column empty."""
    own, rows = table.names.index(name), table.rows
    for at, heading in enumerate(table.names):
        if (bad := _bad_flags(name, heading, is_next=at == own + 1)) is None:
            continue
        if not bad:
            notes.append(f"the flags in {heading} are not applied; 'where' can keep the good rows")
        elif any(flagged := [row[at].removesuffix(".0") in bad and row[own] for row in rows]):
            notes.append(f"values of {name} that {heading} flags as bad are left out")
            rows = [
                [*row[:own], "", *row[own + 1 :]] if is_bad else row
                for row, is_bad in zip(rows, flagged, strict=True)
            ]
    return replace(table, rows=rows)


def _bad_flags(name: str, heading: str, *, is_next: bool) -> tuple[str, ...] | None:
    """None if that column holds no flags of this one, and empty if their scheme is unknown."""
    name, heading = plain(name), plain(heading)
    if heading.startswith(f"{name}_") and _ANY_FLAG.fullmatch(rest := heading[len(name) + 1 :]):
        return _AFTER_THE_NAME.get(rest, ())
    for scheme, bad in _NEXT_COLUMN.items():
        if heading == f"{scheme}_{name}" or (is_next and heading == scheme):
            return bad
    is_general = heading in ("flag", "qc", "qc_flag", "quality", "quality_flag")
    return () if is_general or (is_next and _ANY_FLAG.fullmatch(heading)) else None
