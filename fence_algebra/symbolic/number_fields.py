"""Algebraic numbers: finding them in an expression, and the number field that they generate.

An expression is read as sums, products and integer powers of its *leaves*. A leaf is a symbol, an
irrational algebraic number, or anything else, such as ``sin(t)``, which then counts as a variable.
"""

from __future__ import annotations

from collections import defaultdict
from collections.abc import Iterable, Iterator
from functools import cached_property, lru_cache
from itertools import filterfalse
from math import lcm, prod
from typing import Any

from mpmath.libmp import prec_to_dps
from sympy import (
    QQ,
    Add,
    AlgebraicNumber,
    CRootOf,
    Dummy,
    Expr,
    Function,
    I,
    Mul,
    NumberSymbol,
    Pow,
    Rational,
    S,
    cos,
    cot,
    csc,
    cyclotomic_poly,
    default_sort_key,
    exp,
    expand,
    factorint,
    pi,
    primitive_element,
    sec,
    sin,
    tan,
    totient,
)
from sympy.core.exprtools import decompose_power
from sympy.polys.matrices import DomainMatrix
from sympy.polys.polyerrors import BasePolynomialError

from ..errors import InputError, brief
from ..kernels.arithmetic.polynomials import power
from ..runtime.costs import number_field_steps, primitive_element_steps
from ..runtime.limits import require_work

# SymPy finds every square factor of an integer below this.
_FULLY_FACTORED = 2**30
# SymPy has minimal polynomials only for the other three trigonometric functions.
_RECIPROCALS = {sec: cos, csc: sin, cot: tan}


def is_arithmetic(expression: Expr) -> bool:
    """Return whether this is a sum, a product or an integer power."""
    is_power = expression.is_Pow and expression.exp.is_Integer
    return bool(expression.is_Add or expression.is_Mul or is_power)


@lru_cache(maxsize=1024)
def _as_arithmetic(leaf: Expr) -> Expr:
    """Write ``exp(a + b)`` as a product; any other leaf stays."""
    if is_algebraic_number(leaf):
        return 1 / _RECIPROCALS[leaf.func](*leaf.args) if leaf.func in _RECIPROCALS else leaf
    return expand(leaf)


def unfold(expression: Expr) -> Expr:
    """Return an equal expression that is either arithmetic, or a leaf in its expanded form."""
    if expression.is_Atom or is_arithmetic(expression):
        return expression
    return _as_arithmetic(expression)


def as_power(leaf: Expr) -> tuple[Expr, int]:
    """Return a leaf as an integer power, so that ``exp(2*x)`` is ``exp(x)**2``."""
    if leaf.is_Symbol:
        return leaf, 1
    base, exponent = decompose_power(leaf)
    return base, int(exponent)


def leaves(expression: Expr) -> Iterator[Expr]:
    """Yield the leaves that are not rational numbers."""
    expression = unfold(expression)
    if is_arithmetic(expression):
        for part in expression.args:
            yield from leaves(part)
    elif not expression.is_Rational:
        yield expression


def is_square_root(factor: Expr) -> bool:
    """Return whether this is ``I``, or the square root of a square-free integer.

    SymPy multiplies these out by itself, and their products are linearly independent. So an
    expanded sum of them needs no number field.
    """
    return bool(factor is I or (is_real_radical(factor) and factor.exp is S.Half))


def is_real_radical(factor: Expr) -> bool:
    """Return whether this is a rational power of a positive integer that is easy to factor."""
    is_root = factor.is_Pow and factor.exp.is_Rational and factor.base.is_Integer
    return bool(is_root and 0 < factor.base.p < _FULLY_FACTORED)


def by_prime_radicals(expanded: Expr) -> Expr:
    """Write each real radical of a sum by its primes, so that equal terms are collected.

    The products that remain are linearly independent (Besicovitch).
    """
    terms = []
    for term in Add.make_args(expanded):
        exponents: dict[int, Rational] = defaultdict(int)
        for radical in filter(is_real_radical, Mul.make_args(term)):
            for prime, multiplicity in factorint(radical.base.p).items():
                exponents[prime] += multiplicity * radical.exp
        others = filterfalse(is_real_radical, Mul.make_args(term))
        terms.append(Mul(*others, *(Pow(prime, k) for prime, k in sorted(exponents.items()))))
    return Add(*terms)


