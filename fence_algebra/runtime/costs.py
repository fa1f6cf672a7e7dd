"""What arithmetic costs. Each algorithm builds its own estimate from these.

A *step* is about one addition of small integers in Python. Estimates choose between algorithms and
refuse jobs that are out of reach, so they must be right only to within a small factor.
``tests/benchmarks/estimates.py`` prints them beside measured times.
"""

from __future__ import annotations

import math

# SymPy spends about this many steps on each factor of each term that it builds.
STEPS_PER_FACTOR = 1000
# A sparse polynomial of SymPy spends about this many on each product of two terms.
STEPS_PER_TERM = 25

BITS_PER_BYTE = 8
# The header of an integer, and its pointer in a list.
BYTES_PER_INTEGER = 40
BITS_PER_DIGIT = 30
BITS_ADDED_PER_STEP = 1000
# Schoolbook methods cost the product of the two lengths in bits, over these rates.
BIT_PAIRS_MULTIPLIED_PER_STEP = 27_000
BIT_PAIRS_DIVIDED_PER_STEP = 15_000
SHORT_PRODUCT_STEPS = 2
# From this length on, CPython multiplies by Karatsuba's method: three products of half the length.
KARATSUBA_BITS = 2000
KARATSUBA_PRODUCTS = 3

FIELD_PRODUCT_STEPS = 400
FIELD_PRODUCT_STEPS_PER_PAIR = 80
PRIMITIVE_ELEMENT_STEPS = 30
PRIMITIVE_ELEMENT_GROWTH = 4

# Counts stop growing at this many factors, so that an estimate is never itself a long job.
MOST_FACTORS = 400


def capped_power(base: int, exponent: int) -> int:
    """Return ``base**exponent``, or some number far over any limit if that is as large."""
    return int(min(base, 1 << MOST_FACTORS) ** min(max(exponent, 0), MOST_FACTORS))


def capped_factorial(n: int) -> int:
    """Return ``n!``, capped like :func:`capped_power`."""
    return math.factorial(min(n, MOST_FACTORS))


def capped_binomial(n: int, k: int) -> int:
    """Return ``n`` choose ``k``, capped like :func:`capped_power`."""
    return math.comb(n, min(k, n - k, MOST_FACTORS)) if 0 <= k <= n else 0


def factorial_bits(n: int) -> int:
    """Return an upper bound for the length of ``n!`` in bits."""
    return n * n.bit_length()


def integer_bytes(bits: int) -> int:
    """Return the memory that an integer of this length takes in a list."""
    return BYTES_PER_INTEGER + bits // BITS_PER_BYTE


def addition_steps(bits: int) -> int:
    """Return the steps that one addition of integers of this length takes."""
    return 1 + bits // BITS_ADDED_PER_STEP


def quadratic_steps(size: int) -> int:
    """Return the steps of ``size**2`` additions of integers that grow up to ``size!``."""
    return size * size * addition_steps(factorial_bits(size) // 2)


def multiplication_steps(bits: int) -> int:
    """Return the steps that one multiplication of integers of this length takes."""
    halvings = (bits // KARATSUBA_BITS).bit_length()
    schoolbook = (bits >> halvings) ** 2 // BIT_PAIRS_MULTIPLIED_PER_STEP
    return int(SHORT_PRODUCT_STEPS + schoolbook * KARATSUBA_PRODUCTS**halvings)


def product_steps(left_bits: int, right_bits: int) -> int:
    """Return the steps that one multiplication of integers of different lengths takes."""
    short, long = sorted((left_bits, right_bits))
    if short >= KARATSUBA_BITS:
        return (long // short) * multiplication_steps(short)
    return SHORT_PRODUCT_STEPS + max(short, BITS_PER_DIGIT) * long // BIT_PAIRS_MULTIPLIED_PER_STEP


def division_steps(left_bits: int, right_bits: int) -> int:
    """Return the steps that a division or a greatest common divisor takes."""
    pairs = max(left_bits, BITS_PER_DIGIT) * max(right_bits, BITS_PER_DIGIT)
    return SHORT_PRODUCT_STEPS + pairs // BIT_PAIRS_DIVIDED_PER_STEP


def number_field_steps(degree: int) -> int:
    """Return the steps that one product of short elements of a number field takes."""
    return FIELD_PRODUCT_STEPS + FIELD_PRODUCT_STEPS_PER_PAIR * degree**2


def primitive_element_steps(degree: int) -> int:
    """Return the steps that SymPy takes to build a number field from several generators."""
    return PRIMITIVE_ELEMENT_STEPS * capped_power(degree, PRIMITIVE_ELEMENT_GROWTH)
