"""Exact tests on polynomials in one variable with rational coefficients.

A polynomial is an expression, a ``Poly``, or its coefficients from the constant term on. Zeros
before the first and after the last non-zero coefficient are no part of the sequence that is tested.
The zero polynomial, or the empty list, passes every test.
"""

from __future__ import annotations

from collections import Counter
from collections.abc import Iterable
from contextlib import suppress
from fractions import Fraction
from itertools import accumulate, count, dropwhile, pairwise
from math import gcd, lcm
from operator import not_
from typing import Any, TypeAlias

from sympy import ZZ, Expr, Mul, Poly, Rational, intervals

from . import symbols
from .errors import InputError, brief
from .kernels.arithmetic.polynomials import binomial_row
from .kernels.arithmetic.real_roots import isolation_steps, obeys_newton, sturm_test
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
# The coefficients that are not zero, by degree.
_Terms: TypeAlias = dict[int, Fraction]


def _coefficients_of_expression(expression: Expr) -> dict[int, Expr]:
    variables = sorted(expression.free_symbols, key=str)
    if len(variables) > 1:
        raise InputError(
            f"{brief(expression)} has the symbols {brief(variables)}; expected one variable"
        )
    if not variables:
        return {0: expression}
    return power_coefficients(expression, variables[0])


def _is_list_of_numbers(value: Any) -> bool:
    if descends_from(value, "sympy.MatrixBase"):
        return True
    is_iterable = isinstance(value, Iterable) and not isinstance(value, str)
    return is_iterable and structure_of(value) != ALGEBRAIC


def _read_terms(value: Any) -> _Terms:
    if isinstance(value, Poly):
        if not value.is_univariate or value.domain.characteristic():
            raise InputError(
                f"got {brief(value)}; expected a Poly in one variable, and not over a finite field"
            )
        given = dict(enumerate(value.all_coeffs()[::-1]))
    elif _is_list_of_numbers(value):
        items = read_sequence(value, "the list of coefficients")
        given = dict(enumerate(read_scalar(item, "a coefficient") for item in items))
    else:
        given = _coefficients_of_expression(read_scalar(value, "the polynomial"))
    for power, coefficient in sorted(given.items()):
        if not coefficient.is_Rational:
            raise InputError(
                f"the coefficient of degree {power} is {brief(coefficient)}; "
                "expected a rational number"
            )
    return {power: Fraction(int(c.p), int(c.q)) for power, c in given.items() if c.p}


def _read_coefficients(value: Any) -> list[Fraction]:
    """Return the coefficients from the constant term to the last one that is not zero."""
    terms = _read_terms(value)
    require_size(max(terms, default=0), "a list of coefficients")
    zero = Fraction(0)
    return [terms.get(power, zero) for power in range(max(terms, default=-1) + 1)]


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


def _read_factors(value: Any) -> list[tuple[_Terms, int]]:
    """Return the factors in which a polynomial is written, with their exponents."""
    if isinstance(value, Poly) or _is_list_of_numbers(value):
        return [(_read_terms(value), 1)]
    expression = read_scalar(value, "the polynomial")
    powers = [
        factor.as_base_exp() for factor in Mul.make_args(expression) if not factor.is_Rational
    ]
    if len(expression.free_symbols) == 1 and all(e.is_Integer and e > 0 for _, e in powers):
        # The product may be a rational polynomial although a factor is not.
        with suppress(InputError):
            return [(_read_terms(base), int(exponent)) for base, exponent in powers]
    return [(_read_terms(expression), 1)]


def _as_poly(coefficients: Iterable[int]) -> Poly:
    return Poly.from_list(list(coefficients), symbols.t, domain=ZZ)


