"""Matrices of every size ``m`` at once, whose entries are piecewise polynomials.

The row ``a`` and the column ``b`` cut the interval from 0 to ``m + 1`` into three *gaps*, or two if
``a = b``. Each gap is a positive integer, and there is no other constraint. A *region* fixes the
sign of ``a - b`` and some of the gaps: a band beside the diagonal fixes the middle gap, and the
last column fixes the last. A matrix is a sum of polynomials in ``a``, ``b`` and ``m``, each taken
on one region and 0 outside it.

A function of one positive integer is in at most one way a polynomial plus finitely many exceptions,
and the gaps vary independently. So once each polynomial is written without the variables that its
region determines, the sum is unique: two matrices are equal for all ``m >= 1`` exactly if their
dictionaries are equal.
"""

from __future__ import annotations

from collections.abc import Iterable, Iterator, Sequence
from fractions import Fraction
from functools import cache
from itertools import pairwise, product
from math import comb
from typing import NamedTuple

# The variables, as places in a tuple of exponents. C is the index that is summed over.
A, B, M, C = range(4)
Polynomial = dict[tuple[int, ...], Fraction]
# A variable, or none, plus an integer.
Point = tuple[int | None, int]
# None stands for a gap of any length.
Gaps = tuple[int | None, ...]

_BOTTOM: Point = (None, 0)
_TOP: Point = (M, 1)
_STEPS_PER_PAIR_OF_TERMS = 150


class Region(NamedTuple):
    """The entries at which ``a - b`` has the sign ``side`` and the gaps are as given."""

    side: int
    gaps: Gaps

    def points(self) -> list[Point]:
        """Return the ends of the gaps, from 0 to ``m + 1``."""
        indices = {-1: (A, B), 0: (A,), 1: (B, A)}[self.side]
        return [_BOTTOM, *((index, 0) for index in indices), _TOP]


Pieces = dict[Region, Polynomial]


def _add_to(total: Polynomial, polynomial: Polynomial, factor: Fraction | int = 1) -> None:
    for exponents, c in polynomial.items():
        term = c if factor == 1 else c * factor
        if exponents not in total:
            total[exponents] = term
        elif value := total[exponents] + term:
            total[exponents] = value
        else:
            del total[exponents]


@cache
def _power(k: int, shift: int) -> tuple[int, ...]:
    """Return the coefficients of ``(t + shift)**k``."""
    return tuple(comb(k, i) * shift ** (k - i) for i in range(k + 1))


@cache
def _power_sum(k: int) -> tuple[Fraction, ...]:
    """Return the coefficients of the sum of ``c**k`` over ``0 <= c < t``."""
    # The sum of (c + 1)**(k + 1) - c**(k + 1) telescopes to t**(k + 1).
    total = [Fraction(0)] * (k + 1) + [Fraction(1)]
    for lower in range(k):
        for i, c in enumerate(_power_sum(lower)):
            total[i] -= comb(k + 1, lower) * c
    return tuple(c / (k + 1) for c in total)


def _substitute(polynomial: Polynomial, variable: int, point: Point) -> Polynomial:
    other, shift = point
    if point == (variable, 0):
        return polynomial
    result: Polynomial = {}
    for exponents, c in polynomial.items():
        factors = _power(exponents[variable], shift)
        for i, factor in enumerate(factors[:1] if other is None else factors):
            if factor:
                new = list(exponents)
                new[variable] = 0
                if other is not None:
                    new[other] += i
                _add_to(result, {tuple(new): c}, factor)
    return result


def _restrict(polynomial: Polynomial, region: Region) -> Polynomial:
    """Eliminate the variables that a region determines, keeping ``m`` where possible."""
    if region.side == 0:
        polynomial = _substitute(polynomial, B, (A, 0))
    points = region.points()
    values = list(points)
    for i in reversed(range(1, len(region.gaps))):
        if (gap := region.gaps[i]) is not None:
            values[i] = (values[i + 1][0], values[i + 1][1] - gap)
    for i, gap in enumerate(region.gaps):
        if gap is None:
            break
        values[i + 1] = (None, values[i][1] + gap)
    for (variable, offset), (other, shift) in zip(points, values):
        if variable is not None:
            polynomial = _substitute(polynomial, variable, (other, shift - offset))
    return polynomial


def combine(terms: Iterable[tuple[Fraction | int, Pieces]]) -> Pieces:
    """Return a linear combination of matrices."""
    total: Pieces = {}
    for factor, pieces in terms:
        for region, polynomial in pieces.items() if factor else ():
            _add_to(total.setdefault(region, {}), polynomial, factor)
    return {region: polynomial for region, polynomial in total.items() if polynomial}


def normal_form(pieces: Pieces) -> Pieces:
    """Return the unique form of a sum of polynomials on regions."""
    return {region: p for region in pieces if (p := _restrict(pieces[region], region))}


def _sum_between(polynomial: Polynomial, low: Point, high: Point) -> Polynomial:
    """Return the sum over ``low < c < high``, which holds whenever ``low < high``."""
    primitive: Polynomial = {}
    for (a, b, m, k), c in polynomial.items():
        _add_to(primitive, {(a, b, m, i): f for i, f in enumerate(_power_sum(k)) if f}, c)
    total = _substitute(primitive, C, high)
    _add_to(total, _substitute(primitive, C, (low[0], low[1] + 1)), -1)
    return total


