import pickle
from random import Random

import pytest
from sympy import (
    Eq,
    FunctionMatrix,
    Identity,
    Lambda,
    MatrixSymbol,
    OneMatrix,
    Piecewise,
    Rational,
    Symbol,
    Trace,
    ZeroMatrix,
    binomial,
    cos,
    diff,
    expand,
    factorial,
    latex,
    simplify,
    sin,
    sqrt,
)
from sympy.abc import a, b, i, j, m, n, x, y

from fence_algebra import CircularFence, FenceAlgebraError, LimitError
from fence_algebra.transfer import commutator

CYCLE = CircularFence("++-+-")
T = CYCLE.trace_transfer(m)


def matrices(transfer, point=x):
    return [
        transfer.commutator("+"),
        transfer.commutator("-"),
        transfer.product(point),
        transfer.root_product(transfer.roots()[-1], point),
        *transfer.leibniz_terms(point),
    ]


@pytest.mark.parametrize("signs", ["+-", "--+", "+-+-"])
def test_substituting_a_size_gives_the_explicit_matrices(signs):
    cycle = CircularFence(signs)
    general = matrices(cycle.trace_transfer(m))
    for size in (1, 2, 3, 5):
        assert [M.subs(m, size) for M in general] == matrices(cycle.trace_transfer(size))


@pytest.mark.parametrize(
    ("size", "point"),
    [
        (m, Rational(-2, 3)),
        (m, 1 / (y + 1)),
        (m, m),
        (m, sqrt(2)),
        (2 * n + 1, x),
        (n - 1, n),
        (Symbol("n", integer=True, positive=True), x),
        (i, j),
    ],
)
def test_other_sizes_and_points(size, point):
    cycle = CircularFence("+-+")
    general = cycle.trace_transfer(size)
    terms = general.leibniz_terms(point)
    assert sum(terms) == commutator(general.D(point), general.product(point)) != sum(terms[1:])
    at = dict.fromkeys(size.free_symbols, 2)
    explicit = cycle.trace_transfer(size.subs(at)).leibniz_terms(point.subs(at))
    for term, expected in zip(terms, explicit):
        assert (term.subs(at) - expected).applyfunc(simplify).is_zero_matrix


@pytest.mark.parametrize("seed", range(6))
def test_arithmetic_agrees_with_explicit_matrices(seed):
    """Transposes and powers of L reach wide bands, and the first and last rows and columns."""

    def word(transfer):
        rng = Random(seed)
        pool = [
            transfer.L,
            transfer.L.T,
            transfer.R,
            transfer.R.T,
            transfer.A_plus,
            transfer.N("-"),
        ]
        P, Q, U, V, W = rng.choices(pool, k=5)
        return (P * Q - 2 * U) * (V + W) + P**2

    general = word(T)
    for size in (1, 2, 3, 4, 6):
        expected = word(CYCLE.trace_transfer(size)).expand()
        assert general.subs(m, size) == expected
        assert general.trace().subs(m, size) == expected.trace()
    # A copy reads its normal form from the entries as they are written.
    assert pickle.loads(pickle.dumps(general)).equals(general)


def test_the_proof_for_a_cycle_of_eight():
    general = CircularFence("++-+--+-").trace_transfer(m)
    whole = general.product()
    added = sum(general.leibniz_terms(), ZeroMatrix(m, m))
    assert added == commutator(general.D(), whole)
    assert added.trace() == 0
    assert whole.trace() == general.trace()
    assert (general.R * general.root_product(4)).trace() == expand(m * general.root_term(4))


def test_equality_is_for_every_size():
    assert T.commutator("+") == T.A_plus - T.R != T.A_plus
    assert T.commutator("-") == T.A_minus - Identity(m) == -(Identity(m) - T.A_minus)
    assert T.A_plus + T.A_minus == OneMatrix(m, m) + Identity(m)
    assert len({T.A_plus, T.M_minus, T.A_minus.T, T.A_minus}) == 2
    assert T.N("+") / (x + 1) + T.A_plus / (x + 1) == T.A_plus
    for size in (1, 2, 4):
        exception = FunctionMatrix(m, m, Lambda((i, j), Piecewise((1, Eq(m, size)), (0, True))))
        assert (T.L + exception).equals(T.L) is False
        found = (0 * T.L + exception).trace()
        assert [found.subs(m, k) for k in range(1, 7)] == [k * (k == size) for k in range(1, 7)]
    assert (T.L * (sin(y) ** 2 + cos(y) ** 2)).equals(T.L) is not False
    assert T.L.equals(MatrixSymbol("X", m, m)) is None


