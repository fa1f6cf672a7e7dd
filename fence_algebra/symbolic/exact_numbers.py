"""One rational or algebraic number, ready to be raised to very high powers."""

from __future__ import annotations

from fractions import Fraction
from typing import Any

from sympy import Dummy, Expr, Rational, S, minimal_polynomial

from ..errors import brief
from ..kernels.arithmetic.polynomials import power
from ..runtime.costs import symbolic as costs
from ..runtime.limits import Budget
from .number_fields import turn_of
from .rational_functions import RationalFunctions


class ExactNumber:
    """A rational or algebraic number in normal form.

    Its powers are fractions, or elements of a number field; either kind has ``+ - * /``.

    Attributes
    ----------
    order : int or None
        The order of a root of unity.
    height : int
        About the bits that each further factor adds to a power.
    """

    def __init__(self, number: Expr) -> None:
        self.order: int | None = None
        self._powers: dict[int, Any] = {}
        self._numbers = None
        self._degree = 1
        if number.is_Rational:
            self._value: Any = Fraction(int(number.p), int(number.q))
            self.one: Any = Fraction(1)
            self.order = {S.One: 1, S.NegativeOne: 2}.get(number)
            self.height = (max(abs(int(number.p)), int(number.q)) - 1).bit_length()
            self._has_denominators = number.q != 1
            return
        field = RationalFunctions(
            [number], Budget(f"powers of {brief(number)}"), needs_number_field=True
        )
        self._numbers = field.numbers
        self.one = field.ring.domain.one
        self._degree = field.ring.domain.mod.degree()
        above, below = field.read(number)
        self._value = above.LC / below.LC
        self._has_denominators = any(c.denominator != 1 for c in self._value.to_list())
        self.order = self._order(number)
        self.height = 0 if self.order else field.bits(field.ring.ground_new(self._value))

    def _order(self, number: Expr) -> int | None:
        sign, unsigned = number.as_coeff_Mul()
        if abs(sign) == 1 and (turn := turn_of(unsigned)) is not None:
            # A minus sign adds half a turn.
            return int((turn + Rational(1 - sign, 4)).q)
        if not minimal_polynomial(number, Dummy(), polys=True).is_cyclotomic:
            return None
        order = 1
        value = self._value
        while value != self.one:
            order = order + 1
            value = value * self._value
        return order

    def power(self, exponent: int) -> Any:
        """Return a non-negative power; ``0**0`` is 1."""
        if self._numbers is None:
            return self._value**exponent
        if self.order is None:
            return power(self._value, exponent, self.one)
        exponent %= self.order
        if exponent not in self._powers:
            self._powers[exponent] = power(self._value, exponent, self.one)
        return self._powers[exponent]

    def steps(self, left_bits: int, right_bits: int) -> int:
        """Estimate the cost of one operation on values of these lengths."""
        return costs.exact_product_steps(
            self._degree, left_bits, right_bits, self._has_denominators
        )

    def quotient_steps(self, left_bits: int, right_bits: int) -> int:
        """Estimate the cost of an operation whose result must be brought to lowest terms."""
        return costs.exact_quotient_steps(self._degree, left_bits, right_bits)

    def inverse_steps(self, bits: int) -> int:
        """Estimate the cost of dividing by a value of this length."""
        if self._numbers is None:
            return 0
        return costs.field_inverse_steps(self._degree, bits)

    def expression(self, value: Any) -> Expr:
        """Return a value as a SymPy expression."""
        if self._numbers is None:
            return Rational.from_coprime_ints(value.numerator, value.denominator)
        return self._numbers.expression(value)
