"""Ideals, antichains, rowmotion, promotion and evacuation, against their definitions."""

from collections import Counter
from itertools import combinations, product
from math import lcm
from random import Random

import pytest

from fence_algebra import (
    AllPosets,
    CircularFence,
    FenceAlgebraError,
    FencePoset,
    LimitError,
    Poset,
    SkewShape,
    TestSuite,
)

SMALL = [
    Poset(sorted(poset, key=lambda a: 3 * a % 7), poset.cover_relations())
    for n in range(6)
    for poset in AllPosets(n)
]
FENCE = FencePoset("+-")


def subsets(poset):
    return [frozenset(S) for k in range(len(poset) + 1) for S in combinations(poset, k)]


def below(poset, subset):
    return frozenset(a for a in poset if any(poset.le(a, b) for b in subset))


def test_the_sets_follow_their_definitions():
    for P in SMALL:
        ideals = [S for S in subsets(P) if below(P, S) == S]
        antichains = [S for S in subsets(P) if not any(P.lt(*pair) for pair in product(S, S))]
        for lazy, expected in ((P.order_ideals(), ideals), (P.antichains(), antichains)):
            assert Counter(iter(lazy)) == Counter(expected)
            assert lazy.cardinality() == len(expected)
            assert [S for S in subsets(P) if S in lazy] == expected
        assert all(P.order_ideal(S) == below(P, S) == P.dual().order_filter(S) for S in subsets(P))
        assert P.order_ideals_lattice() == Poset(ideals, frozenset.issubset)


def test_rowmotion_is_toggling_from_the_top():
    for P in SMALL:
        ideals = P.order_ideals()
        for ideal in ideals:
            toggled = ideal
            for a in reversed(P.linear_extensions()[0]):
                expected = toggled ^ {a} if toggled ^ {a} in ideals else toggled
                toggled = P.order_ideal_toggle(toggled, a)
                assert toggled == expected
            assert P.rowmotion(ideal) == toggled
        orbits = P.rowmotion_orbits()
        assert Counter(ideal for orbit in orbits for ideal in orbit) == Counter(iter(ideals))
        assert all(tuple(map(P.rowmotion, orbit)) == orbit[1:] + orbit[:1] for orbit in orbits)


def test_a_rectangle_has_the_known_orders():
    """Rowmotion has the order a + b (Brouwer and Schrijver), and promotion ab (Haiman)."""
    box = SkewShape((4, 4, 4))
    assert lcm(*map(len, box.rowmotion_orbits())) == 7
    extensions = box.linear_extensions()
    start = moved = extensions.random_element(1)
    for _ in range(12):
        moved = extensions.promotion(moved)
    assert moved == start
    turned = tuple((4 - row, 5 - column) for row, column in reversed(start))
    assert extensions.evacuation(start) == turned


def slide(poset, extension):
    """Promotion by jeu de taquin: the empty place moves up to the earliest upper cover."""
    place = {a: k for k, a in enumerate(extension)}
    hole = extension[0]
    while uppers := poset.upper_covers(hole):
        following = min(uppers, key=place.get)
        place[hole] = place[following]
        hole = following
    place[hole] = len(extension)
    return tuple(sorted(place, key=place.get))


def test_promotion_and_evacuation():
    for P in SMALL[1:]:
        E = P.linear_extensions()
        for e in E[:6]:
            assert E.promotion(e) == slide(P, e)
            assert E.evacuation(E.evacuation(e)) == e
            assert E.promotion(E.evacuation(E.promotion(e))) == E.evacuation(e)
    assert Poset().linear_extensions().promotion(()) == ()


@pytest.mark.parametrize(
    "poset", [FencePoset.zigzag(3000), CircularFence.crown(300), SkewShape((40,) * 40)], ids=len
)
def test_large_sets_are_not_listed(poset):
    for lazy in (poset.order_ideals(), poset.antichains()):
        assert lazy.cardinality() == poset.order_polynomial(2) > 2**70
        assert lazy.random_element(1) in lazy
        assert lazy[0] == frozenset()
    for call in (poset.rowmotion_orbits, poset.order_ideals_lattice):
        with pytest.raises(LimitError):
            call()


def test_draws_are_uniform_and_the_sets_lawful():
    poset, rng = CircularFence("++-+--"), Random(1)
    for lazy in (poset.order_ideals(), poset.antichains()):
        TestSuite(lazy).run()
        counts = Counter(lazy.random_element(rng) for _ in range(100 * len(lazy)))
        assert all(60 < counts[member] < 140 for member in lazy)


@pytest.mark.parametrize(
    ("call", "cause"),
    [
        (lambda: FENCE.rowmotion({1}), "has 1 but not 2"),
        (lambda: FENCE.order_ideal_toggle({3}, 2), "not a lower ideal"),
        (lambda: FENCE.order_ideal_toggle({2}, 9), "unknown element"),
        (lambda: FENCE.rowmotion({2: False}), "dictionary"),
        (lambda: FENCE.order_ideal(1), "expected a sequence"),
        (lambda: FENCE.antichains()({1, 2}), "it has 2 < 1"),
        (lambda: FENCE.linear_extensions().promotion((1, 2, 3)), "not a linear extension"),
    ],
)
def test_bad_input(call, cause):
    with pytest.raises(FenceAlgebraError, match=cause):
        call()
