"""Principal specializations of basis elements, as integer polynomials in ``q``."""

from __future__ import annotations

from collections.abc import Iterable, Sequence
from itertools import accumulate, zip_longest
from operator import sub

from .compositions import Composition


def _times_factors(polynomial: list[int], exponents: Iterable[int]) -> list[int]:
    """Multiply by ``1 - q**k`` for each exponent ``k``."""
    for k in exponents:
        polynomial = list(map(sub, polynomial + [0] * k, [0] * k + polynomial))
    return polynomial


def pochhammer_factors(first: int, last: int) -> list[int]:
    """Return the product of ``1 - q**k`` for ``k = first..last``."""
    return _times_factors([1], range(first, last + 1))


def comajor_index(composition: Composition) -> int:
    """Return the sum of ``n - i`` over the descents ``i``."""
    return sum(place * part for place, part in enumerate(composition))


def stable_exponents(composition: Composition, monomial: bool) -> Sequence[int]:
    """Return the ``k`` of the factors ``1 - q**k`` in the stable specialization's denominator."""
    return tuple(accumulate(reversed(composition))) if monomial else range(1, sum(composition) + 1)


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
