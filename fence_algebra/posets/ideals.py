"""The lower ideals and the antichains of a poset as lazy sets, and the lattice of ideals."""

from __future__ import annotations

from abc import abstractmethod
from collections.abc import Collection, Iterator
from functools import cached_property
from random import Random
from typing import TYPE_CHECKING, Any

from ..categories.enumerated_sets import EnumeratedSet
from ..errors import InputError, brief
from ..kernels.posets import closure, dynamics
from ..kernels.posets.ideals import IdealLattice, least_ideals
from ..runtime.costs import structure as costs
from ..runtime.limits import require_size, require_work
from .reading import read_poset

if TYPE_CHECKING:
    from .poset import Poset


class _OnePerIdeal(EnumeratedSet[frozenset[Any]]):
    """A set of subsets of a poset, with one member for each lower ideal."""

    def __init__(self, poset: Poset) -> None:
        self._poset = read_poset(poset)

    def _arguments(self) -> tuple[Any, ...]:
        return (self._poset,)

    @abstractmethod
    def _member_of(self, ideal: Collection[int]) -> frozenset[Any]: ...

    @cached_property
    def _cardinality(self) -> int:
        return self._poset._counter.count_maps(2)

    def cardinality(self) -> int:
        """Return the number of members, which is the order polynomial at 2."""
        return self._cardinality

    def _sample(self, rng: Random) -> frozenset[Any]:
        values = self._poset._counter.random_map(2, rng)
        return self._member_of([vertex for vertex, value in enumerate(values) if not value])


class OrderIdeals(_OnePerIdeal):
    """The subsets of a poset that hold everything below each of their elements, as frozensets.

    Parameters
    ----------
    poset : Poset
        The poset. ``poset.order_ideals()`` builds this set.
    """

    def _member_of(self, ideal: Collection[int]) -> frozenset[Any]:
        return self._poset._cover_graph().subset(ideal)

    def _element(self, value: Any) -> frozenset[Any]:
        return self._member_of(self._poset._cover_graph().read_ideal(value))

    def __iter__(self) -> Iterator[frozenset[Any]]:
        return dynamics.list_ideals(self._poset._hasse, self._poset.elements, frozenset)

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
    """

    def _member_of(self, ideal: Collection[int]) -> frozenset[Any]:
        return self._poset._cover_graph().subset(dynamics.maximal_in(self._poset._hasse, ideal))

    def _element(self, value: Any) -> frozenset[Any]:
        graph = self._poset._cover_graph()
        vertices = graph.read_subset(value, "the antichain")
        if uppers := vertices & graph.hasse.above(vertices, graph.hasse.size):
            upper = min(uppers)
            lower = min(closure.reachable(graph.hasse.down, graph.hasse.down[upper]) & vertices)
            relation = " < ".join(map(brief, graph.labels((lower, upper))))
            raise InputError(f"{brief(value)} is not an antichain: it has {relation}")
        return graph.subset(vertices)

    def __iter__(self) -> Iterator[frozenset[Any]]:
        hasse = self._poset._hasse
        return dynamics.list_ideals(hasse, range(hasse.size), self._member_of)

    def __repr__(self) -> str:
        return f"{self._poset!r}.antichains()"

    def _latex(self, printer: Any) -> str:
        return rf"\mathcal{{A}}\left({printer._print(self._poset)}\right)"


def order_ideals(self: Poset) -> OrderIdeals:
    """Return the lazy set of lower ideals, the empty one included.

    It counts and samples without listing, wherever the order polynomial does.

    Returns
    -------
    OrderIdeals

    See Also
    --------
    antichains, order_ideals_lattice, rank_polynomial

    Examples
    --------
    >>> [sorted(ideal) for ideal in FencePoset("+").order_ideals()]
    [[], [2], [1, 2]]
    >>> FencePoset.zigzag(100).order_ideals().cardinality()
    927372692193078999176
    """
    return OrderIdeals(self)


def antichains(self: Poset) -> Antichains:
    """Return the lazy set of antichains, the empty one included.

    Returns
    -------
    Antichains

    See Also
    --------
    order_ideals, width

    Examples
    --------
    >>> A = FencePoset("+-").antichains()
    >>> A.cardinality(), {1, 3} in A, {1, 2} in A
    (5, True, False)
    """
    return Antichains(self)


def order_ideals_lattice(self: Poset) -> Poset:
    """Return the poset of the lower ideals under inclusion, which is a distributive lattice.

    Returns
    -------
    Poset
        Its elements are frozensets, by increasing size.

    See Also
    --------
    order_ideals

    Examples
    --------
    >>> P = FencePoset("+-")
    >>> P.order_ideals_lattice().zeta_polynomial() == P.order_polynomial()
    True
    """
    hasse = self._hasse
    require_size(least_ideals(hasse), "a lattice of ideals")
    count = OrderIdeals(self).cardinality()
    require_size(count, "a lattice of ideals")
    steps = costs.lattice_of_ideals(count, hasse.widest_level)
    require_work(f"a lattice of {count} ideals", steps, costs.ideal_sets_bytes(hasse.size, count))
    lattice = IdealLattice(hasse)
    graph = self._cover_graph()
    ideals = [graph.subset(closure.members(mask)) for mask in lattice.masks]
    covers = ((ideal, ideals[k]) for ideal, ups in zip(ideals, lattice.covers) for _, k in ups)
    return self._plain_poset(ideals, covers)
