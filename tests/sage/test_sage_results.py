"""``to_sage``, with or without the symbolic ring."""

from fractions import Fraction

import numpy
import pytest
import sympy
from sage.matrix.constructor import matrix
from sage.rings.integer_ring import ZZ
from sage.rings.rational_field import QQ

from fence_algebra.all import BernsteinBasis, CircularFence, F, FencePoset, Fences
from fence_algebra.errors import InputError, InputTypeError, LimitError
from fence_algebra.interop import to_sage

q, t = sympy.symbols("q t")
P = FencePoset("+-+")
T, Z = QQ["t"].gen(), ZZ["t"].gen()


@pytest.mark.parametrize(
    ("value", "ring", "expected"),
    [
        (10**30, None, ZZ(10) ** 30),
        (numpy.int64(3), None, ZZ(3)),
        (Fraction(1, 2), None, QQ((1, 2))),
        (P.order_polynomial(3), QQ, QQ(31)),
        (t**2 + 1, None, Z**2 + 1),
        (sympy.binomial(t, 2), None, T * (T - 1) / 2),
        ((t**2 - 1) / (t - 1), None, Z + 1),
        (1 / (1 - t), None, 1 / (1 - T)),
        (sympy.Poly(0, t), None, 0 * Z),
        (sympy.Poly(q * t, t), None, ZZ["q"]["t"]([0, ZZ["q"].gen()])),
        (q * t**2, QQ["t,q"], QQ["t,q"]({(2, 1): 1})),
        (q * t**2, QQ["t"]["q"], QQ["t"]["q"]([0, T**2])),
        (q / t**2, QQ["t,q"].fraction_field(), QQ["t,q"].gen(1) / QQ["t,q"].gen(0) ** 2),
        (sympy.Matrix([[1, t / 2]]), None, matrix([[1, T / 2]])),
        (numpy.array([[1, 2**70]], dtype=object), None, matrix([[1, 2**70]])),
        (numpy.zeros((0, 2), dtype=int), QQ, matrix(QQ, 0, 2)),
        (numpy.array([1, 2]), None, (ZZ**2)([1, 2])),
        (P, None, P.to_sage()),
        (F[2, 1], None, F[2, 1].to_sage()),
        (BernsteinBasis(1)[1], QQ["x,y"], QQ["x,y"].gen()),
    ],
)
def test_value_and_parent(value, ring, expected):
    result = to_sage(value, ring)
    assert result == expected
    assert result.parent() == expected.parent()


def test_our_objects():
    assert to_sage(P.order_polynomial()).list() == P.to_sage().order_polynomial().list()
    assert to_sage(t * F[1], QQ["t,q"]).base_ring() is QQ["t,q"]
    assert to_sage(F[2].coproduct(), QQ["t"]).base_ring() is QQ["t"]
    assert to_sage(P.order_ideals()).cardinality() == 8
    assert to_sage(CircularFence("+-+-").trace_transfer(2).R).dimensions() == (2, 2)


def test_containers_and_labels():
    label = object()
    value = {"1/0": (1, "t", None, True), q: frozenset({2, label}), (1, 2): [3]}
    result = to_sage(value, QQ)
    assert result == value
    assert result[1, 2][0].parent() is QQ
    assert list(result)[2][0].parent() is ZZ


@pytest.mark.parametrize(
    ("value", "ring", "error"),
    [
        (t, QQ["x"], InputError),
        (t / 2, ZZ["t"], InputError),
        (t, QQ, InputError),
        (t / 2.0, None, InputError),
        (sympy.Symbol("exit()"), None, InputError),
        (t + sympy.Symbol("t", positive=True), None, InputError),
        (CircularFence("+-+-").trace_transfer().R, None, InputError),
        (1, "QQ", InputTypeError),
        (object(), None, InputTypeError),
        (Fences(80), None, LimitError),
    ],
)
def test_refusals(value, ring, error):
    with pytest.raises(error):
        to_sage(value, ring)
