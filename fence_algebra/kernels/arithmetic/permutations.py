"""Permutations of ``1..n`` in one-line notation."""

from __future__ import annotations

from collections.abc import Sequence


def inverse(permutation: Sequence[int]) -> tuple[int, ...]:
    """Return the inverse of a permutation."""
    places = [0] * len(permutation)
    for place, value in enumerate(permutation, 1):
        places[value - 1] = place
    return tuple(places)
