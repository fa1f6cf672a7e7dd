"""Hashes that equal coefficients share, although algebraic numbers have many forms."""

from __future__ import annotations

from collections import defaultdict
from functools import lru_cache
from math import gcd, prod

from sympy import (
    Add,
    Dummy,
    Expr,
    I,
    Mul,
    Poly,
    Symbol,
    expand,
    fraction,
    minimal_polynomial,
    primefactors,
    sift,
    sqrt,
)

from .leaves import has_irrational_number, leaves
from .normal_form import is_plain, normalize
from .number_fields import by_prime_radicals, is_algebraic_number, is_real_radical

_OTHER_NUMBER = Symbol("algebraic number")


def hash_key(normal: Expr) -> Expr:
    """Return an expression to hash that is the same for all equal normal forms.

    It is the normal form itself, if its numbers are written as sums of square roots.
    """
    if not has_irrational_number(normal):
        return normal
    above, below = fraction(normal)
    if not below.is_Add:
        return _with_square_roots(normal)
    above = _with_square_roots(above)
    below = _with_square_roots(below)
    if above.has(_OTHER_NUMBER) or below.has(_OTHER_NUMBER):
        return Mul(_OTHER_NUMBER, *normal.free_symbols)
    # Which common factor the two parts have depends on the basis of their number field.
    upper, above = above.primitive()
    lower, below = below.primitive()
    scale = upper / lower
    return (scale.p * above) / (scale.q * below)


def _with_square_roots(expanded: Expr) -> Expr:
    numbers: dict[Expr, Expr] = defaultdict(int)
    for term in Add.make_args(expanded):
        algebraic, others = sift(Mul.make_args(term), is_algebraic_number, binary=True)
        numbers[Mul(*others)] += Mul(*algebraic)
    return Add(*(term * rest for rest, a in numbers.items() for term in _quadratic_terms(a)))


def _quadratic_terms(number: Expr) -> tuple[Expr, ...]:
    """Return the terms of a number as a sum of square roots, or a mark if it is no such sum."""
    if all(is_real_radical(leaf) or leaf is I for leaf in leaves(number)):
        number = by_prime_radicals(number)
    else:
        candidates = _roots_by_square_roots(number)
        number = next((root for root in candidates if normalize(root - number) == 0), number)
    terms: tuple[Expr, ...] = Add.make_args(number) if is_plain(number) else (_OTHER_NUMBER,)
    return terms


def _discriminant(polynomial: Poly) -> int:
    return int(polynomial.discriminant() * polynomial.LC())


@lru_cache(maxsize=1024)
def _roots_by_square_roots(number: Expr) -> list[Expr]:
    """Return the conjugates of a number that are sums of square roots."""
    z = Dummy("z")
    polynomial = minimal_polynomial(number, z, polys=True)
    if polynomial.degree().bit_count() > 1:
        return []
    # Only a prime that ramifies in the field of a leaf, and in that of the number, can occur.
    of_leaves = (_discriminant(minimal_polynomial(leaf, z, polys=True)) for leaf in leaves(number))
    primes = primefactors(gcd(_discriminant(polynomial), prod(of_leaves)))
    radicals = [sqrt(p if p % 4 == 1 else -p) for p in primes] + [I] * (2 in primes)
    _, factors = Poly(polynomial, extension=radicals or None).factor_list()
    return [expand(-f.monic().TC()) for f, _ in factors if f.degree() == 1]
