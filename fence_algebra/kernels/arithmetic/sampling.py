"""Exactly uniform and exactly weighted choices with integers of any size."""

from __future__ import annotations

from bisect import bisect_right
from collections.abc import Iterable
from itertools import accumulate
from random import Random


def weighted_index(weights: Iterable[int], rng: Random) -> int:
    """Return an index with probability proportional to its weight."""
    totals = list(accumulate(weights))
    return bisect_right(totals, rng.randrange(totals[-1]))


def random_subset(population: int, size: int, rng: Random) -> list[int]:
    """Return a uniform subset of ``0..population - 1``, sorted, by Floyd's method."""
    chosen: set[int] = set()
    for bound in range(population - size, population):
        candidate = rng.randrange(bound + 1)
        chosen.add(bound if candidate in chosen else candidate)
    return sorted(chosen)
