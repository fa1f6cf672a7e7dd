"""The methods that make a poset from others, and that compare two."""

from __future__ import annotations

import itertools
from typing import TYPE_CHECKING

from ..kernels.posets.hasse import Hasse
from ..kernels.posets.isomorphism import are_isomorphic
from ..runtime.costs import posets as costs
from ..runtime.limits import require_size, require_work
from .reading import read_poset

if TYPE_CHECKING:
    from .poset import Poset


def dual(self: Poset) -> Poset:
    """Return the poset with every relation reversed.

    Returns
    -------
    Poset
        It has the same elements.

    Examples
    --------
    >>> Poset("ab", [("a", "b")]).dual()
    Poset(['a', 'b'], [('b', 'a')])
    """
    # The reversed covers are covers, so they need no search for implied relations.
    reverse = self._plain_poset(self.elements, ())
    reverse._hasse = Hasse(self._size, ((upper, lower) for lower, upper in self._hasse.edges()))
    return reverse


def is_isomorphic(self: Poset, other: Poset) -> bool:
    """Return whether a bijection of the elements carries one order onto the other.

    Parameters
    ----------
    other : Poset
        The second poset.

    Returns
    -------
    bool

    See Also
    --------
    dual

    Examples
    --------
    >>> FencePoset("+--").is_isomorphic(FencePoset("++-"))
    True
    """
    return are_isomorphic(self._hasse, read_poset(other)._hasse)


def _beside(self: Poset, other: Poset, joined: bool) -> Poset:
    """Return the disjoint union or, if ``joined``, the ordinal sum."""
    require_size(self._size + other._size)
    tops = self.maximal_elements() if joined else ()
    bottoms = other.minimal_elements() if joined else ()
    require_work(
        "the covers of an ordinal sum",
        0,
        memory=costs.relations_bytes(len(tops) * len(bottoms)),
    )
    sides = tuple(enumerate((self, other)))
    return self._plain_poset(
        [(side, a) for side, poset in sides for a in poset],
        itertools.chain(
            (((side, a), (side, b)) for side, poset in sides for a, b in poset.cover_relations()),
            (((0, a), (1, b)) for a, b in itertools.product(tops, bottoms)),
        ),
    )


def disjoint_union(self: Poset, other: Poset) -> Poset:
    """Return the two posets side by side, with elements ``(0, a)`` and ``(1, b)``.

    Each side keeps its order, and elements of different sides are incomparable.

    Parameters
    ----------
    other : Poset
        The second poset.

    Returns
    -------
    Poset

    See Also
    --------
    ordinal_sum, product

    Examples
    --------
    >>> Poset("a").disjoint_union(Poset("a"))
    Poset([(0, 'a'), (1, 'a')], [])
    """
    return _beside(self, read_poset(other), joined=False)


def ordinal_sum(self: Poset, other: Poset) -> Poset:
    """Return this poset placed below ``other``, with elements ``(0, a)`` and ``(1, b)``.

    Each side keeps its order, and every ``(0, a)`` is below every ``(1, b)``.

    Parameters
    ----------
    other : Poset
        The second poset.

    Returns
    -------
    Poset

    See Also
    --------
    disjoint_union, product

    Examples
    --------
    >>> Poset("a").ordinal_sum(Poset("b")).cover_relations()
    (((0, 'a'), (1, 'b')),)
    """
    return _beside(self, read_poset(other), joined=True)


def product(self: Poset, other: Poset) -> Poset:
    """Return the pairs ``(a, b)``, ordered in both coordinates at once.

    So ``(a, b) <= (c, d)`` when ``a <= c`` in this poset and ``b <= d`` in ``other``.

    Parameters
    ----------
    other : Poset
        The second poset.

    Returns
    -------
    Poset
        It is empty if either factor is.

    See Also
    --------
    disjoint_union, ordinal_sum

    Examples
    --------
    >>> chain = FencePoset("--")
    >>> chain.product(chain).linear_extensions().cardinality()
    42
    """
    other = read_poset(other)
    size = self._size * other._size
    require_size(size)
    covers = self._size * other._hasse.edge_count + other._size * self._hasse.edge_count
    require_work(f"a product of {size} elements", costs.built_poset(size, covers))
    return self._plain_poset(
        itertools.product(self, other),
        itertools.chain(
            (((a, c), (b, c)) for a, b in self.cover_relations() for c in other),
            (((c, a), (c, b)) for a, b in other.cover_relations() for c in self),
        ),
    )
