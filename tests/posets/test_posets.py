import pickle
from itertools import permutations, product
from random import Random

import brute
import pytest
from sympy import expand, latex

from fence_algebra import CircularFence, CircularFences, FencePoset, Fences, Poset, TestSuite
from fence_algebra.errors import IndexRangeError, InputError

V = Poset("abc", [("a", "c"), ("b", "c")])


def canonical_form(poset):
    covers = poset.cover_relations()
    return len(poset), min(
        sorted((order.index(a), order.index(b)) for a, b in covers)
        for order in permutations(poset.elements)
    )


def test_order_and_covers_follow_the_transitive_closure():
    for poset, relations in brute.small_posets():
        below = set(relations)
        for b, a, c in product(poset, repeat=3):
            if (a, b) in below and (b, c) in below:
                below.add((a, c))
        assert {(a, b) for a, b in product(poset, repeat=2) if poset.lt(a, b)} == below
        assert set(poset.cover_relations()) == {
            (a, c) for a, c in below if not any({(a, b), (b, c)} <= below for b in poset)
        }
        assert set(poset.minimal_elements()) == set(poset) - {b for _, b in below}
        assert set(poset.maximal_elements()) == set(poset) - {a for a, _ in below}


def test_isomorphism_classes():
    classes = {}
    for poset, _ in brute.small_posets(5, 5):
        classes.setdefault(repr(canonical_form(poset)), []).append(poset)
    assert len(classes) == 1 + 1 + 2 + 5 + 16 + 63
    for first, second in product(classes.values(), repeat=2):
        assert first[0].is_isomorphic(second[-1]) == (first is second)


def test_isomorphism_where_degrees_do_not_tell():
    def capped(*crowns):
        base = crowns[0] if len(crowns) == 1 else crowns[0].disjoint_union(crowns[1])
        return base.ordinal_sum(Poset("t"))

    one, two = capped(CircularFence.crown(6)), capped(*[CircularFence.crown(3)] * 2)
    assert not one.is_isomorphic(two)
    assert one.is_isomorphic(capped(CircularFence.crown(6).rotate(3)))
    long = CircularFence("".join(Random(0).choices("+-", k=3000)))
    assert long.is_isomorphic(long.rotate(77).reflection())
    assert not long.is_isomorphic(long.dual())


def test_constructions():
    fence = FencePoset("+-")
    assert V.disjoint_union(fence).order_polynomial() == expand(
        V.order_polynomial() * fence.order_polynomial()
    )
    stacked, pairs = V.ordinal_sum(fence), V.product(fence)
    assert all(stacked.lt((0, a), (1, b)) for a, b in product(V, fence))
    assert stacked.linear_extensions().cardinality() == 4
    for (a, b), (c, d) in product(pairs, repeat=2):
        assert pairs.le((a, b), (c, d)) == (V.le(a, c) and fence.le(b, d))
    assert V.dual().minimal_elements() == ("c",)
    assert len(V.product(Poset())) == 0


def test_reflection_and_rotation_rename_the_elements():
    for poset in [*Fences(5), *CircularFences(5)]:
        renamed = {(6 - a, 6 - b) for a, b in poset.cover_relations()}
        assert set(poset.reflection().cover_relations()) == renamed
    for cycle in CircularFences(5):
        renamed = {((a - 3) % 5 + 1, (b - 3) % 5 + 1) for a, b in cycle.cover_relations()}
        assert set(cycle.rotate(2).cover_relations()) == renamed
        assert cycle.rotate(-3) == cycle.rotate(2)


@pytest.mark.parametrize(
    "obj",
    [
        V,
        Poset(),
        FencePoset(""),
        FencePoset("+--"),
        CircularFence("+-"),
        CircularFence("+-+--"),
        Fences(1),
        Fences(40),
        Fences(7, up_to_symmetry=True),
        CircularFences(1),
        CircularFences(5),
        CircularFences(8, up_to_symmetry=True),
        V.linear_extensions(),
        V.order_preserving_maps(3),
        V.order_preserving_maps(0),
    ],
    ids=repr,
)
def test_objects_are_lawful_immutable_and_paste_back(obj):
    TestSuite(obj).run()
    assert eval(repr(obj)) == obj == pickle.loads(pickle.dumps(obj))
    assert latex(obj) in obj._repr_latex_()
    with pytest.raises(AttributeError, match="immutable"):
        obj.elements = ()


def test_equality_is_that_of_labelled_posets():
    same = [FencePoset("++"), CircularFence("++-"), Poset([3, 1, 2], [(3, 2), (2, 1), (3, 1)])]
    assert len(set(same)) == 1
    assert FencePoset("++") != FencePoset("--")
    assert same[0].order_preserving_maps(2) != same[2].order_preserving_maps(2)


def test_huge_posets_print_a_summary():
    for poset in (FencePoset.zigzag(10**6), CircularFence.crown(10**5), Poset(range(5000))):
        for text in (repr(poset), latex(poset)):
            assert len(text) < 150
            assert str(len(poset)) in text


@pytest.mark.parametrize("family", [Fences, CircularFences])
@pytest.mark.parametrize("n", range(1, 9))
def test_families(family, n):
    everything, classes = list(family(n)), list(family(n, up_to_symmetry=True))
    expected = brute.words(n - 1) if family is Fences else brute.words(n)[1:-1]
    assert [poset.signs for poset in everything] == expected
    assert [poset for poset in everything if poset in family(n, True)] == sorted(
        classes, key=lambda poset: poset.signs
    )
    for listed, parent in ((everything, family(n)), (classes, family(n, True))):
        assert parent.cardinality() == len(listed)
        assert [parent.rank(poset) for poset in listed] == list(range(len(listed)))
        assert [parent.unrank(rank) for rank in range(len(listed))] == listed
    for poset in everything:
        assert poset.parent() == family(n)
        assert sum(poset.is_isomorphic(c) or poset.dual().is_isomorphic(c) for c in classes) == 1


def test_large_families_list_nothing():
    for family in (Fences(500), Fences(501, up_to_symmetry=True), CircularFences(500)):
        member = family.random_element(2)
        assert family.unrank(family.rank(member)) == member
    with pytest.raises(IndexRangeError, match=r"0\.\.3"):
        Fences(3).unrank(4)
    with pytest.raises(InputError, match="empty"):
        CircularFences(1).random_element()
    assert CircularFence("++-") not in Fences(3)
