"""Zeilberger's algorithm: Gosper's algorithm for a sum of shifts with unknown coefficients.

SymPy's Gosper takes no unknown coefficients, and finds shifts by resultants, which are slow with
several parameters. Here all ratios stay factored, and the work of the linear algebra is counted.
See [PetkovsekWilfZeilberger1996]_, chapter 6.
"""

from __future__ import annotations

from collections import Counter
from collections.abc import Iterable, Mapping, Sequence
from functools import reduce
from itertools import product
from operator import or_
from random import Random
from typing import TypeAlias

from sympy import ZZ, Dummy, Expr, Mul, S, Symbol, default_sort_key
from sympy.polys.rings import PolyElement, PolyRing

from ..checker import Telescoping, step_region
from ..definedness import require_defined
from ..effort import Effort, Unsettled, highest_factored_degree, leaves, require
from ..regions import Region
from ..rewriting import InverseFactorial, Total, shifted
from .terms import Term, shift_ratio, term_of

# Polynomials with positive leading coefficients, and integers, with their exponents.
Factors: TypeAlias = Counter[PolyElement]
Row: TypeAlias = list[PolyElement]

_SAMPLE_VALUES = range(1000, 1_000_000)


def seems_zero(rational: Expr) -> bool:
    """Return whether a rational function is 0 at one arbitrary point."""
    generators = sorted(leaves(rational), key=default_sort_key)
    values = map(S, Random(0).sample(_SAMPLE_VALUES, len(generators)))
    return bool(rational.xreplace(dict(zip(generators, values))) == 0)


def _is_easy_to_factor(polynomial: PolyElement) -> bool:
    degrees = [degree for degree in polynomial.degrees() if degree]
    return bool(max(map(sum, polynomial.monoms())) <= highest_factored_degree(len(degrees)))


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


# Zeilberger's algorithm


_HIGHEST_DEGREE = 80


def find_certificate(
    term: Term, index: Expr, symbol: Expr, order: int, effort: Effort
) -> tuple[tuple[Expr, ...], Expr] | None:
    """Return the coefficients and the rational function of a certificate of this order, if any."""
    growths = [term.growth(symbol, step) for step in range(order + 1)]
    shifts = [g * term.rational.xreplace({symbol: symbol + i}) for i, g in enumerate(growths)]
    growth = term.growth(index, 1)
    ring = Polynomials(index, [growth, *shifts], effort)
    # The term at symbol + i is parts[i] times the factorials and powers.
    parts = [part for part in map(ring.factors, shifts) if part is not None]
    if not parts:
        return (S.One,), S.Zero
    below = reduce(or_, map(denominator, parts))
    later_below = Counter({ring.shifted(p, 1): e for p, e in below.items()})
    ratio = times(ring.factors(growth) or {}, below, inverse(later_below))
    a, b, c = _gosper_form(ratio, ring)
    right_sides = [ring.expanded(times(c, below, part)) for part in parts]
    before = Counter({ring.shifted(p, -1): e for p, e in b.items()})
    solution = _solve(ring.expanded(a), ring.expanded(before), right_sides, ring)
    if solution is None:
        return None
    polynomial, coefficients = solution
    common = ring.common_factor(coefficients)
    common *= 1 if (coefficients[-1].LC > 0) == (common.LC > 0) else -1
    shown = tuple(
        ring.expression(ring.factored(p.exquo(common))) if p else S.Zero for p in coefficients
    )
    if not polynomial:
        return shown, S.Zero
    divisor = times(c, below, parts[0], ring.factored(common))
    return shown, ring.expression(times(before, ring.factored(polynomial), inverse(divisor)))


def _gosper_form(ratio: Factors, ring: Polynomials) -> tuple[Factors, Factors, Factors]:
    """Write a ratio as a(k)/b(k) c(k + 1)/c(k), where a(k) and b(k + h) are coprime for h >= 0."""
    a = numerator(ratio)
    b = denominator(ratio)
    c: Factors = Counter()
    pairs = [(_distance(p, q, ring), p, q) for p, q in product(a, b)]
    for distance, p, q in sorted((pair for pair in pairs if pair[0] > 0), key=lambda pair: pair[0]):
        require(distance <= _HIGHEST_DEGREE, "two factors of a term are too far apart")
        count = min(a[p], b[q])
        a[p] -= count
        b[q] -= count
        for step in range(distance):
            c[ring.shifted(q, step)] += count
    return a, b, c


def _distance(p: PolyElement, q: PolyElement, ring: Polynomials) -> int:
    """Return the integer h with p(k) = q(k + h), or 0 if there is none."""
    degree = p.degree(0)
    if degree < 1 or degree != q.degree(0):
        return 0
    gap = (p - q).coeff_wrt(0, degree - 1)
    distance = _integer_quotient(gap, degree * q.coeff_wrt(0, degree))
    return distance if distance and ring.shifted(q, distance) == p else 0


