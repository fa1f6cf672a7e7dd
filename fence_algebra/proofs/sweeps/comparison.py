"""Deciding relations, and the equality of two results, by value and not by form."""

from __future__ import annotations

import operator
from collections.abc import Callable, Collection, Iterator, Mapping, Set
from typing import Any

from sympy import And, E, Eq, Expr, MatrixBase, Or, Tuple, pi
from sympy.core.relational import Relational

from ...errors import BAD_INPUT, InputTypeError, brief
from ...interop.sage_relations import sign_in_ball_arithmetic
from ...readers import read_scalar
from ...readers.basic import is_boolean
from ...readers.sage_scalars import is_from_sage, is_sage_relation
from ...symbolic.leaves import as_power, leaves
from ...symbolic.namesakes import refuse_namesakes
from ...symbolic.normal_form import normalize
from ...symbolic.number_fields import is_algebraic_number
from .origins import PACKAGE, package_of

Comparison = Callable[[Any, Any], Any]

_OPERATORS = {
    "==": operator.eq,
    "!=": operator.ne,
    "<": operator.lt,
    "<=": operator.le,
    ">": operator.gt,
    ">=": operator.ge,
}
_ADVICE = (
    "check decides == and != between rational functions, and comparisons of exact numbers; "
    "otherwise return True or False yourself"
)


class Undecidable(Exception):
    """Two values cannot be compared exactly. The message says why."""


def is_relation(value: Any) -> bool:
    """Return whether this is a relation of SymPy or Sage, or SymPy's ``&`` or ``|`` of some."""
    return isinstance(value, (Relational, And, Or)) or is_sage_relation(value)


def decide_relation(relation: Any) -> bool:
    """Return whether a relation holds, or raise :class:`Undecidable`.

    With variables, ``==`` says that the sides are the same function, and ``!=`` that they are
    not. Sage's own ``bool(relation)`` is never asked: its ``False`` means only "not proved".
    """
    if isinstance(relation, (And, Or)) and all(map(is_relation, relation.args)):
        return (all if isinstance(relation, And) else any)(map(decide_relation, relation.args))
    try:
        if is_sage_relation(relation):
            return _compare_scalars(relation.lhs(), relation.rhs(), relation.operator())
        if not isinstance(relation, Relational):
            raise Undecidable("it holds something other than relations")
        if relation.rel_op in ("==", "!="):
            return have_same_value(*relation.args) == isinstance(relation, Eq)
        return _compare_scalars(relation.lhs, relation.rhs, _OPERATORS[relation.rel_op])
    except Undecidable as cause:
        advice = _ADVICE
        if is_sage_relation(relation):
            advice += ", and mind that Sage's bool(relation) is False for whatever it cannot prove"
        raise Undecidable(f"{cause}; {advice}") from None


def have_same_value(left: Any, right: Any) -> bool:
    """Return whether two results are equal, or raise :class:`Undecidable`."""
    kinds = {_kind_of(left), _kind_of(right)}
    if kinds == {"scalar"}:
        return _compare_scalars(left, right, operator.eq)
    if kinds == {"sequence"}:
        return len(left) == len(right) and all(map(have_same_value, left, right))
    if kinds == {"matrix"}:
        return left.shape == right.shape and all(map(have_same_value, left, right))
    if kinds == {"set"}:
        return _have_same_members(left, right)
    if kinds == {"mapping"}:
        shared = left.keys() & right.keys()
        others = [
            [item for item in each.items() if item[0] not in shared] for each in (left, right)
        ]
        return all(have_same_value(left[key], right[key]) for key in shared) and (
            _have_same_members(*others)
        )
    # An element of an algebra knows how to compare itself with a scalar.
    if kinds in ({"object"}, {"element"}, {"element", "scalar"}):
        verdict = left == right if _kind_of(left) != "scalar" else right == left
        kind: Any = type(left)
        are_alike = kind is type(right) and kind.__eq__ is not object.__eq__
        if is_boolean(verdict) and (verdict or are_alike or "element" in kinds):
            return bool(verdict)
    raise Undecidable(f"a {type(left).__name__} cannot be compared with a {type(right).__name__}")


def _kind_of(value: Any) -> str:
    if value is None or isinstance(value, Iterator):
        raise Undecidable(f"one side is {brief(value)}; expected a value, such as a list")
    if isinstance(value, (list, tuple, range, Tuple)) or getattr(value, "ndim", False):
        return "sequence"
    for kind, name in (MatrixBase, "matrix"), (Set, "set"), (Mapping, "mapping"):
        if isinstance(value, kind):
            return name
    if package_of(type(value).__module__) == PACKAGE and not isinstance(value, Expr):
        return "element"
    try:
        read_scalar(value)
    except InputTypeError:
        # A float is refused later, with the reason.
        is_inexact = isinstance(value, (float, complex, Expr)) or (
            is_from_sage(value) and hasattr(value, "parent") and not _is_exact(value.parent())
        )
        return "scalar" if is_inexact else "object"
    return "scalar"


def _is_exact(sage_parent: Any) -> bool:
    ring = getattr(sage_parent, "base_ring", lambda: None)()
    return ring is None or bool(ring.is_exact())


def _have_same_members(left: Collection[Any], right: Collection[Any]) -> bool:
    return all(
        member in others or any(have_same_value(member, other) for other in others)
        for members, others in ((left, right), (right, left))
        for member in members
    )


def _compare_scalars(given_left: Any, given_right: Any, compare: Comparison) -> bool:
    is_equation = compare in (operator.eq, operator.ne)
    try:
        left = read_scalar(given_left, "the left side")
        right = read_scalar(given_right, "the right side")
        refuse_namesakes(left, right)
        has_variables = bool(left.free_symbols or right.free_symbols)
        if has_variables and not is_equation:
            raise Undecidable("an inequality with variables depends on their values")
        if not is_equation and not (_is_real(left) and _is_real(right)):
            raise Undecidable("only numbers that are known to be real have an order")
        if _has_exact_zero_test(left, right) or not is_from_sage(given_left):
            # Each side is normalized alone, so that a zero denominator cannot cancel.
            gap = normalize(normalize(left) - normalize(right))
            if gap.is_Rational:
                return bool(compare(int(gap.p), 0))
            if is_equation and _has_exact_zero_test(gap):
                return compare is operator.ne
    except BAD_INPUT as error:
        raise Undecidable(error) from None
    if has_variables:
        raise Undecidable("its sides are not rational functions over algebraic numbers")
    if not (is_from_sage(given_left) and is_from_sage(given_right)):
        raise Undecidable("SymPy has no certain bounds for these numbers")
    sign = sign_in_ball_arithmetic(given_left, given_right, is_same=left == right)
    if sign is None:
        raise Undecidable("no certain bounds were found that tell its sides apart")
    return bool(compare(sign, 0))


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
