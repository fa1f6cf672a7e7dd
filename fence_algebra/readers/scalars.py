"""Readers for scalars and variables. Text and floats are refused, with advice on what to write."""

from __future__ import annotations

import math
import numbers
import operator
import re
from collections.abc import Callable, Sequence
from fractions import Fraction
from typing import Any, TypeVar

from sympy import Add, Expr, Float, Integer, Mul, Poly, Rational, S, Symbol

from ..errors import InputError, InputTypeError, brief
from .basic import LARGEST_EXACT_FLOAT, is_boolean, read_integer, read_pair, read_sequence
from .rule_tables import add_user_rule, rule_table
from .sage_scalars import NoScalar, from_sage, is_from_sage

T = TypeVar("T")

_to_sympy = rule_table("scalar")

# The digits are bounded, so that the number is cheap to build and fits in a message.
_NUMBER = re.compile(
    r"[-+]?(?:[0-9]{1,40}/[1-9][0-9]{0,39}|(?:[0-9]{0,40}\.)?[0-9]{1,40}(?:[eE][-+]?[0-9]{1,2})?)"
)
_CONSTANTS = ("pi", "E", "I")
# A float that rounds a fraction with such a denominator, as 1/3 does, was meant as that fraction.
_LIKELY_DENOMINATOR = 10**6


def register_scalar(scalar_type: type[T], to_sympy: Callable[[T], Expr | int | None]) -> None:
    """Accept a type of your own wherever a scalar is expected.

    The rule lasts as long as the process. It also serves subclasses that have no rule of their own.

    Parameters
    ----------
    scalar_type : type
        The class whose instances are to be accepted.
    to_sympy : callable
        Takes an instance and returns an ``int`` or an exact, finite, commutative SymPy
        expression. It may return ``None`` to refuse the instance.

    See Also
    --------
    InputTypeError : Raised for a scalar that no rule converts.

    Examples
    --------
    >>> class Percent(int): pass
    >>> register_scalar(Percent, lambda value: Rational(int(value), 100))
    >>> FencePoset("").order_polynomial(Percent(50))
    1/2
    """
    add_user_rule(_to_sympy, (scalar_type,), to_sympy)


def _from_foreign(value: Any) -> Expr | None:
    """Convert the types that cannot be registered without importing their package."""
    if is_from_sage(value):
        return from_sage(value, _read_part)
    if is_boolean(value):
        return None
    if isinstance(value, numbers.Integral) or type(value).__name__ == "fmpz":
        return Integer(operator.index(value))
    if isinstance(value, numbers.Rational) or type(value).__name__ in {"fmpq", "PythonMPQ"}:
        return Rational(int(value.numerator), int(value.denominator))
    return None


def _read_part(part: Any) -> Expr:
    """Convert a coefficient or an operand of a value of Sage."""
    scalar = _to_sympy(part)
    if scalar is None:
        raise NoScalar(f"it holds {brief(part)}; {_advice(part)}")
    return Integer(scalar) if type(scalar) is int else scalar


_to_sympy.add((object,), _from_foreign)
_to_sympy.add((bool,), lambda value: None)
_to_sympy.add((int,), Integer)
_to_sympy.add((Fraction,), lambda value: Rational(value.numerator, value.denominator))
_to_sympy.add((Expr,), lambda value: value)
_to_sympy.add((Poly,), lambda value: None if value.domain.is_FiniteField else value.as_expr())


def read_scalar(value: Any, what: str = "the scalar") -> Expr:
    """Return an exact, finite SymPy expression. Text, floats and booleans are refused."""
    if type(value) is Symbol and value.is_commutative:
        return value
    try:
        scalar = _to_sympy(value)
    except NoScalar as cause:
        raise InputTypeError(f"{what} is {brief(value)}; {cause}") from None
    if type(scalar) is int:
        return Integer(scalar)
    if not isinstance(scalar, Expr) or scalar.is_Matrix or scalar.is_commutative is False:
        raise InputTypeError(f"{what} is {brief(value)}; {_advice(value)}")
    if scalar.is_Rational:
        return scalar
    if scalar.has(Float):
        first = min(scalar.atoms(Float))
        where = "" if scalar.is_Float else f" for {float(first)}"
        raise InputTypeError(
            f"{what} is {brief(value)}, with a float in it; {_advice_on_float(first)}{where}"
        )
    # oo may still be the limit of a sum or an integral.
    factors = {factor for term in Add.make_args(scalar) for factor in Mul.make_args(term)}
    if scalar.has(S.NaN, S.ComplexInfinity) or factors & {S.Infinity, S.NegativeInfinity}:
        raise InputError(f"{what} is {brief(value)}; expected a finite value")
    return scalar


def read_symbol(value: Any, what: str = "the variable") -> Symbol:
    """Return a SymPy symbol."""
    # Advice on writing a number would lead to a second error.
    is_number = isinstance(value, float) or (isinstance(value, str) and not value.isidentifier())
    if is_number or not (symbol := read_scalar(value, what)).is_Symbol:
        raise InputTypeError(f"{what} is {brief(value)}; expected a symbol")
    return symbol


def read_variables(values: Any, prefix: str, count: int) -> tuple[Expr, ...]:
    """Return ``count`` scalars; for ``None``, the symbols ``prefix1``, ``prefix2``, and so on."""
    if values is None:
        return tuple(Symbol(f"{prefix}{index}") for index in range(1, count + 1))
    entries = read_sequence(values, f"the list {prefix}")
    if len(entries) != count:
        raise InputError(f"the list {prefix} has {len(entries)} entries; expected {count}")
    return tuple(read_scalar(entry, f"an entry of {prefix}") for entry in entries)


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


def _advice(value: Any) -> str:
    if isinstance(value, (str, bytes)):
        return _advice_on_text(value if isinstance(value, str) else value.decode("latin-1"))
    if is_boolean(value):
        return f"a boolean is not a number here, so write {int(bool(value))}"
    if isinstance(value, numbers.Complex):
        return _advice_on_float(value)
    if getattr(value, "is_commutative", None) is False:
        return "expected an exact number or a commutative expression"
    if is_from_sage(value) and hasattr(value, "parent"):
        return f"expected an exact scalar, not a member of {brief(value.parent())}"
    return f"expected an exact number or a SymPy expression, not a {type(value).__name__}"


def fraction_in(text: str) -> Fraction | None:
    """Return the number that text spells as an integer, a fraction or a decimal, if it does."""
    text = re.sub(r" ?/ ?", "/", text.strip().replace("\u2212", "-"))
    return Fraction(text) if _NUMBER.fullmatch(text) else None


def _as_code(number: Fraction) -> str:
    if number.denominator == 1:
        return f"the int {number}"
    return f"Rational({number.numerator}, {number.denominator})"


def _advice_on_text(text: str) -> str:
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


def _advice_on_float(value: Any) -> str:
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