def is_algebraic_number(expression: Expr) -> bool:
    """Return whether SymPy knows that this is an algebraic number."""
    return bool(expression.is_number and expression.is_algebraic)


def turn_of(number: Expr) -> Rational | None:
    """Return ``r`` for a number that is written as ``exp(2*pi*I*r)`` or as a root of -1."""
    if number is I:
        return Rational(1, 4)
    if isinstance(number, exp):
        turn = number.exp / (2 * pi * I)
        return turn % 1 if turn.is_Rational else None
    if number.is_Pow and number.base == -1 and number.exp.is_Rational:
        return number.exp / 2 % 1
    return None


def _conductor(number: Expr) -> int | None:
    """Return ``n`` such that the ``n``-th cyclotomic field holds the number, if one is evident."""
    if (turn := turn_of(number)) is not None:
        return int(turn.q)
    if not number.is_Function:
        return None
    angle = number.args[0] / pi
    if not angle.is_Rational:
        return None
    order = 2 * int(angle.q)
    # The formula for a sine also needs I, the root of unity of order 4.
    return order if isinstance(number, cos) else lcm(4, order)


def field_degree_bound(numbers: Iterable[Expr]) -> int:
    """Bound the degree of the field that algebraic numbers generate."""
    order = degree = 1
    radicals = []
    waiting = list(numbers)
    seen = set()
    for number in waiting:
        if number.is_Rational or number in seen:
            continue
        seen.add(number)
        if (conductor := _conductor(number)) is not None:
            order = lcm(order, conductor)
        elif is_real_radical(number):
            radicals.append(number)
        elif isinstance(number, CRootOf):
            degree *= int(number.poly.degree())
        else:
            if number.is_Pow:
                degree *= int(number.exp.q)
            elif not number.args:
                # SymPy's named algebraic constants, such as the golden ratio, are at most cubic.
                degree *= 3
            waiting += [part for part in number.args if isinstance(part, Expr)]
    return degree * _radical_degree(radicals) * _cyclotomic_degree(order)


def _radical_degree(radicals: list[Expr]) -> int:
    """Bound the degree of real radicals, one by one or by the deepest root of each prime."""
    depths: dict[int, int] = {}
    for radical in radicals:
        for prime in factorint(radical.base.p):
            depths[prime] = lcm(depths.get(prime, 1), int(radical.exp.q))
    return min(prod(depths.values()), prod(int(radical.exp.q) for radical in radicals))


def _cyclotomic_degree(order: int) -> int:
    # Factoring a huge order would take long, and its field is out of reach anyway.
    return int(totient(order) if order < _FULLY_FACTORED else order)


class _FastNumber(AlgebraicNumber):  # type: ignore[misc]
    """An algebraic number in which each ``CRootOf`` is evaluated by the secant method.

    SymPy tells factors apart numerically, and its own bisection of a complex root takes minutes.
    """

    def _eval_evalf(self, prec: int) -> Expr:
        digits = prec_to_dps(prec) + 1
        values = {root: root.eval_approx(digits) for root in self.root.atoms(CRootOf)}
        return self.root.xreplace(values).evalf(digits)


def _with_fast_roots(number: Expr) -> Expr:
    roots = number.atoms(CRootOf)
    # SymPy finds no minimal polynomial for an AlgebraicNumber beside a function or a constant.
    if roots and number.has(Function, NumberSymbol):
        return _FastNumber(number)
    return number.xreplace({root: _FastNumber(root) for root in roots})


