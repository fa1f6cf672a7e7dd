"""Points at the bounds that an identity names, where a false one is likely to fail first."""

from __future__ import annotations

from collections.abc import Iterator
from itertools import chain, combinations, islice, product

from sympy import Basic, Expr, S, Sum

from .problem import Problem
from .regions import Point, Region, Row, Unsettled

_MOST_BORDERS = 60
_MOST_CHOICES = 4000
# A step of 2 keeps the parity.
_STEPS = (0, 1, -1, 2, -2)
_VALUES_EACH = 3
# The smallest points of a range already cover the borders that come this close to 0.
_NEAR = 2


def _named_forms(part: Basic) -> set[Expr]:
    """Return the arguments of the functions and comparisons, and their differences.

    So ``binomial(n, 41)`` names ``n - 41``. An index stands for each of its limits.
    """
    if isinstance(part, Sum):
        forms = _named_forms(part.function)
        for index, *ends in part.limits:
            moved = {form.xreplace({index: end}) for form in forms for end in ends}
            # A condition on the index alone, such as k > 40, is met first at a limit.
            forms = {*moved, ends[1] - ends[0], *chain(*map(_named_forms, ends))}
        return forms
    forms = set().union(*map(_named_forms, part.args))
    if part.is_Mul or (part.is_Add and not _is_arithmetic(part)):
        return forms
    if part.is_Add:
        return {part}
    # A Tuple is the range of a delta.
    spread = chain(*(each.args if not isinstance(each, Expr) else [each] for each in part.args))
    arguments = [each for each in spread if isinstance(each, Expr) and _is_arithmetic(each)]
    return {*forms, *arguments, *(a - b for a, b in combinations(arguments, 2))}


def _is_arithmetic(part: Basic) -> bool:
    return bool(
        part.is_Atom or ((part.is_Add or part.is_Mul) and all(map(_is_arithmetic, part.args)))
    )


def _borders(problem: Problem) -> list[Row]:
    """Return the linear forms in the parameters that the identity names, far from 0 first."""
    whole = Region(problem.parameters)
    rows = set()
    for part in (problem.left, problem.right, *problem.conditions):
        for form in _named_forms(part):
            try:
                row = whole.row(whole.difference(form, S.Zero))
            except Unsettled:
                continue
            if any(row[:-1]):
                rows.add(max(row, tuple(-entry for entry in row)))
    return sorted(rows, key=lambda row: (abs(row[-1]) <= _NEAR, abs(row[-1]), row))[:_MOST_BORDERS]


def _crossings(borders: list[Row]) -> Iterator[list[Row]]:
    """Yield the equations of a border or its neighbour, and then those of two and of three."""
    for count, steps in ((1, _STEPS), (2, _STEPS[:3]), (3, _STEPS[:1])):
        for rows in combinations(borders, count):
            if abs(rows[0][-1]) > _NEAR and len({row[:-1] for row in rows}) == count:
                for moves in product(steps, repeat=count):
                    yield [(*row[:-1], row[-1] + move) for row, move in zip(rows, moves)]


def border_points(problem: Problem) -> list[Point]:
    """Return the smallest points on and beside the borders, and then where borders cross."""
    points: dict[Point, int] = {}
    choices = ((rows, part) for rows in _crossings(_borders(problem)) for part in problem.regions)
    for rows, region in islice(choices, _MOST_CHOICES):
        opposite = (tuple(-entry for entry in row) for row in rows)
        crossing = Region(region.symbols, [*region.rows, *rows, *opposite])
        found = sorted(crossing.small_points(_VALUES_EACH), key=lambda p: (sum(map(abs, p)), p))
        # At the very smallest point, many terms vanish.
        for point in (*found[:_VALUES_EACH], *found[-1:]):
            points.setdefault(point, len(rows))
    return sorted(points, key=lambda point: (points[point], sum(map(abs, point)), point))
