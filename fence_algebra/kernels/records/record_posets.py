"""The permutations with a given record set: their posets and their counts. Positions from 1."""

from __future__ import annotations

from bisect import bisect_left
from collections.abc import Collection, Iterator, Sequence
from itertools import accumulate, pairwise
from math import factorial
from random import Random

from ...runtime.costs import addition_steps, factorial_bits, multiplication_steps
from ...runtime.limits import require_work
from ...runtime.progress import track
from ..arithmetic.bernstein import from_powers
from ..arithmetic.sampling import weighted_index
from .recurrences import root_powers
from .scans import cyclic_walk, is_record


def record_edges(
    signs: str, records: Collection[int], root: int, *, cyclic: bool
) -> set[tuple[int, int]]:
    """Return pairs (lower, upper) of vertices, from 0, that generate a record poset."""
    size = len(signs) if cyclic else len(signs) + 1
    members = set(records)
    edges = set()
    latest = root
    for position in cyclic_walk(size, root):
        is_plus = signs[position - 1] == "+"
        is_member = position in members
        edges.add(
            (latest - 1, position - 1) if is_plus == is_member else (position - 1, latest - 1)
        )
        if is_member:
            latest = position
            if is_plus and cyclic:
                edges.add((position - 1, root - 1))
    return edges


def first_after_root(size: int, records: Collection[int], root: int) -> int | None:
    """Return the first record that the cyclic scan meets after the root."""
    members = set(records)
    return next((position for position in cyclic_walk(size, root) if position in members), None)


def gap_data(signs: str, spine: Sequence[int]) -> list[tuple[int, int]]:
    """Count the ``+`` and the ``-`` positions in the gap before each record."""
    gaps = (signs[previous : record - 1] for previous, record in pairwise((0, *spine)))
    return [(gap.count("+"), gap.count("-")) for gap in gaps]


def _rising_factorials(count: int, length: int) -> list[int]:
    """Return ``(d + 1)...(d + length)`` for ``d = 0..count``."""
    values = [factorial(length)]
    for d in range(1, count + 1):
        values.append(values[-1] * (d + length) // d)
    return values


def root_spectra(signs: str, spine: Sequence[int]) -> Iterator[list[int]]:
    """Yield the spectra ``h_1, ..., h_s`` of Proposition 8.2."""
    size = spine[-1]
    bits = factorial_bits(size)
    steps = 4 * sum(spine) * addition_steps(bits) + multiplication_steps(bits)
    require_work(f"the spectra of {size} elements", steps)
    counts = [1]
    gaps = track(gap_data(signs, spine), "spectra")
    for previous, (below, above) in zip((0, *spine), gaps):
        if previous and signs[previous - 1] == "-":
            counts = list(accumulate(counts, initial=0))
        elif previous:
            counts = list(accumulate(reversed(counts), initial=0))[::-1]
        lower, upper = (_rising_factorials(previous, leaves) for leaves in (below, above))
        middle = (a * b * count for a, b, count in zip(lower, reversed(upper), counts))
        counts = [*[0] * below, *middle, *[0] * above]
        yield counts


def terminal_spectrum(signs: str, spine: Sequence[int]) -> list[int]:
    """Return the last of the :func:`root_spectra`, without keeping the others."""
    for counts in root_spectra(signs, spine):  # noqa: B007
        pass
    return counts


def terminal_range(signs: str, spine: Sequence[int]) -> range:
    """Return the possible last values, by the recursion of Remark 8.3."""
    (below, _), *gaps = gap_data(signs, spine)
    low = high = below + 1
    for (previous, record), (below, above) in zip(pairwise(spine), gaps):
        if signs[previous - 1] == "-":
            low, high = below + low + 1, record - above
        else:
            low, high = below + 1, below + high
    return range(low, high + 1)


def cyclic_spectrum(signs: str, records: Collection[int], root: int) -> list[int]:
    """Count the permutations with this root and record set, by the value of the root."""
    size = len(signs)
    require_work(
        f"a cyclic fibre of {size} elements", size**3 * addition_steps(factorial_bits(size))
    )
    members = set(records)
    weights = [(0, 1) if position in members else (1, 0) for position in range(1, size + 1)]
    powers = dict(enumerate(root_powers(signs, root, weights)))
    return [int(count) for count in from_powers(powers, size - 1).values()]


def _ways_to_finish(sign: str, at_record: bool, later: list[list[int]]) -> list[list[int]]:
    """Count the ways to finish a cyclic scan, from those that start one position later.

    Entry ``[s][a]`` is for ``s`` unused values below the root, ``a`` of them below the threshold.
    """
    unused = len(later)
    table = []
    for s in range(unused + 1):
        fewer = later[s - 1] if s else []
        if at_record:
            sums = list(accumulate(fewer, initial=0))
            table.append([sums[-1] - part for part in sums] if sign == "+" else sums)
        elif sign == "+":
            table.append([a * ways for a, ways in enumerate([0, *fewer])])
        else:
            rows = zip([*fewer, 0], later[s] if s < unused else [0] * (s + 1))
            table.append([(s - a) * x + (unused - s) * y for a, (x, y) in enumerate(rows)])
    return table


def random_in_cyclic_fibre(
    signs: str, records: Collection[int], root: int, k: int | None, rng: Random
) -> tuple[int, ...]:
    """Draw a uniform permutation with this root and record set, and ``k`` at the root if given."""
    size = len(signs)
    bits = factorial_bits(size)
    job = f"drawing from a cyclic fibre of {size} elements"
    require_work(job, size**3 * addition_steps(bits), memory=size**3 * (7 + bits // 100))
    members = set(records)
    walk = list(cyclic_walk(size, root))
    tables = [[[1]]]
    for position in reversed(walk):
        tables.append(_ways_to_finish(signs[position - 1], position in members, tables[-1]))
    spectrum = [row[-1] for row in tables.pop()]
    top = weighted_index(spectrum, rng) + 1 if k is None else k
    values = [top] * size
    unused = [value for value in range(1, size + 1) if value != top]
    threshold = top
    for position in walk:
        sign, at_record, later = signs[position - 1], position in members, tables.pop()
        s, a = bisect_left(unused, top), bisect_left(unused, threshold)
        weights = [
            later[s - (value < top)][index if at_record else a - (value < threshold)]
            if is_record(sign, value, threshold) == at_record and (value < top or not at_record)
            else 0
            for index, value in enumerate(unused)
        ]
        values[position - 1] = unused.pop(weighted_index(weights, rng))
        if at_record:
            threshold = values[position - 1]
    return tuple(values)
