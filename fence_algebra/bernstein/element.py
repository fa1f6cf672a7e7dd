"""Polynomials written in a Bernstein basis."""

from __future__ import annotations

from collections.abc import Callable
from fractions import Fraction
from functools import cached_property
from itertools import accumulate, pairwise
from typing import TYPE_CHECKING, Any

from sympy import Add, Expr, Mul, Rational, S, Symbol, count_ops

from ..categories import register_operation
from ..categories.modules import ModuleElement, add_termwise, read_substitutions
from ..drawing import plots
from ..errors import InputError, brief
from ..interop import sage_algebra
from ..kernels.arithmetic.polynomials import forward_differences, from_differences, power
from ..kernels.bernstein import sparse as kernel
from ..readers import read_flag, read_integer, read_scalar
from ..readers.derivatives import read_derivatives
from ..runtime.costs.arithmetic import STEPS_PER_FACTOR, addition_steps, multiplication_steps
from ..runtime.limits import Budget, require_work
from ..symbolic.coefficients import Terms, apply_bilinear, apply_linear, collect, split
from ..symbolic.expressions import require_substitution
from ..symbolic.hashing import hash_key
from ..symbolic.namesakes import refuse_namesakes
from ..symbolic.normal_form import are_equal, have_equal_values, normalize
from ..symbolic.powers import from_power_coefficients, power_coefficients
from ..symbolic.printing import (
    MAX_LATEX_ITEMS,
    MAX_TEXT_ITEMS,
    latex_combination,
    latex_text,
    pasteable,
    text_combination,
)
from .functions import bernstein, latex_basis_polynomial

if TYPE_CHECKING:
    from .basis import BernsteinBasis


