"""The bound on the work of one search for a proof."""

from __future__ import annotations

from collections.abc import Iterator
from contextlib import contextmanager
from contextvars import ContextVar

from sympy import Expr, preorder_traversal
from sympy.polys.rings import PolyElement

from ...runtime.costs import prover as costs
from ...runtime.progress import Progress
from ...runtime.settings import current


class OutOfWork(Exception):
    """The search has used up its work. No other tactic is tried on this range."""


class Effort:
    """Counts work before it is done. It counts steps, so a verdict is the same on any machine."""

    def __init__(self, progress: Progress) -> None:
        limit = current().max_work
        self._limit = None if limit is None else limit // costs.SHARE_OF_THE_LIMIT
        self._progress = progress
        self._steps = 0
        self._left_for_trials = self._limit or costs.STEPS_FOR_TRIALS_WITHOUT_LIMIT
        self._steps_per_trial = self._left_for_trials // costs.SHARE_OF_A_TRIAL

    @property
    def allows_a_trial(self) -> bool:
        """Whether any of the work for wider ranges is left."""
        return self._left_for_trials > 0

    @contextmanager
    def counting(self, is_trial: bool) -> Iterator[None]:
        """Count all work within. A trial on a wider range takes none from the stated range."""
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
        self.spend(costs.STEPS_PER_CASE + nodes * costs.STEPS_PER_NODE)
        self._progress.advance()

    def spend_on_factoring(self, polynomial: PolyElement) -> None:
        """Count the work of factoring a polynomial."""
        products = costs.PRODUCTS_PER_FACTORING * len(polynomial) ** 2
        self.spend(costs.STEPS_PER_CASE + products * costs.STEPS_PER_MONOMIAL_PRODUCT)
        self._progress.advance()

    def spend_on_gcd(self, left: PolyElement, right: PolyElement) -> None:
        """Count the work of finding the common factor of two polynomials, and dividing by it."""
        products = costs.PRODUCTS_PER_GCD * (len(left) + len(right)) * len(right)
        self.spend(costs.STEPS_PER_NODE + products * costs.STEPS_PER_MONOMIAL_PRODUCT)
        self._progress.advance()

    def multiply(self, left: PolyElement, right: PolyElement) -> PolyElement:
        """Count a product of two polynomials, and return it."""
        products = len(left) * len(right) + costs.PRODUCTS_PER_CALL
        self.spend(products * costs.STEPS_PER_MONOMIAL_PRODUCT)
        return left * right


_RUNNING: ContextVar[Effort | None] = ContextVar("effort", default=None)


def spend(steps: int) -> None:
    """Count steps for the search that is running, if any. Call it outside of every cache."""
    if (effort := _RUNNING.get()) is not None:
        effort.spend(steps)


def spend_on_pass(expression: Expr) -> None:
    """Count the work of rebuilding an expression, for the search that is running."""
    spend(sum(1 for _ in preorder_traversal(expression)) * costs.STEPS_PER_NODE)
