"""Sign words and permutations."""

from __future__ import annotations

from collections.abc import Sequence

_SWAP_SIGNS = str.maketrans("+-", "-+")
_BITS_TO_SIGNS = str.maketrans("01", "+-")
_SIGNS_TO_BITS = str.maketrans("+-", "01")


def negate(word: str) -> str:
    """Exchange the two signs."""
    return word.translate(_SWAP_SIGNS)


def reflect(word: str) -> str:
    """Return the word of the same path, read from its other end."""
    return negate(word[::-1])


def rotate(word: str, steps: int) -> str:
    """Move the first ``steps`` signs to the end."""
    steps %= len(word)
    return word[steps:] + word[:steps]


def is_alternating(word: str) -> bool:
    """Return whether no two neighbouring signs are equal."""
    return "++" not in word and "--" not in word


def word_of_rank(rank: int, length: int) -> str:
    """Return the word at this place in lexicographic order, ``+`` before ``-``."""
    return bin(rank | 1 << length)[3:].translate(_BITS_TO_SIGNS)


def rank_of_word(word: str) -> int:
    """Invert :func:`word_of_rank`."""
    return int("0" + word.translate(_SIGNS_TO_BITS), 2)


def inverse(permutation: Sequence[int]) -> tuple[int, ...]:
    """Return the inverse of a permutation of ``1..n``."""
    places = [0] * len(permutation)
    for place, value in enumerate(permutation, 1):
        places[value - 1] = place
    return tuple(places)
