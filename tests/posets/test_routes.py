"""Determinants, elimination and splitting, each against the lattice of ideals."""

from collections import Counter
from itertools import combinations, product
from random import Random

import pytest
from sympy import Matrix

from fence_algebra.kernels.arithmetic.linear_algebra import rank_and_determinant
from fence_algebra.kernels.posets import algorithms, skew
from fence_algebra.kernels.posets.algorithms import GeneralCounter
from fence_algebra.kernels.posets.elimination import as_narrow
from fence_algebra.kernels.posets.hasse import Hasse, ordinal_summands, transitive_reduction
from fence_algebra.kernels.posets.ideals import LatticeCounter, count_maps_within
from fence_algebra.kernels.posets.listing import linear_extensions, order_preserving_maps


def relabelled(size, edges, rng):
    label = rng.sample(range(size), size)
    return transitive_reduction(size, {(label[a], label[b]) for a, b in edges})


def all_diagrams(size):
    """Every poset has a natural labelling, so these meet every class of isomorphism."""
    pairs = list(combinations(range(size), 2))
    choices = product((False, True), repeat=len(pairs))
    orders = ({pair for pair, kept in zip(pairs, choice) if kept} for choice in choices)
    distinct = {tuple(transitive_reduction(size, order).edges()) for order in orders}
    rng = Random(size)
    return [relabelled(size, edges, rng) for edges in sorted(distinct)]


def random_edges(size, rng):
    density = rng.choice((0.2, 0.35, 0.5))
    return [pair for pair in combinations(range(size), 2) if rng.random() < density]


def composed_edges(size, rng):
    if size == 1 or (size <= 6 and rng.random() < 0.5):
        return random_edges(size, rng)
    cut = rng.randrange(1, size)
    edges = composed_edges(cut, rng)
    edges += [(a + cut, b + cut) for a, b in composed_edges(size - cut, rng)]
    return edges + (list(product(range(cut), range(cut, size))) if rng.random() < 0.6 else [])


def random_shape(rng, rows=5):
    outer = sorted((rng.randint(1, rows) for _ in range(rng.randint(1, rows))), reverse=True)
    inner = sorted((rng.randrange(end) for end in outer), reverse=True)
    cells = [(i, j) for i, end in enumerate(outer) for j in range(min(inner[i], end), end)]
    place = {cell: k for k, cell in enumerate(cells)}
    pairs = (((i, j), other) for i, j in cells for other in ((i + 1, j), (i, j + 1)))
    return relabelled(len(cells), [(place[a], place[b]) for a, b in pairs if b in place], rng)


def components(hasse):
    return [hasse.induced(vertices) for vertices in hasse.components()]


def assert_same_counts(route, hasse):
    lattice = LatticeCounter(hasse)
    for m, strict in product((1, 2, 3, 5), (False, True)):
        assert route.count_directly(m, strict) == lattice.count_directly(m, strict)
        assert route.count_maps(m, strict) == lattice.count_directly(m, strict)
        assert route.counts(m, strict) == [0, *lattice.direct_counts(m, strict)]
    assert route.count_extensions() == lattice.count_extensions()
    assert route.weigh_ideals(20) == lattice.weigh_ideals(20)
    assert route.polynomial == lattice.polynomial


