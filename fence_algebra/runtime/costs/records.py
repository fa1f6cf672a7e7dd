"""The steps of counting permutations by their records."""

from __future__ import annotations

from .arithmetic import (
    STEPS_PER_FACTOR,
    addition_steps,
    capped_factorial,
    capped_power,
    factorial_bits,
    integer_bytes,
    multiplication_steps,
)

STEPS_PER_SCANNED_VALUE = 5
# Inverting a permutation and reading its descents, for each value.
STEPS_PER_DESCENT = 20
PASSES_PER_SPECTRUM = 4
# A position is a record or not, and a descent or not.
LIFT_TERMS_PER_POSITION = 4


def all_permutations(size: int, with_descents: bool = False) -> int:
    """Estimate scanning every permutation."""
    per_value = STEPS_PER_SCANNED_VALUE + (STEPS_PER_DESCENT if with_descents else 0)
    return capped_factorial(size) * size * per_value


def factorial_and_product(size: int) -> int:
    """Estimate computing ``size!`` and multiplying by it."""
    return 2 * multiplication_steps(factorial_bits(size))


def root_spectra(size: int, entries: int) -> int:
    """Estimate the spectra of a record poset, which have this many entries in all."""
    bits = factorial_bits(size)
    return PASSES_PER_SPECTRUM * entries * addition_steps(bits) + multiplication_steps(bits)


def root_spectra_bytes(size: int, entries: int) -> int:
    """Estimate keeping all those spectra."""
    return entries * integer_bytes(factorial_bits(size) // 2)


def cyclic_fibre(size: int) -> int:
    """Estimate the spectrum of a fibre on a cycle: a polynomial in two variables at each step."""
    return size * size * size * addition_steps(factorial_bits(size))


def lift(size: int) -> int:
    """Estimate the quasisymmetric lift, by its pairs of a record set and a descent set."""
    terms = min(capped_factorial(size), capped_power(LIFT_TERMS_PER_POSITION, size - 1))
    return terms * size * STEPS_PER_FACTOR
