"""The tensor square of the quasisymmetric functions."""

from __future__ import annotations

from collections import defaultdict
from collections.abc import Callable, Iterable, Mapping
from fractions import Fraction
from functools import cached_property
from itertools import product
from typing import Any

from ..categories import AlgebrasWithBasis, Category, Parent
from ..categories.coercion import conversions
from ..errors import InputError, InputTypeError, brief
from ..interop import sage_algebra
from ..kernels.qsym.compositions import Composition, all_compositions
from ..readers import read_integer, read_sequence
from ..readers.aliases import IntegerLike
from ..runtime.costs import qsym as costs
from ..runtime.values import Value
from ..symbolic.coefficients import Layer, Terms, apply_bilinear, apply_linear
from .combination import Combination, register_arithmetic
from .parent import QSymParent
from .registry import BASES

Pair = tuple[Composition, Composition]


def _outer(left: Mapping[Any, int], right: Mapping[Any, int]) -> Layer:
    """Return the tensor product of two integer combinations."""
    return {(a, b): left[a] * right[b] for a, b in product(left, right)}


class QSymTensor(Combination):
    """A sum of tensors ``a # b`` of quasisymmetric functions, keyed by pairs of compositions.

    Coproducts and :meth:`QSymElement.tensor` build these. Tensors multiply side by side:
    ``(a # b) * (c # d)`` is ``a*c # b*d``.

    Parameters
    ----------
    parent : TensorSquare
        The bases of the two sides.
    terms : mapping
        SymPy expressions by pair of compositions. The keys are not checked.

    See Also
    --------
    TensorSquare

    Examples
    --------
    >>> F[1].coproduct()
    F.one().tensor(F[1]) + F[1].tensor(F.one())
    >>> print(F[1].tensor(M[1]) ** 2 - 2 * F[2].tensor(M[1, 1]))
    2*F[1, 1] # M[1, 1] + F[1, 1] # M[2] + F[2] # M[2]
    """

    @staticmethod
    def from_sage(tensor: object) -> QSymTensor:
        """Return a tensor of two quasisymmetric functions of Sage as one of this package.

        Parameters
        ----------
        tensor : object
            An element of the tensor product of two of Sage's bases.

        Returns
        -------
        QSymTensor

        See Also
        --------
        to_sage : The other direction.
        """
        (left, right), terms = sage_algebra.qsym_from_sage(tensor, 2)
        converted: QSymTensor = TensorSquare(BASES[left], BASES[right]).sum_of_terms(terms)
        return converted

    def _sort_key(self, key: Any) -> Any:
        return [(sum(parts), parts) for parts in key]

    def _conversion_cost(self, other: Any) -> int:
        return costs.spread_terms((a + b for a, b in self._terms), refine=True)


