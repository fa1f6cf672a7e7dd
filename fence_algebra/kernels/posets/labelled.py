"""Counters of (P, ω)-partitions: the maps that are strict wherever the labels decrease upward.

It is enough to ask that of the covers, so each algorithm only has to tell weak covers from strict
ones. With ``strict`` the two kinds change places, which is what reciprocity needs. These counters
serve to count maps; those that they draw or weigh ignore the labels.
"""

from __future__ import annotations

from array import array
from collections.abc import Sequence
from functools import cached_property
from itertools import accumulate, pairwise
from math import comb
from operator import mul
from typing import NamedTuple

from ..arithmetic.linear_algebra import determinant
from ..arithmetic.packing import bytes_for, slot_bits, unpack
from .counter import MapCounter, Part, strict_polynomial
from .elimination import NarrowCounter, Plan, counts_by_last_value, find_plan
from .fences import CounterBySigns, CycleTransfer, PathTransfer
from .hasse import Hasse
from .ideals import LatticeCounter
from .signs import negate
from .skew import Skew, SkewCounter, recognize_skew
from .sums import UnionCounter
from .trees import TreeCounter

# The sign of an edge, and whether the values must differ along it.
Step = tuple[str, bool]


class Labelled(NamedTuple):
    """A Hasse diagram with distinct labels on its vertices."""

    hasse: Hasse
    labels: Sequence[int]

    def is_strict(self, lower: int, upper: int) -> bool:
        """Return whether the values must differ along a cover."""
        return self.labels[lower] > self.labels[upper]

    def has_cover(self, strict: bool) -> bool:
        """Return whether some cover is strict, or whether some cover is weak."""
        return any(self.is_strict(*cover) == strict for cover in self.hasse.edges())

    def induced(self, vertices: Sequence[int]) -> Labelled:
        """Return the part on some vertices, which are numbered in the given order."""
        return Labelled(self.hasse.induced(vertices), [self.labels[v] for v in vertices])

    def most_covers(self, strict: bool) -> int:
        """Return the most strict covers, or the most weak ones, along one chain."""
        most = [0] * self.hasse.size
        for lower in self.hasse.order:
            for upper in self.hasse.up[lower]:
                counts = self.is_strict(lower, upper) == strict
                most[upper] = max(most[upper], most[lower] + counts)
        return max(most, default=0)

    def descent_range(self) -> tuple[int, int]:
        """Return the fewest and the most descents that a linear extension has."""
        return self.most_covers(True), max(self.hasse.size - 1, 0) - self.most_covers(False)


class Reciprocal(UnionCounter):
    """A part whose covers are all strict, by its counter without labels."""

    def __init__(self, part: Part) -> None:
        super().__init__([part])
        self._plain = part.counter

    def count_directly(self, m: int, strict: bool) -> int:
        return self._plain.count_directly(m, not strict)

    def value_steps(self, m: int) -> int:
        return self._plain.value_steps(m)

    def count_maps(self, m: int, strict: bool = False) -> int:
        return self._plain.count_maps(m, not strict)

    def counts(self, last: int, strict: bool) -> list[int]:
        return self._plain.counts(last, not strict)

    def _choose_polynomial(self) -> list[int]:
        return strict_polynomial(self._plain.polynomial)


def _push(steps: Sequence[Step], counts: list[int]) -> list[int]:
    """Carry counts of maps, by the value of the first element, to the last one of a path."""
    direction = "-"
    counts = counts.copy()
    for sign, is_strict in steps:
        if sign != direction:
            counts.reverse()
            direction = sign
        if is_strict:
            counts.pop()
        counts = list(accumulate(counts, initial=0 if is_strict else None))
    return counts if direction == "-" else counts[::-1]


def _halves(fence: CounterBySigns, strict: bool) -> tuple[list[Step], list[Step]]:
    """Return the steps from both ends of the word to its middle."""
    signs, half = fence.signs, fence.size // 2
    kinds = [(a != b) != strict for a, b in zip(signs, fence.label_signs or signs)]
    return list(zip(signs, kinds))[:half], list(zip(negate(signs), kinds))[half:][::-1]


class LabelledPathTransfer(PathTransfer):
    """A labelled fence."""

    def count_directly(self, m: int, strict: bool) -> int:
        left, right = (_push(steps, [1] * m) for steps in _halves(self, strict))
        return sum(map(mul, left, right))


