"""Splitting a region into cases, in each of which an expression has no conditions or integrals."""

from __future__ import annotations

from collections import defaultdict
from collections.abc import Callable, Hashable, Iterator, Mapping
from itertools import combinations

from sympy import Add, Dummy, Expr, Mul, Poly, S, Symbol, expand

from .definedness import is_never_integer, require_nonzero
from .effort import Effort, Unsettled, require, require_expandable
from .regions import Region
from .rewriting import INTEGRATION_VARIABLE as u
from .rewriting import (
    Area,
    Choose,
    InverseFactorial,
    Total,
    When,
    addends,
    atoms_in_order,
    ends,
    is_plain,
    outer_sums,
    substitute,
    written_out,
)

Case = tuple[Expr, Region]

_LONGEST_WRITTEN_SUM = 50
# A form with at most this many values is taken one value at a time.
FEW_VALUES = 12


class OpenQuestion(Exception):
    """The next step depends on something that the region leaves open."""

    def answers(self, expression: Expr, region: Region) -> list[Case]:
        """Return a case for each answer. Together they cover the region."""
        raise NotImplementedError


class OpenSign(OpenQuestion):
    """Whether a form is negative."""

    def __init__(self, form: Expr) -> None:
        self.form = form

    def answers(self, expression: Expr, region: Region) -> list[Case]:
        return [(expression, part) for part in reversed(region.halves(self.form))]


class OpenResidue(OpenQuestion):
    """What remainder a symbol leaves."""

    def __init__(self, symbol: Symbol, modulus: int) -> None:
        require(modulus <= FEW_VALUES, f"there are too many cases modulo {modulus}")
        self.symbol = symbol
        self.modulus = modulus

    def answers(self, expression: Expr, region: Region) -> list[Case]:
        quotient = {self.symbol: Dummy(self.symbol.name + "'")}
        choices = ({self.symbol: self.modulus * self.symbol + r} for r in range(self.modulus))
        return [
            (expression.xreplace(c).xreplace(quotient), region.substitute(c).renamed(quotient))
            for c in choices
        ]


def is_nonnegative(form: Expr, region: Region) -> bool:
    """Return whether a form is at least 0. Raise :class:`OpenSign` if its sign may vary."""
    if region.is_open(form):
        raise OpenSign(form)
    return region.implies(form)


def with_forced_values(expression: Expr, region: Region) -> Case:
    """Return the same case without the symbols that the others determine."""
    while values := region.forced_value():
        expression = substitute(expression, values)
        region = region.substitute(values)
    return expression, region


def cases(expression: Expr, region: Region, effort: Effort) -> Iterator[Case]:
    """Yield cases such that the expression vanishes on the region if it does in each of them."""
    pending = [(expression, region)]
    while pending:
        expression, region = pending.pop()
        if region.is_empty:
            continue
        effort.spend_on_case(expression)
        expression, region = with_forced_values(expression, region)
        try:
            decided = decide(expression, region)
        except OpenQuestion as question:
            pending += reversed(question.answers(expression, region))
        else:
            yield decided, region


def decide(expression: Expr, region: Region) -> Expr:
    """Return an equal expression without conditions, integrals, short sums or powers of 0.

    The top of each binomial that is left keeps one sign. Branches are entered from the outside,
    so one that is never taken, and may have no value, is never looked at.
    """
    if not expression.args:
        return expression
    if isinstance(expression, When):
        form, then, otherwise = expression.args
        return decide(then if is_nonnegative(decide(form, region), region) else otherwise, region)
    if isinstance(expression, Total):
        return _decide_sum(expression, region)
    parts = [decide(part, region) for part in expression.args]
    if isinstance(expression, Area):
        return decide(_integrated(parts[0], parts[1], parts[2], region), region)
    if isinstance(expression, Choose):
        return _decide_binomial(parts[0], parts[1], region)
    if isinstance(expression, InverseFactorial):
        is_zero = region.is_integer_form(parts[0]) and region.implies(-parts[0] - 1)
        return S.Zero if is_zero else expression
    if expression.is_Pow and not expression.exp.is_Rational:
        return _decide_power(parts[0], parts[1], region)
    return expression.func(*parts)


def _decide_power(base: Expr, exponent: Expr, region: Region) -> Expr:
    for factor in Mul.make_args(base):
        if (
            region.is_integer_form(factor)
            and not is_nonnegative(factor - 1, region)
            and is_nonnegative(factor, region)
        ):
            # The power is defined, so the exponent of this 0 is not negative.
            return S.Zero if is_nonnegative(exponent - 1, region) else S.One
    return base**exponent


