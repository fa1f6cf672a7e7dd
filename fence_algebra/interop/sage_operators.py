"""Keeping ``+ - * ==`` in this package when the left operand is Sage's.

Sage tries its own ways with a foreign operand before Python's reflected operator. Those ways are
compiled, so the nearest Python frame is the user's, and its instruction tells what is going on.
"""

from __future__ import annotations

import dis
from types import FrameType

_OPERATORS = ("BINARY", "INPLACE", "COMPARE", "CONTAINS")

# An instruction is an operation and an argument; how they spell a product depends on the version.
_PRODUCTS = {
    (instruction.opname, instruction.arg or 0)
    for instruction in dis.get_instructions(compile("a * b; a *= b", "<products>", "exec"))
    if instruction.opname.startswith(_OPERATORS)
}


def _instruction(frame: FrameType) -> tuple[str, int]:
    operation, argument = frame.f_code.co_code[frame.f_lasti : frame.f_lasti + 2]
    return dis.opname[operation], argument


def decline_inside_operator(caller: FrameType) -> None:
    """Make ``_sage_`` look absent while Sage evaluates ``2 * element``.

    After the preparser, every product with a literal number would otherwise leave this package.
    After an ``AttributeError`` Sage gives up, and Python calls the reflected operator.
    """
    name, _ = _instruction(caller)
    if name.startswith(_OPERATORS):
        raise AttributeError("_sage_")


def decline_as_coefficient(caller: FrameType) -> None:
    """Stop Sage from taking an element for a coefficient in ``sage_element * element``.

    Sage's free modules scale by any foreign object, and begin by comparing it with 1. After a
    ``TypeError`` from that comparison, Python calls the reflected operator.
    """
    if _instruction(caller) in _PRODUCTS:
        raise TypeError("an element of fence_algebra is no coefficient; convert it with to_sage()")
