"""The steps of work on quasisymmetric functions. Names that end in ``bytes`` are of memory.

The *size* of a composition is the sum of its parts. Numbers grow as a job goes on, so an estimate
takes them at a fraction of their final length, usually half.
"""

from __future__ import annotations

from collections import Counter
from collections.abc import Collection, Iterable, Sequence
from typing import Protocol

from .arithmetic import (
    BITS_PER_BYTE,
    MOST_FACTORS,
    STEPS_PER_FACTOR,
    addition_steps,
    capped_binomial,
    capped_power,
    factorial_bits,
    multiplication_steps,
    product_steps,
)

# Building one term of an element costs as much as this many factors of SymPy.
FACTORS_PER_TERM = 3
FACTORS_PER_TENSOR_TERM = 2
FACTORS_PER_POWER_OF_Q = 2

COMPLEMENT_STEPS_PER_POSITION = 10
COMPLEMENT_BYTES_PER_POSITION = 10
REWRITING_STEPS_PER_POSITION = 20
BYTES_PER_PART = 8
COPRODUCT_STEPS_PER_PART = 25
STEPS_PER_REFINEMENT = 500

UNIT_PRODUCT_STEPS = 10
STEPS_PER_MASK_SHUFFLE = 100
STEPS_PER_GAP_SHUFFLE = 200
SHUFFLE_STEPS_PER_LETTER = 20
STEPS_PER_SHUFFLE_CELL = 30
# Summing over more merged parts than this could only raise a count that is over any limit.
MOST_MERGED_PARTS = 200
# Each further factor of a power at least doubles the number of terms.
LEAST_POWER_GROWTH = 2

STEPS_PER_SLICED_TERM = 150
STEPS_PER_SLICE_PAIR = 20

# Specializations as polynomials in q.
STEPS_PER_COEFFICIENT_AND_PASS = 4
COEFFICIENT_BITS_PER_FACTOR = 8
PRODUCTS_PER_BINOMIAL = 10

# Specializations at a number q.
PRODUCTS_PER_LUCAS_FACTOR = 4
PRODUCTS_PER_LUCAS_BINOMIAL = 4
PRODUCTS_PER_STABLE_FACTOR = 2
OPERATIONS_PER_VARIABLE_AND_PART = 4
# Where the values grow, all joins of the doubling cost as much as this many of the last one.
GROWING_JOINS = 3
JOINS_PER_BIT = 2
# A join has a product for each i <= j <= k: one for each set of three, whose orders number six.
ORDERS_OF_A_TRIPLE = 6
# The factors in a join have about this fraction of the length of the result.
JOIN_SHORTENING = 3
STEPS_PER_TAYLOR_TERM = 10
LIMIT_PASSES = 2


class NumberCosts(Protocol):
    """What arithmetic costs in the field of a number ``q``. Lengths are in bits."""

    @property
    def height(self) -> int:
        """The bits by which a factor ``q`` lengthens a number."""

    @property
    def order(self) -> int | None:
        """The order of ``q`` if it is a root of unity."""

    def steps(self, left_bits: int, right_bits: int, /) -> int:
        """Estimate a product."""

    def inverse_steps(self, bits: int, /) -> int:
        """Estimate an inverse."""

    def quotient_steps(self, left_bits: int, right_bits: int, /) -> int:
        """Estimate a quotient."""


def complement(size: int) -> int:
    """Estimate complementing a descent set."""
    return COMPLEMENT_STEPS_PER_POSITION * size


def complement_bytes(size: int) -> int:
    """Estimate keeping the complement of a descent set."""
    return COMPLEMENT_BYTES_PER_POSITION * size


def spread_terms(compositions: Iterable[Sequence[int]], refine: bool) -> int:
    """Bound the number of terms in a sum over refinements, or over coarsenings."""
    totals: Counter[int] = Counter()
    for parts in compositions:
        totals[sum(parts)] += capped_power(2, sum(parts) - len(parts) if refine else len(parts) - 1)
    return sum(min(total, capped_power(2, size - 1)) for size, total in totals.items())


def change_of_basis(compositions: Collection[Sequence[int]], refine: bool) -> int:
    """Estimate a sum over the refinements, or over the coarsenings, of each composition."""
    size = max(map(sum, compositions), default=0)
    per_term = FACTORS_PER_TERM * STEPS_PER_FACTOR + REWRITING_STEPS_PER_POSITION * size
    return spread_terms(compositions, refine) * per_term


def cuts_between_parts(parts: int) -> int:
    """Estimate cutting a composition at each end of a part."""
    return parts * (parts + STEPS_PER_FACTOR)


def cuts_between_parts_bytes(parts: int) -> int:
    """Estimate keeping both pieces of every such cut."""
    return BYTES_PER_PART * parts**2


