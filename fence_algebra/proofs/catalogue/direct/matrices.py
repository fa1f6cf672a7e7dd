"""The matrices in the proof of Theorem 4.3, with entries that are polynomials in ``x``."""

from __future__ import annotations

from collections.abc import Callable
from functools import lru_cache
from typing import Any

from sympy import ZZ, Expr, ImmutableMatrix, expand
from sympy.polys.matrices import DomainMatrix

from ....symbols import x
from .records import positions_after

_POLYNOMIALS = ZZ[x]


def _matrix(m: int, entry: Callable[[int, int], Any]) -> ImmutableMatrix:
    indices = range(1, m + 1)
    return ImmutableMatrix([[entry(a, b) for b in indices] for a in indices])


def A(sign: str, m: int) -> ImmutableMatrix:
    """Return the triangle of ones that takes one step on endpoint counts."""
    return _matrix(m, lambda a, b: int(a <= b if sign == "+" else a >= b))


def R(m: int) -> ImmutableMatrix:
    """Return the matrix with ``m`` in its last column."""
    return _matrix(m, lambda a, b: m if b == m else 0)


def L(m: int) -> ImmutableMatrix:
    """Return the lower bidiagonal matrix."""
    return _matrix(m, lambda a, b: {a: a - m, a - 1: 1 - a}.get(b, 0))


def N(sign: str, m: int) -> ImmutableMatrix:
    """Return the step under a root of value ``x``."""
    stay = ImmutableMatrix.eye(m) * (1 - x if sign == "-" else 0)
    return stay + x * A(sign, m)


def _over_polynomials(matrix: ImmutableMatrix) -> DomainMatrix:
    return DomainMatrix.from_Matrix(matrix).convert_to(_POLYNOMIALS).to_sparse()


@lru_cache(maxsize=1024)
def _product(scan_word: str, m: int) -> DomainMatrix:
    """Return the product of the matrices N of a word, from left to right."""
    if len(scan_word) > 1:
        return _product(scan_word[0], m) * _product(scan_word[1:], m)
    return _over_polynomials(N(scan_word, m) if scan_word else ImmutableMatrix.eye(m))


def with_commutator(before: str, inside: str, after: str, m: int) -> ImmutableMatrix:
    """Return the product over three words, with the commutator of D and the middle one."""
    lower = _over_polynomials(L(m))
    bracket = lower * _product(inside, m) - _product(inside, m) * lower
    whole = _product(before, m) * bracket * _product(after, m)
    return ImmutableMatrix(whole.to_Matrix()).applyfunc(lambda entry: expand(entry / x))


def root_term(signs: str, root: int, m: int) -> Expr:
    """Return the sum of the last row of the product over the positions after the root."""
    scan_word = "".join(signs[i - 1] for i in positions_after(root, len(signs)))
    last_row = _product(scan_word, m)[m - 1, :].to_list_flat()
    return _POLYNOMIALS.to_sympy(sum(last_row, _POLYNOMIALS.zero))
