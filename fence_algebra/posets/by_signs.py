"""What fences and circular fences share: signs, records and blocks, and their families."""

from __future__ import annotations

from abc import abstractmethod
from collections.abc import Callable, Iterable, Mapping, Sequence
from functools import cached_property, partial
from itertools import groupby
from math import factorial
from typing import TYPE_CHECKING, Any, TypeVar

from sympy import Expr

from .. import symbols
from ..categories.cover_graph import CoverGraph
from ..categories.enumerated_sets import FamilyBySize
from ..categories.posets import constant, cover_graph_of, diagram
from ..drawing import plots
from ..errors import BAD_INPUT, InputError, brief
from ..kernels.posets.signs import negate
from ..kernels.records import blocks as block_kernels
from ..kernels.records import scans
from ..qsym import QSymElement
from ..readers import (
    read_choice,
    read_composition,
    read_flag,
    read_integer,
    read_integers,
    read_permutation,
    read_scalar,
    read_sequence,
)
from ..readers.aliases import (
    CompositionLike,
    IntegerLike,
    PermutationLike,
    ScalarLike,
    SignsLike,
)
from ..readers.basic import POSET, structure_of
from ..readers.marks import spread_mark
from ..readers.scalars import read_variables
from ..runtime.costs import factorial_bits, multiplication_steps
from ..runtime.limits import require_size, require_work
from ..symbolic.polynomials import refuse_namesakes, require_substitution, univariate
from ..symbolic.printing import MAX_LATEX_ITEMS
from ..transfer.weights import Weights, read_marks
from . import lift
from .poset import Poset

if TYPE_CHECKING:
    from matplotlib.axes import Axes
    from numpy.typing import NDArray
    from typing_extensions import Self

_SIGNS_IN_SUMMARY = 12


def signs_of_runs(composition: CompositionLike) -> str:
    """Return the signs whose runs have these lengths, the first run upward."""
    parts = read_composition(composition)
    require_size(sum(parts))
    return "".join("-+"[place % 2] * part for place, part in enumerate(parts))


def runs_of(signs: str) -> tuple[int, ...]:
    """Return the lengths of the runs of equal signs."""
    return tuple(len(list(run)) for _, run in groupby(signs))


def signs_along(poset: Any, cyclic: bool) -> str:
    """Return the signs along a Hasse diagram that is a path, or a cycle.

    Among the possible first elements, and then the possible second ones, the earliest is taken.
    """
    hasse = cover_graph_of(Poset(poset)).hasse
    degrees = [len(hasse.neighbours(vertex)) for vertex in range(hasse.size)]
    edges = hasse.size - (not cyclic)
    if len(hasse.components()) != 1 or max(degrees) > 2 or hasse.edge_count != edges:
        raise InputError(
            f"the Hasse diagram of {brief(poset)} is not a {'cycle' if cyclic else 'path'}: it has "
            f"{hasse.size} elements, {hasse.edge_count} covers, {len(hasse.components())} "
            f"component(s) and up to {max(degrees, default=0)} covers at one element"
        )
    previous, vertex = None, degrees.index(min(degrees))
    signs = []
    for _ in range(edges):
        following = min(other for other in hasse.neighbours(vertex) if other != previous)
        signs.append("+" if following in hasse.down[vertex] else "-")
        previous, vertex = vertex, following
    return "".join(signs)


def first_signs(signs: str) -> str:
    """Return the start of a word that is too long to print."""
    return f"{signs[:_SIGNS_IN_SUMMARY]}..."


def latex_size(signs: str, size: int) -> str:
    """Return the size in LaTeX, if the signs are too many to be shown."""
    return rf"\quad (n = {size})" if len(signs) > MAX_LATEX_ITEMS else ""


class NumberedGraph(CoverGraph):
    """A cover graph on ``1..size`` that is given by signs, and is built only on demand."""

    def __init__(self, signs: str, size: int) -> None:
        self.signs = signs
        self.size = size

    @cached_property
    def elements(self) -> tuple[Any, ...]:
        return tuple(range(1, self.size + 1))

    def vertex(self, element: Any) -> int:
        try:
            return read_integer(element, "the element", 1, self.size) - 1
        except BAD_INPUT:
            raise InputError(
                f"{brief(element)} is an unknown element; expected one of 1..{self.size}"
            ) from None


