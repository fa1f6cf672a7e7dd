"""Sage as the judge of shapes, ordinal sums and narrow posets."""

from random import Random

import pytest
from sage.combinat.partition import Partition
from sage.combinat.posets.poset_examples import posets
from sage.combinat.skew_partition import SkewPartition, SkewPartitions
from sage.combinat.skew_tableau import StandardSkewTableaux

from fence_algebra import CylindricShape, FencePoset, Poset, SkewShape, SkewShapes


def assert_agrees(poset, algorithm):
    judge = poset.to_sage()
    ours = poset.order_polynomial(polys=True, algorithm=algorithm).all_coeffs()[::-1]
    assert list(map(str, ours)) == list(map(str, judge.order_polynomial().list()))
    assert poset.linear_extensions().cardinality() == judge.linear_extensions().cardinality()


def test_partitions_of_sage():
    expected = SkewShape((4, 3, 1), (1,))
    assert SkewShape(Partition([4, 3, 1]), Partition([1])) == expected
    assert SkewShape(SkewPartition([[4, 3, 1], [1]])) == expected
    assert SkewShape([Partition([4, 3, 1]), Partition([1])]) == expected
    assert SkewShape(Partition([2, 1])).outer == (2, 1)


def test_the_connected_shapes():
    assert set(SkewShapes(6)) == set(map(SkewShape, SkewPartitions(6, overlap=1)))


@pytest.mark.parametrize("seed", range(8))
def test_cell_posets_are_recognised(seed):
    shape = SkewShapes(11).random_element(seed)
    partition = SkewPartition([shape.outer, shape.inner])
    assert_agrees(Poset(partition.cell_poset()), "determinant")
    assert shape.is_isomorphic(Poset(partition.cell_poset()))
    assert shape.linear_extensions().cardinality() == StandardSkewTableaux(partition).cardinality()


def test_narrow_posets():
    assert_agrees(SkewShape((6, 4, 3), (2,), shifted=True), "elimination")
    assert_agrees(CylindricShape((6, 5, 4), (2, 1), 3), "elimination")
    assert_agrees(Poset(posets.BooleanLattice(3)), "elimination")


@pytest.mark.parametrize("seed", range(8))
def test_sums_and_unions(seed, monkeypatch):
    monkeypatch.setattr("fence_algebra.kernels.posets.algorithms._LARGEST_LISTED", 0)
    rng = Random(seed)
    poset = FencePoset("+-+")
    while len(poset) < 11:
        other = FencePoset(rng.choices("+-", k=rng.randrange(3)))
        poset = poset.ordinal_sum(other) if rng.random() < 0.7 else other.disjoint_union(poset)
    assert_agrees(Poset(poset, element_labels={a: k for k, a in enumerate(poset)}), "auto")
