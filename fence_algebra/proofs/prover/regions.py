"""Sets of integer points that are cut out by linear inequalities."""

from __future__ import annotations

from collections.abc import Iterable, Mapping, Sequence
from functools import cached_property, lru_cache
from itertools import product
from math import gcd
from random import Random

from sympy import (
    Abs,
    Add,
    And,
    Basic,
    Dummy,
    Expr,
    Min,
    Mod,
    Not,
    Or,
    S,
    Symbol,
    ceiling,
    expand,
    floor,
)
from sympy.core.relational import Relational

from .effort import Unsettled, require, spend

# The coefficients of the symbols, then the constant. A row stands for "this is at least 0".
Row = tuple[int, ...]
# The values of the symbols.
Point = tuple[int, ...]

_MOST_ROWS = 20_000
_MOST_PARTS = 2000
_MOST_POINTS = 2000
_NEGATIONS = {"==": "!=", "!=": "==", "<": ">=", ">=": "<", ">": "<=", "<=": ">"}


def _tighten(row: Row) -> Row:
    """Divide by the common factor and round the constant down, as integer points allow."""
    factor = gcd(*row[:-1]) or 1
    return tuple(entry // factor for entry in row)


def _eliminate(rows: Iterable[Row], index: int) -> set[Row]:
    """Return consequences that do not mention one symbol (Fourier and Motzkin)."""
    lower = [r for r in rows if r[index] > 0]
    upper = [r for r in rows if r[index] < 0]
    if len(lower) * len(upper) > _MOST_ROWS:
        raise Unsettled("the region has too many inequalities")
    combined = (
        tuple(p[index] * b - q[index] * a for a, b in zip(p, q)) for p, q in product(lower, upper)
    )
    return set(_strongest([*(row for row in rows if not row[index]), *combined]))


@lru_cache(maxsize=4096)
def _is_contradictory(rows: frozenset[Row], symbols: int) -> bool:
    remaining = set(rows)
    for index in range(symbols):
        remaining = _eliminate(remaining, index)
    return any(row[-1] < 0 for row in remaining)


def _strongest(rows: Iterable[Row]) -> frozenset[Row]:
    """Keep, of rows that differ only in the constant, the one that implies the others."""
    constants = {row[:-1]: row[-1] for row in sorted(map(_tighten, rows), reverse=True)}
    return frozenset((*slopes, c) for slopes, c in constants.items() if any(slopes) or c < 0)


def _require_linear(expression: Expr, symbols: Sequence[Symbol]) -> None:
    """Look at the expression as it stands, since expanding ``n*(1 + 1/n)`` would hide its pole."""
    if expression.is_Rational or expression in symbols:
        return
    if expression.is_Symbol:
        raise Unsettled(
            f"{expression} is used as an integer, but is a variable; is it in `integers`?"
        )
    if not (expression.is_Add or expression.is_Mul):
        raise Unsettled(f"{expression} is not linear in the integer symbols")
    for part in expression.args:
        _require_linear(part, symbols)


@lru_cache(maxsize=4096)
def _row(expression: Expr, symbols: tuple[Symbol, ...]) -> Row:
    _require_linear(expression, symbols)
    terms = dict(expand(expression).as_coefficients_dict())
    row = [terms.pop(key, 0) for key in (*symbols, 1)]
    if terms or any(entry != int(entry) for entry in row):
        raise Unsettled(f"{expression} is not an integer linear form in the integer symbols")
    return tuple(map(int, row))


class Region:
    """A conjunction of linear inequalities in integer symbols.

    A region is called empty only when a contradiction follows from its rows, so whatever
    :meth:`implies` affirms is true. It may miss a true implication.
    """

    def __init__(self, symbols: Iterable[Symbol], rows: Iterable[Row] = ()) -> None:
        self.symbols = tuple(symbols)
        self.rows = _strongest(rows)

    def row(self, expression: Expr) -> Row:
        """Return the coefficients of an expression that is linear in the integer symbols."""
        return _row(expression, self.symbols)

    def is_integer_form(self, expression: Expr) -> bool:
        """Return whether an expression is linear in the symbols, with integer coefficients."""
        try:
            self.row(expression)
        except Unsettled:
            return False
        return True

    def form(self, row: Row) -> Expr:
        """Invert :meth:`row`."""
        return Add(*(entry * symbol for entry, symbol in zip(row, (*self.symbols, 1))))

    def where(self, *nonnegative: Expr) -> Region:
        """Return the part in which these forms are at least 0."""
        return Region(self.symbols, [*self.rows, *map(self.row, nonnegative)])

    def difference(self, left: Expr, right: Expr) -> Expr:
        """Return a positive multiple of ``left - right`` without fractions, for linear sides."""
        _require_linear(left, self.symbols)
        _require_linear(right, self.symbols)
        return expand(left - right).primitive()[1]

    def hiding(self, symbol: Symbol) -> Region:
        """Return the same region with a symbol renamed, so that a bound variable can use it."""
        return self.renamed({symbol: Dummy()})

    def renamed(self, names: Mapping[Expr, Expr]) -> Region:
        """Return the same region with other symbols."""
        return Region((names.get(symbol, symbol) for symbol in self.symbols), self.rows)

    def extended(self, symbol: Expr) -> Region:
        """Return the region with one more symbol, which is free."""
        return Region((*self.symbols, symbol), ((*row[:-1], 0, row[-1]) for row in self.rows))

    def with_value(self, value: Expr) -> list[Region]:
        """Return parts in which a floor or the like is a symbol, fixed by inequalities."""
        if value in self.symbols:
            return [self]
        wider = self.extended(value)
        if isinstance(value, Mod):
            dividend, modulus = value.args
            require(
                modulus.is_Integer and modulus > 0, f"the modulus of {value} is not 1, 2, 3, ..."
            )
            quotient = Dummy("q")
            gap = dividend - modulus * quotient - value
            return [wider.extended(quotient).where(gap, -gap, value, modulus - 1 - value)]
        if isinstance(value, (floor, ceiling)):
            self.difference(value.args[0], S.Zero)
            numerator, denominator = expand(value.args[0]).as_numer_denom()
            remainder = numerator - denominator * value
            remainder *= 1 if isinstance(value, floor) else -1
            return [wider.where(remainder, denominator - 1 - remainder)]
        choices = (value.args[0], -value.args[0]) if isinstance(value, Abs) else value.args
        for choice in choices:
            self.row(choice)
        sign = -1 if isinstance(value, Min) else 1
        extreme = wider.where(*(sign * (value - choice) for choice in choices))
        parts = (extreme.where(sign * (choice - value)) for choice in choices)
        return [part for part in parts if not part.is_empty]

    def without(self, symbol: Expr) -> Region:
        """Return a region in the other symbols that contains the projection of this one."""
        place = self.symbols.index(symbol)
        rows = (row[:place] + row[place + 1 :] for row in _eliminate(self.rows, place))
        return Region(self.symbols[:place] + self.symbols[place + 1 :], rows)

    def with_symbol(self, symbol: Symbol, low: Expr, high: Expr) -> Region:
        """Return the region with one more symbol, which runs between two bounds."""
        bounds = [(1, *(-entry for entry in self.row(low))), (-1, *self.row(high))]
        rows = [(0, *row) for row in self.rows]
        return Region((symbol, *self.hiding(symbol).symbols), rows + bounds)

    @cached_property
    def is_empty(self) -> bool:
        """Whether a contradiction follows."""
        spend(200 * len(self.rows) * len(self.symbols))
        return _is_contradictory(self.rows, len(self.symbols))

    def implies(self, nonnegative: Expr) -> bool:
        """Return whether a form is provably at least 0 throughout."""
        *coefficients, constant = self.row(nonnegative)
        negation = (*(-entry for entry in coefficients), -constant - 1)
        return Region(self.symbols, [*self.rows, negation]).is_empty

    def contains(self, other: Region) -> bool:
        """Return whether this region provably contains another in the same symbols."""
        return all(other.implies(self.form(row)) for row in self.rows)

    def is_open(self, form: Expr) -> bool:
        """Return whether the region leaves it open if a form is negative."""
        return not (self.implies(form) or self.implies(-form - 1))

    def halves(self, form: Expr) -> tuple[Region, Region]:
        """Return the part where a form is negative, and the part where it is not."""
        return self.where(-form - 1), self.where(form)

    def parts_where(self, condition: Basic, truth: bool = True) -> list[Region]:
        """Return parts, which may overlap, that make up where a condition has this truth value."""
        if condition in (S.true, S.false):
            parts = [self] if bool(condition) == truth else []
        elif isinstance(condition, Not):
            parts = self.parts_where(condition.args[0], not truth)
        elif isinstance(condition, Relational):
            parts = self._parts_of_relation(condition, truth)
        elif isinstance(condition, And if truth else Or):
            parts = [self]
            for each in condition.args:
                parts = [smaller for part in parts for smaller in part.parts_where(each, truth)]
                is_few = len(parts) <= _MOST_PARTS
                require(is_few, "the conditions split the range into too many parts")
        elif isinstance(condition, (And, Or)):
            parts = [part for each in condition.args for part in self.parts_where(each, truth)]
        else:
            raise Unsettled(f"{condition} is not a comparison")
        return [part for part in parts if not part.is_empty]

    def _parts_of_relation(self, relation: Relational, truth: bool) -> list[Region]:
        gap = self.difference(relation.lhs, relation.rhs)
        alternatives = {
            ">=": [[gap]],
            ">": [[gap - 1]],
            "<=": [[-gap]],
            "<": [[-gap - 1]],
            "==": [[gap, -gap]],
            "!=": [[gap - 1], [-gap - 1]],
        }
        operator = relation.rel_op if truth else _NEGATIONS[relation.rel_op]
        return [self.where(*forms) for forms in alternatives[operator]]

    def forced_value(self) -> dict[Symbol, Expr]:
        """Return a symbol that the others determine, with its value; or nothing."""
        for row in sorted(self.rows):
            units = [index for index, entry in enumerate(row[:-1]) if abs(entry) == 1]
            if units and self.implies(-self.form(row)):
                symbol = self.symbols[units[-1]]
                return {symbol: symbol - row[units[-1]] * self.form(row)}
        return {}

    def substitute(self, values: dict[Symbol, Expr]) -> Region:
        """Return the region whose inequalities have these replacements."""
        return Region(self.symbols).where(*(self.form(row).xreplace(values) for row in self.rows))

    @cached_property
    def _projections(self) -> list[set[Row]]:
        """For each symbol, inequalities on it and the symbols before it."""
        projections = [set(self.rows)]
        for index in range(len(self.symbols) - 1, 0, -1):
            projections.insert(0, _eliminate(projections[0], index))
        return projections[: len(self.symbols)]

    def small_points(self, each: int) -> list[Point]:
        """Return the points nearest to 0, with about ``each`` values for a symbol."""
        points: list[Point] = [] if self.is_empty else [()]
        for rows in self._projections:
            points.sort(key=lambda point: sum(map(abs, point)))
            starts = points[:_MOST_POINTS]
            points = [(*start, a) for start in starts for a in _near_zero(rows, start, each)]
        return points

    def draw_point(self, distances: Sequence[int], rng: Random) -> Point | None:
        """Return a point with each value at one of these distances from a border or from 0."""
        point: Point = ()
        for rows in self._projections:
            low, high = _bounds(rows, point)
            distance = rng.choice(distances)
            choices = [distance, -distance]
            choices += [] if low is None else [low, low + distance]
            choices += [] if high is None else [high, high - distance]
            inside = [
                a for a in choices if (low is None or a >= low) and (high is None or a <= high)
            ]
            if not inside:
                return None
            point = (*point, rng.choice(inside))
        return point


def _bounds(rows: Iterable[Row], start: Point) -> tuple[int | None, int | None]:
    """Return the least and the greatest allowed value of the symbol after those in ``start``."""
    forms = [(row[len(start)], row[-1] + sum(a * b for a, b in zip(row, start))) for row in rows]
    low = max((-(rest // c) for c, rest in forms if c > 0), default=None)
    high = min((rest // -c for c, rest in forms if c < 0), default=None)
    return low, high


def _near_zero(rows: Iterable[Row], start: Point, count: int) -> range:
    low, high = _bounds(rows, start)
    centre = 0 if low is None else max(low, 0)
    centre = centre if high is None else min(centre, high)
    first = centre - count // 2 if low is None else max(low, centre - count // 2)
    return range(first, first + count if high is None else min(first + count, high + 1))
