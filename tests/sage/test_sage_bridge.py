import doctest
import subprocess
import sys
from pathlib import Path

import pytest
import sympy
from sage.combinat.composition import Composition
from sage.combinat.ncsf_qsym.qsym import QuasiSymmetricFunctions
from sage.combinat.permutation import Permutation
from sage.combinat.posets.posets import Poset as SagePoset
from sage.repl.preparse import preparse
from sage.rings.finite_rings.integer_mod_ring import Zmod
from sage.rings.integer import Integer
from sage.rings.rational_field import QQ
from sage.rings.real_double import RDF
from sympy.abc import m, t, x

from fence_algebra import FenceAlgebraError, interop
from fence_algebra.all import BernsteinBasis, F, FencePoset, M, Poset, QSym, QSymElement
from fence_algebra.qsym import QSymTensor

P, B = FencePoset("+-+-"), BernsteinBasis(2)


def test_posets_both_ways():
    mixed = Poset(["a", (1, 2), 3, frozenset({4}), "alone"], [("a", 3), ((1, 2), 3)])
    for poset in (P, mixed, Poset(), Poset("ab"), P.product(P)):
        assert Poset.from_sage(poset._sage_()) == poset
    wrapped = SagePoset(("ab", [("a", "b")]), facade=False)
    assert Poset.from_sage(wrapped) == Poset("ab", [("a", "b")])


def test_permutations_and_compositions_both_ways():
    assert interop.permutation_to_sage("41532") == Permutation([4, 1, 5, 3, 2])
    assert interop.permutation_from_sage(Permutation([2, 3, 1])) == (2, 3, 1)
    assert P.records(Permutation([4, 1, 5, 3, 2])) == (5, 3, 2, 1)
    assert interop.composition_to_sage((2, 1)) == Composition([2, 1])
    assert interop.composition_from_sage(Composition([2, 1])) == (2, 1)
    assert F[Composition([2, 1])] == F[2, 1]
    assert FencePoset.from_composition(Composition([2, 1])).signs == "--+"


def test_quasisymmetric_functions_both_ways():
    for a in (F.zero(), F[2, 1] / 3 + 1, t * M[2] + m**2 * M[1], M[1] / (t + 1), F[1] / t):
        back = QSymElement.from_sage(a._sage_())
        assert (back, back.parent()) == (a, a.parent())
        assert QSymTensor.from_sage(a.coproduct()._sage_()) == a.coproduct()
    algebra = QuasiSymmetricFunctions(QQ)
    assert (QSym._sage_(), M._sage_()) == (algebra, algebra.M())
    assert F[2, 1].to_sage() == algebra.F()[2, 1]
    assert M(algebra.QS()[1, 2]) == M(algebra.M()(algebra.QS()[1, 2]))


def test_bernstein_elements_become_polynomials():
    ring = QQ["m"]["x"]
    polynomial = B(m * x**2 + x / 2)._sage_()
    assert polynomial.parent() is ring
    assert polynomial == ring.base_ring().gen() * ring.gen() ** 2 + ring.gen() / 2
    assert B(polynomial) == m * x**2 + x / 2


def test_numbers_and_variables_of_sage():
    half, variable = QQ(1) / 2, QQ["t"].gen()
    assert FencePoset.zigzag(Integer(5)) == P
    assert P.order_polynomial(variable) == P.order_polynomial()
    assert P.order_polynomial(half) == P.order_polynomial(sympy.Rational(1, 2))
    for scalar, value in [(Integer(2), 2), (half, sympy.Rational(1, 2)), (1 / variable, 1 / t)]:
        for element in (F[2, 1], B[1], F[1].coproduct()):
            for result in (scalar * element, element * scalar):
                assert (type(result), result) == (type(element), value * element)
            assert type(scalar - element) is type(element)
    assert Integer(1) == F.one()


@pytest.mark.parametrize(
    "call",
    [
        lambda: P.order_polynomial(RDF(0.5)),
        lambda: P.order_polynomial(Zmod(5)(2)),
        lambda: FencePoset.zigzag(Zmod(7)(5)),
        lambda: Poset.from_sage(P),
        lambda: QSymElement.from_sage(Integer(1)),
        lambda: (sympy.Symbol("a b") * F[1]).to_sage(),
    ],
)
def test_refusals(call):
    with pytest.raises(FenceAlgebraError):
        call()


def test_the_readme_after_the_preparser():
    text = (Path(__file__).parents[2] / "README.rst").read_text(encoding="utf-8")
    test = doctest.DocTestParser().get_doctest(text, {"Integer": Integer}, "README", None, 0)
    for example in test.examples:
        example.source = preparse(example.source)
    result = doctest.DocTestRunner(optionflags=doctest.NORMALIZE_WHITESPACE).run(test)
    assert (result.failed, result.attempted > 5) == (0, True)


@pytest.mark.parametrize("name", interop.__all__)
def test_the_examples_that_are_skipped_without_sage(name):
    text = getattr(interop, name).__doc__.replace("# doctest: +SKIP", "")
    test = doctest.DocTestParser().get_doctest(text, dict(vars(interop)), name, None, 0)
    assert doctest.DocTestRunner().run(test) == (0, len(test.examples))


def test_sage_loads_only_when_used():
    code = (
        "import sys; from fence_algebra.all import *; P = FencePoset('+'); F[1] * 2; "
        "assert 'sage' not in sys.modules; print(P.to_sage().cover_relations())"
    )
    assert subprocess.check_output([sys.executable, "-c", code], text=True).strip() == "[[2, 1]]"
