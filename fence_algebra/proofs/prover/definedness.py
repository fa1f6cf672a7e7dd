"""Showing that an expression has a value throughout a region.

Every tactic relies on this: SymPy's automatic rewriting keeps the value of an expression only
where it has one. Nothing here rebuilds the expression, so no singularity can cancel unseen.
"""

from __future__ import annotations

from collections.abc import Set

from sympy import (
    Derivative,
    Expr,
    Integral,
    KroneckerDelta,
    Mul,
    Piecewise,
    S,
    Subs,
    Sum,
    Symbol,
    binomial,
    factor,
    factorial,
    preorder_traversal,
)

from ...bernstein import bernstein, kappa
from ...runtime.costs.arithmetic import capped_binomial
from .language import TRANSCENDENTAL_NUMBERS, is_radical
from .regions import Region, Unsettled

_MOST_TERMS = 20_000


def require(condition: bool, otherwise: str) -> None:
    """Give up, for the stated reason, unless the condition holds."""
    if not condition:
        raise Unsettled(otherwise)


def _expanded_terms(expression: Expr) -> int:
    """Bound the number of terms after expansion."""
    if expression.is_Pow and expression.exp.is_Integer:
        exponent = abs(int(expression.exp))
        terms = _expanded_terms(expression.base)
        return capped_binomial(exponent + terms - 1, exponent)
    counts = list(
        map(_expanded_terms, expression.args if expression.is_Add or expression.is_Mul else ())
    )
    return sum(counts) if expression.is_Add else max(counts, default=1)


def is_expandable(expression: Expr) -> bool:
    """Return whether SymPy can multiply out the powers in an expression within seconds."""
    return _expanded_terms(expression) <= _MOST_TERMS


def require_expandable(expression: Expr) -> None:
    """Give up on a power that SymPy would take minutes to multiply out."""
    require(is_expandable(expression), "a power has too many terms to expand")


def _is_leaf(expression: Expr) -> bool:
    is_constant = expression.is_Rational or expression in TRANSCENDENTAL_NUMBERS
    return bool(expression.is_Symbol or is_constant or is_radical(expression))


def require_defined(expression: Expr, region: Region, entire: Set[Symbol] = frozenset()) -> None:
    """Make sure of a value at each point: a rational function, with no pole in ``entire``."""
    if region.is_empty or _is_leaf(expression):
        return
    if expression.is_Add or expression.is_Mul:
        for part in expression.args:
            require_defined(part, region, entire)
    elif expression.is_Pow:
        require_defined(expression.base, region, entire)
        if not region.implies(expression.exp):
            require(not expression.base.free_symbols & entire, f"{expression} may have a pole")
            require_nonzero(expression.base, region)
    elif isinstance(expression, Piecewise):
        _require_branches(expression, region, entire)
    elif isinstance(expression, (Sum, Integral, Derivative, Subs)):
        _require_operator(expression, region, entire)
    else:
        _require_function(expression, region, entire)


def _require_branches(expression: Piecewise, region: Region, entire: Set[Symbol]) -> None:
    remaining = [region]
    for value, condition in expression.args:
        for rest in remaining:
            for part in rest.parts_where(condition):
                require_defined(value, part, entire)
        remaining = [part for rest in remaining for part in rest.parts_where(condition, False)]
    require(not remaining, f"the conditions of {expression} may all fail")


def _require_function(expression: Expr, region: Region, entire: Set[Symbol]) -> None:
    arguments = expression.args
    if isinstance(expression, (factorial, binomial)):
        region.row(arguments[-1])
        require(region.implies(arguments[0]), f"{arguments[0]} may be negative in {expression}")
    elif isinstance(expression, bernstein):
        region.row(arguments[0])
        region.row(arguments[1])
        require_defined(arguments[2], region, entire)
    elif isinstance(expression, kappa):
        r, m, k, ell = (region.form(region.row(argument)) for argument in arguments)
        margins = (r - m + 1, k - 1, r + 1 - k, ell - 1, m - ell)
        require(all(map(region.implies, margins)), f"{expression} may be out of range")
    elif isinstance(expression, KroneckerDelta):
        for index in (*arguments[:2], *(arguments[2] if arguments[2:] else ())):
            region.difference(index, S.Zero)
    else:
        raise Unsettled(f"{expression} may be undefined")


def _require_operator(expression: Expr, region: Region, entire: Set[Symbol]) -> None:
    if isinstance(expression, Derivative):
        for variable, order in expression.variable_count:
            require(variable not in region.symbols, f"{expression} is by an integer")
            require(order.is_Integer, f"{expression} has a symbolic order")
        require_defined(expression.expr, region, entire)
        return
    if isinstance(expression, Subs):
        body = expression.expr
        variable = expression.variables[0]
        ends = list(expression.point)
    else:
        body = expression.function
        variable, *ends = expression.limits[-1]
        is_single = len(expression.limits) == 1 and not body.has(Sum, Integral)
        require(is_single, f"{expression} is nested")
    require(not any(end.has(Sum, Integral) for end in ends), f"{expression} is nested")
    if isinstance(expression, Sum):
        low, high = ends
        inside = region.with_symbol(variable, low, high)
        require(region.implies(high - low + 1), f"the sum from {low} to {high} may run backwards")
        require_defined(body, inside, entire - {variable})
    else:
        require_defined(body, region.hiding(variable), entire | {variable})
        for end in ends:
            require_defined(end, region, entire)


def _is_rational_expression(expression: Expr) -> bool:
    return all(
        _is_leaf(part) or part.is_Add or part.is_Mul or (part.is_Pow and part.exp.is_Integer)
        for part in preorder_traversal(expression)
    )


def require_nonzero(expression: Expr, region: Region) -> None:
    """Make sure that an expression, which is defined on the region, is nowhere zero."""
    if expression.is_Pow:
        require_nonzero(expression.base, region)
    elif expression.is_Mul:
        for part in expression.args:
            require_nonzero(part, region)
    else:
        require_expandable(expression)
        for part in Mul.make_args(factor(expression) if expression.is_Add else expression):
            base = part.base if part.is_Pow else part
            require(_is_nonzero_factor(base, region), f"the denominator {base} may vanish")


def _is_nonzero_factor(part: Expr, region: Region) -> bool:
    if isinstance(part, factorial):
        return True
    if isinstance(part, binomial):
        n, k = part.args
        return region.implies(k) and region.implies(n - k)
    if not _is_rational_expression(part):
        return False
    if part.free_symbols & set(region.symbols):
        return region.where(part, -part).is_empty
    if not part.free_symbols:
        return part.is_zero is False
    # A non-zero polynomial in the other symbols is non-zero as a rational function.
    polynomial = part.as_poly(*part.free_symbols)
    return polynomial is not None and any(c.is_zero is False for c in polynomial.coeffs())
