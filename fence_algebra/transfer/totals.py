"""Sums of record weights over all permutations. Results lie in the ring of the weights.

Here signs and weights are in the order of the positions, as in a poset.
"""

from __future__ import annotations

from typing import Any

from ..kernels.records import recurrences
from ..runtime.costs import transfer as costs
from ..runtime.progress import track
from .weights import Weights


def path_total(signs: str, weights: Weights, by_integral: bool = False) -> Any:
    """Return the sum on a path. The last position weighs its mark alone, if there are marks."""
    weights.require(1, 1)
    records, marks = weights.lift()
    scan_word = signs[::-1]
    if by_integral:
        total = recurrences.scaled_integral(recurrences.threshold_powers(scan_word, records[::-1]))
    else:
        total = sum(recurrences.rank_sums(scan_word, records[::-1]))
    return total * marks[-1] if marks else total


def cycle_total(signs: str, weights: Weights) -> Any:
    """Return the sum on a cycle. The root weighs its mark alone, if there are marks."""
    roots = [position for position, sign in enumerate(signs, 1) if sign == "+"]
    weights.require(costs.cycle_passes(len(signs), len(roots)), 1)
    records, marks = weights.lift()
    pairs = [(1, weight) for weight in records]
    return sum(
        recurrences.scaled_integral(recurrences.root_powers(signs, root, pairs))
        * (marks[root - 1] if marks else 1)
        for root in track(roots, "roots")
    )
