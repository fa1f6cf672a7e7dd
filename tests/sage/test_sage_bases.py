"""Sage as the judge of every basis, and of Schur expansions."""

import doctest

import pytest
from sage.combinat.ncsf_qsym.qsym import QuasiSymmetricFunctions
from sage.combinat.sf.sf import SymmetricFunctions
from sage.combinat.skew_partition import SkewPartition
from sage.rings.rational_field import QQ

from fence_algebra import Fences, QSymElement
from fence_algebra.all import F, M, QSym
from fence_algebra.qsym import QSymTensor

SAGE = QuasiSymmetricFunctions(QQ)
each_basis = pytest.mark.parametrize("name", ["E", "psi", "phi", "QS", "YQS", "dI"])


def assert_same(ours, theirs):
    """Compare inside Sage, so that none of our conversions takes part."""
    converted = ours.to_sage()
    assert converted.parent() is theirs.parent()
    assert converted == theirs


@each_basis
def test_conversions(name):
    ours, theirs = getattr(QSym, name)(), getattr(SAGE, name)()
    for degree in range(6):
        for a, f in zip(ours.basis(degree), F.basis(degree)):
            assert_same(M(a), SAGE.M()(a.to_sage()))
            assert_same(ours(f), theirs(f.to_sage()))
    assert QSymElement.from_sage(theirs[2, 1]).parent() == M


@each_basis
def test_the_hopf_structure(name):
    ours = getattr(QSym, name)()
    for a in (*ours.basis(3), ours[1, 2, 1] - 2 * ours[2]):
        assert_same(a * ours[1, 1], a.to_sage() * ours[1, 1].to_sage())
        assert_same(a.coproduct(), a.to_sage().coproduct())
        assert_same(a.antipode(), a.to_sage().antipode())


def test_a_users_basis_goes_to_sage_through_its_target():
    own = QSym.new_basis("G", lambda parts: 2 * F[parts])
    assert own[2, 1].to_sage() == 2 * SAGE.F()[2, 1]


def test_ribbon_schur_functions():
    schur = SymmetricFunctions(QQ).s()
    for fence in Fences(6):
        ribbon = fence.to_ribbon()
        expected = schur(SkewPartition([ribbon.outer, ribbon.inner]))
        found = fence.p_partition_enumerator(fence.elements).schur_coefficients()
        assert found == {tuple(key): int(c) for key, c in expected}


@pytest.mark.parametrize(
    "method", [QSymElement.to_sage, QSymElement.from_sage, QSymTensor.from_sage]
)
def test_the_examples_that_need_sage(method):
    text = method.__doc__.replace("# doctest: +SKIP", "")
    test = doctest.DocTestParser().get_doctest(text, globals(), method.__qualname__, None, 0)
    assert doctest.DocTestRunner().run(test) == (0, 1)
