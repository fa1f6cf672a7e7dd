"""The weights of records, as elements of a polynomial ring over the integers."""

from __future__ import annotations

from collections import Counter
from collections.abc import Sequence
from math import prod
from typing import Any

from sympy import ZZ, Dummy, Expr, Symbol, ring

from .. import symbols
from ..readers.scalars import read_variables
from ..runtime.costs.arithmetic import (
    STEPS_PER_FACTOR,
    addition_steps,
    capped_power,
    factorial_bits,
)
from ..runtime.limits import require_work
from ..symbolic.expressions import multivariate, require_substitution
from ..symbolic.namesakes import refuse_namesakes

# A step of the recurrence makes several polynomials of SymPy for each coefficient.
_STEPS_PER_RING_TERM = 10


def read_marks(marks: Any, prefix: str, count: int) -> tuple[Expr, ...]:
    """Return one scalar for each position; by default, numbered symbols."""
    if marks is None:
        require_work(f"a polynomial with 2^{count - 1} terms", capped_power(2, count - 1))
    return read_variables(marks, prefix, count)


class Weights:
    """A weight for each sign of a word: one factor for its direction, and maybe its own mark.

    Integers stay integers. Every other value gets a private generator, and is substituted only
    into the result, so a user's symbols never meet the computation.
    """

    def __init__(self, word: str, plus: Expr, minus: Expr, marks: Sequence[Expr] = ()) -> None:
        self._word, self._by_sign, self._marks = word, {"+": plus, "-": minus}, marks
        self._variables = [v for v in dict.fromkeys((plus, minus, *marks)) if not v.is_Integer]
        refuse_namesakes(*self._variables)
        self._uses = Counter([*map(self._by_sign.__getitem__, word), *marks])

    def require(self, passes: int, outputs: int) -> None:
        """Refuse to run the recurrence ``passes`` times and to build ``outputs`` expressions."""
        size = len(self._word) + 1
        terms = min(capped_power(2, size), prod(self._uses[v] + 1 for v in self._variables[:400]))
        numbers = (abs(int(v)).bit_length() * k for v, k in self._uses.items() if v.is_Integer)
        bits = factorial_bits(size) + sum(numbers)
        running = (
            passes
            * size
            * size
            * (_STEPS_PER_RING_TERM if self._variables else 1)
            * addition_steps(bits)
        )
        building = outputs * (2 + len(self._variables)) * STEPS_PER_FACTOR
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
        weights = [plus if sign == "+" else minus for sign in self._word]
        return [w * mark for w, mark in zip(weights, marks)] if marks else weights, marks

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
        """Return the polynomial in ``x`` that has these results over ``denominator``."""
        terms = {
            (*exponents, power): c
            for power, value in enumerate(powers)
            for exponents, c in self.terms(value).items()
        }
        return multivariate(terms, [*self._variables, x], denominator, polys, symbols.x)
