"""Tests on polynomials, against their definitions on sequences and on known roots."""

from fractions import Fraction
from itertools import combinations_with_replacement, pairwise, product
from math import comb, prod
from random import Random

import pytest
from sympy import Poly, Rational, S, expand, sin, sqrt
from sympy.abc import q, t

from fence_algebra import FenceAlgebraError, FencePoset
from fence_algebra.properties import (
    gamma_vector,
    interlaces,
    is_log_concave,
    is_palindromic,
    is_real_rooted,
    is_unimodal,
)

TESTS = (is_unimodal, is_log_concave, is_palindromic, is_real_rooted)


def test_sequences():
    for inside in product(range(4), repeat=3):
        a = [1, *inside, 1]
        has_peak = any(a[:k] == sorted(a[:k]) and a[k:] == sorted(a[k:])[::-1] for k in range(5))
        ratios = 0 not in a and [Fraction(y, x) for x, y in pairwise(a)]
        polynomial = sum(c * q**k for k, c in enumerate(a, 2))
        for form in (a, [0, *a, 0, 0], polynomial, Poly(polynomial), polynomial.factor()):
            assert is_unimodal(form) == has_peak
            assert is_log_concave(form) == bool(ratios and ratios == sorted(ratios)[::-1])
            assert is_palindromic(form) == (a[1] == a[3])


@pytest.mark.parametrize("trivial", [0, [], [0, 0], 5, Poly(0, t), Rational(-1, 2) * t**3])
def test_zero_and_monomials_pass(trivial):
    assert all(test(trivial) for test in TESTS)


def test_gamma_vectors():
    for gammas, d in product([(1, -2, Rational(1, 3)), (0, 2, 0), (3, 0, 0)], (4, 5)):
        polynomial = sum(g * t**i * (1 + t) ** (d - 2 * i) for i, g in enumerate(gammas))
        assert gamma_vector(polynomial) == gammas
    assert gamma_vector(0) == ()


def test_roots_are_never_approximated():
    tiny = Rational(1, 10**80)
    assert is_real_rooted((t - 1) ** 2 - tiny)
    assert not is_real_rooted((t - 1) ** 2 + tiny)
    assert is_real_rooted(t**3 * (t**2 - 2) ** 4)
    assert interlaces(t**2 - 2, (t**2 - 2 - tiny) * t)
    assert not interlaces(t**2 - 2, (t**2 - 2 + tiny) * t)
    assert is_real_rooted(FencePoset.zigzag(30).eulerian_polynomial())


def test_interlacing_follows_the_roots():
    choices = (combinations_with_replacement((S.Half, 0, -1), k) for k in range(4))
    root_lists = [list(roots) for choice in choices for roots in choice]
    for a, b in product(root_lists, repeat=2):
        merged = [root for pair in zip(b, a) for root in pair] + b[len(a) :]
        expected = len(b) - len(a) in (0, 1) and merged == sorted(merged, reverse=True)
        f, g = (expand(prod(t - root for root in roots)) for roots in (a, b))
        assert interlaces(f, -g) == expected
    assert interlaces(0, t + 1)
    assert not interlaces(0, t**2 + 1)


@pytest.mark.parametrize(
    ("value", "cause"),
    [
        (q * t, "one variable"),
        (1 / t, "not a polynomial"),
        (sin(t), "not a polynomial"),
        ([1, 0.5], "float"),
        ([1, t], "rational number"),
        (sqrt(2) * t, "rational number"),
        ({1, 2}, "list or a tuple"),
        ({0: 1, 1: 2}, "list or a tuple"),
        ("1 + t", "text"),
        (Poly(t**2 + 1, modulus=2), "finite field"),
        (Poly(t**2 + 1, q), "rational number"),
    ],
    ids=str,
)
def test_bad_input(value, cause):
    for test in TESTS:
        with pytest.raises(FenceAlgebraError, match=cause):
            test(value)


def test_a_huge_degree_needs_no_list_of_coefficients():
    assert is_real_rooted(t**10**9 * (1 + t) ** 10**9)
    assert not is_real_rooted(1 + t**10**9)
    with pytest.raises(FenceAlgebraError, match="largest size"):
        is_unimodal(t**10**9)


def test_high_degrees_with_few_roots():
    row = [comb(1000, k) for k in range(1001)]
    assert is_real_rooted(row)
    assert not is_real_rooted([1] * 2000)
    assert not is_real_rooted(Poly(row, t) * Poly(100 * t**2 + 200 * t + 101))
    assert interlaces((1 + t) ** 999, row)
    assert interlaces((t**2 - 1) ** 500, (t - 1) ** 501 * (t + 1) ** 500)
    assert not interlaces((t**2 - 1) ** 500, (t - 1) ** 502 * (t + 1) ** 499)


def test_factors_that_are_not_rational_polynomials():
    assert is_real_rooted((t - sqrt(2)) * (t + sqrt(2)))
    assert is_real_rooted((t**3 + t) / (t**2 + 1))
    assert is_real_rooted((t**2 + 1) * ((t + 1) ** 2 - t**2 - 2 * t - 1))


def test_random_products_against_their_roots():
    random = Random(1)
    pool = [t, t + 1, 3 - 2 * t, t**2 - 2, t**2 - 1, t**2 + 3 * t + 1, 9 * t**2 + 18 * t + 10]
    for _ in range(25):
        common = prod(random.choice(pool) ** random.randint(1, 5) for _ in range(3))
        f, g = (common * random.choice(pool) * random.choice(pool) for _ in range(2))
        a, b = (Poly(h, t).real_roots()[::-1] for h in (f, g))
        is_real = [len(a) == Poly(f).degree(), len(b) == Poly(g).degree()]
        merged = [root for pair in zip(b, a) for root in pair] + b[len(a) :]
        expected = all(is_real) and len(b) - len(a) in (0, 1) and merged == sorted(merged)[::-1]
        assert is_real_rooted(f) == is_real_rooted(Poly(f)) == is_real[0]
        assert interlaces(f, g) == interlaces(Poly(f), g) == expected


def test_only_a_palindrome_has_a_gamma_vector():
    with pytest.raises(FenceAlgebraError, match="not palindromic"):
        gamma_vector([1, 2])


@pytest.mark.parametrize("middle", [-7, -3, -1, 4])
@pytest.mark.parametrize("offset", [-1, 0, 1])
def test_a_close_pair_of_roots_among_repeated_ones(middle, offset):
    # The pair is too close to the real line for Newton's inequalities.
    pair = Poly(10**6 * (t - middle) ** 2 + offset)
    assert is_real_rooted(Poly(t + 2) ** 30 * Poly(t + 5) ** 20 * pair) == (offset <= 0)
