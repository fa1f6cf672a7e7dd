"""Section 5: rank vectors and the finite transfer."""

from __future__ import annotations

from math import factorial
from typing import Any

import sympy
from sympy import Expr, ImmutableMatrix, Integral, Rational, S, Sum, expand

from ... import symbols, transfer
from ...bernstein import BernsteinBasis, bernstein, kappa, kappa_matrix
from ...posets import FencePoset
from ..statement import Identity
from . import building as over
from . import direct
from .building import Section, Sides, agreed, paper_bernstein, per_permutation, per_word

CLAIMS = Section()
_KERNELS = over.each_m(over.sizes("n", 7))


def _by_last_value(P: FencePoset, weight: Any) -> list[Expr]:
    terms: list[list[Any]] = [[] for _ in P]
    for pi in direct.symmetric_group(len(P)):
        terms[pi[-1] - 1].append(weight ** P.record_number(pi))
    return [direct.total(row) for row in terms]


@CLAIMS.state(
    "permutation-entry",
    "Lemma 5.2",
    r"The sum of $m^{\operatorname{rec}(\pi)}$ over the permutations that end in $k$ is "
    r"$m\,D_w^{(m)}(k)$.",
    (
        "the records of every permutation, and the recurrence",
        "every scan order, by the definition of D",
    ),
    "FencePoset.rank_vector",
    over.symbolic_m(over.fences(per_permutation(100), 6)),
)
def _permutation_entry(P: FencePoset) -> Sides:
    m = symbols.m
    found = agreed(_by_last_value(P, m), [expand(m * entry) for entry in P.rank_vector()])
    return found, [expand(m * entry) for entry in direct.scan_sums(P.signs[::-1])]


@CLAIMS.state(
    "rank-recurrence",
    "Proposition 5.3",
    r"$D_{+v}(k) = (k-1) D_v(k-1) + m \sum_{j \ge k} D_v(j)$, and for $-v$ of length $r$, "
    r"$D_{-v}(k) = (r+1-k) D_v(k) + m \sum_{j < k} D_v(j)$.",
    ("the recurrence for D", "every scan order, by the definition of D"),
    "transfer.rank_vector",
    over.symbolic_m(over.words(per_permutation(10), 7)),
)
def _rank_recurrence(word: str) -> Sides:
    scan_word = over.plain_word(word)
    routes = [transfer.rank_vector(scan_word)]
    if scan_word:
        routes.append(direct.rank_step(scan_word[0], transfer.rank_vector(scan_word[1:])))
    return agreed(*routes), direct.scan_sums(scan_word)


def _degree_raising_identities() -> list[Identity]:
    h, j, r, u, x = sympy.symbols("h j r u x")
    own = paper_bernstein(r - 1, j)
    integrand = paper_bernstein(r - 1, j, u)
    term = paper_bernstein(r, h)
    sides = {
        "the product with x": (x * own, j / r * paper_bernstein(r, j + 1)),
        "the product with 1 - x": ((1 - x) * own, (r + 1 - j) / r * paper_bernstein(r, j)),
        "the integral to 1": (Integral(integrand, (u, x, 1)), Sum(term, (h, 1, j)) / r),
        "the integral from 0": (Integral(integrand, (u, 0, x)), Sum(term, (h, j + 1, r + 1)) / r),
    }
    return [Identity(name, *pair, (r, j), (j >= 1, j <= r)) for name, pair in sides.items()]


@CLAIMS.state(
    "degree-raising",
    "Lemma 5.4",
    r"For $1 \le j \le r$, $x B_{r-1,j} = \frac{j}{r} B_{r,j+1}$ and "
    r"$(1-x) B_{r-1,j} = \frac{r+1-j}{r} B_{r,j}$. The integrals of $B_{r-1,j}$ from $x$ to $1$ "
    r"and from $0$ to $x$ are $\frac1r \sum_{h \le j} B_{r,h}$ and $\frac1r \sum_{h > j} B_{r,h}$.",
    ("products and integrals", "the stated combinations of basis polynomials"),
    "bernstein.BernsteinElement.antiderivative bernstein.BernsteinElement.tail_integral",
    over.each(over.sizes("r", 6), "j", lambda r: range(1, r + 1), "every index"),
    _degree_raising_identities,
)
def _degree_raising(r: int, j: int) -> Sides:
    f = BernsteinBasis(r - 1)[j - 1]
    x = symbols.x
    found = [g.as_expr() for g in (x * f, (1 - x) * f, f.tail_integral(), f.antiderivative())]
    # The proof is about the function bernstein, so that must be the paper's polynomial.
    found.append(bernstein(r - 1, j - 1, x))
    raised = direct.bernstein_basis(r)
    times_r = j * raised[j], (r + 1 - j) * raised[j - 1], sum(raised[:j]), sum(raised[j:])
    stated = [polynomial / r for polynomial in times_r]
    stated.append(direct.bernstein_basis(r - 1)[j - 1])
    return list(map(expand, found)), stated


