"""Where an expression can be zero."""

from __future__ import annotations

from contextlib import suppress
from functools import lru_cache

from sympy import (
    Dummy,
    Expr,
    FallingFactorial,
    Mul,
    Poly,
    RisingFactorial,
    S,
    beta,
    binomial,
    catalan,
    default_sort_key,
    expand,
    factor_list,
    factorial,
    gamma,
    preorder_traversal,
    together,
)

from .forms import Choose, InverseFactorial
from .language import degree_bound, is_atomic, leaves, require_expandable
from .regions import Region, Unsettled, require

# To show that a polynomial keeps its sign, each symbol is measured from one of these bounds.
_LOWER_BOUNDS = (3, 2, 1, 0, -1)
# SymPy's factoring in several variables cannot be stopped, and beyond this may take minutes.
HIGHEST_FACTORED_DEGREE = 8
HIGHEST_UNIVARIATE_DEGREE = 40


def is_never_integer(expression: Expr, region: Region) -> bool:
    """Return whether this is a linear form plus a proper fraction or a polynomial in variables."""
    if not _is_rational(expression, region):
        return False
    require_expandable(expression)
    rest, linear = expand(expression).as_independent(*region.symbols, as_Add=True)
    if not region.is_integer_form(linear):
        return False
    if rest.is_Rational:
        return not rest.is_Integer
    polynomial = rest.as_poly(*rest.free_symbols) if rest.free_symbols else None
    return polynomial is not None and (polynomial.domain.is_ZZ or polynomial.domain.is_QQ)


def require_nonzero(expression: Expr, region: Region) -> None:
    """Make sure that an expression, which is defined on the region, is nowhere zero."""
    if expression.is_Pow:
        require_nonzero(expression.base, region)
    elif expression.is_Mul:
        for part in expression.args:
            require_nonzero(part, region)
    else:
        require(_is_nonzero(expression, region), f"the denominator {expression} may vanish")


def _is_nonzero(expression: Expr, region: Region) -> bool:
    if isinstance(expression, (factorial, gamma, beta, catalan)):
        return True
    if isinstance(expression, InverseFactorial):
        (argument,) = expression.args
        return is_never_integer(argument, region) or region.implies(argument)
    if isinstance(expression, (binomial, Choose, FallingFactorial, RisingFactorial)):
        top, bottom = expression.args
        if isinstance(expression, RisingFactorial):
            top += bottom - 1
        if not region.implies(bottom):
            return False
        # The factors of the numerator run down from the top to top - bottom + 1.
        return is_never_integer(top, region) or region.where(top, bottom - top - 1).is_empty
    if not _is_rational(expression, region):
        common = factored(expression) if expression.is_Add else expression
        if common.is_Mul or common.is_Pow:
            require_nonzero(common, region)
        return bool(common.is_Mul or common.is_Pow)
    return not zeros(expression, region)


def _is_rational(expression: Expr, region: Region) -> bool:
    parts = preorder_traversal(expression)
    for part in parts:
        if is_atomic(part) or part in region.symbols:
            parts.skip()
        elif not (part.is_Add or part.is_Mul or (part.is_Pow and part.exp.is_Integer)):
            return False
    return True


def _require_factorable(expression: Expr) -> None:
    """Count the work of factoring, and give up where SymPy may take minutes over it."""
    require_expandable(expression)
    degree = degree_bound(expression)
    is_univariate = len(leaves(expression)) < 2
    highest = HIGHEST_UNIVARIATE_DEGREE if is_univariate else HIGHEST_FACTORED_DEGREE
    require(degree <= highest, "a polynomial has too high a degree to factor")


def factored(expression: Expr) -> Expr:
    """Return an expression as a product of irreducible factors."""
    if expression.is_Mul:
        return Mul(*map(factored, expression.args))
    if expression.is_Pow and expression.exp.is_Integer:
        return factored(expression.base) ** expression.exp
    if not expression.is_Add:
        return expression
    # SymPy would multiply out the arguments of functions, and read 2**(99*n) as of degree 99.
    names = {
        leaf: Dummy()
        for leaf in sorted(leaves(expression), key=default_sort_key)
        if not is_atomic(leaf)
    }
    plain = expression.xreplace(names)
    _require_factorable(plain)
    return plain.factor().xreplace({name: leaf for leaf, name in names.items()})


