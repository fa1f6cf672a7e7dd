"""Conversions and mixed operations, decided by the types of both arguments."""

from __future__ import annotations

from collections.abc import Callable
from typing import Any

from ..readers import read_choice
from ..readers.rule_tables import add_user_rule, rule_table

Rule = Callable[[Any, Any], Any]

conversions = rule_table("convert")
operations = {"+": rule_table("add"), "*": rule_table("multiply")}


def register_conversion(parent_type: type, value_type: type, rule: Rule) -> None:
    """Make ``parent(value)`` return ``rule(parent, value)`` for these types.

    Parameters
    ----------
    parent_type : type
        The class of the parent.
    value_type : type
        The class of the values to convert.
    rule : callable
        Takes the parent and the value, and returns the member.

    See Also
    --------
    register_operation

    Examples
    --------
    >>> class Runs(tuple): pass
    >>> register_conversion(Fences, Runs, lambda F, runs: F(FencePoset.from_composition(runs)))
    >>> Fences(4)(Runs((2, 1)))
    FencePoset('--+')
    """
    add_user_rule(conversions, (parent_type, value_type), rule)


def register_operation(symbol: str, left_type: type, right_type: type, rule: Rule) -> None:
    """Make ``left + right`` or ``left * right`` return ``rule(left, right)`` for these types.

    Parameters
    ----------
    symbol : str
        ``"+"`` or ``"*"``.
    left_type, right_type : type
        The classes of the operands. One of them is a class of elements of an algebra.
    rule : callable
        Takes the two operands, and returns the result.

    See Also
    --------
    register_conversion
    """
    table = read_choice(symbol, operations, "the operation")
    add_user_rule(table, (left_type, right_type), rule)


def convert(parent: Any, value: Any) -> Any:
    """Return ``value`` as an element of ``parent``."""
    return conversions(parent, value)


def operate(symbol: str, left: Any, right: Any) -> Any:
    """Return a sum or a product, or ``NotImplemented``."""
    return operations[symbol](left, right)


conversions.add((object, object), lambda parent, value: parent._element(value))
for _symbol in operations:
    operations[_symbol].add((object, object), lambda left, right: NotImplemented)
