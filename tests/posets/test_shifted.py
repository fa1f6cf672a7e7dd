"""Pfaffians and product formulas for shapes, against the lattice of ideals."""

from itertools import combinations, product
from math import factorial, prod
from random import Random

from fence_algebra import SkewShape
from fence_algebra.kernels.arithmetic.linear_algebra import pfaffian
from fence_algebra.kernels.posets.hasse import Hasse, transitive_reduction
from fence_algebra.kernels.posets.ideals import LatticeCounter
from fence_algebra.kernels.posets.shifted import ShiftedCounter, as_shifted_shape

STRICT = [parts for k in range(7) for parts in combinations(range(6, 0, -1), k)]


def shuffled(hasse, rng):
    labels = rng.sample(range(hasse.size), hasse.size)
    way = rng.choice((1, -1))
    return Hasse(hasse.size, sorted((labels[a], labels[b])[::way] for a, b in hasse.edges()))


def assert_counts_agree(counter, hasse):
    lattice = LatticeCounter(hasse)
    assert counter.polynomial == lattice.polynomial
    assert counter.count_extensions() == lattice.count_extensions()
    assert counter.weigh_ideals(9) == lattice.weigh_ideals(9)
    for m, strict in product((1, 3, 12), (False, True)):
        assert counter.count_directly(m, strict) == lattice.count_maps(m, strict)


def test_every_small_shifted_shape_with_any_labels_or_as_its_dual():
    rng = Random(1)
    shifted = 0
    for outer, inner in product(STRICT[1:], STRICT):
        if outer != inner and len(inner) <= len(outer) and all(map(int.__ge__, outer, inner)):
            hasse = shuffled(SkewShape(outer, inner, shifted=True)._cover_graph.hasse, rng)
            if len(hasse.components()) == 1:
                counter = as_shifted_shape(hasse)
                assert_counts_agree(counter, hasse)
                shifted += isinstance(counter, ShiftedCounter)
    assert shifted > 100


def test_no_other_poset_is_taken_for_a_shape():
    rng = Random(2)
    found = set()
    for _ in range(1500):
        whole = SkewShape(rng.choice(STRICT[20:]), shifted=True)._cover_graph.hasse
        edges = {edge for edge in whole.edges() if rng.random() < 0.9}
        edges |= {tuple(sorted(rng.sample(range(whole.size), 2))) for _ in range(rng.randrange(2))}
        damaged = transitive_reduction(whole.size, edges)
        hasse = shuffled(damaged.induced(max(damaged.components(), key=len)), rng)
        counter = as_shifted_shape(hasse)
        found.add(counter is None)
        if counter is not None:
            assert counter.count_extensions() == LatticeCounter(hasse).count_extensions()
    assert found == {False, True}


def test_a_large_staircase_counts_symmetric_plane_partitions():
    counter = as_shifted_shape(SkewShape(range(20, 0, -1), shifted=True)._cover_graph.hasse)
    sums = [i + j for j in range(20) for i in range(j + 1)]
    for m in (8, 1000):
        assert counter.count_maps(m) == prod(m + s for s in sums) // prod(1 + s for s in sums)
    assert counter.polynomial[-1] == counter.count_extensions()


def test_pfaffians_against_the_expansion_along_a_row():
    def expanded(upper, indices):
        if not indices:
            return 1
        i, *rest = indices
        return sum(
            (-1) ** k * upper[i][j - i - 1] * expanded(upper, rest[:k] + rest[k + 1 :])
            for k, j in enumerate(rest)
        )

    rng = Random(3)
    for size in [*range(9)] * 20:
        upper = [rng.choices((0, 0, 0, 1, -2, 5), k=count) for count in reversed(range(size))]
        assert pfaffian(upper) == expanded(upper, list(range(size)))


def test_large_straight_shapes_and_their_rotations():
    square = factorial(10**4) * prod(map(factorial, range(100)))
    square //= prod(map(factorial, range(100, 200)))
    assert SkewShape((100,) * 100).linear_extensions().cardinality() == square
    # Frobenius's formula.
    parts = [90 - i // 2 * 2 for i in range(70)]
    firsts = [part + 69 - i for i, part in enumerate(parts)]
    count = factorial(sum(parts)) * prod(a - b for a, b in combinations(firsts, 2))
    count //= prod(map(factorial, firsts))
    rotated = SkewShape((90,) * 70, [90 - part for part in reversed(parts)])
    for shape in (SkewShape(parts), rotated):
        assert shape.linear_extensions().cardinality() == count
