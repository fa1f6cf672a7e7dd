"""The default symbols. They carry no assumptions, so they equal those of ``sympy.abc``."""

from __future__ import annotations

from sympy import Symbol

t, x, m, p, q, u, v = map(Symbol, "txmpquv")
