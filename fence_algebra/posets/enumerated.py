"""The linear extensions, order-preserving maps, ideals and antichains of a poset, as lazy sets."""

from __future__ import annotations

from abc import abstractmethod
from collections.abc import Collection, Iterable, Iterator
from functools import cached_property
from random import Random
from typing import Any, TypeVar

from ..categories.enumerated_sets import EnumeratedSet
from ..categories.posets import FinitePosets, cover_graph_of, read_poset
from ..errors import InputError, brief
from ..kernels.posets import closure, listing
from ..kernels.posets.listing import list_ideals, maximal_in, promote
from ..readers import read_integer, read_integers
from ..readers.aliases import Label
from ..runtime.limits import require_work
from ..runtime.values import arguments_of

Member = TypeVar("Member")


class _SetOfPoset(EnumeratedSet[Member]):
    """A lazy set that is defined by a poset."""

    def __init__(self, poset: FinitePosets.ParentMethods) -> None:
        self._poset = read_poset(poset)
        self._graph = cover_graph_of(self._poset)

    def _arguments(self) -> tuple[Any, ...]:
        return (self._poset,)


class LinearExtensions(_SetOfPoset[tuple[Any, ...]]):
    """The orderings of a poset's elements in which lower elements come first.

    A member is a tuple of all the elements, in which ``a`` comes before ``b`` whenever ``a < b``.
    The set is lazy: counting and uniform sampling list no extension. The empty poset has one
    member, the empty tuple.

    Parameters
    ----------
    poset : Poset
        The poset to be ordered.

    See Also
    --------
    Poset.linear_extensions, Poset.spectrum, OrderPreservingMaps

    Examples
    --------
    >>> L = LinearExtensions(FencePoset("+-"))
    >>> L.list()
    ((2, 1, 3), (2, 3, 1))
    >>> (1, 2, 3) in L
    False
    """

    def _element(self, value: Any) -> tuple[Any, ...]:
        graph = self._graph
        vertices = graph.read_ordering(value, "the linear extension")
        place = {vertex: index for index, vertex in enumerate(vertices)}
        for edge in graph.hasse.edges():
            if place[edge[0]] > place[edge[1]]:
                lower, upper = map(brief, graph.labels(edge))
                raise InputError(
                    f"{brief(value)} is not a linear extension: {lower} must come before {upper}"
                )
        return graph.labels(vertices)

    def __iter__(self) -> Iterator[tuple[Any, ...]]:
        return map(self._graph.labels, listing.linear_extensions(self._graph.hasse))

    @cached_property
    def _cardinality(self) -> int:
        return self._graph.counter.count_extensions()

    def cardinality(self) -> int:
        """Return the number of linear extensions, without listing them.

        Returns
        -------
        int
            At least 1.

        Raises
        ------
        LimitError
            If the count is out of reach.

        Examples
        --------
        >>> FencePoset.zigzag(5).linear_extensions().cardinality()
        16
        """
        return self._cardinality

    def _promote(self, extension: Iterable[Label], lengths: Iterable[int]) -> tuple[Any, ...]:
        vertices = list(map(self._graph.vertex, self(extension)))
        covers = set(self._graph.hasse.edges())
        for length in lengths:
            promote(covers, vertices, length)
        return self._graph.labels(vertices)

    def promotion(self, extension: Iterable[Label]) -> tuple[Any, ...]:
        """Go from left to right, and swap each two neighbours that are incomparable.

        Parameters
        ----------
        extension : sequence
            A linear extension.

        Returns
        -------
        tuple
            Another linear extension.

        Examples
        --------
        >>> FencePoset("+--+").linear_extensions().promotion((2, 1, 3, 5, 4))
        (2, 3, 5, 4, 1)
        """
        return self._promote(extension, [self._graph.size])

    def evacuation(self, extension: Iterable[Label]) -> tuple[Any, ...]:
        """Promote the extension, then all but its last element, and so on: an involution.

        Parameters
        ----------
        extension : sequence
            A linear extension.

        Returns
        -------
        tuple
            Another linear extension.

        Examples
        --------
        >>> FencePoset("+--+").linear_extensions().evacuation((2, 1, 3, 5, 4))
        (2, 5, 3, 4, 1)
        """
        size = self._graph.size
        require_work(f"an evacuation of {size} elements", 5 * size * size // 2)
        return self._promote(extension, range(size, 1, -1))

    def _sample(self, rng: Random) -> tuple[Any, ...]:
        return self._graph.labels(self._graph.counter.random_extension(rng))

    def __repr__(self) -> str:
        return f"{self._poset!r}.linear_extensions()"

    def _latex(self, printer: Any) -> str:
        return rf"\mathcal{{L}}\left({printer._print(self._poset)}\right)"


class OrderPreservingMaps(_SetOfPoset[tuple[int, ...]]):
    """The order-preserving maps from a poset to ``1..m``, as tuples of values.

    A member lists ``f(a)`` for each ``a`` of ``poset.elements``, where ``f(a) <= f(b)`` whenever
    ``a <= b``. The set is lazy: counting and uniform sampling list no map. The empty poset has one
    member, the empty tuple; any other poset has none for ``m = 0``.

    Parameters
    ----------
    poset : Poset
        The domain of the maps.
    m : int
        The number of values, at least 0.

    See Also
    --------
    Poset.order_preserving_maps, Poset.order_polynomial, LinearExtensions

    Examples
    --------
    >>> OrderPreservingMaps(FencePoset("+"), 2).list()
    ((1, 1), (2, 1), (2, 2))
    """

    def __init__(self, poset: FinitePosets.ParentMethods, m: int) -> None:
        super().__init__(poset)
        self._m = read_integer(m, "m", 0)

    def _arguments(self) -> tuple[Any, ...]:
        return self._poset, self._m

    def __eq__(self, other: object) -> bool:
        # Equal posets may list their elements differently, and then the tuples differ.
        if not isinstance(other, OrderPreservingMaps):
            return False
        poset, m = arguments_of(other)
        return bool((poset, m) == self._arguments() and poset.elements == self._graph.elements)

    def __hash__(self) -> int:
        return super().__hash__()

    def _element(self, value: Any) -> tuple[int, ...]:
        graph = self._graph
        values = read_integers(value, "the map", 1, self._m, graph.size)
        for edge in graph.hasse.edges():
            if values[edge[0]] > values[edge[1]]:
                lower, upper = map(brief, graph.labels(edge))
                raise InputError(
                    f"the map {brief(values)} is not order-preserving on the edge {lower} < {upper}"
                )
        return values

    def __iter__(self) -> Iterator[tuple[int, ...]]:
        return listing.order_preserving_maps(self._graph.hasse, self._m)

    def cardinality(self) -> int:
        """Return the number of maps, without listing them.

        Returns
        -------
        int
            The order polynomial at ``m``.

        Raises
        ------
        LimitError
            If the count is out of reach.

        Examples
        --------
        >>> FencePoset("+").order_preserving_maps(10).cardinality()
        55
        """
        return self._graph.counter.count_maps(self._m)

    def _sample(self, rng: Random) -> tuple[int, ...]:
        return tuple(value + 1 for value in self._graph.counter.random_map(self._m, rng))

    def __repr__(self) -> str:
        return f"{self._poset!r}.order_preserving_maps({self._m})"

    def _latex(self, printer: Any) -> str:
        return rf"\operatorname{{Hom}}\left({printer._print(self._poset)}, [{self._m}]\right)"


class _OnePerIdeal(_SetOfPoset[frozenset[Any]]):
    """A set of subsets of a poset, with one member for each lower ideal."""

    @abstractmethod
    def _member_of(self, ideal: Collection[int]) -> frozenset[Any]: ...

    @cached_property
    def _cardinality(self) -> int:
        return self._graph.counter.count_maps(2)

    def cardinality(self) -> int:
        """Return the number of members, which is the order polynomial at 2.

        Examples
        --------
        >>> FencePoset("+-").order_ideals().cardinality()
        5
        """
        return self._cardinality

    def _sample(self, rng: Random) -> frozenset[Any]:
        values = self._graph.counter.random_map(2, rng)
        return self._member_of([vertex for vertex, value in enumerate(values) if not value])


class OrderIdeals(_OnePerIdeal):
    """The subsets of a poset that hold everything below each of their elements, as frozensets.

    Parameters
    ----------
    poset : Poset
        The poset. ``poset.order_ideals()`` builds this set.

    Examples
    --------
    >>> [sorted(ideal) for ideal in OrderIdeals(Poset.chain(2))]
    [[], [1], [1, 2]]
    """

    def _member_of(self, ideal: Collection[int]) -> frozenset[Any]:
        return self._graph.subset(ideal)

    def _element(self, value: Any) -> frozenset[Any]:
        return self._member_of(self._graph.read_ideal(value))

    def __iter__(self) -> Iterator[frozenset[Any]]:
        return list_ideals(self._graph.hasse, self._poset.elements, frozenset)

    def __repr__(self) -> str:
        return f"{self._poset!r}.order_ideals()"

    def _latex(self, printer: Any) -> str:
        return rf"J\left({printer._print(self._poset)}\right)"


class Antichains(_OnePerIdeal):
    """The subsets of a poset in which no two elements are comparable, as frozensets.

    They are listed in the order of the ideals that they generate.

    Parameters
    ----------
    poset : Poset
        The poset. ``poset.antichains()`` builds this set.

    Examples
    --------
    >>> [sorted(antichain) for antichain in Antichains(Poset.chain(2))]
    [[], [1], [2]]
    """

    def _member_of(self, ideal: Collection[int]) -> frozenset[Any]:
        return self._graph.subset(maximal_in(self._graph.hasse, ideal))

    def _element(self, value: Any) -> frozenset[Any]:
        graph = self._graph
        vertices = graph.read_subset(value, "the antichain")
        if uppers := vertices & graph.hasse.above(vertices, graph.hasse.size):
            upper = min(uppers)
            lower = min(closure.reachable(graph.hasse.down, graph.hasse.down[upper]) & vertices)
            relation = " < ".join(map(brief, graph.labels((lower, upper))))
            raise InputError(f"{brief(value)} is not an antichain: it has {relation}")
        return graph.subset(vertices)

    def __iter__(self) -> Iterator[frozenset[Any]]:
        hasse = self._graph.hasse
        return list_ideals(hasse, range(hasse.size), self._member_of)

    def __repr__(self) -> str:
        return f"{self._poset!r}.antichains()"

    def _latex(self, printer: Any) -> str:
        return rf"\mathcal{{A}}\left({printer._print(self._poset)}\right)"
