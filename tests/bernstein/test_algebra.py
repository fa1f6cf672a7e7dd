import pickle
from fractions import Fraction

import numpy as np
import pytest
import sympy
from hypothesis import given
from hypothesis import strategies as st
from sympy import Matrix, Rational, binomial, cancel, expand, factorial, integrate, sin, sqrt
from sympy.abc import i, k, m, n, r, t, x, y

from fence_algebra import BernsteinBasis, FenceAlgebraError, LimitError, TestSuite
from fence_algebra.bernstein import bernstein, kappa, kappa_matrix
from fence_algebra.categories import ModulesWithBasis, register_operation
from fence_algebra.categories.modules import ModuleElement
from fence_algebra.errors import LawError

B = BernsteinBasis(3)
SCALARS = [0, 1, -2, Rational(3, 7), m, m**2 - t / 2, sqrt(2), 1 / (m + 1), sympy.I, 1 / t]
elements = st.lists(st.sampled_from(SCALARS), min_size=1, max_size=4).map(
    lambda values: BernsteinBasis(len(values) - 1).from_coefficients(values)
)


def by_definition(f):
    d = f.parent().degree
    return sum(
        c * binomial(d, j) * x**j * (1 - x) ** (d - j) for j, c in enumerate(f.coefficients())
    )


def same(a, b):
    return cancel(expand(a - b)) == 0


@given(elements)
def test_operations_agree_with_sympy(f):
    e, d = by_definition(f), f.parent().degree
    primitive = sympy.Poly(e, x).integrate().as_expr()
    left, right = f.subdivide(y)
    for element, expected in [
        (f.elevate(6), e),
        (f.reduce(), e),
        (f.diff(), e.diff(x)),
        (f.diff(m), e.diff(m)),
        (f.antiderivative(), primitive),
        (f.tail_integral(), primitive.subs(x, 1) - primitive),
        (f.reflect(), e.subs(x, 1 - x)),
        (left, e.subs(x, x * y)),
        (right, e.subs(x, y + (1 - y) * x)),
        (f.subs(m, 2), e.subs(m, 2)),
    ]:
        assert same(by_definition(element), expected)
    assert same(f.as_expr(), e)
    assert same(f.integral(), primitive.subs(x, 1))
    assert all(same(f(point), e.subs(x, point)) for point in (0, 1, Rational(-2, 3), y + 1))
    assert f.parent()(e).coefficients() == f.coefficients()
    assert f.reduce().parent().degree == max(sympy.degree(cancel(expand(e)), x), 0)
    assert f.parent().elevation_matrix(d + 2).shape == (d + 3, d + 1)
    assert len({f, f.elevate(5), f.reduce(), f.as_expr()}) == 1
    assert eval(repr(f), {**globals(), "I": sympy.I}) == f == pickle.loads(pickle.dumps(f))


@given(elements, elements)
def test_arithmetic_agrees_with_sympy(f, g):
    a, b = by_definition(f), by_definition(g)
    for element, expected in [(f + g, a + b), (f - g, a - b), (f * g, a * b)]:
        assert same(by_definition(element), expected)
    assert (f == g) == same(a, b)


def test_powers_and_the_elevation_matrix():
    f = B(x**2 + m * x)
    assert (f**3).as_expr() == expand((x**2 + m * x) ** 3)
    assert f**0 == 1
    elevated = B.elevation_matrix(5) * Matrix(f.coefficients())
    assert tuple(elevated.expand()) == BernsteinBasis(5)(x**2 + m * x).coefficients()
    assert BernsteinBasis(2)(f).parent().degree == 2


def test_scalars_work_on_either_side():
    f = B[1]
    for scalar in (3, t, Rational(1, 2), Fraction(1, 2), np.int64(3), x, t * x + 1):
        value = sympy.sympify(scalar)
        assert (scalar * f).as_expr() == (f * scalar).as_expr() == expand(value * f.as_expr())
        assert (scalar + f).as_expr() == (f + scalar).as_expr() == expand(value + f.as_expr())
        assert (scalar - f).as_expr() == -(f - scalar).as_expr() == expand(value - f.as_expr())
    assert (f / t * t) == f
    assert sum(B.basis()) == 1


def test_coefficients_have_a_normal_form():
    assert B[0] / (m + 1) + B[0] * m / (m + 1) == B[0]
    assert B.sum_of_terms({0: sympy.Add(m, -m, evaluate=False)}) == B.zero()
    assert B[0] / (1 + sqrt(2)) == (sqrt(2) - 1) * B[0]
    assert (m**2 - 1) / (m - 1) * B[0] - (m + 1) * B[0] == 0


def test_a_user_registers_an_operation():
    class Mirror:
        pass

    with pytest.raises(TypeError):
        Mirror() * B[0]
    register_operation("*", Mirror, type(B[0]), lambda mirror, f: f.reflect())
    assert Mirror() * B[0] == B[3]


def test_printing():
    f = B.from_coefficients([0, -1, m + Rational(1, 2), 0])
    assert str(f) == "-bernstein(3, 1, x) + (m + 1/2)*bernstein(3, 2, x)"
    assert sympy.latex(f) == (
        r"-\beta_{3,1}\left(x\right) + \left(m + \frac{1}{2}\right)\,\beta_{3,2}\left(x\right)"
    )
    assert "bernstein(3, 2, x)" in sympy.pretty(f)
    assert sympy.pretty(B.zero()) == str(B.zero()) == "0"
    assert len(sympy.latex(BernsteinBasis(500).one())) < 100


