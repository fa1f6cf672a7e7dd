"""Showing that an expression has a value throughout a region, and finding where it can be zero.

Every tactic relies on this: SymPy's automatic rewriting keeps the value of an expression only
where it has one. Nothing here rebuilds the expression, so no singularity can cancel unseen.
"""

from __future__ import annotations

from collections.abc import Iterator, Sequence, Set
from contextlib import suppress
from functools import lru_cache

from sympy import (
    Abs,
    Basic,
    Derivative,
    Dummy,
    Expr,
    FallingFactorial,
    Integral,
    KroneckerDelta,
    Max,
    Min,
    Mul,
    Piecewise,
    Poly,
    RisingFactorial,
    S,
    Subs,
    Sum,
    Symbol,
    beta,
    binomial,
    catalan,
    default_sort_key,
    expand,
    factor_list,
    factorial,
    fibonacci,
    gamma,
    harmonic,
    lucas,
    preorder_traversal,
    together,
)

from ...bernstein import bernstein, kappa
from .effort import (
    Unsettled,
    degree_bound,
    highest_factored_degree,
    leaves,
    require,
    require_expandable,
)
from .language import is_atomic
from .regions import Region
from .rewriting import INTEGRATION_VARIABLE, Area, Choose, InverseFactorial, Total, When

# The least value of each argument of a function on the integers.
_LEAST_ARGUMENT = {factorial: 0, catalan: 0, gamma: 1, beta: 1}


def require_defined(expression: Expr, region: Region, entire: Set[Symbol] = frozenset()) -> None:
    """Require that at each point of the region the expression is a rational function.

    In the variables of ``entire`` it must be a polynomial.
    """
    if region.is_empty or is_atomic(expression) or expression in region.symbols:
        return
    if expression.is_Add or expression.is_Mul:
        for part in expression.args:
            require_defined(part, region, entire)
    elif expression.is_Pow:
        _require_power(expression, region, entire)
    elif isinstance(expression, Piecewise):
        _require_branches(expression, region, entire)
    elif isinstance(expression, When):
        for value, part in _branches(expression, region):
            require_defined(value, part, entire)
    elif isinstance(expression, (Sum, Total, Integral, Area, Derivative, Subs)):
        _require_operator(expression, region, entire)
    else:
        _require_function(expression, region, entire)


def _branches(expression: Expr, region: Region) -> Iterator[tuple[Expr, Region]]:
    """Yield each value that a ``When`` takes, with the part of the region where it does."""
    if region.is_empty:
        return
    if not isinstance(expression, When):
        yield expression, region
        return
    test, then, otherwise = expression.args
    for form, part in _branches(test, region):
        for value, half in zip((otherwise, then), part.halves(form)):
            yield from _branches(value, half)


def _require_power(power: Expr, region: Region, entire: Set[Symbol]) -> None:
    require_defined(power.base, region, entire)
    _require_integer(power.exp, power, region)
    if not region.implies(power.exp):
        require(not power.base.free_symbols & entire, f"{power} may have a pole")
        require_nonzero(power.base, region.where(-power.exp - 1))


def _require_branches(expression: Piecewise, region: Region, entire: Set[Symbol]) -> None:
    remaining = [region]
    for value, condition in expression.args:
        for rest in remaining:
            for part in rest.parts_where(condition):
                require_defined(value, part, entire)
        remaining = [part for rest in remaining for part in rest.parts_where(condition, False)]
    require(not remaining, f"the conditions of {expression} may all fail")


def _require_integer(argument: Expr, expression: Expr, region: Region) -> None:
    try:
        region.row(argument)
    except Unsettled as cause:
        raise Unsettled(f"in {expression}, {cause}") from None


def _require_at_least(least: int, argument: Expr, expression: Expr, region: Region) -> None:
    _require_integer(argument, expression, region)
    is_enough = region.implies(argument - least)
    require(is_enough, f"{argument} may be less than {least} in {expression}")


