"""Symbolic degrees and indices, against the numeric code at every small integer."""

import pickle

import pytest
from sympy import (
    Function,
    KroneckerDelta,
    Ne,
    Rational,
    S,
    Sum,
    Symbol,
    binomial,
    expand,
    latex,
    pretty,
)
from sympy.abc import j, k, l, m, n, t, x

from fence_algebra import BernsteinBasis, FencePoset, TestSuite
from fence_algebra.bernstein import bernstein, kappa_matrix
from fence_algebra.errors import InputError

C = Function("C")
B = BernsteinBasis(n)


def listed(basis, coefficient):
    if isinstance(basis.degree, int):
        return basis.from_coefficients([coefficient.subs(k, i) for i in range(basis.degree + 1)])
    return basis.from_coefficient(coefficient, k)


ELEMENTS = {
    "polynomial": lambda basis: basis(x**2 + t * x),
    "basis": lambda basis: basis[1],
    "unknown": lambda basis: listed(basis, C(k) + k),
    "poles": lambda basis: listed(basis, 1 / (k + 1)),
}
OPERATIONS = {
    "elevate": lambda f: f.elevate(f.parent().degree + 2),
    "double": lambda f: f.elevate(2 * f.parent().degree),
    "diff": lambda f: (x * f).diff(),
    "antiderivative": lambda f: (x * f).antiderivative(),
    "twice": lambda f: f.antiderivative().antiderivative(),
    "tail": lambda f: f.tail_integral() * t - f,
    "reflect": lambda f: (x * f).reflect(),
    "square": lambda f: f * f.reflect(),
    "subdivide": lambda f: f.subdivide(Rational(1, 3))[1],
}


def added_up(expression):
    """Add the terms of each sum one by one, from the outside in."""
    if not expression.has(Sum):
        return expression
    if not isinstance(expression, Sum):
        return expression.func(*map(added_up, expression.args))
    *inner, (index, first, last) = expression.limits
    summand = Sum(expression.function, *inner) if inner else expression.function
    assert last >= first - 1
    return S(sum(added_up(summand.subs(index, i)) for i in range(first, last + 1)))


def value(expression, rule):
    return expand(added_up(expression.subs(rule)))


@pytest.mark.parametrize("operation", OPERATIONS)
@pytest.mark.parametrize("element", ELEMENTS)
def test_substitution_gives_the_numeric_result(element, operation):
    build, apply = ELEMENTS[element], OPERATIONS[operation]
    f = apply(build(B))
    coefficient, integral, polynomial = f.coefficient(j), f.integral(), f.as_expr()
    for degree in range(-1, 3):
        if not all(condition.subs(n, degree) for condition in f.conditions):
            assert degree < 2
            with pytest.raises(InputError, match="breaks the condition"):
                f.subs(n, degree)
            continue
        expected = apply(build(BernsteinBasis(degree)))
        assert f.subs(n, degree).coefficients() == expected.coefficients()
        for i, c in enumerate(expected.coefficients()):
            assert value(coefficient, {n: degree, j: i}) == c
        assert value(integral, {n: degree}) == expected.integral()
        assert value(polynomial, {n: degree}) == expected.as_expr()


def test_closed_forms_and_conditions():
    f = B(x**2)
    assert f.coefficient(k) == k * (k - 1) / (n * (n - 1))
    assert (f.conditions, f.integral(), f.as_expr()) == ((n >= 2,), Rational(1, 3), x**2)
    assert f.elevate(n + 1) == BernsteinBasis(n + 1)(x**2) == f.elevate(n + k) == x**2
    assert hash(f) == hash(x**2)
    assert B(n * x**2).conditions == (n >= 0, Ne(n, 1))
    assert B.from_coefficient(f.coefficient(k), k).conditions == (n >= 2,)
    assert B[k].subs({n: 3, k: 1}).coefficients() == (0, 1, 0, 0)
    assert BernsteinBasis(3)[k].subs(k, 2) == BernsteinBasis(3)[2]
    assert (B[0] + BernsteinBasis(m)[0]).subs({n: 1, m: 2}).parent().degree == 2
    assert B[k].subs({x: 2, n: 2, k: 1}) == -4
    assert B[k].integral() == 1 / (n + 1)
    assert B[k] == binomial(n, k) * x**k * (1 - x) ** (n - k)
    assert B.from_coefficient(binomial(k, 2), k) == binomial(n, 2) * x**2
    assert (B(n * x) / n).conditions == (n >= 0, Ne(n, 0))
    assert (B.one() / (n + 1)).conditions == (n >= 0,)


