from random import Random

import pytest
from sympy import (
    Abs,
    Derivative,
    Dummy,
    E,
    Eq,
    Function,
    GoldenRatio,
    I,
    Integral,
    KroneckerDelta,
    Limit,
    Max,
    Mul,
    Ne,
    Piecewise,
    Product,
    Rational,
    Subs,
    Sum,
    Symbol,
    binomial,
    factorial,
    fibonacci,
    floor,
    gamma,
    harmonic,
    lucas,
    oo,
    pi,
    sin,
    sqrt,
    symbols,
)

from fence_algebra import FenceAlgebraError
from fence_algebra.bernstein import bernstein, kappa
from fence_algebra.proofs import claim, claims, prove_identity
from fence_algebra.proofs.prover import identity, spot_check, tactics
from fence_algebra.proofs.prover.regions import Region

j, k, n, u, x = symbols("j k n u x")
PROVED = [name for name in claims() if claim(name).identities]


def when(condition):
    return Piecewise((1, condition), (0, True))


@pytest.mark.parametrize(
    ("left", "right", "given"),
    [
        (binomial(n + 1, k + 1), binomial(n, k) + binomial(n, k + 1), [n >= 0]),
        (k * binomial(n, k), n * binomial(n - 1, k - 1), [n >= 1]),
        (Sum(j**2, (j, 1, n)), n * (n + 1) * (2 * n + 1) / 6, [n >= 0]),
        (Sum(x**j, (j, k, n)), (x**k - x ** (n + 1)) / (1 - x), [k <= n]),
        (Sum(n * factorial(n), (n, 1, n)), factorial(n + 1) - 1, [n >= 1]),
        (Sum(1 / (j * (j + 1)), (j, 1, n)), n / (n + 1), [n > 0]),
        (Sum(j * KroneckerDelta(j, k), (j, 1, n)), k * when(k <= n), [k >= 1, n >= 0]),
        (Integral(u**n, (u, 0, x)), x ** (n + 1) / (n + 1), [n >= 0]),
        (bernstein(n, k, x).diff(x), bernstein(n, k, x).rewrite(binomial).diff(x), [n >= 1]),
        (bernstein(n, k, 1 - x), bernstein(n, n - k, x), [n >= 0]),
        (when(2 * n >= 1), when(n > 0), []),
        (bernstein(n, 0, x), 0, [n <= -1]),
        (bernstein(n - 1, 0, x), (1 - x) ** (n - 1), [n >= 1]),
        (bernstein(n, k, 0), when(Eq(k, 0) & (n >= 0)), []),
        (Derivative(x**n, x), n * x ** (n - 1), [n >= 0]),
        (Derivative(x**n, x, 2), n * (n - 1) * x ** (n - 2), []),
        (Subs(x**2, x, n), n**2, []),
        (Subs(Derivative(x**n, x), x, 0), KroneckerDelta(n, 1), [n >= 0]),
        (Derivative(Integral(u**n, (u, 0, 1 - x)), x), -((1 - x) ** n), [n >= 0]),
        (KroneckerDelta(n, k, (0, 5)), when(Eq(n, k) & (n >= 0) & (n <= 5)), []),
        (Sum(when(Eq(2 * j, 4 * k)), (j, 0, n)), 1, [k >= 0, n >= 2 * k]),
        ((n**2 + n) / n, n + 1, [Ne(n, 0)]),
        (when(Eq(n, 0)), 0, [(n < 0) | (n > 3)]),
        (Sum(sqrt(2) + I * pi, (j, 1, n)), n * sqrt(2) + I * pi * n, [n >= 0]),
        (x**n * factorial(n + 1), (n + 1) * x**n * factorial(n), [n >= 10_000]),
        (harmonic(n + 1), harmonic(n) + 1 / (n + 1), [n >= 0]),
        (Sum(1, (j, 1, n), (k, 1, n)), n**2, [n >= 0]),
        (fibonacci(n), (GoldenRatio**n - (1 - GoldenRatio) ** n) / sqrt(5), []),
        (fibonacci(2 * n), fibonacci(n) * lucas(n), []),
        (GoldenRatio**n, fibonacci(n) * GoldenRatio + fibonacci(n - 1), []),
    ],
    ids=str,
)
def test_true_identities_are_proved(left, right, given):
    report = prove_identity(left, right, [n, k], given)
    assert report.status == "proved"
    assert report.obligations
    assert prove_identity(left + 1, right, [n, k], given).status == "refuted"


