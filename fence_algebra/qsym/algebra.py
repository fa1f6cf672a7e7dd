"""The algebra itself, above its two bases."""

from __future__ import annotations

from typing import Any

from ..categories import register_conversion
from ..symbolic.coefficients import Terms
from .bases import Fundamental, Monomial
from .element import QSymElement
from .tensor import TensorSquare


class QuasiSymmetricFunctions(Fundamental):
    """The graded Hopf algebra of quasisymmetric functions, over exact SymPy expressions.

    It contains the elements of both bases. Those that it builds itself are written in ``F``.

    Examples
    --------
    >>> QSym = QuasiSymmetricFunctions()
    >>> F, M = QSym.F(), QSym.M()
    >>> F(M[2]), M[2] in QSym
    (-F[1, 1] + F[2], True)
    """

    def F(self) -> Fundamental:
        """Return the fundamental basis."""
        return Fundamental()

    def M(self) -> Monomial:
        """Return the monomial basis."""
        return Monomial()

    # Sage's long names.
    Fundamental, Monomial = F, M

    def _from_terms(self, terms: Terms) -> QSymElement:
        return self.F()._from_terms(terms)

    def tensor_square(self) -> TensorSquare:
        """Return the parent in which the coproducts of ``F`` lie."""
        return self.F().tensor_square()

    def some_elements(self) -> tuple[QSymElement, ...]:
        """Return a few elements of both bases."""
        return *self.F().some_elements()[1:], self.M()[1, 2]

    def _prefixes(self) -> list[str]:
        return []

    def __repr__(self) -> str:
        return "QuasiSymmetricFunctions()"

    def _latex(self, printer: Any) -> str:
        return r"\mathrm{QSym}"


register_conversion(QuasiSymmetricFunctions, QSymElement, lambda algebra, element: element)
