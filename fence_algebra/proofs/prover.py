"""Proofs of identities for all values of their integer parameters."""

from __future__ import annotations

import time
from collections.abc import Iterable
from typing import Any

from sympy import (
    Add,
    And,
    Dummy,
    Expr,
    Integer,
    Integral,
    KroneckerDelta,
    Piecewise,
    S,
    Sum,
    Symbol,
    cancel,
    check_assumptions,
    default_sort_key,
    expand,
)
from sympy.core.relational import Relational

from ..bernstein import bernstein, kappa
from ..errors import InputError, InputTypeError, brief
from ..readers import read_scalar, read_sequence, read_symbol
from ..readers.basic import is_boolean
from .regions import Region, Unsettled, difference
from .report import Report, Status
from .tactics import Proof
from .terms import require_defined

_POINTS_AFTER_A_PROOF = 6
_POINTS_WITHOUT_ONE = 100
_LONGEST_SUM = 2000
_INTEGRATION_VARIABLE = Dummy("u")


def prove_identity(
    left: Any, right: Any, integers: Iterable[Any] = (), given: Iterable[Any] = ()
) -> Report:
    """Try to prove that two expressions are equal for all integers that meet some conditions.

    The expressions may be built from rational functions, factorials, binomials, powers with
    linear exponents, ``Piecewise``, ``KroneckerDelta``, :class:`.bernstein` and :class:`.kappa`;
    from single sums; and from integrals of polynomials between a number and a variable. In the
    symbols that are not integers, the identity is one of rational functions.

    Parameters
    ----------
    left, right : expression
    integers : symbols
        The integer parameters. Symbols made with ``integer=True`` need not be listed.
    given : relations
        Linear inequalities and equations in the integer parameters.

    Returns
    -------
    Report
        ``"proved"``, with the obligations discharged; ``"refuted"``, with small values of the
        parameters; or ``"undecided"``.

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
    began, sides = time.perf_counter(), (read_scalar(left, "left"), read_scalar(right, "right"))
    conditions = _read_conditions(given)
    region = _read_region(integers, conditions, sides)
    proof, reason, points = Proof(), "", []
    try:
        points = [point for point in region.small_points(8) if _meets_assumptions(point)]
        _run(proof, sides, region)
    except Unsettled as obstacle:
        reason = str(obstacle)
    points = points[: _POINTS_WITHOUT_ONE if reason else _POINTS_AFTER_A_PROOF]
    reason = reason if points else "no integers were found that meet the conditions"
    status: Status = "undecided" if reason else "proved"
    cases, case = len(points), None
    for count, point in enumerate(points, 1):
        if gap := _gap_at(sides, point):
            status, cases, case = "refuted", count, point
            reason = f"at {point} the sides differ by {brief(gap)}"
            break
    names = ", ".join(map(str, region.symbols))
    scope = f"all integers {names}" if names else "identically"
    obligations = tuple(
        f"{', '.join(goal) or 'split into regions'} (regions settled: {count})"
        for goal, count in proof.regions_by_goal.items()
    )
    return Report(
        name="identity",
        status=status,
        range=scope + (f" with {', '.join(map(str, conditions))}" if conditions else ""),
        cases=cases,
        case=case,
        reason=reason,
        obligations=obligations if status == "proved" else (),
        facts=tuple(proof.facts) if status == "proved" else (),
        seconds=time.perf_counter() - began,
    )


def _meets_assumptions(point: dict[Symbol, int]) -> bool:
    return all(check_assumptions(Integer(value), against=s) for s, value in point.items())


def _run(proof: Proof, sides: tuple[Expr, Expr], region: Region) -> None:
    # SymPy would go on using an assumption such as even=True after an induction has shifted n.
    symbols = {*region.symbols, *sides[0].free_symbols, *sides[1].free_symbols}
    plain = {s: Dummy(s.name) if len(s.assumptions0) > 1 else s for s in symbols}
    region = Region(map(plain.__getitem__, region.symbols), region.rows)
    left, right = (_prepare(side).xreplace(plain) for side in sides)
    for side in (left, right):
        require_defined(side, region)
    proof.show_zero(left - right, region)


def _read_conditions(given: Any) -> list[Any]:
    items = (
        [given] if isinstance(given, (Relational, And)) else read_sequence(given, "given", False)
    )
    conditions = [c for item in items for c in (item.args if isinstance(item, And) else [item])]
    for condition in conditions:
        if not is_boolean(condition) and getattr(condition, "rel_op", "!=") == "!=":
            raise InputTypeError(
                f"a condition is {brief(condition)}; expected a SymPy inequality or Eq"
            )
    return conditions


def _read_region(integers: Any, conditions: list[Any], sides: tuple[Expr, Expr]) -> Region:
    listed = (
        [integers] if isinstance(integers, Symbol) else read_sequence(integers, "integers", False)
    )
    relations = [condition for condition in conditions if not is_boolean(condition)]
    declared = {s for part in (*sides, *relations) for s in part.free_symbols if s.is_integer}
    symbols = declared | {read_symbol(symbol, "an integer parameter") for symbol in listed}
    forms = [S.NegativeOne for condition in conditions if is_boolean(condition) and not condition]
    for symbol in symbols:
        forms += [symbol - int(bool(symbol.is_positive))] if symbol.is_nonnegative else []
        forms += [-symbol - int(bool(symbol.is_negative))] if symbol.is_nonpositive else []
    for relation in relations:
        d = difference(relation)
        forms += {">=": [d], ">": [d - 1], "<=": [-d], "<": [-d - 1], "==": [d, -d]}[
            relation.rel_op
        ]
    try:
        return Region(sorted(symbols, key=default_sort_key)).where(*forms)
    except Unsettled as obstacle:
        raise InputError(f"cannot use a condition: {obstacle}; list those in `integers`") from None


def _explicit(expression: Expr) -> Expr:
    """Replace the library's functions by their defining formulas."""
    expression = expression.replace(
        lambda part: isinstance(part, (bernstein, kappa)), lambda part: part._formula(*part.args)
    )
    return expression.replace(
        KroneckerDelta, lambda *ends: KroneckerDelta(*ends).rewrite(Piecewise)
    )


