"""Strings of the signs ``+`` and ``-``."""

from __future__ import annotations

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
