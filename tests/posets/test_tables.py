"""Tables of order polynomials, against the definition and against one member at a time."""

import subprocess
import sys
from itertools import product
from math import factorial

import numpy
import pytest

from fence_algebra import CircularFences, Fences
from fence_algebra.errors import InputError, InputTypeError, LimitError
from fence_algebra.kernels.posets import tables

each_kind = pytest.mark.parametrize("kind", [Fences, CircularFences])
each_quotient = pytest.mark.parametrize("up_to_symmetry", [False, True])


@pytest.fixture
def by_halves(monkeypatch):
    monkeypatch.setattr(tables, "is_faster_by_halves", lambda *job: True)


def row_of(poset, width=0):
    scale = factorial(poset.cardinality())
    row = [int(scale * c) for c in reversed(poset.order_polynomial(polys=True).all_coeffs())]
    return row + [0] * (width - len(row))


@each_kind
def test_the_rows_count_maps(kind, by_halves):
    for poset, row in zip(kind(4), kind(4).order_polynomial_table().tolist(), strict=True):
        covers = poset.cover_relations()
        for m in range(5):
            maps = product(range(m), repeat=4)
            count = sum(all(f[a - 1] <= f[b - 1] for a, b in covers) for f in maps)
            assert sum(c * m**k for k, c in enumerate(row)) == 24 * count


@each_kind
@each_quotient
def test_small_sizes_in_several_blocks(kind, up_to_symmetry, by_halves, monkeypatch):
    monkeypatch.setattr(tables, "_ROWS_PER_BLOCK", 23)
    family = kind(range(1, 9), up_to_symmetry)
    table = family.order_polynomial_table()
    assert table.dtype == numpy.int64
    assert table.tolist() == [row_of(poset, 9) for poset in family]
    assert (family.order_polynomial_table(5, 40) == table[5:40]).all()


@pytest.mark.parametrize("n", [20, 21, 22, 27, 35])
@pytest.mark.parametrize("family", [Fences, CircularFences, lambda n: Fences(n, True)])
def test_large_coefficients_are_exact(family, n, by_halves):
    family = family(n)
    total = family.cardinality()
    for start in (0, total // 3, total - 3):
        table = family.order_polynomial_table(start, start + 3)
        assert table.tolist() == [row_of(poset) for poset in family[start : start + 3]]
        assert type(table[0, 1]) is (numpy.int64 if n == 20 else int)


@pytest.mark.parametrize("family", [Fences(62, True), CircularFences(62)], ids=repr)
def test_the_largest_size_by_halves(family, by_halves):
    rank = family.cardinality() * 5 // 7
    assert family.order_polynomial_table(rank, rank + 1).tolist() == [row_of(family[rank])]


@pytest.mark.parametrize(
    "family",
    [Fences(16), CircularFences(14), CircularFences(15, True), Fences([3, 20, 21]), Fences(70)],
    ids=repr,
)
def test_whichever_way_is_chosen(family):
    stop = 3 if family == Fences(70) else 40_000
    table = family.order_polynomial_table(stop=stop)
    assert len(table) == min(stop, family.cardinality())
    for rank in range(0, len(table), 1 + len(table) // 20):
        assert table[rank].tolist() == row_of(family[rank], table.shape[1])


def test_empty_tables():
    assert CircularFences(1).order_polynomial_table().shape == (0, 2)
    assert Fences(range(3, 3)).order_polynomial_table().shape == (0, 1)
    assert Fences(4).order_polynomial_table(3, 3).shape == (0, 5)
    assert Fences(4).order_polynomial_table(50).shape == (0, 5)


def test_refusals():
    for bounds in [(-1,), (0, -1), (3, 2)]:
        with pytest.raises(InputError, match="out of range"):
            Fences(4).order_polynomial_table(*bounds)
    with pytest.raises(InputTypeError):
        Fences(4).order_polynomial_table(0.5)
    for family in (Fences(40), CircularFences(5000)):
        with pytest.raises(LimitError, match="start and stop"):
            family.order_polynomial_table()


def test_importing_the_package_does_not_import_numpy():
    code = "import sys, fence_algebra; sys.exit('numpy' in sys.modules)"
    assert subprocess.run([sys.executable, "-c", code], check=False).returncode == 0
