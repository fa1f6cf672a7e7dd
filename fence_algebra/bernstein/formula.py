"""A polynomial whose Bernstein coefficients are given by a formula in the index.

It is kept as a sum of *terms* ``weight * x**power * piece``. A *piece* is 1, or a polynomial given
by a coefficient in a degree of its own. So elevation changes no term, a polynomial of fixed degree
stays in closed form, and no coefficient is ever evaluated outside its range.
"""

from __future__ import annotations

from collections.abc import Callable, Iterable, Iterator
from dataclasses import dataclass
from itertools import islice, product
from math import comb
from typing import NamedTuple

from sympy import (
    Add,
    Expr,
    KroneckerDelta,
    Max,
    Mul,
    S,
    Sum,
    Symbol,
    binomial,
    default_sort_key,
    expand,
    factor,
    prime,
    sring,
)
from sympy.core.function import AppliedUndef
from sympy.functions.combinatorial.numbers import stirling

from ..errors import InputError, brief
from ..kernels.arithmetic import bernstein as kernel
from ..runtime.costs import STEPS_PER_FACTOR
from ..runtime.limits import Budget, require_work
from ..symbolic.coefficients import Terms, apply_linear, collect, is_plain, normalize
from ..symbolic.polynomials import from_power_coefficients, power_coefficients
from .conditions import Conditions, solution
from .functions import bernstein
from .sums import (
    INDEX,
    at,
    is_polynomial,
    multiplied_out,
    new_index,
    spike,
    sum_over,
    summed,
    terms_in,
    vanishes,
    where,
    written_out,
)

# A longer numerator is left expanded.
_MOST_TERMS_TO_FACTOR = 30
# The search for a difference tries this many values of the symbols, and this many that fit.
_MOST_POINTS = 3000
_MOST_TRIALS = 40


class Piece(NamedTuple):
    """The sum of ``coefficient * bernstein(degree, INDEX, x)`` over ``INDEX = 0..degree``."""

    degree: Expr
    coefficient: Expr


ONE = Piece(S.Zero, S.One)
Term = tuple[int, Piece, Expr]


