"""Section 4: cyclic records, the trace derivative, and circular blocks."""

from __future__ import annotations

from itertools import combinations, pairwise
from math import factorial, prod

from sympy import expand, eye, zeros

from ... import symbols
from ...categories import Permutations
from ...posets import CircularFence, FencePoset
from ...symbols import t, x
from ...transfer import commutator
from . import building as over
from . import direct, identities
from .building import Section, Sides, per_permutation, per_word

CLAIMS = Section()
_PROOF = "Proof of Theorem 4.3"
_SMALL_MATRICES = over.each(over.cycles(per_word(30000), 4), "m", lambda n: (1, 2, 3), "m <= 3")


@CLAIMS.state(
    "trace-formula",
    "Proposition 4.1",
    r"$\Omega(C_\eta; m)$ is the trace of $M_{\eta_1} \cdots M_{\eta_n}$.",
    ("a product of SymPy matrices", "a list of the maps"),
    "transfer.TraceTransfer.M_plus Poset.order_polynomial",
    over.each_m(over.cycles(per_permutation(600), 5)),
)
def _trace_formula(C: CircularFence, m: int) -> Sides:
    T = C.trace_transfer(m)
    matrices = {"+": T.M_plus, "-": T.M_minus}
    return prod((matrices[sign] for sign in C.signs), start=eye(m)).trace(), direct.listed_maps(
        C, m
    )


@CLAIMS.state(
    "circular-theorem",
    "Theorem 4.3",
    r"For a cycle $C$ with both signs, the sum of $t^{\operatorname{crec}(\pi)}$ over $S_n$ is "
    r"$n!\,\Omega(C; t)$.",
    ("the cyclic records of every permutation", "traces of transfer matrices, interpolated"),
    "CircularFence.record_polynomial Poset.order_polynomial",
    over.cycles(per_permutation(15), 6),
)
def _circular_theorem(C: CircularFence) -> Sides:
    omega = C.order_polynomial(algorithm="transfer")
    return C.record_polynomial(algorithm="enumerate"), factorial(len(C)) * omega


@CLAIMS.state(
    "root-decomposition",
    _PROOF,
    r"The mean of $m^{\operatorname{crec}}$ is $m \int_0^1 \sum_r e_m^T T_r(x) \mathbf{1}\,dx$, "
    r"where $r$ runs over the $+$ positions.",
    ("the cyclic records of every permutation", "the integral of the root terms"),
    "transfer.TraceTransfer.root_term transfer.TraceTransfer.integral",
    over.symbolic_m(over.cycles(per_permutation(100), 5)),
)
def _root_decomposition(C: CircularFence) -> Sides:
    mean = C.record_polynomial(symbols.m, algorithm="enumerate") / factorial(len(C))
    return mean, C.trace_transfer().integral()


@CLAIMS.state(
    "trace-derivative",
    _PROOF,
    r"The derivative of $\operatorname{tr} \mathcal{N}_\eta(x)$ is "
    r"$m \sum_r e_m^T T_r(x) \mathbf{1}$.",
    ("differentiating the trace", "the sum of the root terms"),
    "transfer.TraceTransfer.trace_derivative",
    over.symbolic_m(over.cycles(per_word(5000), 6)),
)
def _trace_derivative(C: CircularFence) -> Sides:
    T = C.trace_transfer()
    return T.trace_derivative(), direct.total(symbols.m * T.root_term(r) for r in T.roots())


@CLAIMS.state(
    "commutator",
    _PROOF,
    r"$[L, A_-] = A_- - I$ and $[L, A_+] = A_+ - R$. So, with $D = L/x$, $N_-' = [D, N_-]$ and "
    r"$N_+' = R + [D, N_+]$.",
    ("products with L", "the entries of A, I and R, and derivatives of N"),
    "transfer.L_entry transfer.TraceTransfer.commutator",
    over.sizes("m", 5),
    identities.commutators,
)
def _commutator(m: int) -> Sides:
    T = CircularFence("+-").trace_transfer(m)
    minus, plus = (commutator(T.D(), T.N(sign)) for sign in "-+")
    return (T.commutator("-"), T.commutator("+"), minus, T.R + plus), (
        T.A_minus - eye(m),
        T.A_plus - T.R,
        T.N("-").diff(x),
        T.N("+").diff(x),
    )


@CLAIMS.state(
    "leibniz-sum",
    _PROOF,
    r"Replacing each factor of $\mathcal{N}_\eta$ in turn by its commutator with $D$ gives terms "
    r"that add up to $[D, \mathcal{N}_\eta]$, whose trace is $0$.",
    ("the sum of the Leibniz terms", "one commutator with the whole product"),
    "transfer.TraceTransfer.leibniz_terms",
    _SMALL_MATRICES,
)
def _leibniz_sum(C: CircularFence, m: int) -> Sides:
    T = C.trace_transfer(m)
    added = sum(T.leibniz_terms(), zeros(m))
    return (added, added.trace()), (commutator(T.D(), T.product()), 0)


