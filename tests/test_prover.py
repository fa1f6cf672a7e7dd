from random import Random

import pytest
from sympy import (
    Eq,
    Function,
    Integral,
    KroneckerDelta,
    Piecewise,
    Sum,
    Symbol,
    binomial,
    factorial,
    harmonic,
    sin,
    symbols,
)

from fence_algebra import FenceAlgebraError
from fence_algebra.bernstein import bernstein
from fence_algebra.proofs import claim, claims, prove_identity
from fence_algebra.proofs.regions import Region

j, k, n, u, x = symbols("j k n u x")
PROVED = [name for name in claims() if claim(name).identities]


def when(condition):
    return Piecewise((1, condition), (0, True))


@pytest.mark.parametrize(
    ("left", "right", "given"),
    [
        (binomial(n + 1, k + 1), binomial(n, k) + binomial(n, k + 1), [n >= 0]),
        (k * binomial(n, k), n * binomial(n - 1, k - 1), [n >= 1]),
        (Sum(j**2, (j, 1, n)), n * (n + 1) * (2 * n + 1) / 6, [n >= 0]),
        (Sum(x**j, (j, k, n)), (x**k - x ** (n + 1)) / (1 - x), [k <= n]),
        (Sum(n * factorial(n), (n, 1, n)), factorial(n + 1) - 1, [n >= 1]),
        (Sum(1 / (j * (j + 1)), (j, 1, n)), n / (n + 1), [n > 0]),
        (Sum(j * KroneckerDelta(j, k), (j, 1, n)), k * when(k <= n), [k >= 1, n >= 0]),
        (Integral(u**n, (u, 0, x)), x ** (n + 1) / (n + 1), [n >= 0]),
        (bernstein(n, k, x).diff(x), bernstein(n, k, x).rewrite(binomial).diff(x), [n >= 1]),
        (bernstein(n, k, 1 - x), bernstein(n, n - k, x), [n >= 0]),
        (when(2 * n >= 1), when(n > 0), []),
    ],
    ids=str,
)
def test_true_identities_are_proved(left, right, given):
    report = prove_identity(left, right, [n, k], given)
    assert report.status == "proved"
    assert report.obligations
    assert prove_identity(left + 1, right, [n, k], given).status == "refuted"


even = Symbol("n", even=True, nonnegative=True)


@pytest.mark.parametrize(
    ("left", "right", "given"),
    [
        # False only far from the points that are tried, so only sound reasoning avoids "proved".
        (when(Eq(n, 1000)), 0, [n >= 0]),
        (when(Eq(n, k + 1000)), 0, []),
        (Sum(when(j > 500), (j, 0, n)), 0, [n >= 0]),
        (Sum(when(Eq(j, 700)), (j, 0, n)), 0, [n >= 0]),
        (binomial(n, 600 + k), 0, [n >= 0, k >= 0]),
        (0 ** (900 - n), 0, [n <= 900, n >= 0]),
        (Sum(1, (j, 1, n)) * when(n < 800), n, [n >= 0]),
        (Sum((1 - (-1) ** j) * when(j > 99), (j, 1, even)), 0, []),
        # Not defined at some allowed point.
        ((n**2 - 10**6) / (n - 1000), n + 1000, [n >= 0]),
        (1 / (n - 1000) + 1, 1 + 1 / (n - 1000), [n >= 0]),
        (factorial(500 - n) * (501 - n), factorial(501 - n), [n >= 0]),
        # True, but vacuous or beyond the method.
        (0, 1, [n >= 1, n <= 0]),
        (n, n, [Eq(2 * n, 2 * k + 1)]),
        (Sum(binomial(n, j), (j, 0, n)), 2**n, [n >= 0]),
        (sin(x) ** 2, 1 - sin(x + 2 * n) ** 2, [n >= 0]),
        (harmonic(n + 1), harmonic(n) + 1 / (n + 1), [n >= 0]),
        (Function("f")(n), Function("f")(k), []),
        (when(x >= 1), when(x > 0), []),
        (Sum(1, (j, 1, n), (k, 1, n)), n**2, [n >= 0]),
    ],
    ids=str,
)
def test_nothing_else_is_proved(left, right, given):
    report = prove_identity(left, right, [n, k], given)
    assert not report
    assert report.reason
    assert not report.obligations


def test_a_counterexample_is_small_and_meets_the_assumptions():
    assert prove_identity(n**2, n, [n], n >= 0).counterexample == {n: 2}
    assert prove_identity(even**2, 2 * even).counterexample == {even: 4}
    assert prove_identity(n, 0, n, [n >= 1000]).counterexample == {n: 1000}


@pytest.mark.parametrize("name", PROVED)
def test_each_proved_identity_can_be_falsified(name):
    for _, left, right, integers, given in claim(name).identities():
        index = integers[-1]
        wrong = [left + when(Eq(index, 1))]
        if left != 1 and not left.has(Integral):
            wrong += [-left]
        for side in wrong:
            assert prove_identity(side, right, integers, given).status == "refuted"


def test_regions_are_empty_only_without_points():
    rng, box = Random(5), [(a, b) for a in range(-6, 7) for b in range(-6, 7)]
    verdicts = set()
    for _ in range(300):
        rows = [tuple(rng.randint(-3, 3) for _ in range(3)) for _ in range(4)]
        region = Region((n, k), rows)
        inside = [(a, b) for a, b in box if all(p * a + q * b + c >= 0 for p, q, c in rows)]
        assert not (region.is_empty and inside)
        for point in region.small_points(4):
            assert all(p * point[n] + q * point[k] + c >= 0 for p, q, c in rows)
        verdicts.add(region.is_empty)
    assert verdicts == {True, False}


@pytest.mark.parametrize(
    ("call", "cause"),
    [
        (lambda: prove_identity("n", n), "never evaluated"),
        (lambda: prove_identity(n, n, [n], ["n > 0"]), "inequality"),
        (lambda: prove_identity(x, x, [], [x > 0]), "integers"),
        (lambda: prove_identity(n, n, [n], [n**2 > 0]), "linear"),
    ],
)
def test_bad_input(call, cause):
    with pytest.raises(FenceAlgebraError, match=cause):
        call()
