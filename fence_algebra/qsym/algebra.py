"""The algebra itself, which contains the elements of all its bases."""

from __future__ import annotations

from collections.abc import Callable, Mapping
from typing import TYPE_CHECKING, Any, cast

from ..categories.coercion import conversions
from ..interop import sage_algebra
from ..kernels.qsym.compositions import Composition
from ..symbolic.coefficients import Layer
from .element import QSymElement
from .parent import QSymParent
from .registry import BASES, USER_BASIS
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

    def E(self) -> bases.Basis:
        r"""Return the essential basis: the sum of M over the coarsenings of a composition.

        Examples
        --------
        >>> M(QSym.E()[1, 2])
        M[1, 2] + M[3]
        """
        return BASES["E"]

    def psi(self) -> bases.Basis:
        r"""Return the quasisymmetric power sums of type 1.

        It is :math:`z_\alpha` times the sum of :math:`M_\beta` over the coarsenings :math:`\beta`,
        each divided by the partial sums within every block of parts that is merged.

        Examples
        --------
        >>> M(QSym.psi()[1, 2])
        M[1, 2] + Rational(2, 3)*M[3]
        """
        return BASES["psi"]

    def phi(self) -> bases.Basis:
        r"""Return the quasisymmetric power sums of type 2.

        It is :math:`z_\alpha` times the sum of :math:`M_\beta` over the coarsenings :math:`\beta`,
        each divided by the parts, and by the factorial of the length of every merged block.

        Examples
        --------
        >>> M(QSym.phi()[1, 2])
        M[1, 2] + Rational(1, 2)*M[3]
        """
        return BASES["phi"]

    def QS(self) -> bases.Basis:
        r"""Return the quasisymmetric Schur functions.

        Over the rearrangements of a partition, they add up to its Schur function.

        Examples
        --------
        >>> F(QSym.QS()[1, 3])
        F[1, 3] + F[2, 2]
        """
        return BASES["QS"]

    def YQS(self) -> bases.Basis:
        r"""Return the Young quasisymmetric Schur functions.

        They are the :meth:`QS` of the reversed compositions, in the reversed variables.

        Examples
        --------
        >>> F(QSym.YQS()[3, 1])
        F[2, 2] + F[3, 1]
        """
        return BASES["YQS"]

    def dI(self) -> bases.Basis:
        r"""Return the dual immaculate functions.

        Each is the sum of F over the standard fillings whose rows and first column increase. An
        entry is a descent if the next one is in a later row.

        Examples
        --------
        >>> F(QSym.dI()[2, 1])
        F[1, 2] + F[2, 1]
        """
        return BASES["dI"]

    def new_basis(
        self, name: str, on_basis: Callable[[Composition], object], target: QSymParent | None = None
    ) -> bases.Basis:
        """Return a basis, given the expansion of each of its elements in another one.

        Conversion in both directions, the product, the coproduct, the antipode and the
        specializations follow. Each degree is expanded and tested when it is first used.

        Parameters
        ----------
        name : str
            The identifier under which the elements print.
        on_basis : function
            From a non-empty composition, as a tuple, to a homogeneous function of that degree, or
            to a dictionary of its coefficients in ``target``. The empty composition gives 1.
        target : basis, optional
            The basis in which the expansions are solved; M by default.

        Returns
        -------
        basis
            It has the methods of ``F``.

        Raises
        ------
        InputError
            At the first use of a degree in which the functions are not a basis.

        Examples
        --------
        >>> G = QSym.new_basis("G", lambda parts: t ** len(parts) * F[parts])
        >>> G[1] * G[1]
        G[1, 1] + t*G[2]
        """
        return USER_BASIS[0](name, on_basis, self.M() if target is None else target)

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


conversions.add((QuasiSymmetricFunctions, QSymElement), lambda algebra, element: element)
