"""What the algebra and its bases share: building an element from compositions."""

from __future__ import annotations

from abc import abstractmethod
from collections.abc import Iterable
from typing import TYPE_CHECKING, Any

from ..categories import Category, GradedHopfAlgebras, Parent
from ..errors import InputTypeError, brief
from ..interop import sage_algebra
from ..kernels.qsym import compositions
from ..kernels.qsym.compositions import Composition
from ..readers import read_composition, read_integer, read_integer_set
from ..readers.aliases import IntegerLike, PositionsLike
from ..readers.sage_scalars import is_from_sage
from ..runtime.values import Value
from ..symbolic.coefficients import Terms
from .element import QSymElement

if TYPE_CHECKING:
    from .bases import Basis


def _is_key(value: object) -> bool:
    """Return whether a value is meant as a composition, and not as a scalar."""
    return isinstance(value, (list, tuple)) or is_from_sage(value, "combinat.composition")


class QSymParent(Value, GradedHopfAlgebras.ParentMethods, Parent):
    """A parent of quasisymmetric functions: the algebra, or one of its bases."""

    #: The letter of the basis in which this parent writes the elements that it builds.
    prefix: str
    _unit_key = ()

    @abstractmethod
    def _basis(self) -> Basis:
        """Return the basis in which this parent writes the elements that it builds."""

    @abstractmethod
    def _prefixes(self) -> list[str]:
        """Return the letters that pick the same parent out of Sage's algebra."""

    def category(self) -> Category:
        """Return the category of graded Hopf algebras."""
        return GradedHopfAlgebras()

    def _read_key(self, key: Any) -> Composition:
        if isinstance(key, QSymElement):
            raise InputTypeError(f"the composition is {brief(key)}; to convert it, call the basis")
        return read_composition(key if isinstance(key, Iterable) else [key])

    def _from_terms(self, terms: Terms) -> QSymElement:
        return QSymElement._from_normal_terms(self._basis(), terms)

    def one(self) -> QSymElement:
        """Return the constant 1, which is the basis element of the empty composition."""
        return self.from_descents((), 0)

    def from_descents(self, descents: PositionsLike, n: IntegerLike) -> QSymElement:
        """Return the basis element of the composition of ``n`` with these partial sums.

        Parameters
        ----------
        descents : iterable of int
            The partial sums below ``n``: distinct members of ``1..n - 1``, in any order.
        n : int
            The degree. The degree 0 gives the unit.

        Returns
        -------
        QSymElement

        Raises
        ------
        InputError
            If ``n`` is negative, or a descent lies outside ``1..n - 1``.

        See Also
        --------
        monomial : The basis element of a composition that is given by its parts.

        Examples
        --------
        >>> F.from_descents({2}, 3)
        F[2, 1]
        """
        degree = read_integer(n, "the degree", 0)
        members = read_integer_set(descents, "the descent set", degree - 1)
        element: QSymElement = self.monomial(compositions.from_descents(members, degree))
        return element

    def _underlying_module(self) -> Any:
        return QSymParent

    def basis(self, degree: IntegerLike) -> tuple[QSymElement, ...]:
        """Return the basis elements of one degree, in the lexicographic order of their keys.

        Parameters
        ----------
        degree : int
            At least 0.

        Returns
        -------
        tuple

        Examples
        --------
        >>> F.basis(3)
        (F[1, 1, 1], F[1, 2], F[2, 1], F[3])
        """
        keys = compositions.all_compositions(read_integer(degree, "the degree", 0))
        return tuple(map(self.monomial, keys))

    def _element(self, value: Any) -> Any:
        if sage_algebra.count_qsym_factors(value):
            return self(QSymElement.from_sage(value))
        return self.monomial(value) if _is_key(value) else super()._element(value)

    def __contains__(self, value: object) -> bool:
        return not _is_key(value) and super().__contains__(value)

    def _sage_(self) -> Any:
        return sage_algebra.qsym_parent(self._prefixes())

    def an_element(self) -> QSymElement:
        """Return the basis element of the composition (2, 1)."""
        return self.from_descents({2}, 3)

    def _degree_on_basis(self, key: Composition) -> int:
        return sum(key)
