"""Sections 1 to 3: records on a path, and the Bernstein transfer."""

from __future__ import annotations

from collections import Counter
from math import factorial

import sympy
from sympy import Expr, Integral, Rational, Sum, andre, expand, rf

from ... import transfer
from ...bernstein import bernstein
from ...posets import FencePoset
from ...symbols import t, x
from ..statement import Identity
from . import building as over
from . import direct
from .building import Section, Sides, agreed, paper_bernstein, per_permutation, per_word
from .direct import Permutation

CLAIMS = Section()


@CLAIMS.state(
    "main-theorem",
    "Theorem 1.1",
    r"For a fence $P$ with $n$ elements, the sum of $t^{\operatorname{rec}(\pi)}$ over $S_n$ is "
    r"$n!\,\Omega(P; t)$.",
    ("the records of every permutation, and the transfer", "counts of maps, interpolated"),
    "FencePoset.record_polynomial Poset.order_polynomial",
    over.fences(per_permutation(5), 7),
)
def _main_theorem(P: FencePoset) -> Sides:
    n = len(P)
    by_records = P.record_polynomial(algorithm="enumerate")
    by_transfer = factorial(n) * P.order_polynomial(algorithm="transfer")
    return agreed(by_records, by_transfer), factorial(n) * direct.order_polynomial(
        P.signs, t, cyclic=False
    )


@CLAIMS.state(
    "chain-threshold",
    "Proposition 2.3",
    "Stepping from each record to the nearest admissible position finds the same records as one "
    "scan with a threshold.",
    ("the threshold scan and the greedy chain", "the sets of admissible positions"),
    "FencePoset.records",
    over.each_permutation(over.fences(per_permutation(100), 6)),
)
def _chain_threshold(P: FencePoset, pi: Permutation) -> Sides:
    found = agreed(P.records(pi, algorithm="threshold"), P.records(pi, algorithm="chain"))
    return found, direct.path_records(P.signs, pi)


@CLAIMS.state(
    "blocks-reflection",
    "Proposition 2.4",
    r"Position $i$ is a record of $\pi$ exactly when $n + 1 - i$ is the root of one of Kahane's "
    r"blocks, in the reflected fence labelled by the reverse of $\pi$.",
    ("the threshold scan and the greedy blocks", "a search for the valid partitions"),
    "FencePoset.blocks FencePoset.reflection",
    over.each_permutation(over.fences(per_permutation(100), 6)),
)
def _blocks_reflection(P: FencePoset, pi: Permutation) -> Sides:
    n = len(pi)
    labels = pi[::-1]
    found = P.records(pi), P.reflection().blocks(labels)
    valid = direct.valid_partitions(
        direct.reflected_signs(P.signs, cyclic=False), labels, cyclic=False
    )
    return [found], [(direct.reflected_roots(partition, n), partition) for partition in valid]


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
    ("the recurrence for C, and chains of ideals", "a list of the maps"),
    "FencePoset.endpoint_counts",
    over.each_m(over.fences(per_permutation(300), 6), 1),
)
def _endpoint_counts(P: FencePoset, m: int) -> Sides:
    counts = P.endpoint_counts(m)
    omega = agreed(sum(counts), P.order_polynomial(m, algorithm="ideals"))
    listed = direct.listed_maps(P.signs, m, cyclic=False)
    last_values = Counter(f[-1] for f in listed)
    return (counts, omega), (tuple(last_values[k] for k in range(1, m + 1)), len(listed))


@CLAIMS.state(
    "threshold-expectation",
    "After Definition 3.3",
    r"The expected value $H_w^{(m)}(x)$ is $1$ for the empty word, and obeys "
    r"$H_{+v} = x H_v + m \int_x^1 H_v$ and $H_{-v} = (1-x) H_v + m \int_0^x H_v$.",
    ("the integral recurrence for H", "the expected value, as a sum over relative orders"),
    "transfer.threshold_polynomial",
    over.symbolic_m(over.words(per_permutation(10), 6)),
)
def _threshold_expectation(word: str) -> Sides:
    scan_word = over.plain_word(word)
    return transfer.threshold_polynomial(scan_word), direct.expected_weight(scan_word)


