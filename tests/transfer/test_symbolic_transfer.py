"""The transfer for a symbolic number of values, judged by substitution."""

import pickle
from itertools import product

import brute
import pytest
from sympy import (
    Function,
    Integral,
    Lambda,
    Piecewise,
    Poly,
    Rational,
    Sum,
    Symbol,
    binomial,
    latex,
)
from sympy.abc import k, l, m, n, t, u, x, y

from fence_algebra import BernsteinBasis, FencePoset
from fence_algebra import transfer as tr
from fence_algebra.bernstein import bernstein
from fence_algebra.errors import InputError, LimitError

C, f = Function("C"), Function("f")
STEPS = pytest.mark.parametrize("step", [tr.plus_step, tr.minus_step])


def count_sequences(word, first, size):
    walks = ((first, *rest) for rest in product(range(1, size + 1), repeat=len(word)))
    return sum(
        all(a <= b if sign == "+" else a >= b for sign, a, b in zip(word, walk, walk[1:]))
        for walk in walks
    )


def by_definition(step, polynomial, weight):
    primitive = Poly(polynomial, x).integrate().as_expr()
    if step is tr.plus_step:
        return (x * polynomial + weight * (primitive.subs(x, 1) - primitive)).expand()
    return ((1 - x) * polynomial + weight * primitive).expand()


def test_the_endpoint_count_counts_sequences():
    for word in brute.words_up_to(3):
        count = tr.endpoint_count(word, k, m, polys=True)
        assert count.total_degree() == len(word)
        assert FencePoset(word[::-1]).endpoint_count(k) == count.as_expr()
        for size in range(1, 7):
            assert tr.endpoint_count(word, k, size) == count.as_expr().subs(m, size)
            for first in range(1, size + 1):
                expected = count_sequences(word, first, size)
                assert count(first, size) == tr.endpoint_count(word, first, size) == expected


def test_the_endpoint_count_at_large_sizes_and_at_expressions():
    word = "+--+-+++-+--+-++-+-"
    count = tr.endpoint_count(word, k, m, polys=True)
    assert tuple(count(first, 30) for first in range(1, 31)) == tr.endpoint_counts(word, 30)
    assert tr.endpoint_count(word, 10**20, 10**30) == count(10**20, 10**30)
    assert tr.endpoint_count("+-" * 1000, 2, 3) == tr.endpoint_counts("+-" * 1000, 3)[1]
    small = tr.endpoint_count("+-+", k, m)
    for first, size in [(m, k), (m, m), (1, m), (k + 1, 2 * n), (m - k, m)]:
        expected = small.subs({k: first, m: size}, simultaneous=True).expand()
        assert tr.endpoint_count("+-+", first, size) == expected


def test_the_finite_transfer_is_the_rank_vector_for_all_m():
    for word in [*brute.words_up_to(3), "+--+-+++-"]:
        vector = tr.finite_transfer(word, m)
        assert vector == tr.rank_vector(word, m)
        for size in range(1, len(word) + 2):
            assert tuple(entry.subs(m, size) for entry in vector) == tr.finite_transfer(word, size)
    assert tr.finite_transfer("+-", n + 1) == tr.rank_vector("+-", n + 1)


@STEPS
@pytest.mark.parametrize("weight", [m, t])
@pytest.mark.parametrize("index", [l - 1, k])
def test_a_step_on_a_basis_polynomial_holds_at_every_index(step, weight, index):
    image = step(bernstein(m - 1, index, x), weight)
    for size, place in product((-1, 0, 1, 3), range(-2, 5)):
        values = {m: size, l: place + 1, k: place}
        expected = by_definition(step, bernstein(size - 1, place, x), weight.subs(values))
        assert image.subs(values).doit().expand() == expected


@STEPS
@pytest.mark.parametrize(
    "expression",
    [
        Sum(C(l) * bernstein(m - 1, l - 1, x), (l, 1, m)),
        Sum(C(k) * bernstein(m, k, x), (k, 0, m)),
        Sum(C(l) * bernstein(m - 1, l - 1, x), (l, 2, m)),
        Sum(binomial(m, k) * x**k, (k, 0, m)),
        3 * bernstein(m - 1, 1, x) - t * x**2 + 1,
        x * bernstein(m, 1, 1 - x) + x**m,
    ],
    ids=str,
)
def test_steps_on_sums_and_combinations(step, expression):
    once = step(expression, m)
    twice = tr.plus_step(once, m)
    for size in (0, 1, 2):
        expected = by_definition(step, expression.subs(m, size).doit(), size)
        assert once.subs(m, size).doit().expand() == expected
    assert twice.subs(m, 2).doit().expand() == by_definition(tr.plus_step, expected, 2)


def test_the_suffix_sum_comes_out():
    image = tr.plus_step(Sum(C(l) * bernstein(m - 1, l - 1, x), (l, 1, m)), m)
    (j,) = image.variables
    assert image == Sum(Sum(C(l), (l, j, m)) * bernstein(m - 1, j - 1, x), (j, 1, m))


