"""The value of an expression at one point, straight from the definitions.

This is the only source of the verdict "refuted", and the check on every proof. So it calls
neither the tactics nor the library's formulas, and it never lets SymPy rebuild an expression,
which would apply SymPy's own conventions.
"""

from __future__ import annotations

import math
import operator
from collections.abc import Callable, Collection, Mapping, Sequence
from fractions import Fraction
from functools import reduce
from math import comb, prod
from typing import Any, TypeAlias

from sympy import (
    QQ,
    And,
    Basic,
    Derivative,
    Dummy,
    Expr,
    Integral,
    Not,
    Or,
    Rational,
    S,
    Subs,
    Symbol,
    Tuple,
    construct_domain,
    default_sort_key,
    preorder_traversal,
)
from sympy.polys.fields import FracElement, FracField

from ...errors import brief
from .language import TRANSCENDENTAL_NUMBERS, is_radical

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


# The definitions


Point = Mapping[Symbol, int]
Scope = Mapping[Expr, Value]

_COMPARISONS = {
    "==": operator.eq,
    "!=": operator.ne,
    "<": operator.lt,
    "<=": operator.le,
    ">": operator.gt,
    ">=": operator.ge,
}


def _remainder(numbers: list[Fraction]) -> Fraction:
    if not numbers[1]:
        raise NoValue("it divides by zero")
    return numbers[0] % numbers[1]


_ON_NUMBERS: dict[str, Callable[[list[Fraction]], Fraction | int]] = {
    "floor": lambda numbers: math.floor(numbers[0]),
    "ceiling": lambda numbers: math.ceil(numbers[0]),
    "Abs": lambda numbers: abs(numbers[0]),
    "Mod": _remainder,
    "Min": min,
    "Max": max,
}


def _variables(parts: Collection[Basic], free: Collection[Symbol]) -> set[Expr]:
    """Return what stays symbolic at a point: the free variables, the bound ones, pi and E."""
    variables = {*free, *(part for part in parts if part in TRANSCENDENTAL_NUMBERS)}
    for part in parts:
        if isinstance(part, (Integral, Subs)):
            variables.update(part.variables)
        elif isinstance(part, Derivative):
            variables.update(variable for variable, _ in part.variable_count)
    return variables


