"""The Bernstein basis of one degree, as a parent."""

from __future__ import annotations

from collections.abc import Iterable, Iterator
from typing import Any

from sympy import Expr, ImmutableMatrix, Rational, Symbol
from sympy.printing.printer import Printer

from .. import symbols
from ..categories import Category, ModuleMorphism, ModulesWithBasis, Parent
from ..categories.coercion import conversions
from ..errors import InputError, brief
from ..interop.sage_algebra import match_names
from ..interop.sage_functions import share_with_sage
from ..kernels.bernstein.sparse import from_powers
from ..readers import read_index, read_integer, read_scalar, read_sequence, read_symbol
from ..readers.aliases import IntegerLike, ScalarLike
from ..readers.sage_scalars import is_from_sage
from ..runtime.costs import bernstein as costs
from ..runtime.limits import require_work
from ..runtime.values import Value
from ..symbolic.coefficients import Terms, apply_linear
from ..symbolic.namesakes import refuse_namesakes
from ..symbolic.powers import power_coefficients
from .element import BernsteinElement
from .functions import bernstein, kappa
from .linear import require_variable


class BernsteinBasis(Value, ModulesWithBasis.ParentMethods, Parent):
    r"""The polynomials of at most a given degree, written in the Bernstein basis.

    ``B[i]`` is :math:`\binom{n}{i} x^i (1-x)^{n-i}`, for :math:`i = 0, \dots, n`, and
    ``B(polynomial)`` expands in that basis. Coefficients are exact SymPy expressions that are
    free of the variable.

    Parameters
    ----------
    degree : int
        The degree :math:`n`, at least 0. In degree 0 the basis is the constant 1.
    x : Symbol
        The variable.

    Raises
    ------
    InputError
        From ``B(...)``, if the argument is not a polynomial or its degree is too high.

    See Also
    --------
    fence_algebra.bernstein.BernsteinElement, fence_algebra.bernstein.bernstein

    References
    ----------
    [Huang2026]_, Section 3, where :math:`b_{m,k}` is ``BernsteinBasis(m - 1)[k - 1]``.

    Examples
    --------
    >>> B = BernsteinBasis(3)
    >>> B(x**2 + m*x).coefficients()
    (0, m/3, 2*m/3 + 1/3, m + 1)
    >>> B[1].as_expr()
    3*x**3 - 6*x**2 + 3*x
    """

    def __init__(self, degree: IntegerLike, x: Symbol = symbols.x) -> None:
        self._degree = read_integer(degree, "the degree", 0)
        self._variable = read_symbol(x)
        require_work(
            f"a Bernstein basis of degree {brief(degree)}",
            0,
            costs.binomial_row_bytes(self._degree),
        )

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
        """Return the category of modules with a basis.

        Returns
        -------
        Category
        """
        return ModulesWithBasis()

    def dimension(self) -> int:
        """Return the number of basis polynomials.

        Returns
        -------
        int
            One more than the degree.
        """
        return self._degree + 1

    def basis(self) -> tuple[BernsteinElement, ...]:
        """Return ``B[0], ..., B[degree]``.

        Returns
        -------
        tuple of BernsteinElement
        """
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
        degree = self._degree
        top = max(powers, default=0)
        if top > degree:
            raise InputError(
                f"the polynomial has degree {top} in {self._variable}; "
                f"expected at most {degree}, the degree of the basis"
            )
        steps = costs.from_powers(degree, top)
        return self._from_terms(apply_linear(lambda a: from_powers(a, degree), powers, steps))

    def _element(self, value: Any) -> BernsteinElement:
        polynomial = read_scalar(value, "the polynomial")
        if is_from_sage(value):
            polynomial = match_names(polynomial, [self._variable])
        return self._from_powers(power_coefficients(polynomial, self._variable))

    def _from_element(self, element: BernsteinElement) -> BernsteinElement:
        require_variable(element, self._variable)
        if element.parent().degree <= self._degree:
            return element.elevate(self._degree)
        return self._from_powers(element._powers)

    def from_coefficients(self, coefficients: Iterable[ScalarLike]) -> BernsteinElement:
        """Return the element with these ``degree + 1`` Bernstein coefficients.

        Parameters
        ----------
        coefficients : iterable of scalars
            Those of ``B[0], ..., B[degree]``, each free of the variable.

        Returns
        -------
        BernsteinElement

        Raises
        ------
        InputError
            If their number is wrong, or one contains the variable.

        See Also
        --------
        sum_of_terms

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
        """Return the constant 1, which is the sum of the basis.

        Returns
        -------
        BernsteinElement

        See Also
        --------
        zero
        """
        return self.from_coefficients([1] * self.dimension())

    def an_element(self) -> BernsteinElement:
        """Return the first basis polynomial.

        Returns
        -------
        BernsteinElement

        See Also
        --------
        some_elements
        """
        return next(iter(self))

    def some_elements(self) -> tuple[BernsteinElement, ...]:
        """Return a few elements, one of them with a symbolic coefficient.

        Returns
        -------
        tuple of BernsteinElement

        See Also
        --------
        an_element
        """
        symbol = symbols.m if self._variable != symbols.m else symbols.t
        mixed = self.sum_of_terms([(self._degree // 2, Rational(-2, 3)), (self._degree, symbol)])
        return self.zero(), self.one(), self.an_element(), mixed

    def elevation_map(self, degree: IntegerLike) -> ModuleMorphism:
        """Return degree elevation, as a linear map that leaves each polynomial as it is.

        Parameters
        ----------
        degree : int
            The degree of the codomain, at least that of this basis.

        Returns
        -------
        ModuleMorphism

        See Also
        --------
        elevation_matrix

        Examples
        --------
        >>> BernsteinBasis(1).elevation_map(2)(x).coefficients()
        (0, 1/2, 1)
        """
        higher = self._with_degree(read_integer(degree, "the degree", self._degree))
        return self.module_morphism(self.monomial, higher)

    def elevation_matrix(self, degree: IntegerLike) -> ImmutableMatrix:
        """Return the matrix that takes a column of coefficients to those in a higher degree.

        Parameters
        ----------
        degree : int
            The degree of the new basis.

        Returns
        -------
        ImmutableMatrix
            It has ``degree + 1`` rows; column ``i`` holds the coefficients of ``B[i]`` elevated.

        Raises
        ------
        InputError
            If ``degree`` is less than that of this basis.

        See Also
        --------
        fence_algebra.bernstein.BernsteinElement.elevate

        Examples
        --------
        >>> BernsteinBasis(1).elevation_matrix(2)
        Matrix([
        [  1,   0],
        [1/2, 1/2],
        [  0,   1]])
        """
        rows = read_integer(degree, "the degree") + 1
        require_work("an elevation matrix", costs.elevation_matrix(rows, self.dimension()))
        return ImmutableMatrix([polynomial.elevate(degree).coefficients() for polynomial in self]).T

    def __repr__(self) -> str:
        variable = "" if self._variable == symbols.x else f", {self._variable}"
        return f"BernsteinBasis({self._degree}{variable})"

    def _latex(self, printer: Printer) -> str:
        return rf"\mathcal{{B}}_{{{self._degree}}}\left[{printer._print(self._variable)}\right]"


conversions.add((BernsteinBasis, BernsteinElement), BernsteinBasis._from_element)
share_with_sage(bernstein)
share_with_sage(kappa)
