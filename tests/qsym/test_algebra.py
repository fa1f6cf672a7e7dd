from itertools import combinations, combinations_with_replacement, product
from math import prod

import brute
import pytest
import sympy
from hypothesis import given
from hypothesis import strategies as st
from sympy import I, Rational, cancel, expand, oo, symbols
from sympy.abc import q, t

from fence_algebra import FenceAlgebraError, FencePoset, LimitError, Poset, TestSuite
from fence_algebra.all import F, M, QSym
from fence_algebra.categories import GradedHopfAlgebras
from fence_algebra.errors import LawError
from fence_algebra.qsym import Fundamental, QSymElement, TensorSquare

X = symbols("x1:7")
COMPOSITIONS = [c for k in range(4) for c in product((1, 2, 3), repeat=k) if sum(c) <= 3]
coefficients = st.sampled_from([1, -2, Rational(3, 5), t, t**2 - 1, 1 / (t + 2)])
elements = st.builds(
    lambda basis, terms: basis.sum_of_terms(terms),
    st.sampled_from([F, M]),
    st.dictionaries(st.sampled_from(COMPOSITIONS), coefficients, max_size=3),
)


def in_variables(a, variables):
    """The definition of each basis, summed term by term."""
    total = 0
    for parts, c in a.monomial_coefficients().items():
        if a.parent() == M:
            total += c * sum(
                prod(map(pow, xs, parts)) for xs in combinations(variables, len(parts))
            )
            continue
        strict = [sum(parts[:k]) for k in range(1, len(parts))]
        for indices in combinations_with_replacement(range(len(variables)), sum(parts)):
            if all(indices[i - 1] < indices[i] for i in strict):
                total += c * prod(variables[i] for i in indices)
    return total


def same(a, b):
    return expand(sympy.together(a - b).as_numer_denom()[0]) == 0


@given(elements)
def test_bases_and_expansions(a):
    expected = in_variables(a, X[:3])
    for b in (a, F(a), M(a)):
        assert same(in_variables(b, X[:3]), expected)
        assert same(b.expand(3), expected)
        assert same(b.expand(2, X[3:5]), in_variables(a, X[3:5]))
        assert eval(repr(b)) == a
    assert len({a, F(a), M(a)}) == 1
    assert sum(a.homogeneous_components().values()) == a
    assert a.is_homogeneous() == (len(set(map(sum, a.support()))) < 2)


@given(elements, elements)
def test_products_and_sums_agree_with_variables(a, b):
    left, right = in_variables(a, X[:3]), in_variables(b, X[:3])
    assert same(in_variables(M(a * b), X[:3]), left * right)
    assert same(in_variables(a - b, X[:3]), left - right)
    assert (a * b).parent() == (a + b).parent() == a.parent()
    assert F(a) * F(b) == M(a) * M(b)


@given(elements)
def test_the_coproduct_splits_the_alphabet(a):
    basis, split = a.parent(), a.coproduct()
    total = sum(
        c * in_variables(basis[i], X[:2]) * in_variables(basis[j], X[2:4])
        for (i, j), c in split.monomial_coefficients().items()
    )
    assert same(total, in_variables(a, X[:4]))
    assert len({F(a).coproduct(), M(a).coproduct(), TensorSquare(F, M)(split)}) == 1
    assert eval(repr(split)) == split


@given(elements)
def test_involutions_and_antipode(a):
    for name in ("omega_involution", "psi_involution", "star_involution", "antipode"):
        image = getattr(F(a), name)()
        assert image == getattr(M(a), name)()
        assert getattr(image, name)() == a
    assert same(in_variables(a.star_involution(), X[:3]), in_variables(a, X[2::-1]))


@given(elements)
def test_specializations_agree_with_variables(a):
    stable = a.principal_specialization()
    for n in (0, 1, 4):
        powers = [q**i for i in range(n)]
        assert same(a.principal_specialization(n), in_variables(a, powers))
        assert same(a.principal_specialization(X[0], 1).subs(X[0], n), in_variables(a, [1] * n))
        assert same(a.principal_specialization(n, 1), in_variables(a, [1] * n))
    # With six variables the series is right below the sixth power.
    error = cancel(stable - in_variables(a, [q**i for i in range(6)])).as_numer_denom()[0]
    assert sympy.rem(error, q**6, q) == 0
    assert same(a.principal_specialization(oo, Rational(1, 2)), stable.subs(q, Rational(1, 2)))


def test_specialization_at_roots_of_unity():
    assert M[3].principal_specialization(q=-1) == Rational(1, 2)
    assert ((1 - q) * F[1]).principal_specialization() == 1
    assert (q * F[1]).principal_specialization(2, 3) == 4 * q
    assert M[2].principal_specialization(q=I) == Rational(1, 2)
    third = sympy.exp(2 * sympy.pi * I / 3)
    for a, pole in [
        (F[1], 1),
        (F[2], -1),
        (t * M[4], I),
        (F[3], third),
        (F[3], third.expand(complex=True)),
    ]:
        with pytest.raises(FenceAlgebraError, match="pole"):
            a.principal_specialization(q=pole)


def test_symmetric_functions():
    assert all(a.is_symmetric() for a in (F.zero(), F[3], t * F[1, 1] * M[2] + 1, F[1] ** 3))
    assert not any(a.is_symmetric() for a in (M[1, 2], M[1, 2] + t * M[2, 1], F[2, 1]))
    assert F[4].omega_involution() == M[1, 1, 1, 1]


