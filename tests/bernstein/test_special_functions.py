"""``bernstein`` and ``kappa`` among SymPy's algorithms."""

import math
import pickle
from fractions import Fraction
from itertools import product

import mpmath
import numpy
import pytest
import sympy
from sympy import Eq, Rational, Sum, Symbol, binomial, factorial, gamma, lambdify, limit, oo
from sympy.abc import i, k, l, m, n, r, x

from fence_algebra import FenceAlgebraError
from fence_algebra.bernstein import bernstein, kappa, kappa_matrix

N, K = sympy.symbols("N K", integer=True, positive=True)
HALF = Rational(1, 2)
BASIS, KERNEL = bernstein(n, i, x), kappa(r, m, k, l)
REWRITINGS = [
    sympy.expand_func,
    sympy.simplify,
    sympy.combsimp,
    *(lambda f, rule=rule: f.rewrite(rule) for rule in (binomial, factorial, gamma)),
]


def test_probes_do_not_raise():
    for f in (BASIS, KERNEL):
        assert sympy.simplify(Eq(f, 1)) == Eq(f, 1)
        assert f.equals(1) is not True
        assert f.evalf() == f
        for symbol, value in product(f.args, (0, -1, HALF, 0.5, sympy.I, oo)):
            probe = f.subs(symbol, value)
            assert probe == f.xreplace({symbol: value}) == pickle.loads(pickle.dumps(probe))


def test_there_is_no_value_outside_the_domain():
    outside = KERNEL.subs({r: 1, m: 3, k: 1, l: 1}), BASIS.subs({n: 3, i: -HALF, x: 0.5})
    for f in outside:
        assert isinstance(f, (kappa, bernstein))
        assert f.evalf() == f.rewrite(binomial) == sympy.expand_func(f) == f


def test_substitutions_may_leave_the_domain():
    at = {r: 1, m: 3, k: 1, l: 1}
    outside = kappa(*map(sympy.Integer, at.values()))
    assert isinstance(outside, kappa)
    assert KERNEL.xreplace(at) == sympy.Lambda(tuple(at), KERNEL)(*at.values()) == outside
    assert (KERNEL + 1).xreplace({KERNEL: x}) == x + 1


@pytest.mark.parametrize("caller", ["__main__", "sympy.core.basic"])
def test_only_the_arguments_decide(caller):
    names = {"__name__": caller, "kappa": kappa, "one": sympy.S.One}
    with pytest.raises(FenceAlgebraError, match="r >= m - 1"):
        eval("kappa(1, 3, 1, 1)", names)
    assert eval("kappa(one, 3 * one, one, one)", names).args == (1, 3, 1, 1)


@pytest.mark.parametrize(
    "term",
    [bernstein(N + K, K, x), bernstein(K - 2, 0, x), bernstein(2, K, x) + 1, kappa(N, 2, K, 1)],
    ids=str,
)
def test_summation_finds_no_ratio_of_terms(term):
    assert sympy.hypersimp(term, K) is None


def test_the_gamma_form_is_a_usable_formula():
    formula = KERNEL.rewrite(gamma)
    assert formula.doit() == KERNEL.rewrite(binomial).rewrite(gamma)
    assert lambdify((r, m, k, l), formula, "math")(3, 2, 2, 1) == 4
    assert sympy.simplify(KERNEL - KERNEL.rewrite(binomial)) == 0
    assert sympy.combsimp(kappa(r, 2, k + 1, 1) / kappa(r, 2, k, 1)) == (r - k) / (r - k + 1)


def test_floats():
    assert BASIS.subs(x, 0.5).subs({n: 3, i: 1}) == BASIS.evalf(subs={n: 3, i: 1, x: 0.5}) == 0.375
    assert KERNEL.evalf(subs={r: 3, m: 2, k: 2, l: 1}) == 4.0


@pytest.mark.parametrize(
    ("call", "cause"),
    [
        (lambda: bernstein(n, i, 0.5), "float"),
        (lambda: bernstein(3.0, 1), "write the int 3"),
        (lambda: kappa(r, m, "k", l), "never evaluated"),
        (lambda: kappa(r, m, 0, l), "k >= 1"),
        (lambda: bernstein(Symbol("x", integer=True), i), "two different symbols"),
    ],
)
def test_typed_mistakes(call, cause):
    with pytest.raises(FenceAlgebraError, match=cause):
        call()