@dataclass(frozen=True)
class Formula:
    """The terms of a polynomial, the degree in which it is written, and its conditions."""

    degree: Expr
    terms: tuple[Term, ...]
    conditions: Conditions

    @classmethod
    def of(cls, degree: Expr | int, terms: Iterable[Term], conditions: Conditions) -> Formula:
        """Return a formula with like terms collected."""
        degree = expand(degree)
        weights = collect(
            ((power + shift, part), weight * scale)
            for power, piece, weight in terms
            for shift, part, scale in _simple_terms(piece)
        )
        ordered = sorted(weights, key=lambda key: (key[0], default_sort_key(tuple(key[1]))))
        kept = tuple((power, piece, weights[power, piece]) for power, piece in ordered)
        return cls(degree, kept, conditions.requiring(degree).checked())

    @classmethod
    def from_powers(cls, degree: Expr | int, powers: Terms) -> Formula:
        """Return a polynomial that is known to fit in the degree."""
        return cls.of(degree, [(j, ONE, a) for j, a in powers.items()], Conditions())

    @classmethod
    def from_coefficient(cls, degree: Expr, coefficient: Expr, *margins: Expr) -> Formula:
        """Return the polynomial with a coefficient in ``INDEX``."""
        piece = Piece(degree, written_out(multiplied_out(coefficient)))
        return cls.of(degree, [(0, piece, S.One)], Conditions().requiring(*margins)).written_in(
            degree
        )

    @classmethod
    def from_expression(cls, expression: Expr, x: Symbol) -> Formula:
        """Read a polynomial that may hold ``bernstein``, sums of it, and symbolic powers."""
        if not expression.has(bernstein) and is_polynomial(expression, x):
            powers = power_coefficients(expression, x)
            return cls.from_powers(max(powers, default=0), powers)
        if x not in expression.free_symbols:
            return cls.from_powers(0, {0: expression})
        if expression.is_Add or expression.is_Mul:
            result, *others = (cls.from_expression(part, x) for part in expression.args)
            for other in others:
                result = result.plus(other, True) if expression.is_Add else result.times(other)
            return result
        base, exponent = expression.as_base_exp()
        if base in (x, 1 - x) and not exponent.is_number and not exponent.has(x):
            return cls.from_coefficient(
                exponent, KroneckerDelta(INDEX, exponent if base == x else 0)
            )
        if exponent.is_Integer and exponent > 1:
            return cls.from_expression(Mul(*[base] * int(exponent), evaluate=False), x)
        if found := _read_piece(expression, x):
            piece, point = found
            result = cls.from_coefficient(*piece)
            return result if point == x else result.reflected()
        powers = power_coefficients(expression, x)
        return cls.from_powers(max(powers, default=0), powers)

    @property
    def powers(self) -> dict[int, Expr]:
        """The part of fixed degree, by exponent."""
        return {power: weight for power, piece, weight in self.terms if piece == ONE}

    @property
    def pieces(self) -> list[Term]:
        """The other terms."""
        return [term for term in self.terms if term[1] != ONE]

    @property
    def symbols(self) -> set[Symbol]:
        """All symbols, with those of the degree and the conditions."""
        parts = [part for _, piece, weight in self.terms for part in (*piece, weight)]
        return self.conditions.symbols.union(*(part.free_symbols for part in parts)) - {INDEX}

    def written_in(self, degree: Expr) -> Formula:
        """Return the polynomial in any degree, on the condition that it fits there."""
        powers = self.powers
        too_low = []
        for value in range(max(powers, default=0)):
            rule = solution(expand(degree - value))
            higher = (weight for power, weight in powers.items() if power > value)
            if not rule or any(not _is_zero_at(weight, rule) for weight in higher):
                too_low.append(value)
        least = next(value for value in range(len(too_low) + 1) if value not in too_low)
        conditions = self.conditions.requiring(
            degree - least,
            *(degree - power - piece.degree for power, piece, _ in self.pieces),
            excluded=[degree - value for value in too_low if value > least],
        )
        if conditions.are_contradictory():
            raise InputError(f"the polynomial is not known to have degree at most {degree}")
        weights = (weight for _, _, weight in self.terms)
        return Formula(expand(degree), self.terms, conditions.dividing_by(*weights))

    def elevated(self, degree: Expr) -> Formula:
        """Return the polynomial in a degree that is at least as high."""
        conditions = self.conditions.requiring(degree - self.degree, degree)
        if conditions.are_contradictory():
            raise InputError(
                f"cannot elevate from degree {self.degree} down to {degree}; "
                f"expected at least {self.degree}, or use reduce()"
            )
        return Formula(expand(degree), self.terms, conditions)

    def coefficient(self, index: Expr = INDEX) -> Expr:
        """Return the coefficient at an index in ``0..degree``."""
        others = (
            weight * _coefficient_of_piece(power, piece, self.degree)
            for power, piece, weight in self.pieces
        )
        fixed = _coefficient_of_powers(self.powers, self.degree, index)
        return fixed + written_out(at(Add(*others), index))

    def value(self, point: Expr) -> Expr:
        """Return the polynomial at a point."""
        total = [from_power_coefficients(self.powers, point)]
        for power, (degree, coefficient), weight in self.pieces:
            j = new_index(coefficient, point)
            if point in (0, 1):
                value = at(coefficient, point * degree)
            elif (found := spike(coefficient)) and found[1] == 1:
                value = bernstein(degree, found[0], point)
            else:
                value = sum_over(at(coefficient, j) * bernstein(degree, j, point), j, 0, degree)
            total.append(weight * point**power * written_out(value))
        return Add(*total)

    def plus(self, other: Formula, exactly: bool = False) -> Formula:
        """Add in the larger degree. A symbol is taken to exceed a number, unless ``exactly``."""
        conditions = self.conditions & other.conditions
        low, high = sorted((self.degree, other.degree), key=lambda d: not d.is_Integer)
        if conditions.imply(low - high):
            degree = low
        elif conditions.imply(high - low):
            degree = high
        elif low.is_Integer and not exactly:
            degree, conditions = high, conditions.requiring(high - low)
        else:
            degree = Max(low, high)
        return Formula.of(degree, self.terms + other.terms, conditions)

    def times(self, other: Formula) -> Formula:
        """Multiply, in the sum of the degrees."""
        require_work("a product", len(self.terms) * len(other.terms) * 100 * STEPS_PER_FACTOR)
        known = self.conditions & other.conditions
        if other.degree == 0:
            known = known.dividing_by(*other.powers.values())
        terms = [
            (i + j, _product(f, g, known), a * b)
            for (i, f, a), (j, g, b) in product(self.terms, other.terms)
        ]
        return Formula.of(self.degree + other.degree, terms, known)

    def _with(
        self, terms: Iterable[Term], change: int = 0, *margins: Expr, excluded: Iterable[Expr] = ()
    ) -> Formula:
        return Formula.of(
            self.degree + change, terms, self.conditions.requiring(*margins, excluded=excluded)
        )

    def reflected(self) -> Formula:
        """Return the polynomial at ``1 - x``."""
        return self._with(
            (j, Piece(degree, at(c, degree - INDEX)), (-1) ** j * comb(power, j) * weight)
            for power, (degree, c), weight in self.terms
            for j in range(power + 1)
        )

    def derivative(self) -> Formula:
        """Differentiate by the variable."""
        if self.degree == 0:
            return self._with([])
        terms = [(power - 1, piece, power * weight) for power, piece, weight in self.terms if power]
        margins = []
        for power, (degree, c), weight in self.pieces:
            if degree != 0:
                terms.append((power, Piece(degree - 1, at(c, INDEX + 1) - c), degree * weight))
                margins.append(degree - 1)
        return self._with(terms, -1, *margins)

    def derivative_by(self, symbol: Symbol) -> Formula:
        """Differentiate by a parameter."""
        if symbol in self.conditions.symbols:
            raise InputError(f"cannot differentiate by {symbol}, which is in a degree or an index")
        terms = [(power, piece, weight.diff(symbol)) for power, piece, weight in self.terms]
        terms += [(power, Piece(d, c.diff(symbol)), w) for power, (d, c), w in self.pieces]
        return self._with(terms)

    def integrated(self, from_zero: bool) -> Formula:
        """Return the integral from 0 to the variable, or else from the variable to 1."""
        terms = []
        for power, weight in self.powers.items():
            part = weight / (power + 1)
            terms += [
                (power + 1, ONE, part if from_zero else -part),
                (0, ONE, (1 - from_zero) * part),
            ]
        for power, (degree, c), weight in self.pieces:
            j = new_index(c)
            size = degree + power + 1
            summand = at(_coefficient_of_piece(power, Piece(degree, c), size - 1), j)
            ends = (S.Zero, INDEX - 1) if from_zero else (INDEX, size - 1)
            known = self.conditions.requiring(INDEX, size - INDEX)
            piece = Piece(size, summed(summand, j, *ends, known))
            terms.append((0, piece, weight / size))
        return self._with(terms, 1)

    def integral(self) -> Expr:
        """Return the integral over ``[0, 1]``."""
        total = [normalize(Add(*(a / (power + 1) for power, a in self.powers.items())))]
        for power, (degree, c), weight in self.pieces:
            j = new_index(c)
            summand = at(c, j) * _falling(j + power, power)
            scale = factor(weight / _falling(degree + power + 1, power + 1))
            total.append(scale * summed(summand, j, S.Zero, degree, self.conditions))
        return Add(*total)

    def rescaled(self, point: Expr) -> Formula:
        """Return the polynomial at ``point*x``."""
        terms = [(power, ONE, a * point**power) for power, a in self.powers.items()]
        for power, (degree, c), weight in self.pieces:
            j = new_index(c, point)
            known = self.conditions.requiring(INDEX)
            mean = summed(at(c, j) * bernstein(INDEX, j, point), j, S.Zero, INDEX, known)
            terms.append((power, Piece(degree, mean), weight * point**power))
        return self._with(terms)

    def substituted(self, substitute: Callable[[Expr], Expr], what: str) -> Formula:
        """Apply a substitution that keeps the conditions and gives every coefficient a value."""
        conditions = self.conditions.substituted(substitute, what)

        def image(expression: Expr) -> Expr:
            return require_value(written_out(substitute(expression)), what)

        terms = [(power, Piece(*map(image, piece)), image(w)) for power, piece, w in self.terms]
        return Formula.of(substitute(self.degree), terms, conditions)

    def reduced(self) -> Formula:
        """Return the polynomial in the least degree that its terms show."""
        tops = [power + piece.degree for power, piece, _ in self.pieces]
        tops.append(S(max(self.powers, default=0)))
        if not self.pieces:
            return Formula(tops[0], self.terms, self.conditions)
        highest = (d for d in tops if all(self.conditions.imply(d - other) for other in tops))
        return Formula.of(next(highest, self.degree), self.terms, self.conditions)

    def equals(self, other: Formula) -> bool:
        """Compare wherever the conditions of both hold."""
        known = self.conditions & other.conditions
        if known.are_contradictory():
            return False
        negated = [(power, piece, -weight) for power, piece, weight in other.terms]
        return self._with(
            [*self.terms, *negated], 0, *known.margins, excluded=known.excluded
        ).is_zero()

    def differs_from(self, expression: Expr, x: Symbol) -> bool:
        """Look for values of the symbols at which an expression is not this polynomial."""
        terms = [(0, ONE, self.value(x) - expression)]
        trials = islice(
            Formula(self.degree, tuple(terms), self.conditions)._instances(), _MOST_TRIALS
        )
        return any(trial._is_nonzero_number() for trial in trials)

    def is_zero(self) -> bool:
        """Return whether this is 0 for all values of the symbols, or raise if that is unknown."""
        if not self.terms:
            return True
        is_unbounded = all(
            slope > 0
            for margin in self.conditions.margins
            for slope in margin.as_coeff_Add()[1].as_coefficients_dict().values()
        )
        if is_unbounded and not self.pieces and all(map(is_plain, self.powers.values())):
            return False
        if any(instance._is_nonzero_number() for instance in islice(self._instances(), 4)):
            return False
        if self._is_proved_zero():
            return True
        if any(f._is_nonzero_number() for f in islice(self._instances(), 4, _MOST_TRIALS)):
            return False
        raise InputError(
            "cannot decide whether these polynomials are equal for every value of "
            f"{brief(sorted(self.symbols, key=default_sort_key))}: no proof and no difference was "
            "found; substitute integers, or give their coefficients to prove_identity"
        )

    def _is_proved_zero(self) -> bool:
        # Terms whose degrees differ by a number can be compared without a further sum.
        groups: dict[Expr, list[Term]] = {}
        for term in self.pieces:
            groups.setdefault(term[1].degree.as_coeff_Add()[1], []).append(term)
        fixed = [(power, ONE, weight) for power, weight in self.powers.items()]
        groups.setdefault(next(iter(groups), S.Zero), []).extend(fixed)
        budget = Budget("comparing two polynomials")
        for base, terms in groups.items():
            excess = [power + piece.degree - base for power, piece, _ in terms if piece != ONE]
            degree = base + max(excess, default=0) + max(self.powers, default=0)
            coefficient = Formula(degree, tuple(terms), self.conditions).coefficient()
            if not vanishes(coefficient, self.conditions.requiring(INDEX, degree - INDEX), budget):
                return False
        return True

    def _instances(self) -> Iterator[Formula]:
        """Yield the polynomial at small integers that satisfy the conditions."""
        sizes = sorted(self.conditions.symbols, key=default_sort_key)
        parameters = sorted(self.symbols - set(sizes), key=default_sort_key)
        bounds = {abs(int(margin.as_coeff_Add()[0])) for margin in self.conditions.margins}
        # Sums within sums grow too fast to try them far out.
        has_sums = any(piece.coefficient.has(Sum) for _, piece, _ in self.terms)
        small = range(6) if has_sums else [*range(9), 13, 24]
        values = sorted({*small, *(bound + i for bound in bounds for i in range(3))})
        points = (
            point
            for top in range(len(values))
            for point in product(values[: top + 1], repeat=len(sizes))
            if values[top] in point or not point
        )
        for trial, point in enumerate(islice(points, _MOST_POINTS)):
            rule = dict(zip(sizes, map(S, point)))
            rule |= {symbol: S(prime(i + 1 + trial % 5)) for i, symbol in enumerate(parameters)}
            if all(_allows(symbol, value) for symbol, value in rule.items()):
                try:
                    yield self.substituted(lambda e: e.subs(rule), "a trial")  # noqa: B023
                except InputError:
                    continue

    def _is_nonzero_number(self) -> bool:
        """Return whether a coefficient is surely not 0, for some values of unknown functions."""
        if self.pieces:
            return False
        for weight in self.powers.values():
            calls = sorted(weight.atoms(AppliedUndef), key=default_sort_key)
            values = {call: S(prime(i + 1)) ** 2 for i, call in enumerate(calls)}
            are_possible = all(map(_allows, values, values.values()))
            if are_possible and weight.xreplace(values).is_zero is False:
                return True
        return False


