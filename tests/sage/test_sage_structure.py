"""Sage as the judge of every method of structure and of ideals that it shares with us."""

from itertools import combinations, product
from random import Random

import pytest
from sage.combinat.posets.poset_examples import Posets
from sage.rings.rational_field import QQ

from fence_algebra import AllPosets, Poset
from fence_algebra.properties import is_real_rooted, is_unimodal


def random_poset(seed):
    rng = Random(seed)
    labels = rng.sample(range(20), seed % 9)
    density = rng.choice((0.15, 0.3, 0.6))
    pairs = [pair for pair in combinations(labels, 2) if rng.random() < density]
    return Poset(sorted(labels), pairs)


def sets(collections):
    return set(map(frozenset, collections))


def rotations(orbits):
    orbits = [list(map(frozenset, orbit)) for orbit in orbits]
    return {tuple(orbit[k:] + orbit[:k]) for orbit in orbits for k in range(len(orbit))}


@pytest.fixture(params=range(36))
def pair(request):
    poset = random_poset(request.param)
    return poset, poset.to_sage()


def test_structure(pair):
    P, S = pair
    assert set(P.relations()) == set(map(tuple, S.relations()))
    assert (P.height(), P.width(), P.is_ranked()) == (S.height(), S.width(), S.is_ranked())
    assert list(map(set, P.level_sets())) == list(map(set, S.level_sets()))
    assert set(P.connected_components()) == set(map(Poset, S.connected_components()))
    assert P.ordinal_summands() == tuple(map(Poset, S.ordinal_summands()))
    assert P.subposet(P.elements[::2]) == Poset(S.subposet(P.elements[::2]))
    assert P.relabel(str) == Poset(S.relabel(str))
    assert all(P.zeta_polynomial(k) == S.zeta_polynomial()(k) for k in range(-2, 9))
    assert all(P.moebius_function(a, b) == S.moebius_function(a, b) for a, b in product(P, P))
    for a in P:
        assert set(P.upper_covers(a)) == set(S.upper_covers(a))
        assert set(P.lower_covers(a)) == set(S.lower_covers(a))
        assert not P.is_ranked() or P.rank_function()(a) == S.rank_function()(a)


def test_ideals(pair):
    P, S = pair
    assert set(P.antichains()) == sets(S.antichains())
    assert P.order_ideals_lattice() == Poset(S.order_ideals_lattice()).relabel(frozenset)
    assert rotations(P.rowmotion_orbits()) == rotations(S.rowmotion_orbits())
    some = P.elements[::3]
    ideal = P.order_ideal(some)
    assert (ideal, P.order_filter(some)) == (set(S.order_ideal(some)), set(S.order_filter(some)))
    assert P.rowmotion(ideal) == set(S.rowmotion(ideal))
    assert all(P.order_ideal_toggle(ideal, a) == set(S.order_ideal_toggle(ideal, a)) for a in P)


def test_promotion_and_evacuation(pair):
    P, S = pair
    extensions = P.linear_extensions()
    ours = extensions.random_element(1)
    theirs = S.linear_extension(list(ours))
    assert extensions.promotion(ours) == tuple(theirs.promotion())
    assert extensions.evacuation(ours) == tuple(theirs.evacuation())


def test_all_posets():
    assert sorted(AllPosets(5).rank(Poset(S)) for S in Posets(5)) == list(range(63))


def test_polynomials_of_sage_are_not_read_as_lists():
    t = QQ["t"].gen()
    assert is_real_rooted(t**2 - 2)
    assert not is_unimodal(1 + t**2)
