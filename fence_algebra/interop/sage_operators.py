"""Keeping ``+ - * ==`` in this package when the left operand is Sage's.

The manual promises that ``2 * element`` and ``sage_element * element`` are elements of this
package. Before it tries Python's reflected operator, Sage calls ``element._sage_()``, and then
tries the element as a coefficient. It has no protocol like ``__array_ufunc__`` for opting out, and
``_sage_`` must keep working for explicit conversions and inside Sage's own functions.

The arguments are the same in all these cases, so this module reads the caller's frame. Sage's
coercion is compiled and has no frame: the nearest one is the user's, and its current instruction
says whether an operator is being evaluated.
"""

from __future__ import annotations

import dis
import sys

_OPERATORS = ("BINARY", "INPLACE", "COMPARE", "CONTAINS")

# An instruction is an operation and an argument; how they spell a product depends on the version.
_PRODUCTS = {
    (instruction.opname, instruction.arg or 0)
    for instruction in dis.get_instructions(compile("a * b; a *= b", "<products>", "exec"))
    if instruction.opname.startswith(_OPERATORS)
}


def _callers_instruction() -> tuple[str, int]:
    # Skip this function, its caller below, and the special method of the element.
    frame = sys._getframe(3)
    operation, argument = frame.f_code.co_code[frame.f_lasti : frame.f_lasti + 2]
    return dis.opname[operation], argument


def decline_inside_operator() -> None:
    """Make ``_sage_`` look absent while Sage evaluates ``2 * element``.

    After the preparser, every product with a literal number would otherwise leave this package.
    After an ``AttributeError`` Sage gives up, and Python calls the reflected operator.
    """
    name, _ = _callers_instruction()
    if name.startswith(_OPERATORS):
        raise AttributeError("_sage_")


def decline_as_coefficient() -> None:
    """Stop Sage from taking an element for a coefficient in ``sage_element * element``.

    Sage's free modules scale by any foreign object, and begin by comparing it with 1. After a
    ``TypeError`` from that comparison, Python calls the reflected operator.
    """
    if _callers_instruction() in _PRODUCTS:
        raise TypeError("an element of fence_algebra is no coefficient; convert it with to_sage()")
