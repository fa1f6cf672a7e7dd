"""Section 8, on the caterpillars of record posets, and the cyclic fibres."""

from __future__ import annotations

from collections import Counter
from collections.abc import Iterator
from itertools import combinations, pairwise
from typing import Any

from sympy import Symbol, expand

from ... import transfer
from ...errors import InputError
from ...posets import CircularFence, Poset, RecordPoset
from ...symbols import p, q
from ..statement import Case
from . import building as over
from . import direct
from .building import Section, Sides, agreed, per_permutation
from .direct import Records

CLAIMS = Section()
_RECORD_POSETS = over.record_posets(per_permutation(300), 6)

# There are 357 naturally labelled posets of this size, and 4824 of the next.
_LARGEST_GENERAL_POSET = 5


def _gaps(Q: RecordPoset) -> list[str]:
    """Return the signs in the open gap before each record."""
    return [Q.signs[previous : record - 1] for previous, record in pairwise((0, *Q.spine()))]


def _with_sorted_gaps(Q: RecordPoset) -> str:
    """Return the signs, with ``+`` before ``-`` in each gap."""
    gaps = ("".join(sorted(gap)) for gap in _gaps(Q))
    return "".join(gap + Q.signs[record - 1 : record] for gap, record in zip(gaps, Q.spine()))


def _with_unsorted_gaps(n: int) -> Iterator[Case]:
    cases = _RECORD_POSETS.of_size(n)
    return (case for case in cases if _with_sorted_gaps(case["Q"]) != case["Q"].signs)


def _with_general_posets(n: int) -> Iterator[Case]:
    yield from _RECORD_POSETS.of_size(n)
    if n <= _LARGEST_GENERAL_POSET:
        for relations in direct.natural_orders(n):
            yield {"Q": Poset(range(1, n + 1), sorted(relations))}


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
    defined = Poset(Q.elements, direct.record_relations(Q.signs, Q.spine()))
    covers = agreed(set(Q.cover_relations()), set(defined.cover_relations()))
    edges = {(a, b) if Q.signs[a - 1] == "-" else (b, a) for a, b in pairwise(Q.spine())}
    for a, b in pairwise((0, *Q.spine())):
        edges |= {(i, b) if Q.signs[i - 1] == "+" else (b, i) for i in range(a + 1, b)}
    leaves = tuple((gap.count("+"), gap.count("-")) for gap in _gaps(Q))
    return (covers, Q.gap_data()), (edges, leaves)


@CLAIMS.state(
    "terminal-spectrum",
    "Proposition 8.2",
    r"The recursion in the gap data gives each spectrum $h_j$ of the record $r_j$ among the "
    r"positions up to it. The last one counts the fibre by terminal value.",
    ("the recursion in gap data", "lists of linear extensions and of permutations"),
    "RecordPoset.root_spectra RecordPoset.terminal_spectrum",
    _RECORD_POSETS,
)
def _terminal_spectrum(Q: RecordPoset) -> Sides:
    found = Q.root_spectra(), agreed(Q.terminal_spectrum(), Q.spectrum(len(Q)))
    relations = direct.record_relations(Q.signs, Q.spine())
    # No path between two positions up to a record leaves them, so these generate the subposet.
    listed = tuple(
        direct.spectrum(r, {pair for pair in relations if max(pair) <= r}) for r in Q.spine()
    )
    return found, (listed, direct.fibre_by_last_value(Q.signs, Q.spine()))


