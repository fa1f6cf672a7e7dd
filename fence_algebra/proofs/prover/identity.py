"""The verdict on an identity, from the tactics and the evaluator together."""

from __future__ import annotations

import re
import time
from collections import Counter
from collections.abc import Collection, Iterable, Iterator, Mapping, Sequence
from dataclasses import replace
from functools import partial
from itertools import chain, combinations, islice

from sympy import (
    Add,
    Basic,
    Dummy,
    Eq,
    Expr,
    Integral,
    Piecewise,
    Pow,
    Subs,
    Sum,
    Symbol,
    binomial,
    default_sort_key,
    factorial,
    gamma,
)
from sympy.core.relational import Relational
from sympy.logic.boolalg import Boolean

from ...errors import brief
from ...readers.aliases import ScalarLike
from ...runtime.progress import Progress
from ..certificates import Certificate, Recurrence
from ..report import Report
from .cases import FEW_VALUES, Case
from .checker import Telescoping
from .definedness import require_defined
from .effort import Effort, OutOfWork, Unsettled, is_expandable
from .language import obstacle_in
from .problem import (
    Problem,
    parts_with_values,
    piecewise_linear_values,
    read_certificates,
    read_problem,
)
from .regions import Region, Row
from .rewriting import Choose, InverseFactorial, Rewriter, Total, When
from .spot_check import spot_check
from .tactics import Accepted, Proof


def prove_identity(
    left: ScalarLike | Eq,
    right: ScalarLike | Iterable[Symbol] | None = None,
    integers: Symbol | Iterable[Symbol] = (),
    given: Boolean | Iterable[Boolean] = (),
    *,
    certificate: Certificate | ScalarLike | Iterable[Certificate] | None = None,
) -> Report:
    """Try to prove that two expressions are equal for all integers that meet some conditions.

    The expressions may be built from exact numbers, symbols, arithmetic, integer powers,
    factorials, binomials and their relatives, ``Piecewise``, ``KroneckerDelta``,
    :class:`.bernstein`, :class:`.kappa`, finite sums, definite integrals of polynomials,
    ``Derivative`` and ``Subs``; :doc:`/prover` has the list. Anything else is undecided. In the
    symbols that are not integers, the identity is one of rational functions.

    Parameters
    ----------
    left, right : expression
        The two sides. One equation ``Eq(left, right)`` may stand for both.
    integers : Symbol or iterable of Symbol, optional
        The integer parameters. Symbols made with ``integer=True`` need not be listed.
    given : relation or iterable of relations, optional
        Linear inequalities, ``Eq`` and ``Ne`` in the integer parameters, which ``&``, ``|`` and
        ``~`` may join. They may hold ``Mod``, ``floor`` and the like, as in ``Eq(Mod(n, 2), 0)``.
        What a symbol assumes, such as ``even=True``, is a condition too.
    certificate : Certificate, expression or iterable of them, optional
        Certificates of your own, to be used before any search. An expression ``R`` stands for
        ``Certificate(R)``. If the checker refuses one, the identity is not reported as proved.

    Returns
    -------
    Report
        ``"proved"``, with the obligations discharged and the recurrences used; ``"refuted"``,
        with values of the parameters at which the sides were evaluated and differ; or
        ``"undecided"``, with the reason.

    Raises
    ------
    InputError
        If a condition is not linear in the integer parameters, or two symbols share a name.
    InputTypeError
        If a side is text or holds a float, a condition is Python's ``True`` or ``False``, or the
        equation has already been evaluated to a truth value.

    See Also
    --------
    check : Test a conjecture on a finite family.
    verify : Prove or check the _differences of the paper.

    Notes
    -----
    Every proof is also tested at sample points, by an evaluator that is independent of the
    search. If no integers meet the conditions, the identity is undecided. The search may do a
    tenth of the work that :class:`~fence_algebra.options` allows, and as much again on wider
    ranges, and then ends as undecided.

    Examples
    --------
    >>> from sympy import Sum, binomial
    >>> from sympy.abc import j, k, n
    >>> total = Sum(binomial(j, k), (j, 0, n))
    >>> prove_identity(total, binomial(n + 1, k + 1), [n, k], [n >= 0, k >= 0]).status
    'proved'
    >>> prove_identity(total, binomial(n, k), [n, k], [n >= 0, k >= 0]).counterexample
    {k: 0, n: 1}
    >>> squares = Sum(binomial(n, k)**2, (k, 0, n))
    >>> prove_identity(squares, binomial(2*n, n), n, n >= 0).recurrences
    (<(n + 1)*S(n + 1) - 2*(2*n + 1)*S(n) = 0>,)
    """
    began = time.perf_counter()
    problem = read_problem(left, right, integers, given)
    certificates = read_certificates(certificate)
    report = Report("identity", "undecided", problem.describe_range())
    try:
        report = _decide(problem, certificates, report)
    except Unsettled as obstacle:
        report = replace(report, reason=str(obstacle))
    return replace(report, seconds=time.perf_counter() - began)


