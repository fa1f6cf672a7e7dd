"""The structure of a poset, each method against its definition."""

from itertools import combinations, pairwise, permutations, product
from math import factorial
from random import Random

import pytest
from sympy.abc import t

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


def scrambled(poset, seed):
    labels = Random(seed).sample("abcdefg"[: len(poset)], len(poset))
    named = poset.relabel(labels)
    return Poset(sorted(named), named.cover_relations())


SMALL = [scrambled(poset, n) for n in range(6) for poset in AllPosets(n)]
FENCE = FencePoset("+-")


def subsets(poset):
    return (chosen for k in range(len(poset) + 1) for chosen in combinations(poset, k))


def test_covers_relations_height_and_width():
    for P in SMALL:
        assert set(P.relations()) == {(a, b) for a, b in product(P, P) if P.le(a, b)}
        covers = set(P.cover_relations())
        assert {(a, b) for a in P for b in P.upper_covers(a)} == covers
        assert {(a, b) for b in P for a in P.lower_covers(b)} == covers
        related = {S: {P.are_comparable(*pair) for pair in combinations(S, 2)} for S in subsets(P)}
        assert P.height() == max(len(S) for S, found in related.items() if False not in found)
        assert P.width() == max(len(S) for S, found in related.items() if True not in found)


def test_ranks_and_levels():
    for P in SMALL:
        candidates = (dict(zip(P, ranks)) for ranks in product(range(len(P)), repeat=len(P)))
        covers = P.cover_relations()
        assert P.is_ranked() == any(all(r[b] == r[a] + 1 for a, b in covers) for r in candidates)
        if P.is_ranked():
            rank = P.rank_function()
            assert all(rank(b) == rank(a) + 1 for a, b in covers)
            assert all(min(map(rank, part)) == 0 for part in P.connected_components())
        rest = P
        for level in P.level_sets():
            assert set(level) == set(rest.minimal_elements())
            rest = rest.subposet(set(rest) - set(level))
        assert not rest


def test_subposets_components_and_summands():
    for P in SMALL:
        assert all(P.subposet(S) == Poset(S, P.le) for S in subsets(P))
        parts = P.connected_components()
        assert sorted(a for part in parts for a in part) == sorted(P)
        assert sum(len(part.relations()) for part in parts) == len(P.relations())
        summands = P.ordinal_summands()
        assert all(P.lt(a, b) for low, high in pairwise(summands) for a, b in product(low, high))
        assert all(part.ordinal_summands() == (P.subposet(part.elements),) for part in summands)


def test_the_moebius_function_and_the_zeta_polynomial():
    for P in SMALL:
        for a, b in product(P, P):
            assert sum(P.moebius_function(a, c) for c in P if P.le(c, b)) == (a == b)
        for length in (1, 2, 3):
            sequences = product(P, repeat=length)
            count = sum(all(P.le(*pair) for pair in pairwise(chain)) for chain in sequences)
            assert P.zeta_polynomial(length + 1) == count
        assert P.order_ideals_lattice().zeta_polynomial() == P.order_polynomial()


def test_large_posets():
    assert Poset.chain(300).zeta_polynomial(polys=True).LC() * factorial(299) == 1
    assert len(FencePoset.zigzag(20_000).relations()) == 39_999
    assert SkewShape((30,) * 20).width() == 20
    assert (
        Poset.antichain(8)
        .order_ideals_lattice()
        .moebius_function(frozenset(), frozenset(range(1, 9)))
        == 1
    )


def test_constructors_and_relabelling():
    assert Poset.chain(3) == FencePoset("--")
    assert Poset.antichain(3).order_polynomial() == t**3
    assert Poset.chain(0) == Poset.antichain(0) == Poset()
    expected = Poset("abc", [("b", "a"), ("b", "c")])
    for mapping in ("abc", dict(zip(FENCE, "abc")), lambda k: "abc"[k - 1]):
        assert FENCE.relabel(mapping) == expected
    assert FENCE.relabel() == Poset([[1, 2], [], []])


def test_all_posets():
    """The counts are OEIS A000112, and with labels A001035."""
    assert [AllPosets(n).cardinality() for n in range(8)] == [1, 1, 2, 5, 16, 63, 318, 2045]
    labelled = {P.relabel(labels) for P in AllPosets(4) for labels in permutations(range(4))}
    assert len(labelled) == 219
    family = AllPosets(6)
    assert all(family(scrambled(P, rank)) == P for rank, P in enumerate(family))
    assert family.unrank(family.rank(CircularFence.crown(3))).is_isomorphic(CircularFence.crown(3))
    TestSuite(AllPosets(4)).run()


@pytest.mark.parametrize(
    ("call", "cause"),
    [
        (lambda: FENCE.upper_covers(7), "unknown element"),
        (lambda: FENCE.subposet([1, 7]), "unknown element"),
        (lambda: FENCE.moebius_function(1, "a"), "unknown element"),
        (lambda: FENCE.rank_function()(0), "unknown element"),
        (lambda: FENCE.relabel({1: "a", 2: "b", 3: "a"}), "not injective: 1 and 3"),
        (lambda: FENCE.relabel({1: "a", 2: "b"}), "no label for 3"),
        (lambda: FENCE.relabel("ab"), "expected 3"),
        (lambda: FENCE.relabel([[], [], []]), "hashable"),
        (lambda: CircularFence("++---").rank_function(), "not ranked"),
        (lambda: Poset.chain(-1), "at least 0"),
        (lambda: AllPosets(3)(FencePoset("+")), "expected 3"),
    ],
)
def test_bad_input(call, cause):
    with pytest.raises(FenceAlgebraError, match=cause):
        call()


@pytest.mark.parametrize(
    "call", [lambda: AllPosets(10).cardinality(), lambda: FencePoset("-" * 20_000).relations()]
)
def test_limits(call):
    with pytest.raises(LimitError):
        call()
