"""Join the pieces of a field, from files in any order, and add up fields."""

from collections.abc import Sequence
from itertools import pairwise
from pathlib import Path

import numpy as np

from bmi_copepod.readers import casts
from bmi_copepod.readers.field import MOST_VALUES, Field

_SAME = 1e-5  # relative; files of one run may be packed differently
_GREGORIAN = {"standard", "proleptic_gregorian"}


def joined(pieces: Sequence[Field], label: str) -> Field:
    pieces = sorted(pieces, key=lambda piece: piece.times.stamps.min())
    first = pieces[0]
    for piece in pieces:
        calendars = {piece.times.calendar, first.times.calendar}
        if piece.times.is_cyclic != first.times.is_cyclic or (
            len(calendars) > 1 and calendars != _GREGORIAN
        ):
            raise _unlike(piece, first, "calendar")
        if (piece.depths is None) != (first.depths is None):
            raise _unlike(piece, first, "set of levels")
    if sum(piece.values.size for piece in pieces) > MOST_VALUES:
        raise first.fault(f"holds over {MOST_VALUES:,} values in all; give fewer files")
    whole = first.but(*(note for piece in pieces for note in piece.notes), file=label)
    if first.is_observed and first.depths is not None and not _have_the_same_levels(pieces):
        return _as_casts(pieces, whole)
    return _in_order(pieces, _stacked(pieces, whole))


def _unlike(piece: Field, other: Field, what: str) -> Exception:
    return piece.fault(
        f"has another {what} than in {Path(other.file).name}; give files of one kind"
    )


def _have_the_same_levels(pieces: Sequence[Field]) -> bool:
    return all(
        p.moving_depths is None and np.array_equal(p.levels, pieces[0].levels) for p in pieces
    )


def _as_casts(pieces: Sequence[Field], whole: Field) -> Field:
    for earlier, later in pairwise(pieces):
        if later.times.stamps.min() < earlier.times.stamps.max():
            raise _twice(later, earlier, later.times.stamps.min())
    stamps, depths, values = map(np.concatenate, zip(*map(casts.as_samples, pieces), strict=True))
    return casts.from_samples(
        whole.but(times=whole.times._replace(stamps=stamps), values=values), depths
    )


def _stacked(pieces: Sequence[Field], whole: Field) -> Field:
    first, weights = pieces[0], [piece.values.shape[0] for piece in pieces]
    moves = any(piece.moving_depths is not None for piece in pieces)
    for piece in pieces:
        if piece.values.shape[1] != first.values.shape[1] or not (
            moves or np.allclose(piece.levels, first.levels, _SAME)
        ):
            raise _unlike(piece, first, "set of levels")
    bounds = [piece.times.bounds for piece in pieces if piece.times.bounds is not None]
    whole = whole.but(
        times=first.times._replace(
            stamps=np.concatenate([piece.times.stamps for piece in pieces]),
            bounds=np.concatenate(bounds) if len(bounds) == len(pieces) else None,
        ),
        values=np.concatenate([piece.values for piece in pieces]),
    )
    if not moves:
        return whole
    depths = np.concatenate([piece.depths_by_record for piece in pieces])
    edges = [piece.interfaces for piece in pieces if piece.interfaces is not None]
    return whole.but(
        depths=depths.mean(axis=0),
        moving_depths=depths if np.ptp(depths, axis=0).any() else None,
        interfaces=np.average(edges, axis=0, weights=weights)
        if len(edges) == len(pieces)
        else None,
    )


def _in_order(pieces: Sequence[Field], whole: Field) -> Field:
    """A record that a restart has written again counts once."""
    order = np.argsort(whole.times.stamps, kind="stable")
    origin = np.repeat(np.arange(len(pieces)), [piece.values.shape[0] for piece in pieces])[order]
    whole = whole.select(order)
    stamps, values = whole.times.stamps, whole.values
    is_repeat = np.append(False, np.diff(stamps) == 0)
    for i in np.flatnonzero(is_repeat):
        if not np.allclose(values[i], values[i - 1], _SAME, 0, equal_nan=True):
            raise _twice(pieces[origin[i]], pieces[origin[i - 1]], stamps[i])
    return whole.select(~is_repeat)


def _twice(piece: Field, other: Field, stamp: float) -> Exception:
    also = "twice" if piece is other else f"as does {Path(other.file).name}"
    return piece.fault(
        f"covers {piece.write(stamp)} {also}, with other values; leave one out, or give each "
        "quantity a source of its own under 'variables'"
    )


def added(parts: Sequence[Field]) -> Field:
    first = parts[0]
    for part in parts:
        if part.values.shape != first.values.shape or not (
            np.array_equal(part.times.stamps, first.times.stamps)
            and np.allclose(part.levels, first.levels)
        ):
            raise part.fault(
                f"has other times or depths than {first.name}, so they cannot be added"
            )
    return first.but(
        *(note for part in parts for note in part.notes),
        name="+".join(part.name for part in parts),
        values=np.sum([part.values for part in parts], axis=0),
    )
