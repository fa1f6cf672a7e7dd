"""Readers for record sets, and for labels on records."""

from __future__ import annotations

from collections.abc import Mapping, Sequence
from typing import Any

from ..errors import InputError, InputTypeError, brief
from .basic import read_integer, read_integer_set, read_sequence


def read_record_set(value: Any, size: int, first: int) -> tuple[int, ...]:
    """Return sorted positions in ``1..size`` that include the one where the scan starts."""
    records = read_integer_set(value, "the record set", size)
    if first not in records:
        raise InputError(
            f"the record set {brief(records)} does not contain {first}, where the scan starts"
        )
    return records


def read_pair(value: Any, what: str) -> tuple[Any, Any]:
    """Return the two entries of a pair."""
    entries = read_sequence(value, f"the pair {what}")
    if len(entries) != 2:
        raise InputError(f"got {brief(value)}; expected a pair {what}")
    return entries[0], entries[1]


def read_labels(
    value: Any, places: Sequence[int], most: int, kind: str = "record"
) -> dict[int, int]:
    """Return a new dictionary with a label in ``1..most`` on exactly these places."""
    if not isinstance(value, Mapping):
        raise InputTypeError(f"the labels are {brief(value)}; expected a dictionary by {kind}")
    labels = {read_integer(key, "a labelled place"): label for key, label in value.items()}
    expected = f"expected labels on exactly {brief(sorted(places))}"
    if strays := labels.keys() - set(places):
        raise InputError(f"a label sits on {brief(min(strays))}, which is not a {kind}; {expected}")
    if missing := set(places) - labels.keys():
        raise InputError(f"the labels miss the {kind} {min(missing)}; {expected}")
    return {
        place: read_integer(labels[place], f"the label of {place}", 1, most)
        for place in sorted(places)
    }