def _prepare(expression: Expr) -> Expr:
    """Return an explicit form whose bound variables cannot be taken for any other symbol."""
    expression, renamed = _explicit(expression), {}
    for part in expression.atoms(Sum, Integral):
        if len(part.limits) > 1 or len(part.limits[0]) < 3 or len(part.atoms(Sum, Integral)) > 1:
            raise Unsettled(f"{part} is nested or has no limits")
        old, low, high = part.limits[0]
        new = Dummy(old.name) if isinstance(part, Sum) else _INTEGRATION_VARIABLE
        renamed[part] = part.func(part.function.xreplace({old: new}), (new, low, high))
    return expression.xreplace(renamed)


def _integrate(integral: Integral) -> Expr:
    variable, *ends = integral.limits[0]
    if len(integral.limits) > 1 or len(ends) < 2 or not integral.function.is_polynomial(variable):
        return integral
    primitive = integral.function.as_poly(variable).integrate().as_expr()
    return primitive.xreplace({variable: ends[1]}) - primitive.xreplace({variable: ends[0]})


def _add_up(total: Sum) -> Expr:
    index, low, high = total.limits[0]
    length = high - low + 1
    if len(total.limits) > 1 or not (length.is_Integer and 0 <= length <= _LONGEST_SUM):
        return total
    return Add(*(total.function.xreplace({index: low + k}) for k in range(length)))


def _gap_at(sides: tuple[Expr, Expr], point: dict[Symbol, int]) -> Expr | None:
    """Return the difference of the sides if it is certainly not zero."""
    left, right = (
        _explicit(side)
        .subs(point)
        .replace(lambda part: isinstance(part, Sum), _add_up)
        .replace(lambda part: isinstance(part, Integral), _integrate)
        for side in sides
    )
    gap = expand(left - right)
    if gap.has(S.NaN, S.ComplexInfinity, Sum, Integral, Piecewise):
        return None
    if gap.is_number:
        return gap if gap.is_zero is False else None
    if not gap.is_rational_function():
        return None
    numerator = cancel(gap).as_numer_denom()[0].as_poly(*gap.free_symbols)
    return gap if any(c.is_zero is False for c in numerator.coeffs()) else None