def fundamental_coproduct(size: int, parts: int) -> int:
    """Estimate cutting a composition at each position, also inside its parts."""
    return size * (COPRODUCT_STEPS_PER_PART * parts + FACTORS_PER_TERM * STEPS_PER_FACTOR)


def tensor_term() -> int:
    """Estimate one term of a tensor product."""
    return FACTORS_PER_TENSOR_TERM * STEPS_PER_FACTOR


def shuffle_by_masks(left_size: int, right_size: int) -> int:
    """Estimate a product of two F, neither the unit, by a table of descent masks."""
    size = left_size + right_size
    terms = min(capped_binomial(size, left_size), capped_power(2, size - 1))
    table = STEPS_PER_SHUFFLE_CELL * left_size * right_size
    return terms * (STEPS_PER_MASK_SHUFFLE + SHUFFLE_STEPS_PER_LETTER * size) + table


def shuffle_by_gaps(left_size: int, right_size: int, parts: int) -> int:
    """Estimate a product of two F, with ``parts`` in all, by listing the shuffles."""
    letters = parts + min(left_size, right_size)
    shuffles = capped_binomial(left_size + right_size, left_size)
    return shuffles * (STEPS_PER_GAP_SHUFFLE + SHUFFLE_STEPS_PER_LETTER * letters)


def quasi_shuffle(left_parts: int, right_parts: int, size: int) -> int:
    """Estimate a product of two M, whose quasi-shuffles a Delannoy number counts."""
    delannoy = sum(
        capped_binomial(left_parts, k) * capped_binomial(right_parts, k) << k
        for k in range(min(left_parts, right_parts, MOST_MERGED_PARTS) + 1)
    )
    parts = left_parts + right_parts
    terms = min(delannoy, capped_power(2, size - 1))
    return terms * (STEPS_PER_MASK_SHUFFLE + SHUFFLE_STEPS_PER_LETTER * parts) + parts**2


def last_product_of_power(steps_per_pair: int, pairs: int, growth: int, factors_left: int) -> int:
    """Estimate the last product of a power, from the next one and the growth for each factor."""
    return steps_per_pair * pairs * capped_power(growth, factors_left)


