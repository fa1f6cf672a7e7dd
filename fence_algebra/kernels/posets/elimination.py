"""Counting order-preserving maps by summing over one element at a time.

Tables are NumPy arrays of Python integers, so the loops run in C and the arithmetic is exact.
"""

from __future__ import annotations

from collections.abc import Sequence
from functools import reduce
from random import Random
from typing import Any

import numpy as np

from ..arithmetic.sampling import weighted_index
from .elimination_plans import Plan, Stage

# An array, and the vertex of each of its axes.
Table = tuple[Any, tuple[int, ...]]


def _aligned(table: Table, axes: Sequence[int]) -> Any:
    """Return a view of a table that broadcasts against these axes."""
    array, own = table
    order = sorted(range(len(own)), key=lambda place: axes.index(own[place]))
    index = tuple(slice(None) if vertex in own else np.newaxis for vertex in axes)
    return array.transpose(order)[index]


def _values(m: int, vertex: int, axes: Sequence[int]) -> Any:
    return _aligned((np.arange(m), (vertex,)), axes)


def _product(stage: Stage, tables: list[Table], m: int, gap: int) -> Any:
    """Multiply the tables, and clear what breaks a cover among their vertices.

    The last axis is that of the stage's vertex. Across a cover, values differ by at least ``gap``.
    """
    axes = (*stage.inside, stage.vertex)
    factors = [_aligned(table, axes) for table in tables] or [np.ones(m, dtype=object)]
    # Short factors first, so that the full table is gone through only once.
    product = reduce(np.multiply, sorted(factors, key=np.size))
    own = _values(m, stage.vertex, axes)
    allowed = [_values(m, v, axes) + gap <= own for v in stage.lower if v in stage.inside]
    allowed += [own + gap <= _values(m, v, axes) for v in stage.upper if v in stage.inside]
    return np.where(reduce(np.logical_and, allowed), product, 0) if allowed else product


def _sum_between(stage: Stage, product: Any, m: int, gap: int) -> Any:
    """Sum over the values between those of the new lower and the new upper neighbours."""
    new = stage.axes[len(stage.inside) :]
    if not new:
        return np.asarray(product.sum(axis=-1), dtype=object)
    lows = [_values(m, vertex, new) + gap for vertex in stage.lower if vertex in new]
    stops = [_values(m, vertex, new) + (1 - gap) for vertex in stage.upper if vertex in new]
    # sums[..., k] has the values before k or, without an upper neighbour, those from k on.
    sums = np.zeros((*product.shape[:-1], m + 1), dtype=object)
    if not stops:
        np.cumsum(product[..., ::-1], axis=-1, out=sums[..., :m][..., ::-1])
        return sums[..., reduce(np.maximum, lows)]
    np.cumsum(product, axis=-1, out=sums[..., 1:])
    stop = reduce(np.minimum, stops)
    if not lows:
        return sums[..., stop]
    start = np.minimum(reduce(np.maximum, lows), stop)
    return sums[..., stop] - sums[..., start]


def _products(
    plan: Plan, m: int, strict: bool, shifts: Sequence[int] | None, keep: bool
) -> list[Any]:
    """Return the product of each stage, or only that of the last."""
    results: dict[int, Table] = {}
    products = []
    for number, stage in enumerate(plan.stages):
        tables = [results.pop(earlier) for earlier in stage.tables]
        product = _product(stage, tables, m, int(strict))
        if shifts is not None:
            product = product << np.array(shifts, dtype=object)
        results[number] = _sum_between(stage, product, m, int(strict)), stage.axes
        if keep or number == len(plan.stages) - 1:
            products.append(product)
    return products


def counts_by_last_value(
    plan: Plan, m: int, strict: bool = False, shifts: Sequence[int] | None = None
) -> list[int]:
    """Count the maps to ``m >= 1`` values, by the value of the plan's last vertex.

    With ``shifts``, each vertex of the value ``k`` doubles a map's weight ``shifts[k]`` times.
    """
    return list(_products(plan, m, strict, shifts, keep=False)[-1])


def sample_map(plan: Plan, m: int, rng: Random) -> list[int]:
    """Return a uniform map to ``0..m - 1``, by choosing the values in the reverse order."""
    values = [0] * len(plan.stages)
    products = _products(plan, m, False, None, keep=True)
    for stage, product in zip(reversed(plan.stages), reversed(products)):
        low = max((values[vertex] for vertex in stage.lower), default=0)
        high = min((values[vertex] for vertex in stage.upper), default=m - 1)
        weights = product[tuple(values[vertex] for vertex in stage.inside)]
        values[stage.vertex] = low + weighted_index(weights[low : high + 1], rng)
    return values
