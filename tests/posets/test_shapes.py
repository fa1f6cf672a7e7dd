"""Skew, shifted and cylindric shapes, from their definitions and against published values."""

import pickle
from concurrent.futures import ProcessPoolExecutor
from itertools import product
from math import comb, factorial, prod

import pytest
from sympy import Rational, latex
from sympy.abc import q, t
from sympy.utilities.iterables import ordered_partitions

import fence_algebra.all
from fence_algebra import (
    CircularFence,
    CylindricShape,
    FenceAlgebraError,
    FencePoset,
    Fences,
    LimitError,
    Poset,
    SkewShape,
    SkewShapes,
    TestSuite,
)
from fence_algebra.proofs import check

POINT = Poset([0])
SHAPES = [
    SkewShape(()),
    SkewShape((3,)),
    SkewShape((4, 3, 1), (1,)),
    SkewShape((5, 2, 2, 1), (3, 2)),
    SkewShape((5, 3, 2), (2,), shifted=True),
    CylindricShape((6, 5, 4), (3, 2, 1), 1),
    CylindricShape((4,), (), 2),
]


def chain(n):
    return FencePoset("-" * (n - 1))


def garland(n):
    covers = [((0, i), (1, j)) for i, j in product(range(n), repeat=2) if abs(i - j) <= 1]
    return Poset(product((0, 1), range(n)), covers)


@pytest.mark.parametrize("shape", SHAPES[:5], ids=repr)
def test_cells_are_ordered_in_both_coordinates(shape):
    assert shape == Poset(shape.elements, lambda a, b: a[0] <= b[0] and a[1] <= b[1])


def test_cells_of_shifted_and_cylindric_shapes():
    assert SHAPES[4].elements == ((1, 3), (1, 4), (1, 5), (2, 2), (2, 3), (2, 4), (3, 3), (3, 4))
    flat = SkewShape((6, 5, 4), (3, 2, 1))
    around = [((3, 3), (1, 4)), ((3, 4), (1, 5))]
    assert SHAPES[5] == Poset(flat.elements, [*flat.cover_relations(), *around])
    assert SHAPES[6] == SkewShape((4,))


@pytest.mark.parametrize("shape", SHAPES, ids=repr)
def test_shapes_behave_like_other_posets(shape):
    TestSuite(shape).run()
    for copy in (pickle.loads(pickle.dumps(shape)), eval(repr(shape), vars(fence_algebra.all))):
        assert (type(copy), copy, hash(copy)) == (type(shape), shape, hash(shape))
    assert Poset.from_networkx(shape.to_networkx()) == shape
    assert shape.order_polynomial() == shape.order_polynomial(algorithm="ideals")
    assert "P" in latex(shape)
    points = shape._cover_graph.points()
    assert len(set(points)) == len(shape)
    assert all(points[a][1] < points[b][1] for a, b in shape._cover_graph.hasse.edges())


@pytest.mark.parametrize(
    "arguments",
    [
        ([4, 3, 1, 0], [1, 0, 0, 0, 0]),
        ("4 3 1", "1"),
        ("(4, 3, 1)", "[1]"),
        ("4,3,1/1",),
        ([[4, 3, 1], [1]],),
        (iter((4, 3, 1)), range(1, 0, -1)),
    ],
)
def test_forms_of_partitions(arguments):
    shape = SkewShape(*arguments)
    assert (shape.outer, shape.inner) == ((4, 3, 1), (1,))


