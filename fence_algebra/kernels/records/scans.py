"""Greedy records of permutations, on paths and on cycles. Positions count from 1."""

from __future__ import annotations

from collections.abc import Callable, Iterable, Iterator, Sequence
from itertools import chain, permutations
from math import factorial

from ...runtime.costs import capped_factorial
from ...runtime.limits import require_work
from ...runtime.progress import track

RecordRule = Callable[[str, Sequence[int]], tuple[int, ...]]


def inverse(permutation: Sequence[int]) -> tuple[int, ...]:
    """Return the inverse of a permutation of ``1..n`` in one-line notation."""
    places = [0] * len(permutation)
    for place, value in enumerate(permutation, 1):
        places[value - 1] = place
    return tuple(places)


def is_record(sign: str, value: int, threshold: int) -> bool:
    """Return whether a value beats the threshold in the direction of its sign."""
    return value > threshold if sign == "+" else value < threshold


def _scan(signs: str, values: Sequence[int], root: int, walk: Iterable[int]) -> tuple[int, ...]:
    records = [root]
    threshold = values[root - 1]
    for position in walk:
        value = values[position - 1]
        # is_record, written out: this loop runs n! times in an enumeration.
        if value > threshold if signs[position - 1] == "+" else value < threshold:
            records.append(position)
            threshold = value
    return tuple(records)


def threshold_scan(signs: str, values: Sequence[int]) -> tuple[int, ...]:
    """Return the records on a path by one scan from the right (Proposition 2.3)."""
    return _scan(signs, values, len(values), range(len(values) - 1, 0, -1))


def threshold_history(scan_word: str, values: Sequence[int]) -> tuple[int, ...]:
    """Return the threshold after each time of a scan; the first value is the first threshold."""
    history = [values[0]]
    for sign, value in zip(scan_word, values[1:]):
        history.append(value if is_record(sign, value, history[-1]) else history[-1])
    return tuple(history)


def greedy_chain(signs: str, values: Sequence[int]) -> tuple[int, ...]:
    """Return the records on a path, each as the nearest admissible position (Definition 2.2)."""

    def nearest_admissible(last: int) -> int:
        for position in range(last - 1, 0, -1):
            larger = values[position - 1] > values[last - 1]
            if larger == (signs[position - 1] == "+"):
                return position
        return 0

    records = [len(values)]
    while position := nearest_admissible(records[-1]):
        records.append(position)
    return tuple(records)


def cyclic_walk(size: int, root: int) -> Iterator[int]:
    """Yield the positions after the root in scan order: down to 1, then down from ``size``."""
    return chain(range(root - 1, 0, -1), range(size, root, -1))


def cyclic_scan(signs: str, values: Sequence[int]) -> tuple[int, ...]:
    """Return the records on a cycle, from the largest value at a ``+`` (Definition 4.2)."""
    root = values.index(max(value for value, sign in zip(values, signs) if sign == "+")) + 1
    return _scan(signs, values, root, cyclic_walk(len(values), root))


def directions(signs: str, records: Sequence[int]) -> tuple[int, int]:
    """Count the records at ``+`` and at ``-``; the first record has no direction."""
    upward = sum(signs[position - 1] == "+" for position in records[1:])
    return upward, len(records) - 1 - upward


def all_permutations(size: int, with_descents: bool = False) -> Iterable[tuple[int, ...]]:
    """Return the permutations of ``1..size``, if there is time to go through them."""
    job = f"going through the {size}! permutations"
    # Inverting a permutation to read its descents costs four times as much as scanning it.
    require_work(job, capped_factorial(size) * size * (25 if with_descents else 5))
    return track(permutations(range(1, size + 1)), "permutations", factorial(size))


def count_by_records(signs: str, size: int, rule: RecordRule) -> list[int]:
    """Count the permutations by their number of records, by going through them all."""
    everything = all_permutations(size)
    counts = [0] * (size + 1)
    for values in everything:
        counts[len(rule(signs, values))] += 1
    return counts
