"""Exact tests on polynomials in one variable with rational coefficients.

A polynomial is an expression, a ``Poly``, or its coefficients from the constant term on. Zeros
before the first and after the last non-zero coefficient are no part of the sequence that is tested.
The zero polynomial, or the empty list, passes every test.
"""

from __future__ import annotations

from collections.abc import Iterable
from fractions import Fraction
from itertools import accumulate, dropwhile, pairwise
from math import lcm
from operator import not_
from typing import Any, TypeAlias

from sympy import ZZ, Expr, Poly, Rational, S, intervals

from . import symbols
from .errors import InputError, brief
from .kernels.arithmetic.polynomials import binomial_row
from .readers.aliases import ScalarLike
from .readers.basic import ALGEBRAIC, descends_from, read_sequence, structure_of
from .readers.scalars import read_scalar
from .runtime.costs import addition_steps
from .runtime.limits import require_size, require_work
from .symbolic.polynomials import power_coefficients

__all__ = [
    "gamma_vector",
    "interlaces",
    "is_log_concave",
    "is_palindromic",
    "is_real_rooted",
    "is_unimodal",
]

PolynomialLike: TypeAlias = ScalarLike | Iterable[ScalarLike]


def _coefficients_of_expression(expression: Expr) -> list[Expr]:
    variables = sorted(expression.free_symbols, key=str)
    if len(variables) > 1:
        raise InputError(
            f"{brief(expression)} has the symbols {brief(variables)}; expected one variable"
        )
    if not variables:
        return [expression]
    powers = power_coefficients(expression, variables[0])
    degree = max(powers, default=0)
    require_size(degree, "a list of coefficients")
    return [powers.get(power, S.Zero) for power in range(degree + 1)]


def _is_list_of_numbers(value: Any) -> bool:
    if descends_from(value, "sympy.MatrixBase"):
        return True
    is_iterable = isinstance(value, Iterable) and not isinstance(value, str)
    return is_iterable and structure_of(value) != ALGEBRAIC


def _read_coefficients(value: Any) -> list[Fraction]:
    """Return the coefficients from the constant term to the last one that is not zero."""
    if isinstance(value, Poly):
        if not value.is_univariate or value.domain.characteristic():
            raise InputError(
                f"got {brief(value)}; expected a Poly in one variable, and not over a finite field"
            )
        given = value.all_coeffs()[::-1]
    elif _is_list_of_numbers(value):
        items = read_sequence(value, "the list of coefficients")
        given = [read_scalar(item, "a coefficient") for item in items]
    else:
        given = _coefficients_of_expression(read_scalar(value, "the polynomial"))
    for power, coefficient in enumerate(given):
        if not coefficient.is_Rational:
            raise InputError(
                f"the coefficient of degree {power} is {brief(coefficient)}; "
                "expected a rational number"
            )
    coefficients = [Fraction(int(number.p), int(number.q)) for number in given]
    while coefficients and not coefficients[-1]:
        coefficients.pop()
    return coefficients


def _sequence(polynomial: PolynomialLike) -> list[Fraction]:
    return list(dropwhile(not_, _read_coefficients(polynomial)))


def is_unimodal(polynomial: PolynomialLike) -> bool:
    """Return whether the coefficients weakly rise and then weakly fall.

    Parameters
    ----------
    polynomial : expression, Poly or sequence
        Zeros between its first and its last term count as coefficients.

    Returns
    -------
    bool

    Examples
    --------
    >>> is_unimodal(FencePoset("+-+").rank_polynomial()), is_unimodal(1 + q**2)
    (True, False)
    """
    rises = [a < b for a, b in pairwise(_sequence(polynomial)) if a != b]
    return rises == sorted(rises, reverse=True)


def is_log_concave(polynomial: PolynomialLike) -> bool:
    """Return whether ``a[k]**2 >= a[k - 1] * a[k + 1]`` throughout, with no zero inside.

    So a log-concave sequence without negative entries is unimodal.

    Parameters
    ----------
    polynomial : expression, Poly or sequence
        Its coefficients may have either sign.

    Returns
    -------
    bool

    Examples
    --------
    >>> is_log_concave([1, 3, 3, 1]), is_log_concave([1, 1, 2]), is_log_concave([1, 0, 0, 1])
    (True, False, False)
    """
    sequence = _sequence(polynomial)
    triples = zip(sequence, sequence[1:], sequence[2:])
    return all(sequence) and all(b * b >= a * c for a, b, c in triples)


