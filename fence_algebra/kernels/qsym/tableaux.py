"""Standard tableaux of composition shape by their descents, and straightening Schur functions."""

from __future__ import annotations

from collections import defaultdict
from collections.abc import Callable
from itertools import combinations

from ...runtime.costs import bases as costs
from ...runtime.limits import Budget
from .compositions import Composition, from_mask

# A row and a column, from 0.
Cell = tuple[int, int]


def count_by_descents(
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
    budget.foresee(costs.tableaux(size, len(shape), size))
    # By the shape that is left and the cell last taken off: the counts by descent mask.
    states: dict[tuple[Composition, Cell | None], dict[int, int]] = {(shape, None): {0: 1}}
    for entry in range(size, 0, -1):
        following: dict[tuple[Composition, Cell | None], dict[int, int]] = defaultdict(dict)
        budget.spend(costs.tableaux(sum(map(len, states.values())), len(shape), size))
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
