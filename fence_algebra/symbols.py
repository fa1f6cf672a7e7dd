"""The default symbols. They carry no assumptions, so they equal those of ``sympy.abc``."""

from __future__ import annotations

from sympy import Symbol

t, x, m, p, q, u, v = map(Symbol, "txmpquv")


def numbered(prefix: str, count: int) -> tuple[Symbol, ...]:
    """Return the symbols ``prefix1``, ``prefix2``, and so on."""
    return tuple(Symbol(f"{prefix}{index}") for index in range(1, count + 1))
