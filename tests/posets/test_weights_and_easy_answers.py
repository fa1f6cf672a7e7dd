"""Weighted ideals, the characteristic polynomial, and jobs that a general rule makes cheap."""

from itertools import combinations, product
from math import comb
from random import Random

import brute
import pytest
from sympy import Add, I, Mul, Poly, Rational, expand, sqrt, symbols
from sympy.abc import q, x, y
from sympy.utilities.iterables import multiset_partitions

from fence_algebra import CircularFence, FenceAlgebraError, FencePoset, LimitError, Poset, options
from fence_algebra.all import F


def random_poset(rng, size, density):
    labels = rng.sample(range(size), size)
    return Poset(range(size), [pair for pair in combinations(labels, 2) if rng.random() < density])


def samples():
    rng = Random(1)
    return [random_poset(rng, size, p) for size in range(8) for p in (0.2, 0.4, 0.7) * 2]


@pytest.mark.parametrize("P", samples())
def test_weighted_ideals(P):
    rng = Random(len(P.cover_relations()))
    values = [x, y, x**2 * y, 0, -1, Rational(2, 3), 3 * x / y, 1 + x, sqrt(2), I * x, 1 / x**2]
    weights = {a: rng.choice(values) for a in P if rng.random() < 0.8}
    ideals = brute.maps(P.elements, P.cover_relations(), 2)
    terms = (Mul(*(weights.get(a, q) for a, v in zip(P, f) if v == 1)) for f in ideals)
    assert expand(P.rank_polynomial(weights=weights) - Add(*terms)) == 0


def test_weights_on_large_and_on_wide_posets():
    rng = Random(1)
    tree = Poset(range(150), [(rng.randrange(a), a)[:: rng.choice((1, -1))] for a in range(1, 150)])
    wide = Poset(range(26), [(a, b) for a in range(13) for b in range(13, 26) if a + 13 != b])
    for P in tree, CircularFence.crown(40), wide:
        assert P.rank_polynomial(weights=dict.fromkeys(P, x)) == P.rank_polynomial(x)
    assert FencePoset("+").rank_polynomial(weights={1: x}, polys=True) == Poly(
        1 + q + q * x, q, x, domain="QQ"
    )
    with options(max_work=10**7), pytest.raises(LimitError):
        FencePoset.zigzag(80).rank_polynomial(weights=dict(enumerate(symbols("y:80"), 1)))


@pytest.mark.parametrize("P", samples())
def test_moebius_zeta_and_width_by_their_definitions(P):
    for a, b in product(P, repeat=2):
        between = (c for c in P if P.le(a, c) and P.le(c, b))
        assert sum(P.moebius_function(a, c) for c in between) == (a == b)
        assert P.le(a, b) or P.moebius_function(a, b) == 0
    for length in (1, 2, 3):
        multichains = (c for c in product(P, repeat=length) if all(map(P.le, c, c[1:])))
        assert P.zeta_polynomial(length + 1) == len(list(multichains))
    for value in (-2, 0, 1, 50):
        assert P.zeta_polynomial(value) == P.zeta_polynomial(x).subs(x, value)
    assert P.width() == max(map(len, P.antichains()))


def test_the_characteristic_polynomial_of_set_partitions():
    partitions = [frozenset(map(frozenset, p)) for p in multiset_partitions(6)]
    merges = [(p, p - {a, b} | {a | b}) for p in partitions for a, b in combinations(p, 2)]
    expected = expand(Mul(*(q - k for k in range(1, 6))))
    assert Poset(partitions, merges).characteristic_polynomial() == expected
    assert Poset.chain(1).characteristic_polynomial() == 1


def test_a_long_chain_is_cheap():
    chain = Poset.chain(20_000)
    with options(max_work=10**7):
        assert [chain.moebius_function(1, b) for b in (1, 2, 3, 20_000)] == [1, -1, 0, 0]
        assert [chain.zeta_polynomial(k) for k in (2, 4)] == [20_000, comb(20_002, 3)]
        assert chain.width() == 1


def test_many_values_at_a_rational_q():
    assert Poset.chain(3).q_order_polynomial(10**5, 2) == F[3].principal_specialization(10**5, 2)
    for P, point in product(samples()[::5], (2, -3, Rational(-1, 2))):
        assert P.q_order_polynomial(9, point) == P.q_order_polynomial(9).subs(q, point)


def test_many_values_at_a_symbol():
    for P in FencePoset("+--"), CircularFence("+-+-"), Poset.antichain(2):
        with options(max_work=10**8):
            found = P.q_order_polynomial(6000, polys=True)
        assert found.eval(2) == P.p_partition_enumerator().principal_specialization(6000, 2)


@pytest.mark.parametrize(
    ("call", "cause"),
    [
        (lambda: FencePoset("-+").characteristic_polynomial(), "least element"),
        (lambda: Poset([]).characteristic_polynomial(), "least element"),
        (lambda: CircularFence("---++").characteristic_polynomial(), "not ranked"),
        (lambda: FencePoset("+").rank_polynomial(weights=[x, y]), "dictionary"),
        (lambda: FencePoset("+").rank_polynomial(weights={3: x}), "unknown element"),
        (lambda: FencePoset("+").rank_polynomial(weights={1: 0.5}), "weight of 1"),
    ],
)
def test_bad_input(call, cause):
    with pytest.raises(FenceAlgebraError, match=cause):
        call()
