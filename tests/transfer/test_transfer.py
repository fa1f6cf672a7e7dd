import pickle
from itertools import permutations, product
from math import prod

import brute
import pytest
from sympy import QQ, Matrix, Poly, Rational, Symbol, expand, eye, integrate, ones, symbols, zeros
from sympy.abc import a, b, m, p, q, t, u, x, y

from fence_algebra import (
    BernsteinBasis,
    CircularFence,
    FenceAlgebraError,
    FencePoset,
    LimitError,
    TestSuite,
    options,
)
from fence_algebra import transfer as tr

Y, Z = symbols("y1:7"), symbols("z1:7")


def by_integration(scan_word, weights):
    f = Rational(1)
    for sign, weight in reversed(list(zip(scan_word, weights))):
        stay, ends = (x, (x, 1)) if sign == "+" else (1 - x, (0, x))
        f = expand(stay * f + weight * integrate(f.subs(x, u), (u, *ends)))
    return f


def by_scanning(scan_word, weights):
    sums = [0] * (len(scan_word) + 1)
    for first, *rest in permutations(range(len(scan_word) + 1)):
        threshold, total = first, 1
        for sign, weight, value in zip(scan_word, weights, rest):
            if (value > threshold) == (sign == "+"):
                threshold, total = value, total * weight
        sums[first] += total
    return tuple(sums)


@pytest.mark.parametrize("scan_word", brute.words_up_to(3))
def test_both_sides_follow_their_definitions(scan_word):
    directed = [p if sign == "+" else q for sign in scan_word]
    for weights, polynomial, vector in [
        ([m] * 3, tr.threshold_polynomial, tr.rank_vector),
        (directed, tr.directional_threshold_polynomial, tr.directional_rank_vector),
        (
            [w * z for w, z in zip(directed, Z)],
            tr.marked_threshold_polynomial,
            tr.marked_rank_vector,
        ),
    ]:
        assert polynomial(scan_word) == by_integration(scan_word, weights)
        assert vector(scan_word) == by_scanning(scan_word, weights)


def test_endpoint_counts_and_finite_transfers():
    for scan_word in brute.words_up_to(4):
        poset = FencePoset(scan_word[::-1])
        for size in range(len(scan_word) + 2):
            maps = brute.maps(poset.elements, poset.cover_relations(), size)
            counts = tuple(sum(f[-1] == k for f in maps) for k in range(1, size + 1))
            assert tr.endpoint_counts(scan_word, size) == poset.endpoint_counts(size) == counts
            expected = by_scanning(scan_word, [size] * 4)
            assert poset.rank_vector(size) == expected
            assert {type(count) for count in poset.rank_vector(size)} == {int}
            assert not size or tr.finite_transfer(scan_word, size) == expected
        assert tr.diagonal_transfer(scan_word) == expected


def test_step_operators():
    f = x**3 / 5 - t * x + 1 / (t + 1)
    primitive = integrate(f, x)
    for weight in (m, 3, t + Rational(1, 2)):
        for step, expected in [
            (tr.plus_step, x * f + weight * (primitive.subs(x, 1) - primitive)),
            (tr.minus_step, (1 - x) * f + weight * primitive),
        ]:
            assert (step(f, weight) - expected).cancel() == 0
            assert step(BernsteinBasis(4)(f), weight) == expected
            assert (step(f.subs(x, u), weight, u) - expected.subs(x, u)).cancel() == 0


@pytest.mark.parametrize(
    "poset",
    [*map(FencePoset, brute.words_up_to(4)), *map(CircularFence, brute.cyclic_words_up_to(5))],
    ids=repr,
)
def test_sums_over_permutations(poset):
    n = len(poset)
    signs = poset.signs
    expected = sum(
        prod(Y[i - 1] for i in records) * prod(p if signs[i - 1] == "+" else q for i in records[1:])
        for records in (brute.records(signs, pi) for pi in brute.symmetric_group(n))
    )
    assert poset.record_set_polynomial() == expected
    directed = expected.subs(dict.fromkeys(Y, 1))
    assert poset.directional_polynomial() == poset.record_set_polynomial(y=[1] * n) == directed
    assert poset.directional_polynomial(q, 2) == directed.subs(q, 2).subs(p, q)
    for algorithm in ("integral", "rank_vector")[: 1 + (len(signs) < n)]:
        assert poset.record_polynomial(algorithm=algorithm) == expand(
            t * directed.subs({p: t, q: t})
        )


def test_a_users_symbols_change_nothing():
    poset = FencePoset("+--+")
    h = poset.threshold_polynomial()
    for weight, point in [
        (x, m),
        (u, x),
        (m, u),
        (x, x),
        (Symbol("_x"), t + 1),
        (Rational(1, 2), 3),
    ]:
        expected = expand(h.subs({m: weight, x: point}, simultaneous=True))
        assert poset.threshold_polynomial(weight, point) == expected
    marked = poset.record_set_polynomial()
    assert poset.record_set_polynomial(Y[0], x) == marked.subs({p: Y[0], q: x})
    assert poset.threshold_polynomial(polys=True) == Poly(h, m, x, domain=QQ)
    assert poset.threshold_polynomial(2, polys=True) == Poly(h.subs(m, 2), x, domain=QQ)
    assert poset.directional_polynomial(1, 1) == 120


