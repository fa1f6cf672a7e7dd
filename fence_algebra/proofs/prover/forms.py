"""The few kinds of expression that the tactics work with, besides sums, products and powers.

They are inert. SymPy's own classes rewrite themselves by conventions that are not ours: to SymPy,
``binomial(-1, k)`` is infinite.
"""

from __future__ import annotations

from collections.abc import Mapping
from itertools import product

from sympy import Add, Dummy, Expr, Function, Mul, Pow, S, binomial, default_sort_key, factorial

from .effort import spend_on_pass
from .regions import Unsettled, require

# Beyond this, SymPy would take minutes over a factorial or a power.
LARGEST_ARGUMENT = 3000
# A binomial with a bottom up to this is written as a polynomial, which needs no cases.
_LARGEST_WRITTEN_BOTTOM = 12
_MOST_ADDENDS = 2000

# Integrals are never nested, so they can share their variable; then equal ones cancel.
INTEGRATION_VARIABLE = Dummy("u")


class _Inert(Function):  # type: ignore[misc]
    is_number = False


class When(_Inert):
    """``When(form, a, b)`` is ``a`` where the integer form is at least 0, and ``b`` elsewhere.

    The form may be a ``When`` itself, so that a long condition does not repeat the branches.
    """

    @classmethod
    def eval(cls, form: Expr, then: Expr, otherwise: Expr) -> Expr | None:
        """Return the branch, if the form is a number or makes no difference."""
        if form.is_Rational:
            return then if form >= 0 else otherwise
        return then if then == otherwise else None


class Choose(_Inert):
    """``Choose(a, k)`` is ``a (a - 1) ... (a - k + 1) / k!``, and 0 for a negative integer k."""

    @classmethod
    def eval(cls, top: Expr, bottom: Expr) -> Expr | None:
        """Return the value for a small bottom."""
        if not bottom.is_Integer:
            return None
        if bottom < 0:
            return S.Zero
        if top.is_Rational and bottom <= LARGEST_ARGUMENT:
            return binomial(top, bottom)
        if bottom <= _LARGEST_WRITTEN_BOTTOM:
            return Mul(*(top - step for step in range(bottom))) / factorial(bottom)
        return None


class InverseFactorial(_Inert):
    """The function ``f(z) = 1/gamma(z + 1)``: ``1/z!`` at 0, 1, 2, ... and 0 at -1, -2, ...

    It has a value everywhere, and ``f(z - 1) = z f(z)`` without exception. So an identity
    between binomials needs no separate cases for the places where they vanish.
    """

    @classmethod
    def eval(cls, argument: Expr) -> Expr | None:
        """Return the value at a small integer."""
        if argument.is_Integer and argument <= LARGEST_ARGUMENT:
            return S.Zero if argument < 0 else 1 / factorial(argument)
        return None


class Total(_Inert):
    """``Total(term, index, low, high)`` is a sum. Whoever builds one sees to high >= low - 1."""

    @classmethod
    def eval(cls, term: Expr, index: Expr, low: Expr, high: Expr) -> Expr | None:
        """Return 0 for a sum of zeros or of nothing."""
        return S.Zero if term == 0 or high - low == -1 else None

    @property
    def length(self) -> Expr:
        """The number of terms."""
        _, _, low, high = self.args
        return high - low + 1


class Area(_Inert):
    """``Area(body, low, high)`` is the integral of a polynomial in ``INTEGRATION_VARIABLE``."""

    @classmethod
    def eval(cls, body: Expr, low: Expr, high: Expr) -> Expr | None:
        """Return 0 for a zero integrand or equal limits."""
        return S.Zero if body == 0 or low == high else None


def atoms_in_order(expression: Expr, *kinds: type) -> list[Expr]:
    """Return the subexpressions of some kinds, in a fixed order."""
    return sorted(expression.atoms(*kinds), key=default_sort_key)


def outer_sums(expression: Expr) -> list[Total]:
    """Return the sums that are inside no other, in a fixed order."""
    if isinstance(expression, Total):
        return [expression]
    found = {total for part in expression.args for total in outer_sums(part)}
    return sorted(found, key=default_sort_key)


def substitute(expression: Expr, values: Mapping[Expr, Expr]) -> Expr:
    """Replace symbols, unless SymPy would then have to compute a huge power."""
    spend_on_pass(expression)
    for power in expression.atoms(Pow):
        exponent = power.exp.xreplace(values)
        is_huge = exponent.is_Rational and abs(exponent) > LARGEST_ARGUMENT
        require(not is_huge or power.base in (0, -1), f"the exponent {exponent} is too large")
    return expression.xreplace(values)


def shifted(expression: Expr, symbol: Expr, step: int) -> Expr:
    """Return the expression with ``symbol + step`` for the symbol."""
    return expression.xreplace({symbol: symbol + step})


def written_out(total: Total) -> Expr:
    """Return the terms of a sum whose length is a number, added up."""
    # The evaluator adds up sums with code of its own, because it must check this step.
    term, index, low, _ = total.args
    return Add(*(substitute(term, {index: low + step}) for step in range(total.length)))


def ends(term: Expr, index: Expr, whole: tuple[Expr, Expr], core: tuple[Expr, Expr]) -> Expr:
    """Return the sum of a term over those places of a range that lie outside its core."""
    added = S.Zero
    for low, high in ((whole[0], core[0] - 1), (core[1] + 1, whole[1])):
        count = high - low + 1
        require(count.is_Integer and count >= 0, f"{core} is not {whole} without a few places")
        added += Add(*(substitute(term, {index: low + step}) for step in range(count)))
    return added


def is_plain(expression: Expr) -> bool:
    """Return whether an expression has only arithmetic and powers with numbers for exponents."""
    powers = expression.atoms(Pow)
    return not expression.has(_Inert) and all(power.exp.is_Rational for power in powers)


def addends(expression: Expr) -> list[Expr]:
    """Multiply out an expression into products, but leave its plain factors as they are."""
    if is_plain(expression):
        return [expression]
    if expression.is_Add:
        return [addend for term in expression.args for addend in addends(term)]
    if expression.is_Mul:
        choices = list(map(addends, expression.args))
    elif expression.is_Pow and expression.base.is_Add and expression.exp.is_Integer:
        count = int(expression.exp)
        choices = [addends(expression.base)] * count if 0 < count <= _MOST_ADDENDS else []
    else:
        choices = []
    if not choices:
        return [expression]
    found = []
    for factors in product(*choices):
        found.append(Mul(*factors))
        if len(found) > _MOST_ADDENDS:
            raise Unsettled("an expression has too many terms to multiply out")
    return found


def linear_parts(expression: Expr) -> tuple[dict[Total, Expr], Expr] | None:
    """Return the weight of each sum, and the rest; or ``None`` if sums are multiplied together."""
    if not expression.has(Total):
        return {}, expression
    if isinstance(expression, Total):
        return {expression: S.One}, S.Zero
    scale = S.One
    parts = expression.args
    if expression.is_Mul:
        scale = Mul(*(factor for factor in parts if not factor.has(Total)))
        parts = [factor for factor in parts if factor.has(Total)]
    if not (expression.is_Add or (expression.is_Mul and len(parts) == 1)):
        return None
    weights: dict[Total, Expr] = {}
    rest = S.Zero
    for part in parts:
        if (inner := linear_parts(part)) is None:
            return None
        for total, weight in inner[0].items():
            weights[total] = weights.get(total, S.Zero) + scale * weight
        rest += scale * inner[1]
    return weights, rest
