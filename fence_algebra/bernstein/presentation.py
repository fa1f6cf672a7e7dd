"""Pictures, text and LaTeX, as methods of Bernstein elements."""

from __future__ import annotations

from typing import TYPE_CHECKING, Any

from sympy import Add, Mul, Rational
from sympy.printing.printer import Printer

from ..drawing import plots
from ..errors import InputError, brief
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
    from matplotlib.axes import Axes

    from .element import BernsteinElement

# A curve is drawn as this many straight pieces.
CURVE_SEGMENTS = 100


def plot(self: BernsteinElement, ax: Axes | None = None) -> Axes:
    """Draw the polynomial on ``[0, 1]`` with its control polygon, and return the axes.

    In degree ``n > 0``, the polygon joins the points ``(i/n, c[i])`` for the coefficients
    ``c``.

    Parameters
    ----------
    ax : matplotlib.axes.Axes, optional
        Where to draw.

    Returns
    -------
    matplotlib.axes.Axes

    Raises
    ------
    InputError
        If a coefficient is not a real number.
    """
    for coefficient in self._terms.values():
        if not (coefficient.is_number and coefficient.is_real):
            raise InputError(
                f"a coefficient is {brief(coefficient)}; a picture needs real numbers, "
                "so substitute with subs()"
            )
    curve = {
        k / CURVE_SEGMENTS: float(self(Rational(k, CURVE_SEGMENTS)))
        for k in range(CURVE_SEGMENTS + 1)
    }
    return plots.control_polygon(
        list(map(float, self.coefficients())), curve, str(self.parent().variable), ax
    )


def _summary(self: BernsteinElement) -> str:
    return f"element of {self._parent!r} with {len(self._terms)} terms"


def as_repr(self: BernsteinElement) -> str:
    if self._parent.degree > MAX_TEXT_ITEMS:
        return f"<{_summary(self)}>"
    coefficients = ", ".join(map(pasteable, self.coefficients()))
    return f"{self._parent!r}.from_coefficients([{coefficients}])"


def as_text(self: BernsteinElement) -> str:
    degree = self._parent.degree
    variable = self._parent.variable
    terms = self.monomial_coefficients().items()
    return text_combination((c, f"bernstein({degree}, {i}, {variable})") for i, c in terms)


def as_latex(self: BernsteinElement, printer: Printer) -> str:
    if len(self._terms) > MAX_LATEX_ITEMS:
        return latex_text(_summary(self))
    degree = self._parent.degree
    variable = printer._print(self._parent.variable)
    terms = self.monomial_coefficients().items()
    return latex_combination((c, latex_basis_polynomial(degree, i, variable)) for i, c in terms)


def as_pretty(self: BernsteinElement, printer: Printer) -> Any:
    degree = self._parent.degree
    variable = self._parent.variable
    terms = [
        Mul(c, bernstein(degree, i, variable, evaluate=False))
        for i, c in self.monomial_coefficients().items()
    ]
    if len(terms) < 2:
        return printer._print(Add(*terms))
    return printer._print_Add(Add(*terms, evaluate=False), order="none")
