"""The rules for ``+`` and ``*`` between module elements, and between an element and a scalar."""

from __future__ import annotations

import numbers
from itertools import chain
from typing import TYPE_CHECKING, Any

from sympy import (
    Expr,
)

from ..errors import InputTypeError, brief
from ..readers.sage_scalars import is_sage_element
from ..symbolic.coefficients import collect
from .coercion import operate, operations

if TYPE_CHECKING:
    from .modules import ModulesWithBasis


def add_termwise(
    left: ModulesWithBasis.ElementMethods, right: ModulesWithBasis.ElementMethods
) -> Any:
    """Return the sum of two elements of one parent."""
    if left.parent() != right.parent():
        return _refuse(left, right)
    terms = left._normal_terms()
    others = right._normal_terms()
    shared = [key for key in others if key in terms]
    sums = collect((key, side.pop(key)) for key in shared for side in (terms, others))
    return left.parent()._from_terms(dict(chain(terms.items(), others.items(), sums.items())))


def _refuse(left: ModulesWithBasis.ElementMethods, right: ModulesWithBasis.ElementMethods) -> Any:
    raise InputTypeError(
        f"cannot combine an element of {brief(left.parent())} with one of {brief(right.parent())}"
    )


def _register_scalar_rule(kind: type, symbol: str, method: str) -> None:
    """Send an operation with a scalar, on either side, to the named method of the element."""

    def rule(
        element: ModulesWithBasis.ElementMethods, value: Any, is_reflected: bool = False
    ) -> Any:
        try:
            operand = element._read_operand(value)
        except InputTypeError:
            if isinstance(value, (str, bytes, numbers.Number, Expr)) or is_sage_element(value):
                raise
            return NotImplemented  # an unknown type may know what to do
        if isinstance(operand, Expr):
            return getattr(element, method)(operand)
        if is_reflected:
            return operate(symbol, operand, element)
        return operate(symbol, element, operand)

    operations[symbol].add((kind, object), rule)
    operations[symbol].add(
        (object, kind), lambda value, element: rule(element, value, is_reflected=True)
    )


def register_module_operations(kind: type) -> None:
    """Register the rules that hold for elements of class ``kind`` unless a subclass has its own."""
    operations["+"].add((kind, kind), add_termwise)
    operations["*"].add((kind, kind), _refuse)
    _register_scalar_rule(kind, "+", "_plus_scalar")
    _register_scalar_rule(kind, "*", "_times_scalar")
