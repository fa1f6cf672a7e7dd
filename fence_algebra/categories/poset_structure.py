"""The methods of every finite poset that describe its covers, levels and chains."""

from __future__ import annotations

from collections.abc import Callable
from math import factorial
from typing import TYPE_CHECKING, Any

from sympy import Expr

from .. import symbols
from ..errors import InputError, brief
from ..kernels.arithmetic.polynomials import times_linear
from ..kernels.posets import closure, levels
from ..readers import read_flag, read_scalar
from ..readers.aliases import Label, ScalarLike
from ..runtime.costs import posets as costs
from ..runtime.limits import require_work
from ..symbolic.expressions import univariate

if TYPE_CHECKING:
    from .posets import FinitePosets

    FinitePoset = FinitePosets.ParentMethods


def upper_covers(self: FinitePoset, a: Label) -> tuple[Any, ...]:
    """Return the elements above ``a`` with nothing strictly between.

    Parameters
    ----------
    a : Label
        An element.

    Returns
    -------
    tuple

    See Also
    --------
    lower_covers, cover_relations

    Examples
    --------
    >>> FencePoset("+-").upper_covers(2)
    (1, 3)
    """
    graph = self._cover_graph()
    return graph.labels(graph.hasse.up[graph.vertex(a)])


def lower_covers(self: FinitePoset, a: Label) -> tuple[Any, ...]:
    """Return the elements below ``a`` with nothing strictly between.

    Parameters
    ----------
    a : Label
        An element.

    Returns
    -------
    tuple

    See Also
    --------
    upper_covers, cover_relations

    Examples
    --------
    >>> FencePoset("+-").lower_covers(3)
    (2,)
    """
    graph = self._cover_graph()
    return graph.labels(graph.hasse.down[graph.vertex(a)])


def relations(self: FinitePoset) -> tuple[tuple[Any, Any], ...]:
    """Return all pairs ``(a, b)`` with ``a`` below or equal to ``b``.

    Returns
    -------
    tuple of pairs

    Examples
    --------
    >>> FencePoset("+").relations()
    ((1, 1), (2, 2), (2, 1))
    """
    elements, hasse, _ = self._cover_graph()
    return tuple(
        (elements[lower], elements[upper])
        for lower, uppers in enumerate(closure.strictly_above(hasse))
        for upper in (lower, *uppers)
    )


def height(self: FinitePoset) -> int:
    """Return the number of elements in a longest chain, which is 0 for the empty poset.

    Returns
    -------
    int

    Examples
    --------
    >>> FencePoset("+--").height()
    3
    """
    return max(self._cover_graph().hasse.heights, default=-1) + 1


def width(self: FinitePoset) -> int:
    """Return the number of elements in a largest antichain, which is 0 for the empty poset.

    Returns
    -------
    int

    Examples
    --------
    >>> FencePoset.zigzag(7).width()
    4
    """
    return levels.width(self._cover_graph().hasse)


def is_ranked(self: FinitePoset) -> bool:
    """Return whether some function on the elements rises by exactly one along every cover.

    Minimal elements need not have the same rank, so every fence is ranked.

    Returns
    -------
    bool

    See Also
    --------
    rank_function

    Examples
    --------
    >>> CircularFence("++--").is_ranked(), CircularFence("++---").is_ranked()
    (True, False)
    """
    hasse = self._cover_graph().hasse
    return levels.unranked_edge(hasse, levels.tentative_ranks(hasse)) is None


def rank_function(self: FinitePoset) -> Callable[[Any], int]:
    """Return the function that rises by one along every cover, from 0 in each component.

    Returns
    -------
    function
        From the elements to the integers.

    Raises
    ------
    InputError
        If the poset is not ranked.

    See Also
    --------
    is_ranked, level_sets

    Examples
    --------
    >>> P = FencePoset("++-+")
    >>> list(map(P.rank_function(), P))
    [2, 1, 0, 1, 0]
    """
    graph = self._cover_graph()
    ranks = levels.tentative_ranks(graph.hasse)
    if edge := levels.unranked_edge(graph.hasse, ranks):
        lower, upper = map(brief, graph.labels(edge))
        raise InputError(
            f"{brief(self)} is not ranked: a cycle through the cover {lower} < {upper} has "
            "different numbers of steps up and down; level_sets() needs no rank function"
        )
    return lambda element: ranks[graph.vertex(element)]


def level_sets(self: FinitePoset) -> tuple[tuple[Any, ...], ...]:
    """Group the elements by the length of a longest chain below them.

    The first level holds the minimal elements, so these need not be the ranks.

    Returns
    -------
    tuple of tuples
        Empty for the empty poset.

    See Also
    --------
    height, rank_function

    Examples
    --------
    >>> FencePoset("--+").level_sets()
    ((1, 4), (2,), (3,))
    """
    elements, hasse, _ = self._cover_graph()
    groups: list[list[Any]] = [[] for _ in range(max(hasse.heights, default=-1) + 1)]
    for element, level in zip(elements, hasse.heights):
        groups[level].append(element)
    return tuple(map(tuple, groups))


def moebius_function(self: FinitePoset, a: Label, b: Label) -> int:
    r"""Return :math:`\mu(a, b)`, which is 0 unless ``a`` is below or equal to ``b``.

    It is 1 for ``a == b``, and otherwise :math:`\mu(a, c)` adds up to 0 over the interval.

    Parameters
    ----------
    a, b : Label
        Two elements.

    Returns
    -------
    int

    Examples
    --------
    >>> CircularFence("--++").moebius_function(1, 3)
    1
    """
    graph = self._cover_graph()
    return closure.moebius(graph.hasse, graph.vertex(a), graph.vertex(b))


def zeta_polynomial(self: FinitePoset, t: ScalarLike = symbols.t, *, polys: bool = False) -> Expr:
    """Return the polynomial that counts the weakly increasing sequences of ``t - 1`` elements.

    That defines it for ``t >= 2``, so the empty poset gives 0. On the lattice of ideals of a
    poset it is the order polynomial of that poset.

    Parameters
    ----------
    t : ScalarLike
        The variable, or a value for it.
    polys : bool
        Return a ``Poly`` over ``QQ``.

    Returns
    -------
    expression or Poly

    Examples
    --------
    >>> FencePoset("+-").zeta_polynomial()
    2*t - 1
    """
    point = read_scalar(t, "t")
    as_poly = read_flag(polys, "polys")
    chains = closure.chain_counts(self._cover_graph().hasse)
    require_work("the zeta polynomial", costs.interpolation(len(chains)))
    # A chain of k + 1 elements gives binomial(t - 2, k) sequences. This is Horner's rule for them.
    scaled = chains[-1:] or [0]
    weight = 1
    for k in reversed(range(len(chains) - 1)):
        weight *= k + 1
        scaled = times_linear(scaled, -2 - k)
        scaled[0] += weight * chains[k]
    return univariate(scaled, point, factorial(len(scaled) - 1), as_poly)
