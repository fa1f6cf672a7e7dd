"""Sums of the weights of records, computed in a polynomial ring over the integers."""

from __future__ import annotations

from collections import Counter
from collections.abc import Iterable, Sequence
from math import factorial, prod
from typing import Any

from sympy import ZZ, Dummy, Expr, Symbol, ring

from .. import symbols
from ..kernels.records import recurrences
from ..readers import read_flag, read_scalar
from ..readers.aliases import ScalarLike
from ..readers.scalars import read_variables
from ..runtime.costs import (
    MOST_FACTORS,
    STEPS_PER_FACTOR,
    addition_steps,
    capped_power,
    factorial_bits,
)
from ..runtime.limits import require_work
from ..runtime.progress import track
from ..symbolic.polynomials import multivariate, refuse_namesakes, require_substitution


def read_marks(marks: Iterable[ScalarLike] | None, prefix: str, count: int) -> tuple[Expr, ...]:
    """Return one scalar for each position; by default, numbered symbols."""
    if marks is None:
        require_work(f"a polynomial with 2^{count - 1} terms", capped_power(2, count - 1))
    return read_variables(marks, prefix, count)


class Weights:
    """The weight of a record at each place: a factor for its direction, and maybe its own mark.

    ``directions`` is the signs of a poset or a scan word; marks and weights follow its order.
    Integers stay integers. Every other value is replaced by a generator of a polynomial ring
    during the computation, and substituted back into the result.
    """

    def __init__(
        self, directions: str, plus: Expr, minus: Expr, marks: Sequence[Expr] = ()
    ) -> None:
        self._directions = directions
        self._by_sign = {"+": plus, "-": minus}
        self._marks = marks
        self._variables = [v for v in dict.fromkeys((plus, minus, *marks)) if not v.is_Integer]
        refuse_namesakes(*self._variables)
        self._uses = Counter([*map(self._by_sign.__getitem__, directions), *marks])

    def require(self, passes: int, outputs: int) -> None:
        """Check the work of ``passes`` runs of the recurrence, and of ``outputs`` expressions."""
        size = len(self._directions) + 1
        degrees = [self._uses[v] for v in self._variables]
        bits = sum(abs(int(v)).bit_length() * k for v, k in self._uses.items() if v.is_Integer)
        terms = min(capped_power(2, size), prod(degree + 1 for degree in degrees[:MOST_FACTORS]))
        # Adding SymPy's polynomials costs about ten times as much per term as adding integers.
        addition = (10 if degrees else 1) * addition_steps(factorial_bits(size) + bits)
        running = passes * size**2 * addition
        building = outputs * (2 + len(degrees)) * STEPS_PER_FACTOR
        require_work(f"the transfer over {size} elements", terms * (running + building))
        values = [v for v in self._variables if not v.is_Rational]
        if outputs > 1:
            require_substitution(values, [self._uses[v] for v in values], size, outputs)

    def lift(self) -> tuple[list[Any], list[Any]]:
        """Return the weight of a record at each sign, and the marks alone."""
        generators = ring([Dummy() for _ in self._variables], ZZ)[1:] if self._variables else ()
        lifted = dict(zip(self._variables, generators))
        plus, minus, *marks = (
            int(v) if v.is_Integer else lifted[v] for v in (*self._by_sign.values(), *self._marks)
        )
        weights = [plus if sign == "+" else minus for sign in self._directions]
        if marks:
            weights = [weight * mark for weight, mark in zip(weights, marks)]
        return weights, marks

    def terms(self, value: Any) -> dict[tuple[int, ...], int]:
        """Return the integer coefficients of a result, by the exponents of the generators."""
        if isinstance(value, int):
            return {(0,) * len(self._variables): value}
        return {powers: int(c) for powers, c in value.items()}

    def expression(self, value: Any, polys: bool = False, default: Symbol = symbols.p) -> Expr:
        """Return a result with the user's values in place of the generators."""
        return multivariate(self.terms(value), self._variables, 1, polys, default)

    def rank_vector(self) -> tuple[int | Expr, ...]:
        """Return the rank vector of a scan word. It holds ``int`` if every weight is an integer."""
        self.require(passes=1, outputs=len(self._directions) + 1)
        records, _ = self.lift()
        sums = recurrences.rank_sums(self._directions, records)
        return tuple(map(self.expression, sums) if self._variables else sums)

    def threshold_polynomial(self, x: ScalarLike, polys: bool) -> Expr:
        """Return the threshold polynomial of a scan word."""
        x = read_scalar(x, "x")
        polys = read_flag(polys, "polys")
        length = len(self._directions)
        self.require(passes=1, outputs=0 if polys else length + 1)
        records, _ = self.lift()
        terms = {
            (*exponents, power): c
            for power, value in enumerate(recurrences.threshold_powers(self._directions, records))
            for exponents, c in self.terms(value).items()
        }
        return multivariate(terms, [*self._variables, x], factorial(length), polys, symbols.x)


def path_total(signs: str, weights: Weights, by_integral: bool = False) -> Any:
    """Sum the record weights over all permutations, in the ring of the weights.

    Signs and weights are in the order of the positions of the fence. The record at the last
    position has only its mark for a weight, or 1 if there are no marks.
    """
    weights.require(passes=1, outputs=1)
    records, marks = weights.lift()
    scan_word = signs[::-1]
    if by_integral:
        total = recurrences.scaled_integral(recurrences.threshold_powers(scan_word, records[::-1]))
    else:
        total = sum(recurrences.rank_sums(scan_word, records[::-1]))
    return total * marks[-1] if marks else total


def cycle_total(signs: str, weights: Weights) -> Any:
    """Return the sum of :func:`path_total` on a cycle, with the root for the last position."""
    roots = [position for position, sign in enumerate(signs, 1) if sign == "+"]
    # A root costs about as much as one run along a path for every four signs.
    weights.require(passes=1 + len(roots) * len(signs) // 4, outputs=1)
    records, marks = weights.lift()
    pairs = [(1, weight) for weight in records]
    return sum(
        recurrences.scaled_integral(recurrences.root_powers(signs, root, pairs))
        * (marks[root - 1] if marks else 1)
        for root in track(roots, "roots")
    )