def _require_function(expression: Expr, region: Region, entire: Set[Symbol]) -> None:
    arguments = expression.args
    if type(expression) in _LEAST_ARGUMENT:
        for argument in arguments:
            _require_at_least(_LEAST_ARGUMENT[type(expression)], argument, expression, region)
    elif isinstance(expression, (binomial, Choose)):
        require_defined(arguments[0], region, entire)
        _require_integer(arguments[1], expression, region)
    elif isinstance(expression, (RisingFactorial, FallingFactorial)):
        require_defined(arguments[0], region, entire)
        _require_at_least(0, arguments[1], expression, region)
    elif isinstance(expression, InverseFactorial):
        if expression.free_symbols & entire or not is_never_integer(arguments[0], region):
            region.row(arguments[0])
    elif isinstance(expression, (fibonacci, lucas, Abs, Min, Max)):
        for argument in arguments:
            region.row(argument)
    elif isinstance(expression, harmonic):
        _require_at_least(0, arguments[0], expression, region)
        require(
            all(order.is_Integer for order in arguments[1:]), f"{expression} has no fixed order"
        )
    elif isinstance(expression, bernstein):
        region.row(arguments[0])
        region.row(arguments[1])
        require_defined(arguments[2], region, entire)
    elif isinstance(expression, kappa):
        r, m, k, ell = (region.form(region.row(argument)) for argument in arguments)
        margins = (r - m + 1, k - 1, r + 1 - k, ell - 1, m - ell)
        require(all(map(region.implies, margins)), f"{expression} may be out of range")
    elif isinstance(expression, KroneckerDelta):
        for index in (*arguments[:2], *(arguments[2] if arguments[2:] else ())):
            region.difference(index, S.Zero)
    else:
        raise Unsettled(f"{expression} may be undefined, or is not linear in the parameters")


def _require_operator(expression: Expr, region: Region, entire: Set[Symbol]) -> None:
    if isinstance(expression, Derivative):
        for variable, order in expression.variable_count:
            require(variable not in region.symbols, f"{expression} is by an integer")
            require(order.is_Integer, f"{expression} has a symbolic order")
        require_defined(expression.expr, region, entire)
    elif isinstance(expression, Sum):
        _require_sum(expression.function, expression.limits, region, entire)
    elif isinstance(expression, Total):
        _require_sum(expression.args[0], [expression.args[1:]], region, entire)
    else:
        body, variable, ends = _polynomial_and_points(expression)
        is_nested = body.has(Integral, Area) or any(end.has(Sum, Integral) for end in ends)
        require(not is_nested, f"{expression} is nested")
        require_defined(body, region.hiding(variable), entire | {variable})
        for end in ends:
            require_defined(end, region, entire)


def _polynomial_and_points(expression: Expr) -> tuple[Expr, Symbol, Sequence[Expr]]:
    """Return the body of an integral or a substitution, its variable, and the values of that."""
    if isinstance(expression, Subs):
        return expression.expr, expression.variables[0], expression.point
    if isinstance(expression, Area):
        return expression.args[0], INTEGRATION_VARIABLE, expression.args[1:]
    require(len(expression.limits) == 1, f"{expression} is nested")
    return expression.function, expression.limits[0][0], expression.limits[0][1:]


def _require_sum(
    term: Expr, limits: Sequence[Sequence[Basic]], region: Region, entire: Set[Symbol]
) -> None:
    for index, low, high in reversed(limits):
        inside = region.with_symbol(index, low, high)
        require(region.implies(high - low + 1), f"the sum from {low} to {high} may run backwards")
        region = inside
        entire = entire - {index}
    require_defined(term, region, entire)


# Where an expression can be zero


# To show that a polynomial keeps its sign, each symbol is measured from one of these bounds.
_LOWER_BOUNDS = (3, 2, 1, 0, -1)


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
    require_expandable(plain)
    is_low = degree_bound(plain) <= highest_factored_degree(len(leaves(plain)))
    require(is_low, "a polynomial has too high a degree to factor")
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
    degree = Poly(numerator, *numerator.free_symbols).total_degree()
    highest = highest_factored_degree(len(numerator.free_symbols))
    require(degree <= highest, "a polynomial has too high a degree to factor")
    constant, factors = factor_list(numerator)
    return constant, *(factor for factor, _ in factors)


def zeros(rational: Expr, region: Region) -> list[Region]:
    """Return parts of the region that contain all points where a rational function is zero.

    At an integer point it is still a function of the variables. It counts as zero there only if it
    vanishes identically.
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
    """Treat the least value of a symbol separately, since the sign may be constant beyond it."""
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
    """Return whether all coefficients have one sign once each symbol is shifted to start at 0."""
    offsets = []
    for symbol in polynomial.gens:
        if (bound := _lower_bound(symbol, region)) is None:
            return False
        offsets.append(bound)
    moved = polynomial.shift_list(offsets)
    constant = moved.coeff_monomial(1)
    return all(coefficient * constant > 0 for coefficient in moved.coeffs())
