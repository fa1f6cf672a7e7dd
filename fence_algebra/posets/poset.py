"""Finite posets, and the constructions that make new ones."""

from __future__ import annotations

from itertools import chain, product
from typing import Any

from ..interop import graphs, sagemath
from ..kernels.posets.isomorphism import are_isomorphic
from ..runtime.limits import require_size, require_work
from .counting import CountingMethods
from .enumerated import read_poset
from .labelled import LabelledPoset
from .presentation import PresentationMethods

# Reading a label or a relation, and placing it in the diagram.
_STEPS_PER_BUILT_ITEM = 300


class Poset(CountingMethods, PresentationMethods):
    """A finite partially ordered set.

    Posets are immutable. Two are equal when they have the same elements and the same order,
    whatever their classes and however the elements are listed.

    Parameters
    ----------
    elements : iterable, or a whole poset
        Distinct hashable labels, at most 2,000,000. Without ``relations`` it may also be a pair
        ``(elements, relations)``, a dictionary of upper covers, a list of the lists of upper
        covers of ``0..n - 1``, a directed graph of networkx or Sage, or a finite poset of this
        package or of Sage.
    relations : iterable of pairs, or function, optional
        Pairs (lower, upper), whose reflexive and transitive closure is the order. Or the order
        itself, as a function for ``<=`` or for ``<``, which is called on all pairs.
    cover_relations : bool
        The function gives only the covers, so take its closure.
    element_labels : dict or list, optional
        Replace each element ``a`` by ``element_labels[a]``.
    linear_extension : bool
        Check that lower elements are listed first.
    facade : bool, optional
        Accepted as in Sage, unless it is false: elements are always plain labels.

    Raises
    ------
    InputError
        If an element is repeated, a relation names an unknown element, the relations contain a
        cycle, or the function is not a partial order.

    Warns
    -----
    UserWarning
        If the input has a second meaning, as a single list of pairs has: they become labels.

    Examples
    --------
    >>> P = Poset("abc", [("a", "c"), ("b", "c")])
    >>> P.minimal_elements(), P.order_polynomial()
    (('a', 'b'), t**3/3 + t**2/2 + t/6)
    >>> P == Poset({"a": ["c"], "b": ["c"]})
    True
    >>> Poset([1, 2, 3, 6], lambda a, b: b % a == 0).cover_relations()
    ((1, 2), (1, 3), (2, 6), (3, 6))
    """

    @staticmethod
    def from_networkx(graph: Any) -> Poset:
        """Return the poset that the edges of an acyclic ``DiGraph`` generate, read upward."""
        return Poset(*graphs.from_digraph(graph))

    @staticmethod
    def from_sage(poset: Any) -> Poset:
        """Return the poset with the labels and the order of a finite poset of Sage."""
        return Poset(*sagemath.poset_from_sage(poset))

    def dual(self) -> Poset:
        """Return the poset with every relation reversed.

        Examples
        --------
        >>> Poset("ab", [("a", "b")]).dual()
        Poset(['a', 'b'], [('b', 'a')])
        """
        return Poset(self.elements, (pair[::-1] for pair in self.cover_relations()))

    def is_isomorphic(self, other: Poset) -> bool:
        """Return whether the two posets differ only in their labels.

        Examples
        --------
        >>> FencePoset("+--").is_isomorphic(FencePoset("++-"))
        True
        """
        return are_isomorphic(self._hasse, read_poset(other)._hasse)

    def _beside(self, other: LabelledPoset, joined: bool) -> Poset:
        require_size(self._size + other._size)
        tops, bottoms = (self.maximal_elements(), other.minimal_elements()) if joined else ((), ())
        require_work("the covers of an ordinal sum", 0, memory=300 * len(tops) * len(bottoms))
        sides = tuple(enumerate((self, other)))
        return Poset(
            [(side, a) for side, poset in sides for a in poset],
            chain(
                (
                    ((side, a), (side, b))
                    for side, poset in sides
                    for a, b in poset.cover_relations()
                ),
                (((0, a), (1, b)) for a, b in product(tops, bottoms)),
            ),
        )

    def disjoint_union(self, other: Poset) -> Poset:
        """Return the two posets side by side, with elements ``(0, a)`` and ``(1, b)``.

        Examples
        --------
        >>> Poset("a").disjoint_union(Poset("a"))
        Poset([(0, 'a'), (1, 'a')], [])
        """
        return self._beside(read_poset(other), joined=False)

    def ordinal_sum(self, other: Poset) -> Poset:
        """Return this poset placed below ``other``, with elements ``(0, a)`` and ``(1, b)``.

        Examples
        --------
        >>> Poset("a").ordinal_sum(Poset("b")).cover_relations()
        (((0, 'a'), (1, 'b')),)
        """
        return self._beside(read_poset(other), joined=True)

    def product(self, other: Poset) -> Poset:
        """Return the pairs ``(a, b)``, ordered in both coordinates at once.

        Examples
        --------
        >>> chain = FencePoset("--")
        >>> chain.product(chain).linear_extensions().cardinality()
        42
        """
        size = self._size * read_poset(other)._size
        require_size(size)
        covers = self._size * other._hasse.edge_count + other._size * self._hasse.edge_count
        require_work(f"a product of {size} elements", _STEPS_PER_BUILT_ITEM * (size + covers))
        return Poset(
            product(self, other),
            chain(
                (((a, c), (b, c)) for a, b in self.cover_relations() for c in other),
                (((c, a), (c, b)) for a, b in other.cover_relations() for c in self),
            ),
        )