@CLAIMS.state(
    "root-insertion",
    _PROOF,
    r"$\operatorname{tr}(R\,T_r(x)) = m\,e_m^T T_r(x) \mathbf{1}$ for each $+$ position $r$.",
    ("a product of SymPy matrices", "the root term, by prefix sums"),
    "transfer.TraceTransfer.root_product",
    _SMALL_MATRICES,
)
def _root_insertion(C: CircularFence, m: int) -> Sides:
    T = C.trace_transfer(m)
    N = {sign: T.N(sign) for sign in "+-"}
    inserted = (
        prod((N[sign] for sign in C.rotate(r).signs[-2::-1]), start=T.R).trace() for r in T.roots()
    )
    return list(map(expand, inserted)), [m * T.root_term(r) for r in T.roots()]


@CLAIMS.state(
    "trace-integral",
    _PROOF,
    r"The trace of $\mathcal{N}_\eta$ vanishes at $0$. The integral of the root terms is "
    r"$\operatorname{tr}(A_{\eta_n} \cdots A_{\eta_1})$, which is $\Omega(C_\eta; m)$.",
    ("the trace at 0 and 1, and the integral", "chains of ideals"),
    "transfer.TraceTransfer.trace transfer.TraceTransfer.integral",
    over.symbolic_m(over.cycles(per_word(8000), 5)),
)
def _trace_integral(C: CircularFence) -> Sides:
    T, omega = C.trace_transfer(), C.order_polynomial(symbols.m, algorithm="ideals")
    return (T.trace(0), T.trace(1), T.integral()), (0, omega, omega)


@CLAIMS.state(
    "closing-blocks",
    "Lemma 4.4",
    "Cut a cycle just before the ascent with the largest label. The greedy blocks of that path "
    "are the only valid block partition of the cycle.",
    ("greedy blocks of the cut path", "the validity test on every partition into runs"),
    "CircularFence.blocks CircularFence.is_block_partition",
    over.each_permutation(over.true_cycles(lambda n: per_permutation(150)(n) << min(n, 99), 5)),
)
def _closing_blocks(C: CircularFence, pi: direct.Permutation) -> Sides:
    n = len(C)
    cut = max((i for i in range(n) if C.signs[i - 1] == "-"), key=pi.__getitem__)
    on_path = FencePoset(C.rotate(cut).signs[:-1]).blocks(pi[cut:] + pi[:cut])
    partitions = (
        [tuple(i % n + 1 for i in range(a, b)) for a, b in pairwise((*starts, starts[0] + n))]
        for count in range(1, n + 1)
        for starts in combinations(range(n), count)
    )
    greedy = sorted(tuple((i + cut - 1) % n + 1 for i in block) for block in on_path)
    return [greedy], [blocks for blocks in partitions if C.is_block_partition(blocks, pi)]


@CLAIMS.state(
    "circular-blocks",
    "Proposition 4.5",
    "Reflection carries the cyclic records, in scan order, to the roots of the circular blocks, "
    "beginning with the ascent of largest label.",
    ("the cyclic scan", "greedy blocks from their own definition"),
    "CircularFence.blocks CircularFence.reflection",
    over.each_permutation(over.true_cycles(per_permutation(200), 6)),
)
def _circular_blocks(C: CircularFence, pi: direct.Permutation) -> Sides:
    return C.records(pi), direct.reflected_roots(C, pi)


@CLAIMS.state(
    "kahane-conjecture",
    "Corollary 4.6",
    r"If the Hasse diagram of $C$ is a cycle, $n!\,\Omega(C; t)$ counts its labellings by their "
    "number of blocks.",
    ("the blocks of every labelling", "traces of transfer matrices, interpolated"),
    "CircularFence.blocks",
    over.true_cycles(per_permutation(100), 6),
)
def _kahane_conjecture(C: CircularFence) -> Sides:
    by_blocks = direct.total(t ** len(C.blocks(labels)) for labels in Permutations(len(C)))
    return by_blocks, factorial(len(C)) * C.order_polynomial(algorithm="transfer")


@CLAIMS.state(
    "example-crown",
    "Example 4.7",
    r"The crown with four elements has $\Omega = m(m+1)(m^2+m+1)/6$, the sum of $\min(a, c)^2$, "
    r"and its cyclic records give $4t + 8t^2 + 8t^3 + 4t^4$.",
    ("the trace formula, and every permutation", "the printed formulas"),
    "CircularFence.crown",
    over.EXAMPLE,
)
def _example_crown() -> Sides:
    crown, m = CircularFence.crown(2), symbols.m
    omega = crown.order_polynomial(m, algorithm="transfer")
    # Five values determine a polynomial of degree 4.
    squares = [sum(min(a, c) ** 2 for a in range(k + 1) for c in range(k + 1)) for k in range(5)]
    return (
        omega,
        [omega.subs(m, k) for k in range(5)],
        crown.record_polynomial(algorithm="enumerate"),
    ), (
        expand(m * (m + 1) * (m**2 + m + 1) / 6),
        squares,
        4 * t + 8 * t**2 + 8 * t**3 + 4 * t**4,
    )