def _sum_over_c(
    polynomial: Polynomial, low: Point, high: Point, below: int | None, above: int | None
) -> Iterator[tuple[int | None, int, Polynomial]]:
    """Sum over a ``c`` that has the gap ``below`` to ``low``, and ``above`` to ``high``.

    Each term is a gap from ``low`` to ``high``, a sign and a polynomial.
    """
    if below is not None:
        fixed, value = below, _substitute(polynomial, C, (low[0], low[1] + below))
    elif above is not None:
        fixed, value = above, _substitute(polynomial, C, (high[0], high[1] - above))
    else:
        yield None, 1, _sum_between(polynomial, low, high)
        return
    if below is not None and above is not None:
        yield below + above, 1, value
        return
    yield None, 1, value
    # These gaps are too short to hold c.
    for gap in range(1, fixed + 1):
        yield gap, -1, value


def _sign(number: int) -> int:
    return (number > 0) - (number < 0)


@cache
def _arrangements(left: Region, right: Region) -> list[tuple[int, int, int, Gaps]]:
    """List the ways to have ``(a, c)`` in one region and ``(c, b)`` in another.

    Each gives the ranks of ``a``, ``b`` and ``c`` among their distinct values, counted from 1, and
    the gaps between those values.
    """
    found = []
    for a, b, c in product((1, 2, 3), repeat=3):
        top = len({a, b, c}) + 1
        if max(a, b, c) >= top or (_sign(a - c), _sign(c - b)) != (left.side, right.side):
            continue
        spans = [
            (start, stop, gap)
            for region, index in ((left, a), (right, b))
            for (start, stop), gap in zip(pairwise(sorted({0, index, c, top})), region.gaps)
            if gap is not None
        ]
        choices: list[Sequence[int | None]] = [[None]] * top
        for start, stop, gap in spans:
            choices[start:stop] = [range(1, gap + 1)] * (stop - start)
        found += [
            (a, b, c, gaps)
            for gaps in product(*choices)
            if all(sum(filter(None, gaps[start:stop])) == gap for start, stop, gap in spans)
        ]
    return found


def multiply(left: Pieces, right: Pieces) -> Pieces:
    """Return the product of two matrices."""
    summands: dict[tuple[int, int, int, Gaps], Polynomial] = {}
    for (first, p), (second, q) in product(left.items(), right.items()):
        if arrangements := _arrangements(first, second):
            # The column of the first factor and the row of the second both become c.
            summand: Polynomial = {}
            for (i, j, k, _), factor in p.items():
                terms: Polynomial = {(i, v, k + w, j + u): d for (u, v, w, _), d in q.items()}
                _add_to(summand, terms, factor)
            for arrangement in arrangements:
                _add_to(summands.setdefault(arrangement, {}), summand)
    total: Pieces = {}
    for (a, b, c, gaps), summand in summands.items():
        side = _sign(a - b)
        if c in (a, b):
            value = _substitute(summand, C, (A if c == a else B, 0))
            _add_to(total.setdefault(Region(side, gaps), {}), value)
            continue
        low, high = Region(side, ()).points()[c - 1 : c + 1]
        for gap, sign, value in _sum_over_c(summand, low, high, gaps[c - 1], gaps[c]):
            region = Region(side, (*gaps[: c - 1], gap, *gaps[c + 1 :]))
            _add_to(total.setdefault(region, {}), value, sign)
    return normal_form(total)


def count_terms(matrices: Iterable[Pieces]) -> int:
    """Return the number of terms in all the polynomials of some matrices."""
    return sum(len(polynomial) for pieces in matrices for polynomial in pieces.values())


def multiplication_steps(left_terms: int, right_terms: int) -> int:
    """Return the steps of :func:`multiply` on matrices with these numbers of terms."""
    return _STEPS_PER_PAIR_OF_TERMS * left_terms * right_terms


def word_steps(length: int) -> int:
    """Return the steps of a product of ``length`` matrices ``N``, one factor at a time."""
    # An entry has degree length in each of four variables, and a sum spreads each of its terms.
    return 10 * (length + 4) ** 6 // 6


def trace(pieces: Pieces) -> dict[int | None, Polynomial]:
    """Return the trace: a polynomial in ``m`` under None, and what some sizes add to it."""
    total: dict[int | None, Polynomial] = {None: {}}
    for (side, gaps), polynomial in pieces.items():
        if side == 0:
            summand = _substitute(polynomial, A, (C, 0))
            for gap, sign, value in _sum_over_c(summand, _BOTTOM, _TOP, *gaps):
                if gap is None:
                    _add_to(total[None], value, sign)
                elif gap > 1:
                    at_size = _substitute(value, M, (None, gap - 1))
                    _add_to(total.setdefault(gap - 1, {}), at_size, sign)
    return total


def on_diagonal(pieces: Pieces, side: int, distance: int | None) -> Pieces:
    """Return the terms of the entries at a distance from the main diagonal, on one side of it.

    None stands for any distance that has no terms of its own. In the polynomials returned, the row
    and the column count from 0.
    """
    total: Pieces = {}
    for region, polynomial in pieces.items():
        if region.side == side and (side == 0 or region.gaps[1] in (None, distance)):
            gaps = (region.gaps[0], distance, region.gaps[2]) if side else region.gaps
            _add_to(total.setdefault(Region(side, gaps), {}), polynomial)
    return {
        region: _substitute(_substitute(polynomial, A, (A, 1)), B, (B, 1))
        for region, polynomial in normal_form(total).items()
    }
