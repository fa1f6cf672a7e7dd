"""A reader for polynomials in one variable with rational coefficients."""

from __future__ import annotations

from collections.abc import Iterable
from fractions import Fraction
from typing import Any

from sympy import Expr, Poly, S

from ..errors import InputError, brief
from ..runtime.limits import require_size
from ..symbolic.powers import power_coefficients
from .basic import read_sequence
from .scalars import read_scalar
from .structures import ALGEBRAIC, descends_from, structure_of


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


def read_coefficients(value: Any) -> list[Fraction]:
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