def test_operands_without_a_normal_form_stay_unevaluated():
    explicit = CYCLE.trace_transfer(3)
    for entry in (2**i, Piecewise((1, i + j < m), (0, True)), Piecewise((1, 2 * i < j), (0, True))):
        other = FunctionMatrix(m, m, Lambda((i, j), entry))
        expected = explicit.L * other.subs(m, 3).as_explicit() + explicit.R
        assert (T.L * other + T.R).subs(m, 3).doit().as_explicit() == expected
        assert T.L.equals(other) is None
    assert (T.L * CYCLE.trace_transfer(n).R).has(n)
    assert (T.L * 0.5)[1, 0] == -0.5


def test_entries():
    explicit = CYCLE.trace_transfer(3)
    entry = T.product()[a, b]
    for row in range(3):
        for column in range(3):
            at = {a: row, b: column, m: 3}
            assert entry.subs(at) == explicit.product()[row, column]
            for sign in "+-":
                found = T.entry("N" + sign, a + 1, b + 1, y).subs(at)
                assert found == explicit.N(sign, y)[row, column]
    assert T.product()[-1, 0].subs(m, 3) == explicit.product()[-1, 0]
    assert T.L.subs(m, 10**9)[5, 4] == -5


def test_the_habits_of_sympy():
    P = T.root_product(1)
    assert P.subs(x, 2) == T.root_product(1, 2)
    assert P.subs(m, n + 1) == CYCLE.trace_transfer(n + 1).root_product(1)
    assert P.subs({m: 2, x: 3}, simultaneous=True) == CYCLE.trace_transfer(2).root_product(1, 3)
    assert P.free_symbols == {m, x}
    assert expand(P) == P.doit() == P.applyfunc(expand) == P
    assert P.diff(x, 2).trace() == expand(P.trace().diff(x, 2))
    assert simplify(T.commutator("+") - T.A_plus + T.R).is_zero_matrix
    assert diff(T.N("+"), x) == T.A_plus == T.N("+").diff(x)
    assert Trace(P).doit() == P.trace()
    assert Eq(T.commutator("+"), T.A_plus - T.R) == True  # noqa: E712
    assert Eq(T.A_plus, T.A_minus).subs(m, 1) == True  # noqa: E712
    assert r"\begin{cases}" in latex(P)
    assert (T.L * MatrixSymbol("X", m, 2)).shape == (m, 2)


@pytest.mark.parametrize(
    ("call", "cause"),
    [
        (lambda: sum(T.product()[-1, :]), "cannot be listed"),
        (lambda: list(T.L), "cannot be listed"),
        (lambda: T.L + 1, "Identity"),
        (lambda: T.L * "x", "never evaluated"),
        (lambda: T.L * Symbol("m", positive=True), "two different symbols"),
        (lambda: T.L.diff(m), "depends on m"),
        (lambda: T.leibniz_terms(0), "pole"),
        (lambda: commutator(T.L, CYCLE.trace_transfer(n).L), "one symbolic size"),
    ],
)
def test_bad_input(call, cause):
    with pytest.raises(FenceAlgebraError, match=cause):
        call()


@pytest.mark.parametrize("method", ["product", "leibniz_terms"])
def test_limits(method):
    with pytest.raises(LimitError):
        getattr(CircularFence.crown(50).trace_transfer(m), method)()


def test_an_undecided_comparison_and_an_index_beyond_the_size_are_errors():
    A = CircularFence("-+--").trace_transfer(m).A_plus
    assert A * binomial(m, 2) == A * m * (m - 1) / 2
    with pytest.raises(FenceAlgebraError, match="cannot decide"):
        assert A * factorial(m) == A * m * factorial(m - 1)
    with pytest.raises(IndexError):
        A[m, 0]
