"""Section 7: directions, record sets and quasisymmetric functions."""

from __future__ import annotations

from collections import Counter
from collections.abc import Iterable
from itertools import pairwise
from math import factorial

from sympy import Expr, Mul, Symbol, expand

from ... import transfer
from ...categories import Permutations
from ...kernels.words import inverse
from ...posets import FencePoset
from ...symbols import p, q, t, u, v
from . import building as over
from . import direct
from .building import Section, Sides, per_permutation

CLAIMS = Section()


def _mark(position: int) -> Symbol:
    return Symbol(f"y{position}")


def _weight(P: FencePoset, records: Iterable[int], plus: Expr = p, minus: Expr = q) -> Expr:
    """Return the weight of the records before the last position."""
    return Mul(
        *(_mark(i) * (plus if P.signs[i - 1] == "+" else minus) for i in records if i < len(P))
    )


@CLAIMS.state(
    "decorated-transfer",
    "Theorem 7.1",
    r"The Bernstein coefficients of $r!\,K_w^{(p,q)}(x)$ count decorated endpoint paths by their "
    r"strict steps. Their sum counts permutations by record directions, is $n! \int_0^1 K$, and at "
    r"$p = q = t$ is $n!\,\Omega(P; t)/t$.",
    ("the integral recurrence for K, permutations, and counts of maps", "a search for the paths"),
    "transfer.directional_threshold_polynomial bijections.DecoratedPaths",
    over.fences(per_permutation(600), 5),
)
def _decorated_transfer(P: FencePoset) -> Sides:
    n, word = len(P), P.signs[::-1]
    paths = [
        (k, Mul(*(p if word[time - 1] == "+" else q for time in strict)))
        for k, strict in direct.decorated_paths(word)
    ]
    by_start = [direct.total(weight for start, weight in paths if start == k) for k in P]
    K, added = transfer.directional_threshold_polynomial(word), direct.total(w for _, w in paths)
    directions = map(P.record_directions, Permutations(n))
    return (
        factorial(n - 1) * K,
        direct.total(p**plus * q**minus for plus, minus in directions),
        factorial(n) * direct.integral(K),
        factorial(n) * P.order_polynomial(algorithm="transfer"),
    ), (direct.in_bernstein_basis(by_start), added, added, expand(t * added.subs({p: t, q: t})))


@CLAIMS.state(
    "example-record-poset",
    "Example 7.3",
    r"On ${+}{-}{+}$, the permutation $2413$ has the one record $4$. Its record poset has "
    r"$1, 3 < 4 < 2$, and $3142$ is a linear extension.",
    ("the threshold scan and the record poset", "the printed values"),
    "FencePoset.record_poset",
    over.EXAMPLE,
)
def _example_record_poset() -> Sides:
    P = FencePoset("+-+")
    Q = P.record_poset({4})
    found = P.records("2413"), set(Q.cover_relations()), (3, 1, 4, 2) in Q.linear_extensions()
    return found, ((4,), {(1, 4), (4, 2), (3, 4)}, True)


@CLAIMS.state(
    "record-set-extensions",
    "Lemma 7.4",
    r"A permutation has the record set $R$ exactly when its inverse is a linear extension of "
    r"$Q_{\varepsilon,R}$.",
    ("the records of every permutation", "the linear extensions of every record poset"),
    "RecordPoset.permutations",
    over.fences(per_permutation(200), 6),
)
def _record_set_extensions(P: FencePoset) -> Sides:
    posets = P.record_posets()
    return direct.by_records(P), {
        Q.spine()[::-1]: sorted(map(inverse, iter(Q.linear_extensions()))) for Q in posets
    }


@CLAIMS.state(
    "record-set-transfer",
    "Theorem 7.5",
    r"For each record set and last value, decorated paths, permutations and pointed linear "
    r"extensions are in bijection. Their numbers, weighted by record set, are the Bernstein "
    r"coefficients of $r!\,\mathcal{K}_w^{(p,q)}(x; y)$, whose integral counts all permutations "
    "by record set.",
    ("paths, permutations and the integral recurrence", "the linear extensions of record posets"),
    "RecordPoset.path_bijection RecordPoset.extension_bijection FencePoset.record_set_polynomial",
    over.fences(per_permutation(3000), 5),
)
def _record_set_transfer(P: FencePoset) -> Sides:
    n, word, groups = len(P), P.signs[::-1], direct.by_records(P)
    listed = {Q: sorted(iter(Q.linear_extensions())) for Q in P.record_posets()}
    counts = Counter((Q.spine(), order.index(n) + 1) for Q in listed for order in listed[Q])
    by_value = [
        direct.total(c * _weight(P, R) for (R, j), c in counts.items() if j == k) for k in P
    ]
    whole = direct.total(_mark(n) * entry for entry in by_value)
    K = transfer.marked_threshold_polynomial(word, z=map(_mark, range(n - 1, 0, -1)))
    paths = direct.decorated_paths(word)
    maps = {Q: Q.extension_bijection() * Q.path_bijection().inverse for Q in listed}
    return (
        Counter(((*(n - time for time in reversed(strict)), n), k) for k, strict in paths),
        Counter((records[::-1], pi[-1]) for records in groups for pi in groups[records]),
        {Q: sorted(map(phi, phi.domain())) for Q, phi in maps.items()},
        factorial(n - 1) * K,
        expand(_mark(n) * factorial(n) * direct.integral(K)),
    ), (counts, counts, listed, direct.in_bernstein_basis(by_value), whole)


@CLAIMS.state(
    "qsym-lift",
    "Corollary 7.6",
    r"Summing $F_{\operatorname{Des}(\pi^{-1})}$ with record weights over the permutations that "
    r"end in $k$ gives the weighted sum of the $\Gamma_k(Q_{\varepsilon,R})$.",
    ("every permutation", "pointed enumerators, by dynamic programming"),
    "FencePoset.qsym_lift RecordPoset.pointed_enumerator",
    over.each(over.fences(per_permutation(1000), 5), "k", lambda n: range(1, n + 1), "every k"),
)
def _qsym_lift(P: FencePoset, k: int) -> Sides:
    return P.qsym_lift(k, algorithm="enumerate"), P.qsym_lift(k, algorithm="record_sets")


@CLAIMS.state(
    "comaj-identity",
    "After Corollary 7.6",
    r"The stable principal specialization of the lift, times $y_n (q; q)_n$, counts permutations "
    r"by record set, directions and $\operatorname{comaj}(\pi^{-1})$.",
    ("specializing the lift by record sets", "every permutation"),
    "QSymElement.principal_specialization",
    over.fences(per_permutation(2000), 5),
)
def _comaj_identity(P: FencePoset) -> Sides:
    n, specialized = len(P), P.qsym_lift(algorithm="record_sets").principal_specialization()
    cleared = specialized * Mul(*(1 - q**i for i in P))

    def comaj(pi: direct.Permutation) -> int:
        return sum(n - i for i, (a, b) in enumerate(pairwise(inverse(pi)), 1) if a > b)

    terms = (q ** comaj(pi) * _weight(P, P.records(pi), u, v) for pi in Permutations(n))
    return expand(_mark(n) * cleared), expand(_mark(n) * direct.total(terms))