@pytest.mark.parametrize(
    ("call", "cause"),
    [
        (lambda: SkewShape((3, 4)), "part 2 .* expected decreasing"),
        (lambda: SkewShape((3, 0, 1)), "part 3 .* expected decreasing"),
        (lambda: SkewShape((3, 1), (2, 2)), "not inside .* row 2"),
        (lambda: SkewShape((3,), (1, 1)), "not inside .* row 2"),
        (lambda: SkewShape((3, 3), shifted=True), "strictly"),
        (lambda: SkewShape((3, 2), (1, 1), shifted=True), "strictly"),
        (lambda: SkewShape((3, -1)), "at least 0"),
        (lambda: SkewShape((3.0, 1)), "expected an integer"),
        (lambda: SkewShape({3, 1}), "list or a tuple"),
        (lambda: SkewShape("431"), "ambiguous"),
        (lambda: SkewShape("2**2 1"), "whole number"),
        (lambda: SkewShape("3 2/1", (1,)), "second inner"),
        (lambda: SkewShape((10**9,)), "largest size"),
        (lambda: CylindricShape((3, 2), (), 0), "shift"),
        (lambda: SkewShapes(0), "at least 1"),
        (lambda: SkewShapes(2)(SkewShape((2, 1), (1,))), "connected"),
        (lambda: SkewShapes(2)(SkewShape((3,), (1,))), "empty row or column"),
        (lambda: CircularFence.crown(3).order_polynomial(algorithm="determinant"), "skew shape"),
    ],
)
def test_bad_input(call, cause):
    with pytest.raises(FenceAlgebraError, match=cause):
        call()


def test_ribbons_are_fences():
    for fence in Fences(6):
        ribbon = fence.to_ribbon()
        walk = sorted(ribbon, key=lambda cell: cell[1] - cell[0])
        assert Poset(fence, element_labels=dict(enumerate(walk, 1))) == ribbon
        assert ribbon in SkewShapes(6)
        assert ribbon.order_polynomial(algorithm="determinant") == fence.order_polynomial()


def test_the_family_has_every_connected_shape():
    partitions = [()] + [p[::-1] for n in range(1, 10) for p in map(tuple, ordered_partitions(n))]
    expected = set()
    for outer, inner in product(partitions, repeat=2):
        is_inside = len(inner) < len(outer) and all(a > b for a, b in zip(outer, inner))
        if is_inside and sum(outer) - sum(inner) == 5:
            shape = SkewShape(outer, inner)
            if len(shape._cover_graph.hasse.components()) == 1:
                expected.add(shape)
    assert set(SkewShapes(5)) == expected
    assert [len(set(SkewShapes(n))) for n in range(1, 7)] == [1, 2, 4, 9, 20, 46]
    TestSuite(SkewShapes(6)).run()
    large = SkewShapes(200)
    assert large.rank(large.unrank(10**60)) == 10**60


def is_counted_alike(shape):
    routes = ("auto", "determinant", "elimination", "ideals")
    return len({shape.order_polynomial(polys=True, algorithm=name) for name in routes}) == 1


def test_a_sweep_over_all_shapes_on_two_processes():
    with ProcessPoolExecutor(2) as pool:
        report = check(is_counted_alike, SkewShapes(8), pool)
    assert (report.status, report.cases) == ("checked", 242)


def test_a_box_follows_macmahon_and_the_hook_lengths():
    box = chain(12).product(chain(15))
    hooks = [i + j + 1 for i, j in product(range(12), range(15))]
    assert box.order_polynomial(7) == prod(Rational(hook + 6, hook) for hook in hooks)
    assert box.linear_extensions().cardinality() == factorial(180) // prod(hooks)
    assert box.order_polynomial().subs(t, 1000) == prod(Rational(h + 999, h) for h in hooks)
    gaussian = prod(Rational(2 ** (15 + k) - 1, 2**k - 1) for k in range(1, 13))
    assert box.rank_polynomial().subs(q, 2) == gaussian
    assert box.linear_extensions().random_element(1) in box.linear_extensions()


def test_wide_series_parallel_posets():
    wide = Poset(range(40)).ordinal_sum(Poset(range(30)))
    by_top_value = sum((k**40 - (k - 1) ** 40) * (101 - k) ** 30 for k in range(1, 101))
    assert wide.order_polynomial(100) == by_top_value
    assert wide.spectrum((1, 0)) == (0,) * 40 + (factorial(40) * factorial(29),) * 30
    assert wide.rank_polynomial(2) == 3**40 + 2**40 * (3**30 - 1)
    assert wide.order_preserving_maps(5).random_element(1) in wide.order_preserving_maps(5)


