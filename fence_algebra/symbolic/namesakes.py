"""Refusing two different symbols that print alike."""

from __future__ import annotations

from sympy import Basic, Symbol, srepr

from ..errors import InputError


def refuse_namesakes(*expressions: Basic) -> None:
    """Raise an error if the expressions hold different symbols of one name.

    SymPy tells ``Symbol("x")`` from ``Symbol("x", positive=True)``, and a user who mixes them
    almost always means one symbol.
    """
    by_name: dict[str, Symbol] = {}
    for expression in expressions:
        for symbol in expression.free_symbols:
            if type(symbol) is Symbol and by_name.setdefault(symbol.name, symbol) != symbol:
                first, second = sorted(map(srepr, (by_name[symbol.name], symbol)), key=len)
                raise InputError(
                    f"two different symbols are named {symbol.name}: {first} and {second}; use "
                    "one throughout, and pass yours as the argument where a variable has a default"
                )
