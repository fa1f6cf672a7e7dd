"""Where the vertices of a Hasse diagram go. Floating point is for pictures only."""

from __future__ import annotations

import re
from collections import defaultdict
from collections.abc import Iterator, Mapping, Sequence
from itertools import accumulate, pairwise
from statistics import fmean
from typing import NamedTuple

from ..kernels.posets.algorithms import CycleCounter, PathCounter, recognize_components
from ..kernels.posets.hasse import Hasse
from ..kernels.posets.signs import rotate

Point = tuple[float, float]

# The sideways shifts of a control point that are tried, least first.
_BENDS = (0, 0.6, -0.6, 1.2, -1.2, 2, -2)
# How often the rows of a layered diagram are sorted, upward and then downward.
_SWEEPS = 3


class Diagram(NamedTuple):
    """Labelled points, and edges by their two ends and a control point. One unit is one level."""

    labels: Sequence[str]
    points: Sequence[Point]
    edges: Sequence[tuple[int, int, Point]]
    # LaTeX for the vertices whose labels are mathematics.
    formulas: Mapping[int, str]

    def bounds(self) -> tuple[float, float, float, float]:
        """Return the left, bottom, right and top, with room for the labels."""
        xs, ys = (
            zip(*self.points, *(control for _, _, control in self.edges))
            if self.points
            else ([0], [0])
        )
        margin = 0.3 + max(map(label_width, self.labels), default=0) / 2
        return min(xs) - margin, min(ys) - 0.45, max(xs) + margin, max(ys) + 0.45


def label_width(label: str) -> float:
    """Return the room that a label takes."""
    return max(0.44, 0.16 + 0.14 * len(label))


def typeset_length(formula: str) -> int:
    """Return about how many characters wide some LaTeX is when it is typeset."""
    visible = re.sub(r"\\(left|right|frac|math[a-z]+)|(?<!\\)[{}]|[_^]", "", formula)
    return len(re.sub(r"\\([A-Za-z]+|.)", "x", visible))


def diagram(
    labels: Sequence[str], points: Sequence[Point], hasse: Hasse, formulas: Mapping[int, str]
) -> Diagram:
    """Spread the points to fit their labels, and bend each edge that would cross a vertex."""
    stretch = max(0.8, 0.25 + max(map(label_width, labels), default=0))
    points = [(stretch * x, y) for x, y in points]
    edges = [(a, b, _control(points[a], points[b], points, stretch)) for a, b in hasse.edges()]
    return Diagram(labels, points, edges, formulas)


def young_diagram(
    labels: Sequence[str], places: Sequence[tuple[int, int]], formulas: Mapping[int, str]
) -> tuple[Diagram, float]:
    """Return the centres of the cells, with the first row on top, and the side of a cell."""
    lengths = (
        typeset_length(formulas[v]) if v in formulas else len(label)
        for v, label in enumerate(labels)
    )
    side = max(0.6, 0.2 + 0.16 * max(lengths, default=0))
    points = [(side * (column - 1), side * (1 - row)) for row, column in places]
    return Diagram(labels, points, (), formulas), side


def _control(lower: Point, upper: Point, points: Sequence[Point], stretch: float) -> Point:
    """Return the control point of the least bent curve that keeps clear of the vertices."""
    x0, y0 = lower
    x1, y1 = upper
    # Only an edge that spans two levels or more can pass a vertex.
    passed = points if y1 - y0 > 1.9 else ()
    between = [(x, (y - y0) / (y1 - y0)) for x, y in passed if y0 + 0.5 < y < y1 - 0.5]

    def clearance(bend: float) -> float:
        gaps = (abs(x - x0 - s * (x1 - x0) - 2 * s * (1 - s) * bend) for x, s in between)
        return min([0.45 * stretch, *gaps])

    bend = max((stretch * k for k in _BENDS), key=clearance)
    return (x0 + x1) / 2 + bend, (y0 + y1) / 2


