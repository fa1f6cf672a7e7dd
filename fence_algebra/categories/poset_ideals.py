"""The methods of every finite poset that build one ideal, or move ideals by rowmotion."""

from __future__ import annotations

from collections.abc import Iterable
from typing import TYPE_CHECKING, Any

from ..kernels.posets import closure, dynamics
from ..kernels.posets.counters import recognize
from ..kernels.posets.ideals import least_ideals
from ..readers.aliases import Label
from ..runtime.costs import structure as costs
from ..runtime.limits import require_work

if TYPE_CHECKING:
    from .posets import FinitePosets

    FinitePoset = FinitePosets.ParentMethods


def order_ideal(self: FinitePoset, elements: Iterable[Label]) -> frozenset[Any]:
    """Return the lower ideal of all that lies below or at one of the elements.

    Parameters
    ----------
    elements : iterable
        Any elements.

    Returns
    -------
    frozenset

    See Also
    --------
    order_filter

    Examples
    --------
    >>> sorted(FencePoset("+-+-").order_ideal([3]))
    [2, 3, 4]
    """
    graph = self._cover_graph()
    return graph.subset(closure.reachable(graph.hasse.down, list(graph.read_subset(elements))))


def order_filter(self: FinitePoset, elements: Iterable[Label]) -> frozenset[Any]:
    """Return the upper ideal of all that lies above or at one of the elements.

    Parameters
    ----------
    elements : iterable
        Any elements.

    Returns
    -------
    frozenset

    See Also
    --------
    order_ideal

    Examples
    --------
    >>> sorted(FencePoset("+-+-").order_filter([2]))
    [1, 2, 3]
    """
    graph = self._cover_graph()
    return graph.subset(closure.reachable(graph.hasse.up, list(graph.read_subset(elements))))


def order_ideal_toggle(self: FinitePoset, ideal: Iterable[Label], a: Label) -> frozenset[Any]:
    """Add ``a`` to a lower ideal, or take it out, if that leaves an ideal; else change nothing.

    Parameters
    ----------
    ideal : iterable
        The elements of a lower ideal.
    a : Label
        An element.

    Returns
    -------
    frozenset

    Raises
    ------
    InputError
        If the set is not a lower ideal.

    Examples
    --------
    >>> P = FencePoset("+-")
    >>> sorted(P.order_ideal_toggle({2}, 1)), sorted(P.order_ideal_toggle({1, 2}, 2))
    ([1, 2], [1, 2])
    """
    graph = self._cover_graph()
    vertices = graph.read_ideal(ideal)
    vertex = graph.vertex(a)
    if vertices.issuperset(graph.hasse.down[vertex]) and vertices.isdisjoint(
        graph.hasse.up[vertex]
    ):
        vertices ^= {vertex}
    return graph.subset(vertices)


def rowmotion(self: FinitePoset, ideal: Iterable[Label]) -> frozenset[Any]:
    """Return the lower ideal below the minimal elements outside this one.

    Parameters
    ----------
    ideal : iterable
        The elements of a lower ideal.

    Returns
    -------
    frozenset

    Raises
    ------
    InputError
        If the set is not a lower ideal.

    See Also
    --------
    rowmotion_orbits, order_ideal_toggle

    Examples
    --------
    >>> sorted(FencePoset("+-").rowmotion({1, 2}))
    [2, 3]
    """
    graph = self._cover_graph()
    return graph.subset(dynamics.rowmotion(graph.hasse, graph.read_ideal(ideal)))


def rowmotion_orbits(self: FinitePoset) -> tuple[tuple[frozenset[Any], ...], ...]:
    """Return the orbits of :meth:`rowmotion`, which permutes the lower ideals.

    Returns
    -------
    tuple of tuples of frozensets
        In each orbit, an ideal is followed by its image. The first starts with the empty ideal.

    Examples
    --------
    >>> [[sorted(ideal) for ideal in orbit] for orbit in FencePoset("+-").rowmotion_orbits()]
    [[[], [2], [1, 2, 3]], [[2, 3], [1, 2]]]
    """
    elements, hasse, _ = self._cover_graph()
    job = f"listing the ideals of {hasse.size} elements"
    # A lower bound refuses a hopeless job before the ideals are counted.
    require_work(job, costs.rowmotion_orbits(hasse.size, least_ideals(hasse)))
    count = recognize(hasse).count_maps(2)
    memory = costs.ideal_sets_bytes(hasse.size, count)
    require_work(job, costs.rowmotion_orbits(hasse.size, count), memory)
    return tuple(dynamics.rowmotion_orbits(hasse, elements))