@CLAIMS.state(
    "terminal-range",
    "Remark 8.3",
    r"In any finite poset, the places of an element in the linear extensions form an interval, "
    r"bounded by the numbers of elements below and above it. In a record poset, the recursion for "
    r"$(L_j, U_j)$ gives it for the element $n$.",
    ("the recursion, and counts of comparable elements", "lists of linear extensions"),
    "RecordPoset.terminal_range",
    _RECORD_POSETS._replace(
        of_size=_with_general_posets,
        description="record posets and all other posets with n <= {n}",
        beyond=(_LARGEST_GENERAL_POSET, f"; for n > {_LARGEST_GENERAL_POSET}, record posets only"),
    ),
)
def _terminal_range(Q: Poset) -> Sides:
    n = len(Q)
    intervals = []
    for a in Q:
        below = sum(Q.lt(b, a) for b in Q)
        above = sum(Q.lt(a, b) for b in Q)
        intervals.append(set(range(below + 1, n - above + 1)))
    if isinstance(Q, RecordPoset):
        intervals[-1] = agreed(intervals[-1], set(Q.terminal_range()))
        relations = direct.record_relations(Q.signs, Q.spine())
    else:
        number = {a: i for i, a in enumerate(Q.elements, 1)}
        relations = {(number[a], number[b]) for a, b in Q.cover_relations()}
    extensions = direct.linear_extensions(n, relations)
    return intervals, [{order.index(a) + 1 for order in extensions} for a in range(1, n + 1)]


@CLAIMS.state(
    "gap-invariance",
    "Remark 8.4",
    "Reordering the signs inside the gaps between records does not change the terminal spectrum.",
    ("the spectrum of the fibre", "every permutation, with the signs of each gap sorted"),
    "RecordPoset.gap_data",
    _RECORD_POSETS._replace(
        of_size=_with_unsorted_gaps, description="record posets with an unsorted gap, n <= {n}"
    ),
)
def _gap_invariance(Q: RecordPoset) -> Sides:
    found = agreed(Q.terminal_spectrum(), direct.fibre_by_last_value(Q.signs, Q.spine()))
    return found, direct.fibre_by_last_value(_with_sorted_gaps(Q), Q.spine())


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
    Q = RecordPoset("+-+", {1, 2, 4})
    y = [Symbol("y1"), Symbol("y2")]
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


def _inverse_extensions(C: CircularFence, record_set: Records, root: int) -> list[Any]:
    try:
        Q = C.record_poset(record_set, root)
    except InputError:  # the fibre is said to be empty
        return []
    return sorted(map(direct.inverse, Q.linear_extensions()))


def _cyclic_fibres_by_definition(C: CircularFence) -> Iterator[tuple[Records, list[Any]]]:
    """Yield each possible record sequence, which starts with its root, and its permutations."""
    n = len(C)
    defined = direct.grouped_by(lambda pi: direct.cyclic_records(C.signs, pi), n)
    for root in direct.plus_positions(C.signs):
        walk = direct.positions_after(root, n)
        for R in ((root, *rest) for size in range(n) for rest in combinations(walk, size)):
            yield R, defined.get(R, [])


@CLAIMS.state(
    "cyclic-fibres",
    "Not in the paper",
    "On a cycle, the permutations with a given root and record set are the inverses of the linear "
    "extensions of the cyclic record poset. There are none exactly when the first record after "
    r"the root has the sign $+$.",
    ("the cyclic scan and cyclic record posets", "Definition 4.2 on every permutation"),
    "CircularFence.record_poset",
    over.cycles(per_permutation(500), 6),
)
def _cyclic_fibres(C: CircularFence) -> Sides:
    scanned = direct.grouped_by(C.records, len(C))
    found = {}
    stated = {}
    for R, members in _cyclic_fibres_by_definition(C):
        fibre = agreed(scanned.get(R, []), _inverse_extensions(C, R, R[0]))
        is_said_empty = len(R) > 1 and C.signs[R[1] - 1] == "+"
        found[R] = fibre, is_said_empty
        stated[R] = members, not members
    return found, stated


@CLAIMS.state(
    "cyclic-spectrum",
    "After the cyclic fibres",
    "On a cycle, an integral recurrence counts the permutations with a given root and record set "
    "by the value of the root.",
    ("the recurrence", "Definition 4.2 on every permutation"),
    "CircularFence.fibre_spectrum",
    over.cycles(per_permutation(100), 6),
)
def _cyclic_spectrum(C: CircularFence) -> Sides:
    found = {}
    stated = {}
    for R, members in _cyclic_fibres_by_definition(C):
        values = Counter(pi[R[0] - 1] for pi in members)
        found[R] = C.fibre_spectrum(R, R[0])
        stated[R] = tuple(values[k] for k in range(1, len(C) + 1))
    return found, stated
