"""Derivatives, integrals and changes of variable, as methods of Bernstein elements."""

from __future__ import annotations

from fractions import Fraction
from itertools import accumulate, pairwise
from typing import TYPE_CHECKING

from sympy import Add, Expr, S, Symbol, count_ops

from ..kernels.arithmetic.polynomials import forward_differences, from_differences
from ..readers.aliases import IntegerLike, ScalarLike
from ..readers.derivatives import read_derivatives
from ..runtime.costs import bernstein as costs
from ..runtime.limits import Budget, require_work
from ..symbolic.coefficients import collect, split
from ..symbolic.expressions import require_substitution
from ..symbolic.namesakes import refuse_namesakes
from ..symbolic.normal_form import normalize
from .linear import linear_image

if TYPE_CHECKING:
    from .element import BernsteinElement


def diff(
    self: BernsteinElement,
    x: Symbol | tuple[Symbol, IntegerLike] | None = None,
    *more: Symbol | IntegerLike | tuple[Symbol, IntegerLike],
) -> BernsteinElement:
    """Return a derivative. Each one by the variable lowers the degree of the basis by one.

    Parameters
    ----------
    x, *more : symbols and integers
        As in SymPy: ``diff(x)``, ``diff(x, 2)``, ``diff((x, 2))`` or ``diff(x, m)``. The
        default is one derivative by the variable.

    Returns
    -------
    BernsteinElement
        The degree of its basis does not fall below 0.

    See Also
    --------
    antiderivative

    Examples
    --------
    >>> f = BernsteinBasis(2)[1]
    >>> f.diff().coefficients(), f.diff(x, 2).as_expr()
    ((2, -2), -4)
    """
    variable = self._parent.variable
    result = self
    for symbol, order in read_derivatives((variable if x is None else x, *more), variable):
        refuse_namesakes(symbol, variable)
        if symbol != variable:
            self._refuse_absent_namesake(symbol)
            result = _coefficient_derivative(result, symbol, order)
            continue
        order = min(order, result._parent.dimension())
        require_work("a derivative", costs.derivative(order, result._parent.dimension()))
        for _ in range(order):
            result = _derivative(result)
    return result


def _coefficient_derivative(self: BernsteinElement, symbol: Symbol, order: int) -> BernsteinElement:
    result = self
    budget = Budget("a derivative")
    for _ in range(order):
        if not result:
            break
        budget.spend(costs.coefficient_derivative(sum(map(count_ops, result._terms.values()))))
        result = result.map_coefficients(lambda coefficient: coefficient.diff(symbol))
    return result


def _derivative(self: BernsteinElement) -> BernsteinElement:
    degree = self._parent.degree
    return linear_image(
        self, lambda c: [degree * (b - a) for a, b in pairwise(c)], max(degree - 1, 0)
    )


def antiderivative(self: BernsteinElement) -> BernsteinElement:
    """Return the integral from 0 to the variable, one degree higher.

    Returns
    -------
    BernsteinElement
        It vanishes at 0.

    See Also
    --------
    tail_integral, integral, diff

    Examples
    --------
    >>> BernsteinBasis(2)[1].antiderivative().coefficients()
    (0, 0, 1/3, 1/3)
    """
    size = self._parent.dimension()
    return linear_image(self, lambda c: [Fraction(s, size) for s in accumulate(c, initial=0)], size)


def tail_integral(self: BernsteinElement) -> BernsteinElement:
    """Return the integral from the variable to 1, one degree higher.

    Returns
    -------
    BernsteinElement
        It vanishes at 1.

    See Also
    --------
    antiderivative, integral
    """
    return self.reflect().antiderivative().reflect()


def integral(self: BernsteinElement) -> Expr:
    """Return the integral over ``[0, 1]``, which is the mean of the coefficients.

    Returns
    -------
    Expr

    See Also
    --------
    antiderivative

    References
    ----------
    [Huang2026]_, Lemma 3.4.
    """
    return normalize(Add(*self._terms.values()) / self._parent.dimension())


def reflect(self: BernsteinElement) -> BernsteinElement:
    """Return the polynomial at ``1 - x``, which has the coefficients reversed.

    Returns
    -------
    BernsteinElement
        In the same basis.
    """
    degree = self._parent.degree
    return self._parent._from_terms({degree - i: c for i, c in self._terms.items()})


def subdivide(
    self: BernsteinElement, point: ScalarLike = S.Half
) -> tuple[BernsteinElement, BernsteinElement]:
    """Return the parts on ``[0, point]`` and ``[point, 1]``, each stretched to ``[0, 1]``.

    Parameters
    ----------
    point : scalar
        Free of the variable. The default is 1/2.

    Returns
    -------
    tuple of BernsteinElement
        ``f(point*x)`` and ``f(point + (1 - point)*x)``, in the basis of this element ``f``.

    Examples
    --------
    >>> [part.as_expr() for part in BernsteinBasis(1)(x).subdivide(t)]
    [t*x, -t*x + t + x]
    """
    point = self._parent._read_coefficient(point)
    layers, _ = split(self._terms)
    results = costs.subdivision_results(self._parent.dimension(), len(layers))
    require_substitution([1 - point], [self._parent.degree], 0, results)
    return _first_part(self, point), _first_part(self.reflect(), 1 - point).reflect()


def _first_part(self: BernsteinElement, point: Expr) -> BernsteinElement:
    """Return ``f(point*x)``, whose ``j``-th forward difference is ``point**j`` times f's."""
    degree = self._parent.degree
    steps = costs.difference_table(degree)
    differences = linear_image(self, forward_differences, degree, steps)._terms
    scaled = self._parent._from_terms(collect((j, d * point**j) for j, d in differences.items()))
    return linear_image(scaled, from_differences, degree, steps)
