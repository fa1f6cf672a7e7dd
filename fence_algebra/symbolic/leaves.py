"""An expression as arithmetic on leaves: symbols, algebraic numbers and opaque functions."""

from __future__ import annotations

from collections.abc import Iterator
from functools import lru_cache

from sympy import Add, Expr, Pow, cos, cot, csc, expand, sec, sin, tan
from sympy.core.exprtools import decompose_power

from .number_fields import is_algebraic_number

# SymPy has minimal polynomials only for the other three trigonometric functions.
_RECIPROCALS = {sec: cos, csc: sin, cot: tan}


def is_arithmetic(expression: Expr) -> bool:
    """Return whether this is a sum, a product or an integer power."""
    is_power = expression.is_Pow and expression.exp.is_Integer
    return bool(expression.is_Add or expression.is_Mul or is_power)


@lru_cache(maxsize=1024)
def _as_arithmetic(leaf: Expr) -> Expr:
    """Write ``exp(a + b)`` as a product; any other leaf stays."""
    if is_algebraic_number(leaf):
        return 1 / _RECIPROCALS[leaf.func](*leaf.args) if leaf.func in _RECIPROCALS else leaf
    return expand(leaf)


def unfold(expression: Expr) -> Expr:
    """Return an equal expression that is either arithmetic, or a leaf in its expanded form."""
    return (
        expression
        if expression.is_Atom or is_arithmetic(expression)
        else _as_arithmetic(expression)
    )


def as_power(leaf: Expr) -> tuple[Expr, int]:
    """Return an opaque leaf as an integer power, so that ``exp(2*x)`` is ``exp(x)**2``."""
    if leaf.is_Symbol:
        return leaf, 1
    base, exponent = decompose_power(leaf)
    return base, int(exponent)


def leaves(expression: Expr) -> Iterator[Expr]:
    """Yield the leaves that are not rational numbers."""
    expression = unfold(expression)
    if is_arithmetic(expression):
        for part in expression.args:
            yield from leaves(part)
    elif not expression.is_Rational:
        yield expression


def has_irrational_number(expression: Expr) -> bool:
    """Return whether a leaf is an algebraic number, so that the expression has many forms."""
    return any(not leaf.is_Symbol and is_algebraic_number(leaf) for leaf in leaves(expression))


def has_sum_below(expression: Expr) -> bool:
    """Return whether a sum stands in a denominator."""
    return any(power.base.has(Add) and power.exp.is_negative for power in expression.atoms(Pow))


def is_symbol_power(factor: Expr) -> bool:
    """Return whether this is a rational number, or an integer power of a symbol."""
    is_power = factor.is_Pow and factor.base.is_Symbol and factor.exp.is_Integer
    return bool(factor.is_Rational or factor.is_Symbol or is_power)
