"""The order polynomials of many fences, or circular fences, of one size at once.

A *word* is an integer whose bits are the signs, the first sign highest and 1 for ``-``. Words share
their halves, so the maps to a chain are counted once for each first half and each second half, and
a product of the two tables counts them for every word. Reciprocity gives the values at negative
integers from the strict maps, which halves the longest chain.

Nothing is divided, so all this can be done modulo any number. The coefficients of ``n!`` times the
order polynomial count permutations by their records ([Huang2026]_, Theorems 1.1 and 4.3), and thus
lie in ``0..n!``. They are therefore determined by their residues modulo coprime numbers with a
larger product. The first of those is ``2**64``, at which unsigned machine integers wrap around.

This module imports NumPy, so it is itself imported only when a table is asked for.
"""

from __future__ import annotations

from collections.abc import Callable, Sequence
from functools import cache
from math import factorial, gcd, isqrt, prod
from typing import Any, NamedTuple

import numpy
from numpy.typing import NDArray

from ...runtime.costs import factorial_bits, integer_bytes, quadratic_steps
from ...runtime.progress import track
from ..arithmetic.polynomials import interpolate

Array = NDArray[Any]

# 20! < 2**63 < 21!
_LARGEST_IN_MACHINE_INTEGERS = 20
# Up to this size a word is a machine integer, and no chain has more than 31 elements.
_LARGEST_BY_HALVES = 62
_WRAPAROUND = 1 << 64
# No sum has more than 31**2 < 2**10 products of two residues, so below this none wraps around.
_MODULUS_BOUND = 1 << 27
_ROWS_PER_BLOCK = 1 << 15
_ENTRIES_PER_BLOCK = 1 << 22
# Pairing every first half with every second is faster, unless it gives this many times too much.
_MOST_SURPLUS = 4
_OPERATIONS_PER_STEP = 25
_STEPS_PER_NUMPY_CALL = 50


def empty_table(rows: int, size: int) -> Array:
    """Return zeros, of a type that holds the coefficients for up to ``size`` elements."""
    kind = numpy.int64 if size <= _LARGEST_IN_MACHINE_INTEGERS else object
    return numpy.zeros((rows, size + 1), dtype=kind)