def _without_root_zero(terms: _Terms) -> list[int]:
    """Return coprime integer coefficients, from a positive leading one to the lowest term."""
    scale = lcm(*(number.denominator for number in terms.values()))
    integers = [int(terms.get(k, 0) * scale) for k in range(max(terms), min(terms) - 1, -1)]
    content = gcd(*integers) if integers[0] > 0 else -gcd(*integers)
    return [number // content for number in integers]


def _require_isolation(polynomial: Poly) -> None:
    steps = isolation_steps([int(c) for c in polynomial.all_coeffs()])
    require_work(f"the real roots in degree {polynomial.degree()}", steps)


def _has_only_real_roots(terms: _Terms) -> bool:
    if len(terms) < 2:
        return True
    # By Descartes' rule of signs, two zero coefficients in a row leave too few real roots.
    if any(b - a > 2 for a, b in pairwise(sorted(terms))):
        return False
    coefficients = _without_root_zero(terms)
    if not obeys_newton(coefficients):
        return False
    verdict, _ = sturm_test(coefficients)
    if verdict is not None:
        return verdict
    polynomial = _as_poly(coefficients)
    _require_isolation(polynomial)
    distinct = polynomial.sqf_part()
    return bool(len(distinct.intervals(sqf=True, fast=True)) == distinct.degree())


def _is_zero(factors: list[tuple[_Terms, int]]) -> bool:
    return not all(terms for terms, _ in factors)


def _is_real_rooted_product(factors: list[tuple[_Terms, int]]) -> bool:
    # A short factor may settle the question before a long one is refused.
    shortest_first = sorted((terms for terms, _ in factors), key=len)
    return _is_zero(factors) or all(map(_has_only_real_roots, shortest_first))


def _split_by_multiplicity(coefficients: list[int]) -> dict[Poly, int]:
    """Write a real-rooted polynomial as a product of powers, if Sturm's sequence finds them."""
    polynomial = _as_poly(coefficients)
    _, repeated = sturm_test(coefficients)
    if len(repeated) < 2:
        return {polynomial: 1}
    # In f'/f = above/below, the residue at a root is its multiplicity (Yun).
    above, below = (
        f.exquo(_as_poly(repeated), auto=False) for f in (polynomial.diff(), polynomial)
    )
    derivative = below.diff()
    powers = {}
    multiplicities = count(1)
    while below.degree() > 0:
        multiplicity = next(multiplicities)
        above -= derivative
        if (factor := below.gcd(above)).degree() > 0:
            powers[factor] = multiplicity
            below = below.exquo(factor, auto=False)
    return powers


def _powers(factors: list[tuple[_Terms, int]]) -> Counter[Poly]:
    """Return the exponents of factors of low degree, in a real-rooted product that is not zero."""
    powers: Counter[Poly] = Counter()
    for terms, exponent in factors:
        powers[_as_poly([1, 0])] += min(terms) * exponent
        if len(terms) > 1:
            for factor, multiplicity in _split_by_multiplicity(_without_root_zero(terms)).items():
                powers[factor] += multiplicity * exponent
    return powers


def is_real_rooted(polynomial: PolynomialLike) -> bool:
    """Return whether every root is real. The test is exact, and expands no product.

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
    return _is_real_rooted_product(_read_factors(polynomial))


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
    inner = _read_factors(f)
    outer = _read_factors(g)
    if _is_zero(inner) or _is_zero(outer):
        return _is_real_rooted_product(inner) and _is_real_rooted_product(outer)
    low, high = (sum(max(terms) * e for terms, e in factors) for factors in (inner, outer))
    if high - low not in (0, 1) or not _is_real_rooted_product(inner + outer):
        return False
    # Common factors do not change which of the two leads in the count of roots.
    excess = _powers(outer)
    excess.subtract(_powers(inner))
    factors = [factor for factor in excess if excess[factor]]
    for factor in factors:
        _require_isolation(factor)
    # Each isolated root comes with its multiplicities, by the place of the factor in the list.
    roots = intervals(factors, strict=True, fast=True) if factors else []
    leads = accumulate(
        sum(excess[factors[place]] * times for place, times in found.items())
        for _, found in reversed(roots)
    )
    return all(lead in (0, 1) for lead in leads)
