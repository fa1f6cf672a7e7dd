from collections import Counter
from itertools import islice
from math import comb, factorial
from random import Random

import brute
import pytest
from hypothesis import given
from hypothesis import strategies as st
from sympy import QQ, I, Integer, Poly, Rational, Symbol, expand, sqrt
from sympy.abc import q, t, x

from fence_algebra import CircularFence, FencePoset, LimitError, Poset, options
from fence_algebra.errors import InputError
from fence_algebra.kernels.posets.ideals import LatticeCounter

SMALL = brute.small_posets()
ALGORITHMS = ("auto", "closed_form", "transfer", "cuts", "forest", "ideals")
GRID = FencePoset("-").product(FencePoset("--"))
TREE = Poset(range(6), [(1, 0), (0, 2), (3, 0), (3, 4), (5, 2)])
SHAPES = [
    FencePoset("+--+"),
    CircularFence("+--+-"),
    CircularFence("++-"),
    TREE,
    GRID,
    FencePoset("+-").disjoint_union(FencePoset("-")),
]


def plain(poset, seed=0):
    elements = list(poset.elements)
    Random(seed).shuffle(elements)
    return Poset(elements, poset.cover_relations())


def random_forest(size, rng):
    edges = [(rng.randrange(v), v)[:: rng.choice((1, -1))] for v in range(1, size)]
    return Poset(range(size), [edge for edge in edges if rng.random() < 0.9])


@pytest.mark.parametrize("algorithm", ALGORITHMS)
def test_order_polynomials_count_maps(algorithm):
    applied = 0
    for poset, relations in brute.small_posets(4, 5):
        try:
            weak = poset.order_polynomial(algorithm=algorithm, polys=True)
        except InputError:
            assert algorithm not in ("auto", "ideals")
            continue
        applied += 1
        strict = poset.order_polynomial(strict=True, algorithm=algorithm, polys=True)
        assert weak.degree() == len(poset)
        for m in range(len(poset) + 1):
            assert weak(m) == len(brute.maps(poset.elements, relations, m))
            assert strict(m) == len(brute.maps(poset.elements, relations, m, strict=True))
    assert applied > 40


def test_maps_are_listed_counted_and_recognised():
    for poset, relations in SMALL:
        for m in range(4):
            expected = brute.maps(poset.elements, relations, m)
            found = poset.order_preserving_maps(m)
            assert sorted(found) == expected
            assert found.cardinality() == poset.order_polynomial(m) == len(expected)
            assert poset.order_polynomial(polys=True)(m) == len(expected)
        assert [f for f in brute.maps(poset.elements, [], 2) if f in found] == brute.maps(
            poset.elements, relations, 2
        )


def test_extensions_spectra_and_descents():
    for poset, relations in SMALL:
        expected = brute.extensions(poset.elements, relations)
        assert list(poset.linear_extensions()) == expected
        assert poset.linear_extensions().cardinality() == len(expected)
        for a in poset:
            places = Counter(order.index(a) for order in expected)
            assert poset.spectrum(a) == tuple(places[k] for k in range(len(poset)))
        natural = expected[0].index
        assert poset.eulerian_polynomial() == sum(
            t ** len(brute.descents(map(natural, order))) for order in expected
        )


def test_membership_of_extensions():
    for poset, relations in brute.small_posets(4, 4):
        members = [
            o for o in brute.extensions(poset.elements, []) if o in poset.linear_extensions()
        ]
        assert members == brute.extensions(poset.elements, relations)
    for stranger in [(2, 1), (2, 1, 1), (2, 1, 4), 5, None, ([2], 1, 3)]:
        assert stranger not in FencePoset("+-").linear_extensions()


def test_rank_and_ehrhart_polynomials():
    for poset, relations in SMALL:
        ideals = brute.maps(poset.elements, relations, 2)
        assert poset.rank_polynomial() == sum(q ** f.count(1) for f in ideals)
        assert poset.ehrhart_polynomial(polys=True)(1) == poset.ehrhart_polynomial(1) == len(ideals)


@given(st.integers(0, 10**6), st.sampled_from(["path", "cycle", "forest"]))
def test_shapes_agree_with_the_ideal_lattice(seed, kind):
    rng = Random(seed)
    signs = "+-" + "".join(rng.choices("+-", k=rng.randrange(2, 10)))
    made = {
        "path": FencePoset(signs),
        "cycle": CircularFence(signs),
        "forest": random_forest(11, rng),
    }
    for poset in (made[kind], plain(made[kind], seed)):
        general = LatticeCounter(poset._cover_graph.hasse)
        assert poset.order_polynomial() == poset.order_polynomial(algorithm="ideals")
        assert poset.rank_polynomial(polys=True).all_coeffs()[::-1] == general.rank_polynomial()
        for vertex, a in enumerate(poset):
            assert list(poset.spectrum(a)) == general.spectrum(vertex)


