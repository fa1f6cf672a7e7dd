"""Section 4, up to Theorem 4.3: cyclic records and the trace derivative."""

from __future__ import annotations

from math import factorial, prod

from sympy import Expr, expand, eye, zeros

from ... import symbols
from ...posets import CircularFence
from ...symbols import t, x
from ...transfer import commutator
from . import building as over
from . import identities
from .building import Section, Sides, agreed, per_permutation, per_word
from .direct import maps, matrices, polynomials, records

CLAIMS = Section()
_SMALL_MATRICES = over.each(over.cycles(per_word(30000), 4), "m", lambda n: (1, 2, 3), "m <= 3")


def _weighted_root_terms(signs: str) -> Expr:
    """Return ``m`` times the sum of the root terms, whose degree in ``m`` is at most the size."""
    roots = records.plus_positions(signs)
    values = [
        m * sum(matrices.root_term(signs, r, m) for r in roots) for m in range(1, len(signs) + 2)
    ]
    return polynomials.interpolated(values, symbols.m)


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
    return found, len(maps.listed_maps(C.signs, m, cyclic=True))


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
    return agreed(by_records, by_traces), factorial(n) * maps.order_polynomial(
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
    return found, polynomials.integral(_weighted_root_terms(C.signs))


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
    added = polynomials.total(symbols.m * T.root_term(r) for r in T.roots())
    found = agreed(T.trace_derivative(), T.trace().diff(x), added)
    return found, _weighted_root_terms(C.signs)


@CLAIMS.state(
    "commutator",
    "Proof of Theorem 4.3, step 3",
    r"$[L, A_-] = A_- - I$ and $[L, A_+] = A_+ - R$. With $D = L/x$ for $x \ne 0$, "
    r"$N_-' = [D, N_-]$ and $N_+' = R + [D, N_+]$.",
    ("products with L", "the entries of A, I and R, and derivatives of N"),
    "transfer.L_entry transfer.TraceTransfer.commutator",
    over.sizes("m", 5),
    identities.commutators,
    ("Matrices are compared and differentiated entry by entry, and multiplied row by column.",),
)
def _commutator(m: int) -> Sides:
    T = CircularFence("+-").trace_transfer(m)
    A_minus = matrices.A("-", m)
    A_plus = matrices.A("+", m)
    R = matrices.R(m)
    N_minus = matrices.N("-", m)
    N_plus = matrices.N("+", m)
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
        (matrices.L(m), R, A_minus, A_plus, N_minus, N_plus),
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
        matrices.with_commutator(scan_word[:i], scan_word[i], scan_word[i + 1 :], m)
        for i in reversed(range(len(scan_word)))
    ]
    found = agreed(added, commutator(T.D(), T.product())), added.trace(), terms
    return found, (matrices.with_commutator("", scan_word, "", m), 0, stated_terms)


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
        factors = (N[C.signs[i - 1]] for i in records.positions_after(r, len(C)))
        products = prod(factors, start=T.R), T.R * T.root_product(r)
        found[r] = agreed(*(expand(product.trace()) for product in products), m * T.root_term(r))
    roots = records.plus_positions(C.signs)
    return found, {r: m * matrices.root_term(C.signs, r, m) for r in roots}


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
    omega = maps.order_polynomial(C.signs, symbols.m, cyclic=True)
    return (T.trace(0), T.trace(1), T.integral()), (0, omega, omega)
