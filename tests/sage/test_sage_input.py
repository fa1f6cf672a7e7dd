"""Objects of Sage as input: read with Sage's meaning, or refused."""

import pytest
from sage.combinat.partition import Partition
from sage.combinat.posets.posets import Poset as SagePoset
from sage.graphs.digraph import DiGraph
from sage.graphs.graph import Graph
from sage.groups.perm_gps.permgroup_named import SymmetricGroup
from sage.matrix.constructor import matrix
from sage.modules.free_module_element import vector
from sage.rings.integer_ring import ZZ
from sage.rings.rational_field import QQ
from sage.sets.family import Family
from sage.sets.set import Set

from fence_algebra import FenceAlgebraError
from fence_algebra.all import BernsteinBasis, F, FencePoset, Fences, Poset
from fence_algebra.posets.sage_names import EQUIVALENTS, ONLY_IN_SAGE

P = FencePoset("+-")
DIAMOND = {1: [2, 3], 2: [4], 3: [4]}


@pytest.mark.parametrize(
    ("data", "keywords"),
    [
        (DIAMOND, {}),
        (DiGraph({**DIAMOND, 5: []}), {}),
        (SagePoset(DIAMOND), {}),
        ([[1, 2], [3], [3], []], {}),
        ([[1, 2], [3], [3], []], {"element_labels": list("abcd")}),
        (DIAMOND, {"element_labels": dict(zip(range(1, 5), "dcba"))}),
        ([[1, 2, 3], [[1, 2]]], {"facade": True}),
        ((ZZ(12).divisors(), lambda a, b: a.divides(b)), {}),
        ((Set([1, 2, 3]).subsets(), lambda a, b: a.issubset(b)), {}),
        (([1, 2, 3], lambda a, b: a < b), {"linear_extension": True}),
        (([1, 2, 3], lambda a, b: a + 1 == b), {"cover_relations": True}),
    ],
)
def test_forms_mean_what_they_mean_in_sage(data, keywords):
    assert Poset(data, **keywords) == Poset.from_sage(SagePoset(data, **keywords))


def test_wrapped_elements_become_labels():
    assert Poset(SagePoset(DIAMOND, facade=False)) == Poset(DIAMOND)


def test_a_group_element_is_a_permutation():
    assert P.records(SymmetricGroup(3)((1, 2, 3))) == P.records("231")


def test_lists_of_sage_are_read():
    assert P.records(vector([2, 3, 1])) == P.records("231")
    assert P.record_poset(Set([3, 1])) == P.record_poset([1, 3])
    assert F[QQ(2)] == F[2]
    assert Fences(3)[ZZ(-1)] == Fences(3)[ZZ(3) :][0]
    with pytest.warns(UserWarning, match="labels"):
        Poset(Partition([3, 1]))


@pytest.mark.parametrize(
    "call",
    [
        lambda: Poset(Graph(DIAMOND)),
        lambda: Poset(matrix([[1, 1], [0, 1]])),
        lambda: Poset(QQ["x"]([1, 2])),
        lambda: Poset(SymmetricGroup(3)((1, 2))),
        lambda: FencePoset(QQ["x"]([1, -1])),
        lambda: FencePoset(Set([1, -1])),
        lambda: P.records(Set([1, 2, 3])),
        lambda: P.records(Family({3: 1, 2: 2, 1: 3})),
        lambda: P.records(DiGraph({1: [2, 3]})),
        lambda: P.records(SagePoset({1: [2, 3]})),
        lambda: P.records(SymmetricGroup([2, 3, 4])((2, 3))),
        lambda: BernsteinBasis(1).from_coefficients(QQ["x"]([1, 2])),
        lambda: FencePoset.from_composition(SymmetricGroup(2).one()),
    ],
)
def test_other_iterables_are_refused(call):
    with pytest.raises(FenceAlgebraError):
        call()


def test_the_advice_names_methods_of_sage():
    poset = P.to_sage()
    assert [name for name in (*EQUIVALENTS, *ONLY_IN_SAGE) if not hasattr(poset, name)] == []


def test_a_poset_equals_its_copy_in_sage():
    assert P.to_sage() == P
    assert P.to_sage() == P
    assert P.dual().to_sage() != P
    assert P.dual().to_sage() != P