class Evaluator:
    """Evaluates expressions of the closed list, with integers for the parameters.

    The other symbols stay variables, so a value is an exact rational function of them.
    """

    def __init__(self, expressions: Sequence[Basic], variables: Collection[Symbol]) -> None:
        parts = {part for expression in expressions for part in preorder_traversal(expression)}
        self._arithmetic = Arithmetic(_variables(parts, variables), list(filter(is_radical, parts)))

    def _start(self, point: Point, budget: int) -> Scope:
        self._arithmetic.budget = budget
        parameters = {symbol: Fraction(value) for symbol, value in point.items()}
        return {**self._arithmetic.variables, **self._arithmetic.radicals, **parameters}

    @property
    def budget_left(self) -> int:
        """What the last evaluation left of its budget."""
        return self._arithmetic.budget

    def holds(self, condition: Basic, point: Point, budget: int) -> bool:
        """Return the truth of a condition."""
        return self._truth(condition, self._start(point, budget))

    def difference(self, left: Expr, right: Expr, point: Point, budget: int) -> Expr:
        """Return ``left - right``: either 0, or an expression that is certainly not zero."""
        scope = self._start(point, budget)
        gap = self._arithmetic.add(self._value(left, scope), -self._value(right, scope))
        if not gap:
            return S.Zero
        expression = self._arithmetic.as_expression(gap)
        if all(map(expression.has, TRANSCENDENTAL_NUMBERS)):
            raise NoValue("nobody knows whether pi and E are algebraically independent")
        return expression

    def _value(self, expression: Expr, scope: Scope) -> Value:
        self._arithmetic.spend(1)
        if expression.is_Rational:
            return Fraction(int(expression.p), int(expression.q))
        if expression in scope:
            return scope[expression]
        if (function := _ON_NUMBERS.get(type(expression).__name__)) is not None:
            return Fraction(function([self._number(part, scope) for part in expression.args]))
        rule = getattr(self, f"_evaluate_{type(expression).__name__}", None)
        if rule is None:
            raise NoValue(f"{brief(expression)} is not a number")
        return rule(expression, scope)

    def _number(self, expression: Expr, scope: Scope) -> Fraction:
        value = self._value(expression, scope)
        if not isinstance(value, Fraction):
            raise NoValue(f"{brief(expression)} is not a rational number")
        return value

    def _integer(self, expression: Expr, scope: Scope) -> int:
        number = self._number(expression, scope)
        if number.denominator != 1:
            raise NoValue(f"{brief(expression)} is not an integer")
        return number.numerator

    def _truth(self, condition: Basic, scope: Scope) -> bool:
        if condition in (S.true, S.false):
            return bool(condition)
        if isinstance(condition, And):
            return all(self._truth(part, scope) for part in condition.args)
        if isinstance(condition, Or):
            return any(self._truth(part, scope) for part in condition.args)
        if isinstance(condition, Not):
            return not self._truth(condition.args[0], scope)
        if not condition.is_Relational:
            raise NoValue(f"{brief(condition)} is not a comparison")
        left, right = (self._number(side, scope) for side in condition.args)
        return bool(_COMPARISONS[condition.rel_op](left, right))

    def _evaluate_Add(self, expression: Expr, scope: Scope) -> Value:
        return reduce(self._arithmetic.add, (self._value(term, scope) for term in expression.args))

    def _evaluate_Mul(self, expression: Expr, scope: Scope) -> Value:
        return self._product(*(self._value(factor, scope) for factor in expression.args))

    def _product(self, *factors: Value) -> Value:
        return reduce(self._arithmetic.multiply, factors, Fraction(1))

    def _evaluate_Pow(self, expression: Expr, scope: Scope) -> Value:
        base = self._value(expression.base, scope)
        return self._arithmetic.power(base, self._integer(expression.exp, scope))

    def _factorial(self, n: int) -> Fraction:
        if n < 0:
            raise NoValue(f"it has the factorial of {n}")
        self._arithmetic.spend_on_bits(n * n.bit_length())
        return Fraction(math.factorial(n))

    def _evaluate_factorial(self, expression: Expr, scope: Scope) -> Value:
        return self._factorial(self._integer(expression.args[0], scope))

    def _binomial(self, top: Value, k: int) -> Value:
        """Return ``top (top - 1) ... (top - k + 1) / k!``, which is 0 for a negative ``k``."""
        if k < 0:
            return Fraction(0)
        if isinstance(top, Fraction) and top.denominator == 1 and top >= 0:
            n = top.numerator
            self._arithmetic.spend_on_bits(max(min(k, n - k), 0) * n.bit_length())
            return Fraction(math.comb(n, k))
        result: Value = 1 / self._factorial(k)
        for step in range(k):
            result = self._arithmetic.multiply(result, self._arithmetic.add(top, Fraction(-step)))
        return result

    def _evaluate_binomial(self, expression: Expr, scope: Scope) -> Value:
        top, k = expression.args
        return self._binomial(self._value(top, scope), self._integer(k, scope))

    def _evaluate_gamma(self, expression: Expr, scope: Scope) -> Value:
        return self._factorial(self._integer(expression.args[0], scope) - 1)

    def _evaluate_beta(self, expression: Expr, scope: Scope) -> Value:
        a, b = (self._integer(argument, scope) for argument in expression.args)
        return self._factorial(a - 1) * self._factorial(b - 1) / self._factorial(a + b - 1)

    def _evaluate_catalan(self, expression: Expr, scope: Scope) -> Value:
        n = self._integer(expression.args[0], scope)
        return self._factorial(2 * n) / (self._factorial(n) * self._factorial(n + 1))

    def _count(self, expression: Expr, scope: Scope) -> int:
        """Return a number of factors or terms, and take the work of going through them."""
        count = self._integer(expression, scope)
        if count < 0:
            raise NoValue(f"{brief(expression)} is a negative number of factors or terms")
        self._arithmetic.spend(count)
        return count

    def _progression(self, expression: Expr, scope: Scope, step: int) -> Value:
        first = self._value(expression.args[0], scope)
        places = range(self._count(expression.args[1], scope))
        return self._product(*(self._arithmetic.add(first, Fraction(step * i)) for i in places))

    def _evaluate_RisingFactorial(self, expression: Expr, scope: Scope) -> Value:
        return self._progression(expression, scope, 1)

    def _evaluate_FallingFactorial(self, expression: Expr, scope: Scope) -> Value:
        return self._progression(expression, scope, -1)

    def _evaluate_harmonic(self, expression: Expr, scope: Scope) -> Value:
        order = self._integer(expression.args[1], scope) if expression.args[1:] else 1
        places = range(1, self._count(expression.args[0], scope) + 1)
        terms = (self._arithmetic.power(Fraction(j), -order) for j in places)
        return reduce(self._arithmetic.add, terms, Fraction(0))

    def _fibonacci_like(self, now: int, after: int, place: int) -> Value:
        """Return a term, on either side of 0, from the terms at 0 and 1."""
        self._arithmetic.spend(abs(place))
        for _ in range(abs(place)):
            now, after = (after, now + after) if place > 0 else (after - now, now)
        return Fraction(now)

    def _evaluate_fibonacci(self, expression: Expr, scope: Scope) -> Value:
        return self._fibonacci_like(0, 1, self._integer(expression.args[0], scope))

    def _evaluate_lucas(self, expression: Expr, scope: Scope) -> Value:
        return self._fibonacci_like(2, 1, self._integer(expression.args[0], scope))

    def _evaluate_bernstein(self, expression: Expr, scope: Scope) -> Value:
        n, i = (self._integer(argument, scope) for argument in expression.args[:2])
        x = self._value(expression.args[2], scope)
        if not 0 <= i <= n:
            return Fraction(0)
        power = self._arithmetic.power
        complement = self._arithmetic.add(Fraction(1), -x)
        return self._product(self._binomial(Fraction(n), i), power(x, i), power(complement, n - i))

    def _evaluate_kappa(self, expression: Expr, scope: Scope) -> Value:
        r, m, k, ell = (self._integer(argument, scope) for argument in expression.args)
        if not (1 <= ell <= m <= r + 1 and 1 <= k <= r + 1):
            raise NoValue(f"kappa({r}, {m}, {k}, {ell}) is out of range")
        return self._product(
            self._factorial(k - 1),
            self._factorial(r + 1 - k),
            self._binomial(Fraction(m - 1), ell - 1),
            self._binomial(Fraction(r - m + 1), k - ell),
        )

    def _evaluate_KroneckerDelta(self, expression: Expr, scope: Scope) -> Value:
        i, j = (self._number(index, scope) for index in expression.args[:2])
        if len(expression.args) == 2:
            return Fraction(i == j)
        low, high = (self._number(end, scope) for end in expression.args[2])
        return Fraction(i == j and low <= i <= high)

    def _evaluate_Piecewise(self, expression: Expr, scope: Scope) -> Value:
        for value, condition in expression.args:
            if self._truth(condition, scope):
                return self._value(value, scope)
        raise NoValue(f"no condition of {brief(expression)} holds")

    def _evaluate_Sum(self, expression: Expr, scope: Scope) -> Value:
        # The tactics also write out short sums. The two share no code, so that an error in the
        # range of a sum cannot both make a false proof and confirm it.
        return self._sum(expression.function, expression.limits, scope)

    def _sum(self, term: Expr, limits: Sequence[Tuple], scope: Scope) -> Value:
        if not limits:
            return self._value(term, scope)
        *inner, (index, *ends) = limits
        low, high = (self._integer(end, scope) for end in ends)
        if high < low - 1:
            # Most authors take such a sum to be empty, and SymPy takes it to be negative.
            raise NoValue(f"the sum from {low} to {high} runs backwards")
        self._arithmetic.spend(high - low + 1)
        scopes = ({**scope, index: Fraction(k)} for k in range(low, high + 1))
        terms = (self._sum(term, inner, each) for each in scopes)
        return reduce(self._arithmetic.add, terms, Fraction(0))

    def _with_variable(self, scope: Scope, variable: Symbol) -> Scope:
        return {**scope, variable: self._arithmetic.variables[variable]}

    def _evaluate_Integral(self, expression: Expr, scope: Scope) -> Value:
        return self._integral(expression.function, expression.limits, scope)

    def _integral(self, integrand: Expr, limits: Sequence[Tuple], scope: Scope) -> Value:
        if not limits:
            return self._value(integrand, scope)
        *inner, (variable, *ends) = limits
        arithmetic = self._arithmetic
        function = self._integral(integrand, inner, self._with_variable(scope, variable))
        primitive = arithmetic.antiderivative(function, variable)
        low, high = (
            arithmetic.substitute(primitive, variable, self._value(e, scope)) for e in ends
        )
        return arithmetic.add(high, -low)

    def _evaluate_Derivative(self, expression: Expr, scope: Scope) -> Value:
        value = self._value(expression.expr, scope)
        for variable, count in expression.variable_count:
            order = self._integer(count, scope)
            if isinstance(scope[variable], Fraction) or order < 0:
                raise NoValue(f"{brief(expression)} is by an integer, or of negative order")
            for _ in range(order):
                value = self._arithmetic.derivative(value, variable)
        return value

    def _evaluate_Subs(self, expression: Expr, scope: Scope) -> Value:
        (variable,) = expression.variables
        point = self._value(expression.point[0], scope)
        if isinstance(point, Fraction) and not expression.expr.has(Derivative):
            return self._value(expression.expr, {**scope, variable: point})
        function = self._value(expression.expr, self._with_variable(scope, variable))
        return self._arithmetic.substitute(function, variable, point)