def table_bytes(rows: int, size: int) -> int:
    """Return the memory of such a table when it is filled."""
    fits = size <= _LARGEST_IN_MACHINE_INTEGERS
    return rows * (size + 1) * (8 if fits else integer_bytes(factorial_bits(size) // 2))


def _steps_singly(rows: int, size: int, cyclic: bool) -> int:
    return rows * (1000 + quadratic_steps(size) * (4 + size // 4 if cyclic else 4))


def _steps_by_halves(rows: int, size: int, cyclic: bool) -> int:
    products = size * size * (2 + size // 4 if cyclic else 2)
    calls = 10 * size * size
    return len(_moduli(size)) * (
        rows * products // _OPERATIONS_PER_STEP + calls * _STEPS_PER_NUMPY_CALL
    )


def is_faster_by_halves(rows: int, size: int, cyclic: bool) -> bool:
    """Return whether :func:`fill_by_halves` applies, and beats one polynomial at a time."""
    job = rows, size, cyclic
    return size <= _LARGEST_BY_HALVES and _steps_by_halves(*job) < _steps_singly(*job)


def table_steps(rows: int, size: int, cyclic: bool) -> int:
    """Return the estimated work of the faster of the two ways."""
    job = rows, size, cyclic
    return _steps_by_halves(*job) if is_faster_by_halves(*job) else _steps_singly(*job)


def consecutive_words(start: int, stop: int) -> Array:
    """Return the words from ``start`` to before ``stop``."""
    return numpy.arange(stop - start, dtype=numpy.int64) + start


def fence_class_words(start: int, stop: int, size: int) -> Array:
    """Return the words of ``signs.fence_class_signs`` for the ranks from ``start`` to ``stop``."""
    half, middle = divmod(max(size - 2, 0), 2)
    pairs, centres = numpy.divmod(consecutive_words(start, stop), 1 << middle)
    first, last = ((isqrt(8 * (rank >> middle) + 1) - 1) // 2 for rank in (start, stop))
    larger = consecutive_words(first, last + 1)
    triangular = larger * (larger + 1) // 2
    mirrored = numpy.zeros_like(larger)
    for place in range(half):
        mirrored = mirrored << 1 | larger >> place & 1
    which = numpy.searchsorted(triangular, pairs, side="right") - 1
    words: Array = ((pairs - triangular[which]) << middle | centres) << half | mirrored[which]
    # So far the bits are the turns. A sign is the parity of the turns before it.
    for doubling in range(size.bit_length()):
        words ^= words >> (1 << doubling)
    return words


def fill_by_halves(
    table: Array, words: Callable[[int, int], Sequence[int] | Array], start: int, cyclic: bool
) -> None:
    """Fill the rows from the rank ``start`` on, given the words of any range of ranks."""
    size = table.shape[1] - 1
    length = size if cyclic else size - 1
    longest_chain = (size + 1) // 2
    block = min(_ROWS_PER_BLOCK, _ENTRIES_PER_BLOCK // longest_chain ** (2 if cyclic else 1))
    for first in track(range(0, len(table), block), "order polynomials"):
        rows = table[first : first + block]
        chosen = numpy.asarray(words(start + first, start + first + len(rows)), dtype=numpy.int64)
        halves = _first_halves(chosen, length), _second_halves(chosen, length)
        residues = [_coefficients(*halves, size, cyclic, modulus) for modulus in _moduli(size)]
        _combine(rows, residues, _moduli(size))


class _Halves(NamedTuple):
    """The distinct halves of some words, grown a sign at a time from the outer end."""

    # For each length and each piece: twice the index of the piece that it extends, plus 1 if
    # the new step goes up.
    growth: list[Array]
    # The index of each word's half.
    of_word: Array


def _first_halves(words: Array, length: int) -> _Halves:
    pieces, of_word = numpy.unique(words >> length // 2, return_inverse=True)
    growth = []
    for _ in range(length - length // 2):
        rises = pieces & 1
        pieces, shorter = numpy.unique(pieces >> 1, return_inverse=True)
        growth.append(2 * shorter + rises)
    return _Halves(growth[::-1], of_word)


def _second_halves(words: Array, length: int) -> _Halves:
    pieces, of_word = numpy.unique(words % (1 << length // 2), return_inverse=True)
    growth = []
    for place in reversed(range(length // 2)):
        # These are walked backward, so a ``+`` goes up.
        rises = 1 - (pieces >> place)
        pieces, shorter = numpy.unique(pieces % (1 << place), return_inverse=True)
        growth.append(2 * shorter + rises)
    return _Halves(growth[::-1], of_word)


def _reduced(values: Array, modulus: int) -> Array:
    return values if modulus == _WRAPAROUND else values % numpy.uint64(modulus)


def _half_counts(halves: _Halves, point: int, cyclic: bool, modulus: int) -> Array:
    """Count each half's maps by the value at its inner end and, on a cycle, at its outer end.

    The chain has ``abs(point)`` elements, and the maps are strict if ``point`` is negative.
    """
    m = abs(point)
    counts = (numpy.identity(m, numpy.uint64) if cyclic else numpy.ones((1, m), numpy.uint64))[None]
    for growth in halves.growth:
        at_most = counts.cumsum(axis=2)
        above = at_most[:, :, -1:] - at_most
        down, up = (above + counts, at_most) if point > 0 else (above, at_most - counts)
        both = numpy.concatenate((down, up), axis=1).reshape(-1, *counts.shape[1:])
        counts = _reduced(both.take(growth, axis=0), modulus)
    return counts.reshape(len(counts), -1)


def _coefficients(first: _Halves, second: _Halves, size: int, cyclic: bool, modulus: int) -> Array:
    """Return the residues of the coefficients, with a row for each word."""
    basis = _lagrange_basis(size)
    values = numpy.empty((len(first.of_word), len(basis)), dtype=numpy.uint64)
    for column, point in enumerate(basis):
        left, right = (_half_counts(halves, point, cyclic, modulus) for halves in (first, second))
        if len(left) * len(right) <= _MOST_SURPLUS * len(values):
            products = numpy.einsum("ik,jk->ij", left, right)
            values[:, column] = products.take(first.of_word * len(right) + second.of_word)
        else:
            values[:, column] = numpy.einsum("ik,ik->i", left[first.of_word], right[second.of_word])
    weights = [[weight % modulus for weight in row] for row in zip(*basis.values())]
    sums = numpy.einsum("ik,jk->ij", _reduced(values, modulus), numpy.array(weights, numpy.uint64))
    return _reduced(sums, modulus)


@cache
def _lagrange_basis(size: int) -> dict[int, list[int]]:
    """Return what one map adds to the coefficients, for each point. At 0 there is no map."""
    points = range(-(size // 2), size - size // 2 + 1)
    basis = {}
    for point in filter(None, points):
        sign = -1 if point < 0 and size % 2 else 1
        basis[point] = interpolate([sign * (other == point) for other in points], points[0])
    return basis


@cache
def _moduli(size: int) -> tuple[int, ...]:
    """Return coprime numbers whose product is above ``size!``."""
    moduli = [_WRAPAROUND]
    candidate = _MODULUS_BOUND
    while prod(moduli) <= factorial(size):
        candidate -= 1
        if gcd(candidate, prod(moduli)) == 1:
            moduli.append(candidate)
    return tuple(moduli)


def _combine(rows: Array, residues: list[Array], moduli: Sequence[int]) -> None:
    """Write the integers with these residues, from their digits in Garner's mixed radix."""
    rows[:] = residues[0]
    digits = residues[:1]
    for place in range(1, len(moduli)):
        modulus = moduli[place]
        rest = residues[place]
        for lower, digit in enumerate(digits):
            rest = rest + _reduced(digit, modulus) * numpy.uint64(-prod(moduli[:lower]) % modulus)
        unit = prod(moduli[:place])
        digit = _reduced(_reduced(rest, modulus) * numpy.uint64(pow(unit, -1, modulus)), modulus)
        digits.append(digit)
        nonzero = digit != 0
        rows[nonzero] += digit[nonzero].astype(object) * unit
