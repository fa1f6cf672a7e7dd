"""Factored rational functions and linear systems over the integers, within a bound on work."""

from __future__ import annotations

from collections import Counter
from collections.abc import Iterable, Mapping, Sequence
from functools import reduce
from random import Random
from typing import TypeAlias

from sympy import ZZ, Dummy, Expr, Mul, S, default_sort_key
from sympy.polys.rings import PolyElement, PolyRing

from ..effort import Effort
from ..language import leaves
from ..zeros import HIGHEST_FACTORED_DEGREE, HIGHEST_UNIVARIATE_DEGREE

# Polynomials with positive leading coefficients, and integers, with their exponents.
Factors: TypeAlias = Counter[PolyElement]
Row: TypeAlias = list[PolyElement]

SAMPLE_VALUES = range(1000, 1_000_000)


def seems_zero(rational: Expr) -> bool:
    """Return whether a rational function is 0 at one arbitrary point."""
    generators = sorted(leaves(rational), key=default_sort_key)
    values = map(S, Random(0).sample(SAMPLE_VALUES, len(generators)))
    return bool(rational.xreplace(dict(zip(generators, values))) == 0)


def _is_easy_to_factor(polynomial: PolyElement) -> bool:
    degrees = [degree for degree in polynomial.degrees() if degree]
    highest = HIGHEST_UNIVARIATE_DEGREE if len(degrees) < 2 else HIGHEST_FACTORED_DEGREE
    return bool(max(map(sum, polynomial.monoms())) <= highest)


def numerator(factors: Factors) -> Factors:
    """Return the factors with positive exponents."""
    return +factors


def denominator(factors: Factors) -> Factors:
    """Return the inverses of the factors with negative exponents."""
    return -factors


def times(*products: Mapping[PolyElement, int]) -> Factors:
    """Return a product. Adding counters would drop the negative exponents."""
    result: Factors = Counter()
    for factors in products:
        result.update(factors)
    return result


def inverse(factors: Mapping[PolyElement, int]) -> Factors:
    """Return the reciprocal."""
    return Counter({factor: -exponent for factor, exponent in factors.items()})


class Polynomials:
    """The polynomials in a main symbol and in whatever else some expressions have."""

    def __init__(self, main: Expr, expressions: Iterable[Expr], effort: Effort) -> None:
        others = set().union(*map(leaves, expressions)) - {main}
        self._symbols = [main, *sorted(others, key=default_sort_key)]
        self.ring = PolyRing([Dummy() for _ in self._symbols], ZZ)
        self.main = self.ring.gens[0]
        self._effort = effort
        # The linear factors met so far, in order. They are the likely factors of what comes later.
        self._lines: dict[PolyElement, None] = {}

    def factors(self, rational: Expr) -> Factors | None:
        """Return the factors of a rational function, or ``None`` for 0."""
        if rational.is_Rational:
            return (
                times({self.ring(rational.p): 1}, {self.ring(rational.q): -1}) if rational else None
            )
        if rational in self._symbols:
            return Counter([self.ring.gens[self._symbols.index(rational)]])
        if rational.is_Pow:
            base = self.factors(rational.base)
            return base and Counter({p: e * int(rational.exp) for p, e in base.items()})
        parts = list(map(self.factors, rational.args))
        nonzero = [part for part in parts if part is not None]
        if rational.is_Mul:
            return times(*nonzero) if len(nonzero) == len(parts) else None
        shared = Counter({p: min(part[p] for part in nonzero) for p in times(*nonzero)})
        added = sum(
            (self.expanded(times(part, inverse(shared))) for part in nonzero), self.ring.zero
        )
        return times(shared, self.factored(added)) if added else None

    def factored(self, polynomial: PolyElement) -> Factors:
        """Return factors of a polynomial that is not 0. A large one may stay reducible."""
        content = polynomial.content() * (1 if polynomial.LC > 0 else -1)
        found = Counter([self.ring(content)])
        polynomial = polynomial.quo_ground(content)
        if not _is_easy_to_factor(polynomial):
            for line in self._lines:
                self._effort.spend_on_gcd(polynomial, line)
                while not polynomial.rem(line):
                    polynomial = polynomial.exquo(line)
                    found[line] += 1
        if polynomial.is_linear or not _is_easy_to_factor(polynomial):
            found[polynomial] += 1
        else:
            self._effort.spend_on_factoring(polynomial)
            found.update(dict(polynomial.factor_list()[1]))
        self._lines |= {p: None for p in found if p.is_linear and not p.is_ground}
        return found

    def expanded(self, factors: Factors) -> PolyElement:
        """Multiply out the factors that have positive exponents."""
        return reduce(self._effort.multiply, factors.elements(), self.ring.one)

    def expression(self, factors: Mapping[PolyElement, int]) -> Expr:
        """Return a product as SymPy's expression."""
        return Mul(*(p.as_expr(*self._symbols) ** S(e) for p, e in factors.items()))

    def shifted(self, polynomial: PolyElement, steps: int) -> PolyElement:
        """Return a polynomial with ``main + steps`` for the main symbol."""
        return polynomial.compose(self.main, self.main + steps)

    def null_vector(self, rows: Sequence[Row]) -> Row | None:
        """Return a solution of a homogeneous system whose last entry is not 0, if there is one.

        SymPy's own elimination cannot be stopped when its entries grow too large.
        """
        width = len(rows[0])
        waiting = [row for row in rows if any(row)]
        pivots: dict[int, Row] = {}
        for column in range(width):
            if not (candidates := [row for row in waiting if row[column]]):
                continue
            if column == width - 1:
                return None
            pivot = min(candidates, key=lambda row: (len(row[column]), sum(map(len, row))))
            waiting = [self._cleared(row, pivot, column) for row in waiting if row is not pivot]
            pivots[column] = pivot
        solution = [self.ring.zero] * (width - 1) + [self.ring.one]
        for column, row in reversed(pivots.items()):
            known = sum(map(self._effort.multiply, row, solution), self.ring.zero)
            value, scale = self._primitive([-known, row[column]])
            solution = [self._effort.multiply(scale, entry) for entry in solution]
            solution[column] = value
        return solution

    def _cleared(self, row: Row, pivot: Row, column: int) -> Row:
        if not row[column]:
            return row
        own, other = self._primitive([pivot[column], row[column]])
        multiply = self._effort.multiply
        return self._primitive([multiply(own, a) - multiply(other, b) for a, b in zip(row, pivot)])

    def common_factor(self, polynomials: Iterable[PolyElement]) -> PolyElement:
        """Return the greatest common divisor, and 1 for polynomials that are all 0."""
        common = self.ring.zero
        for polynomial in sorted(filter(None, polynomials), key=len):
            if common == 1:
                break
            self._effort.spend_on_gcd(common, polynomial)
            common = common.gcd(polynomial)
        return common or self.ring.one

    def _primitive(self, row: Row) -> Row:
        common = self.common_factor(row)
        return row if common == 1 else [entry.exquo(common) for entry in row]