def irreducible_factors(rational: Expr) -> tuple[Expr, ...]:
    """Return the irreducible factors of the numerator, with its constant factor."""
    if rational.is_Mul:
        return tuple(factor for part in rational.args for factor in irreducible_factors(part))
    if rational.is_Pow and rational.exp.is_Integer and rational.exp > 0:
        return irreducible_factors(rational.base)
    require_expandable(rational)
    return _factors_of_numerator(rational)


@lru_cache(maxsize=1024)
def _factors_of_numerator(rational: Expr) -> tuple[Expr, ...]:
    numerator = expand(together(rational).as_numer_denom()[0])
    if not numerator.free_symbols:
        return (numerator,)
    is_univariate = len(numerator.free_symbols) == 1
    highest = HIGHEST_UNIVARIATE_DEGREE if is_univariate else HIGHEST_FACTORED_DEGREE
    degree = Poly(numerator, *numerator.free_symbols).total_degree()
    require(degree <= highest, "a polynomial has too high a degree to factor")
    constant, factors = factor_list(numerator)
    return constant, *(factor for factor, _ in factors)


def zeros(rational: Expr, region: Region) -> list[Region]:
    """Return parts of the region that hold all points where a rational function is zero.

    At a point, the function is one of the variables, and is zero if it is so identically.
    """
    # A parameter such as floor(n/2) could not be a variable of a polynomial.
    names = {symbol: Dummy() for symbol in region.symbols if not symbol.is_Symbol}
    plain = region.renamed(names)
    factors = irreducible_factors(rational.xreplace(names))
    parts = (part for factor in factors for part in _zeros_of_irreducible(factor, plain))
    return [Region(region.symbols, part.rows) for part in parts if not part.is_empty]


def _zeros_of_irreducible(factor: Expr, region: Region) -> list[Region]:
    if not factor.free_symbols:
        return [] if factor.is_zero is False else [region]
    if variables := factor.free_symbols - set(region.symbols):
        return _zeros_of_a_coefficient(Poly(factor, *sorted(variables, key=str)), region)
    polynomial = Poly(factor, *factor.free_symbols)
    if polynomial.domain.is_ZZ or polynomial.domain.is_QQ:
        if polynomial.total_degree() == 1:
            form = region.difference(factor, S.Zero)
            return [region.where(form, -form)]
        if polynomial.is_univariate or _keeps_its_sign(polynomial, region):
            return []
        with suppress(Unsettled):
            return _zeros_from_the_edge(factor, region)
    raise Unsettled(f"cannot tell where {factor} vanishes")


def _lower_bound(symbol: Expr, region: Region) -> int | None:
    return next((bound for bound in _LOWER_BOUNDS if region.implies(symbol - bound)), None)


def _zeros_from_the_edge(factor: Expr, region: Region) -> list[Region]:
    """Take the least value of a symbol apart, since the sign may be plain further in."""
    symbols = [s for s in region.symbols if factor.has(s)]
    bounds = {s: bound for s in symbols if (bound := _lower_bound(s, region)) is not None}
    require(len(bounds) == len(symbols), "a symbol has no least value")
    symbol, least = min(bounds.items(), key=lambda item: item[1])
    require(least < max(_LOWER_BOUNDS), "no edge is left")
    edge, rest = region.halves(symbol - least - 1)
    on_edge = [] if edge.is_empty else zeros(factor.xreplace({symbol: S(least)}), edge)
    return on_edge + ([] if rest.is_empty else _zeros_of_irreducible(factor, rest))


def _zeros_of_a_coefficient(polynomial: Poly, region: Region) -> list[Region]:
    """A polynomial vanishes only where each of its coefficients does, so any one will do."""
    covers = []
    for coefficient in polynomial.coeffs():
        try:
            covers.append(zeros(coefficient, region))
        except Unsettled:
            continue
    require(bool(covers), f"cannot tell where {polynomial.as_expr()} vanishes")
    return min(covers, key=len)


def _keeps_its_sign(polynomial: Poly, region: Region) -> bool:
    """Return whether all terms have one sign, as seen from the corner of the region."""
    offsets = []
    for symbol in polynomial.gens:
        if (bound := _lower_bound(symbol, region)) is None:
            return False
        offsets.append(bound)
    moved = polynomial.shift_list(offsets)
    constant = moved.coeff_monomial(1)
    return all(coefficient * constant > 0 for coefficient in moved.coeffs())
