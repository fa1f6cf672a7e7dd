"""Estimates of work, and the refusal of jobs that are out of reach."""

from __future__ import annotations

import math

from ..errors import LimitError, brief
from .settings import current

MAX_ELEMENTS = 2_000_000
STEPS_PER_BYTE = 3
# SymPy spends about this many steps on each factor of each term that it builds.
STEPS_PER_FACTOR = 1000
# A sparse polynomial of SymPy spends about this many on each product of two terms.
STEPS_PER_TERM = 25

# Estimates stop growing here, so that making one is never itself a long job.
_CAP_BITS = 400


def require_size(size: int, what: str = "a poset") -> None:
    """Refuse an object with more than ``MAX_ELEMENTS`` elements."""
    if size > MAX_ELEMENTS:
        raise LimitError(
            f"{what} with {brief(size)} elements is too large: "
            f"the largest size is {MAX_ELEMENTS:,}, and no option lifts it"
        )


def within_limit(steps: int) -> bool:
    """Return whether a job of this many steps is allowed."""
    limit = current().max_work
    return limit is None or steps <= limit


def require_work(job: str, steps: int, memory: int = 0) -> None:
    """Refuse a job whose estimated steps, or bytes of memory, are over the limit."""
    steps = max(steps, STEPS_PER_BYTE * memory)
    if not within_limit(steps):
        raise LimitError(
            f"{job} needs an estimated {_magnitude(steps)} steps, over the limit of "
            f"{_magnitude(current().max_work or 0)}; to run it anyway, use "
            "`with options(max_work=None): ...`"
        )


class Budget:
    """The running total of a job whose cost shows only stage by stage."""

    def __init__(self, job: str) -> None:
        self._job = job
        self._steps = 0

    def spend(self, steps: int) -> None:
        """Count work that is about to be done, and refuse it if the total is over the limit."""
        self._steps += steps
        require_work(self._job, self._steps)

    def foresee(self, steps: int) -> None:
        """Refuse the job now if this much more work, which is counted later, is too much."""
        require_work(self._job, self._steps + steps)


def _magnitude(steps: int) -> str:
    if steps >= 10**100:
        return "10^100 or more"
    return f"{steps:,}" if steps < 10**6 else f"{steps:.1e}".replace("e+0", "e").replace("+", "")


def capped_power(base: int, exponent: int) -> int:
    """Return ``base**exponent``, or some number far over any limit if that is as large."""
    return int(min(base, 1 << _CAP_BITS) ** min(max(exponent, 0), _CAP_BITS))


def capped_factorial(n: int) -> int:
    """Return ``n!``, capped like :func:`capped_power`."""
    return math.factorial(min(n, _CAP_BITS))


def capped_binomial(n: int, k: int) -> int:
    """Return ``n`` choose ``k``, capped like :func:`capped_power`."""
    return math.comb(n, min(k, n - k, _CAP_BITS)) if 0 <= k <= n else 0


def addition_steps(bits: int) -> int:
    """Return the steps that one addition of integers of this length takes."""
    return 1 + bits // 1000


def multiplication_steps(bits: int) -> int:
    """Return the steps that one multiplication of integers of this length takes."""
    # CPython changes from schoolbook to Karatsuba multiplication near 2000 bits.
    doublings = (bits // 2000).bit_length()
    return int(2 + (bits >> doublings) ** 2 // 27000 * 3**doublings)


def product_steps(left_bits: int, right_bits: int) -> int:
    """Return the steps that one multiplication of integers of different lengths takes."""
    short, long = sorted((left_bits, right_bits))
    if short < 2000:
        return 2 + max(short, 30) * long // 27000
    return (long // short) * multiplication_steps(short)


def division_steps(left_bits: int, right_bits: int) -> int:
    """Return the steps that a division or a greatest common divisor takes."""
    return 2 + max(left_bits, 30) * max(right_bits, 30) // 15000


def number_field_steps(degree: int) -> int:
    """Return the steps that one product of short elements of a number field takes."""
    return 400 + 80 * degree**2


def primitive_element_steps(degree: int) -> int:
    """Return the steps that SymPy takes to build a number field from several generators."""
    return 30 * capped_power(degree, 4)


def factorial_bits(n: int) -> int:
    """Return an upper bound for the length of ``n!`` in bits."""
    return n * n.bit_length()
