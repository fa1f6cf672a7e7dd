"""The steps of counting permutations by their records."""

from __future__ import annotations

from .arithmetic import (
    STEPS_PER_FACTOR,
    capped_factorial,
    capped_power,
    factorial_bits,
    integer_bytes,
    multiplication_steps,
)

# A position is a record or not, and a descent or not.
LIFT_TERMS_PER_POSITION = 4


def factorial_and_product(size: int) -> int:
    """Estimate computing ``size!`` and multiplying by it."""
    return 2 * multiplication_steps(factorial_bits(size))


def root_spectra_bytes(size: int, entries: int) -> int:
    """Estimate keeping all those spectra."""
    return entries * integer_bytes(factorial_bits(size) // 2)


def lift(size: int) -> int:
    """Estimate the quasisymmetric lift, by its pairs of a record set and a descent set."""
    terms = min(capped_factorial(size), capped_power(LIFT_TERMS_PER_POSITION, size - 1))
    return terms * size * STEPS_PER_FACTOR
