"""Sections 1 to 3: records on a path, and the Bernstein transfer."""

from __future__ import annotations

from collections import Counter
from itertools import pairwise
from math import factorial

from sympy import Rational, andre, expand, rf

from ... import transfer
from ...bernstein import BernsteinBasis
from ...categories import Permutations
from ...posets import FencePoset
from ...symbols import t
from . import building as over
from . import direct, identities
from .building import Section, Sides, per_permutation, per_word

CLAIMS = Section()


@CLAIMS.state(
    "main-theorem",
    "Theorem 1.1",
    r"For a fence $P$ with $n$ elements, the sum of $t^{\operatorname{rec}(\pi)}$ over $S_n$ is "
    r"$n!\,\Omega(P; t)$.",
    ("the records of every permutation", "counts of maps by prefix sums, interpolated"),
    "FencePoset.record_polynomial Poset.order_polynomial",
    over.fences(per_permutation(5), 7),
)
def _main_theorem(P: FencePoset) -> Sides:
    omega = P.order_polynomial(algorithm="transfer")
    return P.record_polynomial(algorithm="enumerate"), factorial(len(P)) * omega


@CLAIMS.state(
    "chain-threshold",
    "Proposition 2.3",
    "Stepping from each record to the nearest admissible position finds the same records as one "
    "scan with a threshold.",
    ("the greedy chain", "the threshold scan"),
    "FencePoset.records",
    over.each_permutation(over.fences(per_permutation(100), 6)),
)
def _chain_threshold(P: FencePoset, pi: direct.Permutation) -> Sides:
    return P.records(pi, algorithm="chain"), P.records(pi, algorithm="threshold")


@CLAIMS.state(
    "blocks-reflection",
    "Proposition 2.4",
    r"Position $i$ is a record of $\pi$ exactly when $n + 1 - i$ is the root of one of Kahane's "
    r"blocks, in the reflected fence labelled by the reverse of $\pi$.",
    ("the threshold scan", "greedy blocks from their own definition"),
    "FencePoset.blocks FencePoset.reflection",
    over.each_permutation(over.fences(per_permutation(100), 6)),
)
def _blocks_reflection(P: FencePoset, pi: direct.Permutation) -> Sides:
    return P.records(pi), direct.reflected_roots(P, pi)


@CLAIMS.state(
    "example-records",
    "Example 2.5",
    "On the zigzag with five elements, the records of $41532$ are $5, 3, 2, 1$.",
    ("the threshold scan", "the printed values"),
    "FencePoset.zigzag FencePoset.records",
    over.EXAMPLE,
)
def _example_records() -> Sides:
    return FencePoset.zigzag(5).records("41532"), (5, 3, 2, 1)


@CLAIMS.state(
    "endpoint-counts",
    "Lemma 3.2",
    r"$C_w^{(m)}(k)$ counts the order-preserving maps to $[m]$ with last value $k$, so these "
    r"numbers add up to $\Omega(P; m)$.",
    ("the recurrence for C", "a list of the maps, and chains of ideals"),
    "FencePoset.endpoint_counts",
    over.each_m(over.fences(per_permutation(300), 6), 1),
)
def _endpoint_counts(P: FencePoset, m: int) -> Sides:
    counts, listed = P.endpoint_counts(m), Counter(f[-1] for f in P.order_preserving_maps(m))
    by_value = tuple(listed[k] for k in range(1, m + 1))
    return (counts, sum(counts)), (by_value, P.order_polynomial(m, algorithm="ideals"))


@CLAIMS.state(
    "bernstein-summation",
    "Lemma 3.4",
    r"With weight $m$, the $+$ step takes $b_{m,\ell}$ to $\sum_{k \le \ell} b_{m,k}$ and the $-$ "
    r"step takes it to $\sum_{k \ge \ell} b_{m,k}$. Each $b_{m,k}$ has integral $1/m$.",
    ("integration of the polynomial", "the sum of basis polynomials"),
    "transfer.plus_step transfer.minus_step",
    over.each(over.sizes("m", 6), "ell", lambda m: range(1, m + 1), "every index"),
    identities.summation,
)
def _bernstein_summation(m: int, ell: int) -> Sides:
    own, indices = BernsteinBasis(m - 1)[ell - 1].as_expr(), range(1, m + 1)
    return (transfer.plus_step(own, m), transfer.minus_step(own, m), direct.integral(own)), (
        direct.in_bernstein_basis([int(k <= ell) for k in indices]),
        direct.in_bernstein_basis([int(k >= ell) for k in indices]),
        Rational(1, m),
    )


@CLAIMS.state(
    "transfer-lemma",
    "Lemma 3.5",
    r"The Bernstein coefficients of $H_w^{(m)}(x)$ in degree $m - 1$ are the $C_w^{(m)}(k)$.",
    ("the integral recurrence for H", "prefix sums for C, and the basis polynomials"),
    "transfer.threshold_polynomial transfer.endpoint_counts",
    over.each_m(over.words(per_word(2000), 5), 2),
)
def _transfer_lemma(word: str, m: int) -> Sides:
    counts = transfer.endpoint_counts(word, m)
    return transfer.threshold_polynomial(word, m), direct.in_bernstein_basis(counts)


@CLAIMS.state(
    "symmetries",
    "Remark 3.6",
    r"Complementing values and signs exchanges the two record directions, and neither negating "
    r"nor reversing the word changes $\Omega$. A constant word gives $t(t+1) \cdots (t+n-1)$. On "
    r"the zigzag, the permutations with $n$ records are the $E_n$ down-up ones.",
    ("records and counts on the fence", "the same on its images, and the classical formulas"),
    "FencePoset.complementation FencePoset.dual",
    over.fences(per_permutation(300), 6),
)
def _symmetries(P: FencePoset) -> Sides:
    n, everything, dual = len(P), Permutations(len(P)), P.dual()
    images = map(P.complementation(), everything)
    omega, *others = (
        Q.order_polynomial(algorithm="transfer") for Q in (P, dual, FencePoset(P.signs[::-1]))
    )
    left = [[P.record_directions(pi) for pi in everything], [omega, omega]]
    right = [[dual.record_directions(pi)[::-1] for pi in images], others]
    if len(set(P.signs)) < 2:
        left.append(P.record_polynomial(algorithm="enumerate"))
        right.append(expand(rf(t, n), func=True))
    if P == FencePoset.zigzag(n):  # noqa: SIM300
        full = [pi for pi in everything if P.record_number(pi) == n]
        falls = [i % 2 == 0 for i in range(n - 1)]
        left.append([len(full), *full])
        right.append(
            [andre(n), *(pi for pi in everything if [a > b for a, b in pairwise(pi)] == falls)]
        )
    return left, right
