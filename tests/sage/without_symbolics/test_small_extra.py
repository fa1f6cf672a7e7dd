"""The ``sage`` extra alone. These tests fail where the symbolic ring is installed."""

import importlib.util

import pytest
import sympy
from sage.combinat.sf.sf import SymmetricFunctions
from sage.rings.rational_field import QQ

from fence_algebra import FenceAlgebraError
from fence_algebra.all import BernsteinBasis, F
from fence_algebra.interop import to_sage


def test_the_symbolic_ring_is_absent():
    assert importlib.util.find_spec("passagemath_symbolics") is None


def test_an_irrational_coefficient_names_what_to_install():
    with pytest.raises(FenceAlgebraError, match="passagemath-symbolics"):
        (sympy.sqrt(2) * F[1]).to_sage()


def test_elements_mix():
    a, f = F[2, 1] / 3, BernsteinBasis(2)[1]
    assert a == a.to_sage() == a
    assert f == f.to_sage() == f
    assert SymmetricFunctions(QQ).h()[2] * a == F[2] * a


def test_to_sage_needs_the_symbolic_ring_only_for_other_expressions():
    t = sympy.Symbol("t")
    assert to_sage(sympy.Matrix([[t / 2, 1 / t]])).base_ring() is QQ["t"].fraction_field()
    with pytest.raises(ImportError, match="passagemath-symbolics"):
        to_sage(sympy.sqrt(2) * t)
