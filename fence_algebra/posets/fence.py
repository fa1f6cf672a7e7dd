"""Fences, and the family of all those of some sizes.

Records and blocks come from ``by_signs.py``. The methods of every finite poset, such as
``order_polynomial``, come from ``categories/posets.py``, and count with ``_Path.counter``.
"""

from __future__ import annotations

from collections.abc import Callable, Iterable, Sequence
from functools import cached_property
from types import MappingProxyType
from typing import TYPE_CHECKING, Any

from sympy import Expr

from .. import symbols, transfer
from ..bijections import Bijection, Complementation, RecordBijection
from ..bijections.direct import DirectBijection, random_weighted_permutation
from ..categories import FinitePosets
from ..errors import InputError, brief
from ..kernels.arithmetic.q_rationals import value_of_continued_fraction
from ..kernels.posets.algorithms import PathCounter
from ..kernels.posets.hasse import Hasse, edges_of_signs
from ..kernels.posets.signs import (
    count_fence_classes,
    fence_class_rank,
    fence_class_signs,
    rank_of_signs,
    reflect,
    signs_of_rank,
)
from ..kernels.posets.skew import ribbon
from ..kernels.records import scans
from ..readers import read_choice, read_integer, read_scalar, read_signs
from ..readers.aliases import (
    CompositionLike,
    PositionsLike,
    ScalarLike,
    SeedLike,
    SignsLike,
)
from ..readers.basic import POSET, read_seed, structure_of
from ..runtime.limits import require_size
from ..symbolic.printing import latex_word
from ..transfer.weights import Weights, path_total
from .by_signs import (
    Family,
    NumberedGraph,
    PosetBySigns,
    latex_size,
    runs_of,
    signs_along,
    signs_of_runs,
)
from .q_rationals import signs_of_rational
from .record_poset import RecordPoset, RecordPosets
from .skew_shapes import SkewShape

if TYPE_CHECKING:
    from numpy.typing import NDArray


class _Path(NumberedGraph):
    """Every edge of a path is a cover, so the order is read directly from the signs."""

    @cached_property
    def counter(self) -> PathCounter:
        return PathCounter(self.signs)

    @cached_property
    def hasse(self) -> Hasse:
        return Hasse(self.size, edges_of_signs(self.signs, cyclic=False))

    def covers(self) -> Iterable[tuple[int, int]]:
        return sorted(edges_of_signs(self.signs, cyclic=False))

    def le(self, lower: int, upper: int) -> bool:
        return "+" not in self.signs[lower:upper] and "-" not in self.signs[upper:lower]


