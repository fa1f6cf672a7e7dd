"""The methods of a poset that count. Nothing here lists what it counts."""

from __future__ import annotations

from collections.abc import Iterable, Sequence
from math import factorial
from typing import TYPE_CHECKING

from sympy import QQ, Expr, Integer, Poly, Symbol

from .. import symbols
from ..kernels.arithmetic.permutations import inverse
from ..kernels.arithmetic.polynomials import shift_by_one
from ..kernels.posets.counters.maps import strict_polynomial
from ..kernels.posets.descents import descent_counts
from ..qsym import QSymElement
from ..qsym.bases import fundamental_sum
from ..readers import read_choice, read_flag, read_scalar
from ..readers.aliases import (
    Label,
    ScalarLike,
)
from ..runtime.costs import posets as costs
from ..symbolic.expressions import require_substitution, univariate
from .enumerated import LinearExtensions, OrderPreservingMaps
from .order_algorithms import ORDER_ALGORITHMS
from .reading import read_ordering

if TYPE_CHECKING:
    from .poset import Poset


def constant(count: int, polys: bool, default: Symbol = symbols.t) -> Expr:
    """Return a count as a SymPy integer, or as a constant ``Poly``."""
    return Poly(count, default, domain=QQ) if polys else Integer(count)


def order_polynomial(
    self: Poset,
    t: ScalarLike = symbols.t,
    strict: bool = False,
    *,
    polys: bool = False,
    algorithm: str = "auto",
) -> Expr:
    r"""Return :math:`\Omega(P; t)`, which counts order-preserving maps to ``1..t``.

    A map ``f`` preserves order if ``f(a) <= f(b)`` whenever ``a <= b``. The empty poset gives 1.

    Parameters
    ----------
    t : symbol, expression or number
        The variable, or a value for it.
    strict : bool
        Count the maps that strictly increase along every relation.
    polys : bool
        Return a SymPy ``Poly`` instead of an expression.
    algorithm : str
        ``"closed_form"`` for chains, zigzags and crowns; ``"transfer"`` (on a cycle, the trace
        formula) and ``"cuts"`` (inclusion and exclusion) for fences and circular fences;
        ``"forest"`` for cover graphs without cycles; ``"determinant"`` for skew shapes, with any
        labels; ``"elimination"`` for narrow cover graphs; ``"ideals"`` for any poset. ``"auto"``
        splits the poset into components and ordinal summands, and takes the fastest for each.

    Returns
    -------
    sympy.Expr or sympy.Poly

    Raises
    ------
    InputError
        If the named algorithm does not apply.
    LimitError
        If the job is out of reach.

    See Also
    --------
    order_preserving_maps, ehrhart_polynomial, FencePoset.record_polynomial

    References
    ----------
    [Huang2026]_, Lemma 3.2 (fences) and Proposition 4.1 (circular fences).

    Examples
    --------
    >>> FencePoset("+-+-").order_polynomial()
    2*t**5/15 + t**4/3 + t**3/3 + t**2/6 + t/30
    >>> FencePoset("+-+-").order_polynomial(3, strict=True)
    13
    """
    t = read_scalar(t, "t")
    strict = read_flag(strict, "strict")
    compute = read_choice(algorithm, ORDER_ALGORITHMS)
    polys = read_flag(polys, "polys")
    if t.is_Integer and algorithm == "auto":
        return constant(count_maps(self, t, strict), polys)
    require_substitution([t], [self._size], self._size)
    scaled = strict_polynomial(compute(self)) if strict else compute(self)
    return univariate(scaled, t, factorial(self._size), polys)


def count_maps(self: Poset, m: Integer, strict: bool = False) -> int:
    """Return the order polynomial at an integer."""
    # A small m may be counted directly, at less than the cost of a substitution.
    if abs(int(m)) > self._size:
        require_substitution([m], [self._size], self._size)
    return self._counter.count_maps(int(m), strict)


def ehrhart_polynomial(self: Poset, t: ScalarLike = symbols.t, *, polys: bool = False) -> Expr:
    r"""Return :math:`\Omega(P; t + 1)`, the Ehrhart polynomial of the order polytope.

    It counts the integer points of ``t`` times the polytope of order-preserving maps to the
    interval :math:`[0, 1]`. The empty poset gives 1.

    Parameters
    ----------
    t : symbol, expression or number
        The variable, or a value for it.
    polys : bool
        Return a SymPy ``Poly`` instead of an expression.

    Returns
    -------
    sympy.Expr or sympy.Poly

    See Also
    --------
    order_polynomial, eulerian_polynomial

    Examples
    --------
    >>> FencePoset("+").ehrhart_polynomial()
    t**2/2 + 3*t/2 + 1
    """
    t = read_scalar(t, "t")
    polys = read_flag(polys, "polys")
    if t.is_Integer:
        return self.order_polynomial(t + 1, polys=polys)
    require_substitution([t], [self._size], self._size)
    return univariate(shift_by_one(self._counter.polynomial), t, factorial(self._size), polys)


