"""The weighted scans of a word: the threshold polynomial, rank vectors and decorated paths."""

from __future__ import annotations

from collections import Counter
from collections.abc import Iterator, Sequence
from functools import lru_cache
from itertools import pairwise, permutations
from math import factorial
from typing import Any

from sympy import Add, Expr, Rational, S, expand

from ....symbols import m, x
from .maps import weak_paths
from .polynomials import combination
from .records import record_times, symmetric_group

DecoratedPath = tuple[tuple[int, ...], dict[int, int]]


@lru_cache(maxsize=4)
def _scan_counts(scan_word: str) -> Counter[tuple[int, int]]:
    """Count the orders of a threshold and its scanned values, by its rank and by the records."""
    orders = symmetric_group(len(scan_word) + 1)
    return Counter(
        (order[0], len(record_times(scan_word, order[0], order[1:]))) for order in orders
    )


@lru_cache(maxsize=64)
def _order_probability(below: int, above: int) -> Expr:
    """Return the chance that uniform values have one given order, with ``below`` under ``x``."""
    return expand(x**below * (1 - x) ** above * Rational(1, factorial(below) * factorial(above)))


def expected_weight(scan_word: str, weight: Any = m) -> Expr:
    """Return H as the expected value of Definition 3.3.

    The number of records depends only on how the threshold and the uniform values are ordered.
    Each order is a product of two simplices, one under ``x`` and one over it.
    """
    counts = _scan_counts(scan_word)
    weights = [count * weight**records for (_, records), count in counts.items()]
    chances = [_order_probability(rank - 1, len(scan_word) + 1 - rank) for rank, _ in counts]
    return combination(weights, chances)


def scan_sums(scan_word: str) -> tuple[Expr, ...]:
    """Return the rank vector of Definition 5.1, by going through every scan order."""
    counts = _scan_counts(scan_word).items()
    return tuple(
        Add(*(count * m**records for (rank, records), count in counts if rank == k))
        for k in range(1, len(scan_word) + 2)
    )


def rank_step(sign: str, later: Sequence[Any]) -> tuple[Expr, ...]:
    """Return the right sides of Proposition 5.3, from the rank vector of the rest of the word."""
    r = len(later)
    D = [S.Zero, *later, S.Zero]
    if sign == "+":
        return tuple(combination((k - 1, m), (D[k - 1], Add(*D[k:]))) for k in range(1, r + 2))
    return tuple(combination((r + 1 - k, m), (D[k], Add(*D[:k]))) for k in range(1, r + 2))


def decorated_paths(scan_word: str) -> Iterator[DecoratedPath]:
    """Yield the decorated endpoint paths of Section 7.1, by trying every decoration."""
    size = len(scan_word) + 1
    for path in weak_paths(scan_word, size):
        flat = [time for time, (a, b) in enumerate(pairwise(path), 1) if a == b]
        unused = set(range(1, size + 1)).difference(path)
        for values in permutations(unused) if len(unused) == len(flat) else ():
            if all(
                (a < path[time]) == (scan_word[time - 1] == "+") for time, a in zip(flat, values)
            ):
                yield path, dict(zip(flat, values))


def strict_times(path: tuple[int, ...]) -> list[int]:
    """Return the times at which a path moves."""
    return [time for time, (a, b) in enumerate(pairwise(path), 1) if a != b]