@STEPS
def test_a_step_on_an_unknown_function(step):
    image = step(tr.minus_step(u * f(x) + x, t), u)
    expected = by_definition(step, by_definition(tr.minus_step, u * x**3 + x, t), u)
    assert image.replace(f, Lambda(y, y**3)).doit().expand() == expected
    assert image == step(tr.minus_step(u * f(x) + x, t), u) == pickle.loads(pickle.dumps(image))
    assert r"\int" in latex(image)
    assert step(f(y), m) == (f(y) * step(1, m)).expand()


def test_a_step_on_an_unknown_function_is_its_definition():
    assert tr.plus_step(f(y), m, y).dummy_eq(y * f(y) + m * Integral(f(u), (u, y, 1)))


@pytest.mark.parametrize("signs", [*brute.words_up_to(2), "++-+", "-+--++-+--+"])
def test_the_transfer_lemma_for_all_m(signs):
    P = FencePoset(signs)
    H = BernsteinBasis(m - 1)(P.threshold_polynomial(m))
    assert H.coefficient(k - 1) == P.endpoint_count(k, m)
    stepped = BernsteinBasis(m - 1).one()
    for sign in signs:
        stepped = (tr.plus_step if sign == "+" else tr.minus_step)(stepped, m)
    assert stepped == H
    assert (stepped.parent(), stepped.conditions) == (H.parent(), (m >= 1,))
    assert stepped.subs(m, 2).coefficients() == P.endpoint_counts(2)


@STEPS
@pytest.mark.parametrize("weight", [m, t])
@pytest.mark.parametrize(
    "make",
    [
        lambda B: B(x**2 + t),
        lambda B: B[l - 1],
        lambda B: B.from_coefficient(C(k + 1), k),
        lambda B: B.from_coefficient(1 / (k + 1), k) + x,
        lambda B: tr.minus_step(B.from_coefficient(C(k), k), m),
        lambda B: BernsteinBasis(m - 2).from_coefficient(C(k), k).elevate(m - 1),
        lambda B: tr.minus_step(B[l - 1], m),
        lambda B: BernsteinBasis(2)[l - 1],
    ],
)
def test_a_step_on_a_symbolic_element(step, weight, make):
    element = make(BernsteinBasis(m - 1))
    image = step(element, weight)
    assert image.conditions == element.conditions
    for size, place in [(1, 1), (2, 2), (2, 3), (3, 1), (4, 3)]:
        values = {m: size, l: place}
        if all(condition.subs(values) for condition in element.conditions):
            expected = by_definition(step, element.subs(values).as_expr(), weight.subs(values))
            assert (image.subs(values).as_expr() - expected).expand() == 0
        else:
            with pytest.raises(InputError, match="breaks the condition"):
                image.subs(values)


def test_the_induction_step_on_unknown_coefficients():
    B = BernsteinBasis(m - 1)
    H = B.from_coefficient(C(k + 1), k)
    suffix = B.from_coefficient(Sum(C(l), (l, k + 1, m)), k)
    prefix = B.from_coefficient(Sum(C(l), (l, 1, k + 1)), k)
    assert tr.plus_step(H, m).coefficient(k - 1).dummy_eq(Sum(C(l), (l, k, m)))
    assert tr.plus_step(H, m) == suffix == x * H + m * H.tail_integral()
    assert tr.minus_step(H, m) == prefix == (1 - x) * H + m * H.antiderivative()
    assert tr.plus_step(H, m) != prefix


@pytest.mark.parametrize(
    ("call", "message"),
    [
        (lambda: tr.endpoint_count("+", 0, m), "1 <= k <= m"),
        (lambda: tr.endpoint_count("+", 4, 3), "1 <= k <= m"),
        (lambda: tr.endpoint_count("+", m + 1, m), "1 <= k <= m"),
        (lambda: tr.endpoint_count("+", k, 0), "1 <= k <= m"),
        (lambda: tr.endpoint_count("+", Rational(3, 2), m), "expected an integer"),
        (lambda: tr.endpoint_count("+", Symbol("m", positive=True)), "two different symbols"),
        (lambda: tr.finite_transfer("+", Symbol("n", positive=True) + 2), "out of range"),
        (lambda: tr.plus_step(BernsteinBasis(Symbol("m", integer=True))[0]), "two different"),
        (lambda: tr.plus_step_map(BernsteinBasis(m)), "integer degree"),
        (lambda: tr.plus_step(Sum(Piecewise((x**k, k < 2), (0, True)), (k, 0, m))), "Piecewise"),
        (lambda: tr.plus_step(f(x), x), "contains the variable"),
        (lambda: tr.plus_step(f(Symbol("x", real=True))), "two different symbols"),
        (lambda: tr.plus_step(f(x) + 1 / x), "not a polynomial"),
    ],
)
def test_bad_input_is_named(call, message):
    with pytest.raises(InputError, match=message):
        call()


@pytest.mark.parametrize("sizes", [(k, m), (k, 10**9), (5, 10**9)])
def test_large_jobs_are_refused(sizes):
    with pytest.raises(LimitError):
        tr.endpoint_count("+-" * 5000, *sizes)
    with pytest.raises(LimitError):
        tr.finite_transfer("+-" * 5000, m)