def require_value(expression: Expr, what: str) -> Expr:
    """Refuse an expression in which a division by zero has happened."""
    if expression.has(S.NaN, S.ComplexInfinity):
        raise InputError(f"{what} leaves a coefficient without a value: it divides by zero")
    return expression


def _read_piece(expression: Expr, x: Symbol) -> tuple[Piece, Expr] | None:
    """Read a call of ``bernstein`` at ``x`` or ``1 - x``, or a sum over all its indices."""
    is_sum = isinstance(expression, Sum) and len(expression.limits) == 1
    weight, call = (expression.function if is_sum else expression).as_independent(x, as_Add=False)
    if not isinstance(call, bernstein):
        return None
    degree, i, point = call.args
    if point not in (x, 1 - x) or degree.has(x) or i.has(x):
        return None
    if not is_sum:
        return Piece(degree, KroneckerDelta(INDEX, i)), point
    index, first, last = expression.limits[0]
    shift = i - index
    if degree.has(index) or (expand(first + shift), expand(last + shift - degree)) != (0, 0):
        return None
    return Piece(degree, at(weight, INDEX - shift, index)), point


def _allows(symbol: Expr, value: Expr) -> bool:
    facts = symbol.assumptions0 if symbol.is_Symbol else dict(symbol.func.default_assumptions)
    return all(getattr(value, f"is_{fact}", truth) == truth for fact, truth in facts.items())


