"""The Bernstein basis of one degree, as a parent."""

from __future__ import annotations

from collections.abc import Iterator
from typing import Any

from sympy import Expr, ImmutableMatrix, Rational, Symbol

from .. import symbols
from ..categories import Category, ModulesWithBasis, Parent, register_conversion
from ..errors import InputError, brief
from ..interop.sage_algebra import match_names
from ..interop.sage_functions import share_with_sage
from ..kernels.bernstein.sparse import from_powers
from ..readers import read_index, read_integer, read_scalar, read_sequence, read_symbol
from ..readers.sage_scalars import is_from_sage
from ..runtime.costs.arithmetic import STEPS_PER_FACTOR, addition_steps
from ..runtime.limits import require_work
from ..runtime.values import Value
from ..symbolic.coefficients import Terms, apply_linear
from ..symbolic.namesakes import refuse_namesakes
from ..symbolic.powers import power_coefficients
from .element import BernsteinElement
from .functions import bernstein, kappa


class BernsteinBasis(Value, ModulesWithBasis.ParentMethods, Parent):
    r"""The polynomials of at most a given degree, written in the Bernstein basis.

    ``B[i]`` is :math:`\binom{n}{i} x^i (1-x)^{n-i}`, for :math:`i = 0, \dots, n`, and
    ``B(polynomial)`` expands in that basis. Coefficients are exact SymPy expressions that are
    free of the variable.

    Raises
    ------
    InputError
        From ``B(...)``, if the argument is not a polynomial or its degree is too high.

    Examples
    --------
    >>> B = BernsteinBasis(3)
    >>> B(x**2 + m*x).coefficients()
    (0, m/3, 2*m/3 + 1/3, m + 1)
    >>> B[1].as_expr()
    3*x**3 - 6*x**2 + 3*x
    """

    def __init__(self, degree: int, x: Any = symbols.x) -> None:
        self._degree = read_integer(degree, "the degree", 0)
        self._variable = read_symbol(x)
        # One row of binomial coefficients has about degree**2 bits.
        require_work(f"a Bernstein basis of degree {brief(degree)}", 0, self._degree**2 // 8)

    @property
    def degree(self) -> int:
        """The degree of the basis polynomials."""
        return self._degree

    @property
    def variable(self) -> Symbol:
        """The variable of the polynomials."""
        return self._variable

    def _arguments(self) -> tuple[Any, ...]:
        return self._degree, self._variable

    def category(self) -> Category:
        return ModulesWithBasis()

    def dimension(self) -> int:
        """Return the number of basis polynomials."""
        return self._degree + 1

    def basis(self) -> tuple[BernsteinElement, ...]:
        """Return ``B[0], ..., B[degree]``."""
        return tuple(self)

    def __iter__(self) -> Iterator[BernsteinElement]:
        return map(self.monomial, range(self.dimension()))

    def _read_key(self, key: Any) -> int:
        return read_index(key, "the Bernstein index", self.dimension())

    def _read_coefficient(self, value: Any) -> Expr:
        coefficient = super()._read_coefficient(value)
        refuse_namesakes(coefficient, self._variable)
        if self._variable in coefficient.free_symbols:
            raise InputError(
                f"{brief(value)} contains the variable {self._variable}; "
                "expected a coefficient that is free of it"
            )
        return coefficient

    def _from_terms(self, terms: Terms) -> BernsteinElement:
        return BernsteinElement._from_normal_terms(self, terms)

    def _with_degree(self, degree: int) -> BernsteinBasis:
        return BernsteinBasis(degree, self._variable)

    def _from_powers(self, powers: Terms) -> BernsteinElement:
        degree, top = self._degree, max(powers, default=0)
        if top > degree:
            raise InputError(
                f"the polynomial has degree {top} in {self._variable}; "
                f"expected at most {degree}, the degree of the basis"
            )
        steps = degree**2 * addition_steps(top * degree.bit_length())
        return self._from_terms(apply_linear(lambda a: from_powers(a, degree), powers, steps))

    def _element(self, value: Any) -> BernsteinElement:
        polynomial = read_scalar(value, "the polynomial")
        if is_from_sage(value):
            polynomial = match_names(polynomial, [self._variable])
        return self._from_powers(power_coefficients(polynomial, self._variable))

    def _from_element(self, element: BernsteinElement) -> BernsteinElement:
        element._require_variable(self._variable)
        if element.parent().degree <= self._degree:
            return element.elevate(self._degree)
        return self._from_powers(element._powers)

    def from_coefficients(self, coefficients: Any) -> BernsteinElement:
        """Return the element with these ``degree + 1`` Bernstein coefficients.

        Examples
        --------
        >>> BernsteinBasis(2).from_coefficients([0, 0, m]).as_expr()
        m*x**2
        """
        values = read_sequence(coefficients, "the list of coefficients")
        if len(values) != self.dimension():
            raise InputError(
                f"got {len(values)} coefficients; expected {self.dimension()} "
                f"for degree {self._degree}"
            )
        element: BernsteinElement = self.sum_of_terms(enumerate(values))
        return element

    def one(self) -> BernsteinElement:
        """Return the constant 1, which is the sum of the basis."""
        return self.from_coefficients([1] * self.dimension())

    def an_element(self) -> BernsteinElement:
        """Return the first basis polynomial."""
        return next(iter(self))

    def some_elements(self) -> tuple[BernsteinElement, ...]:
        """Return a few elements, one of them with a symbolic coefficient."""
        symbol = symbols.m if self._variable != symbols.m else symbols.t
        mixed = self.sum_of_terms([(self._degree // 2, Rational(-2, 3)), (self._degree, symbol)])
        return self.zero(), self.one(), self.an_element(), mixed

    def elevation_matrix(self, degree: int) -> ImmutableMatrix:
        """Return the matrix that takes a column of coefficients to those in a higher degree.

        Examples
        --------
        >>> BernsteinBasis(1).elevation_matrix(2)
        Matrix([
        [  1,   0],
        [1/2, 1/2],
        [  0,   1]])
        """
        rows = read_integer(degree, "the degree") + 1
        require_work("an elevation matrix", rows * self.dimension() * (STEPS_PER_FACTOR + rows))
        return ImmutableMatrix([polynomial.elevate(degree).coefficients() for polynomial in self]).T

    def __repr__(self) -> str:
        variable = "" if self._variable == symbols.x else f", {self._variable}"
        return f"BernsteinBasis({self._degree}{variable})"

    def _latex(self, printer: Any) -> str:
        return rf"\mathcal{{B}}_{{{self._degree}}}\left[{printer._print(self._variable)}\right]"


register_conversion(BernsteinBasis, BernsteinElement, BernsteinBasis._from_element)
share_with_sage(bernstein)
share_with_sage(kappa)
