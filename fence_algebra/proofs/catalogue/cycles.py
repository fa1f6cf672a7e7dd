"""Section 4: cyclic records, the trace derivative, and Kahane's blocks on a cycle."""

from __future__ import annotations

from collections.abc import Callable
from math import factorial, prod

import sympy
from sympy import Eq, Expr, Piecewise, Sum, expand, eye, zeros

from ... import symbols
from ...posets import CircularFence, FencePoset
from ...symbols import t, x
from ...transfer import commutator, entries
from ..statement import Identity
from . import building as over
from . import direct
from .building import Section, Sides, agreed, per_permutation, per_word
from .direct import Blocks, Permutation

CLAIMS = Section()
_SMALL_MATRICES = over.each(over.cycles(per_word(30000), 4), "m", lambda n: (1, 2, 3), "m <= 3")


def _weighted_root_terms(signs: str) -> Expr:
    """Return ``m`` times the sum of the root terms, whose degree in ``m`` is at most the size."""
    roots = direct.plus_positions(signs)
    values = [
        m * sum(direct.root_term(signs, r, m) for r in roots) for m in range(1, len(signs) + 2)
    ]
    return direct.interpolated(values, symbols.m)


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
    M = {"+": T.M_plus, "-": T.M_minus}
    trace = prod((M[sign] for sign in C.signs), start=eye(m)).trace()
    found = agreed(trace, C.order_polynomial(m, algorithm="transfer"))
    return found, len(direct.listed_maps(C.signs, m, cyclic=True))


@CLAIMS.state(
    "circular-theorem",
    "Theorem 4.3",
    r"For a cycle $C$ with both signs, the sum of $t^{\operatorname{crec}(\pi)}$ over $S_n$ is "
    r"$n!\,\Omega(C; t)$.",
    ("the cyclic records of every permutation, and traces", "counts of maps, interpolated"),
    "CircularFence.record_polynomial Poset.order_polynomial",
    over.cycles(per_permutation(15), 6),
)
def _circular_theorem(C: CircularFence) -> Sides:
    n = len(C)
    by_records = C.record_polynomial(algorithm="enumerate")
    by_traces = factorial(n) * C.order_polynomial(algorithm="transfer")
    return agreed(by_records, by_traces), factorial(n) * direct.order_polynomial(
        C.signs, t, cyclic=True
    )


@CLAIMS.state(
    "root-decomposition",
    "Proof of Theorem 4.3, step 1",
    r"The mean of $m^{\operatorname{crec}}$ is $m \int_0^1 \sum_r e_m^T T_r(x) \mathbf{1}\,dx$, "
    r"where $r$ runs over the $+$ positions.",
    ("the cyclic records of every permutation, and the integral", "products of the matrices N"),
    "transfer.TraceTransfer.root_term transfer.TraceTransfer.integral",
    over.symbolic_m(over.cycles(per_permutation(100), 5)),
)
def _root_decomposition(C: CircularFence) -> Sides:
    n = len(C)
    m = symbols.m
    mean = C.record_polynomial(m, algorithm="enumerate") / factorial(n)
    found = agreed(mean, C.trace_transfer().integral())
    return found, direct.integral(_weighted_root_terms(C.signs))


@CLAIMS.state(
    "trace-derivative",
    "Proof of Theorem 4.3, step 2",
    r"The derivative of $\operatorname{tr} \mathcal{N}_\eta(x)$ is "
    r"$m \sum_r e_m^T T_r(x) \mathbf{1}$.",
    ("differentiating the trace, and the root terms", "products of the matrices N"),
    "transfer.TraceTransfer.trace_derivative",
    over.symbolic_m(over.cycles(per_word(5000), 6)),
)
def _trace_derivative(C: CircularFence) -> Sides:
    T = C.trace_transfer()
    added = direct.total(symbols.m * T.root_term(r) for r in T.roots())
    found = agreed(T.trace_derivative(), T.trace().diff(x), added)
    return found, _weighted_root_terms(C.signs)


