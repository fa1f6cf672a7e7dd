"""The verdict on an identity, from the tactics and the evaluator together."""

from __future__ import annotations

import time
from collections.abc import Iterable
from dataclasses import replace

from sympy import Symbol
from sympy.logic.boolalg import Boolean

from ...errors import brief
from ...readers.aliases import ScalarLike
from ..report import Report
from .definedness import is_expandable, require_defined
from .language import obstacle_in
from .problem import Problem, read_problem
from .regions import Region, Unsettled
from .rewriting import explicit, without_assumptions
from .spot_check import spot_check
from .tactics import Proof

_SMALL_POINTS_AFTER_A_PROOF = 30
_SMALL_POINTS_WITHOUT_ONE = 200


def prove_identity(
    left: ScalarLike,
    right: ScalarLike,
    integers: Symbol | Iterable[Symbol] = (),
    given: Boolean | Iterable[Boolean] = (),
) -> Report:
    """Try to prove that two expressions are equal for all integers that meet some conditions.

    The expressions may be built from exact numbers, symbols, arithmetic, integer powers,
    factorials, binomials, ``Piecewise``, ``KroneckerDelta``, :class:`.bernstein`,
    :class:`.kappa`, finite sums, definite integrals of polynomials, ``Derivative`` and ``Subs``.
    Anything else is undecided. In the symbols that are not integers, the identity is one of
    rational functions.

    Parameters
    ----------
    left, right : expression
        The two sides.
    integers : Symbol or iterable of Symbol, optional
        The integer parameters. Symbols made with ``integer=True`` need not be listed.
    given : relation or iterable of relations, optional
        Linear inequalities, ``Eq`` and ``Ne`` in the integer parameters, which ``&``, ``|`` and
        ``~`` may join. What a symbol assumes, such as ``even=True``, is a condition too.

    Returns
    -------
    Report
        ``"proved"``, with the obligations discharged; ``"refuted"``, with values of the
        parameters at which the sides were evaluated and differ; or ``"undecided"``.

    Raises
    ------
    InputError
        If a condition is not linear in the integer parameters, or two symbols share a name.
    InputTypeError
        If a side is text or holds a float, or a condition is Python's ``True`` or ``False``.

    See Also
    --------
    check : Test a conjecture on a finite family.
    verify : Prove or check the statements of the paper.

    Notes
    -----
    Every proof is also tested at sample points, by an evaluator that is independent of the
    search. If no integers meet the conditions, the identity is undecided.

    Examples
    --------
    >>> from sympy import Sum, binomial
    >>> from sympy.abc import j, k, n
    >>> total = Sum(binomial(j, k), (j, 0, n))
    >>> prove_identity(total, binomial(n + 1, k + 1), [n, k], [n >= 0, k >= 0]).status
    'proved'
    >>> prove_identity(total, binomial(n, k), [n, k], [n >= 0, k >= 0]).counterexample
    {k: 0, n: 1}
    """
    began = time.perf_counter()
    problem = read_problem(left, right, integers, given)
    report = Report("identity", "undecided", problem.describe_range())
    try:
        report = _decide(problem, report)
    except Unsettled as obstacle:
        report = replace(report, reason=str(obstacle))
    return replace(report, seconds=time.perf_counter() - began)


def _search(problem: Problem) -> Proof:
    """Return a proof, or raise :class:`Unsettled`."""
    proof = Proof()
    plain = without_assumptions((*problem.parameters, *problem.variables))
    for region in problem.regions:
        # This looks at the sides as given, because rewriting them may cancel a zero denominator.
        require_defined(problem.left, region)
        require_defined(problem.right, region)
        gap = explicit(problem.left, plain) - explicit(problem.right, plain)
        proof.show_zero(gap, Region(map(plain.__getitem__, region.symbols), region.rows))
    return proof


def _decide(problem: Problem, undecided: Report) -> Report:
    obstacle = obstacle_in(problem.left) or obstacle_in(problem.right)
    if obstacle:
        raise Unsettled(obstacle)
    proof = None
    try:
        proof = _search(problem)
    except Unsettled as error:
        obstacle = str(error)
    except RecursionError:
        obstacle = "SymPy goes round in circles when it rebuilds these conditions"
    small = _SMALL_POINTS_AFTER_A_PROOF if proof else _SMALL_POINTS_WITHOUT_ONE
    is_long = not (is_expandable(problem.left) and is_expandable(problem.right))
    found = spot_check(problem, small, numbers_first=is_long)
    report = replace(undecided, cases=found.evaluated)
    if found.counterexample is not None:
        reason = f"at {found.counterexample | found.sample} the sides differ by {brief(found.gap)}"
        return replace(report, status="refuted", case=found.counterexample, reason=reason)
    if not found.allowed:
        return replace(report, reason="no integers were found that meet the conditions")
    if proof is None or found.undefined:
        return replace(report, reason="; ".join(filter(None, (obstacle, found.undefined))))
    if not found.evaluated:
        return replace(report, reason="the values are too large to check the proof at any point")
    obligations = tuple(
        f"{', '.join(goal) or 'split into regions'} (regions settled: {count})"
        for goal, count in proof.regions_by_goal.items()
    )
    return replace(report, status="proved", obligations=obligations, facts=tuple(proof.facts))
