"""Hypergeometric terms on a region: where they are defined, and when their sum is zero."""

from __future__ import annotations

from collections import defaultdict
from collections.abc import Collection, Iterator

from sympy import (
    Dummy,
    Expr,
    Integer,
    Integral,
    Mul,
    Piecewise,
    Pow,
    S,
    Sum,
    Symbol,
    binomial,
    default_sort_key,
    expand,
    factor,
    factorial,
    together,
)
from sympy.core.relational import Relational

from .regions import Region, Unsettled

Branch = tuple[Expr, Region]


def first(expression: Expr, kind: type) -> Expr | None:
    """Return the first subexpression of a kind, in a fixed order."""
    return min(expression.atoms(kind), key=default_sort_key, default=None)


def _condition_branches(expression: Expr, relation: Relational, region: Region) -> Iterator[Branch]:
    for truth, part in region.split(relation):
        yield expression.xreplace({relation: S.true if truth else S.false}), part


def require_defined(expression: Expr, region: Region, entire: Collection[Symbol] = ()) -> None:
    """Make sure of a value at each point: a rational function, with no pole in ``entire``."""
    parts = expression.args
    if region.is_empty or expression.is_Symbol or (expression.is_Atom and expression.is_finite):
        return
    if isinstance(expression, Piecewise):
        relation = first(expression.args[0].cond, Relational)
        if relation is None:
            raise Unsettled(f"the conditions of {expression} are not comparisons")
        for branch in _condition_branches(expression, relation, region):
            require_defined(*branch, entire)
        return
    if isinstance(expression, (factorial, binomial)):
        region.row(parts[-1])
        _require(region.implies(parts[0]), f"{parts[0]} may be negative in {expression}")
    elif isinstance(expression, Sum):
        index, low, high = expression.limits[0]
        _require(region.implies(high - low + 1), f"the sum from {low} to {high} may run backwards")
        require_defined(expression.function, region.with_symbol(index, low, high), entire)
    elif isinstance(expression, Integral):
        variable, *ends = expression.limits[0]
        for part in (expression.function, *ends):
            require_defined(part, region, {*entire, variable})
    elif expression.is_Pow:
        require_defined(expression.base, region, entire)
        if not ((expression.is_number and expression.is_finite) or region.implies(expression.exp)):
            _require(not expression.base.has(*entire), f"{expression} may have a pole")
            _require_nonzero(expression.base, region)
    else:
        _require(expression.is_Add or expression.is_Mul, f"{expression} is no hypergeometric term")
        for part in parts:
            require_defined(part, region, entire)


def _require(condition: bool, otherwise: str) -> None:
    if not condition:
        raise Unsettled(otherwise)


def _require_nonzero(expression: Expr, region: Region) -> None:
    for part in Mul.make_args(factor(expression) if expression.is_Add else expression):
        if part.is_Pow:
            _require_nonzero(part.base, region)
            continue
        if isinstance(part, binomial):
            holds = region.implies(part.args[1]) and region.implies(part.args[0] - part.args[1])
        elif part.is_number or isinstance(part, factorial):
            holds = isinstance(part, factorial) or part.is_zero is False
        elif part.has(*region.symbols):
            holds = region.where(part, -part).is_empty
        else:
            # A non-zero polynomial in the other symbols is non-zero as a rational function.
            polynomial = part.as_poly(*part.free_symbols)
            holds = polynomial is not None and any(c.is_zero is False for c in polynomial.coeffs())
        _require(holds, f"the denominator {part} may vanish")


def branches(expression: Expr, region: Region) -> list[Branch] | None:
    """Resolve one condition, binomial or power of 0, on parts that cover the region."""
    if (relation := first(expression, Relational)) is not None:
        return list(_condition_branches(expression, relation, region))
    values: list[Branch]
    if (chosen := first(expression, binomial)) is not None:
        n, k = chosen.args
        _require(region.implies(n), f"{n} may be negative in {chosen}")
        quotient = factorial(n) / (factorial(k) * factorial(n - k))
        values = [(S.Zero, region.where(-k - 1)), (S.Zero, region.where(k - n - 1))]
        values.append((quotient, region.where(k, n - k)))
    elif zeros := [power for power in expression.atoms(Pow) if power.base == 0]:
        chosen = min(zeros, key=default_sort_key)
        by_sign = (S.One, S.Zero, S.NaN)
        values = [(by_sign[sign], part) for sign, part in region.signs(chosen.exp)]
    else:
        return None
    return [
        (expression.xreplace({chosen: value}), part) for value, part in values if not part.is_empty
    ]


def is_zero(expression: Expr, region: Region) -> bool:
    """Return whether an expression without branches vanishes as a rational function.

    Factorials whose arguments differ by constants become multiples of one unknown, and each
    power a product of unknowns. Treating the unknowns as independent can only lose proofs.
    """
    require_defined(expression, region)
    unknowns: dict[object, Dummy] = defaultdict(Dummy)
    expression = expression.xreplace({i: unknowns[i] for i in expression.atoms(Integral)})
    rows = {atom: region.row(atom.args[0]) for atom in expression.atoms(factorial)}
    values = {}
    for atom, row in rows.items():
        steps = row[-1] - min(other[-1] for other in rows.values() if other[:-1] == row[:-1])
        values[atom] = unknowns[row[:-1]] * Mul(*(atom.args[0] - k for k in range(steps)))
    for power in expression.atoms(Pow):
        if not power.exp.is_number:
            _require_nonzero(power.base, region)
            *exponents, constant = region.row(power.exp)
            pieces = (unknowns[power.base, s] ** k for s, k in zip(region.symbols, exponents))
            values[power] = power.base ** Integer(constant) * Mul(*pieces)
    return bool(expand(together(expression.xreplace(values)).as_numer_denom()[0]) == 0)