def _commutator_identities() -> list[Identity]:
    a, b, c, m = sympy.symbols("a b c m")

    def bracket(entry: Callable[[str, Expr, Expr], Expr], sign: str) -> Expr:
        forward = entries.L_entry(a, c, m) * entry(sign, c, b)
        backward = entry(sign, a, c) * entries.L_entry(c, b, m)
        return Sum(forward, (c, 1, m)) - Sum(backward, (c, 1, m))

    A = entries.A_entry
    unit = Piecewise((1, Eq(a, b)), (0, True))
    rank_one = entries.R_entry(a, b, m)
    slope = {sign: entries.N_entry(sign, a, b, x).diff(x) for sign in "+-"}
    sides = {
        "[L, A-] = A- - I": (bracket(A, "-"), A("-", a, b) - unit),
        "[L, A+] = A+ - R": (bracket(A, "+"), A("+", a, b) - rank_one),
        "N-' = [D, N-]": (slope["-"], bracket(entries.N_entry, "-") / x),
        "N+' = R + [D, N+]": (slope["+"], rank_one + bracket(entries.N_entry, "+") / x),
    }
    scope = (a, b, m), (a >= 1, a <= m, b >= 1, b <= m)
    return [Identity(name, *pair, *scope) for name, pair in sides.items()]


@CLAIMS.state(
    "commutator",
    "Proof of Theorem 4.3, step 3",
    r"$[L, A_-] = A_- - I$ and $[L, A_+] = A_+ - R$. With $D = L/x$ for $x \ne 0$, "
    r"$N_-' = [D, N_-]$ and $N_+' = R + [D, N_+]$.",
    ("products with L", "the entries of A, I and R, and derivatives of N"),
    "transfer.L_entry transfer.TraceTransfer.commutator",
    over.sizes("m", 5),
    _commutator_identities,
    ("Matrices are compared and differentiated entry by entry, and multiplied row by column.",),
)
def _commutator(m: int) -> Sides:
    T = CircularFence("+-").trace_transfer(m)
    A_minus = direct.A("-", m)
    A_plus = direct.A("+", m)
    R = direct.R(m)
    N_minus = direct.N("-", m)
    N_plus = direct.N("+", m)
    found = (
        T.commutator("-"),
        T.commutator("+"),
        commutator(T.D(), T.N("-")),
        T.R + commutator(T.D(), T.N("+")),
        # The proof is about the library's entries, so these must be the paper's.
        (T.L, T.R, T.A_minus, T.A_plus, T.N("-"), T.N("+")),
    )
    stated = (
        A_minus - eye(m),
        A_plus - R,
        N_minus.diff(x),
        N_plus.diff(x),
        (direct.L(m), R, A_minus, A_plus, N_minus, N_plus),
    )
    return found, stated


@CLAIMS.state(
    "leibniz-sum",
    "Proof of Theorem 4.3, step 4",
    r"Replacing each factor of $\mathcal{N}_\eta$ in turn by its commutator with $D$ gives terms "
    r"that add up to $[D, \mathcal{N}_\eta]$, whose trace is $0$.",
    ("the Leibniz terms and their sum", "products and commutators of the matrices N"),
    "transfer.TraceTransfer.leibniz_terms",
    _SMALL_MATRICES,
)
def _leibniz_sum(C: CircularFence, m: int) -> Sides:
    T = C.trace_transfer(m)
    scan_word = C.signs[::-1]
    terms = list(T.leibniz_terms())
    added = sum(terms, zeros(m))
    stated_terms = [
        direct.with_commutator(scan_word[:i], scan_word[i], scan_word[i + 1 :], m)
        for i in reversed(range(len(scan_word)))
    ]
    found = agreed(added, commutator(T.D(), T.product())), added.trace(), terms
    return found, (direct.with_commutator("", scan_word, "", m), 0, stated_terms)


@CLAIMS.state(
    "root-insertion",
    "Proof of Theorem 4.3, step 5",
    r"$\operatorname{tr}(R\,T_r(x)) = m\,e_m^T T_r(x) \mathbf{1}$ for each $+$ position $r$.",
    ("traces of products with R, and the root term", "the last row of the product"),
    "transfer.TraceTransfer.root_product",
    _SMALL_MATRICES,
)
def _root_insertion(C: CircularFence, m: int) -> Sides:
    T = C.trace_transfer(m)
    N = {sign: T.N(sign) for sign in "+-"}
    found = {}
    for r in T.roots():
        factors = (N[C.signs[i - 1]] for i in direct.positions_after(r, len(C)))
        products = prod(factors, start=T.R), T.R * T.root_product(r)
        found[r] = agreed(*(expand(product.trace()) for product in products), m * T.root_term(r))
    roots = direct.plus_positions(C.signs)
    return found, {r: m * direct.root_term(C.signs, r, m) for r in roots}


