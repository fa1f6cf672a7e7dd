"""Equality, zero and degree for coefficients with algebraic numbers and fractions."""

import pickle
from random import Random

import pytest
from sympy import (
    CRootOf,
    GoldenRatio,
    I,
    Rational,
    Symbol,
    cancel,
    cbrt,
    cos,
    exp,
    expand,
    pi,
    root,
    sec,
    sin,
    sqrt,
)
from sympy.abc import a, b, q, t, x

from fence_algebra import FenceAlgebraError, transfer
from fence_algebra.all import BernsteinBasis, CircularFence, F, FencePoset, M
from fence_algebra.symbolic.coefficients import normalize

W, ZETA = exp(2 * pi * I / 3), exp(2 * pi * I / 5)
ALPHA = CRootOf(x**3 - x - 1, 0)
B = BernsteinBasis(2)
EQUAL = [
    (1 + W + W**2, 0),
    (W, (sqrt(3) * I - 1) / 2),
    (W * q / (q - W), (sqrt(3) * I - 1) * q / (2 * q + 1 - sqrt(3) * I)),
    (root(1, 5, 1), ZETA),
    (exp(I * pi / 6), (sqrt(3) + I) / 2),
    (W + GoldenRatio, (sqrt(3) * I + sqrt(5)) / 2),
    (ZETA + 1 / ZETA, (sqrt(5) - 1) / 2),
    (GoldenRatio**2 * t, (3 + sqrt(5)) * t / 2),
    (1 / (q + GoldenRatio), 2 / (2 * q + 1 + sqrt(5))),
    (sqrt(3 + 2 * sqrt(2)), 1 + sqrt(2)),
    (sqrt(5 + 2 * sqrt(6)) / t, (sqrt(2) + sqrt(3)) / t),
    ((q**2 - 2) / (q - sqrt(2)), q + sqrt(2)),
    ((q**3 - 1) / (q - W) / (q - W**2), q - 1),
    (1 / (1 + cbrt(2)), (1 - cbrt(2) + cbrt(4)) / 3),
    (cbrt(18) + root(5, 7) + root(7, 5), cbrt(2) * cbrt(3) ** 2 + root(5, 7) + root(7, 5)),
    (cos(pi / 7) * cos(2 * pi / 7) * cos(3 * pi / 7), Rational(1, 8)),
    (cos(2 * pi / 7) * sec(pi / 7), 2 * cos(pi / 7) - sec(pi / 7)),
    (ALPHA**3, ALPHA + 1),
    (exp(2 * pi * I / 101) ** 100 * sin(t), sin(t) / exp(2 * pi * I / 101)),
    (sum(sqrt(p) for p in (2, 3, 5, 7, 11, 13, 17, 19)) ** 2,) * 2,
]


@pytest.mark.parametrize(("left", "right"), EQUAL, ids=str)
def test_equal_coefficients_give_equal_elements(left, right):
    for first, second in ((F[1, 1], M[1, 1]), (B[1], B[1].elevate(3)), (F[1].coproduct(),) * 2):
        assert first * left == second * right
        assert hash(first * left) == hash(second * right)
        assert not first * left - second * right
        assert first * left != second * (right + Rational(1, 10**30))
    assert F.one() * left == right
    assert B(left * x) == right * x
    assert (F[1] + left * F[3] - right * F[3]).degree() == 1
    assert BernsteinBasis(1)(x + (left - right) * x**5).degree() == 1
    assert (left * M[1, 2] + right * M[2, 1]).is_symmetric()
    assert (left * F[1, 2] + right * F[2, 1]).is_symmetric()
    with pytest.raises(FenceAlgebraError, match="zero"):
        F[1] / (left - right)


def test_a_zero_in_disguise_is_no_denominator():
    for call in (lambda z: F[1] * (1 / z), lambda z: FencePoset("+").order_polynomial(1 / z)):
        with pytest.raises(FenceAlgebraError, match="divides by zero"):
            call(1 + W + W**2)
    with pytest.raises(FenceAlgebraError, match="pole"):
        CircularFence("+-").trace_transfer(2).D(1 + W + W**2)


