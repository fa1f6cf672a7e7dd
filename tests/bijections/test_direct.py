"""The direct bijection, weighted permutations, and the fibres of a cycle."""

import os
import pickle
from collections import Counter
from itertools import permutations, product
from random import Random

import brute
import pytest

from fence_algebra import CircularFence, FenceAlgebraError, FencePoset, Poset, TestSuite

# Five elements take some minutes.
LARGEST = int(os.environ.get("EXHAUSTED_SIZE", 4))


def posets_up_to(size):
    return [
        *map(FencePoset, brute.words_up_to(size - 1)),
        *map(CircularFence, brute.cyclic_words_up_to(size)),
    ]


def records(P, pi):
    return brute.records(P.signs, pi)


def maps(P, m):
    n = len(P)
    edges = [(i, (i + 1) % n, sign) for i, sign in enumerate(P.signs)]
    return [
        f
        for f in product(range(1, m + 1), repeat=n)
        if all(f[i] >= f[j] if sign == "+" else f[i] <= f[j] for i, j, sign in edges)
    ]


@pytest.mark.parametrize("P", posets_up_to(LARGEST), ids=repr)
def test_it_is_a_bijection_onto_the_labelled_permutations(P):
    positions = {pi: sorted(records(P, pi)) for pi in permutations(range(1, len(P) + 1))}
    for m in range(1, 7):
        phi = P.record_bijection(m, algorithm="direct")
        images = (phi._forward(pair) for pair in product(positions, maps(P, m)))
        assert sorted((pi, *labels.items()) for pi, labels in images) == [
            (pi, *zip(places, labels))
            for pi, places in positions.items()
            for labels in product(range(1, m + 1), repeat=len(places))
        ]


def lap_by_lap(signs, m, entries, walk, cyclic):
    """The map as the manual states it. It returns an entry and a label for each site."""
    if not signs:
        return []
    n, i, walk = len(signs), entries.index(max(entries)), list(walk)
    rest, label = entries[:i] + entries[i + 1 :], walk[i - 1] if i or cyclic else 1
    if signs[i] == "-" and walk[i] == label:
        found = lap_by_lap(signs[:i] + signs[i + 1 :], m, rest, walk[:i] + walk[i + 1 :], cyclic)
        return [*found[:i], (entries[i], 0), *found[i:]]
    p = i
    while (walk[p], signs[p]) != (m, "+"):
        walk[p] += walk[p] >= label
        label += p == n - 1 and not cyclic and label < walk[p]
        p = (p + 1) % n
    kept = 0 if cyclic else p
    later = [*range(p + 1, n), *range(kept, p)]
    first = lap_by_lap(signs[:kept], m, rest[:kept], walk[:kept], False)
    second = lap_by_lap(
        ["+" if signs[s] == "-" else "-" for s in later],
        m,
        [-entry for entry in rest[kept:]],
        [m + 1 - walk[s] for s in later],
        False,
    )
    found = dict(enumerate(first)) | {s: (-e, label) for s, (e, label) in zip(later, second)}
    return [found.get(s, (entries[i], label)) for s in range(n)]


def random_poset(kind, n, rng):
    return kind("+-" + "".join(rng.choices("+-", k=n - 2 - (kind is FencePoset))))


@pytest.mark.parametrize("kind", [FencePoset, CircularFence])
def test_it_is_the_map_of_the_manual(kind):
    rng = Random(1)
    for m in (1, 2, 5, 12, 40, 200) * 10:
        P = random_poset(kind, rng.randint(3, 12), rng)
        phi = P.record_bijection(m, "direct")
        sigma, f = phi.domain().random_element(rng)
        signs = (P.signs if kind is CircularFence else P.signs + "+")[::-1]
        found = lap_by_lap(signs, m, list(sigma[::-1]), f[::-1], kind is CircularFence)[::-1]
        labels = {place: label for place, (_, label) in enumerate(found, 1) if label}
        assert phi(sigma, f) == (tuple(entry for entry, _ in found), labels)
        assert phi.inverse(phi(sigma, f)) == (sigma, f)


@pytest.mark.parametrize("kind", [FencePoset, CircularFence])
@pytest.mark.parametrize(("n", "m"), [(1200, 3), (300, 10**30), (100, 150)])
def test_large_round_trips(kind, n, m):
    rng = Random(n)
    P = random_poset(kind, n, rng)
    phi = P.record_bijection(m, "direct")
    pi = tuple(rng.sample(range(1, n + 1), n))
    image = pi, {place: rng.randint(1, m) for place in records(P, pi)}
    assert phi(phi.inverse(image)) == image
    pair = phi.domain().random_element(rng)
    assert phi.inverse(phi(pair)) == pair


