"""Sage's numbers, polynomials and symbolic expressions, as exact SymPy expressions.

Nothing here imports Sage before a value of Sage has arrived. Its classes are recognized by
name, because a partial installation lacks most of the modules that define them. This file is
not in ``interop``, because that imports ``read_scalar``, which needs it.
"""

from __future__ import annotations

import numbers
import operator
from collections.abc import Callable
from typing import Any

from sympy import Add, Expr, I, Mul, Order, Poly, Pow, Rational, S, Symbol, exp, pi

Reader = Callable[[Any], Expr]

_SERIES = ("PowerSeries", "LaurentSeries", "PuiseuxSeries", "LazyModuleElement")
_SERIES_CAUSE = "a power series is known only up to some order, so truncate it first"
_POLYNOMIALS = ("Polynomial", "MPolynomial", "LaurentPolynomial")
_SUMS_AND_PRODUCTS = {"add_vararg": Add, "mul_vararg": Mul}


class NoScalar(Exception):
    """A value of Sage stands for no exact scalar. The message is the cause."""


def is_from_sage(value: object, module: str = "") -> bool:
    """Return whether a value's class belongs to Sage, without importing Sage."""
    # The module of an undefined function of SymPy is None.
    return str(type(value).__module__).startswith(f"sage.{module}")


def _is_a(value: object, *class_names: str) -> bool:
    return is_from_sage(value) and any(kind.__name__ in class_names for kind in type(value).__mro__)


def is_sage_element(value: object) -> bool:
    """Return whether this is a member of one of Sage's parents."""
    return _is_a(value, "Element")


def is_sage_relation(value: Any) -> bool:
    """Return whether this is what ``==``, ``<=`` and their like give in the symbolic ring."""
    return _is_a(value, "Expression") and bool(value.is_relational())


def from_sage(value: Any, read: Reader) -> Expr | None:
    """Return a value of Sage as an expression; ``read`` converts its parts.

    The result is ``None`` for a float and for a kind of object that is not known here.
    """
    if isinstance(value, (numbers.Integral, numbers.Rational)) and not hasattr(value, "modulus"):
        return _rational(value)
    if _is_a(value, "Expression"):
        return _from_symbolic(value, read)
    if _is_a(value, "InfinityElement"):
        return S.ComplexInfinity
    if _is_a(value, "RealNumber", "RealDoubleElement") or not is_sage_element(value):
        return None
    _require_exact_and_commutative(value)
    if _is_a(value, *_POLYNOMIALS):
        return _from_polynomial(value, read)
    if _is_a(value, "FractionFieldElement", "FunctionFieldElement_rational"):
        return read(value.numerator()) / read(value.denominator())
    if _is_a(value, "InfinitePolynomial"):
        return read(value.polynomial())
    if _is_a(value, "AlgebraicNumber_base"):
        return _from_algebraic_number(value)
    if _is_a(value, "NumberFieldElement"):
        return _from_number_field(value, read)
    if _is_a(value, "UniversalCyclotomicFieldElement"):
        return read(value.to_cyclotomic_field())
    return None


def _require_exact_and_commutative(value: Any) -> None:
    if _is_a(value, "Matrix", "Vector"):
        raise NoScalar("matrices and vectors are not scalars, which must be commutative numbers")
    if _is_a(value, *_SERIES):
        raise NoScalar(_SERIES_CAUSE)
    if _is_a(value, "pAdicGenericElement"):
        raise NoScalar("a p-adic number is no complex number; expected an exact one")
    ring = value.parent()
    if not _is_a(value, "RingElement") and not hasattr(ring, "characteristic"):
        return
    if _ask(ring, "is_commutative") is False:
        raise NoScalar("its ring is not commutative; expected a commutative scalar")
    if characteristic := _ask(ring, "characteristic"):
        raise NoScalar(f"its ring has characteristic {characteristic}; expected characteristic 0")
    if _is_a(value, *_POLYNOMIALS, "FractionFieldElement"):
        # This covers the zero polynomial, which has no coefficient to refuse.
        _require_exact_and_commutative(ring.base_ring().zero())
    elif not _is_a(value, "Expression") and _ask(ring, "is_exact") is False:
        raise NoScalar(f"it rests on floats, in the {ring}; expected an exact ring such as QQ")


def _ask(ring: Any, question: str) -> Any:
    """Return the answer of a ring's method, or ``None`` if it has none."""
    try:
        return getattr(ring, question)()
    except (AttributeError, NotImplementedError):
        return None