@CLAIMS.state(
    "rank-packaging",
    "Lemma 5.5",
    r"For a word of length $r$, the Bernstein coefficients of $r!\,H_w^{(m)}(x)$ in degree $r$ "
    r"are the $D_w^{(m)}(k)$.",
    ("the recurrences for H and for D", "the expected value, as a sum over relative orders"),
    "transfer.threshold_polynomial transfer.rank_vector",
    over.by_orders_while_small(over.symbolic_m(over.words(per_word(4000), 6))),
)
def _rank_packaging(word: str) -> Sides:
    scan_word = over.plain_word(word)
    scale = factorial(len(scan_word))
    packaged = direct.in_bernstein_basis(transfer.rank_vector(scan_word))
    found = agreed(scale * transfer.threshold_polynomial(scan_word), packaged)
    if len(scan_word) < over.MOST_ORDERED:
        return found, scale * direct.expected_weight(scan_word)
    ranks: tuple[Expr, ...] = (S.One,)
    for sign in reversed(scan_word):
        ranks = direct.rank_step(sign, ranks)
    return found, direct.in_bernstein_basis(ranks)


def _elevation_identities() -> list[Identity]:
    k, ell, m, r = sympy.symbols("k l m r")
    scope = (r, m, ell), (r >= m - 1, ell >= 1, ell <= m)
    elevated = Sum(kappa(r, m, k, ell) / sympy.factorial(r) * paper_bernstein(r, k), (k, 1, r + 1))
    return [Identity("the degree elevation", paper_bernstein(m - 1, ell), elevated, *scope)]


@CLAIMS.state(
    "kappa-elevation",
    "Lemma 5.7",
    r"For $r \ge m - 1$ and $1 \le \ell \le m$, "
    r"$r!\,b_{m,\ell} = \sum_{k=1}^{r+1} \kappa_r^{(m)}(k, \ell)\,B_{r,k}$.",
    ("degree elevation, and the sums with kappa", "the formulas for the kernel and the basis"),
    "bernstein.kappa BernsteinBasis.elevation_matrix",
    _KERNELS,
    _elevation_identities,
)
def _kappa_elevation(n: int, m: int) -> Sides:
    r = n - 1
    x = symbols.x
    kernel = kappa_matrix(r, m)
    elevated = agreed(BernsteinBasis(m - 1).elevation_matrix(r), kernel / factorial(r))
    basis = [expand(bernstein(r, i, x)) for i in range(n)]
    sums = [direct.combination(kernel[:, column], basis) for column in range(m)]
    stated_kernel = ImmutableMatrix(n, m, lambda k, ell: direct.kappa(r, m, k + 1, ell + 1))
    stated_sums = [factorial(r) * b for b in direct.bernstein_basis(m - 1)]
    return (elevated, sums), (stated_kernel / factorial(r), stated_sums)


@CLAIMS.state(
    "finite-transfer",
    "Theorem 5.8",
    r"For a word of length $r \ge m - 1$, "
    r"$D_w^{(m)}(k) = \sum_\ell C_w^{(m)}(\ell)\,\kappa_r^{(m)}(k, \ell)$.",
    ("the recurrence for D, and the matrix of kappa", "the definitions of C and of kappa"),
    "transfer.finite_transfer",
    over.each_m(over.words(per_word(2000), 6)),
)
def _finite_transfer(word: str, m: int) -> Sides:
    scan_word = over.plain_word(word)
    r = len(scan_word)
    counts = direct.endpoint_counts(scan_word, m)
    stated = tuple(
        sum(count * direct.kappa(r, m, k, ell) for ell, count in enumerate(counts, 1))
        for k in range(1, r + 2)
    )
    return agreed(
        transfer.rank_vector(scan_word, m), transfer.finite_transfer(scan_word, m)
    ), stated


@CLAIMS.state(
    "diagonal-case",
    "Corollary 5.9",
    r"For $m = n$, $D_w^{(n)}(k) = (n-1)!\,C_w^{(n)}(k)$. So $n^{\operatorname{rec}(\pi)}$ adds "
    r"up to $n!\,C_w^{(n)}(k)$ over the permutations that end in $k$.",
    ("the recurrence for D, and every permutation", "the definition of C"),
    "transfer.diagonal_transfer",
    over.fences(per_permutation(100), 6),
)
def _diagonal_case(P: FencePoset) -> Sides:
    n = len(P)
    scan_word = P.signs[::-1]
    found = agreed(P.rank_vector(n), transfer.diagonal_transfer(scan_word)), _by_last_value(P, n)
    diagonal = tuple(factorial(n - 1) * count for count in direct.endpoint_counts(scan_word, n))
    return found, (diagonal, [n * entry for entry in diagonal])


def _column_sum_identities() -> list[Identity]:
    k, ell, m, r = sympy.symbols("k l m r")
    scope = (r, m, ell), (r >= m - 1, ell >= 1, ell <= m)
    column = Sum(kappa(r, m, k, ell), (k, 1, r + 1))
    return [Identity("the column sum", column, sympy.factorial(r + 1) / m, *scope)]


@CLAIMS.state(
    "kappa-column-sum",
    "After Corollary 5.9",
    r"For each $\ell$, $\sum_k \kappa_r^{(m)}(k, \ell) = (r+1)!/m$.",
    ("the sums of the columns of kappa", "the closed formula"),
    "bernstein.kappa_matrix",
    _KERNELS,
    _column_sum_identities,
)
def _kappa_column_sum(n: int, m: int) -> Sides:
    kernel = kappa_matrix(n - 1, m)
    return [sum(kernel[:, column]) for column in range(m)], [Rational(factorial(n), m)] * m
