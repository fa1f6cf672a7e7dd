"""Relations and the two sides of an identity are compared by value."""

import pickle
from collections import Counter, OrderedDict, UserList, deque
from dataclasses import dataclass
from types import SimpleNamespace

import pytest
from sympy import Array, Dict, Eq, FiniteSet, Matrix, Ne, Poly, Rational, Symbol, cos, pi, sin, sqrt
from sympy.abc import q, t

from fence_algebra import FenceAlgebraError, FencePoset, Fences
from fence_algebra.all import F, M
from fence_algebra.proofs import check, check_equal

FACTORED, EXPANDED = t * (t + 1), t**2 + t


@dataclass
class Box:
    content: object


@pytest.mark.parametrize(
    ("left", "right", "status"),
    [
        (FACTORED, EXPANDED, "checked"),
        (FACTORED, EXPANDED + 1, "refuted"),
        ((1 - q**3) / (1 - q), 1 + q + q**2, "checked"),
        (Poly(EXPANDED, t), FACTORED, "checked"),
        (sqrt(3 + 2 * sqrt(2)), 1 + sqrt(2), "checked"),
        (pi, Rational(355, 113), "refuted"),
        ([FACTORED, 1], (EXPANDED, 1), "checked"),
        ([FACTORED], [EXPANDED, 1], "refuted"),
        ({1: FACTORED}, {1: EXPANDED}, "checked"),
        ({1: FACTORED}, {2: EXPANDED}, "refuted"),
        ({FACTORED, 2}, frozenset({2, EXPANDED}), "checked"),
        (Matrix([[FACTORED, 0]]), Matrix([[EXPANDED, 0]]), "checked"),
        (Matrix([[t, 0]]), Matrix([t, 0]), "refuted"),
        (F[2], M[2] + M[1, 1], "checked"),
        (F[2], M[2], "refuted"),
        ("+-", "+-", "checked"),
        ("+-", "-+", "refuted"),
        (FiniteSet(FACTORED), {EXPANDED}, "checked"),
        (Dict({1: FACTORED}), Dict({1: EXPANDED}), "checked"),
        (Array([[FACTORED, 1]]), Array([[EXPANDED, 1]]), "checked"),
        (deque([FACTORED]), UserList([EXPANDED]), "checked"),
        (Box(FACTORED), Box(EXPANDED), "checked"),
        (Box(FACTORED), Box(t), "refuted"),
        (SimpleNamespace(a=FACTORED), SimpleNamespace(a=EXPANDED), "undecided"),
        (Counter({1: 0, 2: 1}), Counter([2]), "checked"),
        (Counter([FACTORED, EXPANDED]), Counter([EXPANDED] * 2), "checked"),
        (Counter([FACTORED, EXPANDED]), {EXPANDED: 1}, "refuted"),
        ({FACTORED: 1, EXPANDED: 1}, {EXPANDED: 1}, "undecided"),
        (OrderedDict(a=1, b=2), OrderedDict(b=2, a=1), "refuted"),
        (sin(t) ** 2 + cos(t) ** 2, 1, "undecided"),
        (0.5, Rational(1, 2), "undecided"),
        (None, None, "undecided"),
        ("1", 1, "undecided"),
        (t, Symbol("t", positive=True), "undecided"),
    ],
)
def test_two_sides(left, right, status):
    assert check_equal(lambda k: left, lambda k: right, [0]).status == status


@pytest.mark.parametrize(
    ("relation", "status"),
    [
        (Eq(FACTORED, EXPANDED), "checked"),
        (Ne(FACTORED, EXPANDED), "refuted"),
        (Eq(FACTORED, t**2), "refuted"),
        (Ne(FACTORED, t**2), "checked"),
        (Eq(FACTORED, EXPANDED) & Ne(t, q), "checked"),
        (Eq(t, q) | Eq(t, 1), "refuted"),
        (Eq(sin(t) ** 2 + cos(t) ** 2, 1), "undecided"),
        (t > 0, "undecided"),
        (Eq({FACTORED}, {EXPANDED}), "checked"),
        (Ne({FACTORED: 1}, {EXPANDED: 1}), "refuted"),
    ],
    ids=str,
)
def test_a_relation(relation, status):
    assert check(lambda k: relation, [0]).status == status


def test_a_refutation_keeps_and_prints_both_sides(executor, path):
    for _ in range(2):
        report = check_equal(lambda n: (1 + t) ** n, lambda n: 1 + n * t, range(5), executor, path)
        assert (report.counterexample, report.sides) == (2, ((1 + t) ** 2, 1 + 2 * t))
    assert report.resumed == 2
    assert "(t + 1)**2" in str(report)
    assert "2*t + 1" in str(report)
    assert pickle.loads(pickle.dumps(report)).sides == report.sides


def test_the_directional_polynomial_on_the_diagonal(executor):
    def directional(P):
        return t * P.directional_polynomial(t, t)

    assert check_equal(directional, FencePoset.record_polynomial, Fences(4), executor)
    assert check(lambda P: Eq(directional(P), P.record_polynomial()), Fences(4), executor)


def test_a_checkpoint_belongs_to_both_sides(path):
    check_equal(abs, lambda k: k, range(5), checkpoint=path)
    with pytest.raises(FenceAlgebraError, match="predicate"):
        check_equal(abs, lambda k: k + 0, range(5), checkpoint=path)


def test_a_side_must_be_a_function():
    with pytest.raises(TypeError, match="the right side is 0"):
        check_equal(abs, 0, range(5))