class PosetBySigns(Poset):
    """A poset on ``1..n`` with a sign on each edge of a path or of a cycle."""

    _signs: str
    _cyclic: bool
    _RECORD_RULES: Mapping[str, scans.RecordRule]

    @abstractmethod
    def __init__(self, signs: SignsLike) -> None: ...

    @property
    def signs(self) -> str:
        """The orientation, as a string of ``+`` and ``-``.

        Examples
        --------
        >>> FencePoset("DU").signs
        '+-'
        """
        return self._signs

    def _summary(self) -> str:
        return f"{super()._summary()}: {first_signs(self._signs)}"

    def _arguments(self) -> tuple[Any, ...]:
        return (self._signs,)

    def __eq__(self, other: object) -> bool:
        # Within one class, different signs always give different orders.
        if isinstance(other, PosetBySigns) and type(other) is type(self):
            return self._signs == other.signs
        return super().__eq__(other)

    def __hash__(self) -> int:
        return super().__hash__()

    def dual(self) -> Self:
        """Return the poset with every sign reversed.

        Returns
        -------
        FencePoset or CircularFence
            A poset of the same class, with the opposite order.

        See Also
        --------
        reflection

        Examples
        --------
        >>> FencePoset("++-").dual()
        FencePoset('--+')
        """
        return type(self)(negate(self._signs))

    # The records of one permutation

    def records(self, permutation: PermutationLike, *, algorithm: str = "auto") -> tuple[int, ...]:
        """Return the positions of a permutation's greedy records, in scan order.

        The scan starts at the last position of a fence, or at the root of a cycle, which is the
        ``+`` position with the largest value. That position is the first record, and its value the
        first threshold. Moving left, a ``+`` position is a record if its value is above the
        threshold, a ``-`` position if it is below, and each record's value becomes the new
        threshold. It takes linear time.

        Parameters
        ----------
        permutation : str or sequence of int
            The values of a permutation of ``1..n``, such as ``"41532"`` or ``(4, 1, 5, 3, 2)``.
        algorithm : str
            ``"threshold"``, which ``"auto"`` takes, for that scan. On a fence, ``"chain"`` goes
            from each record to the nearest admissible position.

        Returns
        -------
        tuple of int
            Positions counted from 1. There is always at least one.

        See Also
        --------
        record_number, record_directions, plot_records

        References
        ----------
        [Huang2026]_, Definition 2.2 and Proposition 2.3 (fences), Definition 4.2 (circular fences).

        Examples
        --------
        >>> FencePoset("+-+-").records("41532")
        (5, 3, 2, 1)
        >>> CircularFence("+-+-").records("2143")
        (3, 2, 1)
        """
        rule = read_choice(algorithm, self._RECORD_RULES)
        return rule(self._signs, read_permutation(permutation, self._size))

    def record_number(self, permutation: PermutationLike) -> int:
        """Return the number of :meth:`records`.

        Parameters
        ----------
        permutation : str or sequence of int
            The values of a permutation of ``1..n``, such as ``"41532"`` or ``(4, 1, 5, 3, 2)``.

        Returns
        -------
        int
            At least 1.

        See Also
        --------
        records, record_polynomial

        Examples
        --------
        >>> FencePoset("+-+-").record_number("41532")
        4
        """
        return len(self.records(permutation))

    def record_directions(self, permutation: PermutationLike) -> tuple[int, int]:
        """Count the records at ``+`` and at ``-`` positions, without the first record.

        Parameters
        ----------
        permutation : str or sequence of int
            The values of a permutation of ``1..n``, such as ``"41532"`` or ``(4, 1, 5, 3, 2)``.

        Returns
        -------
        tuple of two int
            The counts at ``+`` and at ``-``. Their sum is one less than :meth:`record_number`.

        See Also
        --------
        records, directional_polynomial

        Examples
        --------
        >>> FencePoset("+-+-").record_directions("41532")
        (2, 1)
        """
        return scans.directions(self._signs, self.records(permutation))

    def plot_records(self, permutation: PermutationLike, ax: Axes | None = None) -> Axes:
        """Draw a permutation with its threshold and its records, and a square on a cycle's root.

        Parameters
        ----------
        permutation : str or sequence of int
            The values of a permutation of ``1..n``, such as ``"41532"`` or ``(4, 1, 5, 3, 2)``.
        ax : matplotlib.axes.Axes, optional
            The axes to draw on; new ones by default.

        Returns
        -------
        matplotlib.axes.Axes
            The axes drawn on.

        See Also
        --------
        records, plot_record_distribution

        Examples
        --------
        >>> ax = FencePoset("+-+-").plot_records("41532")
        """
        values = read_permutation(permutation, self._size)
        return plots.threshold_scan(
            self._signs, values, self.records(values), ax, cyclic=self._cyclic
        )

    # Sums over all permutations

    def record_polynomial(
        self, t: ScalarLike = symbols.t, *, polys: bool = False, algorithm: str = "auto"
    ) -> Expr:
        r"""Return the sum of ``t**record_number(pi)`` over all permutations of ``1..n``.

        Parameters
        ----------
        t : symbol, expression or number
            The variable, or a value for it.
        polys : bool
            Return a SymPy ``Poly`` instead of an expression.
        algorithm : str
            ``"auto"`` uses the theorem that the sum is :math:`n!\,\Omega(P; t)`. The others do not:
            ``"enumerate"`` goes through the permutations, ``"integral"`` integrates over the
            threshold, and ``"rank_vector"``, for fences only, follows the threshold's rank.

        Returns
        -------
        sympy.Expr or sympy.Poly

        Raises
        ------
        LimitError
            If the job is out of reach.

        See Also
        --------
        records, order_polynomial, directional_polynomial

        References
        ----------
        [Huang2026]_, Theorem 1.1 (fences) and Theorem 4.3 (circular fences).

        Examples
        --------
        >>> FencePoset("+-+-").record_polynomial(algorithm="enumerate")
        16*t**5 + 40*t**4 + 40*t**3 + 20*t**2 + 4*t
        """
        t = read_scalar(t, "t")
        polys = read_flag(polys, "polys")
        compute = read_choice(algorithm, self._record_algorithms())
        if t.is_Integer and algorithm == "auto":
            if t:
                steps = 2 * multiplication_steps(factorial_bits(self._size))
                require_work(f"the factorial of {self._size}", steps)
            maps = self._cover_graph.count_maps(t)
            return constant(maps and factorial(self._size) * maps, polys)
        require_substitution([t], [self._size], self._size)
        return univariate(compute(), t, polys=polys)

    def _record_algorithms(self) -> dict[str, Callable[[], Sequence[int]]]:
        rule = self._RECORD_RULES["threshold"]
        return {
            "auto": lambda: self._cover_graph.counter.polynomial,
            "enumerate": lambda: scans.count_by_records(self._signs, self._size, rule),
            "integral": lambda: self._counts_from(self._integral),
        }

    @abstractmethod
    def _integral(self, weights: Weights) -> Any:
        """Return the sum of the record weights over all permutations, by integration."""

    def _counts_from(self, total: Callable[[Weights], Any]) -> list[int]:
        """Count the permutations by their records, with a function that sums their weights."""
        weights = Weights(self._signs, symbols.t, symbols.t)
        terms = weights.terms(total(weights))
        return [0, *(terms.get((power,), 0) for power in range(self._size))]

    def directional_polynomial(
        self, p: ScalarLike = symbols.p, q: ScalarLike = symbols.q, *, polys: bool = False
    ) -> Expr:
        """Return the sum over all permutations of ``p**plus * q**minus``, in polynomial time.

        Here ``plus, minus`` are the :meth:`record_directions`. The first record has no weight, so a
        fence with one element gives 1.

        Parameters
        ----------
        p, q : symbol, expression or number
            The weights of a record at a ``+`` and at a ``-``, after the first.
        polys : bool
            Return a SymPy ``Poly`` instead of an expression.

        Returns
        -------
        sympy.Expr or sympy.Poly

        See Also
        --------
        record_directions, record_polynomial, record_set_polynomial

        References
        ----------
        [Huang2026]_, Theorem 7.1 (fences).

        Examples
        --------
        >>> FencePoset("+-").directional_polynomial()
        2*p*q + 2*p + q + 1
        """
        return self._weighted_sum(p, q, (), polys)

    def record_set_polynomial(
        self,
        p: ScalarLike = symbols.p,
        q: ScalarLike = symbols.q,
        y: Iterable[ScalarLike] | ScalarLike | None = None,
        *,
        polys: bool = False,
    ) -> Expr:
        """Return :meth:`directional_polynomial` with a factor ``y[i - 1]`` for each record ``i``.

        The first record has its factor too. With the default ``y``, a fence has ``2**(n - 1)``
        terms.

        Parameters
        ----------
        p, q : symbol, expression or number
            The weights of a record at a ``+`` and at a ``-``, after the first.
        y : sequence, symbol, expression or number, optional
            One weight for each of the ``n`` positions, or a single one for all of them; by default
            the symbols ``y1, y2, ...``.
        polys : bool
            Return a SymPy ``Poly`` instead of an expression.

        Returns
        -------
        sympy.Expr or sympy.Poly

        Raises
        ------
        LimitError
            If there would be too many terms.

        See Also
        --------
        directional_polynomial, qsym_lift

        References
        ----------
        [Huang2026]_, Theorem 7.5 (fences).

        Examples
        --------
        >>> FencePoset("+").record_set_polynomial()
        p*y1*y2 + y2
        >>> FencePoset("+").record_set_polynomial(y=t)
        p*t**2 + t
        """
        marks = read_marks(spread_mark(y, "y", self._size), "y", self._size)
        return self._weighted_sum(p, q, marks, polys)

    def _weighted_sum(
        self, p: ScalarLike, q: ScalarLike, marks: Sequence[Expr], polys: bool
    ) -> Expr:
        p = read_scalar(p, "p")
        q = read_scalar(q, "q")
        weights = Weights(self._signs, p, q, marks)
        polys = read_flag(polys, "polys")
        self._require_values((p, self._signs.count("+")), (q, self._signs.count("-")))
        return weights.expression(self._integral(weights), polys)

    def _require_values(self, *degrees: tuple[Expr, int]) -> None:
        """Refuse to substitute values whose powers, up to the given degrees, are too large."""
        # Rational values only change the coefficients, so they add no terms to the result.
        totals: dict[Expr, int] = {}
        for value, degree in degrees:
            if not value.is_Rational:
                totals[value] = totals.get(value, 0) + degree
        require_substitution(list(totals), list(totals.values()), self._size)

    def qsym_lift(
        self,
        k: int | None = None,
        *,
        y: Iterable[ScalarLike] | ScalarLike | None = None,
        u: ScalarLike = symbols.u,
        v: ScalarLike = symbols.v,
        algorithm: str = "auto",
    ) -> QSymElement:
        """Return the sum over permutations of F at the descents of the inverse, weighted.

        F is the fundamental basis. Each record ``i`` after the first weighs ``y[i - 1]`` times
        ``u`` at a ``+`` or ``v`` at a ``-``.

        Parameters
        ----------
        k : int, optional
            Count only the permutations whose first record has this value, one of ``1..n``.
        y : sequence, symbol, expression or number, optional
            One weight for each of the ``n`` positions, or a single one for all of them; by default
            the symbols ``y1, y2, ...``.
        u, v : symbol, expression or number
            The weights of a record at a ``+`` and at a ``-``, after the first.
        algorithm : str
            ``"record_sets"``, which ``"auto"`` takes, adds up the enumerators of the record posets;
            ``"enumerate"`` goes through the permutations.

        Returns
        -------
        QSymElement
            In the fundamental basis.

        Raises
        ------
        LimitError
            If there would be too many terms.

        See Also
        --------
        record_set_polynomial, RecordPoset.pointed_enumerator

        References
        ----------
        [Huang2026]_, Corollary 7.6 (fences).

        Examples
        --------
        >>> FencePoset("+").qsym_lift()
        u*y1*F[1, 1] + F[2]
        >>> FencePoset("+").qsym_lift(y=1)
        u*F[1, 1] + F[2]
        """
        size = self._size
        signs = self._signs
        k = None if k is None else read_integer(k, "k", 1, size)
        compute = read_choice(algorithm, lift.LIFT_ALGORITHMS)
        by_sign = {"+": read_scalar(u, "u"), "-": read_scalar(v, "v")}
        lift.require_lift(size)
        marks = read_variables(spread_mark(y, "y", size), "y", size)
        refuse_namesakes(*by_sign.values(), *marks)
        weights = [mark * by_sign[sign] for mark, sign in zip(marks, signs)]
        return lift.weigh(compute(signs, self._cyclic, k), weights)

    def plot_record_distribution(self, ax: Axes | None = None) -> Axes:
        """Draw the share of the permutations for each number of records.

        Parameters
        ----------
        ax : matplotlib.axes.Axes, optional
            The axes to draw on; new ones by default.

        Returns
        -------
        matplotlib.axes.Axes
            The axes drawn on.

        See Also
        --------
        record_polynomial, plot_records

        Examples
        --------
        >>> ax = FencePoset.zigzag(10).plot_record_distribution()
        """
        return plots.distribution(self._cover_graph.counter.polynomial[1:], ax)

    # Kahane's blocks

    def blocks(self, labels: PermutationLike) -> tuple[tuple[int, ...], ...]:
        """Return Kahane's blocks for a labelling by ``1..n``.

        They are the one partition into runs of consecutive elements that :meth:`is_block_partition`
        accepts. On a cycle the first block starts at the ascent with the largest label, an ascent
        being an element that covers the one before it.

        Parameters
        ----------
        labels : str or sequence of int
            The label of each element: a permutation of ``1..n``.

        Returns
        -------
        tuple of tuples of int
            The elements of each block, its root first.

        Raises
        ------
        InputError
            If a sign occurs only once around a cycle.

        See Also
        --------
        is_block_partition, plot_blocks, records

        References
        ----------
        [Huang2026]_, Propositions 2.4 and 4.5.

        Examples
        --------
        >>> FencePoset("+-+-").blocks("23514")
        ((1, 2), (3,), (4,), (5,))
        """
        return block_kernels.greedy_blocks(
            self._signs, self._read_block_labels(labels), self._cyclic
        )

    def is_block_partition(
        self, blocks: Iterable[Iterable[IntegerLike]], labels: PermutationLike
    ) -> bool:
        """Return whether these runs of consecutive elements, each with its root first, are valid.

        In a block, an element reached by an upward step has a smaller label than the root, and
        one reached by a downward step a larger label. Where a block lies below the next across a
        cover, its root has the smaller label, and conversely. A single block around a cycle must
        be rooted at the ascent with the largest label.

        Parameters
        ----------
        blocks : sequence of sequences of int
            The elements of each block, its root first.
        labels : str or sequence of int
            The label of each element: a permutation of ``1..n``.

        Returns
        -------
        bool

        Raises
        ------
        InputError
            If a sign occurs only once around a cycle.

        See Also
        --------
        blocks

        Examples
        --------
        >>> FencePoset("+-+-").is_block_partition([(1, 2, 3), (4, 5)], "23514")
        False
        """
        runs = [read_integers(run, "a block") for run in read_sequence(blocks, "the blocks", False)]
        return block_kernels.is_valid(
            self._signs, self._read_block_labels(labels), runs, self._cyclic
        )

    def plot_blocks(self, labels: PermutationLike, ax: Axes | None = None) -> Axes:
        """Draw the labelled diagram with a colour for each block and a ring on each root.

        Parameters
        ----------
        labels : str or sequence of int
            The label of each element: a permutation of ``1..n``.
        ax : matplotlib.axes.Axes, optional
            The axes to draw on; new ones by default.

        Returns
        -------
        matplotlib.axes.Axes
            The axes drawn on.

        See Also
        --------
        blocks, plot

        Examples
        --------
        >>> ax = FencePoset("+-+-").plot_blocks("23514")
        """
        values = self._read_block_labels(labels)
        blocks = [[element - 1 for element in block] for block in self.blocks(values)]
        return plots.hasse_diagram(diagram(self, values), ax, plots.block_style(blocks), blocks)

    def _read_block_labels(self, labels: PermutationLike) -> tuple[int, ...]:
        return read_permutation(labels, self._size, "the labelling")


