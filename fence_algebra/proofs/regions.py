"""Sets of integer points that are cut out by linear inequalities."""

from __future__ import annotations

from collections.abc import Iterable, Iterator
from functools import cached_property, lru_cache
from itertools import product
from math import gcd

from sympy import Add, Expr, Symbol, expand
from sympy.core.relational import Relational

# The coefficients of the symbols, then the constant. A row stands for "this is at least 0".
Row = tuple[int, ...]

_MOST_ROWS = 20_000


class Unsettled(Exception):
    """The prover cannot go on. This says nothing about the truth of the statement."""


def _tighten(row: Row) -> Row:
    """Divide by the common factor and round the constant down, as integer points allow."""
    factor = gcd(*row[:-1]) or 1
    return tuple(entry // factor for entry in row)


def _eliminate(rows: Iterable[Row], index: int) -> set[Row]:
    """Return consequences that do not mention one symbol (Fourier and Motzkin)."""
    lower, upper = [r for r in rows if r[index] > 0], [r for r in rows if r[index] < 0]
    if len(lower) * len(upper) > _MOST_ROWS:
        raise Unsettled("the region has too many inequalities")
    return {row for row in rows if not row[index]} | {
        _tighten(tuple(p[index] * b - q[index] * a for a, b in zip(p, q)))
        for p, q in product(lower, upper)
    }


def difference(relation: Relational) -> Expr:
    """Return a positive multiple of the left side minus the right, without fractions."""
    return expand(relation.lhs - relation.rhs).primitive()[1]


@lru_cache(maxsize=4096)
def _row(expression: Expr, symbols: tuple[Symbol, ...]) -> Row:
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
        self.symbols, self.rows = tuple(symbols), frozenset(map(_tighten, rows))

    def row(self, expression: Expr) -> Row:
        """Return the coefficients of an expression that is linear in the integer symbols."""
        return _row(expression, self.symbols)

    def form(self, row: Row) -> Expr:
        """Invert :meth:`row`."""
        return Add(*(entry * symbol for entry, symbol in zip(row, (*self.symbols, 1))))

    def where(self, *nonnegative: Expr) -> Region:
        """Return the part in which these forms are at least 0."""
        return Region(self.symbols, [*self.rows, *map(self.row, nonnegative)])

    def with_symbol(self, symbol: Symbol, low: Expr, high: Expr) -> Region:
        """Return the region with one more symbol, which runs between two bounds."""
        wider = Region((symbol, *self.symbols), ((0, *row) for row in self.rows))
        return wider.where(symbol - low, high - symbol)

    @cached_property
    def is_empty(self) -> bool:
        """Whether a contradiction follows."""
        rows = set(self.rows)
        for index in range(len(self.symbols)):
            rows = _eliminate(rows, index)
        return any(row[-1] < 0 for row in rows)

    def implies(self, nonnegative: Expr) -> bool:
        """Return whether a form is provably at least 0 throughout."""
        return self.where(-nonnegative - 1).is_empty

    def signs(self, form: Expr) -> Iterator[tuple[int, Region]]:
        """Yield the parts where a form is negative, zero and positive; they cover the region."""
        for sign, forms in ((-1, [-form - 1]), (0, [form, -form]), (1, [form - 1])):
            if not (part := self.where(*forms)).is_empty:
                yield sign, part

    def split(self, relation: Relational) -> Iterator[tuple[bool, Region]]:
        """Yield parts that cover the region, each with the truth of the relation in it."""
        for sign, part in self.signs(difference(relation)):
            yield bool(relation.func(sign, 0)), part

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

    def small_points(self, each: int) -> list[dict[Symbol, int]]:
        """Return points near the region's borders, about ``each`` for a symbol, smallest first."""
        levels = [set(self.rows)]
        for index in reversed(range(len(self.symbols))):
            levels.append(_eliminate(levels[-1], index))
        points: list[tuple[int, ...]] = [] if any(row[-1] < 0 for row in levels.pop()) else [()]
        for rows in reversed(levels):
            points = [(*start, a) for start in points[:2000] for a in _values(rows, start, each)]
        points.sort(key=lambda point: (sum(map(abs, point)), point))
        return [dict(zip(self.symbols, point)) for point in points]


def _values(rows: Iterable[Row], start: tuple[int, ...], each: int) -> range:
    """Return the allowed values nearest to 0 of the symbol after those in ``start``."""
    bounds = [(row[len(start)], row[-1] + sum(a * b for a, b in zip(row, start))) for row in rows]
    low = max((-(rest // c) for c, rest in bounds if c > 0), default=None)
    high = min((rest // -c for c, rest in bounds if c < 0), default=None)
    centre = max(low, 0) if low is not None else 0
    centre = centre if high is None else min(centre, high)
    first = centre - each // 2 if low is None else max(low, centre - each // 2)
    return range(first, first + each if high is None else min(first + each, high + 1))