class NumberField:
    """The field that some irrational algebraic numbers generate.

    All roots of unity among them become powers of one, so that a cyclotomic field needs no
    search for a primitive element.
    """

    def __init__(self, numbers: Iterable[Expr]) -> None:
        numbers = sorted(numbers, key=default_sort_key)
        turns = {a: turn for a in numbers if (turn := turn_of(a)) is not None}
        self._order = lcm(*(int(turn.q) for turn in turns.values()))
        others = [number for number in numbers if number not in turns]
        self._generators = [exp(2 * pi * I / self._order), *others] if turns else others
        self.domain, self._images = self._build(is_cyclotomic=not others)
        self.degree = int(self.domain.mod.degree())
        self.elements = dict(zip(self._generators, self._images))
        for number, turn in turns.items():
            self.elements[number] = power(self._images[0], int(turn * self._order), self.domain.one)

    def _build(self, is_cyclotomic: bool) -> tuple[Any, list[Any]]:
        """Return SymPy's domain, and the generators as its elements."""
        degree = field_degree_bound(self._generators)
        job = f"arithmetic with algebraic numbers of degree up to {brief(degree)}"
        z = Dummy("z")
        if is_cyclotomic:
            # The roots of unity are listed, and even a short job takes some 20 products.
            require_work(job, max(self._order // degree, 20) * number_field_steps(degree))
            modulus = cyclotomic_poly(self._order, z, polys=True).to_field()
            domain = QQ.algebraic_field((modulus, self._generators[0]))
            return domain, [domain.unit]
        require_work(job, primitive_element_steps(degree))
        generators = [_with_fast_roots(number) for number in self._generators]
        try:
            modulus, weights, images = primitive_element(generators, z, ex=True, polys=True)
        except (BasePolynomialError, NotImplementedError, ZeroDivisionError) as error:
            raise InputError(
                f"cannot compute with the algebraic numbers {brief(self._generators)}: {error}"
            ) from None
        primitive = Add(*(weight * number for weight, number in zip(weights, self._generators)))
        domain = QQ.algebraic_field((modulus.monic(), primitive))
        return domain, [domain(image) * domain.one for image in images]

    def _coordinates(self, element: Any) -> list[Any]:
        """Return the coefficients of the powers of the primitive element, the lowest first."""
        coefficients = element.to_list()[::-1]
        return [*coefficients, *[QQ.zero] * (self.degree - len(coefficients))]

    def _matrix(self, elements: list[Any]) -> DomainMatrix:
        return DomainMatrix(
            list(map(self._coordinates, elements)), (len(elements), self.degree), QQ
        )

    @cached_property
    def _readable_basis(self) -> tuple[list[Expr], DomainMatrix | None]:
        """A basis of products of the generators, and the matrix that changes to it."""
        if len(self._generators) == 1:
            return [expand(self._generators[0] ** k) for k in range(self.degree)], None
        names = [S.One]
        basis = [self.domain.one]
        for generator, image in zip(self._generators, self._images):
            # Multiply the basis so far by each power of the generator, until one is dependent.
            layer_names = names
            layer = basis
            while len(basis) < self.degree:
                layer_names = [expand(name * generator) for name in layer_names]
                layer = [element * image for element in layer]
                if self._matrix([*basis, layer[0]]).rank() == len(basis):
                    break
                names = names + layer_names
                basis = basis + layer
        return names, self._matrix(basis).inv()

    @cached_property
    def _roots_of_unity(self) -> dict[tuple[Any, ...], tuple[Any, Expr]]:
        """Each root of unity with its leading coefficient, by its monic coefficients."""
        roots: dict[tuple[Any, ...], tuple[Any, Expr]] = {}
        element = self.domain.one
        for k in range(self._order if self._order > 1 else 0):
            roots.setdefault(_monic(element), (element.LC(), self._generators[0] ** k))
            element *= self._images[0]
        return roots

    def expression(self, element: Any) -> Expr:
        """Return an element as a rational number, a multiple of a root of unity, or a sum."""
        if element.is_ground:
            return QQ.to_sympy(self._coordinates(element)[0])
        if root := self._roots_of_unity.get(_monic(element)):
            return QQ.to_sympy(element.LC() / root[0]) * root[1]
        names, change = self._readable_basis
        coordinates = self._coordinates(element)
        if change is not None:
            (coordinates,) = (self._matrix([element]) * change).to_list()
        return Add(*(QQ.to_sympy(c) * name for c, name in zip(coordinates, names) if c))


def _monic(element: Any) -> tuple[Any, ...]:
    leading = element.LC()
    return tuple(coefficient and coefficient / leading for coefficient in element.to_list())


@lru_cache(maxsize=64)
def number_field(numbers: frozenset[Expr]) -> NumberField:
    """Return the field of these numbers, which is costly to build."""
    return NumberField(numbers)