def _decide_binomial(top: Expr, bottom: Expr, region: Region) -> Expr:
    if region.implies(-bottom - 1):
        return S.Zero
    if region.is_integer_form(top):
        if is_nonnegative(top, region):
            if top == bottom:
                return S.One
            return S.Zero if region.implies(bottom - top - 1) else Choose(top, bottom)
        return Choose(top, bottom) if is_nonnegative(bottom, region) else S.Zero
    if not is_never_integer(top, region):
        for symbol in region.symbols:
            if (slope := expand(top).coeff(symbol)).is_Rational and not slope.is_Integer:
                raise OpenResidue(symbol, slope.q)
    return Choose(top, bottom)


def _decide_sum(total: Total, region: Region) -> Expr:
    term, index, low, high = total.args
    if total.length.is_Integer and 0 <= total.length <= _LONGEST_WRITTEN_SUM:
        return decide(written_out(total), region)
    inside = region.with_symbol(index, low, high)
    if inside.is_empty:
        return S.Zero
    try:
        term = decide(term, inside)
        _cut_to_a_narrow_support(term, (index - low, high - index), index, inside)
    except OpenSign as sign:
        if not sign.form.has(index):
            raise
        return decide(cut(total, sign.form, region), region)
    except OpenResidue as residue:
        require(residue.symbol != index, "a term depends on a remainder of its index")
        raise
    return Total(term, index, low, high)


def support_forms(term: Expr, index: Symbol, inside: Region) -> list[Expr]:
    """Return forms in the index such that some binomial vanishes where one is negative."""
    forms = []
    outside_sums = term.xreplace({total: Dummy() for total in outer_sums(term)})
    for top, bottom in (atom.args for atom in atoms_in_order(outside_sums, Choose)):
        has_second_end = inside.is_integer_form(top) and inside.implies(top)
        forms += [bottom, top - bottom] if has_second_end else [bottom]
    return [form for form in forms if form.has(index) and inside.is_open(form)]


def _cut_to_a_narrow_support(
    term: Expr, limits: tuple[Expr, Expr], index: Symbol, inside: Region
) -> None:
    """Ask for a cut if the binomials leave only a few terms, which can then be written out."""
    for first, second in combinations([*support_forms(term, index, inside), *limits], 2):
        width = first + second
        if first not in limits and width.is_Integer and width < FEW_VALUES:
            raise OpenSign(first)


