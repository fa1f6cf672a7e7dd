"""Order-preserving maps of fences and cycles to ``1..m``, and weak paths."""

from __future__ import annotations

from collections.abc import Sequence

from sympy import Expr, Symbol

from .polynomials import interpolated

Values = tuple[int, ...]


def respects(sign: str, value: int, following: int) -> bool:
    """Return whether two neighbours may have these values (Definition 2.1)."""
    return value >= following if sign == "+" else value <= following


def listed_maps(signs: str, m: int, *, cyclic: bool) -> list[Values]:
    """Return the order-preserving maps of the fence, or of the cycle, with these signs."""
    alphabet = range(1, m + 1)
    maps: list[Values] = [(a,) for a in alphabet]
    for sign in signs[:-1] if cyclic else signs:
        following = {a: [b for b in alphabet if respects(sign, a, b)] for a in alphabet}
        maps = [(*f, b) for f in maps for b in following[f[-1]]]
    if cyclic:
        return [f for f in maps if respects(signs[-1], f[-1], f[0])]
    return maps


def weak_paths(scan_word: str, m: int) -> list[Values]:
    """Return the sequences that Definition 3.1 counts, from every start."""
    return [f[::-1] for f in listed_maps(scan_word[::-1], m, cyclic=False)]


def _summed(scan_word: str, counts: Sequence[int]) -> tuple[int, ...]:
    for sign in reversed(scan_word):
        counts = [sum(counts[k:] if sign == "+" else counts[: k + 1]) for k in range(len(counts))]
    return tuple(counts)


def endpoint_counts(scan_word: str, m: int) -> tuple[int, ...]:
    """Return the numbers of Definition 3.1, by its recursion."""
    return _summed(scan_word, [1] * m)


def count_maps(signs: str, m: int, *, cyclic: bool) -> int:
    """Count what :func:`listed_maps` lists. On a cycle, a path must return to its start."""
    if not cyclic:
        return sum(endpoint_counts(signs[::-1], m))
    return sum(_summed(signs[::-1], [int(a == b) for b in range(m)])[a] for a in range(m))


def order_polynomial(signs: str, variable: Symbol, *, cyclic: bool) -> Expr:
    """Return the polynomial that counts the maps; its degree is the number of elements."""
    size = len(signs) if cyclic else len(signs) + 1
    return interpolated([count_maps(signs, m, cyclic=cyclic) for m in range(1, size + 2)], variable)