def _from_polynomial(polynomial: Any, read: Reader) -> Expr:
    variables = [Symbol(name) for name in polynomial.parent().variable_names()]
    terms = []
    for key, value in polynomial.dict().items():
        coefficient = read(value)
        if repeated := coefficient.free_symbols.intersection(variables):
            raise NoScalar(f"its ring and its coefficients both have a variable {repeated.pop()}")
        powers = [key] if isinstance(key, numbers.Integral) else key
        terms.append(Mul(coefficient, *map(pow, variables, map(int, powers))))
    return Add(*terms)


def _from_number_field(number: Any, read: Reader) -> Expr:
    field = number.parent().fraction_field()
    coordinates = field(number).list()
    if not any(coordinates[1:]):
        return read(coordinates[0])
    generator = _embedded_generator(field, read)
    return Add(*(read(c) * generator**power for power, c in enumerate(coordinates) if c))


def _embedded_generator(field: Any, read: Reader) -> Expr:
    """Return the complex number that the generator of a number field stands for."""
    from sage.rings.cc import CC
    from sage.rings.qqbar import QQbar

    image = field.gen_embedding()
    if _is_a(image, "Expression", "NumberFieldElement"):
        return read(image)
    if not CC.has_coerce_map_from(field):
        raise NoScalar(
            "its number field has no embedding in the complex numbers, so it is ambiguous; "
            "build the field with embedding=..., or map the number into QQbar"
        )
    root = QQbar(field.gen())
    if _is_a(field, "NumberField_cyclotomic"):
        return exp(2 * pi * I * read(root.rational_argument()))
    return _from_algebraic_number(root)


def _from_symbolic(expression: Any, read: Reader) -> Expr:
    """Convert an expression node by node, because Sage's own conversion rounds QQbar."""
    if expression.is_relational():
        raise NoScalar("that is a relation, so pass its sides one by one")
    if expression.is_symbol():
        # Sage knows a variable by its name alone, whatever is assumed of it.
        return Symbol(repr(expression))
    if expression.is_numeric():
        return read(expression.pyobject())
    head = expression.operator()
    if combine := _SUMS_AND_PRODUCTS.get(getattr(head, "__name__", "")):
        return combine(*map(read, expression.operands()))
    if head is operator.pow:
        return Pow(*map(read, expression.operands()))
    _require_readable_numbers(expression, read)
    try:
        converted = expression._sympy_()
    except (NotImplementedError, TypeError, ValueError) as error:
        raise NoScalar(f"Sage cannot write it as a SymPy expression ({error})") from None
    if isinstance(converted, Expr) and converted.has(Order):
        raise NoScalar(_SERIES_CAUSE)
    return converted


def _require_readable_numbers(expression: Any, read: Reader) -> None:
    """Refuse the arguments of a function that Sage would round, or take for a symbol."""
    for part in expression.operands():
        if not part.is_numeric():
            _require_readable_numbers(part, read)
        elif not read(part).is_Rational and not _is_a(part.pyobject(), "NumberFieldElement"):
            raise NoScalar(f"Sage would round {part} inside a function, so write it with radicals")


def _rational(number: Any) -> Rational:
    return Rational(int(number.numerator()), int(number.denominator()))


def _from_algebraic_number(number: Any) -> Expr:
    """Return a member of ``QQbar`` as a rational, a radical, a root of unity or a ``CRootOf``."""
    from sage.rings.complex_interval_field import ComplexIntervalField
    from sage.rings.qqbar import QQbar

    number = QQbar(number)
    polynomial = Poly(list(map(_rational, number.minpoly().list()))[::-1], Symbol("x"))
    if polynomial.degree() > 2 and polynomial.retract().is_cyclotomic:
        return exp(2 * pi * I * _rational(number.rational_argument()))
    is_real = number.imag().is_zero()
    roots = polynomial.real_roots() if is_real else polynomial.all_roots()
    # The number is one of these. Keep those that agree with it in half of ever more digits.
    digits = 20
    while len(roots) > 1:
        # A digit is less than four bits.
        box = number.interval(ComplexIntervalField(4 * digits))
        real, imaginary = (_rational(side.center().exact_rational()) for side in box)
        centre = real + I * imaginary
        tolerance = (abs(real) + abs(imaginary)) / 10 ** (digits // 2)
        roots = [r for r in roots if abs((r.evalf(digits) - centre).evalf(digits)) < tolerance]
        digits *= 2
    (root,) = roots
    return root