def assert_routes_agree(hasse):
    assert count_maps_within(hasse, 4, 10**9) == LatticeCounter(hasse).count_directly(4, False)
    for route in filter(None, (skew.as_skew_shape(hasse), as_narrow(hasse), GeneralCounter(hasse))):
        assert_same_counts(route, hasse)
    for vertex in {0, hasse.size // 2}:
        assert as_narrow(hasse, vertex).spectrum(vertex) == LatticeCounter(hasse).spectrum(vertex)


def assert_splitting_agrees(hasse):
    counter = algorithms.recognize(hasse)
    assert_same_counts(counter, hasse)
    lattice = LatticeCounter(hasse)
    assert all(counter.spectrum(v) == lattice.spectrum(v) for v in range(hasse.size))


@pytest.fixture
def always_split(monkeypatch):
    monkeypatch.setattr(algorithms, "_LARGEST_LISTED", 0)


@pytest.mark.parametrize("size", range(1, 6))
def test_all_small_posets(size, always_split):
    for hasse in all_diagrams(size):
        assert_splitting_agrees(hasse)
        if len(hasse.components()) == 1:
            assert_routes_agree(hasse)


@pytest.mark.parametrize("seed", range(30))
def test_random_posets(seed, always_split):
    rng = Random(seed)
    size = rng.randint(6, 11)
    for component in components(relabelled(size, random_edges(size, rng), rng)):
        assert_routes_agree(component)
    size = rng.randint(6, 15)
    assert_splitting_agrees(relabelled(size, composed_edges(size, rng), rng))


@pytest.mark.parametrize("seed", range(40))
def test_every_skew_shape_is_recognised(seed):
    for component in components(random_shape(Random(seed), rows=6)):
        assert_same_counts(skew.as_skew_shape(component), component)


@pytest.mark.parametrize("seed", range(150))
def test_a_shape_with_a_changed_cover_is_not_miscounted(seed):
    rng = Random(seed)
    hasse = random_shape(rng)
    edges = set(hasse.edges())
    if hasse.size > 1:
        a, b = sorted(rng.sample(range(hasse.size), 2))
        edges ^= {rng.choice([(hasse.order[a], hasse.order[b]), *sorted(edges)[:1]])}
    for component in components(transitive_reduction(hasse.size, edges)):
        if shape := skew.recognize_skew(component):
            assert skew.order_value(shape, 4) == LatticeCounter(component).count_directly(4, False)


def test_ordinal_summands_follow_their_definition():
    for hasse in all_diagrams(5):
        order = hasse.order
        cuts = [k for k in range(1, 6) if all(hasse.le(a, b) for a in order[:k] for b in order[k:])]
        assert ordinal_summands(hasse) == [order[a:b] for a, b in zip([0, *cuts], cuts)]


def assert_uniform(draw, members):
    """Pearson's statistic lies within five standard deviations of its mean."""
    members, rng, each = list(map(tuple, members)), Random(1), 12
    counts = Counter(tuple(draw(rng)) for _ in range(each * len(members)))
    assert set(counts) <= set(members)
    statistic = sum((counts[member] - each) ** 2 / each for member in members)
    assert statistic < len(members) + 5 * (2 * len(members)) ** 0.5


def maps(hasse, m):
    return ([value - 1 for value in f] for f in order_preserving_maps(hasse, m))


@pytest.mark.parametrize("seed", range(8))
def test_draws_from_composed_posets_are_uniform(seed, always_split):
    rng = Random(seed)
    edges = [*composed_edges(4, rng), *product(range(4), (4, 5))]
    hasse = relabelled(6, edges, rng)
    counter = algorithms.recognize(hasse)
    assert_uniform(counter.random_extension, linear_extensions(hasse))
    assert_uniform(lambda rng: counter.random_map(3, rng), maps(hasse, 3))


def test_draws_by_determinants_and_by_elimination_are_uniform():
    # The cells of (3, 3, 2) without those of (1).
    hasse = Hasse(7, [(0, 1), (0, 3), (1, 4), (2, 3), (3, 4), (2, 5), (3, 6), (5, 6)])
    shape, narrow = skew.as_skew_shape(hasse), as_narrow(hasse)
    assert_uniform(shape.random_extension, linear_extensions(hasse))
    assert_uniform(shape.random_ideal, maps(hasse, 2))
    assert_uniform(lambda rng: narrow.sample_directly(3, rng), maps(hasse, 3))


def test_a_new_row_is_chosen_for_the_jobs_that_it_lists(monkeypatch):
    class Free(LatticeCounter):
        def extension_steps(self):
            return 0

        def count_extensions(self):
            return -1

    row = algorithms.Algorithm(algorithms.Kind.SHAPE, Free, "a poset", algorithms.Job.EXTENSIONS)
    monkeypatch.setitem(algorithms._ROWS, row.kind, [*algorithms._ROWS[row.kind], row])
    diamond = GeneralCounter(Hasse(4, [(0, 1), (0, 2), (1, 3), (2, 3)]))
    assert diamond.count_extensions() == -1
    assert diamond.spectrum(1) == [0, 1, 1, 0]


def test_determinants_agree_with_sympy():
    rng = Random(1)
    for size in [0, 1, *(2, 3, 4, 5, 6) * 60]:
        rows = [rng.choices((0, 0, 0, 1, -1, 2, 6, -12), k=size) for _ in range(size)]
        assert rank_and_determinant(rows) == (Matrix(rows).rank(), Matrix(rows).det())