def test_large_parts_need_no_change_of_basis():
    assert hash(F[(1,) * 60]) == hash(M[(1,) * 60])
    assert len({F[60], M[60], F[10**9], M[10**9]}) == 4
    assert F[60] != M[60]
    assert F[60].expand(2).subs(dict.fromkeys(X, 1)) == 61
    assert hash(F(3)) == hash(3)
    assert M[10**6] * M[1] == M[10**6, 1] + M[1, 10**6] + M[10**6 + 1]


def test_enumerators_count_descents():
    for poset, relations in brute.small_posets(4, 5):
        n, orders = len(poset), brute.extensions(poset.elements, relations)
        for labelling in (poset.elements[::-1], poset.elements[1:] + poset.elements[:1]):
            assert poset.p_partition_enumerator(labelling) == sum(
                F.from_descents(brute.descents(map(labelling.index, order)), n) for order in orders
            )
        natural = poset.p_partition_enumerator()
        assert natural.principal_specialization(t, 1) == poset.order_polynomial()
        maps = brute.maps(poset.elements, relations, 2)
        assert natural.expand(2) == sum(prod(X[value - 1] for value in f) for f in maps)


def test_packed_and_sparse_enumerators_agree(monkeypatch):
    fence, order = FencePoset("+--+-++-+"), (4, 9, 1, 7, 3, 10, 2, 8, 6, 5)
    Q = fence.record_poset({3, 10})
    packed = fence.p_partition_enumerator(order), Q.pointed_enumerator(6), Q.pointed_enumerator(1)
    monkeypatch.setattr("fence_algebra.kernels.posets.descents._LARGEST_PACKED", 0)
    assert packed == (fence.p_partition_enumerator(order), Q.pointed_enumerator(6), 0)


def test_the_enumerator_of_a_long_thin_poset():
    poset = FencePoset("-" * 60 + "+")
    assert sum(poset.p_partition_enumerator().monomial_coefficients().values()) == 61


@pytest.mark.parametrize("parent", [QSym, F, M, TensorSquare(F, M)], ids=repr)
def test_laws(parent):
    TestSuite(parent).run()


HOPF_FAULTS = {
    "associativity": (Fundamental, "_product_on_basis", lambda _, a, b: {a + a + b: 1}),
    "unit": (Fundamental, "_product_on_basis", lambda _, a, b: {a + b: 2}),
    "bilinearity": (Fundamental, "_product", lambda basis, a, b: basis.one()),
    "coassociativity": (Fundamental, "_coproduct_on_basis", lambda _, a: {((*a, 1), a): 1}),
    "counit": (QSymElement, "counit", lambda a: 0),
    "compatibility": (Fundamental, "_coproduct_on_basis", lambda _, a: {((), a): 1, (a, ()): 1}),
    "antipode": (Fundamental, "_antipode", lambda _, layer: layer),
    "grading": (Fundamental, "_degree_on_basis", lambda _, key: len(key)),
}


@pytest.mark.parametrize(
    "law", [name for name in GradedHopfAlgebras().laws() if "Algebras" in name]
)
def test_each_hopf_law_can_fail(law, monkeypatch):
    monkeypatch.setattr(*HOPF_FAULTS[law.partition(".")[2]])
    with pytest.raises(LawError, match=f"{law}; counterexample"):
        TestSuite(F).run(law)


def test_printing_and_substitution():
    a = (t + 1) * F[2, 1] - F.one() / 2
    assert str(a) == "-1/2*F[] + (t + 1)*F[2, 1]"
    assert sympy.latex(M[2].tensor(F[1])) == r"M_{2} \otimes F_{1}"
    assert a.subs(t, -1) == Rational(-1, 2) == a.counit()
    assert a.monomial_coefficients() == {(): Rational(-1, 2), (2, 1): t + 1}
    assert F[[2, 1]] == F[2, 1]
    assert len(repr(M(F[13]))) < 50


@pytest.mark.parametrize(
    ("call", "cause"),
    [
        (lambda: F[2, 0], "part 2 .* is 0"),
        (lambda: M[-1], "positive"),
        (lambda: F["21"], "text"),
        (lambda: F[1.5], "float"),
        (lambda: F.from_descents({3}, 3), r"1\.\.2"),
        (lambda: F.from_descents({0}, 3), r"1\.\.2"),
        (lambda: F[1] * 0.5, "float"),
        (lambda: F("t"), "never evaluated"),
        (lambda: F[1] + F[1].coproduct(), "cannot combine"),
        (lambda: F[1].principal_specialization(-1), "at least 0"),
        (lambda: F[1].principal_specialization(2, "q"), "never evaluated"),
        (lambda: F.zero().degree(), "no degree"),
        (lambda: Poset("abc").p_partition_enumerator("ab"), "incomplete: it misses 'c'"),
        (lambda: Poset("abc").p_partition_enumerator("abb"), "repeated"),
    ],
)
def test_bad_input(call, cause):
    with pytest.raises(FenceAlgebraError, match=cause):
        call()


@pytest.mark.parametrize(
    "call",
    [
        lambda: M(F[40]),
        lambda: F(M[10**30]),
        lambda: F[30] * F[30],
        lambda: M[(1, 2) * 15] ** 2,
        lambda: M[(2,) * 40].antipode(),
        lambda: F[10**12].coproduct(),
        lambda: F[20].expand(30),
        lambda: F[1].expand(10**12),
        lambda: F[5].principal_specialization(10**12),
        lambda: F[10**6].principal_specialization(),
        lambda: FencePoset.zigzag(26).p_partition_enumerator(),
        lambda: FencePoset.zigzag(60).p_partition_enumerator(),
        lambda: FencePoset.zigzag(14).qsym_lift(),
    ],
)
def test_limits(call):
    with pytest.raises(LimitError):
        call()