def test_poles_of_a_threshold_polynomial_cancel():
    P = FencePoset("++-+--")
    f = BernsteinBasis(m - 1)(P.threshold_polynomial(m))
    assert f.conditions == (m >= 1,)
    c = f.coefficient(k - 1)
    for size in range(1, 5):
        assert tuple(c.subs({m: size, k: i + 1}) for i in range(size)) == P.endpoint_counts(size)


@pytest.mark.parametrize("f", [B[k], listed(B, C(k)), listed(B, 1 / (k + 1))], ids=str)
def test_identities(f):
    assert f.antiderivative().diff() == f == f.reflect().reflect() == f.elevate(n + l)
    assert f.antiderivative() + f.tail_integral() == f.integral()
    assert f == BernsteinBasis(n + 1).from_coefficient(f.elevate(n + 1).coefficient(j), j)
    assert f == f.as_expr() and B(f.as_expr()) == f == pickle.loads(pickle.dumps(f))
    assert f != f.reflect() and f != 0 and f != 1 / x and f != x * f
    assert latex(f) and pretty(f)
    assert f == eval(repr(f), {**globals(), "i": Symbol("i")})


def test_the_induction_step():
    f = listed(B, C(k))
    step = x * f + (n + 1) * f.tail_integral()
    assert step == listed(B, Sum(C(l), (l, k, n)))
    assert step != listed(B, Sum(C(l), (l, k + 1, n)))
    assert x * B[k] == (k + 1) / (n + 1) * BernsteinBasis(n + 1)[k + 1]


def test_equality_is_never_guessed():
    with pytest.raises(InputError, match="cannot decide"):
        listed(B, Sum(binomial(k, l), (l, 0, k))) == listed(B, 2**k)  # noqa: B015
    assert B[0] != B[0] + B.from_coefficient(KroneckerDelta(k, 7), k)


@pytest.mark.parametrize(
    "call",
    [
        lambda: B[n + 1],
        lambda: B[-1],
        lambda: B[k].subs({n: 2, k: 3}),
        lambda: B[k].subs(k, S.Half),
        lambda: B(x).subs(n, x),
        lambda: B(x).elevate(n - 1),
        lambda: B(x).coefficients(),
        lambda: B(x).diff(n),
        lambda: B(1 / x),
        lambda: listed(B, C(k)).subs(C(0), 1),
        lambda: B(Symbol("n", positive=True) * x),
        lambda: B.from_coefficient(n, n),
        lambda: B.from_coefficient(1 / k, k).subs(n, 2),
        lambda: BernsteinBasis(x),
        lambda: kappa_matrix(m - 2, m),
        lambda: kappa_matrix(n, m).subs({n: 1, m: 4}),
        lambda: B.elevation_matrix(4).subs(n, 5),
        lambda: B.from_coefficient(1 / k, k),
        lambda: B.from_coefficient(1 / (n - k), k),
    ],
)
def test_refusals(call):
    with pytest.raises(InputError):
        call()


def test_laws():
    TestSuite(B).run()
    TestSuite(BernsteinBasis(1)[k]).run()


def test_matrices():
    for low, high in [(0, 0), (1, 3), (2, 2)]:
        matrix = B.elevation_matrix(m).subs({n: low, m: high})
        assert matrix == BernsteinBasis(low).elevation_matrix(high)
        matrix = kappa_matrix(n, m).subs({n: high, m: low + 1})
        assert matrix == kappa_matrix(high, low + 1)


def test_values_at_the_ends():
    size = Symbol("n", integer=True, nonnegative=True)
    assert bernstein(size, k, 0) == KroneckerDelta(k, 0)
    assert bernstein(size, k, 1) == KroneckerDelta(k, size)
    assert bernstein(n, k, 0).subs({n: -1, k: 0}) == 0
