"""Rewriting an expression, which is defined on its region, in the terms that the tactics know."""

from __future__ import annotations

from collections.abc import Iterable, Mapping

from sympy import (
    Add,
    And,
    Basic,
    Derivative,
    Dummy,
    Eq,
    Expr,
    Integral,
    KroneckerDelta,
    Mul,
    Piecewise,
    S,
    Subs,
    Sum,
    Symbol,
)

from ...bernstein import bernstein, kappa
from ...bernstein.functions import formula_of
from .regions import Unsettled

Renaming = Mapping[Symbol, Symbol]

# Integrals are never nested, so they can share their variable; then equal ones cancel.
_INTEGRATION_VARIABLE = Dummy("u")
_HIGHEST_DERIVATIVE = 6


def without_assumptions(symbols: Iterable[Symbol]) -> dict[Symbol, Symbol]:
    """Return a plain symbol for each one.

    SymPy would go on using an assumption such as ``even=True`` after an induction has shifted
    the symbol.
    """
    plain = Dummy().assumptions0
    return {s: s if s.assumptions0 == plain else Dummy(s.name) for s in symbols}


def when(condition: Basic, value: Expr = S.One) -> Expr:
    """Return the value where the condition holds, and 0 elsewhere."""
    return Piecewise((value, condition), (0, True))


def between(low: Expr, value: Expr, high: Expr) -> Basic:
    """Return the condition ``low <= value <= high``."""
    # With symbols on both sides of a comparison, Piecewise can recurse without end.
    return And(value - low >= 0, high - value >= 0)


def explicit(expression: Basic, renaming: Renaming) -> Expr:
    """Return an equal expression without the library's functions, deltas, derivatives or Subs.

    Free symbols are renamed as given, and bound ones so that they clash with nothing.
    """
    if not expression.args:
        return renaming.get(expression, expression)
    if isinstance(expression, (Sum, Integral)):
        old, *ends = expression.limits[0]
        new = Dummy(old.name) if isinstance(expression, Sum) else _INTEGRATION_VARIABLE
        body = explicit(expression.function, {**renaming, old: new})
        return expression.func(body, (new, *(explicit(end, renaming) for end in ends)))
    if isinstance(expression, Subs):
        new = Dummy(expression.variables[0].name)
        body = explicit(expression.expr, {**renaming, expression.variables[0]: new})
        return body.xreplace({new: explicit(expression.point[0], renaming)})
    if isinstance(expression, Derivative):
        if expression.derivative_count > _HIGHEST_DERIVATIVE:
            raise Unsettled(f"the order of {expression} is too high")
        body = explicit(expression.expr, renaming)
        for variable in expression.variables:
            body = derivative(body, renaming.get(variable, variable))
        return body
    return _explicit_function(expression, [explicit(part, renaming) for part in expression.args])


def _explicit_function(original: Basic, arguments: list[Expr]) -> Expr:
    if isinstance(original, bernstein):
        n, i, _ = arguments
        return when(between(S.Zero, i, n), formula_of(bernstein, *arguments))
    if isinstance(original, kappa):
        return formula_of(kappa, *arguments)
    if isinstance(original, KroneckerDelta):
        i, j, *ranges = arguments
        return when(And(Eq(i - j, 0), *(between(low, i, high) for low, high in ranges)))
    return original.func(*arguments)


def derivative(expression: Expr, x: Symbol) -> Expr:
    """Return the derivative of an explicit expression, defined wherever the expression is.

    SymPy writes that of ``b**n`` with a division by ``b``, which may be zero.
    """
    if expression == x or x not in expression.free_symbols:
        return S.One if expression == x else S.Zero
    parts = expression.args
    if expression.is_Add:
        return Add(*(derivative(term, x) for term in parts))
    if expression.is_Mul:
        return Add(
            *(Mul(*parts[:k], derivative(f, x), *parts[k + 1 :]) for k, f in enumerate(parts))
        )
    if expression.is_Pow:
        base, exponent = parts
        slope = exponent * base ** (exponent - 1) * derivative(base, x)
        return Piecewise((0, Eq(exponent, 0)), (slope, True))
    if isinstance(expression, Piecewise):
        return Piecewise(*((derivative(value, x), condition) for value, condition in parts))
    if not isinstance(expression, (Sum, Integral)):
        raise Unsettled(f"cannot differentiate {expression}")
    body = expression.function
    variable, low, high = expression.limits[0]
    inner = derivative(body, x)
    result = S.Zero if inner == 0 else expression.func(inner, (variable, low, high))
    for sign, end in ((1, high), (-1, low)):
        if x in end.free_symbols:
            result += sign * derivative(end, x) * body.xreplace({variable: end})
    return result
