"""The closed list of expressions that the prover understands."""

from __future__ import annotations

from sympy import (
    Abs,
    Add,
    And,
    Basic,
    Derivative,
    Dummy,
    Eq,
    Expr,
    FallingFactorial,
    Ge,
    Gt,
    Integral,
    KroneckerDelta,
    Le,
    Lt,
    Max,
    Min,
    Mod,
    Mul,
    Ne,
    Not,
    Or,
    Piecewise,
    Pow,
    RisingFactorial,
    S,
    Subs,
    Sum,
    Symbol,
    Tuple,
    beta,
    binomial,
    catalan,
    ceiling,
    factorial,
    fibonacci,
    floor,
    gamma,
    harmonic,
    lucas,
    preorder_traversal,
)
from sympy.functions.elementary.piecewise import ExprCondPair

from ...bernstein import bernstein, kappa
from ...errors import brief

NAMED_ALGEBRAIC_NUMBERS = (S.ImaginaryUnit, S.GoldenRatio)
TRANSCENDENTAL_NUMBERS = (S.Pi, S.Exp1)

# Classes are matched exactly, because a subclass may mean something else.
_CLASSES = frozenset(
    [
        *(Symbol, Dummy, Add, Mul, Pow),
        *(factorial, binomial, KroneckerDelta, bernstein, kappa),
        *(RisingFactorial, FallingFactorial, gamma, beta, catalan, fibonacci, lucas, harmonic),
        *(floor, ceiling, Mod, Min, Max, Abs),
        *(Sum, Integral, Derivative, Subs, Tuple),
        *(Piecewise, ExprCondPair, And, Or, Not, Eq, Ne, Lt, Le, Gt, Ge),
    ]
)
_CONSTANTS = frozenset([S.true, S.false, *NAMED_ALGEBRAIC_NUMBERS, *TRANSCENDENTAL_NUMBERS])


def obstacle_in(expression: Basic) -> str | None:
    """Return why an expression is outside the list, or ``None`` if it is inside."""
    for part in preorder_traversal(expression):
        if part in (S.Infinity, S.NegativeInfinity):
            return "oo is outside the prover's list of expressions, which has finite limits only"
        if not (type(part) in _CLASSES or part.is_Rational or part in _CONSTANTS):
            return f"{brief(part)} is outside the prover's list of expressions"
        if isinstance(part, (Sum, Integral)) and any(len(limit) != 3 for limit in part.limits):
            return f"{brief(part)} lacks a limit"
        if isinstance(part, fibonacci) and len(part.args) > 1:
            return f"{brief(part)} is a polynomial, and the prover has only the Fibonacci numbers"
        if isinstance(part, Derivative) and not all(v.is_Symbol for v, _ in part.variable_count):
            return f"{brief(part)} is not a derivative by a symbol"
        if isinstance(part, Subs) and not (len(part.point) == 1 and part.variables[0].is_Symbol):
            return f"{brief(part)} does not substitute for one symbol"
    return None


def is_radical(expression: Basic) -> bool:
    """Return whether this is an irrational building block of algebraic numbers, like sqrt(2)."""
    if expression in NAMED_ALGEBRAIC_NUMBERS:
        return True
    is_root = expression.is_Pow and expression.exp.is_Rational and not expression.exp.is_Integer
    return bool(
        is_root and _is_algebraic_number(expression.base) and expression.base.is_zero is False
    )


def _is_algebraic_number(expression: Basic) -> bool:
    if expression.is_Rational or is_radical(expression):
        return True
    if expression.is_Pow and expression.exp.is_Integer:
        return _is_algebraic_number(expression.base) and expression.base.is_zero is False
    is_arithmetic = expression.is_Add or expression.is_Mul
    return bool(is_arithmetic and all(map(_is_algebraic_number, expression.args)))


def is_atomic(expression: Expr) -> bool:
    """Return whether this is a symbol, or a number that arithmetic does not take apart."""
    is_constant = expression.is_Rational or expression in TRANSCENDENTAL_NUMBERS
    return bool(expression.is_Symbol or is_constant or is_radical(expression))