def _is_zero_at(weight: Expr, rule: dict[Symbol, Expr]) -> bool:
    ((symbol, value),) = rule.items()
    return bool(expand(at(weight, value, symbol)) == 0)


def _falling(top: Expr, length: int) -> Expr:
    return Mul(*(top - i for i in range(length)))


def _ways(degree: Expr, index: Expr) -> Expr:
    """Return a binomial coefficient. SymPy does not know that the degree is at least 0."""
    return S.One if expand(degree - index) == 0 else binomial(degree, index)


def _simple_terms(piece: Piece) -> Iterator[Term]:
    """Split a piece, and write as powers each part that is a polynomial of fixed degree."""
    if piece == ONE:
        yield 0, ONE, S.One
        return
    degree = expand(piece.degree)
    if degree.is_Integer:
        size = int(degree) + 1
        require_work(f"a polynomial of degree {brief(degree)}", size * 100 * STEPS_PER_FACTOR)
        values = [written_out(at(piece.coefficient, i)) for i in range(size)]
        if not any(value.has(KroneckerDelta) for value in values):
            terms = collect(enumerate(require_value(c, f"the degree {degree}") for c in values))
            steps = kernel.difference_steps(size - 1)
            for j, weight in apply_linear(
                lambda a: kernel.to_powers(a, size - 1), terms, steps
            ).items():
                yield j, ONE, weight
            return
    polynomial: dict[int, Expr] = {}
    for weight, term in terms_in(piece.coefficient, INDEX):
        base, exponent = term.as_base_exp()
        if term == 1 or (base == INDEX and is_polynomial(term, INDEX)):
            power = 0 if term == 1 else int(exponent)
            polynomial[power] = polynomial.get(power, 0) + weight
        elif (found := spike(term)) and _is_total(found[1]):
            point, value = found
            yield 0, Piece(degree, KroneckerDelta(INDEX, expand(point))), weight * at(value, point)
        else:
            yield 0, Piece(degree, term), weight
    # The falling factorial of the index is the coefficient of that of the degree times x**j.
    top = max(polynomial, default=-1)
    require_work(f"a coefficient of degree {brief(top)}", top**3 * 10 * STEPS_PER_FACTOR)
    for j in range(top + 1):
        weight = Add(*(c * stirling(power, j) for power, c in polynomial.items()))
        yield j, ONE, weight * _falling(degree, j)


