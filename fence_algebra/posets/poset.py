"""The class ``Poset``. Most of its methods come from its category, in ``categories/posets.py``."""

from __future__ import annotations

import warnings
from collections.abc import Callable, Iterable, Iterator, Mapping, Sequence
from functools import cached_property
from itertools import pairwise
from typing import TYPE_CHECKING, Any

from sympy import Integer

from ..categories import FinitePosets, Parent
from ..categories.cover_graph import Comparison, CoverGraph, ListedGraph, require_labels
from ..categories.posets import diagram
from ..drawing import markup
from ..errors import InputError
from ..interop import graphs
from ..interop.sagemath import SageObject, poset_from_sage
from ..kernels.posets.descents import descent_counts
from ..kernels.posets.hasse import Hasse
from ..qsym import QSymElement
from ..qsym.algebra import fundamental_sum
from ..readers import read_integer
from ..readers.aliases import IntegerLike, Label
from ..readers.basic import descends_from, read_flag, read_sequence
from ..runtime.values import Value
from ..symbolic.printing import MAX_LATEX_ITEMS, MAX_TEXT_ITEMS, latex_label, latex_text

# The generic methods of the category find these classes here.
from .enumerated import Antichains, LinearExtensions, OrderIdeals, OrderPreservingMaps
from .reading import read_form, read_new_labels, read_order, require_upward_listing
from .sage_names import missing_attribute

if TYPE_CHECKING:
    from networkx import DiGraph

# A notebook shows the diagram of a poset up to this size.
_LARGEST_SHOWN = 40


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
        require_labels(labels)
        hasse = read_order(labels, form.relations, gives_covers)
        if element_labels is not None:
            labels = read_new_labels(element_labels, labels)
            require_labels(labels)
        if read_flag(linear_extension, "linear_extension"):
            require_upward_listing(labels, hasse)
        self._cover_graph = ListedGraph(labels, hasse)
        self._size = len(labels)
        if form.warning:
            warnings.warn(form.warning, stacklevel=2)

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

        Examples
        --------
        >>> from networkx import DiGraph
        >>> Poset.from_networkx(DiGraph([(1, 2), (2, 3), (1, 3)]))
        Poset([1, 2, 3], [(1, 2), (2, 3)])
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

        Examples
        --------
        >>> Poset.from_sage(Poset.chain(2).to_sage())  # doctest: +SKIP
        Poset([1, 2], [(1, 2)])
        """
        return Poset(*poset_from_sage(poset))

    @cached_property
    def _cover_graph(self) -> CoverGraph:
        """The constructor sets this. A subclass overrides it, to build its graph on demand."""
        raise NotImplementedError

    def _as_poset(self) -> Poset:
        return self

    @property
    def elements(self) -> tuple[Label, ...]:
        """The elements, in the order in which they were given.

        Examples
        --------
        >>> Poset("ba", [("a", "b")]).elements
        ('b', 'a')
        """
        return self._cover_graph.elements

    def cardinality(self) -> int:
        """Return the number of elements.

        Returns
        -------
        int

        Examples
        --------
        >>> FencePoset("+-").cardinality()
        3
        """
        return self._size

    def __iter__(self) -> Iterator[Label]:
        return iter(self.elements)

    def _element(self, value: Any) -> Any:
        graph = self._cover_graph
        return graph.elements[graph.vertex(value)]

    def _unrank(self, rank: int) -> Any:
        return self.elements[rank]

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
        graph = self._cover_graph
        return graph.le(graph.vertex(a), graph.vertex(b))

    if TYPE_CHECKING:
        # The category cannot name these types, so they are declared here.
        def linear_extensions(self) -> LinearExtensions: ...
        def order_preserving_maps(self, m: int) -> OrderPreservingMaps: ...
        def order_ideals(self) -> OrderIdeals: ...
        def antichains(self) -> Antichains: ...
        def p_partition_enumerator(self, order: Iterable[Label] | None = None) -> QSymElement: ...
        def order_ideals_lattice(self) -> Poset: ...
        def dual(self) -> Poset: ...
        def subposet(self, elements: Iterable[Label]) -> Poset: ...
        def relabel(
            self,
            mapping: Mapping[Any, Label] | Callable[[Any], Label] | Sequence[Label] | None = None,
        ) -> Poset: ...
        def connected_components(self) -> tuple[Poset, ...]: ...
        def ordinal_summands(self) -> tuple[Poset, ...]: ...
        def disjoint_union(self, other: FinitePosets.ParentMethods) -> Poset: ...
        def ordinal_sum(self, other: FinitePosets.ParentMethods) -> Poset: ...
        def product(self, other: FinitePosets.ParentMethods) -> Poset: ...

    else:
        # Hidden from type checkers, which would otherwise accept every attribute name.

        def __getattr__(self, name):
            raise missing_attribute(self, name)

    def _arguments(self) -> tuple[Any, ...]:
        return list(self.elements), list(self.cover_relations())

    @cached_property
    def _identity(self) -> tuple[frozenset[Any], frozenset[Any]]:
        return frozenset(self.elements), frozenset(self.cover_relations())

    def __eq__(self, other: object) -> bool:
        if descends_from(other, "sage.FinitePoset"):
            elements, covers = poset_from_sage(other)
            return self._identity == (frozenset(elements), frozenset(map(tuple, covers)))
        if not isinstance(other, Poset):
            return NotImplemented
        if self._size != other.cardinality():
            return False
        return super().__eq__(other) or self._identity == other._identity

    def __hash__(self) -> int:
        return hash(self._identity)

    def _summary(self) -> str:
        return f"{type(self).__name__} with {self._size} elements"

    def __repr__(self) -> str:
        return super().__repr__() if self._size <= MAX_TEXT_ITEMS else f"<{self._summary()}>"

    def _latex(self, printer: Any) -> str:
        if self._size > MAX_LATEX_ITEMS or self._cover_graph.hasse.edge_count > MAX_LATEX_ITEMS:
            return latex_text(self._summary())
        elements = ", ".join(map(latex_label, self.elements))
        covers = r",\ ".join(
            rf"{latex_label(a)} \prec {latex_label(b)}" for a, b in self.cover_relations()
        )
        return rf"\left(\{{{elements}\}}" + (rf";\ {covers}" if covers else "") + r"\right)"

    def _repr_svg_(self) -> str | None:
        """Return the diagram of a small poset as SVG."""
        return markup.svg(diagram(self)) if 0 < self._size <= _LARGEST_SHOWN else None

    def _repr_html_(self) -> str | None:
        """Wrap the diagram in HTML, because Jupyter prefers LaTeX to SVG, and HTML to both."""
        image = self._repr_svg_()
        return image and f'<div class="tex2jax_ignore mathjax_ignore">{image}</div>'

    def _sage_(self) -> SageObject:
        return self.to_sage()


def poset_of(graph: CoverGraph) -> Poset:
    """Return the poset of a cover graph that needs no checking."""
    poset = Poset.__new__(Poset)
    vars(poset).update(_cover_graph=graph, _size=graph.size)
    return poset


def labelled_enumerator(
    hasse: Hasse, labels: Sequence[int], pinned: tuple[int, int] | None = None
) -> QSymElement:
    """Return the sum of F over the descent sets of the linear extensions, under these labels.

    ``pinned`` is a vertex and a place, both from 0: only extensions that put it there count.
    """
    counts = descent_counts(hasse, labels, pinned)
    return fundamental_sum({key: Integer(count) for key, count in counts.items()})
