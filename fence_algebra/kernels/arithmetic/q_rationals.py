"""Continued fractions, and the q-rationals of Morier-Genoud and Ovsienko."""

from __future__ import annotations

from collections.abc import Sequence
from fractions import Fraction

from ...runtime.costs import STEPS_PER_FACTOR, addition_steps, division_steps
from ...runtime.limits import require_work
from .packing import bytes_for, slot_bits, unpack


def even_continued_fraction(number: Fraction) -> list[int]:
    """Return the continued fraction that has an even number of terms."""
    above, below = number.as_integer_ratio()
    terms = []
    while below:
        term, rest = divmod(above, below)
        terms.append(term)
        above, below = below, rest
    return [*terms[:-1], terms[-1] - 1, 1] if len(terms) % 2 else terms


def value_of_continued_fraction(terms: Sequence[int]) -> Fraction:
    """Return the number with these terms, of which all but the first are positive."""
    bits = sum(term.bit_length() for term in terms)
    steps = len(terms) * addition_steps(bits) + division_steps(bits, bits)
    require_work(f"a continued fraction of {len(terms)} terms", steps)
    above, below = 1, 0
    for term in reversed(terms):
        above, below = term * above + below, above
    return Fraction(above, below)


def q_fraction(number: Fraction) -> tuple[list[int], list[int]]:
    """Return the coprime numerator and denominator of ``[number]_q``, constant terms first.

    Every positive rational is reached from 1 by the maps ``x + 1`` and ``x / (x + 1)``, in runs
    that its continued fraction gives. They become ``q[x] + 1`` and ``q[x] / (q[x] + 1)``.
    """
    lift = max(-(number // 1), 0)
    runs = even_continued_fraction(number + lift) if number + lift else []
    length = sum(runs) + lift + 1
    width = bytes_for((abs(number.numerator) + 1) * number.denominator)
    shift = slot_bits(width)
    # One division for each run, and then SymPy builds the terms of both polynomials.
    steps = len(runs) * division_steps(length * shift // 2, shift) + 4 * length * STEPS_PER_FACTOR
    require_work(f"a q-rational of degree {length - 1}", steps)

    def times_q_integer(polynomial: int, n: int) -> int:
        return ((polynomial << shift * n) - polynomial) // ((1 << shift) - 1)

    above = int(bool(runs))
    below = 1
    for place, run in reversed(list(enumerate(runs))):
        count = run - 1 if place == len(runs) - 1 else run
        if place % 2:
            below += times_q_integer(above, count) << shift
            above <<= shift * count
        else:
            above = (above << shift * count) + times_q_integer(below, count)
    if not lift:
        return unpack(above, width, length), unpack(below, width, length)
    # [x - n] = ([x] - [n]) / q**n, and for x < 1 no coefficient of that numerator is positive.
    negated = unpack(times_q_integer(below, lift) - above, width, length)
    return [-value for value in negated], unpack(below << shift * lift, width, length)
