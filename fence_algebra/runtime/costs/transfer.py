"""The steps of the transfer on paths and cycles. Names that end in ``bytes`` are of memory."""

from __future__ import annotations

from collections.abc import Sequence
from math import prod

from .arithmetic import (
    MOST_FACTORS,
    STEPS_PER_FACTOR,
    addition_steps,
    capped_power,
    division_steps,
    factorial_bits,
)

# SymPy builds about this many factors for each item.
FACTORS_PER_STEPPED_POWER = 4
FACTORS_PER_MATRIX_ENTRY = 10
FACTORS_PER_PRODUCT_TERM = 2
FACTORS_PER_TERM_BESIDE_VARIABLES = 2

# The least common multiple of 1..n has fewer bits than this for each number.
LCM_BITS_PER_NUMBER = 2
# Finding that multiple costs n**2 over this rate.
SQUARED_DEGREE_PER_STEP = 100

# The counts by endpoint cost this many times what their sum does.
ENDPOINT_PASSES = 2
# Two lists of counts are alive at once, so these are twice the sizes for one.
BYTES_PER_ENDPOINT = 80
ENDPOINT_BITS_PER_BYTE = 4

# A step of the recurrence makes several polynomials of SymPy for each coefficient.
STEPS_PER_RING_TERM = 10
# Each root of a cycle costs one pass along a path for every so many signs.
SIGNS_PER_ROOT_PASS = 4

# Multiplying a packed column by one matrix, for each of its entries.
ADDITIONS_PER_COLUMN_ENTRY = 4
# Building and unpacking a column costs as much as this many matrices.
COLUMN_OVERHEAD = 10
BYTES_PER_COLUMN_ENTRY = 100
# Several columns are alive at once.
COLUMN_BITS_PER_BYTE = 2
# With a symbolic m, an operation on packed entries takes a step for each so much of size**2.
SQUARED_SIZE_PER_STEP = 500
LEIBNIZ_PRODUCTS_PER_FACTOR = 4


def polynomial_step(degree: int, terms: int) -> int:
    """Return the steps of one plus or minus step on a polynomial with this many terms."""
    bits = LCM_BITS_PER_NUMBER * degree
    each = FACTORS_PER_STEPPED_POWER * STEPS_PER_FACTOR + division_steps(bits, bits)
    return terms * each + degree**2 // SQUARED_DEGREE_PER_STEP


def endpoint_counts(counting_steps: int) -> int:
    """Return the steps of the endpoint counts, given those of counting all maps."""
    return ENDPOINT_PASSES * counting_steps


def endpoint_counts_bytes(length: int, m: int) -> int:
    """Return the memory of the endpoint counts of ``length`` signs."""
    return m * (BYTES_PER_ENDPOINT + length * m.bit_length() // ENDPOINT_BITS_PER_BYTE)


def marked_terms(marks: int) -> int:
    """Return the terms of a polynomial with one for each subset of all marks but one."""
    return capped_power(2, marks - 1)


def weighted_recurrence(
    size: int, degrees: Sequence[int], weight_bits: int, passes: int, outputs: int
) -> int:
    """Return the steps of ``passes`` runs over ``size`` elements, and of ``outputs`` expressions.

    ``degrees`` bounds the degree of a result in each symbolic weight, and ``weight_bits`` the
    length of the product of the integer weights.
    """
    terms = min(capped_power(2, size), prod(degree + 1 for degree in degrees[:MOST_FACTORS]))
    addition = addition_steps(factorial_bits(size) + weight_bits)
    running = passes * size * size * (STEPS_PER_RING_TERM if degrees else 1) * addition
    building = outputs * (FACTORS_PER_TERM_BESIDE_VARIABLES + len(degrees)) * STEPS_PER_FACTOR
    return terms * (running + building)


def cycle_passes(size: int, roots: int) -> int:
    """Return how many runs along a path cost as much as the sum over the roots of a cycle."""
    return 1 + roots * size // SIGNS_PER_ROOT_PASS


def packed_entry_bits(length: int, m: int) -> int:
    """Return the mean length of a packed entry on the way to a product of ``length`` matrices."""
    return length**2 * m.bit_length() // 2


def packed_columns(length: int, m: int, columns: int) -> int:
    """Return the steps of taking ``columns`` columns of ``m`` rows through ``length`` matrices."""
    additions = ADDITIONS_PER_COLUMN_ENTRY * columns * m * (length + COLUMN_OVERHEAD)
    return additions * addition_steps(packed_entry_bits(length, m))


def packed_column_bytes(length: int, m: int) -> int:
    """Return the memory of multiplying one column by ``length`` matrices with ``m`` rows."""
    return m * (BYTES_PER_COLUMN_ENTRY + packed_entry_bits(length, m) // COLUMN_BITS_PER_BYTE)


def symbolic_trace(size: int) -> int:
    """Return the steps of a trace, or of all root terms, at each ``m`` up to ``size + 1``."""
    # The values of m, the columns or roots, the rows and the matrices each number about size.
    return size**4 * (1 + size**2 // SQUARED_SIZE_PER_STEP)


def explicit_matrix(m: int) -> int:
    """Return the steps of building a matrix of SymPy with ``m`` rows, entry by entry."""
    return m * m * FACTORS_PER_MATRIX_ENTRY * STEPS_PER_FACTOR


def explicit_product(length: int, m: int) -> int:
    """Return the steps of writing a product of ``length`` matrices as SymPy polynomials."""
    return m * m * (length + 1) * FACTORS_PER_PRODUCT_TERM * STEPS_PER_FACTOR


def leibniz_terms(size: int, m: int) -> int:
    """Return the steps of ``size`` products of matrices whose entries have about ``size`` terms."""
    return size**3 * m**3 * STEPS_PER_FACTOR // LEIBNIZ_PRODUCTS_PER_FACTOR