def random_expression(rng, leaves, depth=3):
    if not depth:
        return rng.choice(leaves) + rng.randint(-1, 2)
    left, right = (random_expression(rng, leaves, depth - 1) for _ in range(2))
    return rng.choice((left + right, left * right, left / (right**2 + 3), left - right / 2))


@pytest.mark.parametrize("seed", range(25))
def test_the_rational_normal_form_is_that_of_cancel(seed):
    expression = random_expression(Random(seed), (q, t, a, 1 / b), 2 + seed % 2)
    expected = cancel(expression)
    is_fraction = expected.as_numer_denom()[1].is_Add
    assert normalize(expression) == (expected if is_fraction else expand(expected))


@pytest.mark.parametrize("seed", range(25))
def test_the_normal_form_keeps_the_value(seed):
    leaves = Random(seed).sample((W, I, sqrt(2), cbrt(3), GoldenRatio, sqrt(t), exp(t), pi), 2)
    expression = random_expression(Random(seed), (*leaves, t), 2)
    normal = normalize(expression)
    assert abs((normal - expression).subs(t, Rational(7, 3)).evalf(40, chop=True)) < 10**-25
    assert F[1] * normal == F[1] * expression


@pytest.mark.parametrize(
    "value",
    [a + b + 1, (a - 3) / 2, 1 / (1 - q), (q + 1) / (q * t), 1 / q, W, sqrt(2) + I, sin(a) + 1],
    ids=str,
)
def test_polynomials_at_expressions(value):
    P, point = FencePoset("++-+"), {a: 2, b: 5, q: 7, t: Rational(1, 3), Symbol("p"): 4}
    results = [
        (P.order_polynomial(value), P.order_polynomial(x)),
        (P.directional_polynomial(value, q / (1 + q)), P.directional_polynomial(x, q / (1 + q))),
        (B(q * x**2 + x / (1 - q))(value), q * x**2 + x / (1 - q)),
        (transfer.threshold_polynomial("+-", value, value), transfer.threshold_polynomial("+-", x)),
    ]
    for found, general in results:
        assert abs((found - general.subs(x, value)).subs(point).evalf(40, chop=True)) < 10**-25
        assert found == normalize(found)


def test_powers_with_fractions_as_coefficients():
    power = (F[1] / (1 - q) + F[2] / (1 - t)) ** 4
    assert power.subs({q: 3, t: 5}) == (F[1] / -2 + F[2] / -4) ** 4
    assert power.coefficient([1, 1, 1, 1]) == cancel(1 / (1 - q) ** 4)


def test_a_pickle_with_another_normal_form_is_normalized():
    stored = type(F[1])._from_normal_terms(
        F, {(1,): 1 + W + W**2, (2,): (q**2 - 2) / (q - sqrt(2))}
    )
    assert pickle.loads(pickle.dumps(stored)).monomial_coefficients() == {(2,): q + sqrt(2)}


def test_complex_roots_of_one_polynomial():
    real, first, second = (CRootOf(x**3 - x - 1, index) for index in range(3))
    assert F[1] * first + F[1] * second == -real * F[1]
    assert F[1] * first * second * real == F[1]
    assert F[1] * first != F[1] * second


@pytest.mark.parametrize("shift", [1, GoldenRatio], ids=str)
def test_a_complex_root_under_a_square_root(shift):
    inside = CRootOf(x**3 - x - 1, 1) + shift
    assert F[1] * (sqrt(inside) + 1) * (sqrt(inside) - 1) == F[1] * (inside - 1)


def test_an_element_hashes_like_the_sum_of_square_roots_that_it_equals():
    assert 1 + sqrt(2) in {F(sqrt(3 + 2 * sqrt(2)))}
    assert I * x in {B(I * x)}


def test_a_root_of_unity_of_degree_eight_by_square_roots():
    by_square_roots = (sqrt(6) + sqrt(2) + I * sqrt(6) - I * sqrt(2)) / 4
    assert exp(I * pi / 12) * F[1] == by_square_roots * F[1]
