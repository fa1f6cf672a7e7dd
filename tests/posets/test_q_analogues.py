"""q-order polynomials against listed maps, and q-rationals against their recurrences."""

from fractions import Fraction
from itertools import product

import pytest
from sympy import I, Rational, cancel, exp, fraction, gcd, pi
from sympy.abc import q

from fence_algebra import (
    AllPosets,
    CircularFence,
    FenceAlgebraError,
    FencePoset,
    LimitError,
    Poset,
    SkewShape,
    q_rational,
)
from fence_algebra.kernels.posets.algorithms import GeneralCounter

RATIONALS = sorted({Rational(r, s) for r, s in product(range(-9, 14), range(1, 8))})


def test_q_order_polynomials_weigh_the_maps():
    for P in (poset for n in range(5) for poset in AllPosets(n)):
        for m in range(5):
            expected = sum(q ** (sum(f) - len(f)) for f in P.order_preserving_maps(m))
            assert P.q_order_polynomial(m) == expected


@pytest.mark.parametrize(
    "poset",
    [FencePoset("+--+-++-+"), CircularFence("+--+-++-+"), SkewShape((4, 4, 2), (1,))],
    ids=repr,
)
def test_both_routes_give_the_specialized_enumerator(poset):
    expected = poset.p_partition_enumerator().principal_specialization(4, q)
    assert poset.q_order_polynomial(4) == expected
    routes = GeneralCounter(poset._cover_graph.hasse)
    assert routes.narrow.weigh_maps(4, 3) == routes.lattice.weigh_maps(4, 3) == expected.subs(q, 8)
    assert poset.q_order_polynomial(4, Rational(-2, 3)) == expected.subs(q, Rational(-2, 3))


def test_large_fences_cycles_and_forests():
    tree = Poset(range(60), [(k // 3, k)[:: (-1) ** k] for k in range(1, 60)])
    for poset in (FencePoset("++-" * 20), CircularFence("++-" * 15), tree):
        polynomial = poset.q_order_polynomial(6, polys=True)
        assert polynomial.eval(1) == poset.order_polynomial(6)
        dual = poset.dual().q_order_polynomial(6, polys=True)
        assert polynomial.all_coeffs() == dual.all_coeffs()[::-1]
    with pytest.raises(LimitError):
        FencePoset.zigzag(1000).q_order_polynomial(1000)


def test_q_rationals_obey_their_recurrences():
    assert q_rational(0) == 0
    for x in RATIONALS:
        value = q_rational(x)
        assert cancel(q_rational(x + 1) - q * value - 1) == 0
        assert x == 0 or cancel(q_rational(-1 / x) + 1 / (q * value)) == 0
        assert gcd(*fraction(value)) == 1
        assert (q_rational(x, 1), q_rational(x, 2)) == (x, value.subs(q, 2))


def test_the_numerator_is_the_rank_polynomial():
    assert FencePoset.from_rational(Fraction(5, 3)) == FencePoset("+-")
    for x in RATIONALS:
        if x > 1:
            assert FencePoset.from_rational(x).rank_polynomial() == fraction(q_rational(x))[0]


@pytest.mark.parametrize(
    ("call", "cause"),
    [
        (lambda: q_rational(5 / 3), "float"),
        (lambda: q_rational(q), "expected a rational"),
        (lambda: q_rational(Rational(1, 3), exp(2 * pi * I / 3)), "pole"),
        (lambda: q_rational(-1, 0), "pole"),
        (lambda: q_rational(10**30), "over the limit"),
        (lambda: FencePoset.from_rational(1), "above 1"),
        (lambda: FencePoset.from_rational(10**30), "largest size"),
        (lambda: FencePoset("+").q_order_polynomial(-1), "at least 0"),
    ],
)
def test_bad_input(call, cause):
    with pytest.raises(FenceAlgebraError, match=cause):
        call()
