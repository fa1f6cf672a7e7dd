"""Order and Eulerian polynomials of labelled posets."""

from itertools import combinations, pairwise, permutations, product
from math import comb
from random import Random

import pytest
from sympy import Poly, Rational, prod

from fence_algebra import CircularFence, FencePoset, Poset, SkewShape
from fence_algebra.errors import InputError, LimitError
from fence_algebra.kernels.posets import algorithms
from fence_algebra.symbols import t


def shuffled(poset, rng):
    return rng.sample(list(poset), poset.cardinality())


def count_maps(poset, order, m):
    pairs = [(order.index(a), order.index(b)) for a, b in poset.relations() if a != b]
    maps = product(range(m), repeat=len(order))
    return sum(all(f[a] + (a > b) <= f[b] for a, b in pairs) for f in maps)


def descents(poset, order):
    covers = [(order.index(a), order.index(b)) for a, b in poset.cover_relations()]
    words = permutations(range(len(order)))
    extensions = (w for w in words if all(w.index(a) < w.index(b) for a, b in covers))
    return [sum(a > b for a, b in pairwise(w)) for w in extensions]


def small_posets(rng):
    yield from (Poset(), Poset.chain(1), Poset.chain(6), CircularFence("+---"))
    for _ in range(3):
        yield from (SkewShape((2, 2)), SkewShape((3, 3), (1,)), CircularFence.crown(3))
        yield from (CircularFence("++-+-"), FencePoset("".join(rng.choices("+-", k=5))))
    for size in [3, 4, 5, 6, 6] * 5:
        yield Poset(range(size), [p for p in combinations(range(size), 2) if rng.random() < 0.5])


@pytest.mark.parametrize("lists_small_posets", [True, False])
def test_every_algorithm_agrees_with_the_definition(lists_small_posets, monkeypatch):
    if not lists_small_posets:
        monkeypatch.setattr(algorithms, "_LARGEST_LISTED", 0)
    rng = Random(lists_small_posets)
    used = set()
    for poset in small_posets(rng):
        order = shuffled(poset, rng)
        size, found = len(order), descents(poset, order)
        assert poset.eulerian_polynomial(order=order) == sum(t**d for d in found)
        for value in (0, 1, Rational(1, 2)):
            assert poset.eulerian_polynomial(value, order=order) == sum(value**d for d in found)
        polynomial = poset.order_polynomial(order=order, polys=True)
        for m in range(1, 9):
            assert polynomial(m) == sum(comb(m + size - 1 - d, size) for d in found)
        for m in (-2, 0, 1, 2, 50):
            assert poset.order_polynomial(m, order=order) == polynomial(m)
        assert polynomial(3) == count_maps(poset, order, 3)
        assert poset.order_polynomial(3, True, order=order) == count_maps(poset, order[::-1], 3)
        for name in algorithms.ALGORITHMS:
            try:
                other = poset.order_polynomial(order=order[::-1], strict=True, algorithm=name)
            except InputError as error:
                assert "does not apply" in str(error)
            else:
                assert other == polynomial.as_expr()
                used.add(name)
    assert used >= set(algorithms.ALGORITHMS) - {"pfaffian"}


@pytest.mark.parametrize("kind", [FencePoset, CircularFence])
def test_long_words(kind):
    rng = Random(2)
    for weights in ((1, 1), (1, 5), (5, 1)):
        poset = kind("++--" + "".join(rng.choices("+-", weights, k=26)))
        order = shuffled(poset, rng)
        names = ("auto", "transfer", "cuts", "elimination")
        assert len({poset.order_polynomial(order=order, algorithm=a) for a in names}) == 1


def test_a_narrow_poset_with_many_ideals():
    fence = FencePoset.zigzag(45)
    poset = Poset([*fence, "top"], [*fence.cover_relations(), *((a, "top") for a in fence)])
    order = shuffled(fence, Random(3))
    # The top has the least label, so it lies strictly above all the others.
    below = fence.order_polynomial(order=order)
    whole = poset.order_polynomial(order=["top", *order])
    assert (whole.subs(t, t + 1) - whole - below).expand() == 0


@pytest.mark.parametrize(("a", "b"), [(2, 2), (11, 11), (36, 6), (500, 3)])
def test_two_chains_of_braenden(a, b):
    elements = range(1, a + b + 1)
    poset = Poset(elements, [(a + 1, a), *((k, k + 1) for k in elements[:-1] if k != a)])
    expected = sum(comb(a, k) * comb(b, k) * t**k for k in range(1, b + 1))
    assert poset.eulerian_polynomial(order=elements) == expected


@pytest.mark.parametrize("shape", [(3, 2), (2, 2, 2, 1), (9, 9, 8, 8, 7, 7, 6, 3)])
def test_semistandard_tableaux_by_the_hook_content_formula(shape):
    cells = [(i, j) for i, row in enumerate(shape) for j in range(row)]
    covers = [((i, j), c) for i, j in cells for c in ((i + 1, j), (i, j + 1)) if c in cells]
    hooks = prod(shape[i] - j + sum(row > j for row in shape[i + 1 :]) for i, j in cells)
    expected = prod(Poly(t + j - i, t, domain="QQ") for i, j in cells) * Rational(1, hooks)
    order = sorted(cells, key=lambda cell: (-cell[0], cell[1]))
    for name in ("auto", "determinant"):
        found = Poset(cells, covers).order_polynomial(order=order, algorithm=name, polys=True)
        assert found == expected


def test_tall_posets_need_few_values():
    chain = Poset.chain(20000)
    assert chain.eulerian_polynomial() == 1
    assert chain.eulerian_polynomial(order=list(chain)[::-1]) == t**19999
    assert chain.disjoint_union(Poset.chain(1)).eulerian_polynomial() == 20000 * t + 1
    stack = Poset.chain(3000).ordinal_sum(CircularFence.crown(2))
    assert stack.eulerian_polynomial() == t**2 + 2 * t + 1


@pytest.mark.parametrize("order", [[1, 2], [1, 2, 2], [1, 2, 4]])
def test_a_labelling_names_each_element_once(order):
    for method in (Poset.chain(3).order_polynomial, Poset.chain(3).eulerian_polynomial):
        with pytest.raises(InputError):
            method(1, order=order)


@pytest.mark.parametrize("poset", [FencePoset.zigzag(10000), SkewShape((30,) * 30)])
def test_large_jobs_are_refused(poset):
    with pytest.raises(LimitError):
        poset.eulerian_polynomial(order=shuffled(poset, Random(4)))
