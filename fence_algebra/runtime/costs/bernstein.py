"""The steps of work in the Bernstein basis. Names that end in ``bytes`` are of memory."""

from __future__ import annotations

from .arithmetic import (
    BITS_PER_BYTE,
    STEPS_PER_FACTOR,
    addition_steps,
    factorial_bits,
    multiplication_steps,
)

# SymPy builds about this many factors for each item.
FACTORS_PER_DIFFERENCE = 2
FACTORS_PER_DIFFERENTIATED_OPERATION = 10
FACTORS_PER_KAPPA_ENTRY = 10

# The bookkeeping for one pair of coefficients in a product.
STEPS_PER_COEFFICIENT_PAIR = 5
# A binomial coefficient of degree n costs n**2 over this rate.
SQUARED_DEGREE_PER_STEP = 1000
# The factorials and binomials of kappa cost this many products of the length of r!.
PRODUCTS_PER_KAPPA = 10
# In a matrix of kappa, an entry takes this many more steps for each further row.
KAPPA_ENTRY_STEPS_PER_ROW = 50


def binomial_row_bytes(degree: int) -> int:
    """Return the memory of a row of Pascal's triangle, which has about ``degree**2`` bits."""
    return degree**2 // BITS_PER_BYTE


def prefers_single_binomials(count: int, degree: int) -> bool:
    """Return whether ``count`` binomial coefficients cost less than their whole row."""
    return count**2 < degree


def difference_table(degree: int) -> int:
    """Return the steps of all repeated differences of ``degree + 1`` integers."""
    return degree**2 * addition_steps(degree)


def from_powers(degree: int, highest_power: int) -> int:
    """Return the steps of writing a polynomial in the basis of this degree."""
    return degree**2 * addition_steps(highest_power * degree.bit_length())


def elevation_matrix(rows: int, columns: int) -> int:
    """Return the steps of a matrix of degree elevation."""
    return rows * columns * (STEPS_PER_FACTOR + rows)


def derivative(order: int, dimension: int) -> int:
    """Return the steps of ``order`` derivatives by the variable of the basis."""
    return order * dimension * FACTORS_PER_DIFFERENCE * STEPS_PER_FACTOR


def coefficient_derivative(operations: int) -> int:
    """Return the steps of differentiating coefficients that hold this many operations."""
    return operations * FACTORS_PER_DIFFERENTIATED_OPERATION * STEPS_PER_FACTOR


def coefficient_pair(degree: int) -> int:
    """Return the steps for one pair of coefficients in a product that has this degree."""
    return STEPS_PER_COEFFICIENT_PAIR + multiplication_steps(degree // 2)


def power(degree: int, base_terms: int) -> int:
    """Return the steps of the last squaring in a power that has this degree."""
    # A power of one basis polynomial has one term; other powers are taken to be dense.
    terms = 1 + degree // 2 if base_terms > 1 else 1
    return terms**2 * multiplication_steps(degree)


def subdivision_results(dimension: int, layers: int) -> int:
    """Return how many polynomials in the point make up the two parts of a subdivision."""
    return 2 * dimension * layers


def basis_polynomial(degree: int) -> int:
    """Return the steps of the formula of one basis polynomial."""
    return degree**2 // SQUARED_DEGREE_PER_STEP


def kappa(r: int) -> int:
    """Return the steps of one value of the kernel."""
    return PRODUCTS_PER_KAPPA * multiplication_steps(factorial_bits(r))


def kappa_matrix(r: int, m: int) -> int:
    """Return the steps of all ``r + 1`` by ``m`` values of the kernel."""
    entry = FACTORS_PER_KAPPA_ENTRY * STEPS_PER_FACTOR + KAPPA_ENTRY_STEPS_PER_ROW * r
    return (r + 1) * m * entry
