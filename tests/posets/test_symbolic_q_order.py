"""The q-order polynomial for a symbolic number of values, and a single value for all marks."""

import pickle
from itertools import product

import pytest
from sympy import I, IndexedBase, Matrix, Rational, Symbol, cancel, expand, symbols

from fence_algebra.all import CircularFence, F, FencePoset, M, Poset, SkewShape, q, t
from fence_algebra.errors import InputError, InputTypeError, LimitError

m, z = symbols("m z")
POSETS = [
    Poset([]),
    Poset("a"),
    Poset("abc"),
    Poset.chain(4),
    FencePoset("+-++"),
    CircularFence("++-+-"),
    SkewShape((3, 2)),
    Poset("abcde", ["ab", "ac", "ad"]),
    Poset("abcde", ["ac", "ad", "ae", "bc", "bd", "be"]),
]


def by_definition(poset, values, ratio):
    maps = (dict(zip(poset, f)) for f in product(range(values), repeat=len(poset)))
    covers = poset.cover_relations()
    return sum(ratio ** sum(f.values()) for f in maps if all(f[a] <= f[b] for a, b in covers))


@pytest.mark.parametrize("poset", POSETS, ids=str)
def test_substituting_gives_the_sum_over_the_maps(poset):
    formula = poset.q_order_polynomial(m)
    assert formula == poset.p_partition_enumerator().principal_specialization(m)
    as_poly = poset.q_order_polynomial(m, polys=True)
    assert (as_poly.gens, as_poly.degree()) == ((q**m,), len(poset))
    if len(poset):  # SymPy unpickles a constant Poly over ZZ.
        assert pickle.loads(pickle.dumps((formula, as_poly))) == (formula, as_poly)
    assert cancel(formula.subs(m, 2)) == by_definition(poset, 2, q)
    for values in range(5):
        assert as_poly.as_expr().subs({m: values, q: 3}) == by_definition(poset, values, 3)
        for ratio in (0, 1, 2, Rational(-2, 3)):
            value = poset.q_order_polynomial(m, ratio).subs(m, values)
            assert value == by_definition(poset, values, ratio)


def test_expressions_for_m_and_q():
    poset = FencePoset("+-")
    for ratio in (z**2, 1 / z, 1 + z, -z):
        formula = poset.q_order_polynomial(2 * m - 1, ratio)
        assert cancel(formula.subs(m, 2) - by_definition(poset, 3, ratio)) == 0
    for values in range(6):
        value = poset.q_order_polynomial(m, I).subs(m, values)
        assert expand(value) == by_definition(poset, values, I)


@pytest.mark.parametrize("poset", [FencePoset("+--+-++-+-+--+-+-++-+-+"), CircularFence("+-" * 7)])
def test_large_posets_beyond_the_values_that_were_counted(poset):
    values = len(poset) + 3
    assert poset.q_order_polynomial(m, 2).subs(m, values) == poset.q_order_polynomial(values, 2)


@pytest.mark.parametrize(
    ("arguments", "message"),
    [
        ((m, -1), r"no rational function of q\*\*m"),
        ((m, (I * 3 ** Rational(1, 2) - 1) / 2), "no rational function"),
        ((q,), "share a symbol"),
        ((Symbol("q", integer=True),), "two different symbols"),
        ((Symbol("m", negative=True),), "whole number"),
    ],
)
def test_refusals(arguments, message):
    with pytest.raises(InputError, match=message):
        FencePoset("+-").q_order_polynomial(*arguments)


def test_refusals_of_polys_and_of_large_jobs():
    with pytest.raises(InputError, match="pass a symbol"):
        FencePoset("+-").q_order_polynomial(m, 2, polys=True)
    with pytest.raises(LimitError):
        FencePoset.zigzag(1000).q_order_polynomial(m)


def test_powers_print_whole():
    assert str((2 * F[1]).principal_specialization(m - 1)) == "2*(1 - q**(m - 1))/(1 - q)"
    assert str(M[2].principal_specialization(m)) == "(1 - q**(2*m))/(1 - q**2)"
    assert str(F[1].principal_specialization(m, q**2)) == "(1 - q**(2*m))/(1 - q**2)"
    assert M[1, 2, 1].principal_specialization(m).has(q ** (m + 2))


@pytest.mark.parametrize("poset", [FencePoset(""), FencePoset("+-+"), CircularFence("++--")])
def test_a_single_mark_goes_to_every_position(poset):
    for mark in (0, 1, t, Rational(1, 2), t + 1):
        marks = [mark] * len(poset)
        assert poset.qsym_lift(y=mark) == poset.qsym_lift(y=iter(marks))
        assert poset.record_set_polynomial(y=mark) == poset.record_set_polynomial(y=Matrix(marks))
    assert poset.record_set_polynomial(1, 1, t) == poset.record_polynomial()
    for bad in (0.5, "y", True, IndexedBase("y")):
        with pytest.raises(InputTypeError):
            poset.qsym_lift(y=bad)