def cut(total: Total, form: Expr, region: Region) -> Expr:
    """Return a sum as two, in each of which a form in its index keeps one sign."""
    term, index, low, high = total.args
    slope = int(expand(form).coeff(index))
    if slope < 0:
        form = -form - 1
        slope = -slope
    *coefficients, constant = region.row(expand(form - slope * index))
    for symbol, coefficient in zip(region.symbols, coefficients):
        if coefficient % slope:
            raise OpenResidue(symbol, slope)
    # The form is at least 0 from this index on.
    start = -region.form(tuple(entry // slope for entry in (*coefficients, constant)))
    if not (is_nonnegative(start - low - 1, region) and is_nonnegative(high - start, region)):
        raise Unsettled(f"cannot tell the sign of {form} in a sum")
    return Add(Total(term, index, low, start - 1), Total(term, index, start, high))


def split_if_thin(expression: Expr, region: Region) -> None:
    """Ask for cases if a border of the region, or the length of a sum, has only a few values."""
    lengths = (total.length for total in outer_sums(expression))
    for form in (*map(region.form, sorted(region.rows)), *lengths):
        if form.free_symbols & expression.free_symbols and region.implies(FEW_VALUES - form):
            for least in range(1, FEW_VALUES + 1):
                if region.is_open(form - least):
                    raise OpenSign(form - least)


# Integrals of polynomials whose exponents may be symbolic


# A polynomial in the variable of integration, and an exponent that is not negative.
Power = tuple[Expr, Expr]

_MOST_EXPANSIONS = 3


def _integrated(body: Expr, low: Expr, high: Expr, region: Region) -> Expr:
    """Return an integral without conditions as an expression without integrals.

    Only powers of the variable are integrated. Other symbolic powers are multiplied out by the
    binomial theorem, so the result may have sums.
    """
    return Add(*(_integral_of_product(addend, low, high, region) for addend in addends(body)))


def _integral_of_product(product: Expr, low: Expr, high: Expr, region: Region) -> Expr:
    factors = Mul.make_args(product)
    constant = Mul(*(factor for factor in factors if not factor.has(u)))
    varying = [factor for factor in factors if factor.has(u)]
    for place, factor in enumerate(varying):
        if isinstance(factor, Total):
            term, old, first, last = factor.args
            index = Dummy(old.name)
            body = Mul(*varying[:place], term.xreplace({old: index}), *varying[place + 1 :])
            inside = region.with_symbol(index, first, last)
            return constant * Total(_integrated(body, low, high, inside), index, first, last)
    polynomial = Mul(*filter(is_plain, varying))
    powers = [
        power for factor in varying if not is_plain(factor) for power in _as_powers(factor, region)
    ]
    slope, intercept = _new_variable(powers, low, high)
    require_nonzero(slope, region)
    change = {u: (u - intercept) / slope}
    powers = [(base.xreplace(change), exponent) for base, exponent in powers]
    limits = slope * low + intercept, slope * high + intercept
    value = _integral_of_powers(polynomial.xreplace(change), powers, limits, _MOST_EXPANSIONS)
    return constant * value / slope


def _coefficients(polynomial: Expr) -> list[tuple[int, Expr]]:
    """Return the degrees and coefficients of a polynomial in the variable, lowest first."""
    require_expandable(polynomial)
    require(polynomial.is_polynomial(u) is True, "an integrand is not a polynomial")
    return [(degree, c) for (degree,), c in reversed(Poly(polynomial, u).terms())]


def _as_powers(factor: Expr, region: Region) -> list[Power]:
    """Return a symbolic power as powers of the factors of its base."""
    is_usable = factor.is_Pow and is_plain(factor.base) and region.implies(factor.exp)
    require(is_usable, "an integrand is not a product of powers of polynomials")
    parts = (
        part.as_base_exp() if part.has(u) else (part, 1) for part in Mul.make_args(factor.base)
    )
    return [(base, multiplicity * factor.exp) for base, multiplicity in parts]


def _new_variable(powers: list[Power], low: Expr, high: Expr) -> tuple[Expr, Expr]:
    """Return the slope and intercept of a linear base, if possible one that is 0 at a limit."""
    candidates = [dict(_coefficients(base)) for base, _ in powers]
    lines = [(c[1], c.get(0, S.Zero)) for c in candidates if max(c) == 1]

    def rank(line: tuple[Expr, Expr]) -> tuple[bool, bool]:
        return all(expand(line[0] * end + line[1]) != 0 for end in (low, high)), line[1] != 0

    slope, intercept = min(lines, key=rank, default=(S.One, S.Zero))
    return (S.One, S.Zero) if intercept == 0 else (slope, intercept)


def _integral_of_powers(
    polynomial: Expr, powers: list[Power], limits: tuple[Expr, Expr], expansions: int
) -> Expr:
    scale = S.One
    degree = S.Zero
    for place, (base, exponent) in enumerate(powers):
        (lowest, coefficient), *higher = _coefficients(base)
        if higher:
            require(expansions > 0, "an integrand has too many symbolic powers")
            j = Dummy("j" + "'" * (_MOST_EXPANSIONS - expansions))
            first = coefficient * u**lowest
            expanded = [(expand(base - first), j), (first, exponent - j)]
            others = [*powers[:place], *expanded, *powers[place + 1 :]]
            term = _integral_of_powers(polynomial, others, limits, expansions - 1)
            return Total(Choose(exponent, j) * term, j, 0, exponent)
        scale *= coefficient**exponent
        degree += lowest * exponent
    low, high = limits
    raised = [(degree + extra + 1, coefficient) for extra, coefficient in _coefficients(polynomial)]
    return scale * Add(*(c * (high**power - low**power) / power for power, c in raised))


# Regrouping a linear combination of sums, so that each sum has terms of one kind


Limits = tuple[Expr, Expr]


def regrouped(
    weights: Mapping[Total, Expr], region: Region, kind: Callable[[Expr, Region], Hashable]
) -> Expr | None:
    """Return the same combination of single sums, regrouped; or ``None`` if nothing would change.

    Terms of one kind go into one sum if their limits differ by constants. The result is right
    whatever ``kind`` returns.
    """
    index = Dummy(next(iter(weights)).args[1].name)
    groups: dict[Hashable, dict[Total, Expr]] = defaultdict(dict)
    for total, weight in weights.items():
        term, own_index, low, high = total.args
        inside = region.with_symbol(index, low, high)
        for addend in addends(weight * term.xreplace({own_index: index})):
            key = region.row(low)[:-1], region.row(high)[:-1], kind(addend, inside)
            groups[key][total] = groups[key].get(total, S.Zero) + addend
    members = [total for group in groups.values() for total in group]
    if len(groups) == len(members) == len(weights):
        return None
    combination = S.Zero
    for group in groups.values():
        first, *others = group
        if others or members.count(first) > 1:
            terms = [(term, total.args[2:]) for total, term in group.items()]
            combination += _merged(terms, index, region)
        else:
            combination += weights[first] * first
    return combination


def _merged(sums: list[tuple[Expr, Limits]], index: Expr, region: Region) -> Expr:
    """Return one sum over the range that several share, plus the terms outside it."""
    low = max((limits[0] for _, limits in sums), key=lambda end: region.row(end)[-1])
    high = min((limits[1] for _, limits in sums), key=lambda end: region.row(end)[-1])
    excess = max(last - first - (high - low) for _, (first, last) in sums)
    require(excess <= FEW_VALUES, "the limits of two like sums are too far apart")
    require(is_nonnegative(high - low + 1, region), "two like sums have no common range")
    outside = (ends(term, index, limits, (low, high)) for term, limits in sums)
    return Total(Add(*(term for term, _ in sums)), index, low, high) + Add(*outside)
