"""The transfer along a path, with each of the paper's weightings."""

from __future__ import annotations

from math import factorial
from typing import Any

from sympy import Expr, ImmutableMatrix

from .. import symbols
from ..bernstein import kappa_matrix
from ..kernels.posets.counters import PathCounter
from ..kernels.posets.vectors import push_values
from ..kernels.records import recurrences
from ..readers import read_flag, read_integer, read_scalar, read_signs
from ..runtime.limits import require_work
from .weights import Weights, read_marks


def _weigh(word: Any, p: Any, q: Any, names: str = "pq") -> tuple[str, Weights]:
    word, (p, q) = read_signs(word), map(read_scalar, (p, q), names)
    return word, Weights(word, p, q)


def _mark(word: Any, p: Any, q: Any, z: Any) -> tuple[str, Weights]:
    word, (p, q) = read_signs(word), map(read_scalar, (p, q), "pq")
    return word, Weights(word, p, q, read_marks(z, "z", len(word)))


def _polynomial(word: str, weights: Weights, x: Any, polys: bool) -> Expr:
    x, polys = read_scalar(x, "x"), read_flag(polys, "polys")
    weights.require(1, 0 if polys else len(word) + 1)
    powers = recurrences.threshold_powers(word, weights.lift()[0])
    return weights.polynomial(powers, x, factorial(len(word)), polys)


def _vector(word: str, weights: Weights) -> tuple[Any, ...]:
    weights.require(1, len(word) + 1)
    return weights.vector(recurrences.rank_sums(word, weights.lift()[0]))


def endpoint_counts(word: Any, m: int) -> tuple[int, ...]:
    r"""Return :math:`C_w^{(m)}(1), \dots, C_w^{(m)}(m)` (Definition 3.1).

    They count the sequences in ``1..m``, by their first entry, that rise weakly at each ``+``
    and fall weakly at each ``-``.

    Examples
    --------
    >>> endpoint_counts("+-", 3)
    (6, 5, 3)
    """
    word, m = read_signs(word), read_integer(m, "m", 0)
    memory = m * (80 + len(word) * m.bit_length() // 4)
    require_work("the endpoint counts", 2 * PathCounter(word).direct_steps(m), memory)
    return tuple(push_values(word[::-1], [1] * m))


def threshold_polynomial(
    word: Any, m: Any = symbols.m, x: Any = symbols.x, *, polys: bool = False
) -> Expr:
    r"""Return :math:`H_w^{(m)}(x)` (Definition 3.3).

    It is the mean of ``m`` to the number of records, when uniform values of ``[0, 1]`` are
    scanned with the signs of ``word`` from the threshold ``x``.

    Examples
    --------
    >>> threshold_polynomial("+")
    -m*x + m + x
    """
    return _polynomial(*_weigh(word, m, m, names="mm"), x, polys)


def rank_vector(word: Any, m: Any = symbols.m) -> tuple[Any, ...]:
    r"""Return :math:`D_w^{(m)}(1), \dots, D_w^{(m)}(r + 1)` (Definition 5.1).

    Entry ``k`` sums ``m`` to the number of records over the orders in which the other values
    of ``1..r + 1`` can be scanned from the threshold ``k``. An integer ``m`` gives integers.

    Examples
    --------
    >>> rank_vector("+-")
    (m**2 + m, m**2 + 1, 2*m)
    """
    return _vector(*_weigh(word, m, m, names="mm"))


def finite_transfer(word: Any, m: int) -> tuple[int, ...]:
    """Return the kernel κ applied to the endpoint counts, for ``m <= len(word) + 1``.

    By Theorem 5.8 this is the :func:`rank_vector`.

    Examples
    --------
    >>> finite_transfer("+-", 2), rank_vector("+-", 2)
    ((6, 5, 4), (6, 5, 4))
    """
    kernel = kappa_matrix(len(word := read_signs(word)), m)
    return tuple(map(int, kernel * ImmutableMatrix(endpoint_counts(word, m))))


def diagonal_transfer(word: Any) -> tuple[int, ...]:
    """Return ``(m - 1)!`` times the endpoint counts, for ``m = len(word) + 1``.

    By Corollary 5.9 this is the :func:`rank_vector` at that ``m``.

    Examples
    --------
    >>> diagonal_transfer("+-")
    (12, 10, 6)
    """
    counts = endpoint_counts(word := read_signs(word), len(word) + 1)
    scale = factorial(len(word))
    return tuple(scale * count for count in counts)


def directional_threshold_polynomial(
    word: Any, p: Any = symbols.p, q: Any = symbols.q, x: Any = symbols.x, *, polys: bool = False
) -> Expr:
    r"""Return :math:`K_w^{(p,q)}(x)`: a record weighs ``p`` at ``+`` and ``q`` at ``-``.

    Examples
    --------
    >>> directional_threshold_polynomial("-")
    q*x - x + 1
    """
    return _polynomial(*_weigh(word, p, q), x, polys)


def directional_rank_vector(word: Any, p: Any = symbols.p, q: Any = symbols.q) -> tuple[Any, ...]:
    r"""Return the :math:`R_w^{(p,q)}(k)` of Theorem 7.1: the rank vector with ``p`` and ``q``.

    Examples
    --------
    >>> directional_rank_vector("+-")
    (p*q + p, p*q + 1, 2*q)
    """
    return _vector(*_weigh(word, p, q))


def marked_threshold_polynomial(
    word: Any,
    p: Any = symbols.p,
    q: Any = symbols.q,
    x: Any = symbols.x,
    z: Any = None,
    *,
    polys: bool = False,
) -> Expr:
    r"""Return :math:`\mathscr K_w^{(p,q)}(x; z)`: a record at time ``j`` also weighs ``z[j - 1]``.

    The marks default to ``z1, z2, ...``.

    Examples
    --------
    >>> marked_threshold_polynomial("-")
    q*x*z1 - x + 1
    """
    return _polynomial(*_mark(word, p, q, z), x, polys)


def marked_rank_vector(
    word: Any, p: Any = symbols.p, q: Any = symbols.q, z: Any = None
) -> tuple[Any, ...]:
    """Return the rank vector with the weights of :func:`marked_threshold_polynomial`.

    Examples
    --------
    >>> marked_rank_vector("+-")
    (p*q*z1*z2 + p*z1, p*q*z1*z2 + 1, 2*q*z2)
    """
    return _vector(*_mark(word, p, q, z))
