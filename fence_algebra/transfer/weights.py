"""The weights of records, as elements of a polynomial ring over the integers."""

from __future__ import annotations

from collections import Counter
from collections.abc import Iterable, Sequence
from typing import Any

from sympy import ZZ, Dummy, Expr, Symbol, ring

from .. import symbols
from ..readers.aliases import ScalarLike
from ..readers.scalars import read_variables
from ..runtime.costs import transfer as costs
from ..runtime.limits import require_work
from ..symbolic.expressions import multivariate, require_substitution
from ..symbolic.namesakes import refuse_namesakes


def read_marks(marks: Iterable[ScalarLike] | None, prefix: str, count: int) -> tuple[Expr, ...]:
    """Return one scalar for each position; by default, numbered symbols."""
    if marks is None:
        require_work(f"a polynomial with 2^{count - 1} terms", costs.marked_terms(count))
    return read_variables(marks, prefix, count)


class Weights:
    """The weight of a record at each place: a factor for its direction, and maybe its own mark.

    ``directions`` is the signs of a poset or a scan word; marks and weights follow its order.
    Integers stay integers. Every other value gets a private generator, and is substituted only
    into the result, so a user's symbols never meet the computation.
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
        """Refuse to run the recurrence ``passes`` times and to build ``outputs`` expressions."""
        size = len(self._directions) + 1
        degrees = [self._uses[v] for v in self._variables]
        bits = sum(abs(int(v)).bit_length() * k for v, k in self._uses.items() if v.is_Integer)
        steps = costs.weighted_recurrence(size, degrees, bits, passes, outputs)
        require_work(f"the transfer over {size} elements", steps)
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

    def vector(self, values: Sequence[Any]) -> tuple[Any, ...]:
        """Return results as expressions or, if every weight is an integer, as counts."""
        return tuple(map(self.expression, values) if self._variables else values)

    def polynomial(self, powers: Sequence[Any], x: Expr, denominator: int, polys: bool) -> Expr:
        """Return the sum of ``powers[k] * x**k / denominator``, with the user's values."""
        terms = {
            (*exponents, power): c
            for power, value in enumerate(powers)
            for exponents, c in self.terms(value).items()
        }
        return multivariate(terms, [*self._variables, x], denominator, polys, symbols.x)
