"""The relations that ``==``, ``<=`` and their like give in Sage's symbolic ring."""

from __future__ import annotations

import operator
from typing import Any

from sympy import Basic, Eq, Ge, Gt, Le, Lt, Ne

from ..errors import InputError, brief
from ..readers import read_scalar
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


def relation_from_sage(relation: Any) -> Basic:
    """Return the same relation in SymPy."""
    left = read_scalar(relation.lhs(), "the left side")
    right = read_scalar(relation.rhs(), "the right side")
    try:
        return _IN_SYMPY[relation.operator()](left, right)
    except TypeError:
        raise InputError(f"{brief(relation)} orders numbers that are not real") from None


def sign_in_ball_arithmetic(left: Any, right: Any, is_same: bool) -> int | None:
    """Return the sign of ``left - right``, or ``None`` if no precision decides it.

    Numbers that are known to be the same must still be shown finite. For a difference that is
    not real, the sign says only that it is not 0.
    """
    for bits in _BALL_BITS:
        field = sage_object("rings.complex_arb", "ComplexBallField")(bits)
        try:
            gap = field(left) - field(right)
        except (TypeError, ValueError, ArithmeticError, NotImplementedError):
            return None
        if not (gap.real().is_finite() and gap.imag().is_finite()):
            continue
        if is_same:
            return 0
        if not gap.contains_zero():
            return 1 if gap.real() > 0 else -1
    return None
