"""The relations that ``==``, ``<=`` and their like give in Sage's symbolic ring.

Sage's own ``bool(relation)`` is never asked: its ``False`` means only "not proved".
"""

from __future__ import annotations

import operator
from typing import Any

from sympy import Basic, E, Eq, Expr, Ge, Gt, Le, Lt, Ne, pi

from ..errors import BAD_INPUT, InputError, brief
from ..readers import read_scalar
from ..symbolic.leaves import as_power, leaves
from ..symbolic.normal_form import normalize
from ..symbolic.number_fields import is_algebraic_number
from .sagemath import sage_object

_IN_SYMPY = {
    operator.eq: Eq,
    operator.ne: Ne,
    operator.lt: Lt,
    operator.le: Le,
    operator.gt: Gt,
    operator.ge: Ge,
}
# The precisions that are tried in turn.
_BALL_BITS = (64, 512, 4096, 32768)
_ADVICE = (
    "check decides == and != between rational functions, and comparisons of exact numbers; "
    "otherwise return True or False yourself, and mind that Sage's bool(relation) is False "
    "for whatever it cannot prove"
)


class Undecidable(Exception):
    """A relation is not of a kind that is decided exactly. The message says what to write."""

    def __init__(self, cause: object) -> None:
        super().__init__(f"{cause}; {_ADVICE}")


def _sides(relation: Any) -> tuple[Expr, Expr]:
    left = read_scalar(relation.lhs(), "the left side")
    right = read_scalar(relation.rhs(), "the right side")
    return left, right


def relation_from_sage(relation: Any) -> Basic:
    """Return the same relation in SymPy."""
    sides = _sides(relation)
    try:
        return _IN_SYMPY[relation.operator()](*sides)
    except TypeError:
        raise InputError(f"{brief(relation)} orders numbers that are not real") from None


def decide_relation(relation: Any) -> bool:
    """Return whether a relation holds, or raise :class:`Undecidable`.

    With variables, ``==`` says that the sides are the same rational function, and ``!=`` that
    they are not.
    """
    try:
        left, right = _sides(relation)
        compare = relation.operator()
        is_equation = compare in (operator.eq, operator.ne)
        has_variables = bool(left.free_symbols or right.free_symbols)
        if has_variables and not is_equation:
            raise Undecidable("an inequality with variables depends on their values")
        if not is_equation and not (_is_real(left) and _is_real(right)):
            raise Undecidable("only numbers that are known to be real have an order")
        if _has_exact_zero_test(left, right):
            # Each side is normalized alone, so that a zero denominator cannot cancel.
            gap = normalize(normalize(left) - normalize(right))
            if gap.is_Rational:
                return bool(compare(int(gap.p), 0))
            if is_equation:
                return compare is operator.ne
        elif has_variables:
            raise Undecidable("its sides are not rational functions over algebraic numbers")
    except BAD_INPUT as error:
        raise Undecidable(error) from None
    return _compare_numbers(relation, is_same=left == right)


def _is_real(number: Expr) -> bool:
    if number.is_real:
        return True
    conjugate = number.conjugate()
    return _has_exact_zero_test(number, conjugate) and normalize(number - conjugate) == 0


def _has_exact_zero_test(*sides: Expr) -> bool:
    """Return whether the sides are rational functions over algebraic numbers.

    One of pi and e may occur too, since a transcendental number acts as a further variable.
    """
    others = {
        as_power(leaf)[0]
        for side in sides
        for leaf in leaves(side)
        if not (leaf.is_Symbol or is_algebraic_number(leaf))
    }
    return others <= {pi} or others <= {E}


def _compare_numbers(relation: Any, is_same: bool) -> bool:
    """Compare two numbers in ball arithmetic, raising the precision until it decides."""
    compare = relation.operator()
    for bits in _BALL_BITS:
        field = sage_object("rings.complex_arb", "ComplexBallField")(bits)
        try:
            gap = field(relation.lhs()) - field(relation.rhs())
        except (TypeError, ValueError, ArithmeticError, NotImplementedError):
            raise Undecidable("Sage has no certain bounds for these numbers") from None
        if not (gap.real().is_finite() and gap.imag().is_finite()):
            continue
        if is_same:
            return bool(compare(0, 0))
        if not gap.contains_zero():
            return bool(compare(1 if gap.real() > 0 else -1, 0))
    raise Undecidable("no bounds were found that tell its sides apart")
