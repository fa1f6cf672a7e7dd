"""Readers for sign words, permutations, record sets, partitions and skew shapes."""

from __future__ import annotations

import re
from collections.abc import Mapping, Sequence
from itertools import pairwise, zip_longest
from typing import Any

from ..errors import InputError, InputTypeError, brief
from ..runtime.limits import require_size
from .basic import (
    POSET,
    descends_from,
    is_boolean,
    read_integer,
    read_integer_set,
    read_integers,
    read_sequence,
    require_distinct,
    structure_of,
)

_SIGNS = {
    **dict.fromkeys("+Dd>\uff0b", "+"),
    **dict.fromkeys("-Uu<\u2212\u2010\u2011\u2012\u2013\u2014\ufe63\uff0d", "-"),
}
_EXPECTED_SIGN = "expected + or - (or D and U, or > and <)"
_AMBIGUOUS = "signs given as 0/1 or as booleans are ambiguous; write + and -, or 1 and -1 in a list"
# Without separators each digit is an entry, so a permutation can have only this many.
_LONGEST_RUN = 9

Partition = tuple[int, ...]


def _trim(text: str) -> str:
    return text.strip().strip("\ufeff").strip()


def _split_entries(text: str, what: str) -> list[str]:
    """Split text at commas and white space, inside an optional pair of brackets."""
    text = _trim(text)
    if text[:1] + text[-1:] in ("()", "[]"):
        text = text[1:-1]
    if re.search(r"(^|,)\s*,", text):
        raise InputError(f"{what} {brief(text)} has an empty entry before a comma")
    return text.replace(",", " ").split()


def read_signs(value: Any) -> str:
    """Return a sign word as a string of ``+`` and ``-``."""
    if isinstance(value, str):
        signs = _signs_from_text(str(value)) if value.strip("+-") else str(value)
    elif structure_of(value) == POSET:
        advice = (
            "pass its signs, as P.signs"
            if hasattr(value, "signs")
            else "expected a word of + and -, one for each step along a path or a cycle"
        )
        raise InputTypeError(f"the sign word is the poset {brief(value)}; {advice}")
    else:
        items = read_sequence(value, "the sign word")
        signs = "".join(_sign(item, place) for place, item in enumerate(items, 1))
    require_size(len(signs), "a sign word")
    return signs


def _signs_from_text(text: str) -> str:
    letters = "".join(_split_entries(text, "the sign word"))
    for place, letter in enumerate(letters, 1):
        if letter not in _SIGNS:
            advice = _AMBIGUOUS if not letters.strip("01") else _EXPECTED_SIGN
            raise InputError(f"sign {place} of {brief(text)} is {letter!r}; {advice}")
    return "".join(map(_SIGNS.__getitem__, letters))


def _sign(item: Any, place: int) -> str:
    what = f"sign {place}"
    if isinstance(item, str):
        if _trim(item) not in _SIGNS:
            raise InputError(f"{what} is {brief(item)}; {_EXPECTED_SIGN}")
        return _SIGNS[_trim(item)]
    if is_boolean(item):
        raise InputTypeError(f"{what} is {item}; {_AMBIGUOUS}")
    number = read_integer(item, what)
    if number not in (1, -1):
        raise InputError(
            f"{what} is {brief(number)}; {_AMBIGUOUS if number == 0 else 'expected 1 or -1'}"
        )
    return "+" if number == 1 else "-"


def read_sign(value: Any) -> str:
    """Return a single sign."""
    sign = read_signs(value if isinstance(value, str) else [value])
    if len(sign) != 1:
        raise InputError(f"the sign is {brief(value)}; expected one sign, + or -")
    return sign


def read_cyclic_signs(value: Any) -> str:
    """Return the sign word of a cycle, in which both signs must occur."""
    signs = read_signs(value)
    if "+" not in signs or "-" not in signs:
        raise InputError(
            f"the cyclic word {brief(signs)} is constant, so it defines no poset; "
            "expected both signs, + and -"
        )
    return signs


