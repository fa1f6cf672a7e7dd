"""The proof that an expression vanishes on a region.

Each tactic replaces a goal by others that imply it. The modules of :mod:`.search` only say which
tactic to try, and with what.
"""

from __future__ import annotations

from collections.abc import Callable, Iterable, Iterator, Sequence
from contextlib import contextmanager, suppress
from functools import partial
from itertools import product
from typing import NamedTuple, TypeAlias

from sympy import Expr, S, Symbol

from ...errors import brief
from ..certificates import Certificate
from .cases import OpenQuestion, OpenSign, cases, cut, regrouped, split_if_thin, support_forms
from .checker import (
    Plan,
    Telescoping,
    Weights,
    check,
    is_zero,
    obligations,
    step_region,
    without_binomials,
)
from .definedness import require_defined
from .effort import Effort, Unsettled, require
from .regions import Region
from .rewriting import (
    Area,
    InverseFactorial,
    Total,
    atoms_in_order,
    derivative,
    linear_parts,
    outer_sums,
    written_out,
)
from .search.plans import (
    Planner,
    guess_closed_form,
    plain_inductions,
    recurrence_symbols,
    supplied_claim,
)
from .search.terms import kind_of

Goal: TypeAlias = tuple[str, ...]
Attempt: TypeAlias = Callable[[], None]

_DEEPEST = 8
# A sum with a fixed number of terms, up to this, is written out if nothing else works.
_LONGEST_SUM = 500


class Accepted(NamedTuple):
    """A certificate that the checker has accepted on a region, with its right side."""

    claim: Telescoping
    boundary: Expr
    steps: Region


