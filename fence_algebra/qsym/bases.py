"""The fundamental and the monomial basis, each with its rules."""

from __future__ import annotations

from abc import abstractmethod
from collections.abc import Iterable, Mapping
from fractions import Fraction
from itertools import accumulate, combinations
from math import prod
from typing import Any

from sympy import Rational

from .. import symbols
from ..categories.algebras import extend_linearly
from ..categories.coercion import conversions
from ..kernels.qsym import compositions, shuffles
from ..kernels.qsym.compositions import Composition
from ..runtime.costs import qsym as costs
from ..runtime.limits import require_work
from ..symbolic.coefficients import Layer, Terms, apply_linear
from . import symmetry
from .algebra import QuasiSymmetricFunctions
from .element import QSymElement
from .parent import QSymParent
from .registry import BASES
from .tensor import TensorSquare

# The fingerprint of M gives each descent i the weight 1/(i + _OFFSET). Summing over refinements
# then telescopes, so F is as cheap. Any offset will do; a large one makes collisions rare.
_OFFSET = 1009


class Basis(QSymParent):
    """The quasisymmetric functions, written in one basis that compositions index."""

    def realization_of(self) -> QuasiSymmetricFunctions:
        """Return the algebra of which this is a basis."""
        return QuasiSymmetricFunctions()

    def _basis(self) -> Basis:
        return self

    @abstractmethod
    def _root(self) -> RootBasis:
        """Return F or M: the basis in which this one computes."""

    @abstractmethod
    def _to_root(self, terms: Terms) -> QSymElement:
        """Return the function with these terms, written in the root."""

    @abstractmethod
    def _from_element(self, element: QSymElement) -> Any:
        """Write a function in this basis."""

    def _is_users(self) -> bool:
        """Return whether ``new_basis`` built this: it may hold symbols, and Sage lacks it."""
        return False

    def _letter(self) -> str:
        """Return the name of the basis in LaTeX."""
        return self.prefix if len(self.prefix) == 1 else rf"\mathrm{{{self.prefix}}}"

    def _prefixes(self) -> list[str]:
        return [self.prefix]

    def some_elements(self) -> tuple[QSymElement, ...]:
        """Return a few elements of low degree, with various coefficients."""
        mixed = self.sum_of_terms({(): 2, (1,): symbols.t, (2,): Rational(-1, 3)})
        return self.zero(), self.an_element(), mixed

    def tensor_square(self) -> TensorSquare:
        """Return the parent in which coproducts lie."""
        return self._tensor_with(self)

    def _tensor_with(self, other: Basis) -> TensorSquare:
        return TensorSquare(self, other)

    def _name(self, key: Composition, style: str) -> str:
        parts = ", ".join(map(str, key))
        if style == "latex":
            return f"{self._letter()}_{{{parts}}}" if key else rf"{self._letter()}_{{\varnothing}}"
        return f"{self.prefix}.one()" if style == "repr" and not key else f"{self.prefix}[{parts}]"

    def __repr__(self) -> str:
        return f"QuasiSymmetricFunctions().{self.prefix}()"

    def _latex(self, printer: Any) -> str:
        return rf"\mathrm{{QSym}}_{{{self._letter()}}}"


class RootBasis(Basis):
    """F or M, which have rules of their own for every operation."""

    # An element of the other basis is a sum over refinements in this one, with a factor of this
    # sign for each added descent.
    _refinement_sign: int

    def _root(self) -> RootBasis:
        return self

    def _to_root(self, terms: Terms) -> QSymElement:
        return self._from_terms(terms)

    def _rewrite(self, layer: Layer) -> Layer:
        """Write a combination of the other basis in this one."""
        return compositions.spread(layer, refine=True, sign=self._refinement_sign)

    def _from_element(self, element: QSymElement) -> Any:
        if element._parent == self:
            return element
        plain = element._in_root()
        return plain if plain._parent == self else plain._apply(self._rewrite, self)

    @abstractmethod
    def _is_symmetric(self, terms: Terms) -> bool:
        """Return whether the function with these terms is symmetric."""

    @abstractmethod
    def _psi(self, layer: Layer) -> Layer:
        """Apply the involution that complements the descent sets of F."""

    @abstractmethod
    def _fingerprint_on_basis(self, key: Composition) -> tuple[int, Fraction]:
        """Return the degree of a basis element, and its value under the fingerprint."""

    @abstractmethod
    def _monomials_up_to(self, terms: Terms, length: int) -> Terms:
        """Return the part of the expansion in M whose compositions have at most this length."""

    def _antipode(self, layer: Layer) -> Layer:
        return self._psi({key[::-1]: -c if sum(key) % 2 else c for key, c in layer.items()})


def _cuts_between_parts(key: Composition) -> dict[tuple[Composition, Composition], int]:
    """Return each way to cut a composition in two without splitting a part."""
    parts = len(key)
    require_work(
        "a coproduct", costs.cuts_between_parts(parts), costs.cuts_between_parts_bytes(parts)
    )
    return {(key[:cut], key[cut:]): 1 for cut in range(len(key) + 1)}


