"""The quasisymmetric lift of the record statistic, by two independent algorithms.

Each yields a pair for each record set: the records after the first, and the number of its
permutations for each descent composition of the inverse. Given ``k``, only permutations whose
first record has the value ``k`` count.
"""

from __future__ import annotations

from collections import Counter, defaultdict
from collections.abc import Iterator, Mapping, Sequence
from itertools import combinations, pairwise

from sympy import Expr, Mul

from ..kernels.posets.descents import descent_counts
from ..kernels.posets.hasse import Hasse
from ..kernels.qsym.compositions import Composition, from_descents
from ..kernels.records import record_posets, scans
from ..kernels.records.scans import inverse
from ..qsym import QSymElement
from ..qsym.algebra import fundamental_sum
from ..runtime.costs import STEPS_PER_FACTOR, capped_factorial, capped_power
from ..runtime.limits import require_work
from ..runtime.progress import track
from ..symbolic.coefficients import join

Fibres = Iterator[tuple[Sequence[int], Mapping[Composition, int]]]


def require_lift(size: int) -> None:
    """Refuse a lift with too many pairs of a record set and a descent set."""
    terms = min(capped_factorial(size), capped_power(4, size - 1))
    require_work(f"the quasisymmetric lift of {size} elements", terms * size * STEPS_PER_FACTOR)


def by_record_sets(signs: str, cyclic: bool, k: int | None) -> Fibres:
    """Take the pointed enumerator of each record poset."""
    size = len(signs) if cyclic else len(signs) + 1
    roots = [i for i, sign in enumerate(signs, 1) if sign == "+"] if cyclic else [size]
    for root in roots:
        walk = list(scans.cyclic_walk(size, root))
        subsets = (chosen for count in range(size) for chosen in combinations(walk, count))
        for others in track(subsets, "record sets", 1 << (size - 1)):
            # The root has the largest value at a +, so the next record cannot be at a +.
            if not (cyclic and others and signs[others[0] - 1] == "+"):
                hasse = Hasse(size, record_posets.record_edges(signs, others, root, cyclic=cyclic))
                pinned = None if k is None else (root - 1, k - 1)
                yield others, descent_counts(hasse, range(size), pinned)


def by_enumeration(signs: str, cyclic: bool, k: int | None) -> Fibres:
    """Go through all permutations."""
    size = len(signs) if cyclic else len(signs) + 1
    scan = scans.cyclic_scan if cyclic else scans.threshold_scan
    groups: dict[tuple[int, ...], Counter[Composition]] = defaultdict(Counter)
    for permutation in scans.all_permutations(size, with_descents=True):
        found = scan(signs, permutation)
        if k in (None, permutation[found[0] - 1]):
            falls = (i for i, (a, b) in enumerate(pairwise(inverse(permutation)), 1) if a > b)
            groups[found][from_descents(falls, size)] += 1
    return ((found[1:], counts) for found, counts in groups.items())


LIFT_ALGORITHMS = {
    "auto": by_record_sets,
    "record_sets": by_record_sets,
    "enumerate": by_enumeration,
}


def weigh(found: Fibres, weights: Sequence[Expr]) -> QSymElement:
    """Add up the fibres, each times the weights of its records after the first."""
    layers = ((Mul(*(weights[i - 1] for i in others)), counts) for others, counts in found)
    return fundamental_sum(join(layers))