@pytest.mark.parametrize("signs", ["+-", "-++", "+-+-", "--+-+"])
@pytest.mark.parametrize("size", [1, 2, 3])
def test_the_trace_transfer_follows_the_definitions(signs, size):
    T = CircularFence(signs).trace_transfer(size)
    n = len(signs)
    identity = eye(size)
    upper = Matrix(size, size, lambda i, j: 1 if i <= j else 0)
    assert (T.A_plus, T.A_minus, T.M_plus, T.M_minus) == (upper, upper.T, upper.T, upper)
    N = {"+": x * upper, "-": ((1 - x) * identity + x * upper.T).expand()}
    assert (T.N("+"), T.N("-"), T.D(y)) == (N["+"], N["-"], T.L / y)
    whole = prod((N[sign] for sign in reversed(signs)), start=identity).expand()
    assert (T.product(), T.trace()) == (whole, whole.trace())
    for r in T.roots():
        part = prod((N[signs[(r - 1 - k) % n]] for k in range(1, n)), start=identity).expand()
        assert (T.root_product(r), T.root_term(r)) == (part, (part * ones(size, 1))[-1])
    assert (T.commutator("-"), T.commutator("+")) == (upper.T - identity, upper - T.R)
    assert sum(T.leibniz_terms(), zeros(size)) == tr.commutator(T.D(), T.product())
    assert T.trace_derivative() == whole.trace().diff(x) == size * sum(map(T.root_term, T.roots()))
    assert (
        T.integral()
        == T.trace(1)
        == len(brute.maps(range(1, n + 1), brute.word_relations(signs, n), size))
    )


def test_the_trace_transfer_with_symbolic_m():
    cycle = CircularFence("++-+-")
    general = cycle.trace_transfer(m)
    TestSuite(general).run()
    assert general.integral() == cycle.order_polynomial(m)
    assert cycle.trace_transfer(x).integral() == cycle.order_polynomial(x)
    for size in (1, 3, 9):
        T = cycle.trace_transfer(size)
        assert general.trace().subs(m, size) == T.trace()
        assert general.root_term(2).subs(m, size) == T.root_term(2)
    T = cycle.trace_transfer(3)
    for name, i, j in product(("A_plus", "A_minus", "L", "R"), range(3), range(3)):
        expected = getattr(T, name)[i, j]
        assert general.entry(name, a, b).subs({a: i + 1, b: j + 1, m: 3}) == expected
        assert getattr(general, name)[i, j].subs(m, 3) == expected


T = CircularFence("+-+-").trace_transfer(2)


@pytest.mark.parametrize(
    ("call", "cause"),
    [
        (lambda: T.root_term(2), r"not a \+ position"),
        (lambda: T.root_term(5), r"1\.\.4"),
        (lambda: T.entry("L", 3, 1), "out of range"),
        (lambda: T.D(0), "pole"),
        (lambda: T.N("+-"), "one sign"),
        (lambda: T.trace("x"), "never evaluated"),
        (lambda: CircularFence("+-").trace_transfer(0), "at least 1"),
        (lambda: CircularFence("+-").record_polynomial(algorithm="rank_vector"), "expected one of"),
        (lambda: tr.finite_transfer("+", 3), "r >= m - 1"),
        (lambda: tr.plus_step(1 / x), "not a polynomial"),
        (lambda: tr.plus_step(1, x), "contains the variable"),
        (lambda: tr.minus_step(BernsteinBasis(1)[0], m, y), "two different variables"),
        (lambda: tr.endpoint_counts("+", m), "expected an integer"),
        (lambda: tr.marked_rank_vector("+-", z=()), "expected 2"),
        (lambda: tr.rank_vector("+", 0.5), "float"),
    ],
)
def test_bad_input(call, cause):
    with pytest.raises(FenceAlgebraError, match=cause):
        call()


@pytest.mark.parametrize(
    "call",
    [
        lambda: FencePoset.zigzag(24).record_set_polynomial(),
        lambda: FencePoset.zigzag(10**6).record_set_polynomial(),
        lambda: CircularFence.crown(15).record_set_polynomial(),
        lambda: FencePoset.zigzag(5000).threshold_polynomial(),
        lambda: FencePoset("+").endpoint_counts(10**12),
        lambda: CircularFence("+-").trace_transfer(10**9).L,
        lambda: CircularFence("+-").trace_transfer(10**9).trace(),
    ],
)
def test_limits(call):
    with pytest.raises(LimitError):
        call()


def test_the_integral_of_a_long_cycle_with_symbolic_m():
    cycle = CircularFence("++-+--+-" * 5)
    assert cycle.trace_transfer(m).integral() == expand(cycle.order_polynomial(m))


@pytest.mark.parametrize("size", [1, 3, m, 2 * t + 1])
def test_the_integral_is_that_of_the_root_terms(size):
    T = CircularFence("++-+--").trace_transfer(size)
    terms = sum(T.root_term(r) for r in T.roots())
    assert T.integral() == expand(size * integrate(expand(terms), (x, 0, 1)))


def test_the_integral_estimates_all_roots_together():
    T = CircularFence("+-" * 50).trace_transfer(20)
    with options(max_work=10**6):
        assert T.root_term(1) != 0
        with pytest.raises(LimitError):
            T.integral()


@pytest.mark.parametrize("step_map", [tr.plus_step_map, tr.minus_step_map])
def test_a_step_map_pickles_without_bytecode(step_map):
    stored = pickle.dumps(step_map(BernsteinBasis(2), 3))
    assert b"CodeType" not in stored
    assert pickle.loads(stored) == step_map(BernsteinBasis(2), 3)
