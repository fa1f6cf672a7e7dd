"""One step of the transfer where functions, degrees or indices are unknown."""

from __future__ import annotations

from collections.abc import Callable
from itertools import count

from sympy import Add, And, Dummy, Expr, Integral, Piecewise, Pow, S, Sum, Symbol
from sympy.core.function import AppliedUndef

from ..bernstein import bernstein
from ..bernstein.formula import ONE, Formula, Piece
from ..bernstein.sums import INDEX, new_index, summed
from ..errors import InputError, brief

# Any fixed number: with it, equal calls bind equal dummies, and so have equal results.
_FIRST_DUMMY_INDEX = 34


def bound_variable(name: str, *expressions: Expr) -> Dummy:
    """Return a variable of summation or integration that occurs in none of the expressions."""
    taken = {dummy.name for expression in expressions for dummy in expression.atoms(Dummy)}
    number, label = next(
        (i, f"{name}{i or ''}") for i in count() if f"{name}{i or ''}" not in taken
    )
    return Dummy(label, dummy_index=_FIRST_DUMMY_INDEX + number)


def step_on_formula(sign: str, f: Formula, weight: Expr) -> Formula:
    """Return a step on an element with a symbolic degree or index."""
    degree, known = f.degree, f.conditions
    if degree.is_Integer or (weight - degree - 1).expand() != 0:
        return _by_definition(sign, f, weight)
    # Lemma 3.4 keeps the degree. The part of fixed degree stays in closed form without a sum.
    fixed = Formula.of(degree, [(j, ONE, a) for j, a in f.powers.items()], known)
    rest = Formula(degree, tuple(f.pieces), known)
    # The paper's degree m - 1 gives a sum that counts from 1.
    first = S.One if degree.as_coeff_Add()[0] == -1 else S.Zero
    j = new_index(rest.coefficient())
    ends = (INDEX + first, degree + first) if sign == "+" else (first, INDEX + first)
    inside = known.requiring(INDEX, degree - INDEX)
    partial_sum = summed(rest.coefficient(j - first), j, *ends, inside)
    terms = [*_by_definition(sign, fixed, weight).terms, (0, Piece(degree, partial_sum), S.One)]
    return Formula.of(degree, terms, known)


def _by_definition(sign: str, f: Formula, weight: Expr) -> Formula:
    shifted = [(power + 1, piece, a if sign == "+" else -a) for power, piece, a in f.terms]
    stay = shifted if sign == "+" else [*f.terms, *shifted]
    move = [(power, piece, weight * a) for power, piece, a in f.integrated(sign == "-").terms]
    return Formula.of(f.degree + 1, [*stay, *move], f.conditions)


def has_unknown(f: Expr, x: Symbol) -> bool:
    """Return whether ``x`` occurs in an unknown function or a polynomial of unknown degree."""
    powers = (p for p in f.atoms(Pow) if p.exp.free_symbols and not p.exp.has(x))
    parts = (*f.atoms(AppliedUndef, bernstein, Sum, Integral), *powers)
    return any(x in part.free_symbols for part in parts)


def step_on_expression(
    sign: str, f: Expr, weight: Expr, x: Symbol, on_polynomial: Callable[[Expr], Expr]
) -> Expr:
    """Return a step by linearity: as a sum of basis polynomials if possible, else by definition."""

    def step(g: Expr) -> Expr:
        if not has_unknown(g, x):
            return on_polynomial(g)
        if g.is_Add:
            return Add(*map(step, g.args))
        constant, rest = g.as_independent(x, as_Add=False)
        if constant != 1:
            return constant * step(rest)
        if isinstance(g, Piecewise) and not any(case.cond.has(x) for case in g.args):
            return Piecewise(*((step(value), condition) for value, condition in g.args))
        if _is_basis_polynomial(g, x):
            return _on_basis_polynomial(sign, g, weight)
        # Inside a further sum or integral, SymPy would move the cases out of reach of their index.
        if any(part.has(Piecewise) for part in g.atoms(Sum, Integral)):
            raise InputError(
                f"{brief(g)} has a Piecewise inside a sum or an integral; "
                "expected such coefficients in an element, from BernsteinBasis.from_coefficient"
            )
        if isinstance(g, Sum) and (image := _on_expansion(sign, g, weight, x)) is not None:
            return image
        u = bound_variable("u", g, x)
        limits = (u, x, 1) if sign == "+" else (u, 0, x)
        return _without_record(sign, g, x) + weight * Integral(g.subs(x, u), limits)

    return step(f)


def _without_record(sign: str, f: Expr, x: Symbol) -> Expr:
    return (x if sign == "+" else 1 - x) * f


def _is_basis_polynomial(f: Expr, x: Symbol) -> bool:
    return isinstance(f, bernstein) and f.args[2] == x and not any(a.has(x) for a in f.args[:2])


def _reweighted(sign: str, f: Expr, image: Expr, ratio: Expr, x: Symbol) -> Expr:
    """Return a step from its ``image`` for one weight; the new weight is ``ratio`` times that."""
    return (1 - ratio) * _without_record(sign, f, x) + ratio * image


def _on_basis_polynomial(sign: str, f: Expr, weight: Expr) -> Expr:
    """Apply Lemma 3.4, which is the step with the weight ``n + 1`` in degree ``n``."""
    n, i, x = f.args
    # The paper's index l - 1 gives a sum that counts from 1.
    first = 1 if i.as_coeff_Add()[0] == -1 else 0
    k = bound_variable("k", f)
    limits = (k, first, i + first) if sign == "+" else (k, i + first, n + first)
    image = Sum(bernstein(n, k - first, x), limits)
    # Outside 0..n the polynomial f is 0. On one side the sum is 0 as well, but not on the other.
    inside = n - i >= 0 if sign == "+" else i + first >= first
    if (weight - n - 1).expand() != 0:
        image = _reweighted(sign, f, image, weight / (n + 1), x)
        inside = And(i >= 0, n - i >= 0)
    return Piecewise((image, inside), (0, True))


def _on_expansion(sign: str, f: Sum, weight: Expr, x: Symbol) -> Expr | None:
    """Return the step on a sum over a whole Bernstein basis, and ``None`` for any other sum."""
    if len(f.limits) != 1:
        return None
    ((index, first, last),) = f.limits
    coefficient, polynomial = f.function.as_independent(x, as_Add=False)
    if not _is_basis_polynomial(polynomial, x) or first.has(x, index) or last.has(x, index):
        return None
    # SymPy would merge the two sums into one double sum, which its doit cannot evaluate.
    if isinstance(coefficient, Sum):
        return None
    n, i, _ = polynomial.args
    if (index - first - i).expand() != 0 or (last - first - n).expand() != 0:
        return None
    k = bound_variable("k", f)
    partial_sum = Sum(coefficient, (index, k, last) if sign == "+" else (index, first, k))
    image = Sum(partial_sum * bernstein(n, k - first, x), (k, first, last))
    if (weight - n - 1).expand() == 0:
        return image
    return Piecewise((_reweighted(sign, f, image, weight / (n + 1), x), n >= 0), (0, True))
