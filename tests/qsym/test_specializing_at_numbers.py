"""Closed forms at numbers, against the polynomial or the rational function in ``q``."""

from itertools import product
from math import comb
from random import Random

import pytest
from sympy import I, Rational, cancel, cbrt, cyclotomic_poly, exp, oo, pi, rem, sqrt
from sympy.abc import q, t

from fence_algebra import FenceAlgebraError, FencePoset, LimitError
from fence_algebra.all import F, M
from fence_algebra.kernels.qsym import compositions

W = exp(2 * pi * I / 3)
NUMBERS = [0, -1, 2, Rational(-2, 3), I, W, -W, (sqrt(3) * I - 1) / 2, sqrt(2) + I, cbrt(2) / 2]


def random_element(rng, basis):
    keys = (rng.choices((1, 1, 2, 3), k=rng.randrange(4)) for _ in range(3))
    return basis.sum_of_terms((key, rng.choice((1, -2, t, sqrt(3)))) for key in keys)


def is_close(left, right):
    return abs((left - right).subs(t, 7).evalf(60, chop=True)) < 10**-30


@pytest.mark.parametrize(("number", "basis"), list(product(NUMBERS, (F, M))), ids=str)
def test_finitely_many_variables(number, basis):
    rng = Random(str(number))
    for n in (0, 1, 4, 23):
        element = random_element(rng, basis)
        expected = element.principal_specialization(n).subs(q, number)
        assert is_close(element.principal_specialization(n, number), expected)


@pytest.mark.parametrize("number", [*NUMBERS, 1], ids=str)
def test_infinitely_many_variables(number):
    rng = Random(str(number))
    for element in (random_element(rng, F), random_element(rng, M), F[1] ** 3, M[1] * M[2] + 1):
        above, below = cancel(element.principal_specialization()).as_numer_denom()
        if is_close(below.subs(q, number), 0):
            with pytest.raises(FenceAlgebraError, match="pole"):
                element.principal_specialization(oo, number)
        else:
            expected = (above / below).subs(q, number)
            assert is_close(element.principal_specialization(oo, number), expected)


@pytest.mark.parametrize("order", [2, 3, 4, 6, 12, 35])
def test_cyclic_sieving_of_multisets(order):
    """Rotation of n variables fixes this many multisets of size k (Reiner, Stanton and White)."""
    n = 3 * order
    for k in (1, order, order + 1, 2 * order):
        fixed = comb(3 + k // order - 1, k // order) if k % order == 0 else 0
        assert F[k].principal_specialization(n, exp(2 * pi * I / order)) == fixed
    assert M[1].principal_specialization(order, exp(2 * pi * I / order)) == 0


def test_a_value_that_is_a_root_of_unity_is_written_as_one():
    zeta = exp(2 * pi * I / 7)
    assert M[1].principal_specialization(6, zeta) == -(zeta**6)
    polynomial = FencePoset.zigzag(12).rank_polynomial()
    assert is_close(
        FencePoset.zigzag(12).rank_polynomial(zeta),
        rem(polynomial, cyclotomic_poly(7, q)).subs(q, zeta),
    )


def test_very_many_variables():
    n = 10**6
    assert F[2].principal_specialization(n, -1) == n // 2
    assert F[2].principal_specialization(10**9, 0) == 1
    assert M[1, 1].principal_specialization(10**30, -1) == -(10**30) // 2
    assert M[1].principal_specialization(n, 2) == 2**n - 1
    assert F[2, 1].principal_specialization(n, 2) * 21 == 2 * (2 ** (n + 1) - 1) * (2**n - 1) * (
        2 ** (n - 1) - 1
    )
    assert F[10**4].principal_specialization(3, 1) == comb(10**4 + 2, 2)
    with pytest.raises(LimitError):
        F[2].principal_specialization(10**12, 2)


def test_a_stable_value_of_high_degree():
    z = sqrt(2) + I
    ratio = F[60].principal_specialization(oo, z) / F[59].principal_specialization(oo, z)
    assert F.one() * ratio == 1 / (1 - z**60)


@pytest.mark.parametrize("seed", range(20))
def test_long_shuffles_agree_with_the_table(seed):
    rng = Random(seed)
    left, right = (tuple(rng.choices((1, 2, 3), k=rng.randint(1, 3))) for _ in range(2))
    assert compositions._shuffle_by_gaps(left, right) == compositions.shuffle(left, right)


def test_long_products_and_powers():
    n = 10**4
    assert (F[n] * F[1]).monomial_coefficients() == {(n + 1,): 1} | {
        (k, n + 1 - k): 1 for k in range(1, n + 1)
    }
    assert sum(c for _, c in F[1] ** 12) == 479001600
    for call in (lambda: F[1] ** 100, lambda: (2 * F.one()) ** 10**12, lambda: M[3] ** 10**9):
        with pytest.raises(LimitError):
            call()


@pytest.mark.parametrize("seed", range(30))
def test_symmetry_in_both_bases(seed):
    rng = Random(seed)
    symmetric = F[rng.randint(1, 3)] * F[[1] * rng.randint(1, 3)] * (t + F[2])
    parts = rng.choices((1, 2), k=3)
    for element in (symmetric, symmetric + F[parts] + F[parts[::-1]], symmetric + M[parts]):
        assert element.is_symmetric() == M(element).is_symmetric()
    assert symmetric.is_symmetric()


def test_symmetry_in_high_degree():
    assert F[25].is_symmetric()
    assert (F[30] * F[1] + F[[1] * 1000]).is_symmetric()
    assert not (F[30] * F[1] + F[10, 21] + F[21, 10]).is_symmetric()
    assert not F[1000, 1].is_symmetric()