def _is_total(expression: Expr) -> bool:
    """Return whether a coefficient surely has a value at every integer."""
    if INDEX not in expression.free_symbols or isinstance(expression, KroneckerDelta):
        return True
    if isinstance(expression, Sum):
        summands = (at(expression.function, INDEX, j) for j in expression.variables)
        return all(map(_is_total, summands))
    if expression.is_Pow:
        base, exponent = expression.args
        is_natural = exponent.is_Integer and exponent > 0
        return bool(
            (is_natural or (base.is_Rational and base)) and all(map(_is_total, expression.args))
        )
    is_known = expression.is_Add or expression.is_Mul or isinstance(expression, AppliedUndef)
    return expression == INDEX or (is_known and all(map(_is_total, expression.args)))


def _coefficient_of_powers(powers: Terms, degree: Expr, index: Expr) -> Expr:
    """Add up ``a * binomial(index, j) / binomial(degree, j)``, and cancel the poles that go."""
    if not powers:
        return S.Zero
    top = max(powers)
    size = sum(len(Add.make_args(a)) for a in powers.values())
    require_work(f"a coefficient of degree {brief(top)}", 20 * (size + top) * top**3)
    ring, (n, k, *weights) = sring([degree, index, *powers.values()], field=True)
    by_power = dict(zip(powers, weights))
    above, below = ring.zero, ring.one
    for j in range(top, -1, -1):
        above = above * (k - j) + below * by_power.get(j, ring.zero)
        below *= n - j + 1 if j else 1
    poles = []
    for j in range(top):
        quotient, remainder = above.div(n - j)
        if remainder:
            poles.append(degree - j)
        else:
            above = quotient
    numerator = above.as_expr()
    if not poles:
        return normalize(numerator)
    return (factor(numerator) if len(above) <= _MOST_TERMS_TO_FACTOR else numerator) / Mul(*poles)


