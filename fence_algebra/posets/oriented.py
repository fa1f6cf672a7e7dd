"""What fences and circular fences share: a word, and a record statistic on permutations."""

from __future__ import annotations

from abc import abstractmethod
from collections.abc import Callable, Mapping, Sequence
from math import factorial
from typing import TYPE_CHECKING, Any

from sympy import Expr, Integer

from .. import symbols
from ..drawing import plots
from ..kernels.posets.signs import negate
from ..kernels.records import blocks as block_kernels
from ..kernels.records import scans as record_kernels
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
from ..readers.scalars import read_variables
from ..runtime.limits import factorial_bits, multiplication_steps, require_size, require_work
from ..symbolic.expressions import require_substitution, univariate
from ..symbolic.namesakes import refuse_namesakes
from ..transfer.weights import Weights, read_marks
from . import lift
from .counting import constant
from .numbered import NumberedPoset

if TYPE_CHECKING:
    from typing_extensions import Self


def runs_word(composition: Any) -> str:
    """Return the word whose runs have these lengths, the first run upward."""
    parts = read_composition(composition)
    require_size(sum(parts))
    return "".join("-+"[place % 2] * part for place, part in enumerate(parts))


class OrientedPoset(NumberedPoset):
    """The common base of :class:`FencePoset` and :class:`CircularFence`."""

    _RECORD_RULES: Mapping[str, record_kernels.RecordRule]

    @abstractmethod
    def __init__(self, signs: Any) -> None: ...

    def _arguments(self) -> tuple[Any, ...]:
        return (self._signs,)

    def __eq__(self, other: object) -> bool:
        # Different words of one kind always give different orders.
        if isinstance(other, OrientedPoset) and type(other) is type(self):
            return self._signs == other._signs
        return super().__eq__(other)

    __hash__ = NumberedPoset.__hash__

    def dual(self) -> Self:
        """Return the poset with every sign reversed.

        Examples
        --------
        >>> FencePoset("++-").dual()
        FencePoset('--+')
        """
        return type(self)(negate(self._signs))

    def records(self, permutation: Any, *, algorithm: str = "auto") -> tuple[int, ...]:
        """Return the positions of a permutation's greedy records, in scan order.

        The scan starts at the last position of a fence, or at the root of a cycle, which is the
        ``+`` position with the largest value. That value is the first threshold. Moving left, a
        ``+`` position is a record if its value is above the threshold, a ``-`` position if it is
        below, and each record becomes the new threshold. It takes linear time.

        ``algorithm`` is ``"threshold"`` for that scan or, on a fence, ``"chain"``, which goes
        from each record to the nearest admissible position.

        Examples
        --------
        >>> FencePoset("+-+-").records("41532")
        (5, 3, 2, 1)
        >>> CircularFence("+-+-").records("2143")
        (3, 2, 1)
        """
        rule = read_choice(algorithm, self._RECORD_RULES)
        return rule(self._signs, read_permutation(permutation, self._size))

    def record_number(self, permutation: Any) -> int:
        """Return the number of :meth:`records`.

        Examples
        --------
        >>> FencePoset("+-+-").record_number("41532")
        4
        """
        return len(self.records(permutation))

    def record_directions(self, permutation: Any) -> tuple[int, int]:
        """Count the records at ``+`` and at ``-`` positions, without the first record.

        Examples
        --------
        >>> FencePoset("+-+-").record_directions("41532")
        (2, 1)
        """
        return record_kernels.directions(self._signs, self.records(permutation))

    def _read_block_labels(self, labels: Any) -> tuple[int, ...]:
        return read_permutation(labels, self._size, "the labelling")

    def blocks(self, labels: Any) -> tuple[tuple[int, ...], ...]:
        """Return Kahane's blocks for a labelling by ``1..n``: the one valid partition.

        See :meth:`is_block_partition`. On a cycle, where each sign must occur at least twice,
        the first block starts at the ascent with the largest label.

        Examples
        --------
        >>> FencePoset("+-+-").blocks("23514")
        ((1, 2), (3,), (4,), (5,))
        """
        return block_kernels.greedy_blocks(self._signs, self._read_block_labels(labels))

    def is_block_partition(self, blocks: Any, labels: Any) -> bool:
        """Return whether these runs of consecutive elements, each with its root first, are valid.

        In a block, an element reached by an upward step has a smaller label than the root, and
        one reached by a downward step a larger label. Where a block lies below the next across a
        cover, its root has the smaller label, and conversely. A single block around a cycle must
        be rooted at the ascent with the largest label.

        Examples
        --------
        >>> FencePoset("+-+-").is_block_partition([(1, 2, 3), (4, 5)], "23514")
        False
        """
        runs = [read_integers(run, "a block") for run in read_sequence(blocks, "the blocks", False)]
        return block_kernels.is_valid(self._signs, self._read_block_labels(labels), runs)

    def _record_algorithms(self) -> dict[str, Callable[[], Sequence[int]]]:
        rule = self._RECORD_RULES["threshold"]
        return {
            "auto": lambda: self._shape.polynomial,
            "enumerate": lambda: record_kernels.count_by_records(self._signs, self._size, rule),
            "integral": lambda: self._counts_from(self._integral),
        }

    @abstractmethod
    def _integral(self, weights: Weights) -> Any:
        """Return the sum of the record weights over all permutations, by integration."""

    def _counts_from(self, total: Callable[[Weights], Any]) -> list[int]:
        weights = Weights(self._signs, symbols.t, symbols.t)
        terms = weights.terms(total(weights))
        return [0, *(terms.get((power,), 0) for power in range(self._size))]

    def record_polynomial(
        self, t: Any = symbols.t, *, polys: bool = False, algorithm: str = "auto"
    ) -> Expr:
        r"""Return the sum of ``t**record_number(pi)`` over all permutations.

        ``algorithm="auto"`` uses the theorem that this is :math:`n!\,\Omega(P; t)`. The others
        do not: ``"enumerate"`` goes through the permutations, ``"integral"`` integrates over the
        threshold, and ``"rank_vector"``, for fences only, follows the threshold's rank.

        Examples
        --------
        >>> FencePoset("+-+-").record_polynomial(algorithm="enumerate")
        16*t**5 + 40*t**4 + 40*t**3 + 20*t**2 + 4*t
        """
        t, polys = read_scalar(t, "t"), read_flag(polys, "polys")
        compute = read_choice(algorithm, self._record_algorithms())
        if t.is_Integer and algorithm == "auto":
            return constant(self._weigh_records(t), polys)
        require_substitution([t], [self._size], self._size)
        return univariate(compute(), t, polys=polys)

    def _weigh_records(self, m: Integer) -> int:
        size = self._size
        if m:
            require_work(f"the factorial of {size}", 2 * multiplication_steps(factorial_bits(size)))
        maps = self._count_maps(m)
        return maps and factorial(size) * maps

    def _require_values(self, *degrees: tuple[Expr, int]) -> None:
        """Refuse values, given with their degrees, that a sum over permutations cannot take."""
        # The transfer carries integers along, and fractions are absorbed before the rest.
        totals: dict[Expr, int] = {}
        for value, degree in degrees:
            if not value.is_Rational:
                totals[value] = totals.get(value, 0) + degree
        require_substitution(list(totals), list(totals.values()), self._size)

    def _weighted_sum(self, p: Any, q: Any, marks: Sequence[Expr], polys: bool) -> Expr:
        p, q = read_scalar(p, "p"), read_scalar(q, "q")
        weights = Weights(self._signs, p, q, marks)
        polys = read_flag(polys, "polys")
        self._require_values((p, self._signs.count("+")), (q, self._signs.count("-")))
        return weights.expression(self._integral(weights), polys)

    def directional_polynomial(
        self, p: Any = symbols.p, q: Any = symbols.q, *, polys: bool = False
    ) -> Expr:
        """Return the sum over all permutations of ``p**plus * q**minus``, in polynomial time.

        Here ``plus, minus`` are the :meth:`record_directions`.

        Examples
        --------
        >>> FencePoset("+-").directional_polynomial()
        2*p*q + 2*p + q + 1
        """
        return self._weighted_sum(p, q, (), polys)

    def record_set_polynomial(
        self, p: Any = symbols.p, q: Any = symbols.q, y: Any = None, *, polys: bool = False
    ) -> Expr:
        """Return :meth:`directional_polynomial` with a factor ``y[i - 1]`` for each record ``i``.

        The first record has its factor too. ``y`` defaults to ``y1, y2, ...``, and then a fence
        has ``2**(n - 1)`` terms.

        Examples
        --------
        >>> FencePoset("+").record_set_polynomial()
        p*y1*y2 + y2
        """
        return self._weighted_sum(p, q, read_marks(y, "y", self._size), polys)

    def qsym_lift(
        self,
        k: int | None = None,
        *,
        y: Any = None,
        u: Any = symbols.u,
        v: Any = symbols.v,
        algorithm: str = "auto",
    ) -> QSymElement:
        """Return the sum over permutations of F at the descents of the inverse, weighted.

        Each record ``i`` after the first weighs ``y[i - 1]`` times ``u`` at a ``+`` or ``v`` at
        a ``-``. Given ``k``, only permutations whose first record has that value count.
        ``algorithm`` is ``"record_sets"`` (Corollary 7.6) or ``"enumerate"``.

        Examples
        --------
        >>> FencePoset("+").qsym_lift()
        u*y1*F[1, 1] + F[2]
        """
        size, signs = self._size, self._signs
        k = None if k is None else read_integer(k, "k", 1, size)
        compute = read_choice(algorithm, lift.LIFT_ALGORITHMS)
        by_sign = {"+": read_scalar(u, "u"), "-": read_scalar(v, "v")}
        lift.require_lift(size)
        marks = read_variables(y, "y", size)
        refuse_namesakes(*by_sign.values(), *marks)
        weights = [mark * by_sign[sign] for mark, sign in zip(marks, signs)]
        return lift.weigh(compute(signs, size, k), weights)

    def plot_records(self, permutation: Any, ax: Any = None) -> Any:
        """Draw a permutation with its threshold and its records, and return the axes."""
        values = read_permutation(permutation, self._size)
        return plots.threshold_scan(self._signs, values, self.records(values), ax)

    def plot_blocks(self, labels: Any, ax: Any = None) -> Any:
        """Draw the labelled diagram with a colour for each block and a ring on each root."""
        labels = self._read_block_labels(labels)
        blocks = [[element - 1 for element in block] for block in self.blocks(labels)]
        return plots.hasse_diagram(self._diagram(labels), ax, blocks)

    def plot_record_distribution(self, ax: Any = None) -> Any:
        """Draw the share of the permutations for each number of records, and return the axes."""
        return plots.distribution(self._shape.polynomial[1:], ax)
