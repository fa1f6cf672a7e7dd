"""One word for each class of fences, or of circular fences, under isomorphism and duality."""

from __future__ import annotations

from collections.abc import Iterator
from itertools import accumulate, pairwise
from math import gcd, isqrt
from operator import xor

from .isomorphism import least_rotation
from .words import negate, rank_of_word, reflect, word_of_rank

# A fence up to duality is the string of its turns, and reflection reverses that string. So a
# class is an unordered pair of half strings, with a middle turn if their number is odd.


def count_fence_classes(size: int) -> int:
    """Count the classes of fences with ``size >= 1`` elements."""
    half, middle = divmod(max(size - 2, 0), 2)
    return ((1 << half) * ((1 << half) + 1) // 2) << middle


def fence_class_word(rank: int, size: int) -> str:
    """Return the representative of the class with this rank."""
    half, middle = divmod(max(size - 2, 0), 2)
    pair, centre = divmod(rank, 1 << middle)
    larger = (isqrt(8 * pair + 1) - 1) // 2
    smaller = pair - larger * (larger + 1) // 2
    turns = (
        word_of_rank(smaller, half)
        + word_of_rank(centre, middle)
        + word_of_rank(larger, half)[::-1]
    )
    downs = accumulate((turn == "-" for turn in turns), xor, initial=False)
    return "".join("+-"[down] for down in downs)[: size - 1]


def fence_class_rank(word: str) -> int:
    """Return the rank of the class of any fence."""
    turns = "".join("+" if a == b else "-" for a, b in pairwise(word))
    half, middle = divmod(len(turns), 2)
    smaller, larger = sorted(rank_of_word(side[:half]) for side in (turns, turns[::-1]))
    pair = larger * (larger + 1) // 2 + smaller
    return (pair << middle) + rank_of_word(turns[half : half + middle])


def cycle_class_word(word: str) -> str:
    """Return the lexicographically first word in the class of a cycle."""
    return min(map(least_rotation, (word, negate(word), word[::-1], reflect(word))))


def cycle_class_words(size: int) -> Iterator[str]:
    """Yield the representatives in lexicographic order, by Duval's listing of necklaces."""
    period = "+"
    while period:
        word = (period * (size // len(period) + 1))[:size]
        if len(period) > 1 and size % len(period) == 0 and cycle_class_word(word) == word:
            yield word
        period = word.rstrip("-")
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