def eulerian_polynomial(self: Poset, t: ScalarLike = symbols.t, *, polys: bool = False) -> Expr:
    """Return the :math:`h^*`-polynomial of the order polytope.

    It counts linear extensions by descents, under a natural labelling; its constant term is 1. The
    empty poset gives 1.

    Parameters
    ----------
    t : symbol, expression or number
        The variable, or a value for it.
    polys : bool
        Return a SymPy ``Poly`` instead of an expression.

    Returns
    -------
    sympy.Expr or sympy.Poly

    See Also
    --------
    ehrhart_polynomial, linear_extensions, p_partition_enumerator

    Examples
    --------
    >>> FencePoset.zigzag(5).eulerian_polynomial()
    t**3 + 7*t**2 + 7*t + 1
    """
    t = read_scalar(t, "t")
    polys = read_flag(polys, "polys")
    if not t.is_Symbol:
        if t in (0, 1):
            return constant(self._counter.count_extensions() if t else 1, polys)
        longest_chain = max(self._hasse.heights, default=-1) + 1
        require_substitution([t], [self._size - longest_chain], self._size)
    return univariate(self._counter.eulerian_polynomial(), t, polys=polys)


def rank_polynomial(self: Poset, q: ScalarLike = symbols.q, *, polys: bool = False) -> Expr:
    """Return the sum of ``q**len(I)`` over the lower ideals ``I``.

    A lower ideal is a subset that contains everything below each of its elements. The empty poset
    gives 1.

    Parameters
    ----------
    q : symbol, expression or number
        The variable, or a value for it.
    polys : bool
        Return a SymPy ``Poly`` instead of an expression.

    Returns
    -------
    sympy.Expr or sympy.Poly

    See Also
    --------
    order_polynomial

    Examples
    --------
    >>> FencePoset("-+").rank_polynomial()
    q**3 + q**2 + 2*q + 1
    """
    q = read_scalar(q, "q")
    polys = read_flag(polys, "polys")
    if not q.is_Symbol:
        if q in (0, 1):
            # The ideals are the maps to a chain of two.
            return constant(self._counter.count_maps(2) if q else 1, polys, symbols.q)
        require_substitution([q], [self._size], costs.size_with_factorial_bits(self._size))
    return univariate(self._counter.rank_polynomial(), q, polys=polys, default=symbols.q)


def linear_extensions(self: Poset) -> LinearExtensions:
    """Return the lazy set of orderings of the elements in which lower ones come first.

    The empty poset has one, the empty tuple.

    Returns
    -------
    LinearExtensions

    See Also
    --------
    spectrum, eulerian_polynomial

    Examples
    --------
    >>> FencePoset("+-").linear_extensions().list()
    ((2, 1, 3), (2, 3, 1))
    >>> FencePoset.zigzag(20).linear_extensions().cardinality()
    370371188237525
    """
    return LinearExtensions(self)


def order_preserving_maps(self: Poset, m: int) -> OrderPreservingMaps:
    """Return the lazy set of order-preserving maps to ``1..m``.

    A map is the tuple of its values, in the order of :attr:`elements`.

    Parameters
    ----------
    m : int
        The number of values, at least 0.

    Returns
    -------
    OrderPreservingMaps

    See Also
    --------
    order_polynomial

    Examples
    --------
    >>> FencePoset("+").order_preserving_maps(2).list()
    ((1, 1), (2, 1), (2, 2))
    """
    return OrderPreservingMaps(self, m)


def spectrum(self: Poset, a: Label) -> tuple[int, ...]:
    """Count the linear extensions with the element ``a`` in place ``1, ..., n``.

    Parameters
    ----------
    a : hashable
        An element.

    Returns
    -------
    tuple of int
        Entry ``k - 1`` counts the extensions with ``a`` in place ``k``.

    Raises
    ------
    InputError
        If ``a`` is not an element.

    See Also
    --------
    linear_extensions

    Examples
    --------
    >>> FencePoset.zigzag(5).spectrum(3)
    (0, 0, 4, 6, 6)
    """
    return tuple(self._counter.spectrum(self._vertex(a)))


def labelled_enumerator(
    self: Poset, labels: Sequence[int], pinned: tuple[int, int] | None = None
) -> QSymElement:
    """Return the sum of F over the descent sets of the linear extensions, under these labels.

    ``pinned`` is a vertex and a place, both from 0: only extensions that put it there count.
    """
    counts = descent_counts(self._hasse, labels, pinned)
    return fundamental_sum({key: Integer(count) for key, count in counts.items()})


def p_partition_enumerator(self: Poset, order: Iterable[Label] | None = None) -> QSymElement:
    """Return the sum of F over the descent sets of the labelled linear extensions.

    It enumerates the order-preserving maps to the positive integers that are strict
    wherever the labels decrease upward. The empty poset gives 1.

    Parameters
    ----------
    order : sequence, optional
        All elements, by increasing label. The default is a natural labelling.

    Returns
    -------
    QSymElement
        In the fundamental basis.

    See Also
    --------
    linear_extensions, RecordPoset.pointed_enumerator

    Examples
    --------
    >>> P = Poset("abc", [("a", "c"), ("b", "c")])
    >>> P.p_partition_enumerator(), P.p_partition_enumerator("cab")
    (F[1, 2] + F[3], F[1, 1, 1] + F[2, 1])
    """
    by_label = self._hasse.order if order is None else read_ordering(self, order, "the labelling")
    return labelled_enumerator(self, inverse([vertex + 1 for vertex in by_label]))