class BernsteinElement(ModuleElement):
    """A polynomial in a :class:`~fence_algebra.BernsteinBasis`.

    Sums meet in the larger degree, and degrees add in a product. An element equals the
    polynomial that it stands for, whatever the degree of its basis. It also hashes like the
    expanded polynomial, if its irrational numbers are square roots.

    Examples
    --------
    >>> B = BernsteinBasis(2)
    >>> print(t*B[0] + B[2]/2)
    t*bernstein(2, 0, x) + 1/2*bernstein(2, 2, x)
    >>> B[1] * B[1]
    BernsteinBasis(4).from_coefficients([0, 0, Rational(2, 3), 0, 0])
    """

    _parent: BernsteinBasis

    def coefficients(self) -> tuple[Expr, ...]:
        """Return all Bernstein coefficients, zeros included."""
        terms = self.monomial_coefficients()
        return tuple(terms.get(index, S.Zero) for index in range(self._parent.dimension()))

    @property
    def free_symbols(self) -> set[Symbol]:
        """The symbols on which the polynomial depends, with its variable unless it is constant."""
        values = self.coefficients()
        is_constant = all(are_equal(self._terms.get(0, S.Zero), normalize(c)) for c in values)
        return super().free_symbols | (set() if is_constant else {self._parent.variable})

    def degree(self) -> int:
        """Return the degree of the polynomial, which may be lower than that of its basis.

        Raises
        ------
        InputError
            If the polynomial is zero.

        Examples
        --------
        >>> BernsteinBasis(5)(x**2 + m).degree()
        2
        """
        if not self:
            raise InputError("the zero element has no degree")
        return int(max(self._powers))

    def subs(self, *arguments: Any, simultaneous: bool = False) -> Any:
        """Substitute for symbols: ``subs(old, new)``, a dictionary, or a list of pairs.

        Returns
        -------
        BernsteinElement or expression
            An expression if the variable is among the symbols replaced.

        Examples
        --------
        >>> f = m * BernsteinBasis(3)[1]
        >>> f.subs(m, 2).coefficients(), f.subs(x, Rational(1, 2))
        ((0, 2, 0, 0), 3*m/8)
        """
        pairs, variable = read_substitutions(arguments), self._parent.variable
        refuse_namesakes(variable, *(old for old, _ in pairs))
        if all(old != variable for old, _ in pairs):
            return super().subs(pairs, simultaneous=simultaneous)
        if len(pairs) == 1:
            return self(pairs[0][1])
        at_once = read_flag(simultaneous, "simultaneous")
        return normalize(read_scalar(self._expression.subs(pairs, simultaneous=at_once)))

    def _linear(
        self, rule: Callable[[list[int]], list[Any]], degree: int, steps: int = 0
    ) -> BernsteinElement:
        """Apply a linear map on full lists of coefficients, which lands in the given degree."""
        own = self._parent.degree
        terms = apply_linear(
            lambda a: dict(enumerate(rule(kernel.dense(a, own)))), self._terms, steps
        )
        return self._parent._with_degree(degree)._from_terms(terms)

    @property
    def _difference_steps(self) -> int:
        return self._parent.degree**2 * addition_steps(self._parent.degree)

    @cached_property
    def _powers(self) -> Terms:
        degree = self._parent.degree
        return apply_linear(
            lambda a: kernel.to_powers(a, degree), self._terms, self._difference_steps
        )

    @cached_property
    def _expression(self) -> Expr:
        return from_power_coefficients(self._powers, self._parent.variable)

    def as_expr(self) -> Expr:
        """Return the expanded polynomial."""
        return self._expression

    def __call__(self, value: Any) -> Expr:
        """Return the value at a number or an expression.

        Examples
        --------
        >>> BernsteinBasis(3)[1](Rational(1, 2))
        3/8
        """
        point = read_scalar(value, "the point")
        if not point.is_Rational:
            return from_power_coefficients(self._powers, point)
        at, degree = Fraction(int(point.p), int(point.q)), self._parent.degree
        return apply_linear(lambda a: {0: kernel.value_at(a, degree, at)}, self._terms).get(
            0, S.Zero
        )

    def elevate(self, degree: int) -> BernsteinElement:
        """Return the same polynomial in the basis of a degree that is at least as high.

        Examples
        --------
        >>> BernsteinBasis(1)[1].elevate(3).coefficients()
        (0, 1/3, 2/3, 1)
        """
        degree, own = read_integer(degree, "the degree"), self._parent.degree
        if degree < own:
            raise InputError(
                f"cannot elevate from degree {own} down to {brief(degree)}; "
                f"expected at least {own}, or use reduce()"
            )
        return self if degree == own else self._times(self._parent._with_degree(degree - own).one())

    def reduce(self) -> BernsteinElement:
        """Return the same polynomial in the basis of least degree.

        Examples
        --------
        >>> BernsteinBasis(5)(x).reduce()
        BernsteinBasis(1).from_coefficients([0, 1])
        """
        return self._least(self._powers)

    def _least(self, powers: Terms) -> BernsteinElement:
        return self._parent._with_degree(max(powers, default=0))._from_powers(powers)

    def diff(self, x: Any = None, *more: Any) -> BernsteinElement:
        """Return a derivative. Each one by the variable lowers the degree of the basis by one.

        Parameters
        ----------
        x, *more : symbols and integers
            As in SymPy: ``diff(x)``, ``diff(x, 2)``, ``diff((x, 2))`` or ``diff(x, m)``. The
            default is one derivative by the variable.

        Examples
        --------
        >>> f = BernsteinBasis(2)[1]
        >>> f.diff().coefficients(), f.diff(x, 2).as_expr()
        ((2, -2), -4)
        """
        variable, result = self._parent.variable, self
        for symbol, order in read_derivatives((variable if x is None else x, *more), variable):
            refuse_namesakes(symbol, variable)
            if symbol != variable:
                self._refuse_absent_namesake(symbol)
                result = result._coefficient_derivative(symbol, order)
                continue
            order = min(order, result._parent.dimension())
            require_work("a derivative", order * result._parent.dimension() * 2 * STEPS_PER_FACTOR)
            for _ in range(order):
                result = result._derivative()
        return result

    def _coefficient_derivative(self, symbol: Symbol, order: int) -> BernsteinElement:
        result = self
        budget = Budget("a derivative")
        for _ in range(order):
            if not result:
                break
            budget.spend(sum(map(count_ops, result._terms.values())) * 10 * STEPS_PER_FACTOR)
            result = result.map_coefficients(lambda coefficient: coefficient.diff(symbol))
        return result

    def _derivative(self) -> BernsteinElement:
        degree = self._parent.degree
        return self._linear(
            lambda c: [degree * (b - a) for a, b in pairwise(c)], max(degree - 1, 0)
        )

    def antiderivative(self) -> BernsteinElement:
        """Return the integral from 0 to the variable, one degree higher.

        Examples
        --------
        >>> BernsteinBasis(2)[1].antiderivative().coefficients()
        (0, 0, 1/3, 1/3)
        """
        size = self._parent.dimension()
        return self._linear(lambda c: [Fraction(s, size) for s in accumulate(c, initial=0)], size)

    def tail_integral(self) -> BernsteinElement:
        """Return the integral from the variable to 1, one degree higher."""
        return self.reflect().antiderivative().reflect()

    def integral(self) -> Expr:
        """Return the integral over ``[0, 1]``, which is the mean of the coefficients."""
        return normalize(Add(*self._terms.values()) / self._parent.dimension())

    def reflect(self) -> BernsteinElement:
        """Return the polynomial at ``1 - x``, which has the coefficients reversed."""
        degree = self._parent.degree
        return self._parent._from_terms({degree - i: c for i, c in self._terms.items()})

    def subdivide(self, point: Any = S.Half) -> tuple[BernsteinElement, BernsteinElement]:
        """Return the parts on ``[0, point]`` and ``[point, 1]``, each stretched to ``[0, 1]``.

        Examples
        --------
        >>> [part.as_expr() for part in BernsteinBasis(1)(x).subdivide(t)]
        [t*x, -t*x + t + x]
        """
        point = self._parent._read_coefficient(point)
        # Each coefficient of either part is a polynomial in the point, for each layer.
        results = 2 * self._parent.dimension() * len(split(self._terms)[0])
        require_substitution([1 - point], [self._parent.degree], 0, results)
        return self._first_part(point), self.reflect()._first_part(1 - point).reflect()

    def _first_part(self, point: Expr) -> BernsteinElement:
        # De Casteljau's triangle, with the powers of the point drawn out of its rows.
        degree, steps = self._parent.degree, self._difference_steps
        differences = self._linear(forward_differences, degree, steps)._terms
        scaled = self._parent._from_terms(
            collect((j, d * point**j) for j, d in differences.items())
        )
        return scaled._linear(from_differences, degree, steps)

    def _require_variable(self, variable: Symbol) -> None:
        if variable != self._parent.variable:
            refuse_namesakes(variable, self._parent.variable)
            raise InputError(
                f"got two different variables, {self._parent.variable} and {variable}; "
                "expected Bernstein bases in the same variable"
            )

    def _meet(self, other: BernsteinElement) -> tuple[BernsteinElement, BernsteinElement]:
        self._require_variable(other._parent.variable)
        degree = max(self._parent.degree, other._parent.degree)
        return self.elevate(degree), other.elevate(degree)

    def _times(self, other: BernsteinElement) -> BernsteinElement:
        self._require_variable(other._parent.variable)
        a, b = self._parent.degree, other._parent.degree
        parent, steps = self._parent._with_degree(a + b), 5 + multiplication_steps((a + b) // 2)
        return parent._from_terms(
            apply_bilinear(kernel.Product(a, b), self._terms, other._terms, steps)
        )

    def _times_scalar(self, scalar: Expr) -> Any:
        variable = self._parent.variable
        refuse_namesakes(scalar, variable)
        if variable in scalar.free_symbols:
            return self._times(self._least(power_coefficients(scalar, variable)))
        return super()._times_scalar(scalar)

    def _plus_scalar(self, scalar: Expr) -> Any:
        return self + self._least(power_coefficients(scalar, self._parent.variable))

    def __pow__(self, exponent: int) -> BernsteinElement:
        exponent = read_integer(exponent, "the exponent", 0)
        degree = self._parent.degree * exponent
        terms = 1 + (len(self._terms) > 1) * degree // 2
        require_work(f"a power of degree {brief(degree)}", terms**2 * multiplication_steps(degree))
        result: BernsteinElement = power(self, exponent, self._parent._with_degree(0).one())
        return result

    def _known_symbols(self) -> set[Symbol]:
        return super().free_symbols | {self._parent.variable}

    def _equals_scalar(self, scalar: Expr) -> bool:
        return are_equal(scalar, self._expression)

    def _equals_element(self, other: BernsteinElement) -> bool:
        if self._parent.variable != other._parent.variable:
            return are_equal(self._expression, other._expression)
        left, right = self._meet(other)
        return have_equal_values(left._terms, right._terms)

    def __hash__(self) -> int:
        return hash(hash_key(self._expression))

    def to_sage(self) -> Any:
        """Return a Sage polynomial, over the ring that the coefficients need."""
        return sage_algebra.polynomial_to_sage(self._powers, self._parent.variable)

    def plot(self, ax: Any = None) -> Any:
        """Draw the polynomial on ``[0, 1]`` with its control polygon, and return the axes."""
        for coefficient in self._terms.values():
            if not (coefficient.is_number and coefficient.is_real):
                raise InputError(
                    f"a coefficient is {brief(coefficient)}; a picture needs real numbers, "
                    "so substitute with subs()"
                )
        curve = {k / 100: float(self(Rational(k, 100))) for k in range(101)}
        return plots.control_polygon(list(map(float, self.coefficients())), curve, ax)

    def _summary(self) -> str:
        return f"element of {self._parent!r} with {len(self._terms)} terms"

    def __repr__(self) -> str:
        if self._parent.degree > MAX_TEXT_ITEMS:
            return f"<{self._summary()}>"
        coefficients = ", ".join(map(pasteable, self.coefficients()))
        return f"{self._parent!r}.from_coefficients([{coefficients}])"

    def __str__(self) -> str:
        degree, variable = self._parent.degree, self._parent.variable
        terms = self.monomial_coefficients().items()
        return text_combination((c, f"bernstein({degree}, {i}, {variable})") for i, c in terms)

    def _latex(self, printer: Any) -> str:
        if len(self._terms) > MAX_LATEX_ITEMS:
            return latex_text(self._summary())
        degree, variable = self._parent.degree, printer._print(self._parent.variable)
        terms = self.monomial_coefficients().items()
        return latex_combination((c, latex_basis_polynomial(degree, i, variable)) for i, c in terms)

    def _pretty(self, printer: Any) -> Any:
        degree, variable = self._parent.degree, self._parent.variable
        terms = [
            Mul(c, bernstein(degree, i, variable, evaluate=False))
            for i, c in self.monomial_coefficients().items()
        ]
        if len(terms) < 2:
            return printer._print(Add(*terms))
        return printer._print_Add(Add(*terms, evaluate=False), order="none")


register_operation("+", BernsteinElement, BernsteinElement, lambda a, b: add_termwise(*a._meet(b)))
register_operation("*", BernsteinElement, BernsteinElement, BernsteinElement._times)
