"""What to write in place of text or a float, for error messages. Nothing here is evaluated."""

from __future__ import annotations

import math
import re
from fractions import Fraction
from typing import Any

from .basic import LARGEST_EXACT_FLOAT

# The digits are bounded, so that the number is cheap to build and fits in a message.
_NUMBER = re.compile(
    r"[-+]?(?:[0-9]{1,40}/[1-9][0-9]{0,39}|(?:[0-9]{0,40}\.)?[0-9]{1,40}(?:[eE][-+]?[0-9]{1,2})?)"
)
_CONSTANTS = ("pi", "E", "I")
# A float that rounds a fraction with such a denominator, as 1/3 does, was meant as that fraction.
_LIKELY_DENOMINATOR = 10**6


def fraction_in(text: str) -> Fraction | None:
    """Return the number that text spells as an integer, a fraction or a decimal, if it does."""
    text = re.sub(r" ?/ ?", "/", text.strip().replace("\u2212", "-"))
    return Fraction(text) if _NUMBER.fullmatch(text) else None


def _as_code(number: Fraction) -> str:
    if number.denominator == 1:
        return f"the int {number}"
    return f"Rational({number.numerator}, {number.denominator})"


def advice_on_text(text: str) -> str:
    """Return what to write for the scalar that a text spells."""
    name = text.strip()
    if (number := fraction_in(text)) is not None:
        instead = _as_code(number)
    elif name in _CONSTANTS:
        instead = f"sympy.{name}"
    elif name.isidentifier():
        instead = f"Symbol({name!r})"
    else:
        instead = "the expression itself, with SymPy's symbols and numbers"
    return f"text is never evaluated, so write {instead}"


def advice_on_float(value: Any) -> str:
    """Return what to write for a real or a complex float."""
    if complex(value).imag:
        return "floats are not exact, so write it with sympy.I and exact numbers"
    rounded = complex(value).real
    if math.isnan(rounded) or math.isinf(rounded):
        return "expected a finite, exact number"
    if abs(rounded) >= LARGEST_EXACT_FLOAT:
        return "floats are not exact, and one this large may be rounded, so write it as an int"
    number = Fraction(rounded).limit_denominator(_LIKELY_DENOMINATOR)
    meant = number if value == float(number) else fraction_in(str(value))
    return f"floats are not exact, so write {'a Rational' if meant is None else _as_code(meant)}"
