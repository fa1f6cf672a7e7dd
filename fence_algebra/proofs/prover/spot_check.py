"""Comparing the two sides of an identity at small, boundary, negative and large points."""

from __future__ import annotations

from collections.abc import Iterator
from dataclasses import dataclass, field, replace
from heapq import merge
from itertools import chain, combinations, islice, product
from random import Random

from sympy import Basic, Expr, Integer, S, Sum, Symbol, check_assumptions

from .effort import Unsettled
from .evaluator import Evaluator, NoValue, TooLarge
from .problem import Problem
from .regions import Point, Region, Row

_SMALL_POINTS = 30
_SMALL_POINTS_IF_THOROUGH = 200
_SMALL_VALUES_EACH = 8
_LONGEST_WALK = 32
_MOST_NUMBERS = 8
_MOST_BOX_POINTS = 1000
_FAR_POINTS = 24
# How far from 0, or from a border, the far points lie. The last two are often beyond the budget.
_DISTANCES = (0, 0, 1, 2, 11, 18, 29, 1009, 10**6 + 3)
# In the evaluator's units of work. Until one point has a value, a point gets the larger budget.
_BUDGET = 10_000
_FIRST_BUDGET = 1_000_000
_POINTS_WITH_FIRST_BUDGET = 2
# So does each point at a border, until they have together used this much.
_BUDGET_FOR_BORDERS = 3_000_000
_MOST_BORDER_POINTS = 400
_MOST_REGIONS = 64
# Many false identities hold at 0 and 1.
_FIRST_SAMPLE_VALUE = 2
# The place of the argument in which each of these is a rational function.
_RATIONAL_IN = {
    **dict.fromkeys(["Pow", "binomial", "RisingFactorial", "FallingFactorial"], 0),
    **dict.fromkeys(["Sum", "ExprCondPair"], 0),
    "bernstein": 2,
}


@dataclass
class Findings:
    """What the evaluator found. It stops at the first point where the sides differ."""

    allowed: int = 0
    evaluated: int = 0
    counterexample: dict[Symbol, int] | None = None
    gap: Expr | None = None
    # The values of the variables at which the gap was taken; empty if they stayed symbolic.
    sample: dict[Symbol, int] = field(default_factory=dict)
    undefined: str = ""


def _by_size(values: Point) -> tuple[int, Point]:
    return sum(map(abs, values)), values


def _small_candidates(problem: Problem) -> list[Point]:
    # The box does not come from the regions, so a part of the range that they lose is still tried.
    box = product((0, 1, -1, 2, -2), repeat=len(problem.parameters))
    candidates = set(islice(box, _MOST_BOX_POINTS))
    for region in problem.regions:
        candidates.update(region.small_points(_SMALL_VALUES_EACH))
    return sorted(candidates, key=_by_size)