def test_a_long_chain_of_cuts_needs_no_recursion():
    n = 1200
    phi = FencePoset("+" * (n - 1)).record_bijection(1, "direct")
    pair = tuple(range(n, 0, -1)), (1,) * n
    assert phi.inverse(phi(pair)) == pair


@pytest.mark.parametrize("P", [FencePoset("+--"), CircularFence("+-+"), CircularFence("-+")])
def test_the_laws_and_the_steps(P):
    phi = P.record_bijection(3, "direct")
    for parent in phi, phi.domain(), phi.codomain():
        TestSuite(parent).run()
    assert pickle.loads(pickle.dumps(phi)) == phi
    pair = phi.domain().random_element(2)
    pi, labels = phi(pair)
    steps = phi.steps(pair)
    assert {(row.position, row.value, row.label) for row in steps} == {
        (place, value, labels.get(place)) for place, value in enumerate(pi, 1)
    }
    assert list(phi.inverse.steps(pi, labels)) == list(steps)[::-1]


def test_both_maps_of_a_fence_have_the_same_sets():
    P = FencePoset("+-+")
    assert P.record_bijection(7).parent() == P.record_bijection(7, "direct").parent()


@pytest.mark.parametrize("P", [FencePoset("+-"), CircularFence("+--"), CircularFence("-+-+")])
def test_a_uniform_pair_gives_the_weights_exactly(P):
    phi = P.record_bijection(5, "direct")
    weights = {pi: 5 ** len(records(P, pi)) for pi in permutations(range(1, len(P) + 1))}
    assert Counter(phi(pair)[0] for pair in phi.domain()) == weights


@pytest.mark.parametrize("P", [FencePoset("+-"), CircularFence("-++")])
@pytest.mark.parametrize("m", [2, 4, 10])
def test_random_permutations(P, m):
    rng = Random(m)
    weights = {pi: m ** len(records(P, pi)) for pi in permutations((1, 2, 3))}
    brute.assert_distributed([P.random_permutation(m, rng) for _ in range(1500)], weights)


@pytest.mark.parametrize("signs", brute.cyclic_words_up_to(5))
def test_the_fibres_of_a_cycle(signs):
    C = CircularFence(signs)
    fibres = {}
    for pi in permutations(range(1, len(C) + 1)):
        found = records(C, pi)
        fibres.setdefault((found[0], tuple(sorted(found))), []).append(pi)
    family = C.record_posets()
    assert family.cardinality() == len(fibres)
    assert {(Q.root, Q.spine()): sorted(Q.permutations()) for Q in family} == fibres
    for rank, Q in enumerate(family):
        assert family.rank(Q) == rank
        members = fibres[Q.root, Q.spine()]
        k = members[0][Q.root - 1]
        assert sorted(Q.permutations(k)) == [pi for pi in members if pi[Q.root - 1] == k]
        assert Q.permutations().cardinality() == len(members)


def test_drawing_from_a_cyclic_fibre():
    rng = Random(1)
    Q = CircularFence("+--+--").record_poset({6, 1, 4}, root=1)
    for fibre in Q.permutations(), Q.permutations(4):
        brute.assert_uniform([fibre.random_element(rng) for _ in range(3000)], fibre.list())
    C = CircularFence.crown(30)
    for Q in map(C.record_posets().random_element, range(3)):
        found = records(C, Q.permutations().random_element(rng))
        assert (found[0], tuple(sorted(found))) == (Q.root, Q.spine())


def test_a_cyclic_record_poset_is_a_poset():
    family = CircularFence("+-++-").record_posets()
    Q = family.unrank(7)
    assert Poset(Q.elements, Q.cover_relations()) == Q
    for parent in family, Q, Q.permutations(), Q.permutations(5):
        TestSuite(parent).run()


@pytest.mark.parametrize(
    ("call", "cause"),
    [
        (lambda C: C.record_bijection(0), "at least 1"),
        (lambda C: C.record_bijection(2, "paper"), "direct"),
        (lambda C: C.record_bijection(2)("123", (1, 1, 2)), "not order-preserving"),
        (lambda C: C.record_bijection(2).inverse("123", {1: 1}), "label"),
        (lambda C: C.record_poset({1}, 1).permutations()("123"), "the records are"),
    ],
)
def test_bad_input(call, cause):
    with pytest.raises(FenceAlgebraError, match=cause):
        call(CircularFence("++-"))