def test_a_poset_split_hundreds_of_times_needs_no_recursion():
    # Each even element lies above all earlier ones, and each odd one beside them.
    covers = [(v - back, v) for v in range(2, 700, 2) for back in (1, 2)]
    covers += [(v - 1, v) for v in range(4, 700, 50)]
    deep = Poset(range(701), [*covers, (0, 700)])
    assert deep.order_polynomial(3) == deep.dual().order_polynomial(3)


def test_a_small_value_is_in_reach_where_the_polynomial_is_not():
    cube = chain(4).product(chain(6)).product(chain(6))
    with pytest.raises(LimitError, match=r"no skew shape.*lower ideals.*tables in"):
        cube.order_polynomial()
    hooks = [i + j + 1 for i, j in product(range(6), repeat=2)]
    assert cube.order_polynomial(2) == prod(Rational(hook + 4, hook) for hook in hooks)
    assert (cube.order_polynomial(1), cube.order_polynomial(5, strict=True)) == (1, 0)
    assert cube.order_polynomial(15, strict=True) == cube.order_polynomial(2)


def test_shifted_staircases():
    """OEIS A003121."""
    shapes = (SkewShape(range(n, 0, -1), shifted=True) for n in range(1, 9))
    counts = [shape.linear_extensions().cardinality() for shape in shapes]
    assert counts == [1, 1, 2, 12, 286, 33592, 23178480, 108995910720]


def test_garlands():
    """OEIS A227656."""
    expected = [1, 4, 44, 896, 29392, 1413792, 93770800, 8201380224]
    for n, count in enumerate(expected, 1):
        assert garland(n).linear_extensions().cardinality() == count
        by_elimination = garland(n).order_polynomial(polys=True, algorithm="elimination")
        assert by_elimination.LC() * factorial(2 * n) == count


def test_linear_coefficients_of_crowns():
    """Lundström and Saud Maia Leite, arXiv:2504.05123; Ferroni, Morales and Panova."""
    faces = POINT.ordinal_sum(CircularFence.crown(7)).ordinal_sum(POINT)
    assert faces.order_polynomial().coeff(t) == Rational(-3, 1430)
    for r in range(2, 9):
        assert CircularFence.crown(r).order_polynomial().coeff(t) == Rational(1, comb(2 * r, r))


def test_small_values_of_large_shifted_staircases():
    """They count symmetric plane partitions, by MacMahon's product."""
    for n, m in ((50, 2), (30, 3)):
        expected = prod(Rational(m + i + j, 1 + i + j) for j in range(n) for i in range(j + 1))
        assert SkewShape(range(n, 0, -1), shifted=True).order_polynomial(m) == expected


def test_large_shifted_shapes_with_any_labels():
    shape = SkewShape(range(25, 0, -1), shifted=True)
    plain = Poset(sorted(shape, key=hash), shape.cover_relations())
    sums = [i + j for j in range(25) for i in range(j + 1)]
    # The shifted hook lengths of a staircase are the numbers i + j + 1.
    for poset in (shape, plain, plain.dual()):
        assert poset.order_polynomial(8) == prod(Rational(8 + s, 1 + s) for s in sums)
        assert poset.linear_extensions().cardinality() == factorial(325) // prod(
            1 + s for s in sums
        )
    skew = SkewShape((8, 6, 5, 2), (3,), shifted=True)
    assert skew.order_polynomial(algorithm="pfaffian") == skew.order_polynomial(algorithm="ideals")


def test_a_shifted_shape_draws_its_ideals():
    maps = SkewShape((12, 9, 7, 4, 2), shifted=True).order_preserving_maps(2)
    assert maps.random_element(1) in maps
