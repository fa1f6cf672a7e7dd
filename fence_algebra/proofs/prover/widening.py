"""Ranges that hold a given one. An identity is often easier to prove with fewer conditions.

An induction from ``n = 54`` starts with a long sum, and one from ``n = 0`` with a single term.
"""

from __future__ import annotations

from collections.abc import Collection, Iterator
from itertools import chain, combinations, islice

from .cases import FEW_VALUES
from .regions import Region, Row

# A far lower bound is moved to each of these in turn.
_NEAR_BOUNDS = (0, 1, 2, 3)
_MOST_SELECTIONS = 200


def ranges_to_try(region: Region, stated: Collection[Row]) -> Iterator[Region]:
    """Yield the region itself and others that hold it, the most promising first.

    ``stated`` has the inequalities of the conditions, with those that a stronger one hides.
    """
    seen = set()
    for rows in _selections(region, stated):
        wider = region if rows == region.rows else Region(region.symbols, rows)
        if wider.rows not in seen and wider.holds(region):
            seen.add(wider.rows)
            yield region if wider.rows == region.rows else wider


def _selections(region: Region, stated: Collection[Row]) -> Iterator[Collection[Row]]:
    true = {row for row in (*region.rows, *stated) if region.implies(region.form(row))}
    near = {row for row in true if abs(row[-1]) <= FEW_VALUES}
    far_lower = [row for row in true - near if row[-1] < 0]
    if not region.rows <= near:
        yield near
        for bound in _NEAR_BOUNDS:
            yield near | {(*row[:-1], -bound) for row in far_lower}
    yield region.rows
    signs = (region.row(symbol) for symbol in region.symbols if region.implies(symbol))
    loosened = ((*row[:-1], 0) for row in true if row[-1] < 0)
    rows = sorted({*true, *signs, *loosened}, key=lambda row: (sum(map(abs, row)), row))
    yield from (rows[:count] for count in range(len(rows)))
    subsets = chain.from_iterable(combinations(rows, count) for count in range(len(rows)))
    yield from islice(subsets, _MOST_SELECTIONS)
