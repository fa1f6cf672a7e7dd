"""A number of Sage's ``QQbar`` or ``AA``, as the same root in SymPy."""

from __future__ import annotations

from typing import Any

from sympy import Expr, I, Poly, Rational, Symbol, exp, pi

_FIRST_DIGITS = 20
# More than log2(10).
_BITS_PER_DIGIT = 4


def _rational(number: Any) -> Rational:
    return Rational(int(number.numerator()), int(number.denominator()))


def from_algebraic_number(number: Any) -> Expr:
    """Return a rational number, a radical, a root of unity or a ``CRootOf``."""
    from sage.rings.qqbar import QQbar

    number = QQbar(number)
    polynomial = Poly(list(map(_rational, number.minpoly().list()))[::-1], Symbol("x"))
    if polynomial.degree() > 2 and polynomial.retract().is_cyclotomic:
        return exp(2 * pi * I * _rational(number.rational_argument()))
    is_real = number.imag().is_zero()
    # The number is one of these, so it is the last that stays as the precision grows.
    roots = polynomial.real_roots() if is_real else polynomial.all_roots()
    digits = _FIRST_DIGITS
    while len(roots) > 1:
        roots = _nearby(roots, number, digits)
        digits *= 2
    (root,) = roots
    return root


def _nearby(roots: list[Expr], number: Any, digits: int) -> list[Expr]:
    """Return the roots that agree with the number in half of this many digits."""
    from sage.rings.complex_interval_field import ComplexIntervalField

    box = number.interval(ComplexIntervalField(digits * _BITS_PER_DIGIT))
    real, imaginary = (_rational(side.center().exact_rational()) for side in box)
    centre = real + I * imaginary
    tolerance = (abs(real) + abs(imaginary)) / 10 ** (digits // 2)
    return [root for root in roots if abs((root.evalf(digits) - centre).evalf(digits)) < tolerance]
