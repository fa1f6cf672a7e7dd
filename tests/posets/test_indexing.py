"""Lazy sets take indices and slices as lists do."""

from itertools import product

import numpy
import pytest
import sympy

from fence_algebra import CircularFences, FenceAlgebraError, FencePoset, Fences, LimitError, Poset
from fence_algebra.bijections import Fibre, WeakPaths
from fence_algebra.categories import CartesianProduct, Permutations

P = FencePoset("+-+")
BOUNDS = (None, 0, 2, -1, -3, 10**30, -(10**30))


@pytest.mark.parametrize(
    "family",
    [
        Fences(3),
        CircularFences(6, up_to_symmetry=True),
        CircularFences(1),
        P,
        P.linear_extensions(),
        P.order_preserving_maps(2),
        P.record_posets(),
        Permutations(4),
        Permutations(0),
        CartesianProduct(Permutations(2), Fences(2)),
        Fibre("+-+", {1, 2, 4}),
        WeakPaths("+-", 0),
    ],
    ids=repr,
)
def test_as_a_list(family):
    listed = tuple(iter(family))
    size = len(listed)
    assert tuple(family[place] for place in range(-size, size)) == listed * 2
    assert tuple(reversed(family)) == listed[::-1]
    for bounds in product(BOUNDS, BOUNDS, (None, 2, -1, -3, 10**30)):
        assert family[slice(*bounds)] == listed[slice(*bounds)]
    for place in (size, -size - 1, 10**30):
        with pytest.raises(IndexError, match="out of range"):
            family[place]


def test_huge_sets():
    assert Fences(200)[-1] == FencePoset("-" * 199)
    assert Permutations(30)[-1] == tuple(range(30, 0, -1))
    assert CircularFences(60, up_to_symmetry=True)[0].signs == "+" * 59 + "-"
    chain = FencePoset("-" * 29)
    uncountable = chain.product(chain).linear_extensions()
    assert uncountable[0] == uncountable.an_element()
    for call in (lambda: Fences(200)[:], lambda: FencePoset.zigzag(30).linear_extensions()[-1]):
        with pytest.raises(LimitError):
            call()


@pytest.mark.parametrize("index", [1.0, True, "0", (0, 1), slice(0, 1, 0), slice(0.5, None)])
def test_bad_indices(index):
    with pytest.raises(FenceAlgebraError):
        Fences(3)[index]


def test_numpy_and_sympy_do_not_unpack_a_poset():
    posets = [P, P.dual()]
    assert list(numpy.array(posets)) == list(numpy.array(posets, dtype=object)) == posets
    assert numpy.random.default_rng(0).choice(posets) in posets
    assert numpy.array([Fences(99), Fences(99)]).shape == (2,)
    assert sympy.flatten([posets]) == posets
    with pytest.raises(sympy.SympifyError):
        sympy.sympify(Poset(P))
