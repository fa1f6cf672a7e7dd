"""Sums, Bernstein polynomials, the kernel and interpolation."""

from __future__ import annotations

from collections import Counter
from collections.abc import Iterable, Sequence
from functools import cache
from itertools import pairwise
from math import comb, factorial
from typing import Any

from sympy import Add, Expr, Mul, Symbol, expand, sympify

from ....symbols import x


def total(terms: Iterable[Any]) -> Expr:
    """Return an expanded sum, adding equal terms only once."""
    return expand(Add(*(count * term for term, count in Counter(terms).items())))


def combination(coefficients: Iterable[Any], polynomials: Iterable[Expr]) -> Expr:
    """Return a linear combination of expanded factors, expanded. It is quicker than ``expand``."""
    products = (
        left * right
        for coefficient, polynomial in zip(coefficients, polynomials, strict=True)
        for left in Add.make_args(sympify(coefficient, strict=True))
        for right in Add.make_args(polynomial)
    )
    return Add(*products)


@cache
def bernstein_basis(degree: int) -> tuple[Expr, ...]:
    """Return the expanded Bernstein polynomials of one degree."""
    return tuple(
        expand(comb(degree, i) * x**i * (1 - x) ** (degree - i)) for i in range(degree + 1)
    )


def in_bernstein_basis(coefficients: Sequence[Any]) -> Expr:
    """Return the expanded polynomial with these Bernstein coefficients."""
    return combination(coefficients, bernstein_basis(len(coefficients) - 1))


def integral(polynomial: Expr) -> Expr:
    """Return the integral over ``0 <= x <= 1``."""
    return expand(polynomial.as_poly(x).integrate().as_expr().subs(x, 1))


def kappa(r: int, m: int, k: int, ell: int) -> int:
    """Return the kernel of Definition 5.6."""
    if k < ell:
        return 0
    orders = factorial(k - 1) * factorial(r + 1 - k)
    return orders * comb(m - 1, ell - 1) * comb(r - m + 1, k - ell)


@cache
def _newton_polynomial(degree: int, variable: Symbol) -> Expr:
    return expand(Mul(*(variable - point for point in range(1, degree + 1))) / factorial(degree))


def interpolated(values: Sequence[Any], variable: Symbol) -> Expr:
    """Return the polynomial of least degree with these values at 1, 2, and so on."""
    differences = []
    while values:
        differences.append(values[0])
        values = [after - before for before, after in pairwise(values)]
    basis = [_newton_polynomial(degree, variable) for degree in range(len(differences))]
    return combination(differences, basis)
