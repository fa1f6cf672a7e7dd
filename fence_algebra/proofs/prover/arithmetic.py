"""The evaluator's exact arithmetic, on numbers and rational functions, within a budget of work."""

from __future__ import annotations

import operator
from collections.abc import Callable, Collection, Sequence
from fractions import Fraction
from math import comb, prod
from typing import Any, TypeAlias

from sympy import QQ, Dummy, Expr, Rational, construct_domain, default_sort_key
from sympy.polys.fields import FracElement, FracField

# Rational numbers stay plain, which is much faster; everything else is a rational function.
Value: TypeAlias = Fraction | FracElement

_HIGHEST_FIELD_DEGREE = 32
# A unit of work is about one operation on small fractions, or on integers of this many bits.
_BITS_PER_UNIT = 256
# A rational function is brought to lowest terms after each operation, which costs at least this.
_UNITS_PER_CANCELLATION = 10


class NoValue(Exception):
    """An expression is undefined at a point, or its value there is a matter of convention."""


class TooLarge(Exception):
    """An evaluation would go over its budget."""


def _size(value: Value) -> int:
    if isinstance(value, Fraction):
        return 1 + (value.numerator.bit_length() + value.denominator.bit_length()) // _BITS_PER_UNIT
    return len(value.numer) + len(value.denom)


class Arithmetic:
    """The rational functions of some variables, over the field that some radicals generate."""

    def __init__(self, variables: Collection[Expr], radicals: Collection[Expr]) -> None:
        roots = sorted(radicals, key=default_sort_key)
        if prod(root.exp.q if root.is_Pow else 2 for root in roots) > _HIGHEST_FIELD_DEGREE:
            raise TooLarge
        numbers, elements = (
            construct_domain(roots, extension=True, field=True) if roots else (QQ, [])
        )
        if not numbers.is_Numerical:
            raise TooLarge
        names = sorted(variables, key=default_sort_key)
        self._field = FracField(names or [Dummy()], numbers)
        self.variables: dict[Expr, Value] = dict(zip(names, self._field.gens))
        self.radicals: dict[Expr, Value] = dict(zip(roots, map(self._field.ground_new, elements)))
        self.budget = 0

    def spend(self, units: int) -> None:
        """Take work from the budget, before it is done."""
        if units > self.budget:
            raise TooLarge
        self.budget -= units

    def spend_on_bits(self, bits: int) -> None:
        """Take the work of building an integer of this length."""
        self.spend((1 + bits // _BITS_PER_UNIT) ** 2 // _BITS_PER_UNIT)

    def _as_function(self, value: Value) -> FracElement:
        if isinstance(value, Fraction):
            number = self._field.domain.convert(QQ(value.numerator, value.denominator), QQ)
            return self._field.ground_new(number)
        return value

    def _apply(self, operation: Callable[[Any, Any], Value], left: Value, right: Value) -> Value:
        if isinstance(left, Fraction) and isinstance(right, Fraction):
            self.spend(_size(left) + _size(right))
            return operation(left, right)
        self.spend(_UNITS_PER_CANCELLATION + _size(left) + _size(right))
        return operation(self._as_function(left), self._as_function(right))

    def add(self, left: Value, right: Value) -> Value:
        """Return the sum."""
        for value in (left, right):
            if not isinstance(value, Fraction):
                self.spend(len(value.denom) * (_size(left) + _size(right)))
        return self._apply(operator.add, left, right)

    def multiply(self, left: Value, right: Value) -> Value:
        """Return the product."""
        self.spend(_size(left) * _size(right))
        return self._apply(operator.mul, left, right)

    def power(self, base: Value, exponent: int) -> Value:
        """Return an integer power; ``0**0`` is 1."""
        if exponent == 0:
            return Fraction(1)
        if not base and exponent < 0:
            raise NoValue("it divides by zero")
        if isinstance(base, Fraction):
            bits = max(abs(base.numerator), base.denominator).bit_length() - 1
            self.spend_on_bits(bits * abs(exponent))
        else:
            terms = max(len(base.numer), len(base.denom))
            self.spend(abs(exponent))
            if terms > 1 or self.radicals:
                # The coefficients have a few bits for each factor.
                length = 1 + 4 * abs(exponent) // _BITS_PER_UNIT
                self.spend(comb(abs(exponent) + terms, terms) // (abs(exponent) + 1) * length**4)
        return base**exponent

    def _place(self, variable: Expr) -> int:
        return int(self._field.symbols.index(variable))

    def derivative(self, value: Value, variable: Expr) -> Value:
        """Return the derivative, by the quotient rule."""
        function = self._as_function(value)
        place = self._place(variable)
        self.spend(_UNITS_PER_CANCELLATION + _size(function) * len(function.denom))
        above = function.numer
        below = function.denom
        return self._field.new(above.diff(place) * below - above * below.diff(place), below**2)

    def antiderivative(self, value: Value, variable: Expr) -> Value:
        """Return an antiderivative of a polynomial in the variable."""
        function = self._as_function(value)
        place = self._place(variable)
        if function.denom.degree(place) > 0:
            raise NoValue(f"the integrand is not a polynomial in {variable}")
        ring = self._field.ring
        raised = function.numer * ring.gens[place]
        terms = {powers: c / ring.domain.convert(powers[place]) for powers, c in raised.items()}
        return self._field.new(ring.from_dict(terms), function.denom)

    def substitute(self, value: Value, variable: Expr, point: Value) -> Value:
        """Return a rational function with its variable set to a point."""
        function = self._as_function(value)
        place = self._place(variable)
        above, below = (
            self._horner(part, place, point) for part in (function.numer, function.denom)
        )
        return self.multiply(above, self.power(below, -1))

    def _horner(self, polynomial: Any, place: int, point: Value) -> Value:
        degrees: Sequence[int] = range(polynomial.degree(place) + 1 if polynomial else 0)
        result: Value = Fraction(0)
        for degree in reversed(degrees):
            coefficient = self._field.new(polynomial.coeff_wrt(place, degree))
            result = self.add(self.multiply(result, point), coefficient)
        return result

    @staticmethod
    def as_expression(value: Value) -> Expr:
        """Return a value as SymPy shows it."""
        if isinstance(value, Fraction):
            return Rational(value.numerator, value.denominator)
        return value.as_expr()