even = Symbol("n", even=True, nonnegative=True)


@pytest.mark.parametrize(
    ("left", "right", "given"),
    [
        # False only far from the points at which a proof is tested, so the reasoning must see it.
        (when(Eq(n, 1000)), 0, [n >= 0]),
        (when(Eq(n, k + 1000)), 0, []),
        (Sum(when(j > 500), (j, 0, n)), 0, [n >= 0]),
        (Sum(when(Eq(j, 700)), (j, 0, n)), 0, [n >= 0]),
        (binomial(n, 600 + k), 0, [n >= 0, k >= 0]),
        (0 ** (900 - n), 0, [n <= 900, n >= 0]),
        (Sum(1, (j, 1, n)) * when(n < 800), n, [n >= 0]),
        (Sum((1 - (-1) ** j) * when(j > 99), (j, 1, even)), 0, []),
        (Sum(when(Eq(j, k / 2)), (j, 0, n)), 1, [k >= 0, n >= 5 * k]),
        (Sum(when(Eq(j, k / 1000)), (j, 0, n)), 1, [k >= 0, n >= k]),
        (bernstein(900 - n, 0, x), (1 - x) ** (900 - n), [n >= 0]),
        (KroneckerDelta(n, k, (0, 700)), KroneckerDelta(n, k), [n >= 0]),
        # Not defined at some allowed point.
        ((n**2 - 10**6) / (n - 1000), n + 1000, [n >= 0]),
        (1 / (n - 1000) + 1, 1 + 1 / (n - 1000), [n >= 0]),
        (factorial(500 - n) * (501 - n), factorial(501 - n), [n >= 0]),
        (Mul(n - 1000, 1 / (n - 1000), evaluate=False), 1, [n >= 0]),
        (Piecewise((1, n < 1000)), 1, [n >= 0]),
        (when(n < 1000) / (1 - KroneckerDelta(n, 1000)), when(n < 1000), [n >= 0]),
        (kappa(n, 1000, 1, k), kappa(n, 1000, 1, k).rewrite(binomial), [n >= 999, k >= 1]),
        (Subs((x**2 - 1) / (x - 1), x, 1), 2, []),
        # True, but vacuous or beyond the method.
        (0, 1, [n >= 1, n <= 0]),
        (n, n, [Eq(2 * n, 2 * k + 1)]),
        (Sum((-1) ** j * binomial(n, j) * (n - j) ** n, (j, 0, n)), factorial(n), [n >= 0]),
        (sin(x) ** 2, 1 - sin(x + 2 * n) ** 2, [n >= 0]),
        (Function("f")(n), Function("f")(k), []),
        (when(x >= 1), when(x > 0), []),
    ],
    ids=str,
)
def test_nothing_else_is_proved(left, right, given):
    report = prove_identity(left, right, [n, k], given)
    assert not report
    assert report.reason
    assert not report.obligations


@pytest.mark.parametrize(
    ("left", "right", "given", "point"),
    [
        (Sum(when(Eq(j, k / 2)), (j, 0, n)), 1, [k >= 0, n >= 5 * k], {k: 1, n: 5}),
        (bernstein(n - 1, 0, x), (1 - x) ** (n - 1), [n >= 0], {k: 0, n: 0}),
        (binomial(n, 2), 0, [n <= -1], {k: 0, n: -1}),
        (Sum(1, (j, 1, n), (u, 1, n)), n, [n >= 0], {k: 0, n: 2}),
        ((1 + sqrt(2)) ** n, 1 + sqrt(2) * n, [n >= 0], {k: 0, n: 2}),
        (Derivative(x**n, x), n * x**n, [n >= 0], {k: 0, n: 1}),
        (Integral(u**n, (u, 0, 1)), 1, [n >= 0], {k: 0, n: 1}),
        (KroneckerDelta(n, 9), 0, [n >= 0], {k: 0, n: 9}),
        (binomial(n, 200), 0, [n >= 0], {k: 0, n: 200}),
        (Sum(binomial(n, j), (j, 0, 20)), 2**n, [n >= 0], {k: 0, n: 21}),
    ],
    ids=str,
)
def test_false_identities_are_refuted_at_their_smallest_point(left, right, given, point):
    assert prove_identity(left, right, [n, k], given).counterexample == point