def _coefficient_of_piece(power: int, piece: Piece, degree: Expr) -> Expr:
    """Return the coefficient of ``x**power * piece`` in a degree where it fits."""
    own, c = piece
    rise = expand(degree - own)
    found = spike(c)
    if not rise.is_Integer or rise < power:
        j = found[0] if found and found[1] == 1 else new_index(c)
        term = binomial(own, j) * binomial(rise - power, INDEX - power - j)
        total = term if found and found[1] == 1 else sum_over(at(c, j) * term, j, 0, own)
        return total / binomial(degree, INDEX)
    require_work(f"elevation by {brief(rise)}", int(rise) ** 2 * 10 * STEPS_PER_FACTOR)
    terms = []
    for shift in range(power, rise + 1):
        value = at(c, INDEX - shift)
        # The falling factorials are 0 outside the range of the piece, but a pole would cancel them.
        if not _is_total(c):
            margins = [INDEX - shift] * (shift > 0) + [own + shift - INDEX] * bool(shift < rise)
            value = where(value, *margins)
        ways = comb(rise - power, shift - power)
        terms.append(ways * _falling(INDEX, shift) * _falling(degree - INDEX, rise - shift) * value)
    return Add(*terms) / _falling(degree, rise)


def _product(f: Piece, g: Piece, known: Conditions) -> Piece:
    """Return the convolution of two pieces, in a form that does not depend on their order."""
    if ONE in (f, g):
        return g if f == ONE else f
    f, g = sorted((f, g), key=lambda p: (not spike(p.coefficient), default_sort_key(tuple(p))))
    degree = f.degree + g.degree
    points = [found[0] for p in (f, g) if (found := spike(p.coefficient)) and found[1] == 1]
    if len(points) == 2:
        i, j = points
        is_inside = known.imply(i + j) and known.imply(degree - i - j)
        ways = _ways(f.degree, i) * _ways(g.degree, j)
        ways /= _ways(degree, i + j if is_inside else INDEX)
        return Piece(degree, ways * KroneckerDelta(INDEX, i + j))
    j = new_index(f.coefficient, g.coefficient)
    other = at(g.coefficient, INDEX - j)
    if not _is_total(g.coefficient):
        other = where(other, INDEX - j, g.degree - INDEX + j)
    summand = at(f.coefficient, j) * other * binomial(f.degree, j) * binomial(g.degree, INDEX - j)
    return Piece(degree, summed(summand, j, S.Zero, f.degree, known) / binomial(degree, INDEX))
