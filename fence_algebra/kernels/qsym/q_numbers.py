"""Principal specializations at one exact number ``q``, without a polynomial in between.

``q`` gives its powers through ``q.power``; they lie in any exact field.
"""

from __future__ import annotations

from collections.abc import Iterable, Sequence
from itertools import accumulate
from math import comb, prod
from typing import Any, Protocol

from ...runtime.progress import track
from .compositions import Composition

# table[i][j] is the value of M at the parts i..j - 1 of a composition.
Table = list[dict[int, Any]]


class Number(Protocol):
    """An element of a field. ``order`` is that of a root of unity, and otherwise ``None``."""

    one: Any
    order: int | None

    def power(self, exponent: int) -> Any:
        """Return a non-negative power."""


def factors(exponents: Iterable[int], q: Number) -> Any:
    """Return the product of ``1 - q**k`` over the exponents."""
    return prod((q.one - q.power(k) for k in track(exponents, "factors")), start=q.one)


def gaussian_binomial(top: int, bottom: int, q: Number) -> Any:
    """Return the q-binomial coefficient, for ``0 <= bottom <= top``."""
    outer = 1
    if q.order is not None:
        # The q-Lucas theorem leaves a coefficient in which no factor vanishes.
        outer = comb(top // q.order, bottom // q.order)
        top %= q.order
        bottom %= q.order
    if bottom > top:
        return q.one * 0
    bottom = min(bottom, top - bottom)
    return factors(range(top - bottom + 1, top + 1), q) / factors(range(1, bottom + 1), q) * outer


def monomial_by_variables(composition: Composition, n: int, q: Number) -> Any:
    """Return an M at ``1, q, ..., q**(n - 1)``, by giving each variable the next part or none."""
    prefixes = [q.one, *[q.one * 0] * len(composition)]
    for exponent in track(range(n), "variables"):
        for used in range(len(composition), 0, -1):
            prefixes[used] += prefixes[used - 1] * q.power(exponent * composition[used - 1])
    return prefixes[-1]


def monomial_by_doubling(composition: Composition, n: int, q: Number) -> Any:
    """Return an M at ``1, q, ..., q**(n - 1)`` in about ``log n`` rounds, for ``n >= 1``.

    Each binary digit of ``n`` after the first doubles the variables, and a digit 1 adds one more.
    """
    ends = list(accumulate(composition, initial=0))
    single = [{j: q.one for j in (i, i + 1) if j < len(ends)} for i in range(len(ends))]
    table = single
    count = 1
    for bit in track(f"{n:b}"[1:], "doubling"):
        table = _followed_by(table, count, table, ends, q)
        count *= 2
        if bit == "1":
            table = _followed_by(table, count, single, ends, q)
            count += 1
    return table[0].get(len(composition), q.one * 0)


def _followed_by(first: Table, count: int, second: Table, ends: Sequence[int], q: Number) -> Table:
    """Join the tables for two runs of variables, of which the first has ``count``."""
    shifted = [
        {j: value * q.power(count * (ends[j] - ends[i])) for j, value in row.items()}
        for i, row in enumerate(second)
    ]
    joined: Table = [{} for _ in first]
    for row, result in zip(first, joined):
        for middle, left in row.items():
            for j, right in shifted[middle].items():
                result[j] = result[j] + left * right if j in result else left * right
    return joined


def taylor_coefficient(polynomial: Sequence[int], degree: int, q: Number, order: int) -> Any:
    """Return the coefficient of ``(z - q)**degree``, where ``q`` is a root of unity."""
    folded = [0] * order
    for k in range(degree, len(polynomial)):
        folded[(k - degree) % order] += polynomial[k] * comb(k, degree)
    return sum((q.power(k) * c for k, c in enumerate(folded) if c), q.one * 0)
