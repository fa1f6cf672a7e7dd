"""The further bases, expanded in M or in F and normalised as in Sage; Schur functions."""

from __future__ import annotations

from collections import Counter, defaultdict
from collections.abc import Callable
from fractions import Fraction
from itertools import accumulate, combinations
from math import factorial, prod

from ...runtime.limits import Budget
from .compositions import Composition, from_mask, quasi_shuffle, weighted_coarsenings

# A row and a column, from 0.
Cell = tuple[int, int]


def essential(composition: Composition) -> dict[Composition, int]:
    """Return an E in M: the sum over the coarsenings."""
    return weighted_coarsenings(composition, lambda block: 1)


def power_sum_psi(composition: Composition) -> dict[Composition, Fraction]:
    """Return a psi in M. It divides by the partial sums of each merged block of parts."""
    return _power_sum(composition, lambda block: prod(accumulate(block)))


def power_sum_phi(composition: Composition) -> dict[Composition, Fraction]:
    """Return a phi in M. It divides by the parts of each merged block, and by their orderings."""
    return _power_sum(composition, lambda block: factorial(len(block)) * prod(block))


def _centralizer(composition: Composition) -> int:
    return prod(composition) * prod(map(factorial, Counter(composition).values()))


def _power_sum(
    composition: Composition, divisor: Callable[[Composition], int]
) -> dict[Composition, Fraction]:
    centralizer = _centralizer(composition)
    weights = weighted_coarsenings(composition, divisor)
    return {coarser: Fraction(centralizer, weight) for coarser, weight in weights.items()}


def monomial_in_psi(composition: Composition) -> dict[Composition, Fraction]:
    """Return an M in psi. Each merged block brings its last part, and each merge a sign."""
    weights = weighted_coarsenings(composition, lambda block: _merge_sign(block) * block[-1])
    return {key: Fraction(weight, _centralizer(key)) for key, weight in weights.items()}


def monomial_in_phi(composition: Composition) -> dict[Composition, Fraction]:
    """Return an M in phi. Each merged block brings its mean part, and each merge a sign."""
    lengths = weighted_coarsenings(composition, lambda block: _merge_sign(block) * len(block))
    return {key: Fraction(prod(key), length * _centralizer(key)) for key, length in lengths.items()}


def _merge_sign(block: Composition) -> int:
    return 1 if len(block) % 2 else -1


def power_sum_product(left: Composition, right: Composition) -> dict[Composition, Fraction]:
    """Return the product of two psi, or of two phi: a multiple of the shuffles of their parts."""
    scale = Fraction(_centralizer(left) * _centralizer(right), _centralizer(left + right))
    return {key: scale * count for key, count in quasi_shuffle(left, right, merge=0).items()}


def young_schur(shape: Composition) -> dict[Composition, int]:
    """Return a YQS in F: the sum over the standard Young composition tableaux."""
    return _count_by_descents(
        shape,
        may_end=lambda left, row: left[row] - 1 not in left[row + 1 :],
        is_descent=lambda cell, later: later[1] <= cell[1],
    )


def quasisymmetric_schur(shape: Composition) -> dict[Composition, int]:
    """Return a QS in F: the YQS of the reversed shape, with the variables reversed."""
    return {parts[::-1]: count for parts, count in young_schur(shape[::-1]).items()}


def dual_immaculate(shape: Composition) -> dict[Composition, int]:
    """Return a dI in F: the sum over all fillings whose rows and first column increase."""
    return _count_by_descents(
        shape, may_end=lambda left, row: True, is_descent=lambda cell, later: later[0] > cell[0]
    )


def _count_by_descents(
    shape: Composition,
    may_end: Callable[[Composition, int], bool],
    is_descent: Callable[[Cell, Cell], bool],
) -> dict[Composition, int]:
    """Count the fillings whose rows and first column increase, by their descent compositions.

    Entries are taken off from the largest. ``may_end(shape, row)`` tells whether the largest may
    end a row of two or more cells, and ``is_descent`` gets the cells of ``i`` and of ``i + 1``.
    """
    size = sum(shape)
    budget = Budget(f"the tableaux with {size} cells")
    steps_per_mask = (30 + size // 3) * len(shape)
    budget.foresee(size * steps_per_mask)
    # By the shape that is left and the cell last taken off: the counts by descent mask.
    states: dict[tuple[Composition, Cell | None], dict[int, int]] = {(shape, None): {0: 1}}
    for entry in range(size, 0, -1):
        following: dict[tuple[Composition, Cell | None], dict[int, int]] = defaultdict(dict)
        budget.spend(sum(map(len, states.values())) * steps_per_mask)
        for (left, later), counts in states.items():
            for row, length in enumerate(left):
                if length > 1 and may_end(left, row):
                    smaller = (*left[:row], length - 1, *left[row + 1 :])
                elif length == 1 and row == len(left) - 1:
                    smaller = left[:row]
                else:
                    continue
                cell = row, length - 1
                bit = 1 << entry - 1 if later and is_descent(cell, later) else 0
                target = following[smaller, cell]
                for mask, count in counts.items():
                    target[mask | bit] = target.get(mask | bit, 0) + count
        states = following
    (counts,) = states.values()
    return {from_mask(mask, size): count for mask, count in counts.items()}


def straighten(composition: Composition) -> dict[Composition, int]:
    """Return the Jacobi-Trudi determinant of a composition: a partition with a sign, or nothing."""
    shifted = [part - place for place, part in enumerate(composition)]
    if len(set(shifted)) < len(shifted):
        return {}
    inversions = sum(a < b for a, b in combinations(shifted, 2))
    parts = (value + place for place, value in enumerate(sorted(shifted, reverse=True)))
    return {tuple(parts): -1 if inversions % 2 else 1}
