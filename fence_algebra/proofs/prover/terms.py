"""Hypergeometric terms on a region: their branches, and when their sum is zero."""

from __future__ import annotations

from collections import defaultdict

from sympy import (
    Dummy,
    Expr,
    Integer,
    Integral,
    Mul,
    Pow,
    S,
    Symbol,
    binomial,
    default_sort_key,
    expand,
    factorial,
    together,
)
from sympy.core.relational import Relational

from .definedness import require, require_defined, require_expandable, require_nonzero
from .regions import Region

Branch = tuple[Expr, Region]

# Beyond these, SymPy would take minutes over a factorial, a power or a product of linear factors.
_LARGEST_ARGUMENT = 3000
_LONGEST_PRODUCT = 60


def first(expression: Expr, kind: type) -> Expr | None:
    """Return the first subexpression of a kind, in a fixed order."""
    return min(expression.atoms(kind), key=default_sort_key, default=None)


def substitute(expression: Expr, values: dict[Symbol, Expr]) -> Expr:
    """Replace symbols, unless SymPy would then have to compute a huge number."""
    arguments = [power.exp for power in expression.atoms(Pow) if power.base not in (0, -1)]
    arguments += [a for part in expression.atoms(factorial, binomial) for a in part.args[-1:]]
    for argument in arguments:
        value = argument.xreplace(values)
        is_huge = value.is_Rational and abs(value) > _LARGEST_ARGUMENT
        require(not is_huge, f"a power, factorial or binomial of {value} is too large")
    return expression.xreplace(values)


def branches(expression: Expr, region: Region) -> list[Branch] | None:
    """Resolve one condition, binomial or power of 0, on parts that cover the region."""
    if (relation := first(expression, Relational)) is not None:
        return [
            (expression.xreplace({relation: S(truth)}), part)
            for truth in (True, False)
            for part in region.parts_where(relation, truth)
        ]
    values: list[Branch]
    if (chosen := first(expression, binomial)) is not None:
        n, k = chosen.args
        require(region.implies(n), f"{n} may be negative in {chosen}")
        constants = [abs(part) for part in (n, k, n - k) if part.is_Rational]
        require(max(constants, default=0) <= _LARGEST_ARGUMENT, f"{chosen} is too large")
        quotient = factorial(n) / (factorial(k) * factorial(n - k))
        values = [(S.Zero, region.where(-k - 1)), (S.Zero, region.where(k - n - 1))]
        values.append((quotient, region.where(k, n - k)))
    elif zeros := [power for power in expression.atoms(Pow) if power.base == 0]:
        chosen = min(zeros, key=default_sort_key)
        by_sign = (S.One, S.Zero, S.NaN)
        values = [(by_sign[sign], part) for sign, part in region.signs(chosen.exp)]
    else:
        return None
    return [
        (expression.xreplace({chosen: value}), part) for value, part in values if not part.is_empty
    ]


def is_zero(expression: Expr, region: Region) -> bool:
    """Return whether an expression without branches vanishes as a rational function.

    Factorials whose arguments differ by constants become multiples of one unknown, and each
    power a product of unknowns. Treating the unknowns as independent can only lose proofs.
    """
    require_defined(expression, region)
    unknowns: dict[object, Dummy] = defaultdict(Dummy)
    expression = expression.xreplace({i: unknowns[i] for i in expression.atoms(Integral)})
    rows = {atom: region.row(atom.args[0]) for atom in expression.atoms(factorial)}
    values = {}
    for atom, row in rows.items():
        steps = row[-1] - min(other[-1] for other in rows.values() if other[:-1] == row[:-1])
        require(steps <= _LONGEST_PRODUCT, f"{atom} is too far from another factorial")
        values[atom] = unknowns[row[:-1]] * Mul(*(atom.args[0] - k for k in range(steps)))
    for power in expression.atoms(Pow):
        if not power.exp.is_number:
            require_nonzero(power.base, region)
            *exponents, constant = region.row(power.exp)
            require(abs(constant) <= _LARGEST_ARGUMENT, f"the exponent of {power} is too large")
            pieces = (unknowns[power.base, s] ** k for s, k in zip(region.symbols, exponents))
            values[power] = power.base ** Integer(constant) * Mul(*pieces)
    rational = expression.xreplace(values)
    require_expandable(rational)
    return bool(expand(together(rational).as_numer_denom()[0]) == 0)