class FencePoset(PosetBySigns):
    """The poset on ``1..n`` whose Hasse diagram is a path with the given ``n - 1`` signs.

    A ``+`` at place :math:`i` means :math:`x_i > x_{i+1}`, and a ``-`` means
    :math:`x_i < x_{i+1}`. No signs give the fence with one element.

    Parameters
    ----------
    signs : str, sequence or poset
        The ``n - 1`` signs: text in ``+`` and ``-`` or in ``D`` and ``U``, or a sequence of signs
        or of the numbers 1 and -1. A poset, ours or Sage's, must have a path as its Hasse diagram.
        The word starts at the end that comes first among its elements.

    See Also
    --------
    CircularFence, Fences, Poset

    References
    ----------
    [Huang2026]_, Definition 2.1.

    Examples
    --------
    >>> P = FencePoset("+-+-")
    >>> P.cover_relations()
    ((2, 1), (2, 3), (4, 3), (4, 5))
    >>> P == FencePoset("DUDU") == FencePoset([1, -1, 1, -1])
    True
    """

    _cyclic = False
    _RECORD_RULES = MappingProxyType(
        {
            "auto": scans.threshold_scan,
            "threshold": scans.threshold_scan,
            "chain": scans.greedy_chain,
        }
    )

    def __init__(self, signs: SignsLike | FinitePosets.ParentMethods) -> None:
        is_poset = not isinstance(signs, str) and structure_of(signs) == POSET
        self._signs = signs_along(signs, cyclic=False) if is_poset else read_signs(signs)
        self._size = len(self._signs) + 1
        require_size(self._size)

    @classmethod
    def zigzag(cls, n: int) -> FencePoset:
        """Return the alternating fence with ``n`` elements, which starts downward.

        Parameters
        ----------
        n : int
            The number of elements, at least 1.

        Returns
        -------
        FencePoset

        See Also
        --------
        from_composition, CircularFence.crown

        Examples
        --------
        >>> FencePoset.zigzag(4)
        FencePoset('+-+')
        """
        n = read_integer(n, "the number of elements", 1)
        require_size(n)
        return cls(("+-" * (n // 2))[: n - 1])

    @classmethod
    def from_composition(cls, composition: CompositionLike) -> FencePoset:
        """Return the fence whose runs have these numbers of edges, the first run upward.

        Parameters
        ----------
        composition : sequence of int
            The number of edges in each run of equal signs. The empty one gives a single element.

        Returns
        -------
        FencePoset
            Its size is one more than the sum of the parts.

        See Also
        --------
        zigzag, CircularFence.from_composition

        Examples
        --------
        >>> FencePoset.from_composition((2, 1))
        FencePoset('--+')
        """
        return cls(signs_of_runs(composition))

    @classmethod
    def from_rational(cls, number: ScalarLike | Sequence[int]) -> FencePoset:
        """Return the fence whose rank polynomial is the numerator of a q-rational.

        For the continued fraction ``[a1, ..., a2k]``, the runs have ``a1 - 1, a2, ..., a2k - 1``
        edges, the first run upward.

        Parameters
        ----------
        number : ScalarLike or list of int
            A rational number above 1, or its continued fraction.

        Returns
        -------
        FencePoset

        See Also
        --------
        q_rational, from_composition

        Examples
        --------
        >>> FencePoset.from_rational(Rational(5, 3))
        FencePoset('+-')
        """
        return cls(signs_of_rational(number))

    def to_composition(self) -> tuple[int, ...]:
        """Return the numbers of edges in the runs, which inverts :meth:`from_composition`.

        Returns
        -------
        tuple of int

        Raises
        ------
        InputError
            If the first run is downward.

        Examples
        --------
        >>> FencePoset("--+").to_composition()
        (2, 1)
        """
        if self._signs.startswith("+"):
            raise InputError(
                f"{brief(self)} starts downward, and the fence of a composition starts upward; "
                "its dual() has the same runs"
            )
        return runs_of(self._signs)

    def to_rational(self) -> Expr:
        """Return the rational number above 1 that :meth:`from_rational` takes to this fence.

        Returns
        -------
        sympy.Rational
            Its numerator is the number of lower ideals.

        Examples
        --------
        >>> FencePoset("+-").to_rational()
        5/3
        """
        return read_scalar(value_of_continued_fraction(runs_of(f"-{self._signs}+")))

    @cached_property
    def _cover_graph(self) -> _Path:
        return _Path(self._signs, self._size)

    @property
    def _scan_word(self) -> str:
        return self._signs[::-1]

    def parent(self) -> Fences:
        """Return the family of all fences of this size.

        Returns
        -------
        Fences

        Examples
        --------
        >>> FencePoset("+-").parent()
        Fences(3)
        """
        return Fences(self._size)

    def reflection(self) -> FencePoset:
        """Return the same poset with its elements numbered from the other end.

        Returns
        -------
        FencePoset
            Its signs are these, read backward and each reversed.

        See Also
        --------
        dual

        Examples
        --------
        >>> FencePoset("++-").reflection()
        FencePoset('+--')
        """
        return FencePoset(reflect(self._signs))

    def to_ribbon(self) -> SkewShape:
        """Return the skew shape that has this fence as its poset.

        The element 1 is the bottom left cell. A ``-`` moves right, and a ``+`` moves up.

        Returns
        -------
        SkewShape
            A connected shape without a square of four cells.

        Examples
        --------
        >>> FencePoset("+--").to_ribbon()
        SkewShape((3, 1))
        """
        return SkewShape(*ribbon(self._signs))

    def _integral(self, weights: Weights) -> Any:
        return path_total(self._signs, weights, by_integral=True)

    def _record_algorithms(self) -> dict[str, Callable[[], Sequence[int]]]:
        return super()._record_algorithms() | {
            "rank_vector": lambda: self._counts_from(lambda w: path_total(self._signs, w))
        }

    def record_poset(self, records: PositionsLike) -> RecordPoset:
        """Return the poset that describes the permutations with this record set.

        Its linear extensions are the inverses of those permutations.

        Parameters
        ----------
        records : iterable of int
            The positions of the records, ``n`` among them.

        Returns
        -------
        RecordPoset

        See Also
        --------
        record_posets, records

        References
        ----------
        [Huang2026]_, Definition 7.2 and Lemma 7.4.

        Examples
        --------
        >>> FencePoset("+-+").record_poset({1, 2, 4})
        RecordPoset('+-+', {1, 2, 4})
        """
        return RecordPoset(self._signs, records)

    def record_posets(self) -> RecordPosets:
        """Return the lazy set of all record posets.

        Returns
        -------
        RecordPosets
            One member for each subset of ``1..n`` that contains ``n``.

        See Also
        --------
        record_poset

        Examples
        --------
        >>> [Q.spine() for Q in FencePoset("+-").record_posets()]
        [(3,), (1, 3), (2, 3), (1, 2, 3)]
        """
        return RecordPosets(self._signs)

    def endpoint_count(
        self, k: ScalarLike, m: ScalarLike = symbols.m, *, polys: bool = False
    ) -> Expr:
        """Count the order-preserving maps to ``1..m`` that take the last element to ``k``.

        The count is a polynomial in ``k`` and ``m``, so either may be a symbol. Its values outside
        ``1 <= k <= m`` are no counts, and such integers are refused.

        Parameters
        ----------
        k : int or Expr
            The value of the last element, from 1 to ``m``.
        m : int or Expr
            The number of values.
        polys : bool
            Return a SymPy ``Poly`` instead of an expression.

        Returns
        -------
        sympy.Expr or sympy.Poly
            Its total degree is ``n - 1``.

        See Also
        --------
        endpoint_counts, order_polynomial, threshold_polynomial

        References
        ----------
        [Huang2026]_, Definition 3.1 and Lemma 3.2.

        Examples
        --------
        >>> from sympy.abc import k
        >>> FencePoset("-+").endpoint_count(k, m)
        -k**2/2 + k/2 + m**2/2 + m/2
        >>> FencePoset("-+").endpoint_count(2, 3)
        5
        """
        return transfer.endpoint_count(self._scan_word, k, m, polys=polys)

    def endpoint_counts(self, m: int) -> tuple[int, ...]:
        """Count the order-preserving maps to ``1..m`` by the value of the last element.

        Parameters
        ----------
        m : int
            The number of values.

        Returns
        -------
        tuple of int
            The counts for the values ``1, ..., m``. Their sum is the order polynomial at ``m``.

        See Also
        --------
        endpoint_count, order_polynomial, threshold_polynomial, rank_vector

        References
        ----------
        [Huang2026]_, Definition 3.1 and Lemma 3.2.

        Examples
        --------
        >>> FencePoset("-+").endpoint_counts(3)
        (6, 5, 3)
        """
        return transfer.endpoint_counts(self._scan_word, m)

    def rank_vector(self, m: ScalarLike = symbols.m) -> tuple[int | Expr, ...]:
        """Sum ``m**(record_number - 1)`` over the permutations, by their last value.

        The first record, at position ``n``, has no weight. One element gives ``(1,)``.

        Parameters
        ----------
        m : symbol, expression or number
            The weight of each record after the first.

        Returns
        -------
        tuple
            The sums for the last values ``1, ..., n``. An integer ``m`` gives integers.

        See Also
        --------
        record_polynomial, endpoint_counts, threshold_polynomial

        References
        ----------
        [Huang2026]_, Definition 5.1 and Lemma 5.2.

        Examples
        --------
        >>> FencePoset("-+").rank_vector()
        (m**2 + m, m**2 + 1, 2*m)
        """
        self._require_values((read_scalar(m, "m"), self._size - 1))
        return transfer.rank_vector(self._scan_word, m)

    def threshold_polynomial(
        self, m: ScalarLike = symbols.m, x: ScalarLike = symbols.x, *, polys: bool = False
    ) -> Expr:
        """Return the mean of ``m**(record_number - 1)`` for uniform values, the last being ``x``.

        The other ``n - 1`` values are independent and uniform in :math:`[0, 1]`. For a positive
        integer ``m``, the coefficients in the Bernstein basis of degree ``m - 1`` are the
        :meth:`endpoint_counts`. One element gives 1.

        Parameters
        ----------
        m : symbol, expression or number
            The weight of each record after the first.
        x : symbol, expression or number
            The last value, which is the first threshold.
        polys : bool
            Return a SymPy ``Poly`` instead of an expression.

        Returns
        -------
        sympy.Expr or sympy.Poly

        See Also
        --------
        endpoint_counts, rank_vector

        References
        ----------
        [Huang2026]_, Definition 3.3 and Lemma 3.5.

        Examples
        --------
        >>> FencePoset("-+").threshold_polynomial(3)
        -x**2 - 2*x + 6
        """
        m = read_scalar(m, "m")
        x = read_scalar(x, "x")
        degree = self._size - 1
        # At a positive integer m, the Bernstein basis of degree m - 1 is enough.
        degree_in_x = min(degree, int(m) - 1) if m.is_Integer and m > 0 else degree
        self._require_values((m, degree), (x, degree_in_x))
        return transfer.threshold_polynomial(self._scan_word, m, x, polys=polys)

    def record_bijection(self, m: int, algorithm: str = "paper") -> Bijection:
        """Return the bijection behind ``n! * order_polynomial(m) == record_polynomial(m)``.

        It takes a permutation and an order-preserving map to ``1..m``, and returns a permutation
        with a label in ``1..m`` on each record.

        Parameters
        ----------
        m : int
            The number of labels, at least 1.
        algorithm : {"paper", "direct"}
            The paper's map takes quadratic time for ``m <= n``, and beyond that a time exponential
            in the number of distinct labels. The :ref:`direct map <direct-bijection>` is another
            bijection between the same sets, in quadratic time for every ``m``.

        Returns
        -------
        Bijection

        See Also
        --------
        record_polynomial, random_permutation

        References
        ----------
        [Huang2026]_, Theorem 6.6 and Corollary 6.7.

        Examples
        --------
        >>> phi = FencePoset("+-+").record_bijection(3)
        >>> pi, labels = phi("2413", (3, 1, 2, 2))
        >>> phi.inverse(pi, labels)
        ((2, 4, 1, 3), (3, 1, 2, 2))
        >>> FencePoset("+").record_bijection(10**9, algorithm="direct")("12", (700, 5))
        ((2, 1), {1: 999999301, 2: 695})
        """
        kinds: dict[str, Callable[[str, int], Bijection]]
        kinds = {"paper": RecordBijection, "direct": DirectBijection}
        return read_choice(algorithm, kinds)(self._scan_word, m)

    def complementation(self) -> Complementation:
        """Return the map of permutations that carries records to those of the dual fence.

        It replaces each value ``v`` by ``n + 1 - v``. The records keep their positions, and those
        at ``+`` and at ``-`` change roles.

        Returns
        -------
        Complementation

        See Also
        --------
        dual, record_directions

        References
        ----------
        [Huang2026]_, Remark 3.6.

        Examples
        --------
        >>> FencePoset("+-+").complementation()("2413")
        (3, 1, 4, 2)
        """
        return Complementation(self._scan_word)

    def random_permutation(self, m: int, seed: SeedLike = None) -> tuple[int, ...]:
        """Draw a permutation with probability exactly proportional to ``m**record_number``.

        Parameters
        ----------
        m : int
            The weight of a record, at least 1.
        seed : int or random.Random, optional
            An integer for a repeatable draw, or a generator to draw from.

        Returns
        -------
        tuple of int
            The values of the permutation.

        See Also
        --------
        record_bijection, record_number

        Examples
        --------
        >>> sorted(FencePoset("+-+").random_permutation(3, seed=1))
        [1, 2, 3, 4]
        """
        m = read_integer(m, "m", 1)
        if m > self._size:
            return random_weighted_permutation(self._scan_word, m, read_seed(seed))
        phi = self.record_bijection(m)
        permutation: tuple[int, ...] = phi(phi.domain().random_element(seed))[0]
        return permutation

    def _latex(self, printer: Any) -> str:
        return f"P_{{{latex_word(self._signs)}}}" + latex_size(self._signs, self._size)


class Fences(Family[FencePoset]):
    """The fences with ``n`` elements, in lexicographic order with ``+`` before ``-``.

    The members are the :class:`FencePoset` objects for all sequences of ``n - 1`` signs. ``rank``,
    ``unrank`` and ``random_element`` list nothing.

    Parameters
    ----------
    n : int, range or list
        The number of elements, at least 1, or several such numbers. Smaller members come first.
    up_to_symmetry : bool
        Keep one fence from each class under isomorphism and duality. They come in a fixed order,
        which need not be lexicographic.

    See Also
    --------
    FencePoset, CircularFences

    Examples
    --------
    >>> [P.signs for P in Fences(3)]
    ['++', '+-', '-+', '--']
    >>> [P.signs for P in Fences(4, up_to_symmetry=True)]
    ['+++', '++-', '+-+']
    >>> [P.signs for P in Fences(range(1, 4))]
    ['', '+', '-', '++', '+-', '-+', '--']
    """

    _member_class = FencePoset
    _cyclic = False

    def cardinality(self) -> int:
        """Return the number of members, without listing them.

        Returns
        -------
        int
            ``2**(n - 1)`` or, up to symmetry, the number of classes, summed over the sizes.

        Examples
        --------
        >>> Fences(4).cardinality(), Fences(4, up_to_symmetry=True).cardinality()
        (8, 3)
        """
        return self._count()

    def _count_of_size(self, n: int) -> int:
        return count_fence_classes(n) if self._up_to_symmetry else 1 << (n - 1)

    def _representative(self, signs: str) -> str:
        return fence_class_signs(fence_class_rank(signs), len(signs) + 1)

    def _unrank_of_size(self, n: int, rank: int) -> FencePoset:
        if self._up_to_symmetry:
            return FencePoset(fence_class_signs(rank, n))
        return FencePoset(signs_of_rank(rank, n - 1))

    def _rank_of_size(self, n: int, member: Any) -> int:
        return (fence_class_rank if self._up_to_symmetry else rank_of_signs)(member.signs)

    def _words(self, n: int, start: int, stop: int) -> NDArray[Any]:
        from ..kernels.posets import tables

        if self._up_to_symmetry:
            return tables.fence_class_words(start, stop, n)
        return tables.consecutive_words(start, stop)
