"""The methods that take a poset apart, or rename its elements."""

from __future__ import annotations

from collections.abc import Callable, Iterable, Mapping, Sequence
from typing import TYPE_CHECKING, Any

from ..errors import InputError, brief
from ..kernels.posets import closure, summands
from ..readers import read_sequence
from ..readers.aliases import Label
from ..readers.structures import is_mapping

if TYPE_CHECKING:
    from .poset import Poset


def _part(poset: Poset, vertices: Sequence[int], covers: Iterable[tuple[int, int]]) -> Poset:
    labels = poset._labels(vertices)
    return poset._plain_poset(labels, ((labels[a], labels[b]) for a, b in covers))


def _convex_parts(poset: Poset, groups: Iterable[list[int]]) -> tuple[Poset, ...]:
    ordered = map(sorted, groups)
    return tuple(_part(poset, group, poset._hasse.induced(group).edges()) for group in ordered)


def subposet(self: Poset, elements: Iterable[Label]) -> Poset:
    """Return some elements with all the relations that they have in this poset.

    Parameters
    ----------
    elements : iterable
        The elements to keep.

    Returns
    -------
    Poset

    Examples
    --------
    >>> FencePoset("---").subposet({1, 4})
    Poset([1, 4], [(1, 4)])
    """
    vertices = sorted(self._cover_graph().read_subset(elements))
    return _part(self, vertices, closure.induced_covers(self._hasse, vertices))


def _new_labels(poset: Poset, mapping: Any) -> Sequence[Any]:
    if mapping is None:
        place = {vertex: index for index, vertex in enumerate(poset._hasse.order)}
        return [place[vertex] for vertex in range(poset._size)]
    if is_mapping(mapping):
        try:
            return [mapping[element] for element in poset.elements]
        except KeyError as missing:
            raise InputError(f"the relabelling has no label for {brief(*missing.args)}") from None
    # A permutation of Sage is a list too, but its values are what it is asked for.
    if callable(mapping):
        return list(map(mapping, poset.elements))
    labels = read_sequence(mapping, "the relabelling")
    if len(labels) != poset._size:
        raise InputError(f"the relabelling has {len(labels)} labels; expected {poset._size}")
    return labels


def relabel(
    self: Poset,
    mapping: Mapping[Any, Label] | Callable[[Any], Label] | Sequence[Label] | None = None,
) -> Poset:
    """Return the same order on new labels.

    Parameters
    ----------
    mapping : dict, function or sequence, optional
        The new label of each element; a sequence follows :attr:`elements`. The default numbers
        the elements from 0, along a linear extension.

    Returns
    -------
    Poset

    Raises
    ------
    InputError
        If an element has no label, or two have the same.

    Examples
    --------
    >>> FencePoset("+").relabel({1: "top", 2: "bottom"}).cover_relations()
    (('bottom', 'top'),)
    """
    labels = _new_labels(self, mapping)
    owners: dict[Any, Any] = {}
    for element, label in zip(self.elements, labels):
        if isinstance(label, Label) and owners.setdefault(label, element) is not element:
            raise InputError(
                f"the relabelling is not injective: {brief(owners[label])} and {brief(element)} "
                f"both become {brief(label)}"
            )
    return self._plain_poset(labels, ((labels[a], labels[b]) for a, b in self._hasse.edges()))


def connected_components(self: Poset) -> tuple[Poset, ...]:
    """Return the subposets that the pieces of the Hasse diagram carry.

    Returns
    -------
    tuple of Poset
        Empty for the empty poset.

    See Also
    --------
    disjoint_union, ordinal_summands

    Examples
    --------
    >>> Poset("abc", [("a", "c")]).connected_components()
    (Poset(['a', 'c'], [('a', 'c')]), Poset(['b'], []))
    """
    return _convex_parts(self, self._hasse.components())


def ordinal_summands(self: Poset) -> tuple[Poset, ...]:
    """Return the smallest subposets that lie wholly one below the next, from the bottom.

    Returns
    -------
    tuple of Poset
        As in Sage, the empty poset is its own only summand.

    See Also
    --------
    ordinal_sum, connected_components

    Examples
    --------
    >>> [part.elements for part in FencePoset("+-").ordinal_summands()]
    [(2,), (1, 3)]
    """
    return _convex_parts(self, summands.ordinal_summands(self._hasse) or [[]])