def _transfer_rows(steps: Sequence[Step], m: int) -> tuple[list[int], int]:
    """Return the transfer matrix of a path with each row in one integer, and an entry's bytes."""
    width = bytes_for(max(1, *_push(steps, [1] * m)))
    return _push(steps, [1 << slot_bits(width) * column for column in range(m)]), width


class LabelledCycleTransfer(CycleTransfer):
    """A labelled circular fence."""

    def count_directly(self, m: int, strict: bool) -> int:
        (left, left_width), (right, right_width) = (
            _transfer_rows(steps, m) for steps in _halves(self, strict)
        )
        return sum(
            sum(map(mul, unpack(a, left_width, m), unpack(b, right_width, m)))
            for a, b in zip(left, right)
            if a and b
        )


def as_labelled_tree(poset: Labelled) -> LabelledTree | None:
    """Return the counter of a connected diagram, or ``None`` if its cover graph has a cycle."""
    return LabelledTree(poset) if poset.hasse.edge_count == poset.hasse.size - 1 else None


class LabelledTree(TreeCounter):
    """A labelled poset with a connected, acyclic cover graph."""

    def __init__(self, poset: Labelled) -> None:
        super().__init__(poset.hasse)
        self._poset = poset

    def count_directly(self, m: int, strict: bool) -> int:
        ones = [1] * m
        counts: dict[int, list[int]] = {}
        for child, parent, sign in self._links:
            cover = (child, parent) if sign == "-" else (parent, child)
            step = sign, self._poset.is_strict(*cover) != strict
            pushed = _push([step], counts.pop(child, ones))
            counts[parent] = list(map(mul, counts[parent], pushed)) if parent in counts else pushed
        return sum(counts.get(0, ones))


def as_tableaux(poset: Labelled) -> TableauCounter | None:
    """Return the counter of a skew shape that is strict along its rows or columns alone."""
    shape = recognize_skew(poset.hasse)
    if shape is None:
        return None
    in_rows = {cover for row in shape.rows for cover in pairwise(row)}
    strict_rows = {poset.is_strict(*cover) == (cover in in_rows) for cover in poset.hasse.edges()}
    return TableauCounter(shape, poset.hasse, *strict_rows) if len(strict_rows) == 1 else None


class TableauCounter(MapCounter):
    """Semistandard tableaux, or their transposes, by the determinants of Jacobi and Trudi."""

    def __init__(self, shape: Skew, hasse: Hasse, has_strict_rows: bool) -> None:
        self.size = hasse.size
        self._shape = shape
        self._has_strict_rows = has_strict_rows
        self._plain = SkewCounter(shape, hasse)

    def count_directly(self, m: int, strict: bool) -> int:
        def rows_of(length: int) -> int:
            if length < 0:
                return 0
            return comb(m if self._has_strict_rows != strict else m + length - 1, length)

        starts = [start - j for j, start in enumerate(self._shape.inner)]
        ends = [end - i for i, end in enumerate(self._shape.outer)]
        return determinant([[rows_of(end - start) for start in starts] for end in ends])

    def direct_steps(self, m: int) -> int:
        return self._plain.direct_steps(m)

    def weigh_ideals(self, shift: int) -> int:
        return self._plain.weigh_ideals(shift)


def as_labelled_narrow(poset: Labelled) -> LabelledNarrow | None:
    """Return the counter of a connected diagram, or ``None`` if its tables would be too wide."""
    plan = find_plan(poset.hasse)
    return None if plan is None else LabelledNarrow(plan, poset)


class LabelledNarrow(NarrowCounter):
    """A connected labelled poset with a plan of elimination."""

    def __init__(self, plan: Plan, poset: Labelled) -> None:
        super().__init__(plan, None)
        self._poset = poset

    def count_directly(self, m: int, strict: bool) -> int:
        def gap(lower: int, upper: int) -> int:
            return int(self._poset.is_strict(lower, upper) != strict)

        return sum(counts_by_last_value(self.plan, m, gap))


class LabelledLattice(LatticeCounter):
    """Any labelled poset. The vertices of one value join an ideal by increasing label."""

    def __init__(self, poset: Labelled) -> None:
        super().__init__(poset.hasse)
        self._by_label = sorted(range(self.size), key=poset.labels.__getitem__)

    @cached_property
    def _edges(self) -> tuple[array[int], array[int]]:
        return self._lattice.edges_by(self._by_label)
