"""The normal form of a coefficient, and the equality of normal forms."""

from __future__ import annotations

from collections.abc import Iterable, Mapping
from functools import lru_cache
from typing import Any

from sympy import Add, Expr, Mul, Pow, S

from ..errors import brief
from ..runtime.costs import symbolic as costs
from ..runtime.limits import Budget, require_work
from .leaves import has_irrational_number, is_symbol_power
from .number_fields import is_square_root
from .rational_functions import RationalFunctions, division_by_zero


def is_plain(expression: Expr) -> bool:
    """Return whether this is a sum of products of rationals, square roots and powers of symbols.

    SymPy's own sums of such terms are in normal form.
    """
    return all(
        is_symbol_power(factor) or is_square_root(factor)
        for term in Add.make_args(expression)
        for factor in Mul.make_args(term)
    )


def normalize(expression: Expr) -> Expr:
    """Return the expanded form or, with a sum in a denominator, the fraction in lowest terms.

    A rational function over the rationals has one normal form, however it was written; in
    particular, zero has. One with irrational coefficients may have several, which
    :func:`are_equal` compares. Identities of other functions are not applied.
    """
    return expression if expression.is_Rational or is_plain(expression) else _in_field(expression)


@lru_cache(maxsize=512)
def _in_field(expression: Expr) -> Expr:
    field = RationalFunctions([expression], Budget("expanding a coefficient"))
    try:
        normal = field.write(field.reduce(field.read(expression)))
    except ZeroDivisionError:
        raise division_by_zero(brief(expression)) from None
    if normal.has(S.NaN, S.ComplexInfinity):
        raise division_by_zero(brief(expression))
    return normal


def scalar_power(base: Expr, exponent: int) -> Expr:
    """Return the normal form of a power. SymPy alone would compute a huge number unasked."""
    return _in_field(Pow(base, exponent, evaluate=False))


def require_expansion(expression: Expr, passes: int) -> None:
    """Refuse to expand an expression whose terms will be gone through several times."""
    if is_plain(expression):
        return
    field = RationalFunctions([expression], Budget("expanding a polynomial"))
    try:
        above, below = field.read(expression)
    except ZeroDivisionError:
        raise division_by_zero(brief(expression)) from None
    # Each coefficient is reduced against the denominator, at a cost that grows with its length.
    once = field.writing_steps(len(above), field.ring.ngens, field.bits(above)) * len(below)
    field.budget.foresee(passes * once)


def require_rewriting(coefficients: Iterable[Expr]) -> None:
    """Refuse to factor or simplify coefficients that are too long for SymPy."""
    steps = 0
    for coefficient in set(coefficients):
        terms = sum(len(total.args) for total in coefficient.atoms(Add))
        exponents = (abs(power.exp.p) for power in coefficient.atoms(Pow) if power.exp.is_Integer)
        degree = max(exponents, default=1) if terms else 0
        steps += costs.rewriting_steps(terms, len(coefficient.free_symbols), degree)
    require_work("rewriting the coefficients", steps)


def are_equal(left: Expr, right: Expr) -> bool:
    """Return whether two normal forms have the same value."""
    if left == right:
        return True
    if is_plain(left) and is_plain(right):
        return False
    may_differ_in_form = has_irrational_number(left) and has_irrational_number(right)
    return may_differ_in_form and normalize(left - right) == 0


def have_equal_values(left: Mapping[Any, Expr], right: Mapping[Any, Expr]) -> bool:
    """Return whether two dictionaries of non-zero normal forms are equal."""
    if left == right:
        return True
    return left.keys() == right.keys() and all(are_equal(left[key], right[key]) for key in left)
