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
    Pow,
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
from ..runtime.costs import (
    STEPS_PER_FACTOR,
    STEPS_PER_TERM,
    capped_binomial,
    division_steps,
    number_field_steps,
    product_steps,
)
from ..runtime.limits import Budget
from ..runtime.progress import track
from .number_fields import (
    NumberField,
    as_power,
    by_prime_radicals,
    field_degree_bound,
    is_algebraic_number,
    is_arithmetic,
    is_real_radical,
    leaves,
    number_field,
    turn_of,
    unfold,
)

# Real radicals are treated as variables if their number field may have a degree above this.
_HIGHEST_DEGREE_FOR_RADICALS = 8
# SymPy raises a polynomial with up to this many terms to a power by the multinomial theorem.
_MULTINOMIAL_TERMS = 5


def writing_steps(terms: int, variables: int, bits: int) -> int:
    """Estimate building a SymPy polynomial whose coefficients are fractions of this length."""
    return terms * ((1 + variables) * STEPS_PER_FACTOR + division_steps(bits, bits))


def _field_steps(degree: int, coordinate_steps: int) -> int:
    """Estimate an operation in a number field, from the same operation on two rationals."""
    return number_field_steps(degree) + degree * degree * coordinate_steps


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
    """Return whether the numbers are many radicals, none of them in a sum in a denominator."""
    powers = (power for expression in expressions for power in expression.atoms(Pow))
    return (
        all(number is I or is_real_radical(number) for number in numbers)
        and field_degree_bound(numbers) > _HIGHEST_DEGREE_FOR_RADICALS
        and not any(power.base.has(Add) and power.exp.is_negative for power in powers)
    )


def _dense_degree(monomials: Sequence[tuple[int, ...]]) -> int:
    """Return the highest exponent, after dividing those of each variable by their gcd."""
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
        """Estimate by how many bits a coefficient grows when multiplied by this polynomial."""
        if self.numbers is None:
            return int(max(sum(map(abs, polynomial.values())), 1) - 1).bit_length()
        parts = [c for element in polynomial.values() for c in element.to_list()]
        size = sum(abs(int(c.numerator)) * int(c.denominator) for c in parts)
        growth = max(abs(int(c.numerator)) for c in self.numbers.domain.mod.to_list())
        return (size * growth - 1).bit_length()

    def term_steps(self, left_bits: int, right_bits: int) -> int:
        """Estimate the cost of multiplying two terms and adding up the product."""
        steps = STEPS_PER_TERM + product_steps(left_bits, right_bits)
        return steps if self.numbers is None else _field_steps(self.numbers.degree, steps)

    def writing_steps(self, terms: int, variables: int, bits: int) -> int:
        """Estimate the cost of turning a polynomial into an expression."""
        coordinates = 1 if self.numbers is None else self.numbers.degree
        return writing_steps(terms * coordinates, variables, bits)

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
        """Return a non-negative power, by the cheapest of three methods."""
        if exponent < 2 or not base or base == self.ring.one:
            return base if exponent else self.ring.one
        terms = self.power_terms(base, exponent)
        bits = self.bits(base) * exponent
        self.budget.foresee(self.writing_steps(terms, min(len(base), self.ring.ngens), bits))
        factor_terms = self.power_terms(base, exponent // 2 + 1)
        by_squaring = factor_terms * factor_terms * self.term_steps(bits, bits)
        each = self.term_steps(bits, self.bits(base))
        by_factors = exponent * len(base) * terms * each // 2
        if self.numbers is None and len(base) <= _MULTINOMIAL_TERMS:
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
            # SymPy's heuristic gcd takes about three products, and divides the values at a long
            # integer. So a sparse high power is no cheaper than a dense one.
            value_bits = bits * _dense_degree([*left, *right])
            steps = 3 * len(left) * len(right) * self.term_steps(bits, bits)
            steps += division_steps(value_bits, value_bits)
            if self.numbers is not None:
                # Over a number field it uses Euclid's algorithm, whose remainders grow.
                steps *= min(max(map(sum, left)), max(map(sum, right))) ** self.ring.ngens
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
        """Convert an expression whose leaves are in the field."""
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
        """Return the divisor that leaves coprime integer coefficients, and ``below.LC > 0``."""
        leading = quotient.below.LC
        coefficients = [*quotient.above.values(), *quotient.below.values()]
        if self.numbers is None:
            return gcd(*map(int, coefficients)) * (1 if leading > 0 else -1)
        inverse = self.numbers.domain.one / leading
        parts = (part for c in coefficients for part in (c * inverse).to_list())
        return leading * QQ(1, lcm(*(int(part.denominator) for part in parts)))

    def _may_expand(self, polynomial: PolyElement, shift: Sequence[int]) -> bool:
        """Return whether SymPy rewrites a power of a variable, as it does ``sqrt(1 + t)**2``."""
        for variable, exponents, least in zip(self.ring.symbols, zip(*polynomial), shift):
            if variable.is_Symbol:
                continue
            powers = [variable ** (exponent - least) for exponent in set(exponents) - {least}]
            are_formal = all(p.as_base_exp()[0] == variable and expand(p) == p for p in powers)
            if variable.is_Pow or not are_formal:
                return True
        return False

    def _expression(self, polynomial: PolyElement, divisor: Any, shift: Sequence[int]) -> Expr:
        """Return a polynomial divided by ``divisor`` times the monomial of exponents ``shift``."""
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
    """One rational or algebraic number, to be raised to very high powers.

    Its powers are fractions, or elements of a number field; either kind has ``+ - * /``.

    Attributes
    ----------
    order : int or None
        The order of a root of unity.
    height : int
        The ``k``-th power has about ``k * height`` bits.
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
        reducing = division_steps(left_bits, right_bits) if self._has_denominators else 0
        return _field_steps(self._degree, product_steps(left_bits, right_bits) + reducing)

    def quotient_steps(self, left_bits: int, right_bits: int) -> int:
        """Estimate the cost of an operation whose result must be brought to lowest terms."""
        return _field_steps(self._degree, division_steps(left_bits, right_bits))

    def inverse_steps(self, bits: int) -> int:
        """Estimate the cost of dividing by a value of this length, by Euclid's algorithm."""
        if self._numbers is None:
            return 0
        return self._degree * self.quotient_steps(self._degree * bits, self._degree * bits)

    def expression(self, value: Any) -> Expr:
        """Return a value as a SymPy expression."""
        if self._numbers is None:
            return Rational.from_coprime_ints(value.numerator, value.denominator)
        return self._numbers.expression(value)
