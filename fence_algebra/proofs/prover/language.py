"""The closed list of expressions that the prover understands."""

from __future__ import annotations

from math import prod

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
from ...runtime.costs import prover as costs
from ...runtime.costs.arithmetic import capped_binomial
from .effort import spend
from .regions import require

_MOST_TERMS = 20_000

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


def leaves(expression: Expr) -> set[Expr]:
    """Return the parts in which an expression is a rational function."""
    if expression.is_Add or expression.is_Mul:
        return set().union(*map(leaves, expression.args))
    if expression.is_Pow and expression.exp.is_Integer:
        return leaves(expression.base)
    return set() if expression.is_Rational else {expression}


def _degrees(expression: Expr) -> tuple[int, int]:
    """Bound the degrees of the numerator and of the denominator, in the leaves."""
    if expression.is_Pow and expression.exp.is_Integer:
        above, below = (abs(int(expression.exp)) * each for each in _degrees(expression.base))
        return (above, below) if expression.exp > 0 else (below, above)
    if not (expression.is_Add or expression.is_Mul):
        return int(not expression.is_Rational), 0
    parts = list(map(_degrees, expression.args))
    common = sum(below for _, below in parts)
    if expression.is_Mul:
        return sum(above for above, _ in parts), common
    return common + max(above - below for above, below in parts), common


def degree_bound(expression: Expr) -> int:
    """Bound the degree of a rational function of the leaves."""
    return max(_degrees(expression))


def _expanded_terms(expression: Expr) -> tuple[int, int]:
    """Bound the terms that arise when the numerator and the denominator are multiplied out."""
    if expression.is_Pow and expression.exp.is_Integer:
        exponent = abs(int(expression.exp))
        counts = _expanded_terms(expression.base)
        above, below = (capped_binomial(exponent + terms - 1, exponent) for terms in counts)
        return (above, below) if expression.exp > 0 else (below, above)
    if not (expression.is_Add or expression.is_Mul):
        return 1, 1
    parts = list(map(_expanded_terms, expression.args))
    common = prod(below for _, below in parts)
    if expression.is_Mul:
        above = prod(above for above, _ in parts)
    else:
        above = sum(above * common // below for above, below in parts)
    # Like terms are collected on the way.
    monomials = capped_binomial(
        degree_bound(expression) + len(leaves(expression)), len(leaves(expression))
    )
    return min(above, monomials * len(parts)), min(common, monomials * len(parts))


def is_expandable(expression: Expr) -> bool:
    """Return whether SymPy can multiply out an expression within seconds."""
    return max(_expanded_terms(expression)) <= _MOST_TERMS


def require_expandable(expression: Expr) -> None:
    """Count the work of multiplying out, and give up where SymPy would take minutes over it."""
    terms = max(_expanded_terms(expression))
    require(terms <= _MOST_TERMS, "a power has too many terms to expand")
    spend(terms * costs.STEPS_PER_EXPANDED_TERM)