def _decide(problem: Problem, certificates: tuple[Certificate, ...], undecided: Report) -> Report:
    obstacle = obstacle_in(problem.left) or obstacle_in(problem.right)
    if obstacle:
        raise Unsettled(obstacle)
    is_long = not (is_expandable(problem.left) and is_expandable(problem.right))
    # Most false identities fail at a small point, which is found much sooner than a search ends.
    found = spot_check(problem, thorough=False, numbers_first=is_long)
    proved = None
    if found.counterexample is None:
        try:
            proved = _search(problem, certificates, undecided)
        except (Unsettled, OutOfWork) as error:
            obstacle = _plain_text(str(error))
        except RecursionError:
            obstacle = "the search for a proof goes too deep"
    if proved is None:
        found = spot_check(problem, thorough=True, numbers_first=is_long)
    report = replace(undecided, cases=found.evaluated)
    if found.counterexample is not None:
        reason = f"at {found.counterexample | found.sample} the sides differ by {brief(found.gap)}"
        return replace(report, status="refuted", case=found.counterexample, reason=reason)
    if not found.allowed:
        return replace(report, reason="no integers were found that meet the conditions")
    if proved is None or found.undefined:
        return replace(report, reason="; ".join(filter(None, (obstacle, found.undefined))))
    if not found.evaluated:
        return replace(report, reason="the values are too large to check the proof at any point")
    return replace(proved, cases=found.evaluated)


def _search(problem: Problem, certificates: tuple[Certificate, ...], undecided: Report) -> Report:
    """Return the report of a proof, or raise :class:`Unsettled`."""
    rewriter = Rewriter()
    kept = {c.parameter.name for c in certificates if c.parameter is not None}
    stepped = [c for c in problem.conditions if piecewise_linear_values([c])]
    stated = problem.stated_rows()
    with Progress("searching for a proof") as progress:
        effort = Effort(progress)
        proof = Proof(effort, certificates)

        def attempt(gap: Expr, region: Region, facts: list[str]) -> None:
            proof.log += facts
            proof.show_zero(gap, region)

        def prove_on(region: Region, conditions: list[Basic]) -> None:
            for gap, part in _differences(problem, region, conditions, rewriter):
                ways = _regions_to_try(gap, part, rewriter, kept)
                proof.first_of(partial(attempt, gap, *way) for way in ways)

        def settle(region: Region) -> Region:
            """Return a region that contains this one, and on which the identity is now proved."""
            failure: Exception = Unsettled()
            for wider in _ranges_to_try(region, stated):
                for conditions in ([], stepped) if stepped else ([],):
                    is_trial = wider is not region or conditions != stepped
                    if is_trial and not effort.allows_a_trial:
                        continue
                    try:
                        with effort.counting(is_trial), proof.undone_on_failure():
                            prove_on(wider, conditions)
                            if is_trial:
                                proof.require_certificates()
                        return wider
                    except (Unsettled, OutOfWork) as error:
                        failure = failure if is_trial else error
            raise failure

        settled: list[Region] = []
        for region in problem.regions:
            if not any(done.contains(region) for done in settled):
                settled.append(settle(region))
    proof.require_certificates()
    goals = Counter(entry for entry in proof.log if not isinstance(entry, (Accepted, str)))
    accepted = [*(e for e in proof.log if isinstance(e, Accepted)), *proof.accepted.values()]
    return replace(
        undecided,
        status="proved",
        obligations=tuple(
            f"{', '.join(goal) or 'split into regions'} (regions settled: {count})"
            for goal, count in goals.items()
        ),
        facts=tuple(dict.fromkeys(entry for entry in proof.log if isinstance(entry, str))),
        recurrences=tuple(dict.fromkeys(_recurrence(*a, rewriter.originals) for a in accepted)),
    )


