"""Drawings of an oriented cycle in which every cover rises and no two cross."""

from __future__ import annotations

from itertools import accumulate
from typing import TYPE_CHECKING

from ..kernels.posets.signs import rotate

if TYPE_CHECKING:
    from .layout import Point


def heights(signs: str) -> list[int]:
    """Return the height of each vertex of a path, from 0 at the first."""
    return list(accumulate((1 if sign == "-" else -1 for sign in signs), initial=0))


def _two_chains(rising: int, falling: int) -> list[Point]:
    """Go up on the left and down on the right, with the two ends in the middle."""
    top = max(rising, falling)
    left = [(-0.9, top * step / rising) for step in range(1, rising)]
    right = [(0.9, top - top * step / falling) for step in range(1, falling)]
    return [(0.0, 0.0), *left, (0.0, float(top)), *right]


def _two_arcs(signs: str, lower_size: int) -> list[Point]:
    """Go right along a lower arc, up, and back along an upper arc that lies wholly above it."""
    lower = heights(signs[: lower_size - 1])
    upper = heights(signs[lower_size:-1])
    lift = max(lower) + 1 - min(upper)
    points = [(x - (len(lower) - 1) / 2, float(y)) for x, y in enumerate(lower)]
    return points + [((len(upper) - 1) / 2 - x, float(y + lift)) for x, y in enumerate(upper)]


def _span(points: list[Point]) -> float:
    return max(y for _, y in points) - min(y for _, y in points)


def cycle_points(signs: str) -> list[Point]:
    """Return a point for each vertex of a cycle in which both signs occur."""
    size = len(signs)
    doubled = signs * 2
    if doubled[: size + 1].count("+-") == 1:
        start = doubled.index("+-") + 1
        points = _two_chains(signs.count("-"), signs.count("+"))
    else:
        # The arcs meet at a falling and at a rising edge, nearly opposite. Take the flattest.
        cuts = [
            (first, lower_size)
            for lower_size in (size - size // 2, size // 2 + 1)
            for first in range(size)
            if doubled[first - 1] + doubled[first + lower_size - 1] == "+-"
        ]
        drawings = ((_two_arcs(rotate(signs, first), count), first) for first, count in cuts)
        points, start = min(drawings, key=lambda drawing: _span(drawing[0]))
    return [points[(vertex - start) % size] for vertex in range(size)]