@pytest.mark.parametrize("parent", [BernsteinBasis(0), B, BernsteinBasis(2, m), B[2]], ids=repr)
def test_laws(parent):
    TestSuite(parent).run()


MODULE_FAULTS = {
    "addition": ("__add__", lambda a, b: a),
    "zero_and_negation": ("__neg__", lambda a: a),
    "scalars": ("__rmul__", lambda a, scalar: a),
    "basis": ("monomial_coefficients", lambda a: dict(list(a._terms.items())[:1])),
}


@pytest.mark.parametrize("law", [name for name in ModulesWithBasis().laws() if "Modules" in name])
def test_each_module_law_can_fail(law, monkeypatch):
    monkeypatch.setattr(ModuleElement, *MODULE_FAULTS[law.partition(".")[2]])
    with pytest.raises(LawError, match=f"{law}; counterexample"):
        TestSuite(B).run(law)


def test_the_symbolic_basis_polynomial():
    b = bernstein(n, i, x)
    for degree in range(4):
        for index in range(degree + 1):
            at, expected = {n: degree, i: index}, BernsteinBasis(degree)[index].as_expr()
            assert expand(b.subs(at)) == expand(b.rewrite(binomial).subs(at)) == expected
            assert expand(b.diff(x).subs(at)) == expected.diff(x)
            assert expand(b.diff(x, 3).subs(at)) == expected.diff(x, 3)
            assert integrate(b.subs(at), (x, 0, 1)) == Rational(1, degree + 1)
    assert b.rewrite(factorial).has(factorial(n))
    assert sympy.expand_func(b) == b.rewrite(sympy.Pow)
    assert bernstein(2, 3, x) == 0
    assert sympy.latex(b**2) == r"\beta_{n,i}\left(x\right)^{2}"


def test_kappa_is_degree_elevation():
    for size in range(1, 5):
        for degree in range(size - 1, 6):
            elevation = BernsteinBasis(size - 1).elevation_matrix(degree)
            assert kappa_matrix(degree, size) == factorial(degree) * elevation
    assert kappa(r, m, k, i).subs({r: 4, m: 2, k: 3, i: 2}) == kappa_matrix(4, 2)[2, 1]
    assert sympy.latex(kappa(r, m, k, i)) == r"\kappa_{r}^{(m)}\left(k, i\right)"


@pytest.mark.parametrize(
    ("call", "cause"),
    [
        (lambda: B(x**4), "degree 4 .* at most 3"),
        (lambda: BernsteinBasis(2)(B[0]), "degree 3 .* at most 2"),
        (lambda: B(sin(x)), "not a polynomial"),
        (lambda: B(1 / (1 + x)), "not a polynomial"),
        (lambda: B(1 / x), "not a polynomial"),
        (lambda: B(x + 1 / x), "not a polynomial"),
        (lambda: B(x**m), "not a polynomial"),
        (lambda: B(sqrt(x)), "not a polynomial"),
        (lambda: B[0] * 2**x, "not a polynomial"),
        (lambda: B(0.5 * x), "float"),
        (lambda: B[0] * 0.5, "float"),
        (lambda: 0.5 + B[0], "float"),
        (lambda: B[0](0.5), "float"),
        (lambda: B("x**2"), "never evaluated"),
        (lambda: B[0] * "2", "never evaluated"),
        (lambda: B[0].subs("m", 1), "never evaluated"),
        (lambda: B[0].subs({m: "1"}), "never evaluated"),
        (lambda: B[0].subs(m), "dictionary"),
        (lambda: bernstein("n", 1, x), "never evaluated"),
        (lambda: bernstein(Rational(1, 2), 1, x), "expected an integer"),
        (lambda: B[0].elevate(2), "down to 2"),
        (lambda: B[4], r"0\.\.3"),
        (lambda: B[-1], r"0\.\.3"),
        (lambda: B[0] + BernsteinBasis(3, y)[0], "two different variables"),
        (lambda: B[0] * BernsteinBasis(3, y)[0], "two different variables"),
        (lambda: B.from_coefficients([x, 0, 0, 0]), "contains the variable"),
        (lambda: (m * B[0]).subs(m, x), "contains the variable"),
        (lambda: B[0].subs(x**2, 1), "contains the variable"),
        (lambda: (B[0] / m).subs(m, 0), "finite"),
        (lambda: B[0] / 0, "divide"),
        (lambda: B[0] ** -1, "at least 0"),
        (lambda: B.from_coefficients([1, 2]), "expected 4"),
        (lambda: BernsteinBasis(2, x + 1), "expected a symbol"),
        (lambda: kappa(1, 3, 1, 1), "r >= m - 1"),
        (lambda: kappa_matrix(1, 3), "r >= m - 1"),
        (lambda: kappa(3, 2, 5, 1), r"k <= r \+ 1"),
    ],
)
def test_bad_input(call, cause):
    with pytest.raises(FenceAlgebraError, match=cause):
        call()


@pytest.mark.parametrize(
    "call",
    [
        lambda: BernsteinBasis(10**9),
        lambda: B[0].elevate(10**9),
        lambda: B.one() ** 10**6,
        lambda: B[0] ** 10**9,
        lambda: B((1 + x) ** 10**9),
        lambda: B.elevation_matrix(10**8),
    ],
)
def test_huge_degrees_are_refused(call):
    with pytest.raises(LimitError):
        call()