class Monomial(RootBasis):
    r"""The monomial basis, ``QuasiSymmetricFunctions().M()``.

    :math:`M_\alpha` sums :math:`x_{i_1}^{\alpha_1} \cdots x_{i_k}^{\alpha_k}` over
    :math:`i_1 < \dots < i_k`. The empty composition gives 1. Index the basis by a composition to
    get a basis element, and call it to write a function in it.

    See Also
    --------
    Fundamental

    Examples
    --------
    >>> M[1] * M[2]
    M[1, 2] + M[2, 1] + M[3]
    """

    prefix = "M"
    _refinement_sign = 1

    def _product_on_basis(self, left: Composition, right: Composition) -> Mapping[Any, int]:
        return shuffles.quasi_shuffle(left, right)

    def _product_steps(self, left: Iterable[Any], right: Iterable[Any]) -> int:
        size = max(map(sum, left)) + max(map(sum, right))
        return costs.quasi_shuffle(max(map(len, left)), max(map(len, right)), size)

    def _coproduct_on_basis(self, key: Composition) -> Mapping[Any, int]:
        return _cuts_between_parts(key)

    def _is_symmetric(self, terms: Terms) -> bool:
        return symmetry.is_symmetric_in_monomials(terms)

    def _psi(self, layer: Layer) -> Layer:
        signed = {key: -c if (sum(key) - len(key)) % 2 else c for key, c in layer.items()}
        return compositions.spread(signed, refine=False)

    def _fingerprint_on_basis(self, key: Composition) -> tuple[int, Fraction]:
        return sum(key), Fraction(1, prod(i + _OFFSET for i in accumulate(key[:-1])))

    def _monomials_up_to(self, terms: Terms, length: int) -> Terms:
        return {key: c for key, c in terms.items() if len(key) <= length}


class Fundamental(RootBasis):
    r"""The fundamental basis, ``QuasiSymmetricFunctions().F()``.

    For a composition :math:`\alpha` of :math:`n`, :math:`F_\alpha` sums
    :math:`x_{i_1} \cdots x_{i_n}` over :math:`i_1 \le \dots \le i_n`, with :math:`i_j < i_{j+1}`
    at each partial sum :math:`j < n` of :math:`\alpha`. This is the sum of :math:`M_\beta` over
    the refinements :math:`\beta` of :math:`\alpha`. The empty composition gives 1. Index the basis
    by a composition to get a basis element, and call it to write a function in it.

    See Also
    --------
    Monomial

    Examples
    --------
    >>> M(F[2, 1])
    M[1, 1, 1] + M[2, 1]
    """

    prefix = "F"
    _refinement_sign = -1

    def _product_on_basis(self, left: Composition, right: Composition) -> Mapping[Any, int]:
        return shuffles.shuffle(left, right)

    def _product_steps(self, left: Iterable[Any], right: Iterable[Any]) -> int:
        parts = max(map(len, left)) + max(map(len, right))
        return shuffles.shuffle_steps(max(map(sum, left)), max(map(sum, right)), parts)

    def _coproduct_on_basis(self, key: Composition) -> Mapping[Any, int]:
        require_work("a coproduct", costs.fundamental_coproduct(sum(key), len(key)))
        return _cuts_between_parts(key) | {
            ((*key[:place], cut), (part - cut, *key[place + 1 :])): 1
            for place, part in enumerate(key)
            for cut in range(1, part)
        }

    def _is_symmetric(self, terms: Terms) -> bool:
        return symmetry.is_symmetric_in_fundamentals(terms)

    def _psi(self, layer: Layer) -> Layer:
        return {compositions.complement(key): c for key, c in layer.items()}

    def _fingerprint_on_basis(self, key: Composition) -> tuple[int, Fraction]:
        descents = prod(i + _OFFSET + 1 for i in accumulate(key[:-1]))
        return sum(key), Fraction(max(sum(key), 1) + _OFFSET, (1 + _OFFSET) * descents)

    def _monomials_up_to(self, terms: Terms, length: int) -> Terms:
        # A full change of basis could be exponentially longer than the expansion.
        def added_descents(key: Composition) -> range:
            return range(min(length, sum(key)) - len(key) + 1)

        def short_refinements(key: Composition) -> dict[Composition, int]:
            size = sum(key)
            descents = set(accumulate(key[:-1]))
            free = [i for i in range(1, size) if i not in descents] if length > len(key) else []
            chosen = (more for count in added_descents(key) for more in combinations(free, count))
            return {
                compositions.from_descents(sorted([*descents, *more]), size): 1 for more in chosen
            }

        require_work("an expansion", costs.short_refinements(terms, length))
        return apply_linear(extend_linearly(short_refinements), terms)


BASES.update(F=Fundamental(), M=Monomial())

conversions.add((Basis, QSymElement), lambda basis, element: basis._from_element(element))


def fundamental_sum(terms: Terms) -> QSymElement:
    """Return a sum of F, trusting that the keys are compositions and the coefficients normal."""
    element: QSymElement = Fundamental()._from_terms(terms)
    return element
