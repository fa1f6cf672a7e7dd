"""Polynomials from the kernels' lists of coefficients, at symbols, numbers and expressions."""

from __future__ import annotations

from collections import defaultdict
from collections.abc import Mapping, Sequence
from fractions import Fraction
from math import prod

from sympy import QQ, Add, Basic, Expr, Mul, Poly, PolynomialError, Rational, S, Symbol, srepr
from sympy.polys.polyerrors import BasePolynomialError
from sympy.polys.rings import PolyElement

from .. import symbols
from ..errors import InputError, brief
from ..kernels.arithmetic.polynomials import evaluate, shift
from ..runtime.costs import (
    STEPS_PER_FACTOR,
    division_steps,
    factorial_bits,
    product_steps,
)
from ..runtime.limits import Budget, require_work
from ..runtime.progress import track
from .coefficients import Layer, Terms, apply_linear, collect, is_plain, normalize, split
from .rational_functions import Quotient, RationalFunctions, division_by_zero, writing_steps


def refuse_namesakes(*expressions: Basic) -> None:
    """Raise an error if the expressions hold different symbols of one name.

    SymPy tells ``Symbol("x")`` from ``Symbol("x", positive=True)``, and a user who mixes them
    almost always means one symbol.
    """
    by_name: dict[str, Symbol] = {}
    for expression in expressions:
        for symbol in expression.free_symbols:
            if type(symbol) is Symbol and by_name.setdefault(symbol.name, symbol) != symbol:
                first, second = sorted(map(srepr, (by_name[symbol.name], symbol)), key=len)
                raise InputError(
                    f"two different symbols are named {symbol.name}: {first} and {second}; use "
                    "one throughout, and pass yours as the argument where a variable has a default"
                )


# The coefficients of a polynomial, by the exponents of its variables.
Monomials = Mapping[tuple[int, ...], int]