def automatic(hasse: Hasse) -> list[Point]:
    """Put the components side by side: paths along their length, crowns in two rows."""
    points = [(0.0, 0.0)] * hasse.size
    left = 0.0
    for vertices, counter in recognize_components(hasse).parts:
        if isinstance(counter, PathCounter):
            part = [(float(x), float(y)) for x, y in enumerate(heights(counter.signs))]
        elif isinstance(counter, CycleCounter):
            part = cycle_points(counter.signs)
        else:
            part = _layers(hasse.induced(vertices))
        shift = left - min(x for x, _ in part)
        floor = min(y for _, y in part)
        for vertex, (x, y) in zip(vertices, part):
            points[vertex] = x + shift, y - floor
        left = shift + max(x for x, _ in part) + 1
    return points


def _layers(hasse: Hasse) -> list[Point]:
    """Draw each height as a row, ordered by the mean place of each vertex's neighbours."""
    rows: dict[int, list[int]] = defaultdict(list)
    for vertex in hasse.order:
        rows[hasse.heights[vertex]].append(vertex)
    xs = [0.0] * hasse.size
    for neighbours, downward in [(hasse.down, False), (hasse.up, True)] * _SWEEPS:
        for height in sorted(rows, reverse=downward):
            row = rows[height]
            row.sort(key=lambda v: fmean([xs[w] for w in neighbours[v]] or [xs[v]]))
            for place, vertex in enumerate(row):
                xs[vertex] = 1.2 * (place - (len(row) - 1) / 2)
    return [(x, float(height)) for x, height in zip(xs, hasse.heights)]


def cells(places: Sequence[tuple[int, int]], hasse: Hasse) -> list[Point]:
    """Turn a shape so that its rows rise to the right, with its components side by side."""
    points = [(0.0, 0.0)] * hasse.size
    left = 0.0
    for vertices in reversed(hasse.components()):
        turned = {v: (places[v][1] - places[v][0], sum(places[v])) for v in vertices}
        xs, ys = zip(*turned.values())
        shift = left - min(xs)
        floor = min(ys)
        for vertex, (x, y) in turned.items():
            points[vertex] = x + shift, float(y - floor)
        left = shift + max(xs) + 1
    return points


def wrapped_cells(places: Sequence[tuple[int, int]], hasse: Hasse) -> list[Point]:
    """Keep each diagonal of a shape in one column, and raise its cells to their heights."""
    diagonals = sorted({column - row for row, column in places})
    xs = {diagonal: float(x) for x, diagonal in enumerate(diagonals)}
    return [(xs[column - row], float(y)) for (row, column), y in zip(places, hasse.heights)]


def caterpillar(signs: str, spine: Sequence[int]) -> list[Point]:
    """Lay the spine from left to right, with the leaves of each record above and below it."""
    points = dict(_caterpillar_points(signs, spine))
    return [points[position] for position in sorted(points)]


def _caterpillar_points(signs: str, spine: Sequence[int]) -> Iterator[tuple[int, Point]]:
    x = y = 0.0
    for previous, record in pairwise((0, *spine)):
        fans = {s: [i for i in range(previous + 1, record) if signs[i - 1] == s] for s in "+-"}
        half_width = max(1.6, *map(len, fans.values())) / 2
        x += half_width
        y += 0.5 if previous and signs[previous - 1] == "-" else -0.5
        yield record, (x, y)
        for sign, leaves in fans.items():
            for place, leaf in enumerate(leaves):
                yield leaf, (x + place - (len(leaves) - 1) / 2, y + (1.1 if sign == "-" else -1.1))
        x += half_width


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


def _crown(signs: str) -> list[Point]:
    """Put the minima in one row and the maxima in another: a zigzag and one long edge back."""
    # The long edge is steep enough to miss the neighbours of its ends.
    top = max(1.2, 0.4 * (len(signs) // 2 - 1))
    return [(1.2 * (vertex // 2), top if sign == "+" else 0.0) for vertex, sign in enumerate(signs)]


def _span(points: list[Point]) -> float:
    return max(y for _, y in points) - min(y for _, y in points)


def cycle_points(signs: str) -> list[Point]:
    """Return a point for each vertex of a cycle, so that covers rise and cross only in a crown."""
    size = len(signs)
    doubled = signs * 2
    if size >= 4 and "++" not in doubled and "--" not in doubled:
        return _crown(signs)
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
