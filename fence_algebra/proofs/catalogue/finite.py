"""Section 5: rank vectors and the finite transfer."""

from __future__ import annotations

from math import factorial

from sympy import Rational

from ... import symbols, transfer
from ...bernstein import BernsteinBasis, kappa_matrix
from ...categories import Permutations
from ...posets import FencePoset
from . import building as over
from . import direct, identities
from .building import Section, Sides, per_permutation, per_word

CLAIMS = Section()
_KERNELS = over.each_m(over.sizes("n", 7))


def _by_last_value(P: FencePoset, weight: object) -> list[object]:
    numbers: list[list[int]] = [[] for _ in P]
    for pi in Permutations(len(P)):
        numbers[pi[-1] - 1].append(P.record_number(pi))
    return [direct.total(symbols.m**k for k in row).subs(symbols.m, weight) for row in numbers]


@CLAIMS.state(
    "permutation-entry",
    "Lemma 5.2",
    r"The sum of $m^{\operatorname{rec}(\pi)}$ over the permutations that end in $k$ is "
    r"$m\,D_w^{(m)}(k)$.",
    ("the records of every permutation", "every scan order, by the definition of D"),
    "FencePoset.rank_vector",
    over.symbolic_m(over.fences(per_permutation(100), 6)),
)
def _permutation_entry(P: FencePoset) -> Sides:
    weighted = [direct.total([symbols.m * entry]) for entry in direct.scan_sums(P.signs[::-1])]
    return _by_last_value(P, symbols.m), weighted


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
    return transfer.rank_vector(word), direct.scan_sums(word)


@CLAIMS.state(
    "degree-raising",
    "Lemma 5.4",
    r"In degree $r$, $x B_{r-1,j} = \frac{j}{r} B_{r,j+1}$ and "
    r"$(1-x) B_{r-1,j} = \frac{r+1-j}{r} B_{r,j}$. The integrals of $B_{r-1,j}$ from $x$ to $1$ "
    r"and from $0$ to $x$ are $\frac1r \sum_{h \le j} B_{r,h}$ and $\frac1r \sum_{h > j} B_{r,h}$.",
    ("products and integrals", "the stated combinations of basis polynomials"),
    "bernstein.BernsteinElement.antiderivative bernstein.BernsteinElement.tail_integral",
    over.each(over.sizes("r", 6), "j", lambda r: range(1, r + 1), "every index"),
    identities.degree_raising,
)
def _degree_raising(r: int, j: int) -> Sides:
    f, x = BernsteinBasis(r - 1)[j - 1], symbols.x
    stated = [
        (j * (h == j + 1), (r + 1 - j) * (h == j), int(h <= j), int(h > j)) for h in range(1, r + 2)
    ]
    found = x * f, (1 - x) * f, f.tail_integral(), f.antiderivative()
    return [g.as_expr() for g in found], [
        direct.in_bernstein_basis(row) / r for row in zip(*stated)
    ]


@CLAIMS.state(
    "rank-packaging",
    "Lemma 5.5",
    r"For a word of length $r$, the Bernstein coefficients of $r!\,H_w^{(m)}(x)$ in degree $r$ "
    r"are the $D_w^{(m)}(k)$.",
    ("the integral recurrence for H", "the recurrence for D, and the basis polynomials"),
    "transfer.threshold_polynomial transfer.rank_vector",
    over.symbolic_m(over.words(per_word(4000), 6)),
)
def _rank_packaging(word: str) -> Sides:
    packaged = direct.in_bernstein_basis(transfer.rank_vector(word))
    return factorial(len(word)) * transfer.threshold_polynomial(word), packaged


@CLAIMS.state(
    "kappa-elevation",
    "Lemma 5.7",
    r"For $r \ge m - 1$, the coefficients of $b_{m,\ell}$ in degree $r$ are "
    r"$\kappa_r^{(m)}(k, \ell) / r!$.",
    ("degree elevation", "the formula for kappa"),
    "bernstein.kappa BernsteinBasis.elevation_matrix",
    _KERNELS,
    identities.elevation,
    ("The binomial theorem: the Bernstein polynomials of one degree add up to 1.",),
)
def _kappa_elevation(n: int, m: int) -> Sides:
    return BernsteinBasis(m - 1).elevation_matrix(n - 1), kappa_matrix(n - 1, m) / factorial(n - 1)


@CLAIMS.state(
    "finite-transfer",
    "Theorem 5.8",
    r"For a word of length $r \ge m - 1$, "
    r"$D_w^{(m)}(k) = \sum_\ell C_w^{(m)}(\ell)\,\kappa_r^{(m)}(k, \ell)$.",
    ("the recurrence for D", "prefix sums for C, and the formula for kappa"),
    "transfer.finite_transfer",
    over.each_m(over.words(per_word(2000), 6)),
)
def _finite_transfer(word: str, m: int) -> Sides:
    return transfer.rank_vector(word, m), transfer.finite_transfer(word, m)


@CLAIMS.state(
    "diagonal-case",
    "Corollary 5.9",
    r"For $m = n$, $D_w^{(n)}(k) = (n-1)!\,C_w^{(n)}(k)$. So $n^{\operatorname{rec}(\pi)}$ adds "
    r"up to $n!\,C_w^{(n)}(k)$ over the permutations that end in $k$.",
    ("the recurrence for D, and every permutation", "prefix sums for C"),
    "transfer.diagonal_transfer",
    over.fences(per_permutation(100), 6),
)
def _diagonal_case(P: FencePoset) -> Sides:
    n, diagonal = len(P), transfer.diagonal_transfer(P.signs[::-1])
    return (P.rank_vector(n), _by_last_value(P, n)), (diagonal, [n * entry for entry in diagonal])


@CLAIMS.state(
    "kappa-column-sum",
    "After Corollary 5.9",
    r"For each $\ell$, $\sum_k \kappa_r^{(m)}(k, \ell) = (r+1)!/m$.",
    ("the sums of the columns of kappa", "the closed formula"),
    "bernstein.kappa_matrix",
    _KERNELS,
)
def _kappa_column_sum(n: int, m: int) -> Sides:
    kernel = kappa_matrix(n - 1, m)
    return [sum(kernel[:, column]) for column in range(m)], [Rational(factorial(n), m)] * m