def read_permutation(
    value: Any, size: int | None = None, what: str = "the permutation"
) -> tuple[int, ...]:
    """Return a permutation of ``1..size`` in one-line notation."""
    if type(value) not in (tuple, list):
        value = _one_line_notation(value, what)
    values = read_integers(value, what, length=size)
    if 0 in values and sorted(values) == list(range(len(values))):
        raise InputError(
            f"{what} {brief(values)} is 0-based; expected the values 1..{len(values)}, "
            "so add 1 to each"
        )
    read_integers(values, what, 1, len(values))
    require_distinct(values, what)
    return values


def _one_line_notation(value: Any, what: str) -> Any:
    if isinstance(value, str):
        return _integers_from_text(value, what)
    if descends_from(value, "sympy.Permutation"):
        return [image + 1 for image in value.array_form]
    if descends_from(value, "sage.PermutationGroupElement"):
        points = range(1, value.parent().degree() + 1)
        if set(value.parent().domain()) != set(points):
            raise InputError(
                f"{what} {brief(value)} acts on {brief(value.parent().domain())}; "
                f"expected a permutation of 1..{len(points)}"
            )
        return [value(point) for point in points]
    return value


def _integers_from_text(text: str, what: str) -> list[int]:
    entries = _split_entries(text, what)
    if _trim(text).startswith("(") and "," not in text and len(entries) > 1:
        raise InputError(
            f"{what} {brief(text)} could be cycle notation; "
            "expected one-line notation, with commas or without the round brackets"
        )
    for place, entry in enumerate(entries, 1):
        if not re.fullmatch("[0-9]+", entry):
            raise InputError(
                f"entry {place} of {what} is {brief(entry)}; expected a positive integer"
            )
        if len(entry) > _LONGEST_RUN:
            raise InputError(
                f"{what} has {brief(entry)}, a run of more than {_LONGEST_RUN} digits; "
                "separate the entries with spaces or commas"
            )
    return [int(entry) for entry in (entries[0] if len(entries) == 1 else entries)]


def read_record_set(value: Any, size: int, first: int) -> tuple[int, ...]:
    """Return sorted positions in ``1..size`` that include the one where the scan starts."""
    records = read_integer_set(value, "the record set", size)
    if first not in records:
        raise InputError(
            f"the record set {brief(records)} does not contain {first}, where the scan starts"
        )
    return records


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


def _parts_from_text(text: str, what: str) -> list[int]:
    entries = _split_entries(text, what)
    for place, entry in enumerate(entries, 1):
        # A longer number is over the largest size anyway, and Python refuses a very long one.
        if not re.fullmatch("[0-9]{1,18}", entry):
            raise InputError(f"part {place} of {what} is {brief(entry)}; expected a whole number")
    if len(entries) == 1 and len(entries[0]) > 1 and "," not in text:
        (digits,) = entries
        advice = f"write '{digits},' for one part"
        if list(digits) == sorted(digits, reverse=True):
            advice += f", or {' '.join(digits)!r} for several"
        raise InputError(f"{what} {brief(text)} is ambiguous; {advice}")
    return list(map(int, entries))


def _read_partition(value: Any, what: str, strict: bool = False) -> Partition:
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
    inside = _read_partition(() if inner is None else inner, "the inner partition", strict)
    if both := _both_partitions(outer):
        if inside:
            raise InputError(
                f"{brief(outer)} is a skew shape already, and {brief(inside)} a second inner "
                "partition; expected only one"
            )
        outer, inner = both
        inside = _read_partition(inner, "the inner partition", strict)
    outside = _read_partition(outer, "the outer partition", strict)
    for row, (end, start) in enumerate(zip_longest(outside, inside, fillvalue=0), 1):
        if start > end:
            raise InputError(
                f"the inner partition {brief(inside)} is not inside the outer one "
                f"{brief(outside)}: row {row} has {brief(start)} cells against {brief(end)}"
            )
    return outside, inside
