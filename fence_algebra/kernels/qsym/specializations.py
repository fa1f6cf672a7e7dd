"""Principal specializations of an F or an M.

At a symbol ``q`` they are lists of integer coefficients. At an exact number ``q`` they are computed
in its field, without a polynomial in between.
"""

from __future__ import annotations

from collections.abc import Callable, Iterable, Sequence
from itertools import accumulate, zip_longest
from math import comb, prod
from operator import sub
from typing import Any, Protocol

from ...runtime.costs import product_steps
from ...runtime.progress import track
from .compositions import Composition

# table[i][j] is the value of M at the parts i..j - 1 of a composition.
Table = list[dict[int, Any]]


def comajor_index(composition: Composition) -> int:
    """Return the sum of ``n - i`` over the descents ``i``."""
    return sum(place * part for place, part in enumerate(composition))


def stable_exponents(composition: Composition, monomial: bool) -> Sequence[int]:
    """Return the ``k`` of the factors ``1 - q**k`` in the stable specialization's denominator."""
    return tuple(accumulate(reversed(composition))) if monomial else range(1, sum(composition) + 1)


def _times_factors(polynomial: list[int], exponents: Iterable[int]) -> list[int]:
    """Multiply by ``1 - q**k`` for each exponent ``k``."""
    for k in exponents:
        polynomial = list(map(sub, polynomial + [0] * k, [0] * k + polynomial))
    return polynomial


def pochhammer_factors(first: int, last: int) -> list[int]:
    """Return the product of ``1 - q**k`` for ``k = first..last``."""
    return _times_factors([1], range(first, last + 1))


def stable_numerator(composition: Composition, top: int, monomial: bool) -> list[int]:
    """Return ``(q; q)_top`` times the stable specialization of an F or an M."""
    denominator = set(stable_exponents(composition, monomial))
    factors = _times_factors([1], (k for k in range(1, top + 1) if k not in denominator))
    return [0] * comajor_index(composition) + factors


def finite_fundamental(composition: Composition, n: int) -> list[int]:
    """Return an F at ``1, q, ..., q**(n - 1)``: a power of ``q`` times a Gaussian binomial."""
    size = sum(composition)
    free = n - len(composition)
    if free < 0:
        return []
    polynomial = [1]
    for k in range(1, min(size, free) + 1):
        polynomial = _times_factors(polynomial, [max(size, free) + k])[:-k]
        for start in range(k):  # divide by 1 - q**k
            polynomial[start::k] = accumulate(polynomial[start::k])
    return [0] * comajor_index(composition) + polynomial


def finite_monomial(composition: Composition, n: int) -> list[int]:
    """Return an M at ``1, q, ..., q**(n - 1)``, by giving each variable the next part or none."""
    prefixes: list[list[int]] = [[1], *([] for _ in composition)]
    for exponent in range(n if composition else 0):
        for used in range(len(composition), 0, -1):
            if prefixes[used - 1]:
                longer = [0] * (exponent * composition[used - 1]) + prefixes[used - 1]
                prefixes[used] = list(map(sum, zip_longest(prefixes[used], longer, fillvalue=0)))
    return prefixes[-1]


class Number(Protocol):
    """An element of a field, and the cost of arithmetic there. Lengths are in bits."""

    one: Any
    order: int | None  # of a root of unity
    height: int  # the bits that one more factor adds to a power

    def power(self, exponent: int) -> Any:
        """Return a non-negative power."""

    def steps(self, left_bits: int, right_bits: int, /) -> int:
        """Estimate a product."""

    def inverse_steps(self, bits: int, /) -> int:
        """Estimate an inverse."""

    def quotient_steps(self, left_bits: int, right_bits: int, /) -> int:
        """Estimate a quotient."""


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


def gaussian_binomial_cost(top: int, bottom: int, q: Number) -> tuple[int, int]:
    """Estimate the steps of :func:`gaussian_binomial`, and bound the bits of its value."""
    count = min(bottom, top - bottom)
    bits = count * (q.height * top + top.bit_length())
    if q.order is not None:
        outer, inner = bits // q.order, min(count, q.order)
        products = inner * q.steps(inner, inner) + product_steps(outer, outer)
        return 4 * products + q.inverse_steps(inner), bits
    factor_bits = q.height * top
    denominator_bits = q.height * count**2 // 2
    per_factor = q.steps(bits // 2, factor_bits) + q.steps(factor_bits // 2, factor_bits // 2)
    division = q.inverse_steps(denominator_bits) + q.quotient_steps(bits, denominator_bits)
    return count * per_factor + division, bits


def monomial_method(composition: Composition, n: int, q: Number) -> tuple[int, Callable[..., Any]]:
    """Return the steps of the cheaper method for an M in ``n`` variables, and that method."""
    length = len(composition)
    bits = q.height * n * sum(composition) + length * n.bit_length()
    factor_bits = q.height * n * max(composition, default=0)
    by_variables = 4 * n * length * (q.steps(bits // 2, factor_bits // 2) + q.steps(bits // 2, 0))
    # Where the values grow, the last joins outweigh the rest. A join multiplies for i <= j <= k.
    joins = 3 if q.height else 2 * n.bit_length()
    by_doubling = joins * (length + 2) ** 3 // 6 * q.steps(bits // 3, bits // 3)
    if by_variables < by_doubling:
        return by_variables, _monomial_by_variables
    return by_doubling, _monomial_by_doubling


def _monomial_by_variables(composition: Composition, n: int, q: Number) -> Any:
    """Return an M at ``1, q, ..., q**(n - 1)``, by giving each variable the next part or none."""
    prefixes = [q.one, *[q.one * 0] * len(composition)]
    for exponent in track(range(n), "variables"):
        for used in range(len(composition), 0, -1):
            prefixes[used] += prefixes[used - 1] * q.power(exponent * composition[used - 1])
    return prefixes[-1]


def _monomial_by_doubling(composition: Composition, n: int, q: Number) -> Any:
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
