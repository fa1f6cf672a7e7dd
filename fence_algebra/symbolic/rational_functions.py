"""Exact arithmetic on rational functions and algebraic numbers, within the limit on work."""

from __future__ import annotations

from collections.abc import Iterable, Sequence
from fractions import Fraction
from functools import lru_cache, reduce
from math import gcd, lcm
from typing import Any, NamedTuple

from sympy import (
    QQ,
    ZZ,
    Add,
    Dummy,
    Expr,
    I,
    Mul,
    Rational,
    S,
    default_sort_key,
    expand,
    minimal_polynomial,
)
from sympy.polys.polyutils import _sort_gens
from sympy.polys.rings import PolyElement, PolyRing

from ..errors import InputError, brief
from ..kernels.arithmetic.polynomials import power
from ..runtime.costs import symbolic as costs
from ..runtime.costs.arithmetic import capped_binomial
from ..runtime.limits import Budget
from ..runtime.progress import track
from .number_fields import (
    NumberField,
    as_power,
    by_prime_radicals,
    field_degree_bound,
    has_sum_below,
    is_algebraic_number,
    is_arithmetic,
    is_real_radical,
    leaves,
    number_field,
    turn_of,
    unfold,
)


class Quotient(NamedTuple):
    """A numerator and a denominator, which may have a common factor."""

    above: PolyElement
    below: PolyElement


@lru_cache(maxsize=256)
def _ring(generators: frozenset[Expr], numbers: NumberField | None) -> PolyRing:
    # This is the order of SymPy's ``cancel``; it decides the sign of a denominator.
    ordered = _sort_gens(sorted(generators, key=default_sort_key))
    return PolyRing(ordered or [Dummy()], ZZ if numbers is None else numbers.domain)


def _can_do_without_field(numbers: set[Expr], expressions: Sequence[Expr]) -> bool:
    """Return whether the numbers are many radicals, which only have to be multiplied out."""
    return (
        all(number is I or is_real_radical(number) for number in numbers)
        and field_degree_bound(numbers) > costs.HIGHEST_DEGREE_FOR_RADICALS
        and not any(map(has_sum_below, expressions))
    )