@given(brute.cyclic_sign_words(8, 40), st.sampled_from([FencePoset, CircularFence]))
def test_reciprocity_duality_and_reflection(signs, kind):
    poset = kind(signs)
    n, omega = len(poset), poset.order_polynomial(polys=True)
    # Counted directly, well outside the points from which the polynomial was interpolated.
    assert omega(n + 3) == poset._cover_graph.counter.count_directly(n + 3, False)
    assert omega(-n - 3) == (-1) ** n * poset._cover_graph.counter.count_directly(n + 3, True)
    for algorithm in ("transfer", "cuts"):
        assert omega == poset.order_polynomial(polys=True, algorithm=algorithm)
    assert omega == poset.dual().order_polynomial(polys=True)
    assert omega == poset.reflection().order_polynomial(polys=True)
    assert omega.LC() * factorial(n) == poset.linear_extensions().cardinality()
    assert poset.spectrum(3) == poset.reflection().spectrum(n - 2) == poset.dual().spectrum(3)[::-1]


@pytest.mark.parametrize("n", [*range(1, 24), 61])
def test_closed_forms_agree_with_the_transfer(n):
    for poset in (FencePoset.zigzag(n), CircularFence.crown((n + 1) // 2), FencePoset("-" * n)):
        assert poset.order_polynomial(algorithm="closed_form") == poset.order_polynomial(
            algorithm="transfer"
        )


def test_shapes_are_recognised_in_plain_posets():
    signs = "".join(Random(1).choices("+-", k=70))
    with options(max_work=10**8):
        for poset in (FencePoset(signs), CircularFence(signs)):
            assert plain(poset).order_polynomial() == poset.order_polynomial()
            assert plain(poset).spectrum(9) == poset.spectrum(9)
        star = Poset(range(81), [(0, leaf) for leaf in range(1, 81)])
        assert star.linear_extensions().cardinality() == factorial(80)
        assert star.order_polynomial(polys=True)(3) == 1 + 2**80 + 3**80
        assert Poset(range(200)).order_polynomial() == t**200


def test_spectra_in_the_middle_of_a_long_fence():
    # Each element of a chain of 40 may have any number of the other chain's 45 before it.
    chains = FencePoset("-" * 39).disjoint_union(FencePoset("-" * 44))
    expected = [comb(k, 19) * comb(84 - k, 20) for k in range(85)]
    assert list(chains.spectrum((0, 20))) == expected
    fence = FencePoset("-" * 40 + "+" * 20 + "-" * 15)
    assert list(fence.spectrum(38)) == LatticeCounter(fence._cover_graph.hasse).spectrum(37)


def test_many_elements_with_few_ideals():
    ladder = FencePoset("-").product(FencePoset("-" * 99))
    assert ladder.linear_extensions().cardinality() == comb(200, 100) // 101
    # Plane partitions in a 2 x 100 x 2 box.
    assert ladder.order_polynomial(polys=True)(3) == comb(103, 2) * comb(103, 3) // 103


@pytest.mark.parametrize("poset", SHAPES, ids=repr)
def test_random_elements_are_uniform(poset):
    rng = Random(7)
    for lazy in (poset.linear_extensions(), poset.order_preserving_maps(3)):
        brute.assert_uniform([lazy.random_element(rng) for _ in range(40 * len(lazy))], lazy)
        assert lazy.random_element(5) == lazy.random_element(5)


def test_random_maps_for_large_m():
    rng, maps = Random(3), FencePoset("+-").order_preserving_maps(10)
    brute.assert_uniform([maps.random_element(rng) for _ in range(30 * len(maps))], maps)
    for poset in SHAPES:
        huge = poset.order_preserving_maps(10**30)
        assert huge.random_element(1) in huge


def test_iterators_are_lazy_and_do_not_recurse():
    poset = FencePoset.zigzag(5000)
    for lazy in (poset.linear_extensions(), poset.order_preserving_maps(10**20)):
        first = list(islice(lazy, 3))
        assert len(set(first)) == 3
        assert all(member in lazy for member in first)


def test_variables_and_result_types():
    poset = FencePoset("+-+")
    omega = poset.order_polynomial()
    for value in (x, t + 1, -t, x * q + sqrt(2), 1 / x, I, Rational(1, 2), 7, -7, 10**30):
        assert poset.order_polynomial(value) == expand(omega.subs(t, value))
    assert isinstance(poset.order_polynomial(3), Integer)
    assert poset.order_polynomial(polys=True) == Poly(omega, t, domain=QQ)
    assert poset.order_polynomial(2, polys=True) == Poly(8, t, domain=QQ)
    assert poset.order_polynomial(x + 1, polys=True) == Poly(omega.subs(t, x + 1), x, domain=QQ)
    assert poset.rank_polynomial(polys=True).domain == QQ
    positive = Symbol("t", positive=True)
    assert poset.order_polynomial(positive).free_symbols == {positive}
    assert {type(count) for count in poset.spectrum(1)} == {int}
    with pytest.raises(InputError, match="over QQ"):
        poset.order_polynomial(1 / x, polys=True)


def test_an_algorithm_that_does_not_apply_raises():
    for poset, algorithm in [(GRID, "forest"), (TREE, "transfer"), (SHAPES[0], "closed_form")]:
        with pytest.raises(InputError, match="does not apply"):
            poset.order_polynomial(algorithm=algorithm)
    with pytest.raises(InputError, match="'ideals'"):
        GRID.order_polynomial(algorithm="fast")


def test_a_count_on_a_long_fence_needs_no_polynomial():
    previous, fibonacci = 1, 1
    for _ in range(20000):
        previous, fibonacci = fibonacci, previous + fibonacci
    poset = FencePoset.zigzag(20000)
    assert poset.order_preserving_maps(2).cardinality() == fibonacci
    with pytest.raises(LimitError):
        poset.order_polynomial()
