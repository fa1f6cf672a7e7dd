"""Polynomials in one variable, by the coefficients of its powers."""

from __future__ import annotations

from sympy import Add, Expr, S, Symbol, expand

from .coefficients import Terms, collect, normalize
from .errors import InputError, brief
from .limits import require_work


def _degree_bound(expression: Expr, variable: Symbol) -> int:
    if expression.is_Pow and expression.exp.is_Integer:
        return abs(int(expression.exp)) * _degree_bound(expression.base, variable)
    bounds = [_degree_bound(argument, variable) for argument in expression.args]
    return sum(bounds) if expression.is_Mul else max(bounds, default=int(expression == variable))


def power_coefficients(expression: Expr, variable: Symbol) -> dict[int, Expr]:
    """Return the non-zero coefficients of a polynomial in ``variable``, by exponent."""
    bound = _degree_bound(expression, variable)
    require_work(f"expanding a polynomial of degree {brief(bound)}", 100 * bound**2)
    normal = normalize(expression)
    above, below = (normal, S.One) if normal.is_Add else normal.as_numer_denom()
    above = above if below == 1 else expand(above)
    pairs = []
    for term in Add.make_args(above) if above != 0 else ():
        coefficient, monomial = term.as_independent(variable, as_Add=False)
        base, power = (variable, S.Zero) if monomial == 1 else monomial.as_base_exp()
        if base != variable or not power.is_Integer or power.p < 0 or below.has_free(variable):
            raise InputError(f"{brief(expression)} is not a polynomial in {variable}")
        pairs.append((int(power), coefficient / below))
    return collect(pairs)


def from_power_coefficients(powers: Terms, value: Expr) -> Expr:
    """Return the polynomial with these coefficients at ``value``, in normal form."""
    return normalize(
        Add(*(term * value**power for power, c in powers.items() for term in Add.make_args(c)))
    )
