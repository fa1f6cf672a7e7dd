"""The ways to state an identity for the tactics. To prove any one of them proves the identity."""

from __future__ import annotations

from collections.abc import Collection, Iterator, Sequence

from sympy import Basic, Dummy, Expr, Integral, Pow, Subs, Sum

from .cases import Case
from .definedness import require_defined
from .forms import Choose, Total
from .problem import Problem, parts_with_values, piecewise_linear_values
from .regions import Region, Unsettled
from .rewriting import Rewriter


def statements(
    problem: Problem, region: Region, conditions: Sequence[Basic], rewriter: Rewriter
) -> Iterator[Case]:
    """Yield the difference of the sides on parts that cover where some conditions hold.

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


def readings(
    gap: Expr, region: Region, rewriter: Rewriter, kept: Collection[str]
) -> Iterator[tuple[Region, list[str]]]:
    """Yield regions on which to try a proof, each with the facts that it leans on.

    The parameters whose names are ``kept`` stay integers.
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
    """Return whether the gap is a polynomial in a parameter whose sign would make cases."""
    tops = [atom.args[0] for atom in gap.atoms(Choose)]
    bases = [power.base for power in gap.atoms(Pow) if not power.exp.is_Rational]
    if not (gap.has(Total) and any(part.has(symbol) for part in (*tops, *bases))):
        return False
    try:
        require_defined(gap, region.without(symbol), {symbol})
    except Unsettled:
        return False
    return True
