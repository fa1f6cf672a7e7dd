"""Extra conditions, remainders, and counterexamples at the bounds that an identity names."""

from itertools import product
from random import Random

import pytest
from sympy import (
    Abs,
    Eq,
    KroneckerDelta,
    Max,
    Mod,
    Ne,
    Piecewise,
    Sum,
    binomial,
    factorial,
    floor,
    symbols,
)

from fence_algebra import FenceAlgebraError, options
from fence_algebra.bernstein import bernstein
from fence_algebra.proofs import prove_identity
from fence_algebra.proofs.prover.definedness import factored, zeros
from fence_algebra.proofs.prover.effort import Unsettled
from fence_algebra.proofs.prover.identity import _ranges_to_try
from fence_algebra.proofs.prover.regions import Region

j, k, n, x = symbols("j k n x")
RECIPROCALS = (
    Sum(1 / binomial(n, j), (j, 0, n)),
    (n + 1) / 2 ** (n + 1) * Sum(2**j / j, (j, 1, n + 1)),
)
MEAN = Sum(j * bernstein(n, j, x), (j, 0, n))


def when(condition):
    return Piecewise((1, condition), (0, True))


@pytest.mark.parametrize(
    "extra",
    [Ne(n, 53), Ne(n, 7), n >= 54, n <= 400, Eq(Mod(n, 3), 1), (n < 20) | (n > 90)],
    ids=str,
)
def test_an_extra_condition_loses_no_proof(extra):
    assert prove_identity(*RECIPROCALS, [n], [n >= 0, extra]).status == "proved"


def test_a_range_is_widened_only_to_one_that_holds_it():
    rng, widened = Random(3), 0
    box = list(product(range(-24, 25, 3), repeat=2))

    def points(region):
        return {(a, b) for a, b in box if all(p * a + q * b + c >= 0 for p, q, c in region.rows)}

    for _ in range(30):
        rows = [(rng.randint(-2, 2), rng.randint(-2, 2), rng.randint(-20, 20)) for _ in range(5)]
        region = Region((n, k), rows[:3])
        ranges = list(_ranges_to_try(region, rows))
        assert region in ranges
        assert all(points(region) <= points(wider) for wider in ranges)
        widened += len(ranges) > 1
    assert widened


@pytest.mark.parametrize(
    ("left", "right", "given"),
    [
        ((-1) ** n, 1, [Eq(Mod(n, 2), 0)]),
        ((-1) ** n, -1, [Ne(Mod(n, 2), 0)]),
        ((-1) ** n, (-1) ** k, [Eq(Mod(n - k, 4), 2)]),
        (Sum((-1) ** j, (j, 0, n)), 1, [n >= 0, Eq(Mod(n, 2), 0)]),
        (3 * floor(n / 3), n - 1, [Eq(Mod(n, 3), 1)]),
        (when(n < 5), 1, [Abs(n) <= 4]),
        (when(k <= 3), 1, [Max(n, k) <= 3]),
        (when(2 * k <= n), 1, [k <= floor(n / 2)]),
    ],
    ids=str,
)
def test_conditions_with_remainders_and_floors(left, right, given):
    assert prove_identity(left, right, [n, k], given).status == "proved"
    assert prove_identity(left, right, [n, k], given[:-1]).status == "refuted"


@pytest.mark.parametrize(
    ("left", "right", "given"),
    [
        ((-1) ** n, 1, [Eq(Mod(n, 3), 0)]),
        ((-1) ** n, 1, [Eq(Mod(n, 2), 0) | (n > 70)]),
        (when(Eq(n, 500)), 0, [Eq(Mod(n, 2), 0)]),
        (when(Eq(n, 54)), 0, [n >= 0, Ne(n, 53)]),
        (when(Eq(n, 52)), 0, [n >= 0, Ne(n, 53)]),
        (when(n < 60), 1, [n >= 0, Ne(n, 60)]),
        (when(2 * k < n), 1, [k <= floor(n / 2)]),
        # The index is not the parameter of which the condition speaks.
        (Sum(Mod(n, 2), (n, 0, k)), 0, [k >= 0, Eq(Mod(n, 2), 0)]),
    ],
    ids=str,
)
def test_no_condition_proves_too_much(left, right, given, no_spot_check):
    assert prove_identity(left, right, [n, k], given).status == "undecided"


def test_a_remainder_that_never_occurs_proves_nothing():
    report = prove_identity(n, 0, [n], [Eq(Mod(n, 4), 1), Eq(Mod(n, 2), 0)])
    assert (report.status, report.reason[:11]) == ("undecided", "no integers")


@pytest.mark.parametrize(
    ("condition", "cause"),
    [(Eq((-1) ** n, 1), r"Eq\(Mod\(n, 2\), 0\)"), (Eq(Mod(n, k), 0), "modulus")],
)
def test_other_conditions_say_what_is_wrong(condition, cause):
    with pytest.raises(FenceAlgebraError, match=cause):
        prove_identity(n, k, [n, k], [condition])


@pytest.mark.parametrize(
    ("left", "right", "given", "point"),
    [
        (MEAN, n * x + binomial(n, 41), [n >= 0, n <= 41], {n: 41}),
        (MEAN, n * x + KroneckerDelta(n, 67), [n >= 0], {n: 67}),
        (Sum(binomial(n, j), (j, 0, 75)), 2**n, [n >= 0], {n: 76}),
        (binomial(n, 37) * binomial(k, 43), 0, [n >= 0, k >= 0], {n: 37, k: 43}),
    ],
    ids=str,
)
def test_counterexamples_are_found_at_named_bounds(left, right, given, point):
    with options(max_work=10**8):
        assert prove_identity(left, right, list(point), given).counterexample == point


def test_nothing_is_refuted_beyond_a_bound():
    with options(max_work=10**6):
        report = prove_identity(MEAN, n * x + binomial(n, 41), [n], [n >= 0, n <= 40])
    assert report.status == "undecided"


def test_a_search_ends_when_its_work_is_spent():
    left, right = (side * factorial(n - 54) for side in RECIPROCALS)
    with options(max_work=10**7):
        assert "ran out of work" in prove_identity(left, right, [n], [n >= 54]).reason


def test_a_high_degree_is_not_factored():
    with pytest.raises(Unsettled, match="degree"):
        factored(x**90 + x + 1)


def test_a_leading_coefficient_whose_sign_is_plain_only_off_the_edge():
    left = Sum(j**3 * binomial(n, j) * binomial(n, k - j), (j, 0, k))
    right = k**2 * (k * (n - 2) + 3 * n) * binomial(2 * n, k) / (4 * (2 * n - 1))
    assert prove_identity(left, right, [n, k], [n >= 1, k >= 0, k <= 2 * n]).status == "proved"


def test_no_zero_of_a_polynomial_is_missed():
    rng, region, found = Random(8), Region((n, k)).where(n, k), 0
    for _ in range(40):
        a, b, c = (rng.randint(-3, 4) for _ in range(3))
        try:
            parts = zeros(n * k + a * n + b * k + c, region)
        except Unsettled:
            continue
        for s, t in product(range(12), repeat=2):
            if s * t + a * s + b * t + c == 0:
                found += 1
                assert any(all(p * s + q * t + r >= 0 for p, q, r in z.rows) for z in parts)
    assert found