class _Substitution:
    """Values for the variables of polynomials that have at most the given degrees.

    ``factors`` are further expressions that the field must hold. The constructor raises if it is
    over the limit to evaluate ``results`` polynomials, each with ``terms`` terms and coefficients
    of ``bits`` bits.
    """

    def __init__(
        self,
        values: Sequence[Expr],
        degrees: Sequence[int],
        terms: int,
        bits: int,
        factors: Sequence[Expr] = (),
        results: int = 1,
    ) -> None:
        shown = ", ".join(map(brief, values[:3]))
        self.field = RationalFunctions(
            [*values, *factors], Budget(f"substituting {shown} into a polynomial")
        )
        try:
            self._values = [self.field.reduce(self.field.read(value)) for value in values]
        except ZeroDivisionError:
            raise division_by_zero(shown) from None
        self._degrees = degrees
        self._steps, writing = self._estimate(terms, bits)
        self.field.budget.foresee(results * (self._steps * max(len(factors), 1) + writing))

    def _estimate(self, terms: int, bits: int) -> tuple[int, int]:
        """Return the steps of one evaluation, and those of writing its result."""
        field = self.field
        pairs = list(zip(self._values, self._degrees))
        gains = [max(map(field.bits, value)) for value in self._values]
        bits += sum(gain * degree for gain, degree in zip(gains, self._degrees))
        # For each value, ``wholes`` bounds the terms of all its powers together, and ``singles``
        # those of its highest power. ``size`` bounds the terms of the result.
        wholes = [field.power_terms({*above, *below}, degree) for (above, below), degree in pairs]
        singles = [self._largest_power(value, degree) for value, degree in pairs]
        monomials = {monomial for value in self._values for part in value for monomial in part}
        size = min(
            prod(wholes), terms * prod(singles), field.power_terms(monomials, sum(self._degrees))
        )
        steps = 0
        for (value, degree), whole, single, gain in zip(pairs, wholes, singles, gains):
            touched = min(size, max(size // whole, 1) * single) * (degree + 1)
            multiplier = len(value.above) + len(value.below)
            steps += touched * (
                multiplier * field.term_steps(bits, gain) + field.term_steps(bits, bits)
            )
        variables = min(sum(map(any, zip(*monomials))), 1 + sum(self._degrees))
        return steps // 2, field.writing_steps(size, variables, bits)

    def _largest_power(self, value: Quotient, degree: int) -> int:
        """Bound the number of terms in the highest power of a value that is computed."""
        if len(value.below) > 1:
            return self.field.power_terms({*value.above, *value.below}, degree)
        return self.field.power_terms(self._without_constant(value)[1], degree)

    def _without_constant(self, value: Quotient) -> tuple[int, PolyElement]:
        """Write a numerator as ``c + rest``, if shifting the polynomial can absorb ``c``."""
        if len(self._values) > 1 or self.field.numbers is not None or not value.below.is_ground:
            return 0, value.above
        constant = int(value.above.get(self.field.ring.zero_monom, 0))
        return constant, value.above - constant

    def __call__(self, polynomial: Monomials) -> Quotient:
        """Return the value of a polynomial, over the same denominator for every polynomial."""
        field = self.field
        field.budget.spend(self._steps)
        below = field.ring.one
        for value, degree in zip(self._values, self._degrees):
            below = field.multiply(below, field.power(value.below, degree))
        constant, rest = self._without_constant(self._values[0])
        if not constant:
            return Quotient(self._homogeneous(polynomial, self._values, self._degrees), below)
        # The powers of a + b are far shorter than those of a + b + 1.
        (degree,) = self._degrees
        scale = int(self._values[0].below.LC)
        scaled = [polynomial.get((k,), 0) * scale ** (degree - k) for k in range(degree + 1)]
        shifted: Monomials = {(k,): c for k, c in enumerate(shift(scaled, constant)) if c}
        return Quotient(
            self._homogeneous(shifted, [Quotient(rest, field.ring.one)], [degree]), below
        )

    def _homogeneous(
        self, polynomial: Monomials, values: Sequence[Quotient], degrees: Sequence[int]
    ) -> PolyElement:
        """Return the value, times each denominator to the power of its degree."""
        ring = self.field.ring
        if not values or not polynomial:
            return ring(polynomial.get((), 0))
        rows: dict[int, dict[tuple[int, ...], int]] = defaultdict(dict)
        for exponents, coefficient in polynomial.items():
            rows[exponents[0]][exponents[1:]] = coefficient
        coefficients = {
            k: self._homogeneous(row, values[1:], degrees[1:]) for k, row in rows.items()
        }
        above, below = values[0]
        degree = degrees[0]
        if len(below) > 1:
            result = ring.zero
            scale = ring.one
            for k in track(range(degree, -1, -1), "substituting"):
                result = result * above + coefficients.get(k, ring.zero) * scale
                scale *= below
            return result
        # Horner's rule would carry the whole sum through each step, and not just one power.
        summands = []
        power = ring.one
        for k in track(range(max(rows) + 1), "substituting"):
            power = power * above if k else power
            if k in coefficients:
                summands.append(coefficients[k] * self.field.power(below, degree - k) * power)
        return self.field.total(summands)


def _substitute(polynomial: Monomials, values: Sequence[Expr], denominator: int = 1) -> Expr:
    """Return the normal form of a polynomial at these values, divided by an integer."""
    degrees = [max(column) for column in zip(*polynomial)] or [0] * len(values)
    bits = max(map(int.bit_length, polynomial.values()), default=0)
    at_values = _Substitution(values, degrees, len(polynomial), bits)
    above, below = at_values(polynomial)
    quotient = Quotient(above, below * denominator)
    # In one variable, the leading term keeps the numerator prime to the denominator.
    is_reduced = len(values) == 1 or len(below) == 1
    return at_values.field.write(quotient if is_reduced else at_values.field.reduce(quotient))


def require_substitution(
    values: Sequence[Expr], degrees: Sequence[int], size: int, results: int = 1
) -> None:
    """Refuse a substitution that is out of reach, before its polynomial is computed.

    The polynomial has these degrees, and coefficients of at most ``size!``.
    """
    if all(value.is_Symbol for value in values):
        return
    terms = prod(degree + 1 for degree in degrees)
    if all(value.is_Rational for value in values):
        _require_numbers(values, degrees, terms)
    else:
        # The constructor makes the estimate, and raises if it is over the limit.
        _Substitution(values, degrees, terms, factorial_bits(size), results=results)


def require_monomials(values: Sequence[Expr], degree: int, count: int) -> None:
    """Refuse to evaluate ``count`` monomials of this degree, one by one, at the values."""
    for value in dict.fromkeys(values):
        if value.is_Rational:
            bits = degree * (max(abs(int(value.p)), int(value.q)) - 1).bit_length()
            each = 4 * product_steps(bits, bits) + division_steps(bits, bits if value.q > 1 else 0)
            require_work(f"{count} values of {brief(bits)} bits", count * each)
        elif not value.is_Symbol:
            _Substitution([value], [degree], 1, 0, results=count)


def _require_numbers(numbers: Sequence[Rational], degrees: Sequence[int], terms: int) -> None:
    lengths = [max(abs(int(number.p)), int(number.q)).bit_length() for number in numbers]
    bits = sum(length * degree for length, degree in zip(lengths, degrees))
    # A short value costs less than its estimate.
    if bits < 10_000:
        return
    if len(numbers) == 1 and numbers[0].is_Integer and terms == degrees[0] + 1:
        steps = terms * product_steps(bits // 2, lengths[0])  # Horner's rule
    else:
        steps = 2 * terms * product_steps(bits // 2, bits // 2) + division_steps(bits, bits)
    require_work(f"a value of {brief(bits)} bits", steps)


def univariate(
    coefficients: Sequence[int],
    variable: Expr,
    denominator: int = 1,
    polys: bool = False,
    default: Symbol = symbols.t,
) -> Expr:
    """Return the polynomial with these numerators, constant term first, at ``variable``.

    ``default`` is the generator of the ``Poly`` when ``variable`` is a number.
    """
    if polys and variable.is_Symbol:
        leading_first = [QQ(value, denominator) for value in reversed(coefficients)]
        return Poly.from_list(leading_first, variable, domain=QQ)
    if variable.is_Integer and not polys:
        _require_numbers([variable], [len(coefficients) - 1], len(coefficients))
        return Rational(evaluate(coefficients, int(variable)), denominator)
    terms: Monomials = {(power,): value for power, value in enumerate(coefficients) if value}
    return multivariate(terms, (variable,), denominator, polys, default)


def multivariate(
    terms: Monomials,
    variables: Sequence[Expr],
    denominator: int = 1,
    polys: bool = False,
    default: Symbol = symbols.t,
) -> Expr:
    """Return the expanded polynomial with these exponents and numerators, at ``variables``."""
    refuse_namesakes(*variables)
    terms, variables, denominator = _absorb_numbers(terms, variables, denominator)
    if not all(v.is_Symbol for v in variables) or len(set(variables)) < len(variables):
        expression = _substitute(terms, variables, denominator)
        return _as_poly(expression, variables, default) if polys else expression
    if polys and variables:
        rational = {powers: QQ(value, denominator) for powers, value in terms.items()}
        return Poly.from_dict(rational, *variables, domain=QQ)
    steps = writing_steps(len(terms), len(variables), denominator.bit_length())
    require_work(f"an expression of {len(terms)} terms", steps)
    summands = [
        Mul(Rational(value, denominator), *(v**k for v, k in zip(variables, powers) if k))
        for powers, value in track(terms.items(), "building terms", len(terms))
    ]
    return Poly(Add(*summands), default, domain=QQ) if polys else Add(*summands)


def _absorb_numbers(
    terms: Monomials, variables: Sequence[Expr], denominator: int
) -> tuple[Monomials, Sequence[Expr], int]:
    """Substitute the variables that are rational numbers, in integer arithmetic."""
    numbers = [
        (place, int(value.p), int(value.q), max((powers[place] for powers in terms), default=0))
        for place, value in enumerate(variables)
        if value.is_Rational
    ]
    if not numbers:
        return terms, variables, denominator
    places, _, _, tops = zip(*numbers)
    _require_numbers([variables[place] for place in places], tops, len(terms) + 1)
    kept = [place for place, value in enumerate(variables) if not value.is_Rational]
    absorbed: dict[tuple[int, ...], int] = {}
    for powers, value in terms.items():
        key = tuple(powers[place] for place in kept)
        factor = prod(p ** powers[i] * q ** (top - powers[i]) for i, p, q, top in numbers)
        absorbed[key] = absorbed.get(key, 0) + value * factor
    denominator *= prod(q**top for _, _, q, top in numbers)
    return absorbed, [variables[place] for place in kept], denominator


def _as_poly(expression: Expr, variables: Sequence[Expr], default: Symbol) -> Poly:
    free = (symbol for v in variables for symbol in sorted(v.free_symbols, key=str))
    try:
        return Poly(expression, *(dict.fromkeys(free) or [default]), domain=QQ)
    except (PolynomialError, BasePolynomialError):
        raise InputError(
            f"polys=True gives a polynomial over QQ, and the value at {brief(tuple(variables))} "
            "is not one; pass symbols, or leave polys=False"
        ) from None


def _require_expansion(expression: Expr) -> None:
    """Refuse to expand an expression that has too many terms to sort by their powers."""
    if is_plain(expression):
        return
    field = RationalFunctions([expression], Budget("expanding a polynomial"))
    try:
        above, below = field.read(expression)
    except ZeroDivisionError:
        raise division_by_zero(brief(expression)) from None
    # Each coefficient is reduced against the denominator, at a cost that grows with its length.
    once = field.writing_steps(len(above), field.ring.ngens, field.bits(above)) * len(below)
    # The terms are written, sorted by their powers, and written again in the result.
    field.budget.foresee(3 * once)


def power_coefficients(expression: Expr, variable: Symbol) -> dict[int, Expr]:
    """Return the non-zero coefficients of a polynomial in ``variable``, by exponent."""
    refuse_namesakes(expression, variable)
    _require_expansion(expression)
    normal = normalize(expression)
    above, below = (normal, S.One) if normal.is_Add else normal.as_numer_denom()
    above = normalize(above)
    pairs = []
    for term in Add.make_args(above) if above != 0 else ():
        coefficient, monomial = term.as_independent(variable, as_Add=False)
        base, power = (variable, S.Zero) if monomial == 1 else monomial.as_base_exp()
        if base != variable or not power.is_Integer or power.p < 0 or below.has_free(variable):
            raise InputError(f"{brief(expression)} is not a polynomial in {variable}")
        pairs.append((int(power), coefficient / below))
    return collect(pairs)


def from_power_coefficients(powers: Terms, value: Expr) -> Expr:
    """Return the polynomial with these coefficients at ``value``, in normal form."""
    if not powers:
        return S.Zero
    if value.is_Rational:
        return apply_linear(lambda layer: {0: _at_number(layer, value)}, powers).get(0, S.Zero)
    if value.is_Symbol:
        terms = [(term, power) for power, c in powers.items() for term in Add.make_args(c)]
        require_work(f"an expression of {len(terms)} terms", 2 * len(terms) * STEPS_PER_FACTOR)
        return normalize(Add(*(term * value**power for term, power in terms)))
    layers, denominator = split(powers)
    bits = max(c.bit_length() for layer in layers.values() for c in layer.values())
    at_value = _Substitution([value], [max(powers)], len(powers), bits, list(layers))
    field = at_value.field
    factors, common = field.over_one_denominator(map(field.read, layers))
    values = [at_value({(k,): c for k, c in layer.items()}) for layer in layers.values()]
    above = field.total(field.multiply(f, each.above) for f, each in zip(factors, values))
    quotient = Quotient(above, field.multiply(values[0].below, common * denominator))
    is_reduced = list(layers) == [S.One] or len(quotient.below) == 1
    return field.write(quotient if is_reduced else field.reduce(quotient))


def _at_number(layer: Layer, number: Rational) -> Fraction:
    value = multivariate({(power,): c for power, c in layer.items()}, [number])
    return Fraction(int(value.p), int(value.q))
