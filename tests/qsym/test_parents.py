import pickle

import pytest
from sympy.abc import t

from fence_algebra import FenceAlgebraError
from fence_algebra.all import F, M, QSym
from fence_algebra.categories import register_conversion
from fence_algebra.qsym import Fundamental, Monomial, QSymElement, TensorSquare


def test_the_algebra_is_none_of_its_bases():
    assert not isinstance(QSym, (Fundamental, Monomial))
    assert QSym.realization_of() == F.realization_of() == M.realization_of() == QSym


def test_the_algebra_builds_in_the_fundamental_basis():
    def build(parent):
        built = [parent[2, 1], parent([2, 1]), parent(t), parent.one(), parent.zero()]
        built += [parent.from_descents({1}, 3), parent.sum_of_terms({(2,): t})]
        built.append(QSymElement(parent, {(2,): t}))
        return [(element.parent(), repr(element)) for element in built]

    assert build(QSym) == build(F)
    assert QSym(M[2]).parent() == M


def test_the_algebra_applies_the_conversions_of_the_fundamental_basis():
    class Hook:
        pass

    register_conversion(Fundamental, Hook, lambda basis, hook: basis[2, 1])
    assert QSym(Hook()) == F[2, 1]


def test_the_algebra_stands_for_the_fundamental_basis_in_a_tensor_square():
    square = TensorSquare(QSym, M)
    assert square(F[2].tensor(M[1])).monomial_coefficients() == {((2,), (1,)): 1}
    assert TensorSquare(F, M)(square[(2,), (1,)]).support() == (((2,), (1,)),)
    assert pickle.loads(pickle.dumps(square)) == square
    with pytest.raises(FenceAlgebraError, match="expected a basis"):
        TensorSquare(F, "M")
