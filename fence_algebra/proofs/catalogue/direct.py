"""Quantities computed straight from their definitions, as second routes for the claims."""

from __future__ import annotations

from collections import Counter, defaultdict
from collections.abc import Iterable, Iterator, Sequence
from itertools import pairwise, permutations
from typing import Any

from sympy import Add, Expr, expand

from ...bernstein import bernstein
from ...bijections import WeakPaths
from ...categories import Permutations
from ...posets import CircularFence, FencePoset, Poset
from ...posets.oriented import OrientedPoset
from ...symbols import m, x

Permutation = tuple[int, ...]


def total(terms: Iterable[Any]) -> Expr:
    """Return an expanded sum, adding equal terms only once."""
    return expand(Add(*(count * term for term, count in Counter(terms).items())))


def in_bernstein_basis(coefficients: Sequence[Any]) -> Expr:
    """Return the expanded polynomial with these Bernstein coefficients."""
    degree = len(coefficients) - 1
    return total(c * bernstein(degree, i, x) for i, c in enumerate(coefficients))


def integral(polynomial: Expr) -> Expr:
    """Return the integral over ``0 <= x <= 1``."""
    return expand(polynomial.as_poly(x).integrate().as_expr().subs(x, 1))


def scan_sums(word: str, weight: Any = m) -> tuple[Any, ...]:
    """Return the rank vector of Definition 5.1, by going through every scan order."""
    counts: list[Counter[int]] = [Counter() for _ in range(len(word) + 1)]
    for first, *rest in permutations(range(len(word) + 1)):
        threshold, records = first, 0
        for sign, value in zip(word, rest):
            if (value > threshold) == (sign == "+"):
                threshold, records = value, records + 1
        counts[first][records] += 1
    return tuple(sum(c * weight**records for records, c in row.items()) for row in counts)


def decorated_paths(word: str) -> Iterator[tuple[int, list[int]]]:
    """Yield the start and the strict times of each decorated endpoint path, by trying all."""
    size = len(word) + 1
    for path in WeakPaths(word, size):
        strict = [time for time, (a, b) in enumerate(pairwise(path), 1) if a != b]
        flat = [time for time in range(1, size) if time not in strict]
        unused = set(range(1, size + 1)).difference(path)
        for values in permutations(unused) if len(unused) == len(flat) else ():
            if all((a < path[time]) == (word[time - 1] == "+") for time, a in zip(flat, values)):
                yield path[0], strict


def by_records(poset: OrientedPoset) -> dict[tuple[int, ...], list[Permutation]]:
    """Return the permutations, grouped by their records in scan order."""
    groups = defaultdict(list)
    for permutation in Permutations(poset.cardinality()):
        groups[poset.records(permutation)].append(permutation)
    return dict(groups)


def listed_spectrum(poset: Poset, element: int) -> tuple[int, ...]:
    """Return a spectrum by listing the linear extensions."""
    places = Counter(order.index(element) for order in poset.linear_extensions())
    return tuple(places[place] for place in range(poset.cardinality()))


def listed_maps(poset: Poset, size: int) -> int:
    """Count the order-preserving maps by listing them."""
    return sum(1 for _ in poset.order_preserving_maps(size))


def reflected_roots(poset: FencePoset | CircularFence, pi: Permutation) -> tuple[int, ...]:
    """Return the roots of the blocks of the reflected poset and labels, reflected back."""
    return tuple(len(pi) + 1 - block[0] for block in poset.reflection().blocks(pi[::-1]))
