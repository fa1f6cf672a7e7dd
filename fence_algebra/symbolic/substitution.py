"""Polynomials with integer coefficients, at sums, fractions and algebraic numbers."""

from __future__ import annotations

from collections import defaultdict
from collections.abc import Mapping, Sequence
from math import prod

from sympy import Expr
from sympy.polys.rings import PolyElement

from ..errors import brief
from ..kernels.arithmetic.polynomials import shift
from ..runtime.costs import symbolic as costs
from ..runtime.limits import Budget
from ..runtime.progress import track
from .rational_functions import Quotient, RationalFunctions, division_by_zero

_VALUES_SHOWN = 3

# The coefficients of a polynomial, by the exponents of its variables.
Monomials = Mapping[tuple[int, ...], int]


class Substitution:
    """Values for the variables of polynomials that have at most the given degrees.

    ``factors`` are further expressions that the field must hold. Making a substitution refuses
    it if so many ``results`` of dense polynomials with that many ``terms``, and coefficients of
    that many ``bits``, would be out of reach.
    """

    def __init__(
        self,
        values: Sequence[Expr],
        degrees: Sequence[int],
        terms: int,
        bits: int,
        factors: Sequence[Expr] = (),
        results: int = 1,
    ) -> None:
        shown = ", ".join(map(brief, values[:_VALUES_SHOWN]))
        self.field = RationalFunctions(
            [*values, *factors], Budget(f"substituting {shown} into a polynomial")
        )
        try:
            self._values = [self.field.reduce(self.field.read(value)) for value in values]
        except ZeroDivisionError:
            raise division_by_zero(shown) from None
        self._degrees = degrees
        self._steps, writing = self._estimate(terms, bits)
        self.field.budget.foresee(results * (self._steps * max(len(factors), 1) + writing))

    def _estimate(self, terms: int, bits: int) -> tuple[int, int]:
        """Return the steps of one evaluation, and those of writing its result."""
        field = self.field
        pairs = list(zip(self._values, self._degrees))
        gains = [max(map(field.bits, value)) for value in self._values]
        bits += sum(gain * degree for gain, degree in zip(gains, self._degrees))
        # For each value, ``wholes`` bounds the terms of all its powers together, and ``singles``
        # those of its highest power. ``size`` bounds the terms of the result.
        wholes = [field.power_terms({*above, *below}, degree) for (above, below), degree in pairs]
        singles = [self._largest_power(value, degree) for value, degree in pairs]
        monomials = {monomial for value in self._values for part in value for monomial in part}
        size = min(
            prod(wholes), terms * prod(singles), field.power_terms(monomials, sum(self._degrees))
        )
        steps = 0
        for (value, degree), whole, single, gain in zip(pairs, wholes, singles, gains):
            touched = min(size, max(size // whole, 1) * single) * (degree + 1)
            multiplier = len(value.above) + len(value.below)
            steps += touched * (
                multiplier * field.term_steps(bits, gain) + field.term_steps(bits, bits)
            )
        variables = min(sum(map(any, zip(*monomials))), 1 + sum(self._degrees))
        return costs.on_average(steps), field.writing_steps(size, variables, bits)

    def _largest_power(self, value: Quotient, degree: int) -> int:
        """Bound the terms of what is multiplied by the value in one step."""
        if len(value.below) > 1:
            return self.field.power_terms({*value.above, *value.below}, degree)
        return self.field.power_terms(self._without_constant(value)[1], degree)

    def _without_constant(self, value: Quotient) -> tuple[int, PolyElement]:
        """Split off a constant that the integer polynomial can absorb, by a shift."""
        if len(self._values) > 1 or self.field.numbers is not None or not value.below.is_ground:
            return 0, value.above
        constant = int(value.above.get(self.field.ring.zero_monom, 0))
        return constant, value.above - constant

    def __call__(self, polynomial: Monomials) -> Quotient:
        """Return the value of a polynomial, over the same denominator for every polynomial."""
        field = self.field
        field.budget.spend(self._steps)
        below = field.ring.one
        for value, degree in zip(self._values, self._degrees):
            below = field.multiply(below, field.power(value.below, degree))
        constant, rest = self._without_constant(self._values[0])
        if not constant:
            return Quotient(self._homogeneous(polynomial, self._values, self._degrees), below)
        # The powers of a + b are far shorter than those of a + b + 1.
        (degree,) = self._degrees
        scale = int(self._values[0].below.LC)
        scaled = [polynomial.get((k,), 0) * scale ** (degree - k) for k in range(degree + 1)]
        shifted: Monomials = {(k,): c for k, c in enumerate(shift(scaled, constant)) if c}
        return Quotient(
            self._homogeneous(shifted, [Quotient(rest, field.ring.one)], [degree]), below
        )

    def _homogeneous(
        self, polynomial: Monomials, values: Sequence[Quotient], degrees: Sequence[int]
    ) -> PolyElement:
        """Return the value, times each denominator to the power of its degree."""
        ring = self.field.ring
        if not values or not polynomial:
            return ring(polynomial.get((), 0))
        rows: dict[int, dict[tuple[int, ...], int]] = defaultdict(dict)
        for exponents, coefficient in polynomial.items():
            rows[exponents[0]][exponents[1:]] = coefficient
        coefficients = {
            k: self._homogeneous(row, values[1:], degrees[1:]) for k, row in rows.items()
        }
        above, below = values[0]
        degree = degrees[0]
        if len(below) > 1:
            result = ring.zero
            scale = ring.one
            for k in track(range(degree, -1, -1), "substituting"):
                result = result * above + coefficients.get(k, ring.zero) * scale
                scale *= below
            return result
        # Horner's rule would carry the whole sum through each step, and not just one power.
        summands = []
        power = ring.one
        for k in track(range(max(rows) + 1), "substituting"):
            power = power * above if k else power
            if k in coefficients:
                summands.append(coefficients[k] * self.field.power(below, degree - k) * power)
        return self.field.total(summands)


def substitute(polynomial: Monomials, values: Sequence[Expr], denominator: int = 1) -> Expr:
    """Return the normal form of a polynomial at these values, over an integer."""
    degrees = [max(column) for column in zip(*polynomial)] or [0] * len(values)
    bits = max(map(int.bit_length, polynomial.values()), default=0)
    at_values = Substitution(values, degrees, len(polynomial), bits)
    above, below = at_values(polynomial)
    quotient = Quotient(above, below * denominator)
    # In one variable, the leading term keeps the numerator prime to the denominator.
    is_reduced = len(values) == 1 or len(below) == 1
    return at_values.field.write(quotient if is_reduced else at_values.field.reduce(quotient))
