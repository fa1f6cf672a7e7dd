"""Order-preserving maps of fences and cycles to ``1..m``, and weak paths."""

from __future__ import annotations

from collections.abc import Sequence

from sympy import Expr, Symbol

from .polynomials import interpolated

Values = tuple[int, ...]


def respects(sign: str, value: int, following: int) -> bool:
    """Return whether two neighbours may have these values (Definition 2.1)."""
    return value >= following if sign == "+" else value <= following


def listed_maps(signs: str, size: int, m: int) -> list[Values]:
    """Return the order-preserving maps of a fence, or of a cycle if it has ``size`` signs."""
    alphabet = range(1, m + 1)
    maps: list[Values] = [(a,) for a in alphabet]
    for sign in signs[: size - 1]:
        following = {a: [b for b in alphabet if respects(sign, a, b)] for a in alphabet}
        maps = [(*f, b) for f in maps for b in following[f[-1]]]
    if len(signs) == size:
        return [f for f in maps if respects(signs[-1], f[-1], f[0])]
    return maps


def weak_paths(word: str, m: int) -> list[Values]:
    """Return the sequences that Definition 3.1 counts, from every start."""
    return [f[::-1] for f in listed_maps(word[::-1], len(word) + 1, m)]


def _summed(word: str, counts: Sequence[int]) -> tuple[int, ...]:
    for sign in reversed(word):
        counts = [sum(counts[k:] if sign == "+" else counts[: k + 1]) for k in range(len(counts))]
    return tuple(counts)


def endpoint_counts(word: str, m: int) -> tuple[int, ...]:
    """Return the numbers of Definition 3.1, by its recursion."""
    return _summed(word, [1] * m)


def count_maps(signs: str, size: int, m: int) -> int:
    """Count what :func:`listed_maps` lists. On a cycle, a path must return to its start."""
    if len(signs) < size:
        return sum(endpoint_counts(signs[::-1], m))
    return sum(_summed(signs[::-1], [int(a == b) for b in range(m)])[a] for a in range(m))


def order_polynomial(signs: str, size: int, variable: Symbol) -> Expr:
    """Return the polynomial of degree ``size`` that counts the maps."""
    return interpolated([count_maps(signs, size, m) for m in range(1, size + 2)], variable)