class Proof:
    """A proof under construction. Every tactic discharges its goal or raises :class:`Unsettled`.

    ``log`` has a goal for each region that is settled, the facts used, and the certificates.
    ``accepted`` and ``refusals`` have the checker's verdicts on the user's certificates.
    """

    def __init__(self, effort: Effort, certificates: Sequence[Certificate] = ()) -> None:
        self.log: list[Accepted | Goal | str] = []
        self.accepted: dict[Certificate, Accepted] = {}
        self.refusals: dict[Certificate, str] = {}
        self._effort = effort
        self._planner = Planner(effort)
        self._certificates = certificates

    @contextmanager
    def undone_on_failure(self) -> Iterator[None]:
        """If the block raises, forget what it logged and accepted."""
        before = list(self.log), dict(self.accepted), dict(self.refusals)
        try:
            yield
        except Exception:
            self.log, self.accepted, self.refusals = before
            raise

    def require_certificates(self) -> None:
        """Make sure that the checker has accepted each certificate of the user."""
        for certificate in self._certificates:
            refusal = self.refusals.get(certificate, "no sum is left to which it could apply")
            require(certificate in self.accepted, f"{brief(certificate)} is refused: {refusal}")

    def first_of(self, attempts: Iterable[Attempt], otherwise: str = "") -> None:
        """Make attempts until one succeeds. If none does, give the reason of the first."""
        failures = []
        try:
            for attempt in attempts:
                start = len(self.log)
                try:
                    return attempt()
                except Unsettled as failure:
                    failures.append(failure)
                    del self.log[start:]
        except Unsettled as failure:
            failures.append(failure)
        raise failures[0] if failures else Unsettled(otherwise)

    def show_zero(self, expression: Expr, region: Region, goal: Goal = ()) -> None:
        """Show that an expression, which is defined on the region, vanishes there."""
        require(len(goal) <= _DEEPEST, "the search for a proof goes too deep")
        attempts = [partial(self._by_cases, expression, region, goal)]
        if (end := _moving_end(expression, region)) is not None:
            attempts.insert(0, partial(self._by_derivative, expression, *end, region, goal))
        self.first_of(attempts)

    def _by_derivative(
        self, expression: Expr, x: Symbol, anchor: Expr, region: Region, goal: Goal
    ) -> None:
        require_defined(expression, region, {x})
        self.log.append("A polynomial is determined by its derivative and one value.")
        self.log.append("The fundamental theorem of calculus.")
        at_anchor = expression.xreplace({x: anchor})
        self.show_zero(at_anchor, region, (*goal, f"value at {x.name} = {anchor}"))
        self.show_zero(derivative(expression, x), region, (*goal, f"derivative in {x.name}"))

    def _by_cases(self, expression: Expr, region: Region, goal: Goal) -> None:
        if expression.has(Area):
            self.log.append("The fundamental theorem of calculus.")
            self.log.append("The binomial theorem, to multiply out an integrand.")
        for case, part in cases(expression, region, self._effort):
            if is_zero(case, part, self._effort):
                self.log.append(goal)
                continue
            attempts = self._for_sums if case.has(Total) else self._for_terms
            otherwise = ": ".join((*goal, "the terms do not cancel"))
            try:
                self.first_of(attempts(case, part, goal), otherwise)
            except OpenQuestion as question:
                for smaller in question.answers(case, part):
                    self._by_cases(*smaller, goal)

    def _for_terms(self, expression: Expr, region: Region, goal: Goal) -> Iterator[Attempt]:
        for atom in atoms_in_order(without_binomials(expression, region), InverseFactorial):
            if region.is_integer_form(atom.args[0]) and region.is_open(atom.args[0]):
                raise OpenSign(atom.args[0])
        split_if_thin(expression, region)
        for plan in self._planner.for_equal_ratios(expression, region):
            yield partial(self._by_plan, plan, {}, expression, region, goal)

    def _for_sums(self, expression: Expr, region: Region, goal: Goal) -> Iterator[Attempt]:
        combination = linear_parts(expression)
        if combination is not None and (claims := self._supplied(*combination, region)):
            yield partial(self._by_certificates, claims, *combination, region, goal)
        split_if_thin(expression, region)
        if combination is not None:
            for plan in plain_inductions(combination[0], region):
                yield partial(self._by_plan, plan, *combination, region, goal)
        totals = outer_sums(expression)
        nested = [total for total in totals if total.args[0].has(Total)]
        if combination is None or nested:
            for total in nested or totals:
                yield partial(self._by_closed_form, expression, total, region, goal)
        elif (sums := regrouped(combination[0], region, kind_of)) is not None:
            yield partial(self.show_zero, sums + combination[1], region, goal)
        else:
            yield partial(self.first_of, self._by_telescoping(*combination, region, goal))
            for total in totals:
                if (value := _in_pieces(total, region)) is not None:
                    yield partial(self.show_zero, expression.xreplace({total: value}), region, goal)
                    break

    def _by_closed_form(self, expression: Expr, total: Total, region: Region, goal: Goal) -> None:
        value = self._without_innermost_sum(total, region, (*goal, "closed form of a sum"))
        self.show_zero(expression.xreplace({total: value}), region, goal)

    def _without_innermost_sum(self, total: Total, region: Region, goal: Goal) -> Expr:
        """Return an equal expression, with a proved closed form for an innermost sum."""
        term, *limits = total.args
        if inner := outer_sums(term):
            value = self._without_innermost_sum(inner[0], region.with_symbol(*limits), goal)
            return Total(term.xreplace({inner[0]: value}), *limits)
        try:
            value = guess_closed_form(total, region, self._planner, self._effort)
            require_defined(value, region)
            self.show_zero(total - value, region, goal)
        except Unsettled:
            raise Unsettled("no closed form was found for a sum in a product or a sum") from None
        return value

    def _by_telescoping(
        self, weights: Weights, rest: Expr, region: Region, goal: Goal
    ) -> Iterator[Attempt]:
        for claims in self._planner.certificates(list(weights), region):
            yield partial(self._by_certificates, claims, weights, rest, region, goal)

    def _by_certificates(
        self, claims: list[Telescoping], weights: Weights, rest: Expr, region: Region, goal: Goal
    ) -> None:
        self._by_plan(self._planner.plan(claims, weights, region), weights, rest, region, goal)

    def _by_plan(
        self, plan: Plan, weights: Weights, rest: Expr, region: Region, goal: Goal
    ) -> None:
        def checked(claim: Telescoping, steps: Region) -> Expr:
            accepted = self._check(claim, steps)
            if claim.antidifference != 0:
                self.log += [accepted, (*goal, "certificate")]
            return accepted.boundary

        for expression, part, name in obligations(plan, weights, rest, region, checked):
            self.show_zero(expression, part, (*goal, name))

    def _check(self, claim: Telescoping, steps: Region) -> Accepted:
        # A proof of its own, so that its regions do not crowd the report.
        side_proof = Proof(self._effort)
        boundary = check(claim, steps, side_proof.show_zero)
        with suppress(Unsettled):
            if not boundary.has(Total):
                side_proof.show_zero(boundary, steps)
                boundary = S.Zero
        return Accepted(claim, boundary, steps)

    def _supplied(self, weights: Weights, rest: Expr, region: Region) -> list[Telescoping]:
        """Return the user's certificates that the checker accepts for these sums."""
        claims = []
        for certificate, total in product(self._certificates, weights):
            for symbol in recurrence_symbols(certificate, total, region):
                if certificate in self.accepted:
                    break
                try:
                    claim = supplied_claim(
                        certificate, total, symbol, (weights, rest), region, self._effort
                    )
                    order = len(claim.coefficients) - 1
                    steps = step_region(region, symbol, order, [claim.core[1] - claim.core[0]])
                    require(not steps.is_empty, "the range is too narrow for its recurrence")
                    self.accepted[certificate] = self._check(claim, steps)
                    claims.append(claim)
                except Unsettled as refusal:
                    self.refusals.setdefault(certificate, str(refusal))
        return claims


def _moving_end(expression: Expr, region: Region) -> tuple[Symbol, Expr] | None:
    """Return the limits of an integral between a number and a variable not in its integrand."""
    integers = {*region.symbols, *(total.args[1] for total in expression.atoms(Total))}
    for body, low, high in (area.args for area in atoms_in_order(expression, Area)):
        x, anchor = (low, high) if high.is_Rational else (high, low)
        if x.is_Symbol and x not in integers and anchor.is_Rational and not body.has(x):
            return x, anchor
    return None


def _in_pieces(total: Total, region: Region) -> Expr | None:
    """Return a sum term by term, or cut where its terms begin to vanish."""
    term, index, low, high = total.args
    if total.length.is_Integer and total.length <= _LONGEST_SUM:
        return written_out(total)
    forms = support_forms(term, index, region.with_symbol(index, low, high))
    return cut(total, forms[0], region) if forms else None
