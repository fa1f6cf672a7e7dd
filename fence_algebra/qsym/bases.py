"""The fundamental and the monomial basis, each with its rules."""

from __future__ import annotations

from abc import abstractmethod
from collections.abc import Iterable, Mapping
from fractions import Fraction
from itertools import accumulate, combinations
from math import prod
from typing import TYPE_CHECKING, Any

from sympy import Rational

from .. import symbols
from ..categories import Category, GradedHopfAlgebras, Parent, register_conversion
from ..categories.algebras import extend_linearly
from ..errors import InputTypeError, brief
from ..interop import sage_algebra
from ..kernels.qsym import compositions, shuffles
from ..kernels.qsym.compositions import Composition
from ..readers import read_composition, read_integer, read_integer_set
from ..readers.sage_scalars import is_from_sage
from ..runtime.costs.arithmetic import STEPS_PER_FACTOR, capped_binomial
from ..runtime.limits import require_work
from ..runtime.values import Value
from ..symbolic.coefficients import Layer, Terms, apply_linear
from . import symmetry
from .element import QSymElement
from .tensor import TensorSquare

if TYPE_CHECKING:
    from .algebra import QuasiSymmetricFunctions

# The fingerprint of M gives each descent i the weight 1/(i + _OFFSET). Summing over refinements
# then telescopes, so F is as cheap. Any offset will do; a large one makes collisions rare.
_OFFSET = 1009


def _is_key(value: Any) -> bool:
    """Return whether a value is meant as a composition, and not as a scalar."""
    return isinstance(value, (list, tuple)) or is_from_sage(value, "combinat.composition")


class Basis(Value, GradedHopfAlgebras.ParentMethods, Parent):
    """The quasisymmetric functions, written in one basis that compositions index."""

    prefix: str
    _unit_key = ()
    # The sign that each further descent has when an element of the other basis is written in this.
    _refinement_sign: int

    def category(self) -> Category:
        return GradedHopfAlgebras()

    def realization_of(self) -> QuasiSymmetricFunctions:
        """Return the algebra of which this is a basis."""
        from .algebra import QuasiSymmetricFunctions

        return QuasiSymmetricFunctions()

    def _read_key(self, key: Any) -> Composition:
        if isinstance(key, QSymElement):
            raise InputTypeError(f"the composition is {brief(key)}; to convert it, call the basis")
        return read_composition(key if isinstance(key, Iterable) else [key])

    def _from_terms(self, terms: Terms) -> QSymElement:
        return QSymElement._from_normal_terms(self, terms)

    def from_descents(self, descents: Any, n: int) -> QSymElement:
        """Return the basis element of degree ``n`` with a descent set inside ``1..n - 1``.

        Examples
        --------
        >>> F.from_descents({2}, 3)
        F[2, 1]
        """
        n = read_integer(n, "the degree", 0)
        members = read_integer_set(descents, "the descent set", n - 1)
        element: QSymElement = self.monomial(compositions.from_descents(members, n))
        return element

    def _rewrite(self, layer: Layer) -> Layer:
        """Write a combination of the other basis in this one."""
        return compositions.spread(layer, True, self._refinement_sign)

    def _from_element(self, element: QSymElement) -> Any:
        return element if element.parent() == self else element._apply(self._rewrite, self)

    def _element(self, value: Any) -> Any:
        if sage_algebra.count_qsym_factors(value):
            return self(QSymElement.from_sage(value))
        return self.monomial(value) if _is_key(value) else super()._element(value)

    def __contains__(self, value: object) -> bool:
        return not _is_key(value) and super().__contains__(value)

    def _prefixes(self) -> list[str]:
        return [self.prefix]

    def _sage_(self) -> Any:
        return sage_algebra.qsym_parent(self._prefixes())

    def an_element(self) -> QSymElement:
        """Return the basis element of the composition (2, 1)."""
        return self.from_descents({2}, 3)

    def some_elements(self) -> tuple[QSymElement, ...]:
        """Return a few elements of low degree, with various coefficients."""
        mixed = self.sum_of_terms({(): 2, (1,): symbols.t, (2,): Rational(-1, 3)})
        return self.zero(), self.an_element(), mixed

    def tensor_square(self) -> TensorSquare:
        """Return the parent in which coproducts lie."""
        return self._tensor_with(self)

    def _tensor_with(self, other: Basis) -> TensorSquare:
        return TensorSquare(self, other)

    def _degree_on_basis(self, key: Composition) -> int:
        return sum(key)

    @abstractmethod
    def _is_symmetric(self, terms: Terms) -> bool: ...

    @abstractmethod
    def _psi(self, layer: Layer) -> Layer: ...

    @abstractmethod
    def _fingerprint_on_basis(self, key: Composition) -> tuple[int, Fraction]: ...

    @abstractmethod
    def _monomials_up_to(self, terms: Terms, length: int) -> Terms:
        """Return the part of the expansion in M whose compositions have at most this length."""

    def _antipode(self, layer: Layer) -> Layer:
        return self._psi({key[::-1]: -c if sum(key) % 2 else c for key, c in layer.items()})

    def _name(self, key: Composition, style: str) -> str:
        parts = ", ".join(map(str, key))
        if style == "latex":
            return f"{self.prefix}_{{{parts}}}" if key else rf"{self.prefix}_{{\varnothing}}"
        return f"{self.prefix}.one()" if style == "repr" and not key else f"{self.prefix}[{parts}]"

    def __repr__(self) -> str:
        return f"QuasiSymmetricFunctions().{self.prefix}()"

    def _latex(self, printer: Any) -> str:
        return rf"\mathrm{{QSym}}_{{{self.prefix}}}"


def _cuts_between_parts(key: Composition) -> dict[tuple[Composition, Composition], int]:
    require_work("a coproduct", len(key) * (len(key) + STEPS_PER_FACTOR), 8 * len(key) ** 2)
    return {(key[:cut], key[cut:]): 1 for cut in range(len(key) + 1)}


class Monomial(Basis):
    r"""The monomial basis.

    :math:`M_\alpha` sums :math:`x_{i_1}^{\alpha_1} \cdots x_{i_k}^{\alpha_k}` over
    :math:`i_1 < \dots < i_k`.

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
        return shuffles.quasi_shuffle_steps(max(map(len, left)), max(map(len, right)), size)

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


class Fundamental(Basis):
    r""":math:`F_\alpha` sums :math:`M_\beta` over the refinements of :math:`\alpha`.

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
        require_work("a coproduct", sum(key) * (25 * len(key) + 3 * STEPS_PER_FACTOR))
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
        def extras(key: Composition) -> range:
            return range(min(length, sum(key)) - len(key) + 1)

        def short_refinements(key: Composition) -> dict[Composition, int]:
            size, descents = sum(key), set(accumulate(key[:-1]))
            free = [i for i in range(1, size) if i not in descents] if length > len(key) else []
            chosen = (more for count in extras(key) for more in combinations(free, count))
            return {
                compositions.from_descents(sorted([*descents, *more]), size): 1 for more in chosen
            }

        count = sum(capped_binomial(sum(a) - len(a), k) for a in terms for k in extras(a)[:400])
        longest = max((capped_binomial(length - len(a) + sum(a), sum(a)) for a in terms), default=0)
        require_work("an expansion", 500 * count + STEPS_PER_FACTOR * longest)
        return apply_linear(extend_linearly(short_refinements), terms)


BASES = {"F": Fundamental(), "M": Monomial()}

register_conversion(Basis, QSymElement, Basis._from_element)