def _summation_identities() -> list[Identity]:
    k, ell, m, u = sympy.symbols("k l m u")
    scope = (m, ell), (ell >= 1, ell <= m)
    own = paper_bernstein(m - 1, ell)
    term = paper_bernstein(m - 1, k)

    def area(low: Expr, high: Expr) -> Expr:
        return m * Integral(paper_bernstein(m - 1, ell, u), (u, low, high))

    plus = x * own + area(x, 1), Sum(term, (k, 1, ell))
    minus = (1 - x) * own + area(0, x), Sum(term, (k, ell, m))
    return [
        Identity("the + identity", *plus, *scope),
        Identity("the - identity", *minus, *scope),
        Identity("the integral 1/m", area(0, 1), 1, *scope),
    ]


@CLAIMS.state(
    "bernstein-summation",
    "Lemma 3.4",
    r"For $1 \le \ell \le m$, $x b_{m,\ell} + m \int_x^1 b_{m,\ell} = \sum_{k \le \ell} b_{m,k}$ "
    r"and $(1-x) b_{m,\ell} + m \int_0^x b_{m,\ell} = \sum_{k \ge \ell} b_{m,k}$. The integral of "
    r"$b_{m,\ell}$ from $0$ to $1$ is $1/m$.",
    ("integration of the polynomial", "the sum of basis polynomials"),
    "transfer.plus_step transfer.minus_step",
    over.each(over.sizes("m", 6), "ell", lambda m: range(1, m + 1), "every index"),
    _summation_identities,
)
def _bernstein_summation(m: int, ell: int) -> Sides:
    own = bernstein(m - 1, ell - 1, x)
    found = transfer.plus_step(own, m), transfer.minus_step(own, m), direct.integral(own)
    basis = direct.bernstein_basis(m - 1)
    return found, (sum(basis[:ell]), sum(basis[ell - 1 :]), Rational(1, m))


@CLAIMS.state(
    "transfer-lemma",
    "Lemma 3.5",
    r"The Bernstein coefficients of $H_w^{(m)}(x)$ in degree $m - 1$ are the $C_w^{(m)}(k)$.",
    ("the recurrences for H and for C", "the expected value, as a sum over relative orders"),
    "transfer.threshold_polynomial transfer.endpoint_counts",
    over.by_orders_while_small(over.each_m(over.words(per_word(2000), 5), 2)),
)
def _transfer_lemma(word: str, m: int) -> Sides:
    scan_word = over.plain_word(word)
    packaged = direct.in_bernstein_basis(transfer.endpoint_counts(scan_word, m))
    found = agreed(transfer.threshold_polynomial(scan_word, m), packaged)
    if len(scan_word) < over.MOST_ORDERED:
        return found, direct.expected_weight(scan_word, m)
    return found, direct.in_bernstein_basis(direct.endpoint_counts(scan_word, m))


@CLAIMS.state(
    "symmetries",
    "Remark 3.6",
    r"Complementing values and signs exchanges the two record directions, and neither negating "
    r"nor reversing the word changes $\Omega$. A constant word gives $t(t+1) \cdots (t+n-1)$. On "
    r"the zigzag, the permutations with $n$ records are the $E_n$ down-up ones.",
    (
        "records and counts on the images of the fence",
        "the definitions, and the classical formulas",
    ),
    "FencePoset.complementation FencePoset.dual",
    over.fences(per_permutation(300), 6),
)
def _symmetries(P: FencePoset) -> Sides:
    n = len(P)
    dual = P.dual()
    complement = P.complementation()
    everything = list(direct.symmetric_group(n))
    images = [complement(pi) for pi in everything]
    omegas = (Q.order_polynomial(algorithm="transfer") for Q in (dual, FencePoset(P.signs[::-1])))
    found = [dual.signs, images, [dual.record_directions(pi) for pi in images], agreed(*omegas)]
    stated = [
        direct.negated(P.signs),
        [tuple(n + 1 - value for value in pi) for pi in everything],
        [direct.directions(P.signs, direct.path_records(P.signs, pi))[::-1] for pi in everything],
        direct.order_polynomial(P.signs, t, cyclic=False),
    ]
    if len(set(P.signs)) < 2:
        found.append(P.record_polynomial(algorithm="enumerate"))
        stated.append(expand(rf(t, n), func=True))
    if P.signs == ("+-" * n)[: n - 1]:
        full = [pi for pi in everything if P.record_number(pi) == n]
        down_up = [pi for pi in everything if direct.descents(pi) == list(range(1, n, 2))]
        found.append((len(full), full))
        stated.append((andre(n), down_up))
    return found, stated