def is_palindromic(polynomial: PolynomialLike) -> bool:
    """Return whether the coefficients, from the first to the last term, read the same backwards.

    Parameters
    ----------
    polynomial : expression, Poly or sequence
        It need not have a constant term.

    Returns
    -------
    bool

    See Also
    --------
    gamma_vector

    Examples
    --------
    >>> is_palindromic(t + 4*t**2 + t**3)
    True
    """
    sequence = _sequence(polynomial)
    return sequence == sequence[::-1]


def _bits(coefficients: Iterable[Fraction | int]) -> int:
    return max((number.numerator.bit_length() for number in coefficients), default=0)


def gamma_vector(polynomial: PolynomialLike) -> tuple[Expr, ...]:
    r"""Return the :math:`\gamma_i` in :math:`\sum_{i \le d/2} \gamma_i\,t^i (1 + t)^{d - 2i}`.

    Here :math:`d` is the sum of the lowest and the highest degree of a term, so a polynomial
    without a constant term has :math:`\gamma_0 = 0`.

    Parameters
    ----------
    polynomial : expression, Poly or sequence
        A palindromic polynomial.

    Returns
    -------
    tuple of rational numbers
        Empty for the zero polynomial.

    Raises
    ------
    InputError
        If the polynomial is not palindromic.

    Examples
    --------
    >>> gamma_vector(1 + 4*t + t**2), gamma_vector(t + 4*t**2 + t**3)
    ((1, 2), (0, 1, 2))
    """
    coefficients = _read_coefficients(polynomial)
    rest = list(dropwhile(not_, coefficients))
    if rest != rest[::-1]:
        raise InputError(f"{brief(polynomial)} is not palindromic, so it has no gamma vector")
    require_work("a gamma vector", 20 * len(rest) ** 2 * addition_steps(_bits(rest) + len(rest)))
    gammas = [Fraction(0)] * (len(coefficients) - len(rest))
    while rest:
        gammas.append(rest[0])
        rest = [c - rest[0] * ways for c, ways in zip(rest, binomial_row(len(rest) - 1))][1:-1]
    return tuple(Rational(*gamma.as_integer_ratio()) for gamma in gammas)


def _integer_polynomial(polynomial: PolynomialLike) -> Poly:
    coefficients = _read_coefficients(polynomial)
    scale = lcm(*(number.denominator for number in coefficients))
    integers = [int(number * scale) for number in reversed(coefficients)]
    span = len(list(dropwhile(not_, coefficients)))
    # Isolating a root takes some 20 Taylor shifts.
    shift = span * span * addition_steps(_bits(integers) + span * span.bit_length())
    require_work(f"the real roots in degree {span - 1}", 20 * span * shift)
    return Poly.from_list(integers, symbols.t, domain=ZZ)


def _has_only_real_roots(polynomial: Poly) -> bool:
    if polynomial.degree() < 1:
        return True
    distinct = polynomial.sqf_part()
    return bool(len(distinct.intervals(sqf=True, fast=True)) == distinct.degree())


def is_real_rooted(polynomial: PolynomialLike) -> bool:
    """Return whether every root is real. The roots are isolated exactly, and counted.

    Parameters
    ----------
    polynomial : expression, Poly or sequence
        A constant passes, since it has no other root.

    Returns
    -------
    bool

    See Also
    --------
    interlaces

    Examples
    --------
    >>> is_real_rooted(FencePoset.zigzag(8).eulerian_polynomial()), is_real_rooted([1, 1, 1])
    (True, False)
    """
    return _has_only_real_roots(_integer_polynomial(polynomial))


def interlaces(f: PolynomialLike, g: PolynomialLike) -> bool:
    r"""Return whether both are real-rooted, and their roots alternate with the largest from ``g``.

    With the roots :math:`a_i` of ``f`` and :math:`b_i` of ``g``, repeated by their multiplicities,
    that is :math:`b_1 \ge a_1 \ge b_2 \ge a_2 \ge \dots`. So ``g`` has the degree of ``f`` or one
    more. Zero interlaces every real-rooted polynomial, and is interlaced by it.

    Parameters
    ----------
    f, g : expression, Poly or sequence
        The names of their variables, and the signs of their leading terms, do not matter.

    Returns
    -------
    bool

    Examples
    --------
    >>> interlaces(t + 1, t*(t + 2)), interlaces(t + 3, t*(t + 2))
    (True, False)
    """
    inner = _integer_polynomial(f)
    outer = _integer_polynomial(g)
    if not (_has_only_real_roots(inner) and _has_only_real_roots(outer)):
        return False
    if inner.is_zero or outer.is_zero:
        return True
    # Each isolated root comes with its multiplicities, by the place of the polynomial in the list.
    roots = intervals([inner, outer], strict=True, fast=True)
    leads = accumulate(found.get(1, 0) - found.get(0, 0) for _, found in reversed(roots))
    return all(lead in (0, 1) for lead in leads)