def _integer_quotient(dividend: PolyElement, divisor: PolyElement) -> int:
    """Return the quotient of two polynomials if it is an integer, and otherwise 0."""
    quotient = int(dividend.LC // divisor.LC)
    return quotient if dividend == quotient * divisor else 0


def _degree_bound(a: PolyElement, b: PolyElement, right_degree: int) -> int:
    """Bound the degree of a polynomial x for which a(k) x(k + 1) - b(k) x(k) has this degree."""
    degree = max(a.degree(0), b.degree(0))
    if (a - b).degree(0) == degree:
        return int(right_degree - degree)
    gap = (b - a).coeff_wrt(0, degree - 1) if degree else a.ring.zero
    return int(max(right_degree - degree + 1, _integer_quotient(gap, a.coeff_wrt(0, degree))))


def _solve(
    a: PolyElement, b: PolyElement, right_sides: Row, ring: Polynomials
) -> tuple[PolyElement, Row] | None:
    """Solve a(k) x(k + 1) - b(k) x(k) = sum of c[i] right_sides[i], for x and the c[i]."""
    k = ring.main
    bound = _degree_bound(a, b, max(side.degree(0) for side in right_sides))
    require(bound <= _HIGHEST_DEGREE, "a certificate would have too high a degree")
    # From the highest degree down, the system is nearly triangular.
    degrees = range(bound, -1, -1)
    columns = [a * (k + 1) ** d - b * k**d for d in degrees] + [-side for side in right_sides]
    height = max(column.degree(0) for column in columns) + 1
    rows = [[column.coeff_wrt(0, d) for column in columns] for d in range(height)]
    # Most systems have no solution, which numbers for the parameters show at little cost.
    sample = Random(0).sample(_SAMPLE_VALUES, k.ring.ngens)
    if ring.null_vector([[k.ring(entry(*sample)) for entry in row] for row in rows]) is None:
        return None
    if (solution := ring.null_vector(rows)) is None:
        return None
    x = sum((entry * k**d for entry, d in zip(solution, degrees)), k.ring.zero)
    return x, solution[len(degrees) :]


# From a rational certificate to a term without poles, which the checker can accept


# How many terms at an end of a sum may be left outside the core, to avoid a pole.
_MOST_TRIMMED = 4
# How far a factorial is shifted to cancel a pole.
_FARTHEST_POLE = 70


def summand(total: Total, region: Region) -> Term:
    """Return the term of a sum."""
    term, index, low, high = total.args
    return term_of(term, region.with_symbol(index, low, high))


def _common_range(total: Total, symbol: Symbol, order: int) -> tuple[Expr, Expr]:
    """Return the range that a sum shares with its next shifts."""
    _, _, low, high = total.args
    return (
        shifted(low, symbol, order if low.coeff(symbol) > 0 else 0),
        shifted(high, symbol, order if high.coeff(symbol) < 0 else 0),
    )


def plain_induction(total: Total, symbol: Symbol) -> Telescoping:
    """Return the certificate for a sum whose terms do not depend on the symbol."""
    core = _common_range(total, symbol, 1)
    return Telescoping(total, symbol, (S.NegativeOne, S.One), S.Zero, core, S.Zero)


def telescoping(
    total: Total,
    symbol: Symbol,
    certificate: tuple[Sequence[Expr], Expr],
    region: Region,
    effort: Effort,
) -> Telescoping:
    """Return the claim that coefficients and a rational function make about a sum."""
    index = total.args[1]
    coefficients, rational = certificate
    term = summand(total, region)
    ring = Polynomials(index, [*coefficients, rational, term.rational, *term.factorials], effort)
    # A pole that does not depend on the index becomes a zero of the leading coefficient.
    fractions = [ring.factors(part) or Counter() for part in (*coefficients, rational)]
    below = reduce(or_, map(denominator, fractions))
    scale = Counter({p: e for p, e in below.items() if p.degree(0) < 1 and not p.is_ground})
    *coefficients, rational = (
        ring.expression(times(fraction, scale)) if fraction else S.Zero for fraction in fractions
    )
    antidifference = _without_poles(term, rational, ring)
    order = len(coefficients) - 1
    low, high = _common_range(total, symbol, order)
    trims = sorted(product(range(_MOST_TRIMMED + 1), repeat=2), key=sum)
    cores = ((low + first, high - last) for first, last in trims)

    def is_usable(core: tuple[Expr, Expr]) -> bool:
        steps = step_region(region, symbol, order, [core[1] - core[0]])
        try:
            require_defined(antidifference, steps.with_symbol(index, core[0], core[1] + 1))
        except Unsettled:
            return False
        return True

    core = next(filter(is_usable, cores), (low, high))
    return Telescoping(total, symbol, tuple(coefficients), antidifference, core, rational)


def _without_poles(term: Term, rational: Expr, ring: Polynomials) -> Expr:
    """Return ``rational`` times a term, with factorials shifted so that they cancel the poles."""
    factors = ring.factors(rational * term.rational)
    if factors is None:
        return S.Zero
    value = Mul(*(base**exponent for base, exponent in term.powers.items()))
    for argument, exponent in sorted(term.factorials.items(), key=lambda item: -item[1]):
        sign = 1 if exponent > 0 else -1
        for _ in range(abs(exponent)):
            move = _move(argument, sign, factors, ring)
            ratio = ring.factors(shift_ratio(argument, S(move)) ** sign) or Counter()
            factors = times(factors, inverse(ratio))
            value *= InverseFactorial(argument + move) ** sign
    return ring.expression(factors) * value


def _move(argument: Expr, sign: int, factors: Factors, ring: Polynomials) -> int:
    """Return how far to move an inverse factorial (sign 1) or a factorial (sign -1)."""

    def exponent(step: int) -> int:
        linear = +(ring.factors(argument + step) or Counter())
        return sum(factors[p] for p in linear if not p.is_ground)

    if sign > 0:
        return next((step for step in range(_FARTHEST_POLE, 0, -1) if exponent(step) < 0), 0)
    move = 0
    while exponent(move) < 0:
        move -= 1
    while move >= 0 and exponent(move + 1) > 0:
        move += 1
    return move