def _far_candidates(problem: Problem) -> list[Point]:
    rng = Random(0)
    draws = range(max(2, _FAR_POINTS // max(len(problem.regions), 1)))
    points = (region.draw_point(_DISTANCES, rng) for region in problem.regions for _ in draws)
    return sorted({point for point in points if point is not None}, key=_by_size)


def _along_the_axes(problem: Problem, starts: list[Point]) -> set[Point]:
    """Return points with one parameter changed: by a little, or to near a number that is named."""
    parts = problem.left, problem.right, *problem.conditions
    numbers = {int(abs(n)) for part in parts for n in part.atoms(Integer)}
    values = set(range(_LONGEST_WALK))
    values.update(n + step for n in sorted(numbers)[-_MOST_NUMBERS:] for step in (-1, 0, 1))
    changes = product(starts, range(len(problem.parameters)), values, (1, -1))
    return {(*p[:i], sign * value, *p[i + 1 :]) for p, i, value, sign in changes}


def _points(problem: Problem, evaluator: Evaluator, thorough: bool) -> Iterator[tuple[Point, bool]]:
    """Yield points of the range, and whether each is at a border.

    The regions only propose points. The evaluator tests each against the conditions.
    """
    problem = replace(problem, regions=problem.regions[:_MOST_REGIONS])

    def is_allowed(values: Point) -> bool:
        point = dict(zip(problem.parameters, values))
        if not all(evaluator.holds(c, point, _FIRST_BUDGET) for c in problem.conditions):
            return False
        return all(check_assumptions(Integer(value), against=s) for s, value in point.items())

    small = _SMALL_POINTS_IF_THOROUGH if thorough else _SMALL_POINTS
    candidates = _small_candidates(problem)
    near = list(islice(filter(is_allowed, candidates), small))
    others = set(_far_candidates(problem))
    if thorough or not near:
        others |= _along_the_axes(problem, (near or candidates)[:1])
    yield from ((point, False) for point in near)
    at_borders = []
    if thorough:
        at_borders = list(islice(filter(is_allowed, _border_points(problem)), _MOST_BORDER_POINTS))
    far = sorted(others.difference(near, at_borders), key=_by_size)
    allowed = ((point, False) for point in filter(is_allowed, far))
    yield from merge(allowed, ((point, True) for point in at_borders), key=lambda p: _by_size(p[0]))


def _is_rational_in(part: Basic, variables: set[Symbol]) -> bool:
    if part.is_Symbol or not part.free_symbols & variables:
        return True
    if part.is_Add or part.is_Mul or part.is_Piecewise:
        return all(_is_rational_in(each, variables) for each in part.args)
    place = _RATIONAL_IN.get(type(part).__name__)
    return place is not None and all(
        _is_rational_in(each, variables) if i == place else not each.free_symbols & variables
        for i, each in enumerate(part.args)
    )


def _sample(problem: Problem) -> dict[Symbol, int]:
    """Return integers for the variables, or nothing unless the sides are plainly rational in them.

    A number could give a value to an expression that has none as a rational function, such as
    ``2**x``, and it could not stand for the variable of a derivative.
    """
    if not all(_is_rational_in(s, set(problem.variables)) for s in (problem.left, problem.right)):
        return {}
    return {symbol: value for value, symbol in enumerate(problem.variables, _FIRST_SAMPLE_VALUE)}


def _gap_at(
    evaluator: Evaluator, sides: tuple[Expr, Expr], values: dict[Symbol, int], budget: int
) -> Expr:
    """Return the difference of the sides at these numbers, or 0 if that shows nothing."""
    try:
        return evaluator.difference(*sides, values, budget)
    except (TooLarge, NoValue):
        return S.Zero


def spot_check(problem: Problem, thorough: bool, numbers_first: bool) -> Findings:
    """Evaluate both sides at the smallest points of the range, and then at far ones.

    With ``numbers_first``, and at a border, a point is first tried with numbers for the
    variables. That can refute an identity without expanding it, but never counts in its favour.
    """
    sides = problem.left, problem.right
    try:
        evaluator = Evaluator([*sides, *problem.conditions], problem.variables)
    except TooLarge:
        raise Unsettled("the radicals generate a number field that is too large") from None
    findings = Findings()
    sample = _sample(problem)
    for_borders = _BUDGET_FOR_BORDERS
    for values, is_at_border in _points(problem, evaluator, thorough):
        point = dict(zip(problem.parameters, values))
        findings.allowed += 1
        is_early = not findings.evaluated and findings.allowed <= _POINTS_WITH_FIRST_BUDGET
        budget = _FIRST_BUDGET if is_early else _BUDGET
        larger = max(budget, min(_FIRST_BUDGET, for_borders)) if is_at_border else budget
        if sample and (numbers_first or is_at_border):
            sampled_gap = _gap_at(evaluator, sides, point | sample, larger)
            for_borders -= is_at_border * (larger - evaluator.budget_left)
            if sampled_gap != 0:
                findings.evaluated += 1
                return replace(findings, counterexample=point, gap=sampled_gap, sample=sample)
        else:
            budget = larger
        try:
            gap = evaluator.difference(*sides, point, budget)
        except TooLarge:
            continue
        except NoValue as cause:
            findings.undefined = (
                findings.undefined or f"at {point} a side cannot be evaluated: {cause}"
            )
            continue
        finally:
            for_borders -= is_at_border * (budget - evaluator.budget_left)
        findings.evaluated += 1
        if gap != 0:
            findings.counterexample = point
            findings.gap = gap
            break
    return findings


# Borders: the bounds that an identity names, where a false one is likely to fail first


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


def _border_points(problem: Problem) -> list[Point]:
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
