"""The verdict on an identity, from the tactics and the evaluator together."""

from __future__ import annotations

import time
from collections import Counter
from collections.abc import Iterable
from dataclasses import replace
from functools import partial

from sympy import Basic, Eq, Expr, Symbol
from sympy.logic.boolalg import Boolean

from ...errors import brief
from ...readers.aliases import ScalarLike
from ...runtime.progress import Progress
from ..certificates import Certificate
from ..report import Report
from .display import plain_text, recurrence
from .effort import Effort, OutOfWork
from .language import is_expandable, obstacle_in
from .problem import Problem, piecewise_linear_values, read_certificates, read_problem
from .readings import readings, statements
from .regions import Region, Unsettled
from .rewriting import Rewriter
from .spot_check import spot_check
from .tactics import Accepted, Proof
from .widening import ranges_to_try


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
    verify : Prove or check the statements of the paper.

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
            obstacle = plain_text(str(error))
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
            for gap, part in statements(problem, region, conditions, rewriter):
                ways = readings(gap, part, rewriter, kept)
                proof.first_of(partial(attempt, gap, *way) for way in ways)

        def settle(region: Region) -> Region:
            """Return a region that holds this one, and on which the identity is now proved."""
            failure: Exception = Unsettled()
            for wider in ranges_to_try(region, stated):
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
            if not any(done.holds(region) for done in settled):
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
        recurrences=tuple(dict.fromkeys(recurrence(*a, rewriter.originals) for a in accepted)),
    )
