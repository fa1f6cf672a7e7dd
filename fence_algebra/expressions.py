"""The edge at which integer coefficients become SymPy polynomials."""

from __future__ import annotations

from collections.abc import Mapping, Sequence
from math import prod

from sympy import QQ, Add, Dummy, Expr, Mul, Poly, PolynomialError, Rational, Symbol, expand, sring
from sympy.polys.polyerrors import BasePolynomialError

from . import symbols
from .errors import InputError, brief
from .kernels.polynomials import evaluate
from .limits import STEPS_PER_FACTOR, capped_binomial, require_work
from .progress import track

Terms = Mapping[tuple[int, ...], int]


def univariate(
    coefficients: Sequence[int],
    variable: Expr,
    denominator: int = 1,
    polys: bool = False,
    default: Symbol = symbols.t,
) -> Expr:
    """Return the polynomial with these numerators, constant term first, at ``variable``.

    ``default`` is the generator of the ``Poly`` when ``variable`` is a number.
    """
    if polys and variable.is_Symbol:
        leading_first = [QQ(value, denominator) for value in reversed(coefficients)]
        return Poly.from_list(leading_first, variable, domain=QQ)
    if variable.is_Integer and not polys:
        return Rational(evaluate(coefficients, int(variable)), denominator)
    terms: Terms = {(power,): value for power, value in enumerate(coefficients) if value}
    return multivariate(terms, (variable,), denominator, polys, default)


def multivariate(
    terms: Terms,
    variables: Sequence[Expr],
    denominator: int = 1,
    polys: bool = False,
    default: Symbol = symbols.t,
) -> Expr:
    """Return the expanded polynomial with these exponents and numerators, at ``variables``."""
    terms, variables, denominator = _absorb_numbers(terms, variables, denominator)
    if not all(v.is_Symbol for v in variables) or len(set(variables)) < len(variables):
        expression = _compose(terms, variables, denominator)
        return _as_poly(expression, variables, default) if polys else expression
    if polys and variables:
        rational = {powers: QQ(value, denominator) for powers, value in terms.items()}
        return Poly.from_dict(rational, *variables, domain=QQ)
    require_work(
        f"an expression of {len(terms)} terms", len(terms) * (1 + len(variables)) * STEPS_PER_FACTOR
    )
    summands = [
        Mul(Rational(value, denominator), *(v**k for v, k in zip(variables, powers) if k))
        for powers, value in track(terms.items(), "building terms", len(terms))
    ]
    return Poly(Add(*summands), default, domain=QQ) if polys else Add(*summands)


def _absorb_numbers(
    terms: Terms, variables: Sequence[Expr], denominator: int
) -> tuple[Terms, Sequence[Expr], int]:
    """Substitute the variables that are rational numbers, in integer arithmetic."""
    numbers = [
        (place, int(value.p), int(value.q), max((powers[place] for powers in terms), default=0))
        for place, value in enumerate(variables)
        if value.is_Rational
    ]
    if not numbers:
        return terms, variables, denominator
    kept = [place for place, value in enumerate(variables) if not value.is_Rational]
    absorbed: dict[tuple[int, ...], int] = {}
    for powers, value in terms.items():
        key = tuple(powers[place] for place in kept)
        factor = prod(p ** powers[i] * q ** (top - powers[i]) for i, p, q, top in numbers)
        absorbed[key] = absorbed.get(key, 0) + value * factor
    denominator *= prod(q**top for _, _, q, top in numbers)
    return absorbed, [variables[place] for place in kept], denominator


def _compose(terms: Terms, variables: Sequence[Expr], denominator: int) -> Expr:
    # The extra generator keeps the ring valid when every variable is a constant.
    ring, (*values, _) = sring([*variables, Dummy()], field=True)
    tops = [max(column) for column in zip(*terms)]
    size = prod(capped_binomial(top + len(value) - 1, top) for top, value in zip(tops, values))
    require_work("substituting expressions into a polynomial", 50 * size * len(terms))
    tables = []
    for top, value in zip(tops, values):
        tables.append([ring.one])
        for _ in range(top):
            tables[-1].append(tables[-1][-1] * value)
    total = ring.zero
    for powers, coefficient in terms.items():
        total += prod((table[k] for table, k in zip(tables, powers)), start=ring(coefficient))
    return expand(total.quo_ground(ring.domain(denominator)).as_expr())


def _as_poly(expression: Expr, variables: Sequence[Expr], default: Symbol) -> Poly:
    free = (symbol for v in variables for symbol in sorted(v.free_symbols, key=str))
    try:
        return Poly(expression, *(dict.fromkeys(free) or [default]), domain=QQ)
    except (PolynomialError, BasePolynomialError):
        raise InputError(
            f"polys=True gives a polynomial over QQ, and the value at {brief(tuple(variables))} "
            "is not one; pass symbols, or leave polys=False"
        ) from None
