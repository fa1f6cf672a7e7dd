"""What the symbols in a degree or an index must satisfy."""

from __future__ import annotations

from collections.abc import Callable, Iterable
from dataclasses import dataclass

from sympy import (
    Add,
    Basic,
    Expr,
    Ge,
    Le,
    Ne,
    Pow,
    S,
    Symbol,
    default_sort_key,
    expand,
    factor_list,
)

from ..errors import InputError
from ..runtime.costs import STEPS_PER_FACTOR
from ..runtime.limits import require_work


@dataclass(frozen=True)
class Conditions:
    """Each *margin* is a non-negative integer, and no *excluded* expression is 0."""

    margins: frozenset[Expr] = frozenset()
    excluded: frozenset[Expr] = frozenset()

    def requiring(self, *margins: Expr, excluded: Iterable[Expr] = ()) -> Conditions:
        """Add conditions. Of margins that differ by a number, the least says it all."""
        least: dict[tuple[Expr, Expr], Expr] = {}
        for margin in (*self.margins, *map(expand, margins)):
            number, rest = margin.as_coeff_Add()
            if not (margin.is_Integer and margin >= 0):
                least[rest, number % 1] = min(number, least.get((rest, number % 1), number))
        nonzero = {e for e in (*self.excluded, *map(expand, excluded)) if e == 0 or not e.is_number}
        return Conditions(
            frozenset(rest + number for (rest, _), number in least.items()), frozenset(nonzero)
        )

    def dividing_by(self, *scalars: Expr) -> Conditions:
        """Exclude the degrees and indices at which a denominator of the scalars is 0."""
        sizes = self.symbols
        bases = {p.base for e in scalars for p in e.atoms(Pow) if p.exp.is_negative}
        factors = {
            factor
            for base in bases
            if base.free_symbols & sizes and base.is_polynomial()
            for factor, _ in factor_list(base)[1]
            if factor.free_symbols <= sizes
        }
        possible = (f for f in factors if not self.requiring(f, -f).are_contradictory())
        return self.requiring(excluded=possible)

    def __and__(self, other: Conditions) -> Conditions:
        return self.requiring(*other.margins, excluded=other.excluded)

    def __bool__(self) -> bool:
        return bool(self.margins or self.excluded)

    @property
    def symbols(self) -> set[Symbol]:
        """The symbols in the conditions. They stand for integers."""
        return set().union(*(e.free_symbols for e in self.margins | self.excluded))

    def relations(self) -> tuple[Basic, ...]:
        """Return the conditions that do not follow from the others or from assumptions."""
        kept = sorted(self.margins, key=default_sort_key)
        for margin in kept[:]:
            others = [other for other in kept if other != margin]
            if Conditions(frozenset(others)).imply(margin):
                kept = others
        possible = (e for e in self.excluded if not self.requiring(e, -e).are_contradictory())
        excluded = sorted(possible, key=default_sort_key)
        relations = [*map(_inequality, kept), *(Ne(*_sides(e)) for e in excluded)]
        return tuple(relation for relation in relations if relation is not S.true)

    def mapped(self, substitute: Callable[[Expr], Expr]) -> Conditions:
        """Return the conditions after a substitution, which may break them."""
        excluded = map(substitute, self.excluded)
        return Conditions().requiring(*map(substitute, self.margins), excluded=excluded)

    def substituted(self, substitute: Callable[[Expr], Expr], what: str) -> Conditions:
        """Return the conditions after a substitution, or say which one it breaks."""
        for margin in sorted(self.margins, key=default_sort_key):
            value = substitute(margin)
            if value.is_integer is False or (value.is_number and not value.is_Integer):
                raise InputError(f"{what} gives a degree or an index that is no integer")
            if value.is_negative:
                raise InputError(f"{what} breaks the condition {_inequality(margin)}")
        for expression in self.excluded:
            if expand(substitute(expression)) == 0:
                raise InputError(f"{what} breaks the condition {Ne(*_sides(expression))}")
        return self.mapped(substitute).checked()

    def checked(self) -> Conditions:
        """Refuse conditions that contradict each other."""
        if self.are_contradictory():
            shown = ", ".join(sorted(str(_inequality(margin)) for margin in self.margins))
            raise InputError(f"no integers satisfy the conditions {shown}")
        return self

    def imply(self, margin: Expr) -> bool:
        """Return whether an integer is sure to be non-negative. ``False`` means not known."""
        return bool(margin.is_nonnegative) or self.requiring(-margin - 1).are_contradictory()

    def are_contradictory(self) -> bool:
        """Look for a contradiction by Fourier-Motzkin elimination, with monomials as unknowns."""
        if S.Zero in self.excluded or any(margin.is_negative for margin in self.margins):
            return True
        signed = [s - 1 if s.is_positive else s for s in self.symbols if s.is_nonnegative]
        rows = {*self.margins, *signed}
        unknowns = {unknown for row in rows for unknown in row.as_coefficients_dict()} - {S.One}
        for unknown in sorted(unknowns, key=default_sort_key):
            slopes = {row: row.as_coefficients_dict().get(unknown, 0) for row in rows}
            lower = [row / slope for row, slope in slopes.items() if slope > 0]
            upper = [row / -slope for row, slope in slopes.items() if slope < 0]
            require_work("comparing conditions", len(lower) * len(upper) * 10 * STEPS_PER_FACTOR)
            rows = {row for row in rows if slopes[row] == 0} | {a + b for a in lower for b in upper}
        return any(row.is_negative for row in rows)


def solution(expression: Expr) -> dict[Symbol, Expr]:
    """Solve ``expression = 0`` for a symbol in which it is linear, or return nothing."""
    slopes = expression.as_coefficients_dict()
    symbols = [s for s in slopes if s.is_Symbol and not (expression - slopes[s] * s).has(s)]
    if not symbols:
        return {}
    symbol = min(symbols, key=lambda s: (abs(slopes[s]), not s.is_Dummy, default_sort_key(s)))
    return {symbol: expand(symbol - expression / slopes[symbol])}


def _sides(expression: Expr) -> tuple[Expr, Expr]:
    """Write an expression as a difference, with its number on the right."""
    terms = Add.make_args(expression)
    left = Add(*(t for t in terms if not t.is_number and not t.could_extract_minus_sign()))
    return left, left - expression


def _inequality(margin: Expr) -> Basic:
    left, right = _sides(margin)
    if left != 0:
        return Ge(left, right, evaluate=False)
    return Le(*_sides(-margin), evaluate=False)