class shifted(binomial):
    @classmethod
    def eval(cls, n, k):
        return None


@pytest.mark.parametrize(
    ("left", "right", "given"),
    [
        # True, but beyond the tactics.
        (Sum(binomial(k, j) / binomial(n, j), (j, 0, k)), (n + 1) / (n + 1 - k), [n <= -2, k >= 0]),
        (Sum(binomial(n, j), (j, 0, k)) * 0**k, 0**k, [n <= -1, k >= 0]),
        (binomial(x, 2), x * (x - 1) / 2, []),
        (((1 + sqrt(5)) / 2) ** (n + 2), ((1 + sqrt(5)) / 2) ** n * (3 + sqrt(5)) / 2, [n < 0]),
        (sqrt(3 + 2 * sqrt(2)), 1 + sqrt(2), []),
        (fibonacci(n - 1) * fibonacci(n + 1) - fibonacci(n) ** 2, (-1) ** n, []),
        # A matter of convention, or of an open problem.
        (Sum(j, (j, 1, n)), 0, [n <= -1]),
        (1 / factorial(n), 0, [n <= -1]),
        (Sum(1, (j, 0, n / 2)), n / 2 + 1, [n >= 0]),
        (pi + E, 6, []),
    ],
    ids=str,
)
def test_nothing_else_is_refuted(left, right, given):
    assert prove_identity(left, right, [n, k], given).status != "refuted"


@pytest.mark.parametrize(
    "side",
    [
        Sum(Rational(1, 2) ** j, (j, 0, oo)),
        Integral(u, (u, 0, oo)),
        Integral(u, u),
        Limit(1 / x, x, oo),
        Limit(sin(x) / x, x, 0),
        Product(j, (j, 1, n)),
        Subs(x + u, (x, u), (u, x)),
        Derivative(Function("f")(x), x),
        *(Abs(x), floor(x / 2), Max(x, 1), gamma(x), shifted(n, 2), when(Symbol("flag"))),
    ],
    ids=str,
)
def test_expressions_outside_the_list_are_undecided(side):
    report = prove_identity(side, 2, [n], [n >= 1])
    assert report.status == "undecided"
    assert report.reason


def test_the_spot_check_catches_a_faulty_tactic(monkeypatch):
    monkeypatch.setattr(tactics, "is_zero", lambda expression, region, effort: True)
    for spoilt in (Eq(n, -3), Eq(n, 5000), n > 15, n < -15, n > 1000):
        report = prove_identity(when(spoilt), 0, [n], [n <= 5000])
        assert report.status == "refuted"
        assert spoilt.subs(report.counterexample)
    monkeypatch.setattr(identity, "require_defined", lambda side, region: None)
    assert "divides by zero" in prove_identity(1 / n, 1 / n, [n]).reason


def test_the_spot_check_has_its_own_formulas(monkeypatch):
    monkeypatch.setattr(bernstein, "_formula", staticmethod(lambda n, i, x: x**i))
    assert prove_identity(bernstein(n, k, x), x**k, [n, k], [k >= 0, k <= n]).status == "refuted"


def test_a_proof_that_cannot_be_spot_checked_is_undecided(monkeypatch):
    monkeypatch.setattr(spot_check, "_FIRST_BUDGET", 1000)
    report = prove_identity(2 ** (n + 1), 2 * 2**n, [n], [n >= 10**6])
    assert (report.status, "too large" in report.reason) == ("undecided", True)


def test_huge_constants_do_not_stall_the_search():
    assert not prove_identity(factorial(n) * when(Eq(n, 10**9)), 0, [n], [n >= 0])
    assert not prove_identity(factorial(n + 10**7), factorial(n), [n], [n >= 0])
    report = prove_identity((x + u + j + k + 1) ** 40, (x + u + j + k + 2) ** 40)
    assert (report.status, report.counterexample) == ("refuted", {})
    assert report.reason.startswith("at {j: 2, k: 3, u: 4, x: 5} the sides differ by -")


def test_numbers_do_not_refute_a_true_identity_that_is_too_long_to_expand():
    total = x + u + j + k + 1
    left = total**200 * (total + 1)
    assert prove_identity(left, total**201 + total**200).status == "undecided"


