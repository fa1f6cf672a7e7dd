"""The reader of the arguments of ``diff``."""

from __future__ import annotations

from collections.abc import Sequence
from typing import Any

from sympy import Symbol

from .basic import read_integer
from .records import read_pair
from .scalars import read_scalar, read_symbol


def read_derivatives(arguments: Sequence[Any], default: Symbol) -> list[tuple[Symbol, int]]:
    """Return each symbol with its order, from arguments such as ``(x, 2, y)`` or ``((x, 2), y)``.

    An order that stands first belongs to the default symbol.
    """
    items: list[Any] = []
    for argument in arguments:
        is_pair = isinstance(argument, (tuple, list))
        items += read_pair(argument, "(symbol, order)") if is_pair else [argument]
    derivatives: list[tuple[Symbol, int]] = []
    takes_order = False
    for item in items:
        if not read_scalar(item, "the variable").is_number or (derivatives and not takes_order):
            derivatives.append((read_symbol(item), 1))
            takes_order = True
        else:
            symbol = derivatives.pop()[0] if takes_order else default
            derivatives.append((symbol, read_integer(item, "the order of the derivative", 0)))
            takes_order = False
    return derivatives