# Wider ranges
#
# An identity is often easier to prove with fewer conditions. An induction from n = 54 starts with
# a long sum, and one from n = 0 with a single term.


# A far lower bound is moved to each of these in turn.
_NEAR_BOUNDS = (0, 1, 2, 3)
_MOST_SELECTIONS = 200


def _ranges_to_try(region: Region, stated: Collection[Row]) -> Iterator[Region]:
    """Yield the region itself and others that contain it, the most promising first.

    ``stated`` has the inequalities of the conditions, including those that another implies.
    """
    seen = set()
    for rows in _selections(region, stated):
        wider = region if rows == region.rows else Region(region.symbols, rows)
        if wider.rows not in seen and wider.contains(region):
            seen.add(wider.rows)
            yield region if wider.rows == region.rows else wider


def _selections(region: Region, stated: Collection[Row]) -> Iterator[Collection[Row]]:
    true = {row for row in (*region.rows, *stated) if region.implies(region.form(row))}
    near = {row for row in true if abs(row[-1]) <= FEW_VALUES}
    far_lower = [row for row in true - near if row[-1] < 0]
    if not region.rows <= near:
        yield near
        for bound in _NEAR_BOUNDS:
            yield near | {(*row[:-1], -bound) for row in far_lower}
    yield region.rows
    signs = (region.row(symbol) for symbol in region.symbols if region.implies(symbol))
    loosened = ((*row[:-1], 0) for row in true if row[-1] < 0)
    rows = sorted({*true, *signs, *loosened}, key=lambda row: (sum(map(abs, row)), row))
    yield from (rows[:count] for count in range(len(rows)))
    subsets = chain.from_iterable(combinations(rows, count) for count in range(len(rows)))
    yield from islice(subsets, _MOST_SELECTIONS)


# The goals for the tactics


def _differences(
    problem: Problem, region: Region, conditions: Sequence[Basic], rewriter: Rewriter
) -> Iterator[Case]:
    """Yield the difference of the sides, on regions that cover the points meeting the conditions.

    A value such as ``floor(n/2)`` becomes one more parameter, tied to the others by inequalities.
    """
    symbols = (*problem.parameters, *problem.variables)
    renaming = {symbol: rewriter.stand_in(symbol) for symbol in symbols}
    sides = problem.left, problem.right
    binders = set().union(*(side.atoms(Sum, Integral, Subs) for side in sides))
    free = set(problem.parameters).difference(*(binder.variables for binder in binders))
    values = piecewise_linear_values([*sides, *conditions])
    # In a sum over n, floor(n/2) is not the value that a condition on the parameter n speaks of.
    hidden = {value for value in values if not value.free_symbols <= free}
    parts = [region]
    for condition in conditions:
        parts = [smaller for part in parts for smaller in parts_with_values(part, condition)]
    parts = [part.renamed({value: Dummy("q") for value in hidden}) for part in parts]
    for value in values:
        if value not in hidden:
            renaming[value] = Dummy("q")
            parts = [smaller for part in parts for smaller in part.with_value(value)]
    for part in parts:
        # This looks at the sides as given, because rewriting them may cancel a zero denominator.
        require_defined(problem.left, part)
        require_defined(problem.right, part)
        gap = rewriter.rewrite(problem.left, renaming) - rewriter.rewrite(problem.right, renaming)
        yield gap, part.renamed(renaming)