@pytest.mark.parametrize(
    ("symbol", "words"),
    [
        (even, "all integers n with n even, n nonnegative"),
        (Symbol("n", integer=True), "all integers n"),
        (Symbol("n", integer=True, positive=True), "all integers n with n positive"),
        (Symbol("n", integer=True, nonzero=True), "all integers n with n nonzero"),
        (Symbol("p", prime=True), "all integers p with p prime"),
        (Dummy("n", odd=True), "all integers _n with _n odd"),
        (Symbol("y", negative=True), "identically with y negative, as rational functions of y"),
    ],
)
def test_the_range_states_what_a_symbol_assumes(symbol, words):
    report = prove_identity((symbol + 1) ** 2, symbol**2 + 2 * symbol + 1)
    assert (report.status, report.range) == ("proved", words)


def test_an_equation_stands_for_its_sides():
    equation = Eq(Sum(j, (j, 1, n)), n * (n + 1) / 2)
    reports = [
        prove_identity(equation, [n], [n >= 0]),
        prove_identity(equation, n, given=n >= 0),
        prove_identity(equation, iter([n]), iter([n >= 0])),
        prove_identity(equation, integers=[n], given=[n >= 0]),
    ]
    assert {(r.status, r.range) for r in reports} == {("proved", "all integers n with n >= 0")}
    assert prove_identity(Eq((x + 1) ** 2, x**2 + 1)).status == "refuted"


def test_a_counterexample_is_small_and_meets_the_assumptions():
    assert prove_identity(n**2, n, [n], n >= 0).counterexample == {n: 2}
    assert prove_identity(even**2, 2 * even).counterexample == {even: 4}
    assert prove_identity(n, 0, n, [n >= 1000]).counterexample == {n: 1000}


@pytest.mark.parametrize("name", PROVED)
def test_each_proved_identity_can_be_falsified(name):
    for _, left, right, integers, given in claim(name).identities():
        index = integers[-1]
        wrong = [left + when(Eq(index, 1))]
        if left != 1 and not left.has(Integral):
            wrong += [-left]
        for side in wrong:
            assert prove_identity(side, right, integers, given).status == "refuted"


def test_regions_are_empty_only_without_points():
    rng, box = Random(5), [(a, b) for a in range(-6, 7) for b in range(-6, 7)]
    verdicts = set()
    for _ in range(300):
        rows = [tuple(rng.randint(-3, 3) for _ in range(3)) for _ in range(4)]
        region = Region((n, k), rows)
        inside = [(a, b) for a, b in box if all(p * a + q * b + c >= 0 for p, q, c in rows)]
        assert not (region.is_empty and inside)
        for point in region.small_points(4):
            assert all(p * point[0] + q * point[1] + c >= 0 for p, q, c in rows)
        verdicts.add(region.is_empty)
    assert verdicts == {True, False}


@pytest.mark.parametrize(
    ("call", "cause"),
    [
        (lambda: prove_identity("n", n), "never evaluated"),
        (lambda: prove_identity(n), "not an equation"),
        (lambda: prove_identity(n >= 0, [n]), "not an equation"),
        (lambda: prove_identity(Eq(n, n)), "evaluate=False"),
        (lambda: prove_identity(n == k, [n, k]), "compared forms"),
        (lambda: prove_identity(Eq(n, k), 0, [n], [n >= 0]), "both sides"),
        (lambda: prove_identity(Eq(n, k), 0), "both sides"),
        (lambda: prove_identity(n, n, [n], ["n > 0"]), "inequality"),
        (lambda: prove_identity(x, x, [], [x > 0]), "integers"),
        (lambda: prove_identity(n, n, [n], [n**2 > 0]), "linear"),
        (lambda: prove_identity(n, n, [n], [n != 0]), r"Ne\(a, b\)"),
        (lambda: prove_identity(n, n, [n], n == 0), r"Eq\(a, b\)"),
        (lambda: prove_identity(n, n, [n], [n < oo]), "finite"),
        (lambda: prove_identity(n, n, [n], [n > 0.5]), "condition"),
        (lambda: prove_identity(even, n), "named n"),
        (lambda: prove_identity(even, 0, given=[n <= 0]), "named n"),
        (lambda: prove_identity(Sum(even, (n, 1, 3)), 6), "named n"),
    ],
)
def test_bad_input(call, cause):
    with pytest.raises(FenceAlgebraError, match=cause):
        call()