Member = TypeVar("Member", bound=PosetBySigns)


class Family(FamilyBySize[Member]):
    """The posets of one class and of some sizes, or one from each class under symmetry."""

    _member_class: type[Member]
    _cyclic: bool

    def __init__(
        self, n: IntegerLike | Iterable[IntegerLike], up_to_symmetry: bool = False
    ) -> None:
        super().__init__(n, 1)
        require_size(self._largest)
        self._up_to_symmetry = read_flag(up_to_symmetry, "up_to_symmetry")

    def _arguments(self) -> tuple[Any, ...]:
        return self._n, self._up_to_symmetry

    @abstractmethod
    def _representative(self, signs: str) -> str:
        """Return the signs of the member that stands for the class of these signs."""

    def _element(self, value: Any) -> Member:
        kind = self._member_class
        if structure_of(value) == POSET and not isinstance(value, kind):
            raise InputError(f"got {brief(value)}; expected a {kind.__name__}")
        member = value if isinstance(value, kind) else kind(value)
        self._require_own_size(member, member.cardinality())
        if self._up_to_symmetry:
            signs = self._representative(member.signs)
            if signs != member.signs:
                raise InputError(f"the class of {brief(member)} is represented by {brief(signs)}")
        return member

    @abstractmethod
    def _words(self, n: int, start: int, stop: int) -> Sequence[int] | NDArray[Any]:
        """Return the signs of the members of one size between two ranks, as binary numbers."""

    def order_polynomial_table(
        self, start: IntegerLike = 0, stop: IntegerLike | None = None
    ) -> NDArray[Any]:
        r"""Return the coefficients of :math:`n!\,\Omega(P; t)` for all members at once.

        The members share the work, so this is much faster than a loop. The entries are exact.

        Parameters
        ----------
        start, stop : int, optional
            Take only the members ``self[start:stop]``, so that a large family goes in pieces.
            Neither may be negative, and ``stop`` may lie beyond the end.

        Returns
        -------
        numpy.ndarray
            Row ``i`` belongs to ``unrank(start + i)``, and column ``k`` to ``t**k``. With several
            sizes, ``n`` is that of each member, and its row is padded with zeros. The type is
            ``int64`` if no member of the family has more than 20 elements, and otherwise
            ``object``, for Python integers. NumPy lets ``int64`` overflow silently, so call
            ``astype(object)`` before you multiply entries or add up rows.

        Raises
        ------
        LimitError
            If the table would take more work or memory than the limits allow.

        See Also
        --------
        Poset.order_polynomial, FencePoset.record_polynomial

        Examples
        --------
        >>> Fences(3).order_polynomial_table().tolist()
        [[0, 2, 3, 1], [0, 1, 3, 2], [0, 1, 3, 2], [0, 2, 3, 1]]
        >>> CircularFences(4, up_to_symmetry=True).order_polynomial_table(start=2).tolist()
        [[0, 4, 8, 8, 4]]
        """
        from ..kernels.posets import tables

        start = read_integer(start, "start", 0)
        total = self.cardinality()
        stop = total if stop is None else min(read_integer(stop, "stop", start), total)
        # Each piece is a size, the rank at which that size starts, and the ranks that are wanted.
        pieces = [
            (n, first, max(start, first), min(stop, end))
            for n, first, end in zip(self._sizes, self._first_ranks, self._first_ranks[1:])
            if max(start, first) < min(stop, end)
        ]
        length = max(stop - start, 0)
        require_work(
            f"a table of {brief(length)} order polynomials (start and stop select a part)",
            sum(tables.table_steps(high - low, n, self._cyclic) for n, _, low, high in pieces),
            tables.table_bytes(length, self._largest),
        )
        table = tables.empty_table(length, self._largest)
        for n, first, low, high in pieces:
            rows = table[low - start : high - start, : n + 1]
            if tables.is_faster_by_halves(len(rows), n, self._cyclic):
                tables.fill_by_halves(rows, partial(self._words, n), low - first, self._cyclic)
            else:
                for row, rank in zip(rows, range(low, high)):
                    row[:] = cover_graph_of(self._unrank(rank)).counter.polynomial
        return table

    def __repr__(self) -> str:
        option = ", up_to_symmetry=True" if self._up_to_symmetry else ""
        return f"{type(self).__name__}({self._n}{option})"

    def _latex(self, printer: Any) -> str:
        quotient = r"/{\sim}" if self._up_to_symmetry else ""
        return super()._latex(printer) + quotient
