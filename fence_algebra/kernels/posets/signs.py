"""Words in the signs ``+`` and ``-``, and one word for each class of fences, or of circular fences,
under isomorphism and duality.
"""

from __future__ import annotations

from collections import Counter
from collections.abc import Callable, Iterator
from functools import partial
from itertools import accumulate, pairwise
from math import gcd, isqrt
from operator import xor
from random import Random
from typing import NamedTuple

from ..arithmetic.sampling import weighted_index

_SWAP_SIGNS = str.maketrans("+-", "-+")
_BITS_TO_SIGNS = str.maketrans("01", "+-")
_SIGNS_TO_BITS = str.maketrans("+-", "01")


def negate(signs: str) -> str:
    """Exchange the two signs."""
    return signs.translate(_SWAP_SIGNS)


def reflect(signs: str) -> str:
    """Return the word of the same path, read from its other end."""
    return negate(signs[::-1])


def rotate(signs: str, steps: int) -> str:
    """Move the first ``steps`` signs to the end."""
    steps %= len(signs)
    return signs[steps:] + signs[:steps]


def is_alternating(signs: str) -> bool:
    """Return whether no two neighbouring signs are equal."""
    return "++" not in signs and "--" not in signs


def signs_of_rank(rank: int, length: int) -> str:
    """Return the word at this place in lexicographic order, ``+`` before ``-``."""
    return bin(rank | 1 << length)[3:].translate(_BITS_TO_SIGNS)


def rank_of_signs(signs: str) -> int:
    """Invert :func:`signs_of_rank`."""
    return int("0" + signs.translate(_SIGNS_TO_BITS), 2)


def least_rotation(signs: str) -> str:
    """Return the lexicographically first rotation of a word, by Duval's method."""
    doubled = signs * 2
    start = best = 0
    while start < len(signs):
        best = behind = start
        ahead = start + 1
        while ahead < len(doubled) and doubled[behind] <= doubled[ahead]:
            behind = start if doubled[behind] < doubled[ahead] else behind + 1
            ahead += 1
        while start <= behind:
            start += ahead - behind
    return rotate(signs, best)


# A fence up to duality is the string of its turns, and reflection reverses that string. So a
# class is an unordered pair of half strings, with a middle turn if their number is odd.


def count_fence_classes(size: int) -> int:
    """Count the classes of fences with ``size >= 1`` elements."""
    half, middle = divmod(max(size - 2, 0), 2)
    return ((1 << half) * ((1 << half) + 1) // 2) << middle


def fence_class_signs(rank: int, size: int) -> str:
    """Return the representative of the class with this rank."""
    half, middle = divmod(max(size - 2, 0), 2)
    pair, centre = divmod(rank, 1 << middle)
    larger = (isqrt(8 * pair + 1) - 1) // 2
    smaller = pair - larger * (larger + 1) // 2
    turns = (
        signs_of_rank(smaller, half)
        + signs_of_rank(centre, middle)
        + signs_of_rank(larger, half)[::-1]
    )
    downs = accumulate((turn == "-" for turn in turns), xor, initial=False)
    return "".join("+-"[down] for down in downs)[: size - 1]


def fence_class_rank(signs: str) -> int:
    """Return the rank of the class of any fence."""
    turns = "".join("+" if a == b else "-" for a, b in pairwise(signs))
    half, middle = divmod(len(turns), 2)
    smaller, larger = sorted(rank_of_signs(side[:half]) for side in (turns, turns[::-1]))
    pair = larger * (larger + 1) // 2 + smaller
    return (pair << middle) + rank_of_signs(turns[half : half + middle])


def cycle_class_signs(signs: str) -> str:
    """Return the lexicographically first word in the class of a cycle."""
    return min(map(least_rotation, (signs, negate(signs), signs[::-1], reflect(signs))))


def cycle_classes(size: int) -> Iterator[str]:
    """Yield the representatives in lexicographic order, by Duval's listing of necklaces."""
    period = "+"
    while period:
        signs = (period * (size // len(period) + 1))[:size]
        if len(period) > 1 and size % len(period) == 0 and cycle_class_signs(signs) == signs:
            yield signs
        period = signs.rstrip("-")
        period = period and period[:-1] + "-"


def count_cycle_classes(size: int) -> int:
    """Count the classes of non-constant cyclic words by Burnside's lemma."""
    fixed = 0
    for steps in range(size):
        orbits = gcd(steps, size)
        # With signs exchanged, a rotation fixes words only if its orbits have even length.
        fixed += (2 if size // orbits % 2 == 0 else 1) << orbits
    fixed += size << (size + 1) // 2 if size % 2 else (2 * size) << size // 2
    return fixed // (4 * size) - 1


class FixedWords(NamedTuple):
    """Symmetries of a cycle that fix the same words up to rotation, and how to build those."""

    symmetries: int
    free_signs: int
    complete: Callable[[str], str]


def _periodic(size: int, period: str) -> str:
    return period * (size // len(period))


def _antiperiodic(size: int, half_period: str) -> str:
    return _periodic(size, half_period + negate(half_period))


def fixed_words(size: int) -> list[FixedWords]:
    """List the rotations and reflections, with or without a change of sign, that fix any word."""
    kinds = []
    for period, rotations in Counter(gcd(steps, size) for steps in range(size)).items():
        kinds.append(FixedWords(rotations, period, partial(_periodic, size)))
        if size // period % 2 == 0:
            kinds.append(FixedWords(rotations, period, partial(_antiperiodic, size)))
    half = size // 2
    if size % 2:
        return [*kinds, FixedWords(size, half + 1, lambda free: free + free[:0:-1])]
    return [
        *kinds,
        FixedWords(half, half + 1, lambda free: free + free[-2:0:-1]),
        FixedWords(half, half, lambda free: free + free[::-1]),
        FixedWords(half, half, lambda free: free + reflect(free)),
    ]


def random_cycle_class(size: int, rng: Random) -> str:
    """Return the representative of a uniform class of non-constant words, for ``size >= 2``.

    Every class holds equally many pairs of a symmetry and a word that it fixes, so draw one pair.
    """
    kinds = fixed_words(size)
    while True:
        kind = kinds[weighted_index((k.symmetries << k.free_signs for k in kinds), rng)]
        signs = kind.complete(signs_of_rank(rng.getrandbits(kind.free_signs), kind.free_signs))
        if "+" in signs and "-" in signs:
            return cycle_class_signs(signs)
