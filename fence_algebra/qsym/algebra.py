"""The algebra itself, which contains the elements of both bases."""

from __future__ import annotations

from collections.abc import Mapping
from typing import TYPE_CHECKING, Any, cast

from ..categories import register_conversion
from ..interop import sage_algebra
from ..kernels.qsym.compositions import Composition
from ..symbolic.coefficients import Layer
from .element import QSymElement
from .parent import QSymParent
from .registry import BASES
from .tensor import TensorSquare

if TYPE_CHECKING:
    from . import bases


class QuasiSymmetricFunctions(QSymParent):
    r"""The graded Hopf algebra of quasisymmetric functions, over exact SymPy expressions.

    A power series of bounded degree in :math:`x_1, x_2, \dots` is quasisymmetric if the
    coefficient of :math:`x_{i_1}^{a_1} \cdots x_{i_k}^{a_k}` is the same for all
    :math:`i_1 < \dots < i_k`.

    The algebra contains the elements of both bases, and calling it leaves them as they are.
    Those that it builds itself are written in ``F``.

    See Also
    --------
    fence_algebra.qsym.Fundamental, fence_algebra.qsym.Monomial : The bases.
    QSymElement : The operations on elements.

    Examples
    --------
    >>> QSym = QuasiSymmetricFunctions()
    >>> F, M = QSym.F(), QSym.M()
    >>> F(M[2]), M[2] in QSym
    (-F[1, 1] + F[2], True)
    >>> QSym[2, 1], QSym(M[2])
    (F[2, 1], M[2])
    """

    prefix = "F"

    def F(self) -> bases.Fundamental:
        """Return the fundamental basis. ``Fundamental`` is another name of this method."""
        return cast("bases.Fundamental", BASES["F"])

    def M(self) -> bases.Monomial:
        """Return the monomial basis. ``Monomial`` is another name of this method."""
        return cast("bases.Monomial", BASES["M"])

    # Sage's long names.
    Fundamental = F
    Monomial = M

    def realization_of(self) -> QuasiSymmetricFunctions:
        """Return the algebra itself, as each of its bases does."""
        return self

    def tensor_square(self) -> TensorSquare:
        """Return the parent in which the coproducts of ``F`` lie."""
        return self.F().tensor_square()

    def some_elements(self) -> tuple[QSymElement, ...]:
        """Return a few elements of both bases."""
        return *self.F().some_elements()[1:], self.M()[1, 2]

    def _basis(self) -> bases.Basis:
        return self.F()

    def _element(self, value: Any) -> Any:
        if sage_algebra.count_qsym_factors(value):
            return QSymElement.from_sage(value)
        # Calling F also applies the conversions that a user has registered for it.
        return self.F()(value)

    def _product_on_basis(self, left: Composition, right: Composition) -> Mapping[Any, int]:
        return self.F()._product_on_basis(left, right)

    def _coproduct_on_basis(self, key: Composition) -> Mapping[Any, int]:
        return self.F()._coproduct_on_basis(key)

    def _antipode(self, layer: Layer) -> Layer:
        return self.F()._antipode(layer)

    def _prefixes(self) -> list[str]:
        return []

    def __repr__(self) -> str:
        return "QuasiSymmetricFunctions()"

    def _latex(self, printer: Any) -> str:
        return r"\mathrm{QSym}"


register_conversion(QuasiSymmetricFunctions, QSymElement, lambda algebra, element: element)