def power_growth(terms: int, pairs: int) -> int:
    """Guess the growth for each later factor, as half of the terms that a pair just gave."""
    return max(LEAST_POWER_GROWTH, terms // (2 * pairs))


def short_refinements(compositions: Collection[Sequence[int]], most_parts: int) -> int:
    """Estimate listing the refinements with at most so many parts, and building the monomials."""
    refinements = 0
    monomials = 0
    for parts in compositions:
        size = sum(parts)
        most_added = min(most_parts, size) - len(parts)
        for added in range(min(most_added + 1, MOST_FACTORS)):
            refinements += capped_binomial(size - len(parts), added)
        monomials = max(monomials, capped_binomial(most_parts - len(parts) + size, size))
    return STEPS_PER_REFINEMENT * refinements + STEPS_PER_FACTOR * monomials


def expansion(compositions: Iterable[Sequence[int]], variables: int) -> int:
    """Estimate writing out a sum of M, each monomial with its coefficient."""
    factors = sum(capped_binomial(variables, len(key)) * (1 + len(key)) for key in compositions)
    return (factors + variables) * STEPS_PER_FACTOR


def slicing(compositions: Iterable[Sequence[int]]) -> int:
    """Estimate splitting a sum of F by the powers of its first variable."""
    return STEPS_PER_SLICED_TERM * sum(parts[0] for parts in compositions if parts)


def comparing_slices(slices: int) -> int:
    """Estimate comparing the coefficients for each pair of powers of two variables."""
    return STEPS_PER_SLICE_PAIR * slices**2


def _polynomial_in_q(top_power: int, passes: int) -> int:
    building = FACTORS_PER_POWER_OF_Q * STEPS_PER_FACTOR
    return top_power * (STEPS_PER_COEFFICIENT_AND_PASS * passes + building)


def finite_polynomial(compositions: Collection[Sequence[int]], n: int, monomial: bool) -> int:
    """Estimate specializing a sum of F, or of M, in ``n`` variables at a symbol."""
    degree = max(map(sum, compositions), default=0)
    factors = min(n, degree)
    passes = n * max(map(len, compositions), default=0) if monomial else factors
    addition = addition_steps(factors * COEFFICIENT_BITS_PER_FACTOR)
    return _polynomial_in_q(max(n - 1, 0) * degree, passes * len(compositions) * addition)


def stable_polynomial(degree: int, terms: int, monomial: bool) -> int:
    """Estimate the numerator of a stable specialization at a symbol."""
    return _polynomial_in_q(degree**2, (degree if monomial else 1) * terms)


def binomial_bits(top: int, bottom: int) -> int:
    """Return a bound for the length of a binomial coefficient."""
    return min(bottom, max(top - bottom, 0)) * top.bit_length()


def binomial(bits: int) -> int:
    """Estimate a binomial coefficient of this length."""
    return PRODUCTS_PER_BINOMIAL * multiplication_steps(bits)


def binomial_polynomial(degree: int) -> int:
    """Estimate expanding a binomial coefficient whose top is a symbol."""
    return degree**2 * addition_steps(factorial_bits(degree))


def gaussian_bits(top: int, bottom: int, q: NumberCosts) -> int:
    """Return a bound for the length of a q-binomial coefficient."""
    return min(bottom, top - bottom) * (q.height * top + top.bit_length())


def gaussian_binomial(top: int, bottom: int, q: NumberCosts) -> int:
    """Estimate a q-binomial coefficient; at a root of unity, by the q-Lucas theorem."""
    count = min(bottom, top - bottom)
    bits = gaussian_bits(top, bottom, q)
    if q.order is not None:
        outer = bits // q.order
        inner = min(count, q.order)
        return (
            PRODUCTS_PER_LUCAS_FACTOR * inner * q.steps(inner, inner)
            + q.inverse_steps(inner)
            + PRODUCTS_PER_LUCAS_BINOMIAL * product_steps(outer, outer)
        )
    factor_bits = q.height * top
    denominator_bits = q.height * count**2 // 2
    per_factor = q.steps(bits // 2, factor_bits) + q.steps(factor_bits // 2, factor_bits // 2)
    division = q.inverse_steps(denominator_bits) + q.quotient_steps(bits, denominator_bits)
    return count * per_factor + division


def fundamentals_at_number(
    terms: int, binomials: Collection[tuple[int, int]], top_power: int, q: NumberCosts
) -> tuple[int, int]:
    """Return the steps and the bits of a sum of powers of ``q`` times these q-binomials."""
    bits = max((gaussian_bits(*pair, q) for pair in binomials), default=0)
    power_bits = q.height * top_power
    sums = terms * q.steps(bits, power_bits) + q.steps(power_bits // 2, power_bits // 2)
    return sums + sum(gaussian_binomial(*pair, q) for pair in binomials), bits + power_bits


def top_power_bits(size: int, n: int, q: NumberCosts) -> int:
    """Return a bound for the length of a monomial of this degree at ``1, q, ..., q**(n - 1)``."""
    return q.height * n * size


def _monomial_bits(parts: Sequence[int], n: int, q: NumberCosts) -> int:
    return top_power_bits(sum(parts), n, q) + len(parts) * n.bit_length()


def monomial_by_variables(parts: Sequence[int], n: int, q: NumberCosts) -> int:
    """Estimate an M at a number, by a product and a sum for each variable and part."""
    mean_bits = _monomial_bits(parts, n, q) // 2
    factor_bits = top_power_bits(max(parts, default=0), n, q)
    product_and_sum = q.steps(mean_bits, factor_bits // 2) + q.steps(mean_bits, 0)
    return n * len(parts) * product_and_sum * OPERATIONS_PER_VARIABLE_AND_PART


def monomial_by_doubling(parts: Sequence[int], n: int, q: NumberCosts) -> int:
    """Estimate an M at a number, by joining tables for ever longer runs of variables."""
    factor_bits = _monomial_bits(parts, n, q) // JOIN_SHORTENING
    joins = GROWING_JOINS if q.height else JOINS_PER_BIT * n.bit_length()
    # Up to the order of the factors, this cube is about (k + 1)(k + 2)(k + 3) for k parts.
    products = joins * (len(parts) + 2) ** 3 // ORDERS_OF_A_TRIPLE
    return products * q.steps(factor_bits, factor_bits)


def stable_at_number(
    terms: int, factor_counts: Collection[int], degree: int, monomial: bool, q: NumberCosts
) -> tuple[int, int]:
    """Return the steps and the bits of a sum over denominators with so many factors each."""
    factor_bits = q.height * degree
    bits = (factor_bits + 1) * max(factor_counts, default=0)
    if not monomial:
        bits //= 2  # the exponents are 1..degree, so their mean is half of the largest
    products = sum(factor_counts) * PRODUCTS_PER_STABLE_FACTOR * q.steps(bits, factor_bits)
    sums = min(terms, len(factor_counts) * degree**2) * q.quotient_steps(bits, bits)
    return products + sums + len(factor_counts) * q.inverse_steps(bits), bits


def stable_limit(terms: int, degree: int, multiplicity: int) -> tuple[int, int]:
    """Return the steps and the bits of a limit at a zero of the common denominator."""
    per_polynomial = degree**2 * (degree + STEPS_PER_TAYLOR_TERM * multiplicity)
    return per_polynomial * (terms + 1) * LIMIT_PASSES, degree**3 // BITS_PER_BYTE
