"""Polynomials written in a Bernstein basis."""

from __future__ import annotations

from fractions import Fraction
from functools import cached_property
from typing import TYPE_CHECKING, Any

from sympy import Expr, S, Symbol

from ..categories.coercion import operations
from ..categories.modules import ModuleElement, add_termwise, read_substitutions
from ..errors import InputError, brief
from ..interop import sage_algebra
from ..kernels.arithmetic.polynomials import power
from ..kernels.bernstein import sparse as kernel
from ..readers import read_flag, read_integer, read_scalar
from ..readers.aliases import IntegerLike, ScalarLike
from ..runtime.costs import bernstein as costs
from ..runtime.limits import require_work
from ..symbolic.coefficients import Terms, apply_bilinear, apply_linear
from ..symbolic.hashing import hash_key
from ..symbolic.namesakes import refuse_namesakes
from ..symbolic.normal_form import are_equal, have_equal_values, normalize
from ..symbolic.powers import from_power_coefficients, power_coefficients
from . import calculus, presentation
from .linear import require_variable

if TYPE_CHECKING:
    from .basis import BernsteinBasis


class BernsteinElement(ModuleElement):
    """A polynomial in a :class:`~fence_algebra.BernsteinBasis`.

    Sums meet in the larger degree, and degrees add in a product. An element equals the
    polynomial that it stands for, whatever the degree of its basis. It also hashes like the
    expanded polynomial, if its irrational numbers are square roots.

    Elements are built by their basis, as ``B[i]``, ``B(polynomial)`` or ``B.from_coefficients``.

    Parameters
    ----------
    parent : BernsteinBasis
        The basis.
    terms : dict
        SymPy coefficients by index. They are not checked, so prefer the methods of the basis.

    See Also
    --------
    fence_algebra.BernsteinBasis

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
        """Return all Bernstein coefficients, zeros included.

        Returns
        -------
        tuple of Expr
            Those of ``B[0], ..., B[n]``, where ``n`` is the degree of the basis ``B``.

        See Also
        --------
        as_expr
        """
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

        Returns
        -------
        int
            The highest power of the variable that has a non-zero coefficient.

        Raises
        ------
        InputError
            If the polynomial is zero.

        See Also
        --------
        reduce

        Examples
        --------
        >>> BernsteinBasis(5)(x**2 + m).degree()
        2
        """
        if not self:
            raise InputError("the zero element has no degree")
        return int(max(self._powers))

    def subs(self, *arguments: object, simultaneous: bool = False) -> BernsteinElement | Expr:
        """Substitute for symbols: ``subs(old, new)``, a dictionary, or a list of pairs.

        Parameters
        ----------
        *arguments
            An old and a new value, or one dictionary or list of such pairs.
        simultaneous : bool
            Replace all at once, so that no pair acts on the result of another.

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
        pairs = read_substitutions(arguments)
        variable = self._parent.variable
        refuse_namesakes(variable, *(old for old, _ in pairs))
        if all(old != variable for old, _ in pairs):
            return super().subs(pairs, simultaneous=simultaneous)
        if len(pairs) == 1:
            return self(pairs[0][1])
        at_once = read_flag(simultaneous, "simultaneous")
        return normalize(read_scalar(self._expression.subs(pairs, simultaneous=at_once)))

    @cached_property
    def _powers(self) -> Terms:
        """The non-zero coefficients of the powers of the variable, by exponent."""
        degree = self._parent.degree
        return apply_linear(
            lambda a: kernel.to_powers(a, degree), self._terms, costs.difference_table(degree)
        )

    @cached_property
    def _expression(self) -> Expr:
        return from_power_coefficients(self._powers, self._parent.variable)

    def as_expr(self) -> Expr:
        """Return the expanded polynomial.

        Returns
        -------
        Expr
            A sum of powers of the variable; 0 for the zero element.

        See Also
        --------
        coefficients
        """
        return self._expression

    def __call__(self, value: ScalarLike) -> Expr:
        """Return the value at a number or an expression.

        Parameters
        ----------
        value : scalar
            What to put for the variable. It need not lie in ``[0, 1]``.

        Returns
        -------
        Expr

        Examples
        --------
        >>> BernsteinBasis(3)[1](Rational(1, 2))
        3/8
        """
        point = read_scalar(value, "the point")
        if not point.is_Rational:
            return from_power_coefficients(self._powers, point)
        at = Fraction(int(point.p), int(point.q))
        degree = self._parent.degree
        return apply_linear(lambda a: {0: kernel.value_at(a, degree, at)}, self._terms).get(
            0, S.Zero
        )

    def elevate(self, degree: IntegerLike) -> BernsteinElement:
        """Return the same polynomial in the basis of a degree that is at least as high.

        Parameters
        ----------
        degree : int
            The degree of the new basis.

        Returns
        -------
        BernsteinElement
            Equal to this one.

        Raises
        ------
        InputError
            If ``degree`` is less than that of the present basis.

        See Also
        --------
        reduce

        Examples
        --------
        >>> BernsteinBasis(1)[1].elevate(3).coefficients()
        (0, 1/3, 2/3, 1)
        """
        degree = read_integer(degree, "the degree")
        own = self._parent.degree
        if degree < own:
            raise InputError(
                f"cannot elevate from degree {own} down to {brief(degree)}; "
                f"expected at least {own}, or use reduce()"
            )
        return self if degree == own else self._times(self._parent._with_degree(degree - own).one())

    def reduce(self) -> BernsteinElement:
        """Return the same polynomial in the basis of least degree.

        Returns
        -------
        BernsteinElement
            Equal to this one. Constants, and zero, get the basis of degree 0.

        See Also
        --------
        elevate, degree

        Examples
        --------
        >>> BernsteinBasis(5)(x).reduce()
        BernsteinBasis(1).from_coefficients([0, 1])
        """
        return self._least(self._powers)

    def _least(self, powers: Terms) -> BernsteinElement:
        """Return the polynomial with these coefficients of powers, in the least degree."""
        return self._parent._with_degree(max(powers, default=0))._from_powers(powers)

    diff = calculus.diff
    antiderivative = calculus.antiderivative
    tail_integral = calculus.tail_integral
    integral = calculus.integral
    reflect = calculus.reflect
    subdivide = calculus.subdivide

    def _meet(self, other: BernsteinElement) -> tuple[BernsteinElement, BernsteinElement]:
        """Return both elements in the larger of their two bases."""
        require_variable(self, other._parent.variable)
        degree = max(self._parent.degree, other._parent.degree)
        return self.elevate(degree), other.elevate(degree)

    def _times(self, other: BernsteinElement) -> BernsteinElement:
        require_variable(self, other._parent.variable)
        a = self._parent.degree
        b = other._parent.degree
        parent = self._parent._with_degree(a + b)
        steps = costs.coefficient_pair(a + b)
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

    def __pow__(self, exponent: IntegerLike) -> BernsteinElement:
        exponent = read_integer(exponent, "the exponent", 0)
        degree = self._parent.degree * exponent
        require_work(f"a power of degree {brief(degree)}", costs.power(degree, len(self._terms)))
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

    def to_sage(self) -> object:
        """Return a Sage polynomial, over the ring that the coefficients need.

        Returns
        -------
        Sage polynomial
            In a variable with the name of that of the basis.

        See Also
        --------
        as_expr
        """
        return sage_algebra.polynomial_to_sage(self._powers, self._parent.variable)

    plot = presentation.plot
    __repr__ = presentation.as_repr
    __str__ = presentation.as_text
    _latex = presentation.as_latex
    _pretty = presentation.as_pretty


operations["+"].add((BernsteinElement, BernsteinElement), lambda a, b: add_termwise(*a._meet(b)))
operations["*"].add((BernsteinElement, BernsteinElement), BernsteinElement._times)