@pytest.mark.parametrize("rewrite", REWRITINGS)
def test_rewriting_keeps_every_value(rewrite):
    formula = rewrite(BASIS)
    for a, b, point in product(range(-2, 3), range(-2, 4), (0, 1, HALF)):
        value = math.comb(a, b) * point**b * (1 - point) ** (a - b) if 0 <= b <= a else 0
        assert formula.subs({n: a, i: b, x: point}) == value
    formula, matrix = rewrite(KERNEL), kappa_matrix(3, 3)
    for a, b in product(range(4), range(3)):
        assert formula.subs({r: 3, m: 3, k: a + 1, l: b + 1}) == matrix[a, b]


@pytest.mark.parametrize(
    ("term", "low", "high"),
    [
        (bernstein(2, K, HALF) * K**2, 0, N),
        (bernstein(N, K, HALF) * K, 0, N),
        (bernstein(3, K - 2, HALF), 0, N),
        (bernstein(K, 2, HALF), 0, N),
        (bernstein(N + K, K, HALF), 0, N),
        (bernstein(N - K, 1, HALF), 1, 2 * N),
        (bernstein(N, K, x) * binomial(N, K), 1, N + 2),
        (kappa(N + 1, 2, K, 2), 1, N + 2),
        (sympy.Min(bernstein(N, K, HALF), HALF), 0, N),
    ],
    ids=str,
)
def test_sums_agree_with_their_terms(term, low, high):
    total = Sum(term, (K, low, high))
    for result, size in product((total.doit(), sympy.simplify(total)), range(1, 5)):
        first, last = (sympy.S(end).subs(N, size) for end in (low, high))
        direct = sum(term.subs({N: size, K: place}) for place in range(first, last + 1))
        assert (result.subs(N, size).doit() - direct).expand() == 0


def test_the_column_sum_of_the_kernel():
    total = Sum(KERNEL, (k, 1, r + 1)).doit()
    assert total.subs({r: 4, m: 3, l: 2}).doit() == factorial(5) / 3


def test_series_limits_and_integrals():
    at = {n: 4, i: 1}
    assert BASIS.series(x, 0, 3).removeO().subs(at).expand() == 4 * x - 12 * x**2
    assert sympy.integrate(BASIS, (x, 0, 1)).subs(at).doit() == Rational(1, 5)
    assert limit(BASIS, x, HALF) == bernstein(n, i, HALF)
    assert limit(bernstein(N, 1, x) / x, x, 0) == N
    assert limit(bernstein(n, 1, 1 / n), n, oo) == sympy.exp(-1)
    assert limit(bernstein(2, n, HALF), n, oo) == 0
    assert limit(kappa(r, 2, 1, 1) / factorial(r), r, oo) == 1


@pytest.mark.parametrize("module", ["math", "numpy", "mpmath"])
def test_lambdify(module):
    basis, kernel = lambdify((n, i, x), BASIS, module), lambdify((r, m, k, l), KERNEL, module)
    assert [basis(3, b, 0.5) for b in range(-1, 5)] == [0, 0.125, 0.375, 0.375, 0.125, 0]
    assert basis(-1, 0, 0.5) == 0
    assert basis(3.0, 1, Fraction(1, 3)) == Fraction(4, 9)
    assert basis(2000, 1000, 0.5) == pytest.approx(math.comb(2000, 1000) / 2**2000)
    assert [kernel(4, 3, a, b) for a in range(1, 6) for b in (1, 2, 3)] == list(kappa_matrix(4, 3))
    assert math.isnan(kernel(1, 3, 1, 1))
    assert math.isnan(basis(3, 0.5, 0.5))


def test_lambdify_keeps_arrays_and_precision():
    basis = lambdify((n, i, x), BASIS)
    assert basis(2, numpy.arange(3), numpy.array([[0], [0.5]])).tolist() == [
        [1, 0, 0],
        [0.25, 0.5, 0.25],
    ]
    with mpmath.workdps(50):
        assert abs(basis(3, 1, mpmath.mpf(1) / 3) * 9 - 4) < 1e-48
