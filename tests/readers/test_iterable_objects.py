"""No object is read as a list just because it is iterable."""

import networkx
import numpy
import pytest
import sympy

from fence_algebra.all import BernsteinBasis, F, FencePoset, Fences, Poset, RecordPoset, x
from fence_algebra.errors import InputTypeError
from fence_algebra.readers.basic import read_pairs

P = FencePoset("+-+")
SIGNS = [1, -1]
READERS = {
    "permutation": P.records,
    "labelling": P.blocks,
    "composition": FencePoset.from_composition,
    "key": F.monomial,
    "record set": P.record_poset,
    "descents": lambda value: F.from_descents(value, 5),
    "coefficients": BernsteinBasis(3).from_coefficients,
    "marks": lambda value: P.record_set_polynomial(y=value),
    "ordering": P.p_partition_enumerator,
    "map": FencePoset("---").order_preserving_maps(4),
    "block": lambda value: P.is_block_partition([value], "1234"),
}
# Each of these yields 1, 2, 3, 4.
IMPOSTORS = [
    P,
    networkx.path_graph([1, 2, 3, 4]),
    sympy.Matrix([[1, 2], [3, 4]]),
    numpy.poly1d([1, 2, 3, 4]),
    numpy.polynomial.Polynomial([1, 2, 3, 4]),
    memoryview(bytes([1, 2, 3, 4])),
    {1: True, 2: False, 3: False, 4: True},
    sympy.Dict({1: 0, 2: 0, 3: 0, 4: 1}),
]


@pytest.mark.parametrize("name", READERS)
def test_impostors_are_refused(name):
    read = READERS[name]
    for value in (*IMPOSTORS, F.zero(), BernsteinBasis(1).zero(), sympy.IndexedBase("y")):
        with pytest.raises(InputTypeError):
            read(value)
    for value in (range(1, 5), numpy.arange(1, 5), sympy.Range(1, 5)):
        assert read(value) == read([1, 2, 3, 4])


@pytest.mark.parametrize("name", sorted(READERS.keys() - {"record set", "descents"}))
def test_a_set_is_no_sequence(name):
    with pytest.raises(InputTypeError):
        READERS[name](sympy.FiniteSet(4, 3, 2, 1))


@pytest.mark.parametrize(
    "value",
    [sympy.FiniteSet(*SIGNS), networkx.path_graph(SIGNS), sympy.Matrix([SIGNS] * 2), F.zero()],
)
def test_signs(value):
    with pytest.raises(InputTypeError):
        FencePoset(value)


def test_an_algebra_element_is_no_list_of_labels_or_relations():
    for call in (lambda: Poset(F[1] + F[2]), lambda: Poset([0, 1], BernsteinBasis(1)[0])):
        with pytest.raises(InputTypeError):
            call()


def test_a_column_is_a_list():
    read = READERS["coefficients"]
    assert read(sympy.Matrix([1, 2, 3, 4])) == read([1, 2, 3, 4])


def test_labels_name_their_records():
    assert RecordPoset("+-+", {1: 2, 4: 1}) == RecordPoset("+-+", sympy.FiniteSet(1, 4))


def test_pairs():
    for value in ({x: 1}, sympy.Dict({x: 1}), [[x, 1]], {(x, 1)}, zip([x], [1])):
        assert list(read_pairs(value, "the terms")) == [(x, 1)]
    for value in (F[1], F.zero(), P.product(P), "ab", ["ab"], [{1, 2}], [(1, 2, 3)], [1], 1):
        with pytest.raises(InputTypeError, match="the terms"):
            list(read_pairs(value, "the terms"))


@pytest.mark.parametrize("value", [3.0, numpy.float32(3), sympy.Float(3)])
def test_a_whole_float_is_told_to_be_an_int(value):
    with pytest.raises(InputTypeError, match="write the int 3"):
        Fences(value)
    with pytest.raises(InputTypeError, match=r"expected an integer$"):
        Fences(value / 2)