@CLAIMS.state(
    "trace-integral",
    "Proof of Theorem 4.3, step 6",
    r"The trace of $\mathcal{N}_\eta$ vanishes at $0$. The integral of the root terms is "
    r"$\operatorname{tr}(A_{\eta_n} \cdots A_{\eta_1})$, which is $\Omega(C_\eta; m)$.",
    ("the trace at 0 and 1, and the integral", "counts of maps, interpolated"),
    "transfer.TraceTransfer.trace transfer.TraceTransfer.integral",
    over.symbolic_m(over.cycles(per_word(8000), 5)),
)
def _trace_integral(C: CircularFence) -> Sides:
    T = C.trace_transfer()
    omega = direct.order_polynomial(C.signs, symbols.m, cyclic=True)
    return (T.trace(0), T.trace(1), T.integral()), (0, omega, omega)


# Kahane's blocks on a cycle


# Up to this size the library's test of validity is tried on all 2**n - 1 partitions.
_MOST_TRIED = 4


def _accepted(C: CircularFence, labels: Permutation) -> list[Blocks]:
    """Return the partitions that the library's test of validity accepts."""
    partitions = direct.circular_partitions(C.signs, labels)
    return [partition for partition in partitions if C.is_block_partition(partition, labels)]


def _library_partitions(C: CircularFence, labels: Permutation) -> object:
    """Return a list of the valid partitions, as the library has them."""
    greedy = [C.blocks(labels)]
    return agreed(greedy, _accepted(C, labels)) if len(labels) <= _MOST_TRIED else greedy


@CLAIMS.state(
    "closing-blocks",
    "Lemma 4.4",
    "Cut a cycle just before the ascent with the largest label. The greedy blocks of that path "
    "are the only valid block partition of the cycle.",
    (
        "greedy blocks of the path and of the cycle, and the test of validity",
        "a search for the valid partitions",
    ),
    "CircularFence.blocks CircularFence.is_block_partition",
    over.each_permutation(over.true_cycles(lambda n: per_permutation(150)(n) << min(n, 99), 5)),
)
def _closing_blocks(C: CircularFence, pi: Permutation) -> Sides:
    n = len(pi)
    cut = direct.largest_ascent(C.signs, pi) - 1
    on_path = FencePoset(C.rotate(cut).signs[:-1]).blocks(pi[cut:] + pi[:cut])
    closed = tuple(tuple((i + cut - 1) % n + 1 for i in block) for block in on_path)
    found = agreed([closed], [C.blocks(pi)], _accepted(C, pi))
    return found, direct.valid_partitions(C.signs, pi, cyclic=True)


@CLAIMS.state(
    "circular-blocks",
    "Proposition 4.5",
    "Reflection carries the cyclic records, in scan order, to the roots of the unique valid "
    "partition into circular blocks, beginning with the ascent of largest label.",
    ("the cyclic scan and the greedy blocks", "a search for the valid partitions"),
    "CircularFence.blocks CircularFence.reflection",
    over.each_permutation(over.true_cycles(per_permutation(200), 6)),
)
def _circular_blocks(C: CircularFence, pi: Permutation) -> Sides:
    n = len(pi)
    labels = pi[::-1]
    found = [C.records(pi)], _library_partitions(C.reflection(), labels)
    valid = direct.valid_partitions(
        direct.reflected_signs(C.signs, cyclic=True), labels, cyclic=True
    )
    return found, ([direct.reflected_roots(partition, n) for partition in valid], valid)


@CLAIMS.state(
    "kahane-conjecture",
    "Corollary 4.6",
    r"If the Hasse diagram of $C$ is a cycle, $n!\,\Omega(C; t)$ counts its labellings by the "
    "number of blocks in their unique valid partition.",
    (
        "traces of transfer matrices, and the greedy blocks",
        "the valid partitions of every labelling",
    ),
    "CircularFence.blocks",
    over.true_cycles(per_permutation(100), 6),
)
def _kahane_conjecture(C: CircularFence) -> Sides:
    labellings = list(direct.symmetric_group(len(C)))
    omega = C.order_polynomial(algorithm="transfer")
    found = factorial(len(C)) * omega, [_library_partitions(C, labels) for labels in labellings]
    valid = [direct.valid_partitions(C.signs, labels, cyclic=True) for labels in labellings]
    by_blocks = direct.total(t ** len(partition) for each in valid for partition in each)
    return found, (by_blocks, valid)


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
    crown = CircularFence.crown(2)
    m = symbols.m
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