class TensorSquare(Value, AlgebrasWithBasis.ParentMethods, Parent):
    """The algebra of tensors of two quasisymmetric functions, with a basis for each side.

    Calling it writes a tensor in its bases.

    Parameters
    ----------
    left, right : Fundamental or Monomial
        The bases. The algebra itself stands for ``F``.

    See Also
    --------
    QSymTensor

    Examples
    --------
    >>> print(F.tensor_square()(M[2].tensor(M[1])))
    -F[1, 1] # F[1] + F[2] # F[1]
    """

    _unit_key = ((), ())

    def __init__(self, left: QSymParent, right: QSymParent) -> None:
        for side in (left, right):
            if not isinstance(side, QSymParent):
                raise InputTypeError(f"a side is {brief(side)}; expected a basis such as F")
        self._given = left, right
        self._sides = left._basis(), right._basis()

    def _arguments(self) -> tuple[Any, ...]:
        return self._given

    def category(self) -> Category:
        """Return the category of algebras with a basis."""
        return AlgebrasWithBasis()

    def one(self) -> QSymTensor:
        """Return the unit, which is the tensor of two constants 1."""
        tensor: QSymTensor = self.monomial(self._unit_key)
        return tensor

    def _prefixes(self) -> list[str]:
        return [basis.prefix for basis in self._sides]

    def _sage_(self) -> Any:
        return sage_algebra.qsym_parent(self._prefixes())

    def _element(self, value: Any) -> Any:
        if sage_algebra.count_qsym_factors(value):
            return self(QSymTensor.from_sage(value))
        return super()._element(value)

    def _read_key(self, key: Any) -> tuple[Composition, ...]:
        pair = read_sequence(key, "the key of a tensor")
        if len(pair) != 2:
            raise InputError(f"the key is {brief(key)}; expected a pair of compositions")
        return tuple(basis._read_key(parts) for basis, parts in zip(self._sides, pair))

    def _from_terms(self, terms: Terms) -> QSymTensor:
        return QSymTensor._from_normal_terms(self, terms)

    def _pure(self, left: Terms, right: Terms) -> QSymTensor:
        """Return the tensor product of two functions, each in the basis of its side."""
        return self._from_terms(apply_bilinear(_outer, left, right, costs.tensor_term()))

    @cached_property
    def _root_square(self) -> TensorSquare:
        roots = tuple(side._root() for side in self._sides)
        return self if roots == self._sides else TensorSquare(*roots)

    def _root(self) -> TensorSquare:
        return self._root_square

    def _to_root(self, terms: Terms) -> QSymTensor:
        return self._root()._from_tensor(self._from_terms(terms))

    def _is_users(self) -> bool:
        return any(side._is_users() for side in self._sides)

    def _underlying_module(self) -> Any:
        return TensorSquare

    def _from_tensor(self, tensor: QSymTensor) -> QSymTensor:
        sources = tensor.parent()._sides

        def convert(terms: Mapping[Pair, Any], rewrite: Callable[[Any, Any, Any], Any]) -> Any:
            # Each round rewrites the first side and then exchanges the two.
            for source, target in zip(sources, self._sides):
                groups: dict[Composition, dict[Composition, Any]] = defaultdict(dict)
                for (first, second), c in terms.items():
                    groups[second][first] = c
                if source != target:
                    groups = {key: rewrite(source, target, group) for key, group in groups.items()}
                terms = {(b, a): c for b, group in groups.items() for a, c in group.items()}
            return terms

        def in_integers(layer: Layer) -> Any:
            return convert(layer, lambda source, target, group: target._rewrite(group))

        def by_elements(source: Any, target: Any, group: Terms) -> Any:
            return target(source._from_terms(group))._terms

        if tensor.parent() == self:
            return tensor
        if self._root() is self and tensor.parent()._root() is tensor.parent():
            return self._from_terms(apply_linear(in_integers, tensor._terms))
        return self._from_terms(convert(tensor._terms, by_elements))

    def _product(self, left: Terms, right: Terms) -> Any:
        if self._root() is self:
            return super()._product(left, right)
        return self(self._to_root(left) * self._to_root(right))

    def _degree_on_basis(self, key: Pair) -> int:
        return sum(map(sum, key))

    def basis(self, degree: IntegerLike) -> tuple[QSymTensor, ...]:
        """Return the basis elements of one degree, by their left and then their right factor.

        Parameters
        ----------
        degree : int
            At least 0.

        Returns
        -------
        tuple

        Examples
        --------
        >>> F.tensor_square().basis(1)
        (F.one().tensor(F[1]), F[1].tensor(F.one()))
        """
        total = read_integer(degree, "the degree", 0)
        by_size = [all_compositions(size) for size in range(total, -1, -1)]
        pairs = (product(lefts, rights) for lefts, rights in zip(by_size[::-1], by_size))
        return tuple(self.monomial(key) for keys in pairs for key in keys)

    def _product_on_basis(self, left: Pair, right: Pair) -> Mapping[Any, int]:
        return _outer(
            *(basis._product_on_basis(a, b) for basis, a, b in zip(self._sides, left, right))
        )

    def _product_steps(self, left: Iterable[Any], right: Iterable[Any]) -> int:
        # Multiplying the concatenated compositions costs at least as much.
        joined = [a + b for a, b in left], [a + b for a, b in right]
        return max(basis._product_steps(*joined) for basis in self._sides)

    def _fingerprint_on_basis(self, key: Pair) -> tuple[tuple[int, int], Fraction]:
        left_degree, left_value = self._sides[0]._root()._fingerprint_on_basis(key[0])
        right_degree, right_value = self._sides[1]._root()._fingerprint_on_basis(key[1])
        return (left_degree, right_degree), left_value * right_value

    def an_element(self) -> QSymTensor:
        """Return one tensor of basis elements."""
        tensor: QSymTensor = self.monomial(((1,), (2,)))
        return tensor

    def some_elements(self) -> tuple[QSymTensor, ...]:
        """Return a few tensors of low degree."""
        return self.an_element(), self(self._sides[0][1].coproduct()) * 3 + 1

    def _name(self, key: Pair, style: str) -> str:
        pattern = {"repr": "{}.tensor({})", "str": "{} # {}", "latex": r"{} \otimes {}"}[style]
        return pattern.format(*(basis._name(k, style) for basis, k in zip(self._sides, key)))

    def _latex(self, printer: Any) -> str:
        return r" \otimes ".join(map(printer._print, self._given))


register_arithmetic(QSymTensor)
conversions.add((TensorSquare, QSymTensor), TensorSquare._from_tensor)
