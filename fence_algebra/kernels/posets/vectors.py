"""Counts by the value, or by the rank, of one element, and how they pass along an edge.

A sign is that of the edge from the old element to the new one: ``-`` if the new one is above.
"""

from __future__ import annotations

import re
from collections.abc import Iterable, Sequence
from itertools import accumulate
from math import comb
from operator import mul, sub
from random import Random

from ..arithmetic.polynomials import binomial_row, convolve, forward_differences, from_differences
from ..arithmetic.sampling import weighted_index

# Runs are cut short, because nested iterators use the C stack.
_RUNS = re.compile(r"\+{1,16}|-{1,16}")
# Below this degree, changing the basis costs more than it saves.
_SHORTEST_BY_DIFFERENCES = 32


def push_values(signs: str, counts: list[int], strict: bool = False) -> list[int]:
    """Carry counts of maps, by the value of the first element, to the last one of a path."""
    # The list is kept in the direction of the last sum, which saves a reversal at each turn,
    # and the sums of one run feed each other without a list between them.
    direction = "-"
    for run in _RUNS.findall(signs):
        sums: Iterable[int] = counts if run[0] == direction else reversed(counts)
        # A strict step is a weak one and a shift, so the entries that would drop off are skipped.
        shift = min(len(run), len(counts)) if strict else 0
        if shift:
            sums = counts[:-shift] if run[0] == direction else counts[: shift - 1 : -1]
        for _ in run:
            sums = accumulate(sums)
        direction = run[0]
        counts = [0] * shift
        counts += sums
    return counts if direction == "-" else counts[::-1]


def pull_values(sign: str, counts: list[int]) -> list[int]:
    """Undo one weak step of :func:`push_values`."""
    return list(map(sub, counts, [0, *counts] if sign == "-" else [*counts[1:], 0]))


def push_ranks(signs: str, counts: list[int]) -> list[int]:
    """Carry counts of linear extensions, by the rank of an element, along a new path."""
    direction = "-"
    for sign in signs:
        counts = list(accumulate(counts if sign == direction else reversed(counts), initial=0))
        direction = sign
    return counts if direction == "-" else counts[::-1]


def pull_ranks(sign: str, counts: list[int]) -> list[int]:
    """Undo one step of :func:`push_ranks`."""
    return pull_values(sign, counts[1:] if sign == "-" else counts[:-1])


def choose_previous(sign: str, counts: Sequence[int], boundary: int, rng: Random) -> int:
    """Choose, by weight, an index below ``boundary`` for ``-`` and any other for ``+``."""
    if sign == "-":
        return weighted_index(counts[:boundary], rng)
    return boundary + weighted_index(counts[boundary:], rng)


def merge_ranks(left: list[int], right: list[int]) -> list[int]:
    """Return the counts by rank for two posets that are glued at the counted element.

    This is the product of two polynomials in the Bernstein basis.
    """
    a, b = len(left) - 1, len(right) - 1
    if not a or not b:
        return [x * y for x in left for y in right]
    if min(a, b) < _SHORTEST_BY_DIFFERENCES:
        return _binomial_product(left, right)
    # The differences stand for the power basis, where they are shorter and often zero.
    return from_differences(
        _binomial_product(forward_differences(left), forward_differences(right))
    )


def _binomial_product(left: list[int], right: list[int]) -> list[int]:
    a, b = len(left) - 1, len(right) - 1
    product = convolve(
        list(map(mul, left, binomial_row(a))), list(map(mul, right, binomial_row(b)))
    )
    shuffles = comb(a + b, a)
    return [value * shuffles // ways for value, ways in zip(product, binomial_row(a + b))]