def _regions_to_try(
    gap: Expr, region: Region, rewriter: Rewriter, kept: Collection[str]
) -> Iterator[tuple[Region, list[str]]]:
    """Yield regions on which to try a proof, each with the facts that it needs.

    A proof on any one of them proves the identity. A parameter may become a variable of a
    polynomial, unless its name is in ``kept``.
    """
    general = region
    for symbol in region.symbols:
        if symbol.name not in kept and _is_better_as_a_variable(gap, general, symbol):
            general = general.without(symbol)
    if general is not region:
        yield general, ["An identity between polynomials holds at every integer."]
    yield region, []
    with_parity = region
    for symbol in region.symbols:
        original = rewriter.originals.get(symbol, symbol)
        if original.is_even or original.is_odd:
            half = Dummy("q")
            remainder = symbol - 2 * half - (1 if original.is_odd else 0)
            with_parity = with_parity.extended(half).where(remainder, -remainder)
    if with_parity is not region:
        yield with_parity, []


def _is_better_as_a_variable(gap: Expr, region: Region, symbol: Expr) -> bool:
    """Return whether the difference is a polynomial in a parameter whose sign would make cases."""
    tops = [atom.args[0] for atom in gap.atoms(Choose)]
    bases = [power.base for power in gap.atoms(Pow) if not power.exp.is_Rational]
    if not (gap.has(Total) and any(part.has(symbol) for part in (*tops, *bases))):
        return False
    try:
        require_defined(gap, region.without(symbol), {symbol})
    except Unsettled:
        return False
    return True


# The report, in SymPy's usual classes and the user's own symbols


def _recurrence(
    claim: Telescoping, boundary: Expr, steps: Region, originals: Mapping[Expr, Symbol]
) -> Recurrence:
    """Return the recurrence that a certificate proves on a region."""
    used = claim.total.free_symbols
    given = list(_irredundant_conditions(steps))
    symbols = used.union(boundary.free_symbols, *(condition.free_symbols for condition in given))
    names: dict[Expr, Symbol] = {}
    for symbol in sorted(symbols, key=lambda s: (s not in steps.symbols, default_sort_key(s))):
        shown = originals.get(symbol, Symbol(symbol.name) if isinstance(symbol, Dummy) else symbol)
        while shown.name in {taken.name for taken in names.values()}:
            shown = Symbol(shown.name + "'")
        names[symbol] = shown

    def show(expression: Expr) -> Expr:
        if not expression.args:
            return names.get(expression, expression)
        parts = list(map(show, expression.args))
        if isinstance(expression, Total):
            return Sum(parts[0], tuple(parts[1:]))
        if isinstance(expression, Choose):
            return binomial(*parts, evaluate=False)
        if isinstance(expression, InverseFactorial):
            is_integer = steps.extended(claim.total.args[1]).is_integer_form(expression.args[0])
            return 1 / (factorial(parts[0]) if is_integer else gamma(parts[0] + 1))
        if isinstance(expression, When):
            return Piecewise((parts[1], parts[0] >= 0), (parts[2], True))
        if isinstance(expression, Relational):
            return expression.func(*parts, evaluate=False)
        return expression.func(*parts)

    parameter = names[claim.symbol] if len(claim.coefficients) > 1 else None
    certificate = Certificate(show(claim.rational), map(show, claim.coefficients), parameter)
    return Recurrence(show(claim.total), certificate, show(boundary), tuple(map(show, given)))


def _irredundant_conditions(region: Region) -> Iterator[Relational]:
    """Yield the inequalities of a region that the others do not imply."""
    kept = set(region.rows)
    for row in sorted(region.rows):
        form = region.form(row)
        if Region(region.symbols, kept - {row}).implies(form):
            kept.remove(row)
            continue
        terms = (term for term in Add.make_args(form) if not term.is_Number)
        larger = Add(*(term for term in terms if not term.could_extract_minus_sign()))
        yield larger >= larger - form if larger != 0 else row[-1] - form <= row[-1]


def _plain_text(reason: str) -> str:
    """Return a reason without the marks of the prover's own symbols and classes."""
    for inner, shown in (("Choose(", "binomial("), ("InverseFactorial(", "1/factorial(")):
        reason = reason.replace(inner, shown)
    return re.sub(r"\b_(?=\w)", "", reason)
