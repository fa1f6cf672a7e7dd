"""Section 8, on the caterpillars of record posets, and the cyclic fibres."""

from __future__ import annotations

from collections import Counter
from itertools import combinations, pairwise

from sympy import Symbol, expand

from ... import transfer
from ...errors import InputError
from ...kernels.words import inverse
from ...posets import CircularFence, Poset, RecordPoset
from ...symbols import p, q
from . import building as over
from . import direct
from .building import Section, Sides, per_permutation

CLAIMS = Section()
_RECORD_POSETS = over.record_posets(per_permutation(300), 6)


@CLAIMS.state(
    "caterpillar",
    "Lemma 8.1",
    r"The Hasse diagram of $Q_{\varepsilon,R}$ is a caterpillar with spine $R$. A non-record is "
    r"a leaf on the next record, below it for $+$; a record lies below the next one for $-$.",
    ("the transitive reduction of Definition 7.2", "the stated edges"),
    "RecordPoset.spine RecordPoset.gap_data",
    _RECORD_POSETS,
)
def _caterpillar(Q: RecordPoset) -> Sides:
    edges = {(a, b) if Q.signs[a - 1] == "-" else (b, a) for a, b in pairwise(Q.spine())}
    for a, b in pairwise((0, *Q.spine())):
        edges |= {(i, b) if Q.signs[i - 1] == "+" else (b, i) for i in range(a + 1, b)}
    return set(Poset(Q.elements, Q.cover_relations()).cover_relations()), edges


@CLAIMS.state(
    "terminal-spectrum",
    "Proposition 8.2",
    r"The recursion in the gap data gives each spectrum $h_j$ of the record $r_j$ among the "
    r"positions up to it. The last one counts the fibre by terminal value.",
    ("the recursion in gap data", "lists of linear extensions"),
    "RecordPoset.root_spectra RecordPoset.terminal_spectrum",
    _RECORD_POSETS,
)
def _terminal_spectrum(Q: RecordPoset) -> Sides:
    covers = Q.cover_relations()
    parts = {r: Poset(range(1, r + 1), [e for e in covers if max(e) <= r]) for r in Q.spine()}
    listed = tuple(direct.listed_spectrum(part, r) for r, part in parts.items())
    return (Q.root_spectra(), Q.terminal_spectrum()), (listed, listed[-1])


@CLAIMS.state(
    "terminal-range",
    "Remark 8.3",
    r"The places of an element in the linear extensions form an interval, bounded by the numbers "
    r"of elements below and above it. The recursion for $(L_j, U_j)$ gives it for the element $n$.",
    ("the recursion, and counts of comparable elements", "lists of linear extensions"),
    "RecordPoset.terminal_range",
    _RECORD_POSETS,
)
def _terminal_range(Q: RecordPoset) -> Sides:
    n, orders = len(Q), list(iter(Q.linear_extensions()))
    bounds = [(sum(Q.lt(b, a) for b in Q), sum(Q.lt(a, b) for b in Q)) for a in Q]
    places = [{order.index(a) + 1 for order in orders} for a in Q]
    intervals = [set(range(below + 1, n - above + 1)) for below, above in bounds]
    return (set(Q.terminal_range()), intervals), (places[-1], places)


@CLAIMS.state(
    "gap-invariance",
    "Remark 8.4",
    "Reordering the signs inside the gaps between records does not change the terminal spectrum.",
    ("a list of linear extensions", "the same with the signs of each gap sorted"),
    "RecordPoset.gap_data",
    _RECORD_POSETS,
)
def _gap_invariance(Q: RecordPoset) -> Sides:
    gaps = zip(Q.gap_data(), Q.spine())
    signs = "".join("+" * a + "-" * b + Q.signs[r - 1 : r] for (a, b), r in gaps)
    tidy = RecordPoset(signs, Q.spine())
    return direct.listed_spectrum(Q, len(Q)), direct.listed_spectrum(tidy, len(Q))


@CLAIMS.state(
    "example-spectrum",
    "Example 8.5",
    r"On ${+}{-}{+}$ with $R = \{1, 2, 4\}$, the spectra are $(1)$, $(1, 0)$ and $(0, 0, 2, 3)$, "
    r"so the fibre has five permutations and contributes $pq\,y_1 y_2 (2 B_{3,3} + 3 B_{3,4})$.",
    ("the record poset and the integral recurrence", "the printed values"),
    "RecordPoset.root_spectra",
    over.EXAMPLE,
)
def _example_spectrum() -> Sides:
    Q, y = RecordPoset("+-+", {1, 2, 4}), [Symbol("y1"), Symbol("y2")]
    K = transfer.marked_threshold_polynomial("+-+", z=[0, *reversed(y)])
    listed = [
        " ".join("".join(map(str, member)) for member in members)
        for members in (Q.linear_extensions(), Q.permutations())
    ]
    return (Q.cover_relations(), Q.root_spectra(), listed, 6 * K.coeff(y[0]).coeff(y[1])), (
        ((2, 1), (2, 4), (3, 4)),
        ((1,), (1, 0), (0, 0, 2, 3)),
        ["2134 2314 2341 3214 3241", "2134 3124 4123 3214 4213"],
        expand(p * q * direct.in_bernstein_basis([0, 0, 2, 3])),
    )


@CLAIMS.state(
    "cyclic-fibres",
    "Not in the paper",
    "On a cycle, the permutations with a given root and record set are the inverses of the linear "
    "extensions of the cyclic record poset, and an integral recurrence counts them by the value "
    r"of the root. There are none exactly when the first record after the root has the sign $+$.",
    ("the cyclic records of every permutation", "cyclic record posets and the recurrence"),
    "CircularFence.record_poset CircularFence.fiber_spectrum",
    over.cycles(per_permutation(500), 6),
)
def _cyclic_fibres(C: CircularFence) -> Sides:
    n, groups, found, stated = len(C), direct.by_records(C), {}, {}
    for root in (i for i in C if C.signs[i - 1] == "+"):
        walk = [(root - step - 1) % n + 1 for step in range(1, n)]
        for records in ((root, *rest) for size in range(n) for rest in combinations(walk, size)):
            members = groups.get(records, [])
            values = Counter(pi[root - 1] for pi in members)
            found[records] = members, tuple(values[k] for k in C)
            try:
                orders = list(iter(C.record_poset(records, root).linear_extensions()))
            except InputError:  # the fibre is said to be empty
                orders = []
            stated[records] = sorted(map(inverse, orders)), C.fiber_spectrum(records, root)
    return found, stated
