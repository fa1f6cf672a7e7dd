"""Methods that users of SymPy and Sage expect on the elements of both algebras."""

import pickle

import pytest
import sympy
from sympy import Rational, cos, sin, sqrt
from sympy.abc import m, q, t, x, y

from fence_algebra import FenceAlgebraError, LimitError
from fence_algebra.all import BernsteinBasis, F, M, QSym

B = BernsteinBasis(3)
f = B(m**2 * x**3 + t * x)


def test_substituting_for_the_variable():
    assert B[1].subs(x, Rational(1, 2)) == Rational(3, 8)
    assert f.subs({x: 2, m: 3}) == 72 + 2 * t
    assert f.subs([(m, x), (x, 2)]) == 32 + 2 * t
    assert f.subs({m: x, x: y}, simultaneous=True) == x**2 * y**3 + t * y
    assert f.subs(m, 1).parent() == B


@pytest.mark.parametrize(
    "arguments", [(x, 2), ((x, 2),), (x, x), (x, m), (m, 2, x), (x, 0), (x, 9)]
)
def test_derivatives(arguments):
    assert f.diff(*arguments) == f.as_expr().diff(*arguments)


def test_orders_of_derivatives():
    assert f.diff(2) == f.diff().diff()
    assert not f.diff(x, 10**12)
    assert not f.diff(m, 10**12)
    for arguments in ((x, -1), (x, 2, 2), (x + 1,), (x, 1.0)):
        with pytest.raises(FenceAlgebraError):
            f.diff(*arguments)


def test_degrees_and_symbols():
    assert (f.degree(), B(m).degree(), f.elevate(9).degree()) == (3, 0, 3)
    assert (f.free_symbols, B(m).free_symbols, B.zero().free_symbols) == ({m, t, x}, {m}, set())
    assert (t * F[1] + M[2] / (1 - q)).free_symbols == {q, t}
    with pytest.raises(FenceAlgebraError, match="zero"):
        B.zero().degree()


@pytest.mark.parametrize("basis", [B[1], F[2, 1], F[1].tensor(M[1])], ids=str)
def test_factored_and_simplified_coefficients(basis):
    (key,) = basis.support()
    element = (t**2 - 1) * basis
    factored = element.factor()
    assert factored.coefficient(key) == (t - 1) * (t + 1)
    assert "(t - 1)*(t + 1)" in str(factored)
    assert str(pickle.loads(pickle.dumps(factored))) == str(factored)
    assert (factored, hash(factored)) == (element, hash(element))
    for result in (factored + 0, factored * 1, -factored + 2 * factored):
        assert result.monomial_coefficients() == {key: t**2 - 1}
    assert ((t**2 - 2) * basis).factor(extension=sqrt(2)).coefficient(key).is_Mul
    assert ((sin(t) ** 2 + cos(t) ** 2) * basis).simplify() == basis
    assert not ((sin(t) ** 2 + cos(t) ** 2 - 1) * basis).simplify()


def test_a_basis_takes_a_composition():
    assert F([2, 1]) == F((2, 1)) == QSym([2, 1]) == F[2, 1]
    assert (M([2]), F([]), F(2)) == (M[2], 1, 2)
    assert [2, 1] not in F
    for call in (lambda: F([2, 0]), lambda: F([t]), lambda: F[F[1]]):
        with pytest.raises(FenceAlgebraError):
            call()


def test_iteration_gives_the_terms():
    assert list(t * F[2, 1] + F[1]) == [((1,), 1), ((2, 1), t)]
    assert dict(2 * B[1]) == {1: 2}
    assert F.sum_of_terms(list(F[1] * F[2])) == F[1] * F[2]
    assert sympy.flatten([[F[1]], [B[1]]]) == [F[1], B[1]]


@pytest.mark.parametrize("changes", [{x: t, t: 2}, {t: 2, x: t}, {m: t, t: 3}, {t: m, m: 3}])
def test_a_dictionary_is_applied_in_sympys_order(changes):
    result = f.subs(changes)
    assert (result.as_expr() - f.as_expr().subs(changes)).expand() == 0


def test_a_namesake_of_a_coefficient_is_refused():
    other = sympy.Symbol("t", integer=True)
    for call in (lambda: (other * F[1]).subs(t, 2), lambda: (other * B[1]).diff(t)):
        with pytest.raises(FenceAlgebraError, match="two different symbols"):
            call()


def test_sparse_jobs_of_high_degree():
    assert F[10**9].principal_specialization(1) == 1
    assert BernsteinBasis(10**5)[1](Rational(1, 2)) == Rational(10**5, 2**10**5)
    with pytest.raises(LimitError):
        F[1] * (t**10**8 - 1) / (t - 1)
