"""The record recurrence, once on polynomials and once on rank vectors.

A step has two parts: the inspected value is no record and the threshold *stays*, or it is a
record and the threshold *moves*. Only the second part is weighted. The two steps below share
nothing, so that comparing them is a test of the paper's lemmas.

Coefficients are integers, or elements of any ring of polynomials over the integers.
"""

from __future__ import annotations

from collections import defaultdict
from collections.abc import Callable, Sequence
from itertools import accumulate
from typing import Any

from ...runtime.progress import track
from .scans import cyclic_walk

Parts = tuple[list[Any], list[Any]]


def polynomial_step(sign: str, powers: Sequence[Any], scale: int) -> Parts:
    """Return ``scale`` times both parts of a step on coefficients of powers (Definition 3.3).

    The scale must clear the denominators of the integral.
    """
    scaled = [c * scale for c in powers]
    from_zero = [c // power for power, c in enumerate(scaled, 1)]
    if sign == "+":
        return [0, *scaled], [sum(from_zero), *(-c for c in from_zero)]
    return [a - b for a, b in zip([*scaled, 0], [0, *scaled])], [0, *from_zero]


def rank_step(sign: str, ranks: Sequence[Any]) -> Parts:
    """Return both parts of a step on counts by the threshold's rank (Proposition 5.3)."""
    if sign == "+":
        stay = [0, *(c * below for below, c in enumerate(ranks, 1))]
        return stay, [*reversed(list(accumulate(reversed(ranks)))), 0]
    stay = [*(c * (len(ranks) - rank) for rank, c in enumerate(ranks)), 0]
    return stay, [0, *accumulate(ranks)]


def _run(
    step: Callable[[str, list[Any]], Parts], scan_word: str, weights: Sequence[Any]
) -> list[Any]:
    values: list[Any] = [1]
    for time in track(range(len(scan_word) - 1, -1, -1), "transfer"):
        values = [stay + weights[time] * move for stay, move in zip(*step(scan_word[time], values))]
    return values


def threshold_powers(scan_word: str, weights: Sequence[Any]) -> list[Any]:
    """Return ``r!`` times the threshold polynomial of a scan word with ``r`` signs."""
    return _run(lambda sign, powers: polynomial_step(sign, powers, len(powers)), scan_word, weights)


def rank_sums(scan_word: str, weights: Sequence[Any]) -> list[Any]:
    """Return the weighted numbers of scan orders, by the first threshold."""
    return _run(rank_step, scan_word, weights)


def scaled_integral(powers: Sequence[Any]) -> Any:
    """Return ``(r + 1)!`` times the integral over ``[0, 1]``, from ``r!`` times a polynomial."""
    return sum(c * len(powers) // power for power, c in enumerate(powers, 1))


def root_powers(signs: str, root: int, weights: Sequence[tuple[Any, Any]]) -> list[Any]:
    """Return ``(n - 1)!`` times the weight of a cyclic scan, as a polynomial in the root's value.

    Position ``i`` weighs ``weights[i - 1][0]`` as a non-record and ``weights[i - 1][1]`` as a
    record. The keys below are the exponents of the threshold ``u`` and the root's value ``x``.
    """
    terms: dict[tuple[int, int], Any] = {(0, 0): 1}
    backwards = list(cyclic_walk(len(signs), root))[::-1]
    for scale, position in enumerate(track(backwards, "cyclic transfer"), 1):
        stay, move = weights[position - 1]
        following: dict[tuple[int, int], Any] = defaultdict(int)
        for (i, j), c in terms.items():
            kept, moved = c * scale * stay, c * scale // (i + 1) * move
            if signs[position - 1] == "+":
                following[i + 1, j] += kept - moved
                following[0, i + j + 1] += moved
            else:
                following[i, j] += kept
                following[i + 1, j] += moved - kept
        terms = {key: c for key, c in following.items() if c}
    powers = [0] * len(signs)
    for (i, j), c in terms.items():
        powers[i + j] += c
    return powers
