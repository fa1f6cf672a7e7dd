"""The steps of work on coefficients: building, substituting, expanding and dividing them."""

from __future__ import annotations

from .arithmetic import (
    STEPS_PER_FACTOR,
    STEPS_PER_TERM,
    division_steps,
    number_field_steps,
    product_steps,
)

# A term of a coefficient is a number times a monomial.
FACTORS_PER_TERM = 2
# The terms of a polynomial are written, sorted by their powers, and written again in the result.
PASSES_TO_SORT_BY_POWER = 3

# Below this many bits of a result, no estimate is worth its own cost.
SHORT_RESULT_BITS = 10_000
PRODUCTS_PER_MONOMIAL_VALUE = 4
# One product builds the power in a term, and another multiplies it by the rest.
PRODUCTS_PER_TERM_VALUE = 2

# To factor or simplify a term costs as much as to build this many factors.
REWRITING_FACTORS_PER_TERM = 20
# Factoring is about cubic in the degree, on dense polynomials.
FACTORING_STEPS = 20
FACTORING_GROWTH = 3

# A greatest common divisor costs about this many products of the two polynomials.
PRODUCTS_PER_GCD = 3
# SymPy raises a polynomial with up to this many terms to a power by the multinomial theorem.
MULTINOMIAL_TERMS = 5

# A number field is worth building only if a short job of this many products in it is allowed.
LEAST_FIELD_PRODUCTS = 20
# Real radicals are treated as variables if their number field may have a degree above this.
HIGHEST_DEGREE_FOR_RADICALS = 8
# SymPy's named algebraic constants, such as the golden ratio, are at most cubic.
NAMED_CONSTANT_DEGREE = 3


def on_average(final: int) -> int:
    """Return the mean of a length or a cost that grows evenly from 0 to its final value."""
    return final // 2


def building_steps(terms: int) -> int:
    """Return the steps of building a sum of terms, each a number times a monomial."""
    return terms * FACTORS_PER_TERM * STEPS_PER_FACTOR


def writing_steps(terms: int, variables: int, bits: int) -> int:
    """Return the steps of writing a polynomial whose coefficients are fractions of this length."""
    return terms * ((1 + variables) * STEPS_PER_FACTOR + division_steps(bits, bits))


def bilinear_steps(entry_pairs: int, steps_per_pair: int, monomial_pairs: int) -> int:
    """Return the steps of a product: a kernel on integers, and SymPy on their monomials."""
    return entry_pairs * steps_per_pair + monomial_pairs * STEPS_PER_FACTOR


def monomial_value_steps(bits: int, is_fraction: bool) -> int:
    """Return the steps of evaluating a monomial whose value is a rational of this length."""
    reducing = division_steps(bits, bits if is_fraction else 0)
    return PRODUCTS_PER_MONOMIAL_VALUE * product_steps(bits, bits) + reducing


def horner_steps(terms: int, bits: int, point_bits: int) -> int:
    """Return the steps of Horner's rule at an integer, for a value of ``bits`` bits."""
    return terms * product_steps(on_average(bits), point_bits)


def termwise_value_steps(terms: int, bits: int) -> int:
    """Return the steps of evaluating at rationals term by term, for a value of this length."""
    product = product_steps(on_average(bits), on_average(bits))
    return PRODUCTS_PER_TERM_VALUE * terms * product + division_steps(bits, bits)


def rewriting_steps(terms: int, variables: int, degree: int) -> int:
    """Return the steps that SymPy takes to factor or simplify one coefficient."""
    factors = (1 + terms) * (REWRITING_FACTORS_PER_TERM + variables * degree)
    return int(factors * STEPS_PER_FACTOR + FACTORING_STEPS * degree**FACTORING_GROWTH)


def field_operation_steps(degree: int, coordinate_steps: int) -> int:
    """Return the steps of an operation in a number field, from those on two coordinates."""
    return number_field_steps(degree) + degree * degree * coordinate_steps


def exact_product_steps(degree: int, left_bits: int, right_bits: int, reduces: bool) -> int:
    """Return the steps of a product in a number field; ``reduces`` if it has denominators."""
    steps = product_steps(left_bits, right_bits)
    if reduces:
        steps += division_steps(left_bits, right_bits)
    return field_operation_steps(degree, steps)


def exact_quotient_steps(degree: int, left_bits: int, right_bits: int) -> int:
    """Return the steps of bringing a result in a number field to lowest terms."""
    return field_operation_steps(degree, division_steps(left_bits, right_bits))


def field_inverse_steps(degree: int, bits: int) -> int:
    """Return the steps of an inverse by Euclid's algorithm, whose remainders grow in length."""
    return degree * exact_quotient_steps(degree, degree * bits, degree * bits)


def roots_of_unity_steps(order: int, degree: int) -> int:
    """Return the steps of listing the roots of unity of this order in their field."""
    return order * number_field_steps(degree) // degree


def short_field_job_steps(degree: int) -> int:
    """Return the steps of the shortest job for which a number field is built."""
    return LEAST_FIELD_PRODUCTS * number_field_steps(degree)


def term_steps(left_bits: int, right_bits: int, field_degree: int | None) -> int:
    """Return the steps of multiplying two terms, over the integers if the degree is ``None``."""
    steps = STEPS_PER_TERM + product_steps(left_bits, right_bits)
    return steps if field_degree is None else field_operation_steps(field_degree, steps)


def squaring_exponent(exponent: int) -> int:
    """Bound the exponent of the factors in the last product of a power by squaring."""
    return exponent // 2 + 1


def repeated_product_steps(exponent: int, base_terms: int, terms: int, each: int) -> int:
    """Return the steps of a power with ``terms`` terms, built up one factor at a time.

    A product of two terms takes ``each`` steps.
    """
    return on_average(exponent * terms * base_terms * each)


def gcd_steps(term_pairs: int, each: int, value_bits: int) -> int:
    """Return the steps of SymPy's heuristic greatest common divisor of two polynomials.

    It divides their values at a long integer, which have ``value_bits`` bits, so a sparse high
    power is no cheaper than a dense one. A product of two terms takes ``each`` steps.
    """
    return PRODUCTS_PER_GCD * term_pairs * each + division_steps(value_bits, value_bits)


def remainder_swell(degree: int, variables: int) -> int:
    """Return how many times dearer a gcd is over a number field, by Euclid's algorithm."""
    return int(degree**variables)
