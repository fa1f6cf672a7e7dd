"""Turning the integer coefficients that kernels return into SymPy polynomials."""

from __future__ import annotations

from collections.abc import Sequence
from math import prod

from sympy import QQ, Add, Expr, Mul, Poly, PolynomialError, Rational, Symbol
from sympy.polys.polyerrors import BasePolynomialError

from .. import symbols
from ..errors import InputError, brief
from ..kernels.arithmetic.polynomials import evaluate
from ..runtime.costs import symbolic as costs
from ..runtime.costs.arithmetic import factorial_bits
from ..runtime.limits import require_work
from ..runtime.progress import track
from .namesakes import refuse_namesakes
from .substitution import Monomials, Substitution, substitute


def require_substitution(
    values: Sequence[Expr], degrees: Sequence[int], size: int, results: int = 1
) -> None:
    """Refuse a substitution that is out of reach, before its polynomial is computed.

    The polynomial has these degrees, and coefficients of at most ``size!``.
    """
    if all(value.is_Symbol for value in values):
        return
    terms = prod(degree + 1 for degree in degrees)
    if all(value.is_Rational for value in values):
        _require_numbers(values, degrees, terms)
    else:
        # The constructor makes the estimate, and raises if it is over the limit.
        Substitution(values, degrees, terms, factorial_bits(size), results=results)


def require_monomials(values: Sequence[Expr], degree: int, count: int) -> None:
    """Refuse to evaluate ``count`` monomials of this degree, one by one, at the values."""
    for value in dict.fromkeys(values):
        if value.is_Rational:
            bits = degree * (max(abs(int(value.p)), int(value.q)) - 1).bit_length()
            each = costs.monomial_value_steps(bits, is_fraction=value.q > 1)
            require_work(f"{count} values of {brief(bits)} bits", count * each)
        elif not value.is_Symbol:
            Substitution([value], [degree], 1, 0, results=count)


def _require_numbers(numbers: Sequence[Rational], degrees: Sequence[int], terms: int) -> None:
    lengths = [max(abs(int(number.p)), int(number.q)).bit_length() for number in numbers]
    bits = sum(length * degree for length, degree in zip(lengths, degrees))
    if bits < costs.SHORT_RESULT_BITS:
        return
    if len(numbers) == 1 and numbers[0].is_Integer and terms == degrees[0] + 1:
        steps = costs.horner_steps(terms, bits, lengths[0])
    else:
        steps = costs.termwise_value_steps(terms, bits)
    require_work(f"a value of {brief(bits)} bits", steps)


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
        _require_numbers([variable], [len(coefficients) - 1], len(coefficients))
        return Rational(evaluate(coefficients, int(variable)), denominator)
    terms: Monomials = {(power,): value for power, value in enumerate(coefficients) if value}
    return multivariate(terms, (variable,), denominator, polys, default)


def multivariate(
    terms: Monomials,
    variables: Sequence[Expr],
    denominator: int = 1,
    polys: bool = False,
    default: Symbol = symbols.t,
) -> Expr:
    """Return the expanded polynomial with these exponents and numerators, at ``variables``."""
    refuse_namesakes(*variables)
    terms, variables, denominator = _absorb_numbers(terms, variables, denominator)
    if not all(v.is_Symbol for v in variables) or len(set(variables)) < len(variables):
        expression = substitute(terms, variables, denominator)
        return _as_poly(expression, variables, default) if polys else expression
    if polys and variables:
        rational = {powers: QQ(value, denominator) for powers, value in terms.items()}
        return Poly.from_dict(rational, *variables, domain=QQ)
    steps = costs.writing_steps(len(terms), len(variables), denominator.bit_length())
    require_work(f"an expression of {len(terms)} terms", steps)
    summands = [
        Mul(Rational(value, denominator), *(v**k for v, k in zip(variables, powers) if k))
        for powers, value in track(terms.items(), "building terms", len(terms))
    ]
    return Poly(Add(*summands), default, domain=QQ) if polys else Add(*summands)


def _absorb_numbers(
    terms: Monomials, variables: Sequence[Expr], denominator: int
) -> tuple[Monomials, Sequence[Expr], int]:
    """Substitute the variables that are rational numbers, in integer arithmetic."""
    numbers = [
        (place, int(value.p), int(value.q), max((powers[place] for powers in terms), default=0))
        for place, value in enumerate(variables)
        if value.is_Rational
    ]
    if not numbers:
        return terms, variables, denominator
    places, _, _, tops = zip(*numbers)
    _require_numbers([variables[place] for place in places], tops, len(terms) + 1)
    kept = [place for place, value in enumerate(variables) if not value.is_Rational]
    absorbed: dict[tuple[int, ...], int] = {}
    for powers, value in terms.items():
        key = tuple(powers[place] for place in kept)
        factor = prod(p ** powers[i] * q ** (top - powers[i]) for i, p, q, top in numbers)
        absorbed[key] = absorbed.get(key, 0) + value * factor
    denominator *= prod(q**top for _, _, q, top in numbers)
    return absorbed, [variables[place] for place in kept], denominator


def _as_poly(expression: Expr, variables: Sequence[Expr], default: Symbol) -> Poly:
    free = (symbol for v in variables for symbol in sorted(v.free_symbols, key=str))
    try:
        return Poly(expression, *(dict.fromkeys(free) or [default]), domain=QQ)
    except (PolynomialError, BasePolynomialError):
        raise InputError(
            f"polys=True gives a polynomial over QQ, and the value at {brief(tuple(variables))} "
            "is not one; pass symbols, or leave polys=False"
        ) from None
