"""Polynomials in one variable, by the coefficients of its powers."""

from __future__ import annotations

from fractions import Fraction

from sympy import Add, Expr, Rational, S, Symbol

from ..errors import InputError, brief
from ..runtime.costs import symbolic as costs
from ..runtime.limits import require_work
from .coefficients import Layer, Terms, apply_linear, collect, split
from .expressions import multivariate
from .namesakes import refuse_namesakes
from .normal_form import normalize, require_expansion
from .rational_functions import Quotient
from .substitution import Substitution


def power_coefficients(expression: Expr, variable: Symbol) -> dict[int, Expr]:
    """Return the non-zero coefficients of a polynomial in ``variable``, by exponent."""
    refuse_namesakes(expression, variable)
    require_expansion(expression, costs.PASSES_TO_SORT_BY_POWER)
    normal = normalize(expression)
    above, below = (normal, S.One) if normal.is_Add else normal.as_numer_denom()
    above = normalize(above)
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
    if not powers:
        return S.Zero
    if value.is_Rational:
        return apply_linear(lambda layer: {0: _at_number(layer, value)}, powers).get(0, S.Zero)
    if value.is_Symbol:
        terms = [(term, power) for power, c in powers.items() for term in Add.make_args(c)]
        require_work(f"an expression of {len(terms)} terms", costs.building_steps(len(terms)))
        return normalize(Add(*(term * value**power for term, power in terms)))
    layers, denominator = split(powers)
    bits = max(c.bit_length() for layer in layers.values() for c in layer.values())
    at_value = Substitution([value], [max(powers)], len(powers), bits, list(layers))
    field = at_value.field
    factors, common = field.over_one_denominator(map(field.read, layers))
    values = [at_value({(k,): c for k, c in layer.items()}) for layer in layers.values()]
    above = field.total(field.multiply(f, each.above) for f, each in zip(factors, values))
    quotient = Quotient(above, field.multiply(values[0].below, common * denominator))
    is_reduced = list(layers) == [S.One] or len(quotient.below) == 1
    return field.write(quotient if is_reduced else field.reduce(quotient))


def _at_number(layer: Layer, number: Rational) -> Fraction:
    value = multivariate({(power,): c for power, c in layer.items()}, [number])
    return Fraction(int(value.p), int(value.q))