def _dense_degree(monomials: Sequence[tuple[int, ...]]) -> int:
    """Return the highest exponent, once each variable's common factor is taken out of them."""
    return int(max(max(column) // max(gcd(*column), 1) for column in zip(*monomials)))


class RationalFunctions:
    """A field that holds some expressions, for the length of one job.

    Its variables are their symbols, and whatever else is not algebraic, such as ``sin(t)``. Its
    numbers are the rationals or a number field. Its work is charged to the budget.
    """

    def __init__(
        self, expressions: Sequence[Expr], budget: Budget, needs_number_field: bool = False
    ) -> None:
        found = {leaf for expression in expressions for leaf in leaves(expression)}
        algebraic = {leaf for leaf in found if not leaf.is_Symbol and is_algebraic_number(leaf)}
        self._has_loose_radicals = not needs_number_field and _can_do_without_field(
            algebraic, expressions
        )
        if self._has_loose_radicals:
            algebraic = set()
        self.numbers = number_field(frozenset(algebraic)) if algebraic else None
        self.ring = _ring(frozenset(as_power(leaf)[0] for leaf in found - algebraic), self.numbers)
        self._variables = dict(zip(self.ring.symbols, self.ring.gens))
        self.budget = budget

    def bits(self, polynomial: PolyElement) -> int:
        """Return about the bits that a product gains from a factor of this polynomial."""
        if self.numbers is None:
            return int(max(sum(map(abs, polynomial.values())), 1) - 1).bit_length()
        parts = [c for element in polynomial.values() for c in element.to_list()]
        size = sum(abs(int(c.numerator)) * int(c.denominator) for c in parts)
        growth = max(abs(int(c.numerator)) for c in self.numbers.domain.mod.to_list())
        return (size * growth - 1).bit_length()

    def term_steps(self, left_bits: int, right_bits: int) -> int:
        """Estimate the cost of multiplying two terms and adding up the product."""
        degree = None if self.numbers is None else self.numbers.degree
        return costs.term_steps(left_bits, right_bits, degree)

    def writing_steps(self, terms: int, variables: int, bits: int) -> int:
        """Estimate the cost of turning a polynomial into an expression."""
        coordinates = 1 if self.numbers is None else self.numbers.degree
        return costs.writing_steps(terms * coordinates, variables, bits)

    def power_terms(self, monomials: Iterable[tuple[int, ...]], exponent: int) -> int:
        """Bound the number of terms in a power of a sum of these monomials."""
        listed = list(monomials)
        # Three bounds: a box of exponents, a simplex of total degrees, and the choices of factors.
        spans = [max(column) - min(column) for column in zip(*listed)]
        box = reduce(lambda size, span: size * (span * exponent + 1), spans, 1)
        variables = sum(map(bool, spans))
        simplex = capped_binomial(
            max(map(sum, listed), default=0) * exponent + variables, variables
        )
        return max(1, min(box, simplex, capped_binomial(exponent + len(listed) - 1, exponent)))

    def multiply(self, left: PolyElement, right: PolyElement) -> PolyElement:
        """Return the product of two polynomials."""
        self.budget.spend(
            len(left) * len(right) * self.term_steps(self.bits(left), self.bits(right))
        )
        return left * right

    def power(self, base: PolyElement, exponent: int) -> PolyElement:
        """Return a non-negative power of a polynomial."""
        if exponent < 2 or not base or base == self.ring.one:
            return base if exponent else self.ring.one
        terms = self.power_terms(base, exponent)
        bits = self.bits(base) * exponent
        self.budget.foresee(self.writing_steps(terms, min(len(base), self.ring.ngens), bits))
        factor_terms = self.power_terms(base, costs.squaring_exponent(exponent))
        by_squaring = factor_terms * factor_terms * self.term_steps(bits, bits)
        each = self.term_steps(bits, self.bits(base))
        by_factors = costs.repeated_product_steps(exponent, len(base), terms, each)
        if self.numbers is None and len(base) <= costs.MULTINOMIAL_TERMS:
            choices = capped_binomial(exponent + len(base) - 1, exponent)
            at_once = choices * len(base) * self.term_steps(bits, bits // len(base))
            if at_once <= min(by_squaring, by_factors):
                self.budget.spend(at_once)
                return base**exponent
        self.budget.spend(min(by_squaring, by_factors))
        if by_squaring < by_factors:
            return power(base, exponent, self.ring.one)
        return reduce(lambda result, _: result * base, track(range(exponent - 1), "power"), base)

    def _cofactors(self, left: PolyElement, right: PolyElement) -> tuple[PolyElement, PolyElement]:
        """Divide two polynomials by their greatest common divisor."""
        if min(len(left), len(right)) > 1:
            bits = self.bits(left) + self.bits(right)
            value_bits = bits * _dense_degree([*left, *right])
            steps = costs.gcd_steps(len(left) * len(right), self.term_steps(bits, bits), value_bits)
            if self.numbers is not None:
                degree = min(max(map(sum, left)), max(map(sum, right)))
                steps *= costs.remainder_swell(degree, self.ring.ngens)
            self.budget.spend(steps)
        _, left, right = left.cofactors(right)
        return left, right

    def over_one_denominator(self, parts: Iterable[Quotient]) -> tuple[list[PolyElement], Any]:
        """Return the numerators over the least common denominator, and that denominator."""
        parts = list(parts)
        factors: dict[PolyElement, PolyElement] = {}
        common = self.ring.one
        for below in dict.fromkeys(part.below for part in parts):
            own, others = self._cofactors(common, below)
            if others != self.ring.one:
                factors = {key: self.multiply(factor, others) for key, factor in factors.items()}
                common = self.multiply(common, others)
            factors[below] = own
        return [self.multiply(part.above, factors[part.below]) for part in parts], common

    def total(self, polynomials: Iterable[PolyElement]) -> PolyElement:
        """Return a sum, without copying it for each summand."""
        zero = self.ring.domain.zero
        terms: dict[tuple[int, ...], Any] = {}
        for polynomial in polynomials:
            for monomial, coefficient in polynomial.items():
                terms[monomial] = terms.get(monomial, zero) + coefficient
        return self.ring.zero.new({monomial: c for monomial, c in terms.items() if c})

    def read(self, expression: Expr) -> Quotient:
        """Return an expression whose leaves are those of the field."""
        expression = unfold(expression)
        ring = self.ring
        if expression.is_Rational:
            return Quotient(ring(int(expression.p)), ring(int(expression.q)))
        if expression.is_Add:
            numerators, below = self.over_one_denominator(map(self.read, expression.args))
            return Quotient(self.total(numerators), below)
        if expression.is_Mul:
            above, below = zip(*map(self.read, expression.args))
            return Quotient(reduce(self.multiply, above), reduce(self.multiply, below))
        if is_arithmetic(expression):
            return self._raise(self.read(expression.base), int(expression.exp))
        if self.numbers is not None and expression in self.numbers.elements:
            return Quotient(ring.ground_new(self.numbers.elements[expression]), ring.one)
        variable, exponent = as_power(expression)
        return self._raise(Quotient(self._variables[variable], ring.one), exponent)

    def _raise(self, base: Quotient, exponent: int) -> Quotient:
        above, below = base if exponent >= 0 else base[::-1]
        if not below:
            raise ZeroDivisionError
        if abs(exponent) > 1:
            above, below = self.reduce(Quotient(above, below))
        return Quotient(self.power(above, abs(exponent)), self.power(below, abs(exponent)))

    def reduce(self, quotient: Quotient) -> Quotient:
        """Return a quotient in lowest terms."""
        if not quotient.above:
            return Quotient(quotient.above, self.ring.one)
        if self.numbers is not None and quotient.below.is_ground:
            return Quotient(quotient.above.quo_ground(quotient.below.LC), self.ring.one)
        return Quotient(*self._cofactors(*quotient))

    def write(self, quotient: Quotient) -> Expr:
        """Return the normal form of a quotient that has no common factor but a number.

        It is expanded if the denominator is a monomial, and otherwise one fraction.
        """
        above, below = quotient
        for part in quotient:
            variables = max((sum(map(bool, monomial)) for monomial in part), default=0)
            self.budget.spend(self.writing_steps(len(part), variables, self.bits(part)))
        if len(below) == 1:
            ((shift, leading),) = below.items()
            return self._expression(above, leading, shift)
        unit = self._unit(quotient)
        no_shift = self.ring.zero_monom
        numerator = self._expression(above, unit, no_shift)
        denominator = self._expression(below, unit, no_shift)
        if denominator == 0:
            raise ZeroDivisionError
        return numerator / denominator if denominator.is_Add else expand(numerator / denominator)

    def _unit(self, quotient: Quotient) -> Any:
        """Return the divisor that leaves coprime integers, and a positive leading term below."""
        leading = quotient.below.LC
        coefficients = [*quotient.above.values(), *quotient.below.values()]
        if self.numbers is None:
            return gcd(*map(int, coefficients)) * (1 if leading > 0 else -1)
        inverse = self.numbers.domain.one / leading
        parts = (part for c in coefficients for part in (c * inverse).to_list())
        return leading * QQ(1, lcm(*(int(part.denominator) for part in parts)))

    def _may_expand(self, polynomial: PolyElement, shift: Sequence[int]) -> bool:
        """Return whether powers of a variable become other things, as ``sqrt(1 + t)**2`` does."""
        for variable, exponents, least in zip(self.ring.symbols, zip(*polynomial), shift):
            if variable.is_Symbol:
                continue
            powers = [variable ** (exponent - least) for exponent in set(exponents) - {least}]
            are_formal = all(p.as_base_exp()[0] == variable and expand(p) == p for p in powers)
            if variable.is_Pow or not are_formal:
                return True
        return False

    def _expression(self, polynomial: PolyElement, divisor: Any, shift: Sequence[int]) -> Expr:
        """Return a polynomial over one term, which has this coefficient and these exponents."""
        inverse = None if self.numbers is None else self.numbers.domain.one / divisor
        summands = []
        for monomial, coefficient in track(polynomial.items(), "building terms", len(polynomial)):
            powers = [v ** (a - b) for v, a, b in zip(self.ring.symbols, monomial, shift) if a != b]
            if self.numbers is None:
                summands.append(Mul(Rational(int(coefficient), int(divisor)), *powers))
            else:
                number = self.numbers.expression(coefficient * inverse)
                summands += [Mul(part, *powers) for part in Add.make_args(number)]
        result = expand(Add(*summands)) if self._may_expand(polynomial, shift) else Add(*summands)
        return by_prime_radicals(result) if self._has_loose_radicals else result


def division_by_zero(shown: str) -> InputError:
    """Return the error for an expression whose denominator turns out to be zero."""
    return InputError(f"{shown} is undefined: it divides by zero")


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
