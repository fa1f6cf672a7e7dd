"""Finite posets: labels over a Hasse diagram, with methods from a module for each topic."""

from __future__ import annotations

import warnings
from collections.abc import Iterable, Iterator, Mapping, Sequence
from functools import cached_property
from itertools import pairwise
from typing import TYPE_CHECKING, Any

from ..categories import Category, FinitePosets, Parent
from ..categories.cover_graph import CoverGraph
from ..drawing import layout
from ..errors import InputError
from ..interop import graphs
from ..interop.sagemath import poset_from_sage
from ..kernels.posets.counters import PosetCounter, recognize
from ..kernels.posets.hasse import Hasse
from ..readers import read_integer
from ..readers.aliases import (
    IntegerLike,
    Label,
)
from ..readers.basic import read_flag, read_sequence
from ..readers.structures import descends_from
from ..runtime.values import Value
from ..symbolic.printing import MAX_TEXT_ITEMS
from . import constructions, counting, ideals, presentation, q_analogues, reading, subposets
from .forms import read_form, read_new_labels
from .order_function import Comparison
from .sage_names import missing_attribute

if TYPE_CHECKING:
    from networkx import DiGraph


class Poset(Value, FinitePosets.ParentMethods, Parent):
    """A finite partially ordered set.

    Posets are immutable. Two are equal when they have the same elements and the same order,
    whatever their classes and however the elements are listed.

    Parameters
    ----------
    elements : iterable, or a whole poset
        Distinct hashable labels, at most 2,000,000. Without ``relations`` it may also be a pair
        ``(elements, relations)``, a dictionary of upper covers, a list of the lists of upper
        covers of ``0..n - 1``, FindStat's pair ``(list of covers, n)``, a directed graph of
        networkx or Sage, or a finite poset of this package or of Sage.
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
        If the input has a second meaning, as a single list of pairs or the rows of a matrix have:
        they become labels.

    See Also
    --------
    FencePoset, CircularFence, RecordPoset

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

    _size: int
    # SymPy would rebuild an iterable from its elements alone, without the order.
    _iterable = False

    def __init__(
        self,
        elements: Iterable[object] = (),
        relations: Iterable[Iterable[Label]] | Comparison | None = None,
        *,
        cover_relations: bool = False,
        element_labels: Mapping[Any, Label] | Sequence[Label] | None = None,
        linear_extension: bool = False,
        facade: bool | None = None,
    ) -> None:
        gives_covers = read_flag(cover_relations, "cover_relations")
        if facade is not None and not read_flag(facade, "facade"):
            raise InputError("facade is False, but elements are always plain labels; leave it out")
        form = read_form(elements, relations)
        labels = read_sequence(form.elements, "the list of elements", ordered=False)
        reading.require_labels(labels)
        self._hasse = reading.read_order(labels, form.relations, gives_covers)
        if element_labels is not None:
            labels = read_new_labels(element_labels, labels)
            reading.require_labels(labels)
        if read_flag(linear_extension, "linear_extension"):
            reading.require_upward_listing(labels, self._hasse)
        self._elements = labels
        self._size = len(labels)
        if form.doubt:
            warnings.warn(form.doubt, stacklevel=2)

    @staticmethod
    def chain(n: IntegerLike) -> Poset:
        """Return ``1..n`` in its usual order.

        Parameters
        ----------
        n : int
            The number of elements, at least 0.

        Returns
        -------
        Poset

        Examples
        --------
        >>> Poset.chain(3)
        Poset([1, 2, 3], [(1, 2), (2, 3)])
        """
        elements = Poset.antichain(n).elements
        return Poset(elements, pairwise(elements))

    @staticmethod
    def antichain(n: IntegerLike) -> Poset:
        """Return ``1..n`` with no two elements comparable.

        Parameters
        ----------
        n : int
            The number of elements, at least 0.

        Returns
        -------
        Poset

        Examples
        --------
        >>> Poset.antichain(3)
        Poset([1, 2, 3], [])
        """
        return Poset(range(1, read_integer(n, "the number of elements", 0) + 1), ())

    @staticmethod
    def from_networkx(graph: DiGraph[Any]) -> Poset:
        """Return the poset that the edges of an acyclic ``DiGraph`` generate, read upward.

        Parameters
        ----------
        graph : networkx.DiGraph
            Its nodes become the elements, and an edge from ``a`` to ``b`` means ``a <= b``.

        Returns
        -------
        Poset

        Raises
        ------
        InputError
            If the edges contain a cycle through two or more nodes.
        InputTypeError
            If this is not a directed graph of networkx.

        See Also
        --------
        to_networkx
        """
        return Poset(*graphs.from_digraph(graph))

    @staticmethod
    def from_sage(poset: object) -> Poset:
        """Return the poset with the labels and the order of a finite poset of Sage.

        Parameters
        ----------
        poset : finite poset of Sage
            Its elements are unwrapped, if it is not a facade.

        Returns
        -------
        Poset

        Raises
        ------
        InputTypeError
            If this is not a finite poset of Sage.

        See Also
        --------
        to_sage
        """
        return Poset(*poset_from_sage(poset))

    @staticmethod
    def _plain_poset(elements: Iterable[Any], relations: Iterable[tuple[Any, Any]]) -> Poset:
        """Build a poset for a topic module, which cannot import this class."""
        return Poset(elements, relations)

    dual = constructions.dual
    is_isomorphic = constructions.is_isomorphic
    disjoint_union = constructions.disjoint_union
    ordinal_sum = constructions.ordinal_sum
    product = constructions.product

    subposet = subposets.subposet
    relabel = subposets.relabel
    connected_components = subposets.connected_components
    ordinal_summands = subposets.ordinal_summands

    order_ideals = ideals.order_ideals
    antichains = ideals.antichains
    order_ideals_lattice = ideals.order_ideals_lattice

    q_order_polynomial = q_analogues.q_order_polynomial
    order_polynomial = counting.order_polynomial
    ehrhart_polynomial = counting.ehrhart_polynomial
    eulerian_polynomial = counting.eulerian_polynomial
    rank_polynomial = counting.rank_polynomial
    linear_extensions = counting.linear_extensions
    order_preserving_maps = counting.order_preserving_maps
    spectrum = counting.spectrum
    p_partition_enumerator = counting.p_partition_enumerator

    plot = presentation.plot
    tikz = presentation.tikz
    to_networkx = presentation.to_networkx
    to_sage = presentation.to_sage
    _sage_ = presentation.to_sage
    _latex = presentation.latex
    _repr_svg_ = presentation.notebook_svg
    _repr_html_ = presentation.notebook_html

    # A subclass that is given by signs overrides these two, to build them on demand.
    @cached_property
    def _elements(self) -> tuple[Any, ...]:
        raise NotImplementedError

    @cached_property
    def _hasse(self) -> Hasse:
        raise NotImplementedError

    @cached_property
    def _vertices(self) -> dict[Any, int]:
        return reading.number_elements(self._elements)

    @cached_property
    def _counter(self) -> PosetCounter:
        return recognize(self._hasse)

    def _vertex(self, element: Any) -> int:
        return reading.find_vertex(self._vertices, element)

    def _as_poset(self) -> Poset:
        return self

    def _cover_graph(self) -> CoverGraph:
        return CoverGraph(self._elements, self._hasse, self._vertex)

    def _points(self) -> list[layout.Point]:
        return layout.automatic(self._hasse)

    def _labels(self, vertices: Iterable[int]) -> tuple[Any, ...]:
        return tuple(map(self._elements.__getitem__, vertices))

    @property
    def elements(self) -> tuple[Label, ...]:
        """The elements, in the order in which they were given."""
        return self._elements

    def category(self) -> Category:
        """Return the category of finite posets.

        Returns
        -------
        FinitePosets
        """
        return FinitePosets()

    def cardinality(self) -> int:
        """Return the number of elements.

        Returns
        -------
        int
        """
        return self._size

    def __iter__(self) -> Iterator[Label]:
        return iter(self._elements)

    def _element(self, value: Any) -> Any:
        return self._elements[self._vertex(value)]

    def _unrank(self, rank: int) -> Any:
        return self._elements[rank]

    def _le(self, lower: int, upper: int) -> bool:
        return self._hasse.le(lower, upper)

    def _cover_pairs(self) -> Iterable[tuple[int, int]]:
        return self._hasse.edges()

    def le(self, a: Label, b: Label) -> bool:
        """Return whether ``a`` is below or equal to ``b``.

        Parameters
        ----------
        a, b : hashable
            Two elements.

        Returns
        -------
        bool

        Raises
        ------
        InputError
            If one of them is not an element.

        See Also
        --------
        cover_relations

        Examples
        --------
        >>> P = FencePoset("++-")
        >>> P.le(3, 1), P.le(1, 4)
        (True, False)
        """
        return self._le(self._vertex(a), self._vertex(b))

    def cover_relations(self) -> tuple[tuple[Label, Label], ...]:
        """Return the pairs (lower, upper) with nothing strictly between.

        Returns
        -------
        tuple of pairs
            The edges of the Hasse diagram; none for an antichain.

        See Also
        --------
        le, to_networkx

        Examples
        --------
        >>> Poset("abc", [("a", "b"), ("b", "c"), ("a", "c")]).cover_relations()
        (('a', 'b'), ('b', 'c'))
        """
        elements = self._elements
        return tuple((elements[lower], elements[upper]) for lower, upper in self._cover_pairs())

    # Hidden from type checkers, which would otherwise accept every attribute name.
    if not TYPE_CHECKING:

        def __getattr__(self, name):
            raise missing_attribute(self, name)

    def _arguments(self) -> tuple[Any, ...]:
        return list(self._elements), list(self.cover_relations())

    @cached_property
    def _identity(self) -> tuple[frozenset[Any], frozenset[Any]]:
        return frozenset(self._elements), frozenset(self.cover_relations())

    def __eq__(self, other: object) -> bool:
        if descends_from(other, "sage.FinitePoset"):
            elements, covers = poset_from_sage(other)
            return self._identity == (frozenset(elements), frozenset(map(tuple, covers)))
        if not isinstance(other, Poset):
            return NotImplemented
        if self._size != other._size:
            return False
        return super().__eq__(other) or self._identity == other._identity

    def __hash__(self) -> int:
        return hash(self._identity)

    def _summary(self) -> str:
        return f"{type(self).__name__} with {self._size} elements"

    def __repr__(self) -> str:
        return super().__repr__() if self._size <= MAX_TEXT_ITEMS else f"<{self._summary()}>"
