"""Section 4, after Theorem 4.3: Kahane's blocks on a cycle."""

from __future__ import annotations

from math import factorial

from sympy import expand

from ... import symbols
from ...posets import CircularFence, FencePoset
from ...symbols import t
from . import building as over
from .building import Section, Sides, agreed, per_permutation
from .direct import blocks, polynomials, records
from .direct.blocks import Blocks
from .direct.records import Permutation

CLAIMS = Section()

# Up to this size the library's test of validity is tried on all 2**n - 1 partitions.
_MOST_TRIED = 4


def _accepted(C: CircularFence, labels: Permutation) -> list[Blocks]:
    """Return the partitions that the library's test of validity accepts."""
    partitions = blocks.circular_partitions(C.signs, labels)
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
    cut = blocks.largest_ascent(C.signs, pi) - 1
    on_path = FencePoset(C.rotate(cut).signs[:-1]).blocks(pi[cut:] + pi[:cut])
    closed = tuple(tuple((i + cut - 1) % n + 1 for i in block) for block in on_path)
    found = agreed([closed], [C.blocks(pi)], _accepted(C, pi))
    return found, blocks.valid_partitions(C.signs, pi, cyclic=True)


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
    valid = blocks.valid_partitions(
        blocks.reflected_signs(C.signs, cyclic=True), labels, cyclic=True
    )
    return found, ([blocks.reflected_roots(partition, n) for partition in valid], valid)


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
    labellings = list(records.symmetric_group(len(C)))
    omega = C.order_polynomial(algorithm="transfer")
    found = factorial(len(C)) * omega, [_library_partitions(C, labels) for labels in labellings]
    valid = [blocks.valid_partitions(C.signs, labels, cyclic=True) for labels in labellings]
    by_blocks = polynomials.total(t ** len(partition) for each in valid for partition in each)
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
