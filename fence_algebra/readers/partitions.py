"""Readers for partitions and skew shapes."""

from __future__ import annotations

import re
from itertools import pairwise, zip_longest
from typing import Any

from ..errors import InputError, brief
from .basic import read_integers
from .structures import descends_from
from .words import split_entries

Partition = tuple[int, ...]

# Longer digit strings are over the largest size anyway, and Python refuses very long ones.
_PART = re.compile(r"[0-9]{1,18}")


def _parts_from_text(text: str, what: str) -> list[int]:
    entries = split_entries(text, what)
    for place, entry in enumerate(entries, 1):
        if not _PART.fullmatch(entry):
            raise InputError(f"part {place} of {what} is {brief(entry)}; expected a whole number")
    if len(entries) == 1 and len(entries[0]) > 1 and "," not in text:
        (digits,) = entries
        advice = f"write '{digits},' for one part"
        if list(digits) == sorted(digits, reverse=True):
            advice += f", or {' '.join(digits)!r} for several"
        raise InputError(f"{what} {brief(text)} is ambiguous; {advice}")
    return list(map(int, entries))


def read_partition(value: Any, what: str, strict: bool = False) -> Partition:
    """Return the positive parts of a weakly, or strictly, decreasing sequence."""
    parts = read_integers(
        _parts_from_text(value, what) if isinstance(value, str) else value, what, 0
    )
    for place, (before, part) in enumerate(pairwise(parts), 2):
        if part > before or (strict and part == before > 0):
            order = "strictly decreasing parts in a shifted shape" if strict else "decreasing parts"
            raise InputError(
                f"part {place} of {what} {brief(parts)} is {brief(part)}, after {brief(before)}; "
                f"expected {order}"
            )
    return tuple(filter(None, parts))


def _both_partitions(value: Any) -> tuple[Any, ...] | None:
    """Return the two partitions, if one argument holds both."""
    if descends_from(value, "sage.SkewPartition"):
        return value.outer(), value.inner()
    if isinstance(value, str):
        return tuple(value.split("/")) if value.count("/") == 1 else None
    is_pair = isinstance(value, (list, tuple)) and len(value) == 2
    return tuple(value) if is_pair and all(map(_is_list_of_parts, value)) else None


def _is_list_of_parts(value: Any) -> bool:
    return isinstance(value, (list, tuple)) or descends_from(value, "sage.Partition")


def read_skew_shape(outer: Any, inner: Any, strict: bool = False) -> tuple[Partition, Partition]:
    """Return two partitions, the second inside the first."""
    inside = read_partition(() if inner is None else inner, "the inner partition", strict)
    if both := _both_partitions(outer):
        if inside:
            raise InputError(
                f"{brief(outer)} is a skew shape already, and {brief(inside)} a second inner "
                "partition; expected only one"
            )
        outer, inner = both
        inside = read_partition(inner, "the inner partition", strict)
    outside = read_partition(outer, "the outer partition", strict)
    for row, (end, start) in enumerate(zip_longest(outside, inside, fillvalue=0), 1):
        if start > end:
            raise InputError(
                f"the inner partition {brief(inside)} is not inside the outer one "
                f"{brief(outside)}: row {row} has {brief(start)} cells against {brief(end)}"
            )
    return outside, inside
