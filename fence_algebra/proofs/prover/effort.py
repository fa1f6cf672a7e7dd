"""When the prover gives up: the count of its work, and the sizes that it will not expand."""

from __future__ import annotations

from collections.abc import Iterator
from contextlib import contextmanager
from contextvars import ContextVar
from math import prod

from sympy import Expr, preorder_traversal
from sympy.polys.rings import PolyElement

from ...runtime.costs import capped_binomial
from ...runtime.progress import Progress
from ...runtime.settings import current

# Steps of work: to set up a case; for each node of an expression that is rebuilt or tested; and
# for each product of two monomials.
_STEPS_PER_CASE = 30_000
_STEPS_PER_NODE = 2000
_STEPS_PER_PRODUCT = 20


class Unsettled(Exception):
    """The prover cannot go on. This says nothing about the truth of the statement."""


def require(condition: bool, otherwise: str) -> None:
    """Give up, for the stated reason, unless the condition holds."""
    if not condition:
        raise Unsettled(otherwise)


class OutOfWork(Exception):
    """The search has used up its work. No other tactic is tried on this range."""


class Effort:
    """Counts work before it is done. It counts steps, so a verdict is the same on any machine."""

    def __init__(self, progress: Progress) -> None:
        limit = current().max_work
        # A search that has failed for a tenth of the limit seldom succeeds later.
        self._limit = None if limit is None else limit // 10
        self._progress = progress
        self._steps = 0
        # Trials on wider ranges may take as much again, and each of them a fifth of that.
        self._left_for_trials = self._limit or 10**9
        self._steps_per_trial = self._left_for_trials // 5

    @property
    def allows_a_trial(self) -> bool:
        """Whether any of the work for wider ranges is left."""
        return self._left_for_trials > 0

    @contextmanager
    def counting(self, is_trial: bool) -> Iterator[None]:
        """Count the work done in the block. A trial on a wider range has a budget of its own."""
        stated = self._steps, self._limit
        if is_trial:
            self._steps, self._limit = 0, min(self._steps_per_trial, self._left_for_trials)
        token = _RUNNING.set(self)
        try:
            yield
        finally:
            _RUNNING.reset(token)
            if is_trial:
                self._left_for_trials -= min(self._steps, self._steps_per_trial)
                self._steps, self._limit = stated

    def spend(self, steps: int) -> None:
        """Count steps, and end the search if there are too many."""
        self._steps += steps
        if self._limit is not None and self._steps > self._limit:
            raise OutOfWork(
                f"the search for a proof ran out of work after {self._limit:,} steps; "
                "a larger options(max_work=...) lets it go on"
            )

    def spend_on_case(self, expression: Expr) -> None:
        """Count one pass over an expression."""
        nodes = sum(1 for _ in preorder_traversal(expression))
        self.spend(_STEPS_PER_CASE + nodes * _STEPS_PER_NODE)
        self._progress.advance()

    def spend_on_factoring(self, polynomial: PolyElement) -> None:
        """Count the work of factoring a polynomial."""
        products = 20 * len(polynomial) ** 2
        self.spend(_STEPS_PER_CASE + products * _STEPS_PER_PRODUCT)
        self._progress.advance()

    def spend_on_gcd(self, left: PolyElement, right: PolyElement) -> None:
        """Count the work of finding the common factor of two polynomials, and dividing by it."""
        products = 2 * (len(left) + len(right)) * len(right)
        self.spend(_STEPS_PER_NODE + products * _STEPS_PER_PRODUCT)
        self._progress.advance()

    def multiply(self, left: PolyElement, right: PolyElement) -> PolyElement:
        """Count a product of two polynomials, and return it."""
        # Even a product with 0 costs as much as 100 products of monomials.
        products = len(left) * len(right) + 100
        self.spend(products * _STEPS_PER_PRODUCT)
        return left * right


_RUNNING: ContextVar[Effort | None] = ContextVar("effort", default=None)


def spend(steps: int) -> None:
    """Count steps for the search that is running, if any.

    Do not call it inside a function with a cache, or the count would depend on earlier searches.
    """
    if (effort := _RUNNING.get()) is not None:
        effort.spend(steps)


def spend_on_pass(expression: Expr) -> None:
    """Count the work of rebuilding an expression, for the search that is running."""
    spend(sum(1 for _ in preorder_traversal(expression)) * _STEPS_PER_NODE)


# The size of a rational function, multiplied out


_MOST_TERMS = 20_000


def leaves(expression: Expr) -> set[Expr]:
    """Return the parts in which an expression is a rational function."""
    if expression.is_Add or expression.is_Mul:
        return set().union(*map(leaves, expression.args))
    if expression.is_Pow and expression.exp.is_Integer:
        return leaves(expression.base)
    return set() if expression.is_Rational else {expression}


def _degrees(expression: Expr) -> tuple[int, int]:
    """Bound the degrees of the numerator and of the denominator, in the leaves."""
    if expression.is_Pow and expression.exp.is_Integer:
        above, below = (abs(int(expression.exp)) * each for each in _degrees(expression.base))
        return (above, below) if expression.exp > 0 else (below, above)
    if not (expression.is_Add or expression.is_Mul):
        return int(not expression.is_Rational), 0
    parts = list(map(_degrees, expression.args))
    common = sum(below for _, below in parts)
    if expression.is_Mul:
        return sum(above for above, _ in parts), common
    return common + max(above - below for above, below in parts), common


def degree_bound(expression: Expr) -> int:
    """Bound the degree of a rational function of the leaves."""
    return max(_degrees(expression))


def _expanded_terms(expression: Expr) -> tuple[int, int]:
    """Bound the terms that arise when the numerator and the denominator are multiplied out."""
    if expression.is_Pow and expression.exp.is_Integer:
        exponent = abs(int(expression.exp))
        counts = _expanded_terms(expression.base)
        above, below = (capped_binomial(exponent + terms - 1, exponent) for terms in counts)
        return (above, below) if expression.exp > 0 else (below, above)
    if not (expression.is_Add or expression.is_Mul):
        return 1, 1
    parts = list(map(_expanded_terms, expression.args))
    common = prod(below for _, below in parts)
    if expression.is_Mul:
        above = prod(above for above, _ in parts)
    else:
        above = sum(above * common // below for above, below in parts)
    # Like terms are collected on the way.
    monomials = capped_binomial(
        degree_bound(expression) + len(leaves(expression)), len(leaves(expression))
    )
    return min(above, monomials * len(parts)), min(common, monomials * len(parts))


def is_expandable(expression: Expr) -> bool:
    """Return whether SymPy can multiply out an expression within seconds."""
    return max(_expanded_terms(expression)) <= _MOST_TERMS


def require_expandable(expression: Expr) -> None:
    """Count the work of multiplying out, and give up where SymPy would take minutes over it."""
    terms = max(_expanded_terms(expression))
    require(terms <= _MOST_TERMS, "a power has too many terms to expand")
    spend(terms * 10_000)


def highest_factored_degree(symbols: int) -> int:
    """Return the degree above which factoring, which cannot be interrupted, may take minutes."""
    return 40 if symbols < 2 else 8
