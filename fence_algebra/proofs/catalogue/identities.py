"""The identities that are proved for all parameters, written with the library's definitions."""

from __future__ import annotations

from sympy import Eq, Expr, Integral, Piecewise, Sum, factorial, symbols

from ...bernstein import bernstein, kappa
from ...bijections import window_sets
from ...symbols import m, u, x
from ...transfer import entries
from ..statement import Identity

a, b, c, h, j, k, ell, r, N = symbols("a b c h j k l r N")


def _paper(degree: Expr, index: Expr, at: Expr = x) -> Expr:
    """Return the basis polynomial in the paper's numbering, which starts at 1."""
    return bernstein(degree, index - 1, at)


def summation() -> list[Identity]:
    """Lemma 3.4."""
    scope = (m, ell), (ell >= 1, ell <= m)
    own, term = _paper(m - 1, ell), _paper(m - 1, k)

    def area(low: Expr, high: Expr) -> Expr:
        return m * Integral(_paper(m - 1, ell, u), (u, low, high))

    plus = x * own + area(x, 1), Sum(term, (k, 1, ell))
    minus = (1 - x) * own + area(0, x), Sum(term, (k, ell, m))
    # The right side is 0 by the first identity, so the integral over [0, 1] is 1/m.
    mean = area(0, 1) - 1, (plus[0] - plus[1]).subs(x, 0)
    return [
        Identity("the + identity", *plus, *scope),
        Identity("the - identity", *minus, *scope),
        Identity("the integral 1/m, from the + identity at x = 0", *mean, *scope),
    ]


def degree_raising() -> list[Identity]:
    """Lemma 5.4."""
    own, integrand, term = _paper(r - 1, j), _paper(r - 1, j, u), _paper(r, h)
    sides = {
        "the product with x": (x * own, j / r * _paper(r, j + 1)),
        "the product with 1 - x": ((1 - x) * own, (r + 1 - j) / r * _paper(r, j)),
        "the integral to 1": (Integral(integrand, (u, x, 1)), Sum(term, (h, 1, j)) / r),
        "the integral from 0": (Integral(integrand, (u, 0, x)), Sum(term, (h, j + 1, r + 1)) / r),
    }
    return [Identity(name, *pair, (r, j), (j >= 1, j <= r)) for name, pair in sides.items()]


def commutators() -> list[Identity]:
    """The identities for ``L`` in the proof of Theorem 4.3, entry by entry."""

    def bracket(sign: str, point: Expr) -> Expr:
        forward = entries.L_entry(a, c, m) * entries.N_entry(sign, c, b, point)
        backward = entries.N_entry(sign, a, c, point) * entries.L_entry(c, b, m)
        return Sum(forward, (c, 1, m)) - Sum(backward, (c, 1, m))

    unit, rank_one = Piecewise((1, Eq(a, b)), (0, True)), entries.R_entry(a, b, m)
    slope = {sign: entries.N_entry(sign, a, b, x).diff(x) for sign in "+-"}
    sides = {
        "[L, A-] = A- - I": (bracket("-", 1), entries.A_entry("-", a, b) - unit),
        "[L, A+] = A+ - R": (bracket("+", 1), entries.A_entry("+", a, b) - rank_one),
        "N-' = [D, N-]": (slope["-"], bracket("-", x) / x),
        "N+' = R + [D, N+]": (slope["+"], rank_one + bracket("+", x) / x),
    }
    scope = (a, b, m), (a >= 1, a <= m, b >= 1, b <= m)
    return [Identity(name, *pair, *scope) for name, pair in sides.items()]


def elevation() -> list[Identity]:
    """Lemma 5.7, term by term, and that its sum takes in a whole Bernstein basis."""
    symbols_, given = (r, m, k, ell), (r >= m - 1, ell >= 1, ell <= m)
    term = kappa(r, m, k, ell) / factorial(r) * _paper(r, k)
    factored = _paper(m - 1, ell) * bernstein(r - m + 1, k - ell, x)
    inside = Piecewise((1, (k >= 1) & (k <= r + 1)), (0, True))
    return [
        Identity("the termwise identity", term, factored, symbols_, (*given, k >= 1, k <= r + 1)),
        Identity(
            "the sum has every index of degree r - m + 1",
            inside,
            1,
            symbols_,
            (*given, k >= ell, k - ell <= r - m + 1),
        ),
    ]


def window_count() -> list[Identity]:
    """The number of window words is κ."""
    sides = window_sets.window_count(N, m, k, ell), kappa(N - 1, m, k, ell)
    given = m <= N, k >= 1, k <= N, ell >= 1, ell <= m
    return [Identity("the count of choices is kappa", *sides, (N, m, k, ell), given)]
